"""One track heard through two feeds whose clocks differ, whichever files they came in.

Such a track leaps to and fro, and passes each place twice with the same time in between. That
time is the offset. It tells which feed each ping is of, and one feed's pings are dropped.
"""

from itertools import pairwise

import numpy as np
import polars as pl
import scipy

from seaplume.ais.heard import Heard, Rows, rows_between
from seaplume.constants import USUAL_TOP_KN
from seaplume.geography.edges import KM_PER_NM, Flags, Floats, Ints, cartesian_km, run_starts
from seaplume.geography.measures import HOUR_US

DAY_US = 24 * HOUR_US
# A day is judged with this time on either side, which is the most by which time zones are off UTC.
WITNESS_US = 14 * HOUR_US
LEAST_OFFSET_S = 30
# A step leaps if it is longer than the reported speed allows, with these margins.
LEAP_NM, LEAP_RATIO, LEAP_HOURS = 0.05, 1.3, 1
LEAST_LEAPS = 5
MOVING_KN = 1
NEIGHBOURS, NEIGHBOUR_NM = 12, 10
# How well the time between two pings must fit the way between them.
FIT_S, FIT_SHARE = 10, 0.1
# A ship at rest is in the same place, at about the same time, within these.
SAME_PLACE_NM, SAME_TIME_S = 0.15, (200, 900)
CONTRADICTING_HOURS, ROUNDS = 0.5, 5
# The feed with the later clock is dropped, unless the other has under this share of its pings.
SPARSER_SHARE = 0.7
# The offset explains the leaps if no more than this share is left without the dropped feed.
MOST_LEAPS_LEFT = 0.5
_WINDOWS_APART, _BATCH_PINGS = 1e5, 30_000


def echoes(heard: Heard) -> tuple[Ints, Floats]:
    """The pings of the dropped feed, and how many seconds later than the other its clock is."""
    rows, window, on_the_day = _leaping_days(heard)
    late_s, starts = np.zeros(len(rows)), run_starts(window)
    for first, end in pairwise([*starts[run_starts(starts // _BATCH_PINGS)], len(rows)]):
        days = heard.take(rows[first:end], apart=window[first:end] - window[first])
        offset_s, lateness = _lateness_under_way(days, _speeds_kn(days))
        tried = np.flatnonzero((np.bincount(days.mmsi, lateness == 1) >= LEAST_LEAPS)[days.mmsi])
        if len(tried):
            late_s[first + tried] = _dropped_clock_s(
                days.take(tried), offset_s[tried], lateness[tried]
            )
    is_echo = on_the_day & (late_s != 0)
    return rows[is_echo], late_s[is_echo]


def _dropped_clock_s(heard: Heard, offset_s: Floats, lateness: Ints) -> Floats:
    """0 for a ping that is kept. Each day's pings have its number for an MMSI."""
    window = heard.mmsi
    late, early = (np.bincount(window, lateness == side) for side in (1, -1))
    dropped_side = np.where(early < SPARSER_SHARE * late, -1, 1)[window]
    is_echo = lateness == dropped_side
    is_echo |= (lateness == 0) & _contradicts(heard, np.flatnonzero(lateness == -dropped_side))

    # Where the track still leaps, as beside a berth, the pings are told apart by their places.
    by_place = np.where(lateness == 0, _lateness_by_place(heard, offset_s), lateness) * dropped_side
    kept, leaps = _leaps_without(heard, is_echo)
    for _ in range(ROUNDS):
        start, end = kept[leaps], kept[leaps + 1]
        if (by_place[start] == by_place[end]).all():
            break
        is_echo[start[by_place[start] > by_place[end]]] = True
        is_echo[end[by_place[end] > by_place[start]]] = True
        kept, leaps = _leaps_without(heard, is_echo)
    left, at_first = (
        np.bincount(window[each], minlength=len(late)) for each in (kept[leaps], _leaps(heard))
    )
    is_explained = left <= MOST_LEAPS_LEFT * at_first
    return np.where(is_echo & is_explained[window], offset_s * dropped_side, 0)


def _leaps(heard: Heard) -> Ints:
    steps = np.flatnonzero(heard.step_nm[:-1] > LEAP_NM)
    steps = steps[heard.step_hours[steps] < LEAP_HOURS]
    allowed_nm = np.fmax(heard.speed_kn[steps], heard.speed_kn[steps + 1])
    allowed_nm[np.isnan(allowed_nm)] = USUAL_TOP_KN / LEAP_RATIO
    allowed_nm *= heard.step_hours[steps]
    leaps: Ints = steps[heard.step_nm[steps] > LEAP_NM + LEAP_RATIO * allowed_nm]
    return leaps


def _leaps_without(heard: Heard, is_dropped: Flags) -> tuple[Ints, Ints]:
    """The other rows, and which of them a leap starts from."""
    rows = np.flatnonzero(~is_dropped)
    return rows, _leaps(heard.take(rows))


def _leaping_days(heard: Heard) -> tuple[Ints, Ints, Flags]:
    """The rows of each day with many leaps around it, its number, and which rows are of the day."""
    leaps = _leaps(heard)
    if not np.isfinite(heard.hours(leaps[: 1 - LEAST_LEAPS], leaps[LEAST_LEAPS - 1 :])).any():
        return leaps[:0], leaps[:0], np.zeros(0, np.bool_)
    ships = heard.first_pings
    ship = np.searchsorted(ships, leaps, side="right") - 1
    # A leap is a witness to its own day, and to one or both of those beside it.
    time_us = heard.time_us[leaps, None]
    day = time_us // DAY_US + [-1, 0, 1]
    is_near = (day >= (time_us - WITNESS_US) // DAY_US) & (day <= (time_us + WITNESS_US) // DAY_US)
    witnessed = np.column_stack([ship[is_near.nonzero()[0]], day[is_near] * DAY_US])
    days, counts = np.unique(witnessed, axis=0, return_counts=True)
    ends = np.append(ships[1:], len(heard))
    reach_us = np.array([-WITNESS_US, DAY_US + WITNESS_US, 0, DAY_US])
    bounds = [
        ships[each] + np.searchsorted(heard.time_us[ships[each] : ends[each]], day_us + reach_us)
        for each, day_us in days[counts >= LEAST_LEAPS]
    ]
    first, end, day_first, day_end = (
        np.array([each for each in bounds if each[3] > each[2]], np.int64).reshape(-1, 4).T
    )
    rows, window = rows_between(first, end), np.repeat(np.arange(len(first)), end - first)
    return rows, window, (rows >= day_first[window]) & (rows < day_end[window])


def _speeds_kn(heard: Heard) -> Floats:
    """As reported, or else as made good over two steps, which mostly join pings of one feed."""
    speed_kn, blind = heard.speed_kn.copy(), np.flatnonzero(np.isnan(heard.speed_kn))
    ways = (blind - 2, blind), (blind, heard.after(blind + 1))
    with np.errstate(invalid="ignore", divide="ignore"):
        speed_kn[blind] = np.fmin(*(heard.apart_nm(*way) / heard.hours(*way) for way in ways))
    return speed_kn


def _lateness_under_way(heard: Heard, speed_kn: Floats) -> tuple[Floats, Ints]:
    """For each ping the day's offset, and 1 if it is on the later clock, -1 the earlier, or 0."""
    moving = np.flatnonzero(speed_kn >= MOVING_KN)
    apart_nm, near = _nearest(_places(heard, moving), heard.mmsi[moving])
    ping, rank = np.nonzero(np.isfinite(apart_nm))
    apart_nm, ping, other = apart_nm[ping, rank], moving[ping], moving[near[ping, rank]]
    later_s = (heard.time_us[ping] - heard.time_us[other]) / 1e6
    way_s = 2 * 3600 * apart_nm / (speed_kn[ping] + speed_kn[other])
    slack_s = FIT_S + FIT_SHARE * way_s
    crosses = np.abs(np.abs(later_s) - way_s) > slack_s
    ping = ping[crosses]
    later_s, way_s, slack_s = (each[crosses] for each in (later_s, way_s, slack_s))

    # The other ping lies ahead or astern, so a pair votes for two offsets. Close pairs weigh most.
    votes = pl.DataFrame(
        {
            "window": np.tile(heard.mmsi[ping], 2),
            "offset_s": np.abs(np.concatenate([later_s - way_s, later_s + way_s])),
            "weight": np.tile(1 / slack_s, 2),
        }
    ).filter(pl.col("offset_s").is_between(LEAST_OFFSET_S, WITNESS_US / 1e6))
    chosen = (
        pl.concat(votes.with_columns(bin=pl.col("offset_s") // FIT_S + shift) for shift in (0, 1))
        .group_by("window", "bin")
        .agg(pl.sum("weight").round(6), pl.median("offset_s"))
        .sort("weight", "bin", descending=[True, False])
        .unique("window", keep="first")
    )
    offsets_s = np.zeros(heard.mmsi[-1] + 1)
    offsets_s[chosen["window"]] = chosen["offset_s"]
    offset_s = offsets_s[heard.mmsi]
    is_late, is_early = (
        np.abs(np.abs(later_s - side * offset_s[ping]) - way_s) <= slack_s for side in (1, -1)
    )
    score = np.bincount(ping, 1 * is_late - is_early, len(heard))
    return offset_s, np.sign(score).astype(np.int64)


def _nearest(places: Floats, window: Ints) -> tuple[Floats, Ints]:
    """The distances and rows of each place's neighbours on its day.

    A tree's shape decides between places that are equally near, so no other day may be in it.
    """
    apart_nm = np.empty((len(places), NEIGHBOURS + 1))
    near = np.empty(apart_nm.shape, np.int64)
    for first, end in pairwise([*run_starts(window), len(window)]):
        apart_nm[first:end], near[first:end] = scipy.spatial.KDTree(places[first:end]).query(
            places[first:end], NEIGHBOURS + 1, distance_upper_bound=NEIGHBOUR_NM
        )
        near[first:end] += first
    return apart_nm, near


def _lateness_by_place(heard: Heard, offset_s: Floats) -> Ints:
    """The later feed lingers where the ship was one offset ago, and the earlier is there first."""
    nm_per_s = SAME_PLACE_NM / np.clip(offset_s / 2, *SAME_TIME_S)
    since_s = (heard.time_us - heard.time_us[np.searchsorted(heard.mmsi, heard.mmsi)]) / 1e6
    clock_nm = heard.mmsi * _WINDOWS_APART + since_s * nm_per_s
    places = np.column_stack([_places(heard, slice(None)), clock_nm])
    every = scipy.spatial.KDTree(places, balanced_tree=False)
    shift = np.outer(offset_s * nm_per_s, [0, 0, 0, 1])
    was_there, will_be = (
        np.isfinite(every.query(places + side * shift, distance_upper_bound=SAME_PLACE_NM)[0])
        for side in (-1, 1)
    )
    lateness: Ints = 1 * was_there - will_be
    return lateness


def _contradicts(heard: Heard, trusted: Ints) -> Flags:
    """Whether each ping is out of reach of the trusted one before it or after it."""
    rows, verdicts = np.arange(len(heard)), np.zeros(len(heard), np.bool_)
    if len(trusted):
        later = np.searchsorted(trusted, rows)
        for start, end in (trusted[later - 1], rows), (rows, trusted[later % len(trusted)]):
            hours = np.minimum(heard.hours(start, end), CONTRADICTING_HOURS)
            allowed_nm = LEAP_RATIO * np.fmax(heard.speed_kn[start], heard.speed_kn[end]) * hours
            is_far = heard.apart_nm(start, end) > LEAP_NM + allowed_nm
            verdicts |= is_far & (hours < CONTRADICTING_HOURS)
    return verdicts


def _places(heard: Heard, rows: Rows) -> Floats:
    return cartesian_km(heard.lon[rows], heard.lat[rows]) / KM_PER_NM
