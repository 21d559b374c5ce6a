"""Stretches of a track at which the ship never was, as where satellite signals are forged.

A track is cut into stretches wherever it breaks, and each is judged by how it begins and ends, by
its shape, and by the heading and status, which come from the ship and not from a satellite.
"""

import numpy as np

from seaplume.ais.heard import LONGEST_STRETCH_HOURS, Heard, rows_between
from seaplume.constants import FASTEST_KN, SLACK_NM, USUAL_TOP_KN
from seaplume.geography.edges import Flags, Floats, Ints
from seaplume.geography.measures import lon_step

# A longer silence ends a stretch and is no break.
BREAK_HOURS = 2
# The speed that a ship can make unreported between pings that are up to so many hours apart.
BRIEF_HOURS, BRIEF_KN, SHORT_HOURS = 4 / 60, 5, 0.25
SUDDEN_KN, SUDDEN_HOURS = 8, 0.2
# Shorter stretches are for the search for spikes, or of two ships that share an MMSI.
LASTING_HOURS = 0.5
MOST_FALSE_PLACES = 3
SAME_PLACE_NM, SAME_HEADING_DEG = 0.2, 30
RING_PINGS, RING_KN, RING_LAPS, RING_ROUGHNESS, LEAST_RING_NM = 8, 3, 1.5, 0.05, 0.03
# How evenly pings lie round a ring: 1 on a full one, and 0 on a line.
RING_EVENNESS = 0.6


def spoofed(heard: Heard) -> Ints:
    jumps, breaks = _breaks(heard)
    last = np.flatnonzero(breaks | (heard.step_hours > BREAK_HOURS))
    first = np.append(0, last[:-1] + 1)
    before, after, hours = first - 1, heard.after(last), heard.hours(first, last)
    is_judged = (hours <= LONGEST_STRETCH_HOURS) & (last > first)
    is_false = is_judged & (jumps.any() and _leads_astray(heard, last, jumps))

    tried = np.flatnonzero(
        is_judged & (breaks[before] | breaks[last]) & (last - first >= RING_PINGS)
    )
    tried = tried[~(np.fmin.reduceat(heard.speed_kn, first)[tried] <= RING_KN)]
    if len(tried):
        is_false[tried] |= _is_ring(heard, first[tried], last[tried])

    # It comes back to its berth or anchor, which by its own account it never left.
    tried = np.flatnonzero(is_judged & breaks[before] & breaks[last])
    tried = tried[heard.apart_nm(before[tried], after[tried]) <= SAME_PLACE_NM]
    tried = tried[np.fmax(heard.speed_kn[before[tried]], heard.speed_kn[after[tried]]) <= RING_KN]
    if len(tried):
        is_false[tried] |= _denies_leaving(heard, before[tried], after[tried])
    return rows_between(first[is_false], last[is_false] + 1)


def _breaks(heard: Heard) -> tuple[Flags, Flags]:
    """The steps that no ship can make, and those together with the ones that few can."""
    hours = heard.step_hours
    far = np.flatnonzero((heard.step_nm > SLACK_NM) & (hours <= BREAK_HOURS))
    unreported_kn = np.where(hours[far] <= SHORT_HOURS, USUAL_TOP_KN, FASTEST_KN)
    has_speeds = np.isfinite(heard.speed_kn[far] + heard.speed_kn[far + 1])
    unreported_kn[~has_speeds] = FASTEST_KN
    unreported_kn[has_speeds & (hours[far] <= BRIEF_HOURS)] = BRIEF_KN
    jumps = np.zeros(len(heard), np.bool_)
    jumps[far] = heard.outruns(far, far + 1, unreported_kn.astype(np.float64))
    change_kn, breaks = np.diff(heard.speed_kn), jumps.copy()
    steep = np.flatnonzero(np.abs(change_kn, out=change_kn) >= BRIEF_KN)
    breaks[steep] |= hours[steep] <= np.where(
        change_kn[steep] >= SUDDEN_KN, SUDDEN_HOURS, BRIEF_HOURS
    )
    return jumps, breaks


def _leads_astray(heard: Heard, last: Ints, jumps: Flags) -> Flags:
    """Whether each stretch lies between a jump off the track and a jump back on to it."""
    ends = np.flatnonzero(jumps | (heard.step_hours > BREAK_HOURS))
    starts = np.append(0, ends[:-1] + 1)
    hours = heard.hours(starts, ends)
    is_lasting = hours >= LASTING_HOURS
    is_away, is_claimed = np.zeros((2, len(ends)), np.bool_)
    jumps_on = jumps[starts - 1]
    for hops in range(MOST_FALSE_PLACES):
        # From each stretch to the one that is `hops` further on.
        until = np.roll(ends, -hops)
        jumps_on &= jumps[until] & ~np.roll(is_claimed, -hops)
        away_hours = heard.hours(starts, until)
        found = jumps_on & (away_hours >= LASTING_HOURS) & (away_hours <= LONGEST_STRETCH_HOURS)
        found &= np.roll(is_lasting, 1) & np.roll(is_lasting, -hops - 1)
        found &= ~heard.outruns(starts - 1, heard.after(until), USUAL_TOP_KN)
        # The true track between two false stretches is such a one too.
        is_inner = np.roll(found, 1) & np.roll(found, -1)
        is_false = found & (~is_inner | (hours < np.minimum(np.roll(hours, 1), np.roll(hours, -1))))
        for hop in range(hops + 1):
            is_claimed |= np.roll(found, hop)
            is_away |= np.roll(is_false, hop)
        jumps_on &= ~is_claimed
    astray: Flags = is_away[np.searchsorted(ends, last)]
    return astray


def _is_ring(heard: Heard, first: Ints, last: Ints) -> Flags:
    """Whether each stretch goes round and round a circle, fitted by least squares."""
    sizes = last + 1 - first
    rows, stretch = rows_between(first, last + 1), np.repeat(np.arange(len(first)), sizes)

    def mean(values: Floats) -> Floats:
        return np.bincount(stretch, values, len(first)) / sizes

    x, y = (nm - mean(nm)[stretch] for nm in heard.offset_nm(first[stretch], rows))
    xx, yy, xy, squared = mean(x * x), mean(y * y), mean(x * y), x * x + y * y
    spread = np.maximum(xx * yy - xy * xy, np.finfo(np.float32).tiny)
    x_pull, y_pull = mean(x * squared) / 2, mean(y * squared) / 2
    centre = (x_pull * yy - y_pull * xy) / spread, (y_pull * xx - x_pull * xy) / spread
    out_nm = np.hypot(x - centre[0][stretch], y - centre[1][stretch])
    radius_nm = mean(out_nm)
    way_nm = mean(np.where(rows < last[stretch], heard.step_nm[rows], 0)) * sizes
    return (
        (radius_nm >= LEAST_RING_NM)
        & (mean(np.abs(out_nm - radius_nm[stretch])) <= RING_ROUGHNESS * radius_nm)
        & (4 * spread >= RING_EVENNESS * (xx + yy) ** 2)
        & (way_nm >= RING_LAPS * 2 * np.pi * radius_nm)
    )


def _denies_leaving(heard: Heard, before: Ints, after: Ints) -> Flags:
    """Whether it says that it lies still and keeps its heading, from `before` to `after`."""
    rows, sizes = rows_between(before, after + 1), after + 1 - before
    stretch = np.repeat(np.arange(len(before)), sizes)
    turned_deg = lon_step(
        heard.column("heading_deg", before)[stretch], heard.column("heading_deg", rows)
    )
    denies = heard.says_at_rest(rows) & (np.abs(turned_deg) <= SAME_HEADING_DEG)
    is_away = heard.apart_nm(before[stretch], rows) > SAME_PLACE_NM
    denials, away = (np.bincount(stretch, each, len(before)) for each in (denies, is_away))
    verdicts: Flags = (denials == sizes) & (away > 0)
    return verdicts
