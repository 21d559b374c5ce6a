"""Episodes: unbroken time under way, at anchor or at a berth, found among a month's legs."""

import polars as pl

from seaplume.emissions.stretches import starts_run, with_latest

LEAST_FAST_KN = 4
# A sliver of a leg beside a berth shows no direction.
LEAST_FAST_NM = 0.01
_ALIKE = ("vessel_key", "mode", "track_basis", "port", "report", "month", "cut_utc")


def parts_of(legs: pl.LazyFrame, listed_calls: pl.DataFrame) -> pl.DataFrame:
    """Legs summed over runs of one episode, mode and basis. They have their `month`.

    An episode never starts inside a row of `emissions`.
    """
    start, end = pl.col("start_utc"), pl.col("end_utc")
    length_us = (end - start).to_physical()
    is_fast = (pl.col("speed_kn") >= LEAST_FAST_KN) & (pl.col("distance_nm") >= LEAST_FAST_NM)
    read = legs.filter(start < end).drop("ecas", "zones", "main_load").collect().rechunk()
    measured = with_latest(read, _cuts(listed_calls), "cut_utc").with_columns(
        pl.when(is_fast).then(pl.col("lon", "lat")).name.prefix("fast_"),
        (pl.col("lon", "lat") * length_us).name.suffix("_us"),
        length_us=length_us,
        status_us=length_us * (pl.col("mode_basis") == "status"),
        part=(starts_run(pl.col(_ALIKE)) | start.ne_missing(end.shift())).cum_sum().set_sorted(),
    )
    positions = pl.col("lon", "lat", "fast_lon", "fast_lat")
    parts = measured.group_by("part", maintain_order=True).agg(
        pl.first(*_ALIKE, "start_utc"),
        end.last(),
        pl.sum("length_us", "status_us", "distance_nm", "lon_us", "lat_us"),
        positions.first(ignore_nulls=True).name.prefix("first_"),
        positions.last(ignore_nulls=True).name.prefix("last_"),
        last_draught_m=pl.col("draught_m").last(ignore_nulls=True),
    )
    mode, port = pl.col("mode").cast(pl.String), pl.col("port").cast(pl.String)
    is_still = mode.is_in(["berth", "anchor"])
    setting = pl.col("vessel_key", "state", "episode_port", "report", "month", "cut_utc")
    return parts.with_columns(
        state=pl.when(is_still).then(mode).otherwise(pl.lit("moving")),
        episode_port=pl.when(is_still | (port == "unlocated")).then(port).otherwise(pl.lit("none")),
    ).with_columns(
        episode_utc=pl.when(starts_run(setting) | start.ne_missing(end.shift()))
        .then(start)
        .forward_fill()
    )


def _cuts(listed_calls: pl.DataFrame) -> pl.LazyFrame:
    """A listed call can start anywhere, so episodes are cut at the full hour nearest each end."""
    ends = listed_calls.lazy().unpivot(["arrival_utc", "departure_utc"], index="vessel_key")
    return ends.select("vessel_key", cut_utc=pl.col("value").dt.round("1h"))
