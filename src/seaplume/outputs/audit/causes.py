"""Sharing a change out among its causes, one ship and day at a time.

A day's change goes to whatever differs for that ship on that day. Where several things do, it goes
to them together: any split between them would depend on the order in which they are taken.
"""

import polars as pl

from seaplume.outputs.audit.builds import Build
from seaplume.outputs.audit.manifest_changes import bears_on_factors
from seaplume.outputs.audit.stored import Row
from seaplume.text import QUANTITIES

# Sums in another order, or legs cut at other grid lines, differ by less than this.
NOISE = 1e-7
DAY = ["vessel_id", "date"]
# The particulars that the method reads. Sizes act through these.
MODELLED = {
    *("ship_type", "size_bin", "design_draught_m", "main_kw", "design_speed_kn", "small_craft"),
    *("design_speed_load", "engine_type", "engine_rpm", "aux_kw", "build_year", "fuel"),
    *("scrubber", "shore_power", "build_year_source", "craft", "keel_year", "stated_nox_tier"),
}
TRACK_SETTINGS = ("_gap_hours", "_gap_days", "short_leg_minutes")


def differs(before: pl.Expr, after: pl.Expr) -> pl.Expr:
    before, after = before.fill_null(0), after.fill_null(0)
    return (after - before).abs() > NOISE * pl.max_horizontal(before.abs(), after.abs())


def change(name: str) -> pl.Expr:
    before, after = pl.col(name), pl.col(f"{name}_after")
    return (
        pl.when(differs(before, after)).then(after.fill_null(0) - before.fill_null(0)).otherwise(0)
    )


def paired(before: pl.DataFrame, after: pl.DataFrame, keys: list[str]) -> pl.DataFrame:
    """Every row of either, with `present` and `present_after` to say where it is."""
    old, new = (frame.with_columns(present=True) for frame in (before, after))
    both = old.join(new, on=keys, how="full", coalesce=True, suffix="_after", nulls_equal=True)
    return both.with_columns(pl.col("present", "present_after").fill_null(False))


def factors_changed(settings: list[Row], tables: list[Row]) -> bool:
    names = [each["name"] for each in settings if not each["name"].endswith(TRACK_SETTINGS)]
    return any(name == "method" or name.startswith("model.") for name in names) or any(
        bears_on_factors(each["name"]) for each in tables
    )


def causes(before: Build, after: Build, particulars: list[Row], factors: bool) -> list[Row] | None:
    """The parts add up to the whole change. None if a build lacks the tables for it."""
    old, new, old_legs, new_legs = (
        before.ship_days,
        after.ship_days,
        before.activity(),
        after.activity(),
    )
    if old is None or new is None or old_legs is None or new_legs is None:
        return None
    moved = pl.any_horizontal(
        differs(pl.col(name), pl.col(f"{name}_after")) for name in ("timing", "speeds", "draughts")
    )
    activity = paired(old_legs, new_legs, DAY).select(
        *DAY,
        moved=moved,
        one_sided=pl.col("present") != pl.col("present_after"),
        ship_moved=moved.any().over("vessel_id"),
        ship_before=pl.col("present").any().over("vessel_id"),
        ship_after=pl.col("present_after").any().over("vessel_id"),
    )
    reports = paired(before.reported(), after.reported(), ["vessel_id"])
    rereported = reports.filter(pl.col("reported").ne_missing(pl.col("reported_after")))
    refitted = [each["vessel_id"] for each in particulars if each["name"] in MODELLED]
    ship = pl.col("vessel_id")
    # Reported fuel is spread over a period and calibration is learnt from all, so other days count.
    is_scaled = pl.col("scaled").fill_null(False) | pl.col("scaled_after").fill_null(False)
    is_regridded = before.manifest["settings"]["grid"] != after.manifest["settings"]["grid"]
    flags = {
        "activity": pl.col("moved") | (is_scaled & pl.col("ship_moved")),
        "particulars": ship.is_in(pl.Series(refitted, dtype=pl.String).implode()),
        "reported fuel": ship.is_in(rereported["vessel_id"].implode()),
        "factors": pl.lit(factors),
    }
    several = pl.concat_str(
        [pl.when(flag).then(pl.lit(name)) for name, flag in flags.items()],
        separator=" + ",
        ignore_nulls=True,
    )
    cause = (
        pl.when(~pl.col("ship_before")).then(pl.lit("activity: ships added"))
        .when(~pl.col("ship_after")).then(pl.lit("activity: ships removed"))
        .when(pl.col("one_sided")).then(pl.lit("activity: days in one build only"))
        .when(several != "").then(several)
        # Reported fuel is scaled cell by cell, so the grid bears a little on its pollutants.
        .when(is_scaled & is_regridded).then(pl.lit("grid"))
        .otherwise(pl.lit("unexplained"))
    )  # fmt: skip
    parts = (
        paired(old, new, DAY)
        .join(activity, on=DAY, how="left")
        .select(ship, cause.alias("cause"), *(change(name).alias(name) for name in QUANTITIES))
        .filter(pl.any_horizontal(pl.col(name) != 0 for name in QUANTITIES))
        .group_by("cause")
        .agg(ship.n_unique().alias("ships"), pl.struct(pl.col(*QUANTITIES).sum()).alias("change"))
    )
    return sorted(
        parts.to_dicts(), key=lambda part: (-abs(part["change"]["co2_kg"]), part["cause"])
    )
