"""The ordinary files that the page writes: seaplume.toml, and tables of what was typed in."""

import csv
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import tomlkit

from seaplume.errors import InputError
from seaplume.readers.noon.layouts.sheets import read_sheets
from seaplume.settings import CONFIG_NAME, config_text, load_settings, template
from seaplume.user_files import Output

CONFIG = Path(CONFIG_NAME)
Row = dict[str, str]


def start() -> None:
    if not CONFIG.exists():
        CONFIG.write_text(template(), encoding="utf-8")
        with editing() as config:
            config["ais"] = []


@contextmanager
def rewriting(file: Path) -> Iterator[Path]:
    """A draft that replaces the file only if all goes well."""
    with Output("", "").draft(file, force=True) as draft:
        yield draft


@contextmanager
def editing() -> Iterator[dict[str, Any]]:
    """seaplume.toml, whose comments and other settings stay as they are."""
    load_settings()  # says what is wrong with it, if anything is
    config = tomlkit.parse(config_text(CONFIG))
    yield config
    if (text := tomlkit.dumps(config)) != config_text(CONFIG):
        with rewriting(CONFIG) as draft:
            draft.write_bytes(text.encode())


def entries(config: dict[str, Any], setting: str) -> list[str]:
    given = config.get(setting, [])
    return [given] if isinstance(given, str) else list(given)


def entered(file: Path, columns: Sequence[str]) -> list[Row]:
    """The rows of a table that the page wrote, and that a spreadsheet may have saved since."""
    if not file.exists():
        return []
    header, *rows = [row for row in read_sheets(file)[0].rows if any(row)] or [[]]
    if missing := [name for name in columns if name not in header]:
        raise InputError(file, f"it has no column {missing[0]}", "Put that column back.")
    return [dict(zip(header, row, strict=True)) for row in rows]


def write_rows(file: Path, rows: list[Row]) -> None:
    with file.open("w", encoding="utf-8-sig", newline="") as stream:
        writer = csv.DictWriter(stream, list({name: 0 for row in rows for name in row}))
        writer.writeheader()
        writer.writerows(rows)


def enter(setting: str, file: Path, rows: list[Row], *, is_first: bool) -> None:
    """Write the table and name it in the setting, or take both away if it has no rows."""
    if not (rows or file.exists()):
        return
    with editing() as config:
        others = [entry for entry in entries(config, setting) if Path(entry) != file]
        own = [file.name] * bool(rows)
        wanted = own + others if is_first else others + own
        if wanted != entries(config, setting):
            config[setting] = wanted
        if not rows:
            file.unlink()
        elif rows != entered(file, ()):
            with rewriting(file) as draft:
                write_rows(draft, rows)
