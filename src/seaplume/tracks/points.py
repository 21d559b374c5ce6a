"""Pings and reported positions as arrays, thinned where they are needlessly dense."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from itertools import pairwise
from typing import NamedTuple, Self

import numpy as np
import polars as pl

from seaplume.geography.edges import Flags, Floats, Ints, run_starts
from seaplume.tracks.measures import MINUTE_US

PING_COLUMNS = (
    *("vessel_key", "time_utc", "lon", "lat"),
    *("speed_kn", "heading_deg", "status", "draught_m"),
)
# Arrays of this length stay in the processor's cache.
BLOCK_POINTS = 32_768
_NEVER_US = 2**62


class Points(NamedTuple):
    """Whole tracks, in order. `logged_nm` is what a report gives for the way from `logged_us`."""

    vessel_key: Ints
    time_us: Ints
    lon: Floats
    lat: Floats
    speed_kn: Floats
    heading_deg: Floats
    status: Floats
    draught_m: Floats
    design_kn: Floats
    from_report: Flags
    logged_us: Ints
    logged_nm: Floats

    def take(self, rows: Ints | slice) -> Self:
        return type(self)._make(column[rows] for column in self)


def bearing_on(
    pings: pl.DataFrame, period: tuple[datetime, datetime], near: timedelta, far: timedelta
) -> pl.DataFrame:
    """The pings in and `near` the period, and the next beyond, from which a gap may be routed."""
    time, key = pl.col("time_utc"), pl.col("vessel_key")
    start, end = period
    is_near = pings.select(time.is_between(start - near, end + near, closed="left")).to_series()
    if is_near.all():
        return pings
    is_last_before = (time < start) & ((time.shift(-1) >= start - near) | key.shift(-1).ne(key))
    is_first_after = (time >= end) & ((time.shift() < end + near) | key.shift().ne(key))
    is_next = (is_last_before | is_first_after).fill_null(True)
    return pings.filter(is_next & time.is_between(start - far, end + far, closed="left") | is_near)


def point_blocks(points: pl.DataFrame, vessels: pl.DataFrame) -> Iterator[Points]:
    """`points` is in track order, and `vessels` gives each one's design speed."""
    points = points.with_columns(pl.col(pl.Datetime).to_physical())
    keys = points["vessel_key"].to_numpy()
    starts = np.append(run_starts(keys), len(keys))
    speeds = pl.Series(keys[starts[:-1]]).replace_strict(*vessels, return_dtype=pl.Float64)
    firsts = run_starts(starts[:-1] // BLOCK_POINTS) if len(keys) else [0]
    for first, end in pairwise([*firsts, len(speeds)]):
        design_kn = np.repeat(speeds[first:end].to_numpy(), np.diff(starts[first : end + 1]))
        yield _thinned(_points_of(points[starts[first] : starts[end]], design_kn))


def _points_of(rows: pl.DataFrame, design_kn: Floats) -> Points:
    if "from_report" in rows:
        reported = [
            rows["from_report"].fill_null(False).to_numpy(),
            rows["report_start_utc"].fill_null(0).to_numpy(),
            rows["report_nm"].to_numpy(),
        ]
    else:
        reported = [np.full(rows.height, absent) for absent in (False, 0, np.nan)]
    return Points._make([*(rows[name].to_numpy() for name in PING_COLUMNS), design_kn, *reported])


def _thinned(points: Points) -> Points:
    """Over seconds, noise, rounding and the clocks of two feeds outweigh the ship's own movement.

    So a dense track is read once a minute, or once in three where speed must come from
    positions, and a ping hard on the heels of a lone one is passed over.
    """
    time_us, speed_kn = points.time_us, points.speed_kn
    since_us = np.diff(time_us, prepend=0)
    since_us[run_starts(points.vessel_key)] = _NEVER_US
    until_us = np.roll(since_us, -1)
    has_no_speed = np.isnan(speed_kn)
    step_us = MINUTE_US * (1 + 2 * (has_no_speed & np.roll(has_no_speed, 1)))
    is_kept = (2 * np.minimum(since_us, step_us) >= step_us) | (until_us == _NEVER_US)
    close = np.flatnonzero(~is_kept)
    step_us, last = step_us[close], close - 1
    is_due = time_us[close] // step_us > time_us[last] // step_us
    is_kept[close] = (
        points.from_report[close]
        | points.from_report[last]
        | (np.abs(speed_kn[close] - speed_kn[last]) > 1)
        | (since_us[last] < step_us // 2) & (is_due | (until_us[close] > 10 * MINUTE_US))
    )
    return points if is_kept.all() else points.take(np.flatnonzero(is_kept))
