"""Pings and reported positions as arrays, thinned where they are needlessly dense."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any, NamedTuple, Self

import numpy as np
import polars as pl
from numpy.typing import NDArray

from seaplume.geography.edges import Flags, Floats, Ints, run_starts
from seaplume.geography.measures import MINUTE_US

PING_COLUMNS = (
    *("vessel_key", "time_utc", "lon", "lat"),
    *("speed_kn", "heading_deg", "status", "draught_m"),
)
# Longer arrays leave the cache; with shorter ones, threads queue for the interpreter.
BLOCK_POINTS = 131_072
STEP_US, BLIND_STEP_US = MINUTE_US, 3 * MINUTE_US
# A ping is read out of turn if it has changed speed, or is the last before a silence.
SPEED_CHANGE_KN, SILENCE_US = 1, 10 * MINUTE_US
_NEVER_US = 2**62
# The column behind each field of Points, and what stands for a missing value.
_MISSING = {
    **dict.fromkeys(PING_COLUMNS[:2], 0),
    **dict.fromkeys(PING_COLUMNS[2:], np.nan),
    "status": -1,
    "from_report": False,
    "report_start_utc": 0,
    "report_nm": np.nan,
}


class Points(NamedTuple):
    """Whole tracks, in order. `logged_nm` is what a report gives for the way from `logged_us`."""

    vessel_key: Ints
    time_us: Ints
    lon: Floats
    lat: Floats
    speed_kn: Floats
    heading_deg: Floats
    status: NDArray[np.int8]
    draught_m: Floats
    from_report: Flags
    logged_us: Ints
    logged_nm: Floats
    design_kn: Floats

    def take(self, rows: Ints | Flags | slice) -> Self:
        """A column with no values at all is one stand-in, repeated without a copy."""
        count = len(self.vessel_key[rows])
        return type(self)._make(
            c[rows] if c.strides[0] else np.broadcast_to(c[:1], count) for c in self
        )


def point_blocks(points: pl.DataFrame, vessels: pl.DataFrame) -> Iterator[Points]:
    """`points` is in track order, and `vessels` gives each one's design speed."""
    points = points.with_columns(pl.col(pl.Datetime).to_physical())
    tracks = points["vessel_key"].rle().struct.unnest()
    sizes = tracks["len"].cast(pl.Int64).to_numpy()
    starts = np.append(0, np.cumsum(sizes))
    speeds_kn = tracks["value"].replace_strict(*vessels, return_dtype=pl.Float64).to_numpy()
    firsts = run_starts(starts[:-1] // BLOCK_POINTS) if tracks.height else [0]
    for first, end in pairwise([*firsts, tracks.height]):
        rows = points[starts[first] : starts[end]]
        columns = (_filled(rows, *column) for column in _MISSING.items())
        block = Points._make([*columns, np.repeat(speeds_kn[first:end], sizes[first:end])])
        is_read = _is_read(block)
        yield block if is_read.all() else block.take(is_read)


def _filled(rows: pl.DataFrame, name: str, missing: float) -> NDArray[Any]:
    if name not in rows or rows[name].null_count() == rows.height > 0:
        return np.broadcast_to(missing, rows.height)
    return (rows[name].fill_null(missing) if rows[name].has_nulls() else rows[name]).to_numpy()


def _is_read(points: Points) -> Flags:
    """Over seconds, noise, rounding and the clocks of two feeds outweigh the ship's own movement.

    So a dense track is read once a minute, or once in three where speed must come from
    positions, and a ping hard on the heels of a lone one is passed over.
    """
    keys, time_us = points.vessel_key, points.time_us
    speed_kn, from_report = points.speed_kn, points.from_report
    since_us = np.diff(time_us, prepend=0)
    since_us[run_starts(keys)] = _NEVER_US
    is_blind = np.isnan(speed_kn)
    is_blind[1:] &= is_blind[:-1]
    close = np.flatnonzero((since_us < STEP_US // 2) | is_blind & (since_us < BLIND_STEP_US // 2))
    step_us = np.where(is_blind[close], BLIND_STEP_US, STEP_US)
    last, until_us = close - 1, since_us.take(close + 1, mode="wrap")
    is_due = time_us[close] // step_us > time_us[last] // step_us
    is_read = np.ones(len(keys), np.bool_)
    is_read[close] = (
        (until_us == _NEVER_US)
        | from_report[close]
        | from_report[last]
        | (np.abs(speed_kn[close] - speed_kn[last]) > SPEED_CHANGE_KN)
        | (since_us[last] < step_us // 2) & (is_due | (until_us > SILENCE_US))
    )
    return is_read
