"""A short table in which every cell matters, so that a bad one stops the reading."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import polars as pl

from seaplume.errors import InputError
from seaplume.readers.cells import Cells
from seaplume.readers.lists.short_tables import fitting_rows, whole_tables
from seaplume.readers.registry.quantities import AmbiguousNumberError, Quantity, parse_quantities
from seaplume.readers.values import tidy


@dataclass(frozen=True)
class StrictTable:
    """`raw` has `row` and every field, as null where the file has no such column."""

    cells: Cells
    raw: pl.DataFrame

    def refuse(self, field: str, bad: pl.Series, fault: str, remedy: str) -> None:
        if bad.any():
            raise self._error(field, bad.arg_true()[0], fault, remedy)

    def _error(self, field: str, index: int, fault: str, remedy: str) -> InputError:
        value, column = self.raw[field][index], self.cells.layout.column(field)
        shown = "the empty cell" if value is None or value == "" else f"'{value}'"
        cause = f"{shown} in column {column} {fault}"
        return self.cells.error(self.raw["row"][index], cause, remedy)

    def text(self, field: str) -> pl.Series:
        return self.raw.select(tidy(pl.col(field).cast(pl.String))).to_series()

    def numbers(self, quantities: Mapping[str, Quantity]) -> dict[str, pl.Series]:
        try:
            parsed = parse_quantities(self.raw, quantities, self.cells.delimiter)
        except AmbiguousNumberError as error:
            remedy = "Write it without a thousands separator."
            raise self._error(error.column, error.index, "has two readings", remedy) from None
        for field, (values, unreadable) in parsed.items():
            low, high = quantities[field].possible
            self.refuse(field, unreadable, "is not a number", "Write one number, or nothing.")
            outside = ~values.is_between(low, high)
            self.refuse(field, outside, f"is outside {low:g} to {high:g}", "Check it and its unit.")
            if quantities[field].whole:
                self.refuse(field, values % 1 != 0, "is not a whole number", "Correct it.")
        return {field: values.alias(field) for field, (values, _) in parsed.items()}


def read_strict_tables(
    path: Path, names: Mapping[str, Sequence[str]], needs: Sequence[Sequence[str]], remedy: str
) -> Iterator[StrictTable]:
    spellings = {field: [field, *others] for field, others in names.items()}
    for runs in whole_tables(path, spellings, needs, remedy):
        # Rows of units or remarks have no number.
        has_digit = pl.exclude("row").cast(pl.String).str.contains(r"\d").fill_null(False)
        raw = pl.concat(map(fitting_rows, runs)).filter(pl.any_horizontal(has_digit)).sort("row")
        absent = (pl.lit(None, pl.String).alias(field) for field in names if field not in raw)
        yield StrictTable(runs[-1], raw.with_columns(absent))
