"""A calculator's table, in any format that the readers know, with its numbers typed."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

import polars as pl

from seaplume.errors import InputError
from seaplume.readers import files
from seaplume.readers.cells import Cells, name_key
from seaplume.readers.lists.short_tables import fitting_rows, table_kind
from seaplume.readers.registry.columns import spelled_units
from seaplume.readers.registry.quantities import AmbiguousNumberError, Quantity, parse_quantities
from seaplume.readers.tables import read_cells
from seaplume.readers.values import tidy

POWER_UNITS = spelled_units("main_kw")
RPM_UNITS = {"rpm": 1.0, "r/min": 1.0, "1/min": 1.0, "rev/min": 1.0, "min-1": 1.0}
HOUR_UNITS = dict.fromkeys(("h", "hr", "hrs", "hours"), 1.0)
_SUFFIXES = files.TEXT_SUFFIXES | files.WORKBOOK_SUFFIXES | files.PARQUET_SUFFIXES


@dataclass(frozen=True)
class Column:
    """What a column may be called. One with `possible` values is numeric."""

    names: Sequence[str]
    possible: tuple[float, float] | None = None
    units: Mapping[str, float] = field(default_factory=dict)

    @cached_property
    def spellings(self) -> dict[str, float | None]:
        """Keys of its names, the best first, each with the scale of the unit that it states."""
        found: dict[str, float | None] = {}
        for name in self.names:
            for unit, scale in self.units.items():
                for spelling in (name + unit, f"{name} in {unit}", unit + name):
                    found.setdefault(name_key(spelling), scale)
            found.setdefault(name_key(name), None)
        found.pop("", None)
        return found


@dataclass(frozen=True)
class Table:
    """`rows` has `row`, and each field that the file has, in the field's own unit."""

    rows: pl.DataFrame
    cells: Cells
    scales: dict[str, float | None]  # None where the file states no unit

    def error(self, row: int, name: str, cause: str, remedy: str) -> InputError:
        return self.cells.error(row, f"column '{self.cells.layout.column(name)}' {cause}", remedy)

    @property
    def notes(self) -> list[str]:
        ignored = self.cells.layout.ignored
        unread = [f"Columns not read: {', '.join(ignored)}."] if ignored else []
        return [*self.cells.flags, *unread]


def read_table(
    path: Path, columns: Mapping[str, Column], needed: Mapping[str, Sequence[str]], remedy: str
) -> Table:
    """`needed` names each thing that the header must have, with the fields that can supply it."""
    names = {name: list(column.spellings) for name, column in columns.items()}
    runs = list(read_cells(path, table_kind(_SUFFIXES, names, needed, remedy)))
    if len({run.member.name for run in runs}) > 1:
        raise InputError(path, "it holds several tables", "Give one at a time.")
    raw = pl.concat(_data_rows(run) for run in runs).sort("row")
    return _typed(raw, runs[-1], columns)


def _data_rows(run: Cells) -> pl.DataFrame:
    repeats_name = pl.any_horizontal(
        pl.col(name).cast(pl.String).str.strip_chars().str.to_lowercase() == column.lower()
        for name, column in run.layout.mapping.items()
    )
    texts = fitting_rows(run, repeats_name).with_columns(tidy(pl.col(pl.String)))
    cells = pl.exclude("row")
    is_total = cells.cast(pl.String).str.contains(r"(?i)^(totals?|sum):?$").fill_null(False)
    return texts.filter(~pl.any_horizontal(is_total), pl.any_horizontal(cells.is_not_null()))


def _typed(raw: pl.DataFrame, cells: Cells, columns: Mapping[str, Column]) -> Table:
    header = cells.layout.mapping
    scales = {name: columns[name].spellings[name_key(header[name])] for name in header}
    if raw.height and not re.search(r"\d", str(raw.drop("row").row(0))):
        below = {
            name: scale
            for name in header
            for unit, scale in columns[name].units.items()
            if name_key(unit) == name_key(str(raw[name][0]))
        }
        if below:  # the header goes on in a row of units
            scales, raw = scales | below, raw.slice(1)
    if raw.is_empty():
        raise cells.member.error("there is a header but no data rows", "Add the rows.")
    table = Table(raw, cells, scales)
    quantities = {}
    for name in header:
        if possible := columns[name].possible:
            scale = scales[name] or 1.0
            same = "|".join(re.escape(u) for u, s in columns[name].units.items() if s == scale)
            quantities[name] = Quantity((possible[0] / scale, possible[1] / scale), same)
    try:
        parsed = parse_quantities(raw, quantities, cells.delimiter)
    except AmbiguousNumberError as error:
        cause = f"has '{raw[error.column][error.index]}', whose mark may be decimal or thousands"
        remedy = "Write the numbers without thousands marks, and not to three decimals."
        raise table.error(raw["row"][error.index], error.column, cause, remedy) from None
    for name, (values, unreadable) in parsed.items():
        low, high = quantities[name].possible
        wrong = unreadable | ~values.is_between(low, high).fill_null(True)
        for row, written in raw.filter(wrong).select("row", name).head(1).rows():
            remedy = f"Give a plain number from {low:,.10g} to {high:,.10g}."
            raise table.error(row, name, f"has '{written}'", remedy)
        raw = raw.with_columns((values * (scales[name] or 1.0)).alias(name))
    return Table(raw, cells, scales)
