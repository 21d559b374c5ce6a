"""Cells that hold several figures, each of which is given a column of its own."""

import re
from collections import defaultdict

from seaplume.readers.noon.cells import is_blank, number, slots_total, sulphur_bands
from seaplume.readers.noon.layouts.layout import fields_of
from seaplume.readers.noon.layouts.messages import items
from seaplume.readers.noon.meanings import FUEL_FIELDS, meanings
from seaplume.readers.noon.model import Header, Mapping, Table
from seaplume.readers.noon.moments import moment
from seaplume.readers.noon.vocabulary import GRADE_OF_TANK, family, words


def unpack_cells(table: Table, mapping: Mapping) -> None:
    """Give each figure in cells such as "46.9/0/3.1" or "HFO 46.9, MGO 3.1" its own column."""
    _unpack_bands(table, mapping)
    for at, header in enumerate(list(table.headers)):
        if not words(" ".join(header.path)).tags:
            continue
        fuelled = bool(fields_of(header.path) & {*FUEL_FIELDS})
        if not fuelled and "/" not in header.name:
            continue
        columns: dict[tuple[str, ...], dict[int, str]] = defaultdict(dict)
        listed = _listed(header.path)
        for index, row in enumerate(table.rows):
            cell = row.cells[at]
            # "288 nm / 24 h" is one figure only under a header that lists nothing.
            is_one = number(cell) is not None and not (listed and " / " in cell)
            if is_blank(cell) or is_one or moment(cell):
                continue
            parts = [part.strip() for part in re.sub(r"(?i)n/a", "", cell).split("/")]
            if len(parts) in listed:
                found = list(zip(listed[len(parts)], parts, strict=True))
            elif fuelled and words(cell).tank:
                found = [((*header.path, *path), value) for path, value in items("", cell)]
            else:
                continue
            for path, value in found:
                columns[path][index] = value
        if columns and all(meanings(path) or not fuelled for path in columns):
            _add_columns(table, at, {path: c for path, c in columns.items() if meanings(path)})


def _unpack_bands(table: Table, mapping: Mapping) -> None:
    """Slots such as "/ 23.1/ / 23.1", under a legend such as "over0.5/max0.5/max0.1/total"."""
    texts = [
        (h.name, cell)
        for r in table.rows[:1]
        for h, cell in zip(table.headers, r.cells, strict=False)
    ]
    legends = [
        (name, bands) for name, cell in texts for t in (cell, name) if (bands := sulphur_bands(t))
    ]
    given = mapping.of_columns(table.headers)
    for at, header in enumerate(list(table.headers) if legends else ()):
        path = tuple(re.sub(r"\([^()]*/[^()]*\)", "", level) for level in header.path)
        tank = words(" ".join(path)).tank
        if at in given or family(GRADE_OF_TANK.get(tank or "")) != "residual":
            continue
        own = sorted(
            legends, key=lambda each: (each[0] != header.name, words(each[0]).tank != tank)
        )
        columns: dict[tuple[str, ...], dict[int, str]] = defaultdict(dict)
        for index, row in enumerate(table.rows):
            slots = [slot.strip() for slot in row.cells[at].split("/")]
            bands = next((b for _, b in own if len(slots) - len(b) in (0, 1)), [])
            for band, slot in zip(bands if slots_total(row.cells[at]) else (), slots, strict=False):
                if number(slot):
                    columns[(*path[:-1], f"{path[-1]} {band}")][index] = slot
        if all(map(meanings, columns)):
            _add_columns(table, at, columns, may_be_alike=True)


def _listed(path: tuple[str, ...]) -> dict[int, list[tuple[str, ...]]]:
    """The header once for each name in its list, by the length of the list."""
    found: dict[int, list[tuple[str, ...]]] = {}
    for level, text in enumerate(path):
        text = re.sub(r"(?i)\b([madg])/([eg])\b", r"\1\2", text)
        bracketed = re.search(r"\(([^()]*/[^()]*)\)", text)
        spaced = re.fullmatch(r"(.+/.+)", text)
        for match in filter(
            None, (spaced, re.search(r"([\w.]+(?:\s*/\s*[\w.]+)+)", text), bracketed)
        ):
            names = [name.strip() for name in match[1].split("/")]
            if all(words(name).tags - {"to"} for name in names):
                texts = [text.replace(match[1], name) for name in names]
                paths = [(*path[:level], t, *path[level + 1 :]) for t in texts]
                found[len(names)] = max(paths, found.get(len(names), []), key=_understood)
    return found


def _understood(paths: list[tuple[str, ...]]) -> int:
    return sum(bool(meanings(path)) for path in paths)


def _add_columns(
    table: Table,
    at: int,
    columns: dict[tuple[str, ...], dict[int, str]],
    may_be_alike: bool = False,
) -> None:
    readings = {(meanings(path)[0], meanings(path)[0].rank) for path in columns}
    if not columns or (len(readings) < min(2, len(columns)) and not may_be_alike):
        return
    unpacked = {index for cells in columns.values() for index in cells}
    for path, cells in columns.items():
        for index, row in enumerate(table.rows):
            row.spots[len(table.headers)] = table.locate(row, at)
            row.cells = [*row.cells, cells.get(index, "")]
        table.headers = [*table.headers, Header(" > ".join(path), path, table.headers[at].place)]
    for index in unpacked:
        table.rows[index].cells[at] = ""
