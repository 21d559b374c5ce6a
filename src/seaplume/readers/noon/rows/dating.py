"""When each row of a table was reported: the order of day and month, the clock and the zone."""

import re
from datetime import datetime, timedelta
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from seaplume.readers.noon.cells import duration_h
from seaplume.readers.noon.meanings import DATE_FIELDS, TIME_FIELDS
from seaplume.readers.noon.model import Flag, Row, hours_between
from seaplume.readers.noon.moments import Clock, any_moment, clock, moment, zone_h, zone_in_remarks
from seaplume.readers.noon.positions import Point
from seaplume.readers.noon.rows.columns import Columns
from seaplume.readers.noon.vocabulary import words
from seaplume.readers.times import DateOrder

_ORDERS: tuple[DateOrder, ...] = ("dmy", "mdy")
_ZONE_CARRIES_H = 48
_TELLING_LONGITUDES = (25, 165)  # nearer to 0 or 180 a zone may have either sign


class Timing(NamedTuple):
    end: datetime
    basis: str
    span_h: float | None = None  # from a start time in the same row
    zone_h: float = 0


def date_order(
    path: Path, columns: Columns, given: DateOrder | None, flags: list[Flag]
) -> DateOrder | None:
    """The order that the dates prove, else the one given, else the one that their run shows."""
    table = columns.table
    dated = [
        (row, at) for row in table.rows if (at := columns.first(row, *DATE_FIELDS)) is not None
    ]
    found = [(m, row, at) for row, at in dated if (m := moment(row.cells[at]))]
    open_ones = [(m, row, at) for m, row, at in found if m.either and m.day != m.month]
    if not open_ones:
        return given or "dmy"
    possible = {o: sum(m.date(o) is not None for m, _, _ in open_ones) for o in _ORDERS}
    if possible["dmy"] != possible["mdy"]:
        return max(_ORDERS, key=possible.__getitem__)
    if given:
        return given
    if all(m.either == "." for m, _, _ in open_ones):
        return "dmy"
    others = [moment(cell) for row in table.rows[:200] for cell in row.cells]
    proven = {
        o for m in others if m and m.either for o in _ORDERS if m.date(o) and max(m[1:3]) > 12
    }
    digits = re.sub(r"\D", "", path.stem)
    first, row, at = open_ones[0]
    proven |= {o for o in _ORDERS if (day := first.date(o)) and f"{day:%Y%m%d}" in digits}
    if len(proven) == 1:
        return proven.pop()
    days = {o: _travel_days([m.date(o) for m, _, _ in found]) for o in _ORDERS}
    place, written = table.locate(row, at), row.cells[at]
    if max(days.values()) > 3 * min(days.values()):
        order = min(_ORDERS, key=days.__getitem__)
        message = f"No day is above 12; the dates follow each other only in the order {order}."
        flags.append(Flag(place, "date_order_inferred", message, written))
        return order
    return None


def _travel_days(dates: list[datetime | None]) -> int:
    return sum(abs((after - before).days) for before, after in pairwise(filter(None, dates)))


class Calendar:
    """Gives the time of each row in turn, carrying the date and zone down where cells are blank."""

    def __init__(self, columns: Columns, order: DateOrder, offset_h: float | None) -> None:
        self._columns, self._order, self._offset_h = columns, order, offset_h
        self._zone: tuple[datetime, float] | None = None
        self._day: datetime | None = None
        self._last: tuple[datetime, float] | None = None  # the row above, and its hours ahead
        self._swapped = self._has_swapped_cells()
        # Exports write a date as midnight, so only another time shows that there is a clock.
        self._timed = {
            at
            for at in columns.of(*DATE_FIELDS, "start_date")
            for row in columns.table.rows
            if (m := any_moment(row.cells[at])) and m.clock
            if m.clock != Clock(0) or self._means_midnight(at, row.cells[at])
        }
        self._zone_sign = 1

    def _means_midnight(self, at: int, cell: str) -> bool:
        """In UTC it is a time like any other, if the header asks for one or a person typed it."""
        columns = self._columns
        if columns.chosen[at].field != "date_utc" or columns.of(*TIME_FIELDS):
            return False
        is_typed = bool(re.search(r"[ T]00:?00$", cell))
        return is_typed or (":" in cell and "time" in words(columns.table.headers[at].name).tags)

    def _has_swapped_cells(self) -> bool:
        """A spreadsheet in the other date order turns 03/04 to a date and leaves 13/04 as text."""
        at = next(iter(self._columns.of(*DATE_FIELDS)), None)
        rows = self._columns.table.rows if at is not None else []
        dates = [m for row in rows if (m := any_moment(row.cells[at or 0]))]
        cells = [m for m in dates if not m.either]
        if not cells or len(cells) == len(dates) or any(m.day > 12 for m in cells):
            return False
        swapped = [
            m.date(self._order) if m.either else m._replace(either="/").date("mdy") for m in dates
        ]
        return 3 * _travel_days(swapped) < _travel_days([m.date(self._order) for m in dates])

    def _date(self, row: Row, name: str) -> tuple[datetime | None, Clock | None]:
        at = self._columns.first(row, name)
        if at is None or (found := any_moment(row.cells[at])) is None:
            return None, None
        day = found.date(self._order)
        if self._swapped and not found.either and found.month != found.day <= 12:
            day = found._replace(either="/").date("mdy")
            message = "The spreadsheet has swapped day and month."
            place = self._columns.table.locate(row, at)
            row.flags.append(Flag(place, "day_month_swapped", message, row.cells[at], f"{day:%F}"))
        return day, found.clock if at in self._timed else None

    def timing(self, row: Row, lon: float | None, continues: bool) -> Timing | None:
        """`continues` says that the row has a time or event, so a blank date is the one above."""
        columns = self._columns
        dates = [self._date(row, name) for name in DATE_FIELDS]
        clocks = [clock(columns.text(row, name)) for name in TIME_FIELDS]
        (day, within), (utc_day, utc_within), (local_day, local_within) = dates
        plain, utc, local = clocks
        if not (day or utc_day or local_day):
            if not continues or columns.first(row, *DATE_FIELDS) is not None:
                return None
            day = self._day
        self._day = local_day or day or utc_day
        if self._day is None:
            return None
        if utc_day and (time := utc or utc_within or (not (local_day or day) and plain)):
            end = _at(utc_day, time.hours - (time.offset_h or 0))
            return Timing(end, "utc", self._span_h(row, end))
        time = local or local_within or plain or within
        if utc and not (time and time.offset_h is not None):
            is_local = local_day or (time and time.hours != utc.hours)
            ahead = (time.hours - utc.hours) if time else round((lon or 0) / 15)
            ahead -= 24 * round((ahead - (lon / 15 if lon is not None else 1)) / 24)
            shift = 24 * ((utc.hours + ahead) // 24) if is_local else 0
            end = _at(self._day, utc.hours - shift)
            end = self._across_date_line(row, end, ahead, lon) if is_local else end
            return Timing(end, "utc", self._span_h(row, end))
        if not time:
            return Timing(self._day, "date")
        end = _at(self._day, time.hours)
        span_h = self._span_h(row, end)
        offset = time.offset_h if time.offset_h is not None else self._zone_h(row, end, lon)
        if offset is None:
            return Timing(end, "assumed_utc", span_h)
        return Timing(_at(end, -offset), "zone" if offset or time.local else "utc", span_h, offset)

    def _across_date_line(
        self, row: Row, end: datetime, ahead_h: float, lon: float | None
    ) -> datetime:
        """A ship changes its date some days before or after it crosses, which the hours show."""
        columns = self._columns
        hours = duration_h(columns.text(row, "hours") or columns.text(row, "steaming_hours"), ",.")
        if self._last and hours:
            before, was_ahead_h = self._last
            if abs(lon or 0) > 160 or abs(ahead_h - was_ahead_h) > 12:
                for days in (0, 1, -1):
                    if abs(abs(hours_between(before, end + timedelta(days))) - hours) < 1.1:
                        end, ahead_h = end + timedelta(days), ahead_h - 24 * days
                        break
        self._last = end, ahead_h
        return end

    def _zone_h(self, row: Row, local: datetime, lon: float | None) -> float | None:
        if self._offset_h is not None:
            return self._offset_h
        if (offset := self._written_zone_h(row)) is not None:
            self._zone = local, offset * self._zone_sign
        elif self._zone and (
            self._columns.of("utc_offset")
            or abs(hours_between(self._zone[0], local)) <= _ZONE_CARRIES_H
            or (lon is not None and abs(lon / 15 - self._zone[1]) < 1.5)
        ):
            self._zone = local, self._zone[1]
        else:
            return None
        return self._zone[1]

    def reverse_zones_against(self, points: list[Point | None]) -> bool:
        """A zone description is the hours to add to reach UTC, so its sign is the opposite."""
        rows = self._columns.table.rows if self._offset_h is None else []
        zones = (
            (self._written_zone_h(row), p[1]) for row, p in zip(rows, points, strict=False) if p
        )
        low, high = _TELLING_LONGITUDES
        opposed = [zone * lon < 0 for zone, lon in zones if zone and low < abs(lon) < high]
        self._zone_sign = -1 if sum(opposed) > 0.8 * len(opposed) > 0 else 1
        return self._zone_sign < 0

    def _written_zone_h(self, row: Row) -> float | None:
        remarked = (zone_in_remarks(row.cells[at]) for at in self._columns.of("remarks"))
        zones = (zone_h(self._columns.text(row, "utc_offset")), *remarked)
        return next((zone for zone in zones if zone is not None), None)

    def _span_h(self, row: Row, end: datetime) -> float | None:
        day, within = self._date(row, "start_date")
        time = clock(self._columns.text(row, "start_time")) or within
        span_h = hours_between(_at(day, time.hours), end) if day and time else -1
        return span_h if span_h >= 0 else None


def _at(day: datetime, hours: float) -> datetime:
    return day + timedelta(seconds=round(hours * 3600))
