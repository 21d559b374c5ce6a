"""A ship's time cut into spells at a berth and away from one, from which its stays are made."""

import polars as pl

# Smaller craft come and go all day, and no method gives them work with cargo.
LEAST_LENGTH_M = 50
SPELL_COLUMNS = ["month", "vessel_key", "start_utc", "end_utc", "mode", "distance_nm", "draught_m"]


def spells_of(legs: pl.DataFrame, hulls: pl.DataFrame) -> pl.DataFrame:
    """`legs` are in track order."""
    ships = hulls.filter((pl.col("length_m") >= LEAST_LENGTH_M).fill_null(True))["vessel_key"]
    setting = pl.col("month", "vessel_key", "at_berth")
    is_first = pl.any_horizontal(
        setting.ne_missing(setting.shift()), pl.col("start_utc") != pl.col("end_utc").shift()
    )
    draughts = pl.col("draught_m").drop_nulls()
    return (
        legs.with_columns(at_berth=pl.col("mode") == "berth")
        .with_columns(spell=is_first.cum_sum().set_sorted())
        .group_by("spell", maintain_order=True)
        .agg(
            setting.first(),
            pl.first("start_utc"),
            pl.last("end_utc"),
            pl.col("distance_nm").cast(pl.Float64).sum(),
            first_draught_m=draughts.first(),
            last_draught_m=draughts.last(),
        )
        .filter(pl.col("vessel_key").is_in(ships.implode()))
    )
