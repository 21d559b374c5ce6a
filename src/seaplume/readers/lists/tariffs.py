"""A table of the discounts that ports give for an ESI score."""

from dataclasses import dataclass
from datetime import date
from itertools import combinations
from pathlib import Path

import polars as pl

from seaplume.errors import InputError
from seaplume.readers.lists.strict_table import StrictTable, read_strict_tables
from seaplume.readers.registry.quantities import Quantity

_QUANTITIES = {
    "min_score": Quantity((0, 100)),
    "discount_pct": Quantity((0, 100), "%"),
    "cap_eur": Quantity((10, 1e7), "€|eur"),
    "dues_eur_per_gt": Quantity((0, 100), "€|eur"),
    "up_to_gt": Quantity((20, 1e6), "gt", whole=True),
    "reward_eur": Quantity((0, 1e7), "€|eur"),
    "fixed_eur": Quantity((0, 1e7), "€|eur"),
}
_AMOUNTS = ("discount_pct", "reward_eur", "fixed_eur")
_NAMES: dict[str, list[str]] = {
    **{name: [] for name in (*_QUANTITIES, "min_score_excluded", "valid_from", "valid_to")},
    "port": ["locode", "un/locode"],
    "min_score": ["min esi", "minimum score", "threshold"],
    "discount_pct": ["discount"],
    "source": [],
}
_REMARKS = ("status", "name", "port name", "note", "notes", "comment", "remarks")
_DATE_FORMS = ("%Y-%m-%d", "%d-%m-%Y", "%m-%d-%Y", "%d-%B-%Y", "%B-%d-%Y")
_YES, _NO = ["yes", "y", "true", "1", "x"], ["no", "n", "false", "0"]


@dataclass(frozen=True)
class Tariff:
    port: str
    min_score: float
    min_score_excluded: bool
    discount_pct: float | None
    cap_eur: float | None
    dues_eur_per_gt: float | None
    up_to_gt: float | None
    reward_eur: float | None
    fixed_eur: float | None
    valid_from: date | None
    valid_to: date | None
    source: str
    row: int

    def in_force(self, day: date) -> bool:
        return (self.valid_from or date.min) <= day <= (self.valid_to or date.max)

    def reached_by(self, score: float) -> bool:
        return score > self.min_score if self.min_score_excluded else score >= self.min_score


def port_code(text: str) -> str:
    return "".join(text.split()).upper()


def read_tariffs(path: Path) -> list[Tariff]:
    remedy = "Name the columns port, min_score and discount_pct."
    names: dict[str, list[str]] = _NAMES | {remark: [] for remark in _REMARKS}
    tables = read_strict_tables(path, names, (("port",), ("min_score",), _AMOUNTS), remedy)
    tariffs = [tariff for table in tables for tariff in _tariffs(table, path)]
    steps: dict[object, list[Tariff]] = {}
    for t in tariffs:
        steps.setdefault((t.port, t.min_score, t.min_score_excluded, t.up_to_gt), []).append(t)
    for one, other in (pair for rivals in steps.values() for pair in combinations(rivals, 2)):
        if one.in_force(other.valid_from or date.min) or other.in_force(one.valid_from or date.min):
            cause = f"{one.port} already has this threshold and tonnage band in row {one.row}"
            remedy = "Keep one, or part them by valid_from and valid_to."
            raise InputError(path, cause, remedy, f"row {other.row}")
    return tariffs


def _tariffs(table: StrictTable, path: Path) -> list[Tariff]:
    # A mistyped cap or tonnage band would otherwise be left out without a word.
    for column in table.cells.layout.ignored:
        raise InputError(path, f"column '{column}' is unknown", f"Use {', '.join(_NAMES)} or note.")
    numbers, ports = table.numbers(_QUANTITIES), table.text("port")
    table.refuse("port", ports.is_null(), "names no port", "Give its UN/LOCODE, such as NLRTM.")
    table.refuse("min_score", numbers["min_score"].is_null(), "sets no threshold", "Give 0 to 100.")
    bare = pl.DataFrame(numbers).select(pl.all_horizontal(pl.col(*_AMOUNTS).is_null())).to_series()
    table.refuse("port", bare, "has no discount", f"Fill in one of {', '.join(_AMOUNTS)}.")
    # A workbook stores a cell shown as 10 % as 0.1.
    fraction = numbers["discount_pct"].is_between(0, 1, closed="none")
    fraction &= ~table.text("discount_pct").str.contains("%")
    remedy = "Write 10 for a tenth, or '0.5 %' as text for half a per cent."
    table.refuse("discount_pct", fraction, "may be a fraction or per cent", remedy)
    excluded = table.text("min_score_excluded").str.to_lowercase()
    table.refuse("min_score_excluded", ~excluded.is_in(_YES + _NO), "is unclear", "Use yes or no.")
    rows = pl.DataFrame(numbers).with_columns(
        port=pl.Series([port_code(port) for port in ports], dtype=pl.String),
        min_score_excluded=excluded.is_in(_YES).fill_null(False),
        valid_from=_days(table, "valid_from"),
        valid_to=_days(table, "valid_to"),
        source=table.text("source").fill_null(path.name),
        row=table.raw["row"],
    )
    return [Tariff(**row) for row in rows.iter_rows(named=True)]


def _days(table: StrictTable, field: str) -> pl.Series:
    """A spreadsheet rewrites dates in its own style, so any form with one reading is taken."""
    text = table.text(field)
    day = text.str.replace(r"[ T]\d\d?:\d\d.*", "").str.replace_all(r"[\s./,]+", "-")
    day = day.set(~day.str.contains(r"\d{4}").fill_null(False), None)
    readings = pl.DataFrame({form: day.str.to_date(form, strict=False) for form in _DATE_FORMS})
    readings = readings.select(pl.when(pl.all().dt.year() > 1900).then(pl.all()))
    first = readings.select(pl.min_horizontal(pl.all())).to_series()
    last = readings.select(pl.max_horizontal(pl.all())).to_series()
    remedy = "Write it as 2025-01-31."
    table.refuse(field, text.is_not_null() & first.is_null(), "is no date", remedy)
    table.refuse(field, first != last, "may have the day or the month first", remedy)
    return first
