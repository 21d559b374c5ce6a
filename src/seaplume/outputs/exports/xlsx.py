"""A table as a workbook, with a second sheet that says what its columns mean."""

import math
from datetime import date, datetime
from pathlib import Path
from typing import Any

import xlsxwriter

from seaplume.errors import InputError
from seaplume.outputs.exports.extract import Extract, extracted
from seaplume.outputs.exports.fields import meaning, source_line
from seaplume.outputs.exports.rows import chosen_rows
from seaplume.outputs.exports.selection import Selection
from seaplume.outputs.folder import OutputFolder
from seaplume.progress import counted

SHEET_ROWS = 1_048_575
ROWS_AT_ONCE = 10_000


def write(inventory: OutputFolder, target: Path, selection: Selection) -> str:
    with extracted(inventory, selection, target.parent) as extract:
        name, table, query = chosen_rows(extract)
        (count,) = extract.row(f"SELECT count(*) FROM ({query})")
        if count > SHEET_ROWS:
            cause = f"{name} has {count:,} rows, and a sheet holds {SHEET_ROWS:,}"
            raise InputError(inventory.path, cause, "Use --format csv, or select less.")
        options = {"constant_memory": True, "tmpdir": str(target.parent), "use_zip64": True}
        with xlsxwriter.Workbook(target, options) as book:
            _add_rows(book, extract, name, query, count)
            _add_guide(book, extract, table, extract.db.sql(query).columns)
        return extract.told(f"{name} ({counted(count, 'row')})")


def _add_rows(book: Any, extract: Extract, name: str, query: str, count: int) -> None:
    sheet, rows = book.add_worksheet(name[:31]), extract.db.sql(query)
    formats = {
        date: book.add_format({"num_format": "yyyy-mm-dd"}),
        datetime: book.add_format({"num_format": "yyyy-mm-dd hh:mm:ss"}),
    }
    for at, (column, kind) in enumerate(zip(rows.columns, rows.types, strict=True)):
        wide = str(kind) in ("TIMESTAMP", "VARCHAR")
        sheet.set_column(at, at, max(len(column) + 4, 20 if wide else 13))
    sheet.write_row(0, 0, rows.columns, book.add_format({"bold": True}))
    sheet.freeze_panes(1, 0)
    sheet.autofilter(0, 0, count, len(rows.columns) - 1)
    line, result = 0, extract.db.execute(query)
    while batch := result.fetchmany(ROWS_AT_ONCE):
        for row in batch:
            line += 1
            for at, value in enumerate(row):
                if isinstance(value, bool):
                    sheet.write_boolean(line, at, value)
                elif isinstance(value, int | float) and math.isfinite(value):
                    sheet.write_number(line, at, value)
                elif isinstance(value, date):
                    sheet.write_datetime(line, at, value, formats[type(value)])
                elif value is not None:
                    sheet.write_string(line, at, str(value))


def _add_guide(book: Any, extract: Extract, table: str, columns: list[str]) -> None:
    sheet, bold = book.add_worksheet("About"), book.add_format({"bold": True})
    for at, width in enumerate((28, 12, 110)):
        sheet.set_column(at, at, width)
    sheet.write_row(0, 0, ("Column", "Unit", "Meaning"), bold)
    for line, column in enumerate(columns, start=1):
        description, unit = meaning(table, column)
        sheet.write_row(line, 0, (column, unit, description))
    about = [("Source", source_line(extract.inventory.manifest)), ("Selection", extract.scope())]
    about += [("Note", note) for note in extract.notes]
    for line, (label, text) in enumerate(about, start=len(columns) + 2):
        sheet.write_string(line, 0, label, bold)
        sheet.write_string(line, 2, text)
