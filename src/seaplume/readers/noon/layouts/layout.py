"""Finding the tables in a sheet, upright or transposed, and flattening their headers."""

import re
from collections import Counter
from dataclasses import replace
from functools import lru_cache

from seaplume.readers.noon.cells import has_check_digit, is_blank, ship_name
from seaplume.readers.noon.layouts.sheets import Sheet
from seaplume.readers.noon.meanings import (
    DATE_FIELDS,
    ENGINES,
    FUEL_FIELDS,
    may_date_a_report,
    meanings,
)
from seaplume.readers.noon.model import Header, Place, Row, Table
from seaplume.readers.noon.moments import any_moment, moment, zone_h
from seaplume.readers.noon.vocabulary import words
from seaplume.readers.tables.stray_cells import column_letter

_MAX_HEADER_ROWS, _ROWS_TO_TELL = 5, 6
_MAX_TRANSPOSED_ROWS = 1000
_VALUE = re.compile(r"[-+(]?[.,]?\d[^A-Za-z]*(?:[A-Za-z./ ]{0,5}|[NS][^A-Za-z]*[EW]|T\d.*)")
_DATED_TITLE = re.compile(r"(?i)[a-z]{4}:|\b(?![a-z]+day\b)[a-z]{5,}\W+(?:\w+\W+)*?[a-z]{5}|voy")
_LABEL_FIELDS = ("ship", "imo", "mmsi", "utc_offset", "from_port", "to_port")
_TITLE_WORDS = r"noon|daily|voyage|voy|report|abstract|log|imo|performance|for"


@lru_cache(maxsize=1 << 16)
def is_value(cell: str) -> bool:
    return bool(_VALUE.fullmatch(cell))


def fields_of(path: tuple[str, ...]) -> set[str]:
    return {meaning.field for meaning in meanings(path)}


def _is_wordy(row: list[str]) -> bool:
    filled = [cell for cell in row if cell][:30]
    values = sum(map(is_value, filled))
    if values * 3 >= max(len(filled), 1):
        return False
    # The labels of a transposed table share their column with its title, which may hold a date.
    return not any(moment(cell) and not _DATED_TITLE.search(cell) for cell in filled)


def upright_tables(sheet: Sheet, named: frozenset[str] = frozenset()) -> list[Table]:
    """Each run of header rows with the rows below it. `named` are headers that a mapping gives."""
    bands: list[tuple[int, int, list[Header]]] = []
    wordy = [_is_wordy(row) for row in sheet.rows]
    at = 0
    while at < len(wordy):
        end = at
        while end < len(wordy) and wordy[end]:
            end += 1
        if end > at and (band := _band(sheet, at, end, named, first=not bands)):
            bands.append(band)
        at = end + 1
    tables, labels, above = [], dict[str, str](), 0
    for index, (top, bottom, headers) in enumerate(bands):
        stop = bands[index + 1][0] if index + 1 < len(bands) else len(sheet.rows)
        found = find_labels(sheet.rows[max(above, top - 40) : top])
        labels = found if found.keys() & {"ship", "imo"} else labels | found
        rows = [
            Row(Place(sheet.name, sheet.numbers[at]), sheet.rows[at], labels)
            for at in range(bottom, stop)
            if any(sheet.rows[at])
        ]
        if sheet.widths:
            _mark_ragged(rows, sheet, max(sheet.widths[top:bottom]))
        tables.append(Table(headers, rows, sheet.numbers[bottom - 1]))
        above = max((at for at in range(bottom, stop) if _is_full(sheet.rows[at])), default=bottom)
    return tables


def is_logged(row: list[str]) -> bool:
    """Whether it has a date and some figures."""
    return _is_full(row) and any(map(moment, row)) and not any(c.endswith(":") for c in row)


def _is_full(row: list[str]) -> bool:
    return sum(map(is_value, [cell for cell in row if cell][:30])) > 2


def _mark_ragged(rows: list[Row], sheet: Sheet, header_width: int) -> None:
    width_of = dict(zip(sheet.numbers, sheet.widths, strict=True))
    widths = [width_of[row.place.row or 0] for row in rows]
    usual = Counter(widths).most_common(1)[0][0] if widths else 0
    trimmed = sum(width < header_width for width in widths) > max(2, len(widths) / 5)
    for row, width in zip(rows, widths, strict=True):
        if any(row.cells[header_width:]) or (width < min(usual, header_width) and not trimmed):
            row.fault = f"The row has {width} fields and the header {header_width}"


def _band(
    sheet: Sheet, start: int, end: int, named: frozenset[str], first: bool
) -> tuple[int, int, list[Header]] | None:
    """The header among a run of wordy rows, which also holds titles, labels and notes."""

    def telling(at: int) -> int:
        return sum(bool(words(c).tags) or c.lower() in named for c in sheet.rows[at] if c)

    def filled(at: int) -> int:
        return sum(map(bool, sheet.rows[at]))

    def indent(at: int) -> int:
        return next(column for column, cell in enumerate(sheet.rows[at]) if cell)

    # Under words that are not known, the header is what stands over the dated figures.
    logged = [row for row in sheet.rows[end : end + _ROWS_TO_TELL] if is_logged(row)]
    width = max((sum(map(bool, row)) for row in logged), default=0)
    core = max(range(max(start, end - 14), end), key=lambda at: (telling(at), -at))
    widest = max(range(max(start, end - _MAX_HEADER_ROWS), end), key=filled)
    is_over_log = first and len(logged) > 1 and 2 * filled(widest) >= width
    if is_over_log and (
        telling(core) < 2 or core < widest - _MAX_HEADER_ROWS or not _is_tier(sheet.rows[core])
    ):
        core = widest
    elif telling(core) < 2 or (_is_labelled(sheet.rows[core]) and not logged):
        return None
    levels = [core]
    # A level beyond a blank row or a note belongs only if the lower one leaves the date unnamed.
    for at in range(core + 1, end):
        near = at - levels[-1]
        if near < 4 and _is_tier(sheet.rows[at]) and (near == 1 or indent(at) > indent(core)):
            levels.append(at)
    for at in reversed(range(max(start, core - 3 * _MAX_HEADER_ROWS), core)):
        near = levels[0] - at
        if (
            near < 4
            and _is_tier(sheet.rows[at])
            and (near == 1 or indent(levels[0]) > indent(at) + 1)
        ):
            levels.insert(0, at)
    levels = levels[-_MAX_HEADER_ROWS:]
    top, bottom = levels[0], levels[-1] + 1
    headers = _flatten(sheet, levels)
    fields = [found for header in headers if (found := fields_of(header.path))]
    if sum(header.name.lower() in named for header in headers) >= 2:
        return top, bottom, headers
    dated = any(found & {*DATE_FIELDS} for found in fields)
    fuelled = any(found & {*FUEL_FIELDS} for found in fields)
    enough = len(fields) >= 2 and (dated or fuelled) if first else len(fields) >= 3 and dated
    consumers = sum(words(header.name).tags in [{e} for e in ENGINES] for header in headers)
    if enough or (first and dated and consumers > 1):
        return top, bottom, headers
    if is_over_log or (first and (len(fields) >= 3 or any("wind" in found for found in fields))):
        return top, bottom, headers
    return None


def _is_labelled(row: list[str]) -> bool:
    return sum(cell.endswith(":") for cell in row) * 3 >= sum(map(bool, row))


def _is_tier(row: list[str]) -> bool:
    """Whether a row beside the header is one of its levels, not a title, label or note."""
    filled = [(at, cell) for at, cell in enumerate(row) if cell]
    tags = [words(cell).tags for _, cell in filled]
    if len(filled) < 2:
        if not any(tags):
            return False
        said = words(filled[0][1])
        titled = said.tags & {"report", "ship", "noon", "voyage", "imo"} or said.unknown > 1
        return filled[0][0] > 0 and bool(said.tags) and not titled
    about_ship = len(filled) <= 8 and tags[0] and tags[0] <= {"ship", "name"} and not tags[1]
    tagged = sum(map(bool, tags))
    is_spread = len(filled) > 2 or filled[0][0] > 1
    return not _is_labelled(row) and not about_ship and (is_spread or tagged > 0)


def _flatten(sheet: Sheet, levels: list[int]) -> list[Header]:
    """A parent is written once, and reaches as far as it is merged, or else to the next parent."""
    tiers, bottom = [sheet.rows[at] for at in levels], levels[-1] + 1
    parents = [""] * len(tiers)
    headers: list[Header] = []
    seen: Counter[str] = Counter()
    ends: dict[int, int | None] = {}
    for at, cells in enumerate(zip(*tiers, strict=True)):
        filled = [level for level, cell in enumerate(cells) if cell]
        for level, end in ends.items():
            if end is not None and at > end:
                parents[level] = ""
        ends |= {k: sheet.merged_ends.get((sheet.numbers[levels[k]], at)) for k in filled}
        if filled:
            parents[filled[0] :] = cells[filled[0] :]
        else:
            parents = [text if ends.get(k) else "" for k, text in enumerate(parents)]
        path = tuple(dict.fromkeys(filter(None, parents))) if filled else ()
        before = headers[-1].path if headers else ()
        if not path and before and fields_of(before) & {"lat", "lon", "date", "date_utc"}:
            path = _continued(before, [row[at] for row in sheet.rows[bottom : bottom + 9]])
        letter = column_letter(at)
        name = " > ".join(path) or letter
        seen[name] += 1
        name += f" ({seen[name]})" if seen[name] > 1 else ""
        row = sheet.numbers[levels[filled[-1]]] if filled else None
        headers.append(Header(name, path, Place(sheet.name, row, name), letter))
    return headers


def _continued(before: tuple[str, ...], cells: list[str]) -> tuple[str, ...]:
    """One header merged over degrees, minutes and hemisphere, or over date and time."""
    filled = [cell for cell in cells if cell]
    if not filled:
        return ()
    if fields_of(before) & {"lat", "lon"}:
        parent = tuple(level for level in before if level != "min")
        return (*parent, "hemisphere" if filled[0].isalpha() else "min")
    return (*before, "time") if ":" in filled[0] else ()


def transposed_tables(sheet: Sheet, named: frozenset[str] = frozenset()) -> list[Table]:
    """One column per report. A report's row is then its column's number."""
    if not sheet.rows or len(sheet.rows) > _MAX_TRANSPOSED_ROWS:
        return []
    turned = [list(column) for column in zip(*sheet.rows, strict=True)]
    tables = upright_tables(Sheet(sheet.name, turned, list(range(1, len(turned) + 1))), named)
    labels = find_labels([row for row in sheet.rows[:20] if not _is_full(row)])
    for table in tables:
        table.headers = [
            replace(header, place=Place(sheet.name, number, header.name), letter="")
            for header, number in zip(table.headers, sheet.numbers, strict=True)
        ]
        for row in table.rows:
            letter = column_letter((row.place.row or 1) - 1)
            row.spots = {at: Place(sheet.name, n, letter) for at, n in enumerate(sheet.numbers)}
            row.labels = labels
    return tables


def headless_table(sheet: Sheet) -> Table:
    letters = [column_letter(at) for at in range(len(sheet.rows[0]) if sheet.rows else 0)]
    rows = [
        Row(Place(sheet.name, number), cells)
        for number, cells in zip(sheet.numbers, sheet.rows, strict=True)
        if any(cells)
    ]
    if sheet.widths and rows:
        _mark_ragged(rows, sheet, Counter(filter(None, sheet.widths)).most_common(1)[0][0])
    return Table([Header(letter, (), letter=letter) for letter in letters], rows)


def dated_rows(table: Table) -> int:
    """Rows with a date under a header for one, or else under any that allows it."""
    columns = [at for at, h in enumerate(table.headers) if fields_of(h.path) & {*DATE_FIELDS}]
    others = [at for at, header in enumerate(table.headers) if may_date_a_report(header.path)]
    named = sum(any(any_moment(row.cells[at]) for at in columns) for row in table.rows)
    return named or sum(any(moment(row.cells[at]) for at in others) for row in table.rows)


def find_labels(rows: list[list[str]]) -> dict[str, str]:
    """The ship and zone, from titles and label cells."""
    labels: dict[str, str] = {}
    titles: dict[str, str] = {}
    for row in rows:
        filled = [cell for cell in row if cell and cell != ":"]
        for cell, following in zip(filled, [*filled[1:], ""], strict=False):
            label, _, value = cell.partition(":")
            value = value.strip() or following
            name = next((f for f in _LABEL_FIELDS if f in fields_of((label,))), None)
            is_label = value.endswith(":") or (name == "ship" and fields_of((value,)))
            if name and not is_blank(value) and not is_label:
                if name != "utc_offset" or zone_h(value) is not None:
                    labels.setdefault(name, value)
            else:
                titles = labels_in_title(cell) | titles
    return titles | labels


def labels_in_title(text: str) -> dict[str, str]:
    labels = {}
    imo = re.search(r"(?i)\bIMO\W*(?:no|number)?\W*(\d{7})(?!\d)", text)
    if imo := imo or re.search(r"\((\d{7})\)", text):
        labels = {"imo": imo[1]} if "imo" in text.lower() or has_check_digit(int(imo[1])) else {}
    name = re.search(
        rf"(?i)(?:\bM[./]?V\b|\bM/T\b|^MT\b)[.:]?\s+(.+?)\s*(?:\s-\s|[/,(]|\b(?:{_TITLE_WORDS})\b|$)",
        text,
    )
    if name and (found := ship_name(name[1])):
        labels["ship"] = found
    if re.search(r"(?i)\btimes?\b.{0,12}\b(?:UTC|GMT)\b(?!\s*[-+])", text):
        labels["utc_offset"] = "0"
    return labels
