"""Legs in two sizes of run, so that work is done no more often than its result can change.

A stretch is a run of legs that follow on in one hour, cell, zone, port and mode, and gives one row
of `emissions` for each engine. A stint is a run of stretches that the rules cannot tell apart.
"""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
import polars as pl

from seaplume.constants import NORTHMOST_DEG
from seaplume.geography.edges import Floats
from seaplume.geography.measures import HOUR_US, cell_index
from seaplume.geography.territory import with_country

_SHARED = ("vessel_key", "ecas", "zones", "port", "mode", "track_basis", "report")
LEG_COLUMNS = (*_SHARED, "start_utc", "end_utc", "lon", "lat", "main_load")
_OF_A_STRETCH = ("start_utc", "end_utc", "cell_lon", "cell_lat")


class Runs(NamedTuple):
    """Stretches and stints are numbered by their rows, from 0."""

    legs: pl.DataFrame
    stretches: pl.DataFrame
    stints: pl.DataFrame


def runs_of(
    legs: pl.DataFrame, grid_deg: float, long_stays_h: Iterable[float], **changes: pl.LazyFrame
) -> Runs:
    """`legs` are in track order. A stint's `stayed_hours` is the last of `long_stays_h` it reached.

    Each of `changes` says what holds for a vessel from the time in the column of its name on.
    """
    stretch, stretches = _stretches(legs, grid_deg)
    vessels, start = stretches["vessel_key"], pl.col("start_utc")
    is_here = pl.col("vessel_key").is_between(vessels.min() or 0, vessels.max() or 0)
    for since, rows in changes.items():
        stretches = with_latest(stretches, rows.filter(is_here), since)
    stayed_us = (start - pl.col("stay_utc")).dt.total_microseconds()
    reached = (pl.when(stayed_us >= hours * HOUR_US).then(hours) for hours in long_stays_h)
    alike = stretches.select(
        *("setting", "country", "cargo_work", "delivered_utc"),
        day=start.dt.date(),
        is_idle=(start < pl.col("idle_until_utc")).fill_null(False),
        stayed_hours=pl.max_horizontal(pl.lit(None, pl.Float64), *reached),
    )
    is_first = alike.select(starts_run(pl.all())).to_series()
    stint, first = (is_first.cum_sum() - 1).rename("stint"), is_first.arg_true()
    length_us = (stretches["end_utc"] - stretches["start_utc"]).dt.total_microseconds().to_numpy()
    hours = length_us / HOUR_US
    stints = legs.select(*_SHARED, "start_utc")[stretches["leg"].gather(first)].with_columns(
        *alike.drop("setting")[first],
        first_stretch=first,
        stint_hours=np.add.reduceat(length_us, first.to_numpy()) / HOUR_US,
    )
    return Runs(
        legs.select("start_utc", "end_utc", "main_load", stretch, stint.gather(stretch)),
        stretches.select(*_OF_A_STRETCH, stint, hours=hours).with_row_index("stretch"),
        stints.rename({"start_utc": "stint_utc"}).with_row_index("stint"),
    )


def starts_run(*values: pl.Expr) -> pl.Expr:
    """True in the first row, and wherever a value is not that of the row before."""
    changes = (each.ne_missing(each.shift()) for each in values)
    return pl.any_horizontal(pl.int_range(pl.len(), dtype=pl.UInt32) == 0, *changes)


def with_latest(rows: pl.DataFrame, changes: pl.LazyFrame, since: str) -> pl.DataFrame:
    """Rows in track order, each with its vessel's last change at or before its start."""
    types = {"vessel_key": rows["vessel_key"].dtype, since: rows["start_utc"].dtype}
    ordered = changes.drop_nulls(["vessel_key", since]).sort(since).collect().cast(pl.Schema(types))
    return rows.join_asof(
        ordered, left_on="start_utc", right_on=since, by="vessel_key", check_sortedness=False
    )


def _stretches(legs: pl.DataFrame, grid_deg: float) -> tuple[pl.Series, pl.DataFrame]:
    """The number of each leg's stretch, and the stretches, with the first `leg` of each."""
    lon, lat = (legs[axis].cast(pl.Float64).to_numpy() for axis in ("lon", "lat"))
    cells = {"cell_lon": lon, "cell_lat": np.minimum(lat, NORTHMOST_DEG)}
    legs = legs.with_columns(
        *pl.DataFrame({n: cell_index(its, grid_deg) for n, its in cells.items()}, nan_to_null=True),
        setting=starts_run(pl.col(_SHARED)).cum_sum(),
        is_unlisted=(pl.col("mode") == "berth") & (pl.col("port") == "none"),
    )
    hour = pl.col("start_utc").to_physical() // HOUR_US
    follows_gap = pl.col("start_utc").ne_missing(pl.col("end_utc").shift())
    is_first = legs.select(starts_run(pl.col("setting", *cells), hour) | follows_gap).to_series()
    firsts = legs.drop(*_SHARED[1:], "end_utc", "main_load").filter(is_first)
    centres = {name: cell_centres(firsts[name].to_numpy(), grid_deg) for name in cells}
    stretches = firsts.select(
        *("vessel_key", "setting", "start_utc"),
        *pl.DataFrame(centres, nan_to_null=True),
        end_utc=legs["end_utc"].filter(is_first.shift(-1, fill_value=True)),
        country=_unlisted_countries(firsts),
        leg=is_first.arg_true(),
    )
    return (is_first.cum_sum() - 1).rename("stretch"), stretches


def cell_centres(cells: Floats, grid_deg: float) -> Floats:
    """As cell_centre() in SQL, which rounds a half away from zero."""
    steps = (cells + 0.5) * grid_deg * 1e7
    centres: Floats = np.trunc(steps + np.copysign(0.5, steps)) / 1e7
    return centres


def _unlisted_countries(stretches: pl.DataFrame) -> pl.Series:
    """A port's rules bind a ship there; at a berth in an unlisted harbour, its country's do."""
    places = stretches.select(pl.when("is_unlisted").then(pl.col("lon", "lat").cast(pl.Float64)))
    at = places["lon"].is_not_null().arg_true()
    berths = places[at].select(pl.all().round(3))
    countries = with_country(berths.unique())
    found = berths.join(countries, on=["lon", "lat"], how="left", maintain_order="left")["country"]
    return found.clear(len(places)).scatter(at, found)
