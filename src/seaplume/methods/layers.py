"""A layer is one folder's tables. A method is imo4's layer with others laid over it."""

import hashlib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

import polars as pl

from seaplume.machinery.steps import Data

FOLDER = Path(__file__).parent
BASE = "imo4"
# What is worked out from a method's tables is kept for this many methods.
METHODS_KEPT = 16
CARGO_WORK = ("loading", "discharging")

# Tables in which a later layer replaces rows by key. Every other table holds engine factors.
KEYS = {
    "constants": ("name",),
    "demand": ("ship_type", "size_bin"),
    "draught_factors": ("ship_type",),
    "fuels": ("fuel",),
    "gwp": ("gwp",),
    "grades": ("grade",),
    "low_load": ("load_pct",),
    "nox_tiers": ("tier",),
    "propulsion": ("ship_type", "size_bin"),
    "sulphur": ("fuel", "year"),
    "tug_duty": ("duty",),
}

# Columns that a method may leave out, as imo4 does.
OPTIONAL = {
    "demand": (
        *(f"{who}_{work}_kw" for who in ("auxiliary", "boiler") for work in CARGO_WORK),
        "working_hours",
    ),
    "propulsion": ("usual_kn", "usual_kw", "dwt_exponent", "least_dwt", "yearly_gain"),
}

Row = dict[str, Any]


@dataclass(frozen=True)
class Table:
    """Rows hold no empty cells. Those of a user's file have their `line`."""

    file: Path
    rows: tuple[Row, ...] = field(hash=False)

    @property
    def name(self) -> str:
        return self.file.stem

    @property
    def description(self) -> dict[str, object]:
        is_packaged = self.file.is_relative_to(FOLDER)
        return {
            "name": (self.file.relative_to(FOLDER.parent) if is_packaged else self.file).as_posix(),
            "sha256": hashlib.sha256(self.file.read_bytes()).hexdigest(),
            "sources": list(dict.fromkeys(row["source"] for row in self.rows)),
            "status": list(dict.fromkeys(row["status"] for row in self.rows)),
        }


@dataclass(frozen=True)
class Layer:
    name: str
    tables: tuple[Table, ...]
    is_users: bool = False

    @property
    def engine_tables(self) -> list[Table]:
        return [table for table in self.tables if table.name not in (*KEYS, "method")]


def filled(row: Mapping[str, Any]) -> Row:
    return {column: value for column, value in row.items() if value is not None}


@cache
def packaged_table(file: Path) -> Table:
    return Table(file, tuple(map(filled, Data(file).rows.to_dicts())))


@cache
def packaged_layer(name: str) -> Layer:
    folders = ("common", name) if name == BASE else (name,)
    files = [file for folder in folders for file in sorted((FOLDER / folder).glob("*.csv"))]
    return Layer(name, tuple(map(packaged_table, files)))


def merged_rows(layers: Iterable[Layer], name: str) -> dict[tuple[Any, ...], Row]:
    """The rows of a keyed table by key. A cell that a later layer leaves empty is inherited."""
    rows: dict[tuple[Any, ...], Row] = {}
    for table in (table for layer in layers for table in layer.tables if table.name == name):
        for row in table.rows:
            key = tuple(row[column] for column in KEYS[name])
            rows[key] = rows.get(key, {}) | row
    return rows


def merged_table(layers: Iterable[Layer], name: str) -> pl.DataFrame:
    rows = list(merged_rows(layers, name).values())
    table = pl.DataFrame(rows, infer_schema_length=None).drop("line", strict=False)
    return table.with_columns(
        (pl.col(each) if each in table else pl.lit(None)).cast(pl.Float64).alias(each)
        for each in OPTIONAL.get(name, ())
    )
