"""What mapping files of every kind share: their TOML, common keys, and overriding."""

import tomllib
from collections.abc import Collection, Iterable, Mapping, Sequence
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Any

from seaplume.errors import InputError

Ranges = Mapping[str, tuple[float, float]]
COMMON_RANGES: Ranges = {"imo": (1_000_000, 9_999_999), "utc_offset_h": (-14, 14)}


def read_keys(path: Path) -> dict[str, Any]:
    try:
        return tomllib.loads(path.read_text(encoding="utf-8-sig"))
    except OSError as error:
        cause = f"it cannot be read ({error.strerror})"
        raise InputError(path, cause, "Check the path.") from error
    except ValueError as error:
        raise InputError(path, f"it is not TOML ({error})", "Mend it; save as UTF-8.") from error


def pop_columns(path: Path, keys: dict[str, Any]) -> dict[str, dict[str, Any]]:
    """Each column's entry. A bare word is short for its `field`."""
    columns = keys.pop("columns", {})
    if not isinstance(columns, dict):
        raise InputError(path, "`columns` is not a table", "Put [columns] on a line of its own.")
    return {
        name: entry if isinstance(entry, dict) else {"field": entry}
        for name, entry in columns.items()
    }


def pop_texts(keys: dict[str, Any], key: str) -> tuple[str, ...]:
    given = keys.pop(key, [])
    return tuple(map(str, given if isinstance(given, list) else [given]))


def check_keys(path: Path, place: str, given: Collection[str], known: Sequence[str]) -> None:
    for key in given:
        if key not in known:
            raise InputError(path, f"`{key}` is not a key", f"Use {', '.join(known)}.", place)


def is_in_range(key: str, value: Any, ranges: Ranges) -> tuple[bool, str]:
    """Whether the number fits, and what would."""
    low, high = ranges[key]
    kinds = (int,) if key in ("imo", "mmsi") else (int, float)
    return type(value) in kinds and low <= value <= high, f"{low} to {high}"


def wrong_value(path: Path, place: str, key: str, value: Any, wanted: str) -> InputError:
    return InputError(path, f"`{key}` cannot be {value!r}", f"Give {wanted}.", place)


def ends_in_any(path: Path, globs: Iterable[str]) -> bool:
    text = path.as_posix().lower()
    patterns = (glob.lower().replace("\\", "/").removeprefix("./") for glob in globs)
    return any(fnmatchcase(text, p) or fnmatchcase(text, f"*/{p}") for p in patterns)


def overridden(default: object, mappings: Iterable[object]) -> dict[str, Any]:
    """The fields of the mappings together. Later ones override earlier ones, key by key."""
    unset = vars(default)
    result = dict(unset)
    for fields in map(vars, mappings):
        given = {key: value for key, value in fields.items() if value != unset[key]}
        result |= given | {"columns": result["columns"] | fields["columns"]}
    return result
