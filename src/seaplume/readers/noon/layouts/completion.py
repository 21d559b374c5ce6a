"""What a table leaves to its surroundings: the year, the grade or consumer, and the ship."""

import re
from collections import defaultdict
from dataclasses import replace
from itertools import combinations

from seaplume.readers.noon.layouts.layout import dated_rows, fields_of, labels_in_title
from seaplume.readers.noon.layouts.sheets import Sheet
from seaplume.readers.noon.meanings import DATE_FIELDS, ENGINES
from seaplume.readers.noon.model import Flag, Header, Place, Row, Table
from seaplume.readers.noon.moments import Moment, any_moment, moment
from seaplume.readers.noon.vocabulary import words

_TITLE_ROWS = 12
_DAY_AND_MONTH = re.compile(
    r"(\d\d?[-/. ]*(?:[A-Za-z]{3,9}|(?<=[/.])\d\d?)|[A-Za-z]{3,9}[- ]\d\d?)\.?( .*)?"
)
_UNNAMED_SHEET = re.compile(r"(?i)^\W*(sheet|tabelle|feuil|hoja|лист)?[\W\d]*$|copy|\brev|\(\d\)")


def complete_dates(table: Table, sheet: Sheet, flags: list[Flag]) -> None:
    """Add a column of whole dates where they lie in three columns, or partly in the title."""
    names = [header.path[-1].lower() if header.path else "" for header in table.headers]
    if {"year", "month", "day"} <= {*names}:
        year, month, day = map(names.index, ("year", "month", "day"))
        parts = [[row.cells[at] for at in (year, month, day)] for row in table.rows]
        header = Header("Year-month-day", ("Date",), table.headers[day].place)
        _add_dates(table, day, header, ["-".join(each) if all(each) else "" for each in parts])
        return
    dated = [at for at, h in enumerate(table.headers) if words(h.name).tags & {"date", "day"}]
    dated = [at for at in dated if fields_of(table.headers[at].path) & {*DATE_FIELDS}]
    if (
        not dated
        or dated_rows(table) * 2 > len(table.rows)
        or any(any_moment(row.cells[at]) for row in table.rows for at in dated)
    ):
        return
    title = " | ".join(filter(None, (c for row in sheet.rows[:_TITLE_ROWS] for c in row)))
    for text in (sheet.name or "", title):
        for at in dated:
            dates = _with_year([row.cells[at] for row in table.rows], text)
            if sum(map(bool, dates)) * 2 > len(dates) and len({*dates} - {""}) > 1:
                old = table.headers[at]
                _add_dates(table, at, Header(f"{old.name}, with year", old.path, old.place), dates)
                message = "The dates have no year, which was taken from the title or sheet name."
                flags.append(
                    Flag(old.place, "year_from_title", message, None, max(dates, key=bool))
                )
                return


def _with_year(cells: list[str], title: str) -> list[str]:
    months = {
        found[:2]
        for text in re.findall(r"[A-Za-z]{3,9}[-_ ']+20\d\d\b", title)
        if (found := moment(f"1 {text.replace('_', ' ')}"))
    }
    years = set(re.findall(r"(?<![\d.,])20[0-3]\d(?![\d.,])", title))
    if len(months) == 1 and any(map(str.isdecimal, cells)):
        year, month = months.pop()
        days = [int(cell) for cell in cells if cell.isdecimal()]
        is_one_month = days == sorted(days) and 1 <= days[0] <= days[-1] <= 31
        return [f"{year}-{month}-{c}" if c.isdecimal() and is_one_month else "" for c in cells]
    if len(years) != 1:
        return [""] * len(cells)
    year, dates, before = int(years.pop()), [], None
    for cell in cells:
        parts = _DAY_AND_MONTH.fullmatch(cell)
        mark = next((mark for mark in "/." if parts and mark in parts[1]), " ")
        found = moment(f"{parts[1]}{mark}{year}") if parts else None
        if found and before:
            year += _crosses_new_year(before, found)
        before = found or before
        dates.append(f"{parts[1]}{mark}{year}{parts[2] or ''}" if parts and found else "")
    return dates


def _crosses_new_year(before: Moment, after: Moment) -> bool:
    ends = [(before.date(order), after.date(order)) for order in ("dmy", "mdy")]
    return any(a and b and (a.month, b.month) == (12, 1) and a.day > 12 for a, b in ends)


def _add_dates(table: Table, source: int, header: Header, dates: list[str]) -> None:
    for row, date in zip(table.rows, dates, strict=True):
        row.spots[len(table.headers)] = table.locate(row, source)
        row.cells = [*row.cells, date]
    table.headers = [*table.headers, header]


def complete_headers(table: Table, sheet: Sheet) -> None:
    """A sheet named for a grade or a consumer is a parent to the fuel columns that lack one."""
    name = (sheet.name or "").rpartition("/")[2]
    said = words(name)
    kinds = said.tags & {"grade", *ENGINES}
    if len(kinds) != 1 or said.unknown or said.tags - {*kinds, "fuel", "engine", "consumption"}:
        return
    tags = [words(" ".join(header.path)).tags for header in table.headers]
    if any(found & (kinds if said.tank else {*ENGINES}) for found in tags):
        return
    of_fuel = {"consumption", *ENGINES, "stock", "received"} if said.tank else {"consumption"}
    table.headers = [
        replace(header, path=(name, *header.path)) if found & of_fuel else header
        for header, found in zip(table.headers, tags, strict=True)
    ]


def name_ships_by_sheet(tables: list[Table], flags: list[Flag]) -> None:
    """Sheets that name no ship, and tell different stories of the same days, are a ship each."""
    rows_of: dict[str, list[Row]] = defaultdict(list)
    days_of: dict[str, dict[object, list[str]]] = defaultdict(dict)
    for table in tables:
        fields = [fields_of(header.path) for header in table.headers]
        dated = [at for at, found in enumerate(fields) if found & {*DATE_FIELDS}]
        runs = [at for at, found in enumerate(fields) if "distance" in found]
        if any(found & {"ship", "imo", "mmsi"} for found in fields):
            return
        for row in table.rows:
            if row.labels.keys() & {"ship", "imo", "mmsi"}:
                return
            rows_of[row.place.sheet or ""].append(row)
            if runs and (
                day := next(filter(None, (any_moment(row.cells[k]) for k in dated)), None)
            ):
                days_of[row.place.sheet or ""][day[:3]] = [row.cells[runs[0]]]
    named = [name for name in days_of if not _UNNAMED_SHEET.search(name) and words(name).unknown]
    differ = any(
        sum(days_of[one][day] != days_of[other][day] for day in shared) > max(2, len(shared) / 2)
        for one, other in combinations(named[:50], 2)
        if (shared := days_of[one].keys() & days_of[other].keys())
    )
    for name, rows in rows_of.items():
        labels = labels_in_title(name)
        if differ and not labels:
            labels = {"ship": name.rpartition("/")[2]}
            message = "Other sheets cover the same days, so the sheet's name was taken as the ship."
            flags.append(Flag(Place(name), "ship_from_sheet_name", message))
        for row in rows if labels else ():
            row.labels = labels | row.labels
