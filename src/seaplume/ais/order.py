"""Putting pings in track order, and telling those that share an instant."""

import numpy as np
import polars as pl

from seaplume.geography.edges import Ints, run_starts, runs

# Runs of this many rows are quicker to splice than to copy row by row.
_LONG_RUN_ROWS = 2000


def in_track_order(rows: pl.DataFrame, key: str, time: str = "time_utc") -> pl.DataFrame:
    """Sorted by `key` and `time`. Rows that are so already, or in long runs, cost little."""
    if rows.is_empty():
        return rows
    ship, time_us = _ship_and_time(rows, key, time)
    starts, lengths, is_sorted = _runs_in_order(ship, time_us)
    splices = run_starts(starts - np.cumsum(lengths) + lengths)
    if is_sorted and (len(splices) - 1) * _LONG_RUN_ROWS < len(ship):
        extents = zip(starts[splices], np.add.reduceat(lengths, splices), strict=True)
        return pl.concat([rows.slice(*extent) for extent in extents], rechunk=False)
    order = pl.Series(_order(ship, time_us, starts, lengths, is_sorted), dtype=pl.get_index_type())
    # To gather from many chunks takes longer than to join them first.
    return pl.DataFrame([column.rechunk().gather(order) for column in rows])


def track_order(pings: pl.DataFrame) -> Ints:
    """The rows in order of MMSI and time."""
    ship, time_us = _ship_and_time(pings, "mmsi")
    return _order(ship, time_us, *_runs_in_order(ship, time_us))


def ties(pings: pl.DataFrame, order: Ints) -> Ints:
    """The places in `order` of the pings that share their MMSI and instant with the one before."""
    mmsi, time_us = _ship_and_time(pings, "mmsi")
    time_us = time_us[order]
    before = np.flatnonzero(time_us[1:] == time_us[:-1])
    places: Ints = before[mmsi[order[before]] == mmsi[order[before + 1]]] + 1
    return places


def unranked_ties(pings: pl.DataFrame, order: Ints, repeats: Ints) -> Ints:
    """The places of the pings that share an instant, given those that `ties` found.

    An instant is left out if it holds only copies of one ping, in the order of their file's rows.
    """
    alike = pings.drop("mmsi", "time_utc", "row")
    rows, later, earlier = pings["row"].to_numpy(), order[repeats], order[repeats - 1]
    is_copy = rows[later] > rows[earlier]
    for one, other in zip(alike[later], alike[earlier], strict=True):
        is_copy &= one.eq_missing(other).to_numpy()
    _, instant = runs(repeats - np.arange(len(repeats)))
    unranked = repeats[np.bincount(instant, ~is_copy)[instant] > 0]
    is_tied = np.zeros(len(order), np.bool_)
    is_tied[unranked] = is_tied[unranked - 1] = True
    return np.flatnonzero(is_tied)


def _runs_in_order(ship: Ints, time_us: Ints) -> tuple[Ints, Ints, bool]:
    """Each run of one ship's rows, by ship and first time, and whether that sorts every row."""
    starts = run_starts(ship)
    by_start = np.lexsort((time_us[starts], ship[starts]))
    starts, lengths = starts[by_start], np.diff(starts, append=len(ship))[by_start]
    is_later = time_us[1:] >= time_us[:-1]
    is_later[starts[starts > 0] - 1] = True
    overlaps = (time_us[starts][1:] < time_us[starts + lengths - 1][:-1]) & (
        ship[starts][1:] == ship[starts][:-1]
    )
    return starts, lengths, bool(is_later.all() and not overlaps.any())


def _order(ship: Ints, time_us: Ints, starts: Ints, lengths: Ints, is_sorted: bool) -> Ints:
    order = np.repeat(starts - np.cumsum(lengths) + lengths, lengths)
    order += np.arange(len(ship))
    if is_sorted:
        return order
    rank, since_us = runs(ship[starts])[1], time_us[order] - time_us.min()
    stride_us = int(since_us.max()) + 1
    if (int(rank[-1]) + 1) * stride_us >= 2**63:
        return np.lexsort((time_us, ship))
    return order[np.argsort(np.repeat(rank * stride_us, lengths) + since_us, kind="stable")]


def _ship_and_time(rows: pl.DataFrame, key: str, time: str = "time_utc") -> tuple[Ints, Ints]:
    return rows[key].to_numpy(), rows[time].to_numpy().view(np.int64)
