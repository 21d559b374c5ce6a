"""Resolving layers of tables into one set of factors per engine, fuel, NOx tier and age."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import polars as pl

from seaplume.methods.layers import BASE, METHODS_KEPT, Layer, Row, Table, merged_rows

POLLUTANTS = ("nox", "pm10", "bc", "ch4", "n2o", "co", "nmvoc")
# The columns that state each factor. A row that gives any of them replaces them all.
RATES = {
    "sfc": ("sfc_g_per_kwh",),
    "pilot": ("pilot_g_per_kwh",),
    **{name: (f"{name}_g_per_kwh", f"{name}_g_per_kg_fuel") for name in POLLUTANTS},
}
SHAPES = {
    "pm10": ("reference_sulphur_frac", "sulphate_g_per_g_sulphur"),
    "bc": ("bc_load_exponent", "bc_share_of_pm10"),
}
_FACTOR_OF = {c: name for name, rates in RATES.items() for c in (*rates, *SHAPES.get(name, ()))}
LOW_OPERATIONS = ("manoeuvring", "low_load")
TIERS = range(4)
NEVER_YEAR = 1_000_000


class Engine(NamedTuple):
    engine_type: str
    fuel_family: str
    nox_tier: int
    built_from_year: int


@dataclass(frozen=True)
class Factor:
    """`low` holds when `low_when` does. Such a pair takes no load curve or multiplier."""

    values: Row
    source: str
    layer: str
    low_when: str | None = None
    low: Row = field(default_factory=dict)


Factors = dict[Engine, dict[str, Factor]]


@lru_cache(METHODS_KEPT)
def resolve(layers: tuple[Layer, ...], *nox_tables: Table) -> Factors:
    """Within a layer the more particular row wins; `nox_tables` go on top of all."""
    rows_by_layer = [sorted(rules_of(layer.engine_tables), key=precedence) for layer in layers]
    years = {0} | {row.get("built_from_year", 0) for rows in rows_by_layer for row in rows}
    factors: Factors = {
        Engine(*pair, tier, year): {}
        for pair in engines_and_fuels(layers[0])
        for tier in TIERS
        for year in sorted(years)
    }
    for depth, (layer, rows) in enumerate(zip(layers, rows_by_layer, strict=True)):
        fuels = merged_rows(layers[: depth + 1], "fuels")
        for row in rows:
            if "co2_g_per_kwh" in row:
                carbon = fuels[row["fuel_family"],]["co2_g_per_g_fuel"]
                row["sfc_g_per_kwh"] = row["co2_g_per_kwh"] / carbon
            _apply(row, layer.name, factors)
    uncontrolled = {engine: each for engine, each in factors.items() if engine.nox_tier < 3}
    for table in nox_tables:
        # Factors measured on uncontrolled engines say nothing of Tier III.
        by_tier = table in layers[0].tables
        for row in sorted(rules_of([table]), key=precedence):
            only_nox = {name: row[name] for name in row if "_g_per_" not in name or "nox" in name}
            _apply(only_nox, BASE if by_tier else "nox_model", factors if by_tier else uncontrolled)
    return factors


def engines_and_fuels(base: Layer) -> list[tuple[str, str]]:
    sfc = next(table for table in base.tables if table.name == "sfc")
    pairs = dict.fromkeys((row["engine_type"], row["fuel_family"]) for row in sfc.rows)
    return [*pairs, *(("auxiliary_hsd", fuel) for kind, fuel in pairs if kind == "auxiliary")]


def rules_of(tables: Sequence[Table]) -> Iterator[Row]:
    """The rows, with NOx columns by tier turned into rows by tier."""
    for row in (row for table in tables for row in table.rows):
        yield dict(row)
        keys = {name: value for name, value in row.items() if "_g_per_" not in name}
        for tier in TIERS:
            if (nox := row.get(f"tier{tier}_g_per_kwh")) is not None:
                yield keys | {"from_tier": tier, "to_tier": tier, "nox_g_per_kwh": nox}


def precedence(row: Row) -> tuple[int, ...]:
    kinds = row.get("engine_type", "").split()
    return (
        row.get("operation") in LOW_OPERATIONS,
        bool(kinds) + (kinds == ["auxiliary_hsd"]),
        "fuel_family" in row,
        row.get("from_tier", 0),
        row.get("built_from_year", 0),
    )


def engine_types_of(row: Row) -> set[str]:
    """Empty for a row that holds for every engine."""
    kinds = set(row.get("engine_type", "").split())
    return kinds | {"auxiliary_hsd"} if "auxiliary" in kinds else kinds


def stated(row: Row) -> dict[str, Row]:
    """The factors that a row gives, each as its columns."""
    found: dict[str, Row] = {}
    for column in filter(row.__contains__, _FACTOR_OF):
        found.setdefault(_FACTOR_OF[column], {})[column] = row[column]
    return {name: values for name, values in found.items() if _has_rate(name, values)}


def _has_rate(name: str, values: Row) -> bool:
    return any(column in values for column in (*RATES[name], "bc_share_of_pm10"))


def _apply(row: Row, layer: str, factors: Factors) -> None:
    given, kinds = stated(row), engine_types_of(row)
    operation, family = row.get("operation"), row.get("fuel_family")
    tiers = range(row.get("from_tier", 0), row.get("to_tier", 3) + 1)
    for engine, held in factors.items() if given else ():
        if (
            (kinds and engine.engine_type not in kinds)
            or family not in (None, engine.fuel_family)
            or engine.nox_tier not in tiers
            or engine.built_from_year < row.get("built_from_year", 0)
        ):
            continue
        for name, values in given.items():
            before = held.get(name)
            if before and operation in LOW_OPERATIONS and name != "pilot":
                source = "; ".join(dict.fromkeys((before.source, row["source"])))
                held[name] = replace(before, source=source, low_when=operation, low=values)
            # The untouched cells of a user's copy of nox.csv keep the rpm curve.
            elif not (before and _repeats(before, values, row)):
                held[name] = Factor(values, row["source"], layer)


def _repeats(before: Factor, values: Row, row: Row) -> bool:
    return {"line", "to_tier"} <= row.keys() and before.values == values and before.low_when is None


def as_frame(factors: Factors) -> pl.DataFrame:
    """The table `engine_factors`, which factors.sql joins to each engine."""
    schema: dict[str, type[pl.DataType]] = {
        "engine_type": pl.String,
        "fuel_family": pl.String,
        "nox_tier": pl.Int64,
        "built_from_year": pl.Int64,
        "built_before_year": pl.Int64,
        "nox_follows_rpm": pl.Boolean,
        "tier2_nox_g_per_kwh": pl.Float64,
    }
    for name, rates in RATES.items():
        schema |= dict.fromkeys((*rates, *SHAPES.get(name, ())), pl.Float64)
        schema[f"{name}_source"] = pl.String
        if name != "pilot":
            schema[f"{name}_low_when"] = pl.String
            schema |= {f"low_{rate}": pl.Float64 for rate in rates}
    years = sorted({engine.built_from_year for engine in factors})
    next_years = dict(pairwise([*years, NEVER_YEAR]))
    rows = []
    for engine, held in factors.items():
        nox, tier2_nox = held["nox"], factors[engine._replace(nox_tier=2)]["nox"]
        row: Row = engine._asdict() | {
            "built_before_year": next_years[engine.built_from_year],
            "nox_follows_rpm": nox.layer == BASE and engine.engine_type in ("msd", "hsd"),
            "tier2_nox_g_per_kwh": tier2_nox.values.get("nox_g_per_kwh"),
        }
        for name, factor in held.items():
            row |= factor.values | {f"low_{rate}": value for rate, value in factor.low.items()}
            row |= {f"{name}_source": factor.source, f"{name}_low_when": factor.low_when}
        rows.append(row)
    return pl.DataFrame({name: [row.get(name) for row in rows] for name in schema}, schema=schema)
