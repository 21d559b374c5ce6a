"""Mapping files for AIS and registries: what a user says about a layout."""

import json
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from string import ascii_uppercase
from typing import Any
from zoneinfo import available_timezones

from seaplume.errors import InputError
from seaplume.readers.cells import Cells, name_key
from seaplume.readers.mapping_file import (
    COMMON_RANGES,
    check_keys,
    ends_in_any,
    is_in_range,
    overridden,
    pop_columns,
    pop_texts,
    read_keys,
    wrong_value,
)
from seaplume.readers.times import DateOrder

# What a value in each unit is multiplied by to give metres, knots, kW or tonnes.
LENGTH_UNITS = {"m": 1.0, "dm": 0.1, "cm": 0.01, "ft": 0.3048}
SPEED_UNITS = {"kn": 1.0, "m/s": 3600 / 1852, "km/h": 1 / 1.852, "mph": 1.609344 / 1.852}
POWER_UNITS = {"kW": 1.0, "MW": 1000.0, "hp": 0.7355}  # metric, as marine engines are rated
MASS_UNITS = {"t": 1.0, "lt": 1.016047}
IGNORE = "ignore"

_KEYS = {
    "registry": ("kind", "files", "header", "columns"),
    "ais": (
        *("kind", "files", "header", "columns", "mmsi", "imo"),
        *("date_order", "time_format", "utc_offset_h", "time_zone"),
    ),
}
_RANGES = {**COMMON_RANGES, "mmsi": (1, 999_999_998)}


@dataclass(frozen=True)
class Column:
    field: str
    scale: float | None = None  # None leaves the unit to the reader


@dataclass(frozen=True)
class TableMapping:
    source: Path | None = None
    files: tuple[str, ...] = ()
    header: bool = True
    mmsi: int | None = None
    imo: int | None = None
    date_order: DateOrder | None = None
    time_format: str | None = None
    utc_offset_h: float | None = None
    time_zone: str | None = None
    columns: dict[str, Column] = field(default_factory=dict)

    def names(self, path: Path) -> bool:
        return ends_in_any(path.absolute(), self.files)

    def missing_from(self, header: Sequence[str]) -> list[str]:
        used = (name for name, column in self.columns.items() if column.field != IGNORE)
        return [name for name in used if _position(name, header) is None]

    def of_columns(self, header: Sequence[str]) -> dict[int, Column]:
        found = ((_position(name, header), column) for name, column in self.columns.items())
        return {at: column for at, column in found if at is not None}


def _position(name: str, header: Sequence[str]) -> int | None:
    for spelling in (str.strip, name_key):
        if spelling(name) in (names := list(map(spelling, header))):
            return names.index(spelling(name))
    return None


@dataclass(frozen=True)
class Mappings:
    """Those that may apply to one file."""

    candidates: tuple[TableMapping, ...] = ()

    @property
    def headless(self) -> bool:
        return any(not mapping.header for mapping in self.candidates)

    def for_header(self, header: Sequence[str]) -> TableMapping:
        """One without `files` needs its columns to be there."""
        applying = (m for m in self.candidates if m.files or not m.missing_from(header))
        return TableMapping(**overridden(TableMapping(), applying))

    def check(self, cells: Cells) -> None:
        """A mistyped name would otherwise leave a column's unit unapplied."""
        for mapping in self.candidates:
            if mapping.files and (missing := mapping.missing_from(cells.layout.header)):
                cause = f"it has no column '{missing[0]}', which {mapping.source} names"
                raise cells.member.error(cause, "Correct the name, or the mapping's `files`.")


def load_mappings(
    paths: Sequence[Path], kind: str, file: Path, units: Mapping[str, Mapping[str, float]]
) -> Mappings:
    """The mappings of this kind for `file`. `units` has every field, with its units."""
    loaded = (_load(Path(path), kind, units) for path in paths)
    return Mappings(tuple(m for m in loaded if m and (m.names(file) or not m.files)))


def letters(count: int) -> list[str]:
    """A spreadsheet's column letters, which name the columns of a file without a header."""
    pairs = (first + second for first in ascii_uppercase for second in ascii_uppercase)
    return [*ascii_uppercase, *pairs][:count]


def example(kind: str, *lines: str) -> str:
    """A whole mapping file, to close an error message with."""
    text = "".join(f"\n    {line}" for line in (f'kind = "{kind}"', *lines))
    return f"a mapping file (the setting `mapping`), such as:{text}"


def quoted(name: str) -> str:
    return json.dumps(name, ensure_ascii=False)


def _load(path: Path, kind: str, units: Mapping[str, Mapping[str, float]]) -> TableMapping | None:
    settings = read_keys(path)
    if settings.pop("kind", None) != kind:
        return None
    check_keys(path, "", settings, _KEYS[kind])
    columns, files = pop_columns(path, settings), pop_texts(settings, "files")
    for key, value in settings.items():
        if wanted := _wanted(key, value):
            raise wrong_value(path, "", key, value, wanted)
    if settings.keys() >= {"utc_offset_h", "time_zone"}:
        raise InputError(path, "it has both `utc_offset_h` and `time_zone`", "Keep one.")
    if settings.get("header") is False and not files:
        raise InputError(path, "`header = false` needs `files`", 'Add, say, files = "*.csv".')
    meanings = {name: _column(path, name, entry, units) for name, entry in columns.items()}
    fields = [column.field for column in meanings.values() if column.field != IGNORE]
    for twice in (name for name in fields if fields.count(name) > 1):
        raise InputError(path, f"two columns are given as {twice}", "Keep one.")
    return TableMapping(path, files, **settings, columns=meanings)


def _wanted(key: str, value: Any) -> str | None:
    """What the key takes, if this is not it."""
    if key in _RANGES:
        good, wanted = is_in_range(key, value, _RANGES)
    elif key == "header":
        good, wanted = isinstance(value, bool), "true or false"
    elif key == "date_order":
        good, wanted = value in ("dmy", "mdy"), '"dmy" or "mdy"'
    elif key == "time_zone":
        good = isinstance(value, str) and value in available_timezones()
        wanted = 'a name such as "Europe/Oslo"'
    else:
        good, wanted = isinstance(value, str) and "%" in value, 'a format such as "%d%m%y %H%M"'
    return None if good else wanted


def _column(path: Path, name: str, entry: Any, units: Mapping[str, Mapping[str, float]]) -> Column:
    place = f"column '{name}'"
    check_keys(path, place, entry, ("field", "unit", "scale"))
    meaning, unit, scale = entry.get("field"), entry.get("unit"), entry.get("scale", 1)
    if meaning not in (known := [*units, IGNORE]):
        raise wrong_value(path, place, "field", meaning, f"one of {', '.join(known)}")
    its_units = units.get(meaning, {})
    if entry.keys() == {"field"}:
        return Column(meaning)
    if not its_units:
        raise InputError(path, f"{meaning} has no unit or scale", "Remove it.", place)
    if unit is not None and unit not in list(its_units):
        raise wrong_value(path, place, "unit", unit, f"one of {', '.join(its_units)}, or a `scale`")
    if type(scale) not in (int, float) or not math.isfinite(scale) or scale == 0:
        raise wrong_value(path, place, "scale", scale, "a number such as 0.1")
    return Column(meaning, scale * (its_units[unit] if unit else 1))
