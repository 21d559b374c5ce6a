"""Forms: one report as labels with their values, perhaps with a small grid of fuel figures."""

import re
from collections import Counter
from itertools import pairwise
from typing import NamedTuple

from seaplume.readers.noon.cells import is_blank
from seaplume.readers.noon.layouts.layout import fields_of, find_labels, is_value
from seaplume.readers.noon.layouts.sheets import Sheet
from seaplume.readers.noon.meanings import DATE_FIELDS, may_date_a_report
from seaplume.readers.noon.model import Header, Place, Row, Table
from seaplume.readers.noon.moments import may_hold_date, moment
from seaplume.readers.noon.vocabulary import words
from seaplume.readers.tables.stray_cells import column_letter

_GRID_TAGS = {"grade", "main", "auxiliary", "boiler", "consumption", "stock", "received", "total"}
_UNIT_TAGS = {"tonnes", "kg", "volume", "rate", "hourly", "utc", "local", "knots", "miles"}
_TEXT_FIELDS = {"ship", "event", "port", "from_port", "to_port", "remarks", "utc_offset", "grade"}
_MAX_FORM_ROWS = 20_000


class Entry(NamedTuple):
    path: tuple[str, ...]
    value: str
    place: Place


def split_reports(entries: list[Entry]) -> list[list[Entry]]:
    """Entries cut into reports where the label of the date comes round again."""
    dated = [
        at
        for at, entry in enumerate(entries)
        if moment(entry.value) and fields_of(entry.path) & {*DATE_FIELDS}
    ]
    dated = dated or [  # under a label that is not known
        at for at, e in enumerate(entries) if moment(e.value) and may_date_a_report(e.path)
    ]
    dated = [at for at in dated if entries[at].path[-1] == entries[dated[0]].path[-1]]
    if not dated:
        return []
    opening = {entry.path[-1] for entry in entries[: dated[0]]}
    cuts = [0]
    for at in dated[1:]:
        taken: set[str] = set()
        while (label := entries[at - 1].path[-1]) in opening - taken:
            taken.add(label)
            at -= 1
        cuts.append(at)
    return [entries[start:end] for start, end in pairwise(sorted({*cuts, len(entries)}))]


def table_of(reports: list[tuple[Place, list[Entry], dict[str, str]]]) -> Table:
    """A row for each report and a column for each label that any of them has."""
    columns: dict[str, tuple[int, Header]] = {}
    filled = []
    for _, entries, _ in reports:
        seen: Counter[str] = Counter()
        cells = {}
        for entry in entries:
            name = " > ".join(entry.path)
            seen[name] += 1
            name += f" ({seen[name]})" if seen[name] > 1 else ""
            at, _ = columns.setdefault(name, (len(columns), Header(name, entry.path, entry.place)))
            cells[at] = entry.value, entry.place._replace(column=entry.place.column or name)
        filled.append(cells)
    rows = [
        Row(
            place,
            [cells[at][0] if at in cells else "" for at in range(len(columns))],
            labels,
            {at: spot for at, (_, spot) in cells.items()},
        )
        for (place, _, labels), cells in zip(reports, filled, strict=True)
    ]
    return Table([header for _, header in columns.values()], rows)


def form_reports(sheet: Sheet) -> list[tuple[Place, list[Entry], dict[str, str]]]:
    if len(sheet.rows) > _MAX_FORM_ROWS or not may_hold_date(map(" ".join, sheet.rows)):
        return []
    reports = split_reports(_entries(sheet))
    labels = find_labels(sheet.rows[:8]) if reports else {}
    return [(entries[0].place._replace(column=None), entries, labels) for entries in reports]


def _is_figure(cell: str) -> bool:
    return is_value(cell) or is_blank(cell) or moment(cell) is not None or cell.lower() == "nil"


def _entries(sheet: Sheet) -> list[Entry]:
    entries: list[Entry] = []
    section: tuple[str, ...] = ()
    above: dict[int, str] = {}
    for number, row, below in zip(sheet.numbers, sheet.rows, [*sheet.rows[1:], []], strict=False):
        filled = [(at, cell) for at, cell in enumerate(row) if cell and cell != ":"]
        tagged = [cell for _, cell in filled if words(cell).tags]
        if not filled:
            section, above = (), {}
        elif len(filled) == 1 and not _is_figure(filled[0][1]) and ": " not in filled[0][1]:
            said = words(filled[0][1])
            if not above or said.tags & {"consumption", "stock", "received", "lube", "water"}:
                titled = said.unknown > 1 or said.tags & {"report", "position", "noon"}
                section, above = (() if titled else (filled[0][1],)), {}
        elif len(tagged) >= max(2, len(filled) - 1) and _heads_a_grid(filled, below):
            above = dict(filled)
        else:
            entries += _row_entries(filled, section, above, Place(sheet.name, number))
    return entries


def _heads_a_grid(filled: list[tuple[int, str]], below: list[str]) -> bool:
    if any(_is_figure(cell) and not words(cell).tags for _, cell in filled):
        return False
    of_fuel = sum(bool(words(cell).tags & _GRID_TAGS) for _, cell in filled)
    under = [below[at] for at, _ in filled] if below else []
    labels_under = any(
        fields_of((cell,)) - {"event", "date", "time"} for cell in under if not _is_figure(cell)
    )
    return of_fuel >= 2 or (any(_is_figure(cell) for cell in under if cell) and not labels_under)


def _row_entries(
    filled: list[tuple[int, str]], section: tuple[str, ...], above: dict[int, str], place: Place
) -> list[Entry]:
    entries: list[Entry] = []
    label, corner, used = "", "", False
    for at, cell in filled:
        here = place._replace(column=column_letter(at))
        tags = words(cell).tags
        wanted = fields_of((label,)) if label and not used else set()
        is_unit = bool(tags) and tags <= _UNIT_TAGS and not words(cell).unknown
        if used and (is_unit or cell in ("N", "S", "E", "W")) and not is_value(cell):
            entries[-1] = _extended(entries[-1], cell, is_unit)
        elif (
            at in above
            and (_is_figure(cell) or fields_of((above[at],)) & _TEXT_FIELDS)
            and (label or (fields_of((above[at],)) - {"grade"} and not tags & _GRID_TAGS))
        ):
            path = (*section, corner, above[at], label)
            entries.append(Entry(tuple(filter(None, path)), cell, here))
        elif label and used and _is_figure(cell):
            if fields_of((label,)) & {"lat", "lon", "position", "draught", *DATE_FIELDS}:
                entries[-1] = _extended(entries[-1], cell, False)
        elif label and not used and is_unit and "utc_offset" not in wanted:
            label += f" ({cell})"
        elif label and not used and (_is_figure(cell) or _is_text_for(wanted, cell)):
            entries.append(Entry((*section, label), cell, here))
            used = True
        elif match := re.fullmatch(r"([^:\d]+):\s*(.+)", cell):
            entries.append(Entry((*section, match[1].strip()), match[2], here))
            label, used = "", False
        else:
            label, corner, used = cell.rstrip(": "), above.get(at, ""), False
    return entries


def _is_text_for(wanted: set[str], cell: str) -> bool:
    if wanted & {"position", "lat", "lon", "imo", "hours", "steaming_hours", "draught", "wind"}:
        return any(map(str.isdigit, cell)) or ("event" in wanted and not cell.endswith(":"))
    is_label = cell.endswith(":") or fields_of((cell,)) & {"imo", "date", "ship"}
    return bool(wanted & _TEXT_FIELDS) and not is_label


def _extended(entry: Entry, cell: str, is_unit: bool) -> Entry:
    if is_unit:
        return entry._replace(path=(*entry.path[:-1], f"{entry.path[-1]} ({cell})"))
    value = entry.value.removesuffix(" 00:00:00")
    return entry._replace(value=f"{value} {cell.removeprefix('1899-12-31 ')}")
