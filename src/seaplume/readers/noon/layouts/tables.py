"""A file's sheets as tables of reports: the layout of each, and which belong together."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import count

from seaplume.readers.noon.cells import number
from seaplume.readers.noon.layouts.completion import (
    complete_dates,
    complete_headers,
    name_ships_by_sheet,
)
from seaplume.readers.noon.layouts.forms import form_reports, table_of
from seaplume.readers.noon.layouts.layout import (
    dated_rows,
    fields_of,
    find_labels,
    headless_table,
    is_logged,
    transposed_tables,
    upright_tables,
)
from seaplume.readers.noon.layouts.messages import message_reports
from seaplume.readers.noon.layouts.sheets import Sheet
from seaplume.readers.noon.meanings import DATE_FIELDS, meanings
from seaplume.readers.noon.model import Flag, Header, Mapping, Place, Table
from seaplume.readers.noon.moments import any_moment, moment
from seaplume.readers.noon.vocabulary import VOCABULARY

_SIDE_SHEET = re.compile(VOCABULARY["side_sheets"], re.IGNORECASE)
_GUIDE = re.compile(r"(?i)instruct|guide|help|read ?me")
_TRACK = {"distance", "lat", "position", "speed"}
_ROWS_TO_TELL = 50
_BURN = {"fuel", "stock", "bare_fuel"}


def find_tables(sheets: list[Sheet], mapping: Mapping, flags: list[Flag]) -> list[Table]:
    if mapping.sheets:
        sheets = [sheet for sheet in sheets if sheet.name in mapping.sheets]
    if not mapping.header:
        return [headless_table(sheet) for sheet in sheets if sheet.rows]
    named = frozenset(name.lower() for name in mapping.columns)
    aside = [s for s in sheets if s.hidden or _SIDE_SHEET.search(s.name or "")]
    main = [sheet for sheet in sheets if all(sheet is not other for other in aside)]
    tables = _tables(sheets if mapping.sheets else main, named, flags)
    if not tables:
        return _tables(aside, named, flags)
    for sheet in aside if not mapping.sheets else ():
        examples = 2 if _GUIDE.search(sheet.name or "") else 0
        if sum(map(dated_rows, upright_tables(sheet))) > examples:
            flags.append(_not_read(sheet.name, "is hidden" if sheet.hidden else "seems a summary"))
    labels: dict[str, str] = {}
    if not any(row.labels.keys() & {"ship", "imo"} for table in tables for row in table.rows[:1]):
        with_rows = {row.place.sheet for table in tables for row in table.rows}
        for sheet in (sheet for sheet in main if sheet.name not in with_rows):
            labels = find_labels([r for r in sheet.rows[:60] if sum(map(bool, r)) < 9]) | labels
    for row in (row for table in tables for row in table.rows if labels):
        row.labels = labels | row.labels
    name_ships_by_sheet(tables, flags)
    return tables


def _not_read(sheet: str | None, why: str) -> Flag:
    message = f"The sheet {why} and was not read; `sheets` in a mapping file chooses the sheets."
    return Flag(Place(sheet), "sheet_not_read", message)


def _fields(table: Table) -> set[str]:
    return {found[0].field for header in table.headers if (found := meanings(header.path))}


def has_fuel(table: Table) -> bool:
    return bool(_fields(table) & _BURN)


def _burns(table: Table) -> set[tuple[str, str | None, str | None]]:
    best = [found[0] for header in table.headers if (found := meanings(header.path))]
    return {(m.field, m.engine, m.grade) for m in best if m.field in _BURN}


def _worth(table: Table) -> int:
    """Columns that are understood and filled."""
    return sum(
        bool(meanings(header.path)) and any(row.cells[at] for row in table.rows[:_ROWS_TO_TELL])
        for at, header in enumerate(table.headers)
    )


def _tables(sheets: list[Sheet], named: frozenset[str], flags: list[Flag]) -> list[Table]:
    dated: list[Table] = []
    undated: list[Table] = []
    forms = []
    for sheet in sheets:
        found = upright_tables(sheet, named)
        for table in found:
            complete_dates(table, sheet, flags)
            complete_headers(table, sheet)
        if named and any({h.name.lower() for h in t.headers} >= named for t in found):
            dated += found
            continue
        rows = sum(map(dated_rows, found))
        is_named = rows > 1 and any(_fields(t) & {*DATE_FIELDS} and _worth(t) > 2 for t in found)
        if not is_named and not _are_logs(found):
            turned = transposed_tables(sheet, named)
            for table in turned:
                complete_dates(table, sheet, flags)
            if sum(map(dated_rows, turned)) > max(rows, 1) and (
                max(map(_worth, turned)) > 2 or _are_logs(turned)
            ):
                dated += turned
                continue
            options = [message_reports(sheet.name, sheet.lines or [])]
            if sheet.lines is None or sum(width > 1 for width in sheet.widths) * 2 > sum(
                map(any, sheet.rows)
            ):
                options.append(form_reports(sheet))
            best = max(options, key=lambda reports: _worth(table_of(reports)))
            is_understood = _worth(table_of(best)) > max(
                [2, *(_worth(t) for t in found if dated_rows(t))]
            )
            is_headless = 2 * sum(map(is_logged, sheet.rows)) > sum(map(any, sheet.rows)) > 1
            if not is_headless and (is_understood or (not rows and _are_logs([table_of(best)]))):
                forms += best
                continue
        if not found and len(sheets) > 1 and _seems_a_log(sheet):
            flags.append(_not_read(sheet.name, "has dated figures under no known header,"))
        for table in found:
            (dated if dated_rows(table) else undated).append(table)
    return _joined(_stacked(dated), undated, flags) + ([table_of(forms)] if forms else [])


def _are_logs(tables: list[Table]) -> bool:
    return sum(is_logged(row.cells) for table in tables for row in table.rows[:_ROWS_TO_TELL]) > 2


def _seems_a_log(sheet: Sheet) -> bool:
    rows = [row for row in sheet.rows[:60] if any(map(moment, row))]
    return sum(any(number(cell) for cell in row) for row in rows) > 4


def _stacked(tables: list[Table]) -> list[Table]:
    """Tables with the same header as one, so that their values are judged together."""
    stacks: dict[tuple[Header, ...], Table] = {}
    for table in tables:
        stack = stacks.setdefault(tuple(table.headers), table)
        if stack is not table:
            stack.rows += table.rows
    return list(stacks.values())


def _joined(dated: list[Table], undated: list[Table], flags: list[Flag]) -> list[Table]:
    """The deck's sheet with the engine room's and the weather's beside it."""
    mains = [table for table in dated if _fields(table) & _TRACK]
    mains = sorted(mains, key=lambda table: -len(_fields(table) & _TRACK)) or dated[:1]
    kept = list(dated)
    for side in [*dated, *undated]:
        fields = _fields(side)
        is_dated = any(side is table for table in dated)
        fuelled = bool(fields & _BURN)
        if not side.rows or (is_dated and fields & {"distance", "lat", "position", "mass"}):
            continue
        if not (is_dated or fuelled or fields & {"wind", "rpm", "power", "draught"}):
            continue
        hosts = [t for t in mains if t.rows[0].place.sheet != side.rows[0].place.sheet]
        hosts = [t for t in hosts if any(t is table for table in kept)]
        hosts = [t for t in hosts if not (is_dated and _burns(side) & _burns(t))]
        if any(_join(host, side, flags) for host in hosts):
            kept = [table for table in kept if table is not side]
        elif fuelled and not is_dated and dated:
            flags.append(_not_read(side.rows[0].place.sheet, "has fuel figures but no dates"))
    return kept


def _keys(table: Table, by: str) -> list[object] | None:
    if by == "order":
        return [(row.place.row or 0) - table.last_header_row for row in table.rows]
    wanted = {*DATE_FIELDS} if by == "date" else {"line"}
    for at, header in enumerate(table.headers):
        named = fields_of(header.path)
        cells = [row.cells[at] for row in table.rows]
        is_date = by == "date" and not named and any(map(moment, cells[:_ROWS_TO_TELL]))
        cells = cells if named & wanted or (is_date and not _fields(table) & wanted) else []
        keys = [(m[:3] if (m := any_moment(c)) else None) if by == "date" else c for c in cells]
        if any(keys):
            turns: dict[object, Iterator[int]] = defaultdict(count)
            return [(key, next(turns[key])) if key else None for key in keys]
    return None


def _join(main: Table, side: Table, flags: list[Flag]) -> bool:
    for by in ("date", "line", "order"):
        ours, theirs = _keys(main, by), _keys(side, by)
        if ours and theirs:
            break
    partners = {key: row for key, row in zip(theirs or [], side.rows, strict=True) if key}
    pairs = [(row, partners.get(key)) for key, row in zip(ours or [], main.rows, strict=True)]
    matched = sum(other is not None for _, other in pairs)
    if matched < 0.8 * (dated_rows(side) if by == "date" else dated_rows(main)) or not matched:
        return False
    sheet, width = side.rows[0].place.sheet, len(main.headers)
    if by == "order" and _fields(side) & _BURN:
        message = "The sheet has no dates or line numbers, and was joined to the reports by row."
        flags.append(Flag(Place(sheet), "joined_by_row_order", message))
    for row, other in pairs:
        row.cells = row.cells + (other.cells if other else [""] * len(side.headers))
        if other:
            row.spots |= {width + at: side.locate(other, at) for at in range(len(side.headers))}
    joined = {id(other) for _, other in pairs}
    for key, row in zip(theirs or [], side.rows, strict=True):
        if by == "date" and key and id(row) not in joined:
            message = "No report on the main sheet has this date, so the row was not read."
            flags.append(Flag(row.place, "unjoined_row", message))
    taken = {header.name for header in main.headers}
    main.headers = main.headers + [
        replace(header, name=f"{sheet}: {header.name}") if header.name in taken else header
        for header in side.headers
    ]
    return True
