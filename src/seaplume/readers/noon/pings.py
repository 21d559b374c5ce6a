"""Telling AIS pings from reports, since both have ships, times and positions."""

import re
from collections.abc import Mapping
from pathlib import Path

from seaplume.errors import InputError
from seaplume.readers.ais import read_ais
from seaplume.readers.ais.feed import has_positions, recognise
from seaplume.readers.cells import HEADER_SEARCH_LINES, name_key
from seaplume.readers.mapping import Mappings
from seaplume.readers.noon.layouts.sheets import Sheet
from seaplume.readers.noon.meanings import DATE_FIELDS
from seaplume.readers.noon.model import NoonFile
from seaplume.readers.noon.moments import any_moment
from seaplume.readers.noon.rows.columns import Columns

# A log of noon positions fits this feed too, so its header alone proves nothing.
_ANY_TABLE = "generic"
_MAX_REPORTS_A_DAY = 2
_SENTENCE = re.compile(r"![A-Z]{2}VD[MO],")


def holds_pings(columns: Columns) -> bool:
    """Whether the table has the header of an AIS feed, and no fuel."""
    if columns.of("fuel", "stock", "received"):
        return False
    layout = recognise(Mappings(), [header.name for header in columns.table.headers])
    if layout is None or not has_positions(layout):
        return False
    if layout.name == _ANY_TABLE and columns.of("hours", "steaming_hours", "distance"):
        return False
    ships = [at for name, at in layout.positions.items() if name in ("mmsi", "imo", "ship_id")]
    return _is_feed(layout.name, layout.mapping) or _is_frequent(columns, ships)


def is_other_ais(sheets: list[Sheet], read: NoonFile) -> bool:
    """Whether the file is AIS that is no plain table, such as NMEA or lines of JSON."""
    is_logged = read.deliveries or any(
        report.figures or report.stated_h or report.values.get("distance")
        for report in read.reports
    )
    # The payload of an NMEA sentence can pass for labels and figures.
    lines = (line for sheet in sheets for line in (sheet.lines or [])[:HEADER_SEARCH_LINES])
    if is_logged and not any(map(_SENTENCE.search, lines)):
        return False
    return is_ais_feed(Path(read.file))


def is_ais_feed(path: Path) -> bool:
    try:
        batch = next(read_ais(path), None)
    except InputError:
        return False
    return batch is not None and _is_feed(batch.feed, batch.mapping)


def _is_feed(feed: str, column_of: Mapping[str, str]) -> bool:
    says_sog = name_key(column_of.get("speed_kn", "")) == "sog"
    has_motion = says_sog or bool(column_of.keys() & {"course_deg", "heading_deg", "status"})
    return feed != _ANY_TABLE or ("mmsi" in column_of and has_motion)


def _is_frequent(columns: Columns, ship_columns: list[int]) -> bool:
    ship_days = [
        (moment[:3], *(row.cells[at] for at in ship_columns))
        for row in columns.table.rows
        if (dated := columns.first(row, *DATE_FIELDS)) is not None
        and (moment := any_moment(row.cells[dated]))
    ]
    return len(ship_days) > _MAX_REPORTS_A_DAY * len(set(ship_days))
