"""Merging pairs of points into spans, so that a dense feed costs little more than a sparse one.

At rest, a span holds the pairs that start in one hour of one stop. Under way, it holds those that
start in the same five minutes at the same whole number of knots. A gap is a span of its own.
"""

from typing import Any, NamedTuple

import numpy as np
import polars as pl
from numpy.typing import NDArray

from seaplume.constants import STATUS_ANCHORED, STATUS_FISHING, STATUS_MOORED, STATUS_RESTRICTED
from seaplume.geography.edges import Flags, Floats, Ints
from seaplume.geography.measures import HOUR_US, MINUTE_US, great_circle_nm, lon_step
from seaplume.settings.model import ModelSettings
from seaplume.tracks.clipping import Box
from seaplume.tracks.pairs import SPAN_MINUTES, TRACK_BASIS, UNOBSERVED, Doubts, Pairs
from seaplume.tracks.points import Points, point_blocks

Columns = dict[str, NDArray[Any]]
# A ship at rest that is this far on has begun another stop.
NEW_STOP_NM = 0.3


class Spans(NamedTuple):
    every: pl.DataFrame
    # Those with `is_gap`, in which it sailed unseen, with what their ends tell.
    gaps: pl.DataFrame
    # The times in which it was outside the box, which make no spans.
    absences: pl.DataFrame


def spans_of(points: pl.DataFrame, vessels: pl.DataFrame, model: ModelSettings, box: Box) -> Spans:
    """The spans in track order.

    `stop` numbers a vessel's rests; a gap's `run` lies between those of the stops that it joins.
    """
    blocks = [_merged(block, model, box) for block in point_blocks(points, vessels)]
    spans, ends, absences = (_frame(columns) for columns in zip(*blocks, strict=True))
    spans = spans.with_columns(
        pl.col("start_utc", "end_utc").cast(pl.Datetime("us")),
        track_basis=pl.Series(TRACK_BASIS.categories, dtype=TRACK_BASIS)[spans["track_basis"]],
        stop=pl.when("at_rest").then("run"),
    )
    gaps = spans.filter("is_gap").hstack(ends)
    every = spans.drop("run", "at_rest")
    return Spans(
        every, gaps, absences.cast(dict.fromkeys(("start_utc", "end_utc"), pl.Datetime("us")))
    )


def _frame(blocks: tuple[Columns, ...]) -> pl.DataFrame:
    joined = {name: np.concatenate([block[name] for block in blocks]) for name in blocks[0]}
    return pl.DataFrame(joined, nan_to_null=True)


def _merged(points: Points, model: ModelSettings, box: Box) -> tuple[Columns, Columns, Columns]:
    pairs = Pairs(points, model, box)
    start, end = pairs.start, pairs.end
    starts_run = _starts_run(pairs)
    slot = start.time_us // (SPAN_MINUTES * MINUTE_US)
    hour = start.time_us // HOUR_US
    is_first = starts_run | _changes(pairs.track_basis) | _changes(hour)
    is_first |= _changes(slot) & ~pairs.at_rest
    every_first = np.flatnonzero(is_first)
    seen = np.flatnonzero(pairs.track_basis[every_first] != UNOBSERVED)
    first, size = every_first[seen], np.diff(every_first, append=len(is_first))[seen]
    last = first + size - 1
    span_of_pair = np.cumsum(is_first) - 1

    def total(values: Floats) -> Floats:
        return np.bincount(span_of_pair, values)[seen].astype(np.float64, copy=False)

    def count(holds: Flags) -> NDArray[np.int32]:
        return np.bincount(span_of_pair[holds], minlength=len(every_first))[seen].astype(np.int32)

    def highest(values: Floats) -> Floats:
        found = values[every_first]
        if not np.isnan(values).all():
            np.fmax.at(found, span_of_pair, values)
        return found[seen]

    at_rest, logged_nm = pairs.at_rest[first], pairs.logged_nm(first)
    # The last ping of a stop may be the first of the departure, so a stop takes the one before.
    origin = np.where(at_rest, last, first)
    lon0, lat0 = points.lon[origin], points.lat[origin]
    # Power goes with the cube of speed, so this mean keeps the energy.
    speed_kn, hours = pairs.speed_kn, pairs.hours
    mean_kn = np.cbrt(total(speed_kn * speed_kn * speed_kn * hours) / total(hours))
    is_working = (end.status == STATUS_RESTRICTED) | (end.status == STATUS_FISHING)
    spans: Columns = {
        "vessel_key": start.vessel_key[first],
        "run": np.cumsum(starts_run[every_first])[seen],
        "at_rest": at_rest,
        "is_gap": pairs.is_gap[first],
        "track_basis": pairs.track_basis[first],
        "start_utc": start.time_us[first],
        "end_utc": end.time_us[last],
        "lon0": lon0,
        "lat0": lat0,
        "lon1": np.where(
            at_rest, lon0, lon0 + lon_step(lon0, start.lon[last] + pairs.east_deg[last])
        ),
        "lat1": np.where(at_rest, lat0, end.lat[last]),
        "speed_kn": np.minimum(mean_kn, highest(speed_kn)),
        "distance_nm": np.where(np.isnan(logged_nm), total(pairs.apart_nm) * ~at_rest, logged_nm),
        "draught_m": highest(np.where(np.isnan(start.draught_m), end.draught_m, start.draught_m)),
        "pings": size.astype(np.int32),
        "anchored_pings": count(end.status == STATUS_ANCHORED),
        "moored_pings": count(end.status == STATUS_MOORED),
        "working_pings": count(is_working),
    }
    resting = np.flatnonzero(at_rest)
    for name, values in _swing(points, first[resting], last[resting] + 1, lat0[resting]).items():
        spans[name] = np.full(len(first), np.nan)
        spans[name][resting] = values
    away = np.flatnonzero(pairs.has_left_area)
    absences = {
        "vessel_key": start.vessel_key[away],
        "start_utc": start.time_us[away],
        "end_utc": end.time_us[away],
    }
    return spans, _ends(pairs, first[spans["is_gap"]], model), absences


def _changes(values: NDArray[Any]) -> Flags:
    """Which values differ from the one before. The first does."""
    changes = np.ones(len(values), np.bool_)
    np.not_equal(values[1:], values[:-1], out=changes[1:])
    return changes


def _starts_run(pairs: Pairs) -> Flags:
    """A run of pairs is one stop, or keeps one whole number of knots."""
    band = np.ceil(pairs.speed_kn).clip(1, None) * ~pairs.at_rest
    band[pairs.track_basis == UNOBSERVED] = -1
    starts = _changes(band) | pairs.by_report | (pairs.at_rest & (pairs.apart_nm > NEW_STOP_NM))
    starts |= ~pairs.at_rest & (pairs.hours > SPAN_MINUTES / 60)
    starts[1:] |= pairs.by_report[:-1]
    return starts


def _swing(points: Points, first: Ints, last: Ints, lat: Floats) -> Columns:
    """How far the ship turned and wandered from each first point to each last."""
    bounds = np.column_stack([first, last]).ravel()

    def spread(values: Floats) -> Floats:
        high, low = (f(f.reduceat(values, bounds)[::2], values[last]) for f in (np.fmax, np.fmin))
        return np.asarray(high - low)

    def turn(degrees: Floats, seam_deg: float) -> Floats:
        """The second range is for angles on both sides of north, or of the date line."""
        turned = spread(degrees)
        if not (turned > 180).any():
            return turned
        return np.where(
            turned > 180, np.fmin(turned, spread(degrees - 360 * (degrees > seam_deg))), turned
        )

    north_deg = spread(points.lat)
    return {
        "turned_deg": turn(points.heading_deg, 180),
        "wandered_m": 1852 * great_circle_nm(turn(points.lon, 0), lat, lat + north_deg),
    }


def _ends(pairs: Pairs, gaps: Ints, model: ModelSettings) -> Columns:
    start, end, doubts = pairs.start.take(gaps), pairs.end.take(gaps), Doubts(pairs, gaps, model)
    return {
        "top_kn": doubts.top_kn,
        "least_kn": doubts.least_kn,
        "design_kn": doubts.design_kn,
        "by_report": doubts.by_report,
        "logged_nm": doubts.logged_nm,
        "speed0": start.speed_kn,
        "speed1": end.speed_kn,
        "status0": start.status,
        "status1": end.status,
    }
