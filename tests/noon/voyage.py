"""A synthetic voyage whose totals are known by construction, and ways to write it down."""

import csv
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta

import pytest
import xlsxwriter

from seaplume.outputs.noon.facts import inspect_noon
from seaplume.readers.noon import NoonOptions, assemble, read_noon

IMO = 2047181
START = datetime(2024, 3, 9, 6)
# Due north along 30°30' W from 10° S, so that a mile is a minute of latitude.
LEGS = [(0, "Departure"), (6, "Noon"), *[(24, "Noon")] * 4, (7.5, "Noon"), (16.5, "Noon")]
LEGS += [*[(24, "Noon")] * 3, (4.5, "Arrival")]


@dataclass
class Day:
    time: datetime
    event: str
    hours: float
    speed: float
    miles: float
    run: float
    lat: float
    main: float
    aux: float
    boiler: float
    hfo: float
    mgo: float
    lon: float = -30.5


def voyage():
    days, now, run, hfo, mgo = [], START, 0.0, 900.0, 120.0
    for at, (hours, event) in enumerate(LEGS):
        speed = (12.0, 12.4, 11.8)[at % 3] if hours else 0
        miles = round(speed * hours, 1)
        main = round((1.0, 1.08, 0.96)[at % 3] * hours, 2)
        aux, boiler = round(0.1 * hours, 2), round(0.04 * hours, 2)
        now, run = now + timedelta(hours=hours), round(run + miles, 1)
        hfo, mgo = round(hfo - main, 2), round(mgo - aux - boiler, 2)
        lat = round(-10 + run / 60, 4)
        days.append(Day(now, event, hours, speed, miles, run, lat, main, aux, boiler, hfo, mgo))
    return days


DAYS = voyage()
MAIN, AUX, BOILER, MILES = (
    sum(getattr(day, name) for day in DAYS) for name in ("main", "aux", "boiler", "miles")
)
FUEL = MAIN + AUX + BOILER


def degrees(value, sides):
    """Whole degrees, minutes and hemisphere."""
    return int(abs(value)), round(abs(value) % 1 * 60, 1), sides[value < 0]


def lat_lon(day, form="{:02d}-{:04.1f}{}"):
    return form.format(*degrees(day.lat, "NS")), form.format(*degrees(day.lon, "EW"))


def table(columns, days=DAYS):
    return [list(columns), *([cell(day) for cell in columns.values()] for day in days)]


PLAIN = {
    "IMO": lambda d: IMO,
    "Date UTC": lambda d: f"{d.time:%Y-%m-%d %H:%M}",
    "Event": lambda d: d.event,
    "Lat": lambda d: d.lat,
    "Lon": lambda d: d.lon,
    "Hours": lambda d: d.hours,
    "Distance": lambda d: d.miles,
    "Speed": lambda d: d.speed,
    "ME HFO": lambda d: d.main,
    "AE MGO": lambda d: d.aux,
    "Boiler MGO": lambda d: d.boiler,
    "HFO ROB": lambda d: d.hfo,
    "MGO ROB": lambda d: d.mgo,
}
STOCK = ("HFO ROB", "MGO ROB")
BURNT = ("ME HFO", "AE MGO", "Boiler MGO")


def plain(*without):
    return {name: cell for name, cell in PLAIN.items() if name not in without}


def edited(rows, row, column, value):
    """`row` counts from 1, as in a flag."""
    rows[row - 1][rows[0].index(column)] = value
    return rows


def write_csv(path, rows, delimiter=",", encoding="utf-8", ending="\r\n"):
    with path.open("w", newline="", encoding=encoding) as file:
        csv.writer(file, delimiter=delimiter, lineterminator=ending).writerows(rows)
    return path


def write_book(path, sheets, hidden=()):
    with xlsxwriter.Workbook(path) as book:
        dated = book.add_format({"num_format": "dd/mm/yyyy hh:mm"})
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            if name in hidden:
                sheet.hide()
            for r, row in enumerate(rows):
                for c, cell in enumerate(row):
                    is_time = isinstance(cell, date | time | timedelta)
                    sheet.write(r, c, cell, dated if is_time else None)
    return path


def read(*paths, **options):
    return assemble([read_noon(path, NoonOptions(**options)) for path in paths])


def causes(result):
    return result.flags["cause"].to_list()


def verdict(result):
    (only,) = result.verdicts.values()
    return only.name


def assert_voyage(
    path, flags=(), consumers=(MAIN, AUX, BOILER, 0), positions=True, asks=False, **options
):
    facts, rows = inspect_noon(path, "noon", NoonOptions(**options))
    seen = {name: facts[name] for name in ("mapping", "flags", "verdict_reason")}
    assert (facts["verdict"] == "needs_answer") == asks, seen
    assert {flag["cause"] for flag in facts["flags"]} == set(flags), seen
    assert rows["end_utc"].to_list() == [day.time for day in DAYS], seen
    assert list(facts["fuel_t_by_consumer"].values()) == pytest.approx(consumers, abs=0.06), seen
    assert facts["distance_nm"] == pytest.approx(MILES), seen
    assert rows["hours"].fill_null(0).to_list() == [day.hours for day in DAYS], seen
    assert rows["sound"].all(), seen
    if positions:
        assert rows["lat"].to_list() == pytest.approx([day.lat for day in DAYS], abs=0.02), seen
        assert rows["lon"].to_list() == pytest.approx([-30.5] * len(DAYS)), seen
    return facts, rows
