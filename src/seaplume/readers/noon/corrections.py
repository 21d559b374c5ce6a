"""Corrections files: single cells put right without touching the original."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from pathlib import Path

from seaplume.errors import InputError
from seaplume.readers.noon.cells import number
from seaplume.readers.noon.layouts.sheets import read_sheets
from seaplume.readers.noon.model import Correction, Flag, NoonOptions, Place, Row, Table
from seaplume.readers.noon.moments import clock, moment

_COLUMNS = Correction._fields


def apply_corrections(path: Path, tables: list[Table], options: NoonOptions) -> None:
    for source, line, fix in corrections_of(path, options):
        _apply(source, line, fix, tables)
    for fix in options.trial_corrections:
        _apply(path, "", fix, tables)


def corrections_of(path: Path, options: NoonOptions) -> list[tuple[Path, str, Correction]]:
    """Each with the file and the line that it stands in."""
    every = _all(options.corrections)
    return [(source, line, fix) for source, line, fix in every if _names(source, fix, path)]


def require_corrected_files(paths: Sequence[Path], sources: Sequence[Path]) -> None:
    """A correction for a file that was renamed would otherwise lapse without a word."""
    for source, line, fix in _all(sources):
        if not any(_names(source, fix, path) for path in paths):
            cause = f"{fix.file} is not among the noon reports and bunker notes"
            remedy = "Mend the file's name, or delete this correction."
            raise InputError(source, cause, remedy, line)


def _all(sources: Sequence[Path]) -> Iterator[tuple[Path, str, Correction]]:
    for source in map(Path, sources):
        stamp = source.stat().st_mtime_ns if source.exists() else 0
        yield from ((source, *each) for each in _load(source, stamp))


def _names(source: Path, fix: Correction, path: Path) -> bool:
    named = Path(fix.file.replace("\\", "/"))
    if named.name not in (path.name, path.resolve().name):
        return False
    wholes = {path.absolute().as_posix(), path.resolve().as_posix()}
    exact = {(source.parent / named).resolve().as_posix(), named.as_posix()}
    return any(whole in exact or whole.endswith(f"/{named.as_posix()}") for whole in wholes)


@lru_cache(maxsize=8)
def _load(source: Path, stamp: int) -> list[tuple[str, Correction]]:
    sheet = read_sheets(source)[0]
    rows = [(at, row) for at, row in zip(sheet.numbers, sheet.rows, strict=True) if any(row)]
    header = [cell.lower() for cell in rows[0][1]] if rows else []
    if missing := [name for name in _COLUMNS if name not in header]:
        remedy = f"Begin the file with the line {','.join(_COLUMNS)}."
        raise InputError(source, f"it has no column {', '.join(missing)}", remedy)
    fixes = []
    for line, cells in rows[1:]:
        file, name, row, column, was, now, reason = (cells[header.index(c)] for c in _COLUMNS)
        if not (file and column and row.isdecimal()):
            remedy = "Give the file, row and column as the flag names them."
            raise InputError(source, "the cell is not named in full", remedy, f"line {line}")
        fixes.append((f"line {line}", Correction(file, name, int(row), column, was, now, reason)))
    return fixes


def _cells(fix: Correction, tables: list[Table]) -> list[tuple[Row, int, Place]]:
    by_name, by_letter = [], []
    for table in tables:
        for row in table.rows:
            for at, header in enumerate(
                table.headers if row.spots or row.place.row == fix.row else ()
            ):
                place = table.locate(row, at)
                if place.row != fix.row or fix.sheet not in ("", place.sheet):
                    continue
                if fix.column.lower() in ((place.column or "").lower(), header.name.lower()):
                    by_name.append((row, at, place))
                elif fix.column.upper() == header.letter:
                    by_letter.append((row, at, place))
    return by_name or by_letter


def _same(cell: str, was: str) -> bool:
    """A workbook holds 25.1 where it shows 25.10, and a time as a date."""
    if cell in (was, f"{was} 00:00:00", f"{was}:00"):
        return True
    if number(cell) is not None:
        return number(cell) == number(was)
    if cell.startswith("1899-"):
        return clock(cell) == clock(was)
    return moment(cell) is not None and moment(cell) == moment(was)


def _apply(source: Path, line: str, fix: Correction, tables: list[Table]) -> None:
    cells = _cells(fix, tables)
    where = f"{fix.file}, {Place(fix.sheet, fix.row, fix.column)}"
    remedy = "Check the cell, then update or delete this correction."
    if len(cells) != 1:
        cause = f"{where} is {'more than one' if cells else 'not a'} cell of a report"
        raise InputError(source, cause, remedy, line)
    row, at, place = cells[0]
    if not _same(row.cells[at], fix.was):
        cause = f"{where} holds '{row.cells[at]}', no longer '{fix.was}'"
        raise InputError(source, cause, remedy, line)
    message = f"Corrected by {source.name}: {fix.reason.rstrip('.') or 'no reason given'}."
    row.flags.append(Flag(place, "corrected_by_user", message, row.cells[at], fix.now))
    row.cells[at] = fix.now
