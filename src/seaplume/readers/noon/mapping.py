"""Mapping files for noon reports: what a user says about a layout that cannot be read unaided."""

from collections.abc import Sequence
from dataclasses import dataclass, field, fields
from pathlib import Path
from typing import Any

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
from seaplume.readers.noon.meanings import ENGINES, FIELDS, Meaning
from seaplume.readers.noon.model import DateOrder, Header
from seaplume.readers.noon.vocabulary import words

_CHOICES: dict[str, tuple[str, ...]] = {
    "date_order": ("dmy", "mdy"),
    "hemispheres": ("NE", "NW", "SE", "SW"),
    "basis": ("amount", "rate", "hourly", "cumulative"),
    "engine": (*ENGINES, "other"),
    "unit": ("t", "kg", "l", "m3", "bft", "kn", "m/s", "kW", "MW", "hp", "h", "h.mm", "min"),
    "field": (*sorted(FIELDS - {"bare_fuel"}), "ignore"),
}
_RANGES = {
    **COMMON_RANGES,
    "mmsi": (100_000_000, 999_999_999),
    "period_h": (0.01, 8784),
    "density_t_per_m3": (0.3, 1.2),
}
_COLUMN_KEYS = ("field", "engine", "grade", "unit", "basis", "part")


@dataclass(frozen=True)
class Mapping:
    files: tuple[str, ...] = ()
    sheets: tuple[str, ...] = ()
    header: bool = True
    ship: str | None = None
    imo: int | None = None
    mmsi: int | None = None
    date_order: DateOrder | None = None
    utc_offset_h: float | None = None
    period_h: float | None = None
    basis: str | None = None
    density_t_per_m3: float | None = None
    hemispheres: str | None = None
    columns: dict[str, Meaning] = field(default_factory=dict)

    def names(self, path: Path) -> bool:
        return ends_in_any(path, self.files)

    def missing_from(self, headers: Sequence[Header]) -> list[str]:
        keys = {key for header in headers for key in (header.name.lower(), header.letter.lower())}
        used = (name for name, meaning in self.columns.items() if meaning.field != "ignore")
        return [name for name in used if name.lower() not in keys]

    def of_columns(self, headers: Sequence[Header]) -> dict[int, Meaning]:
        """A key is a header's name or, where no header has that name, a column's letter."""
        keys = {header.letter.lower(): at for at, header in reversed(list(enumerate(headers)))}
        keys |= {header.name.lower(): at for at, header in enumerate(headers)}
        return {keys[n.lower()]: m for n, m in self.columns.items() if n.lower() in keys}


def combined(mappings: Sequence[Mapping]) -> Mapping:
    return Mapping(**overridden(Mapping(), mappings))


def load_mapping(path: Path) -> Mapping:
    settings = read_keys(path)
    if settings.get("kind") == "noon":
        del settings["kind"]
    columns = pop_columns(path, settings)
    settings |= {key: pop_texts(settings, key) for key in ("files", "sheets")}
    _check(path, "", settings, [entry.name for entry in fields(Mapping)])
    meanings = {" ".join(n.split()): _meaning(path, n, entry) for n, entry in columns.items()}
    return Mapping(**settings, columns=meanings)


def _meaning(path: Path, name: str, entry: dict[str, Any]) -> Meaning:
    _check(path, f"column '{name}'", {"field": None} | entry, _COLUMN_KEYS)
    grade = entry.get("grade")
    tank = (words(grade).tank or grade.upper()) if grade else None
    given = (entry.get("unit"), entry.get("basis"), entry.get("part", ""))
    return Meaning(entry["field"], entry.get("engine"), tank, *given, rank=-1, certain=True)


def _check(path: Path, place: str, settings: dict[str, Any], known: Sequence[str]) -> None:
    check_keys(path, place, settings, known)
    for key, value in settings.items():
        if key in _CHOICES:
            good, wanted = value in _CHOICES[key], f"one of {', '.join(_CHOICES[key])}"
        elif key in _RANGES:
            good, wanted = is_in_range(key, value, _RANGES)
        elif key == "header":
            good, wanted = isinstance(value, bool), "true or false"
        else:
            good, wanted = isinstance(value, str | tuple), "text in quotes"
        if not good:
            raise wrong_value(path, place, key, value, wanted)
