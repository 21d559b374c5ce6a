"""One run of AIS cells as pings and rejects."""

from dataclasses import replace
from functools import reduce
from operator import or_
from typing import NamedTuple

import polars as pl

from seaplume.constants import FIRST_STAND_IN
from seaplume.readers.ais.feed import Feed, has_positions
from seaplume.readers.ais.statics import DESCRIBING, Statics
from seaplume.readers.ais.table import METRES, Table, column, within
from seaplume.readers.cells import DETAIL_CHARACTERS, REJECTS_SCHEMA, Cells, name_key
from seaplume.readers.values import Parsed, nowhere, parse_decimal, parse_degrees, parse_name

# Message types of ITU-R M.1371.
POSITION_MESSAGES, STATIC_MESSAGES = (1, 2, 3, 18, 19, 27), (5, 24)
OTHER_STATION_MESSAGES = (4, 9, 21)
_LAST_MESSAGE_TYPE = 28

_UNITS = {"speed_kn": "kn|kts?|knots", "heading_deg": "°|deg", "draught_m": METRES}
# Net buoys send their battery's charge or voltage in the name.
_BUOY_NAME = r"(?i)BUOY|BOUY|\bNETS?\b|NET ?MARK|FISH ?NET|\d ?%|\d[.,]\d ?V$|\dV\d$"
_NOT_HEARD = ("bad_mmsi", "not_a_ship", "unused_message", "bad_time")

# Reason, fields at fault and test.
_Fault = tuple[str, tuple[str, ...], pl.Expr]


class Run(NamedTuple):
    pings: pl.DataFrame
    rejects: pl.DataFrame
    statics_only_rows: int
    # Every row as the cells order them, with "not available" codes still in, and which are pings.
    as_given: pl.DataFrame
    is_ping: pl.Series
    wrapped: pl.DataFrame | None


def parse_rows(
    cells: Cells, table: Table, collector: Statics, times: pl.DataFrame, flags: list[str]
) -> Run:
    """`times` has time_utc and perhaps until_utc. What deserves a remark is added to `flags`."""
    mmsi, raw = table.identities.number(cells.frame)
    cells = replace(cells, frame=raw)
    numbers = {
        "lon": parse_degrees(raw["lon"], "EW"),
        "lat": parse_degrees(raw["lat"], "NS"),
        **{name: parse_decimal(column(raw, name), unit) for name, unit in _UNITS.items()},
    }
    rows = pl.DataFrame(
        {
            "row": raw["row"],
            "mmsi": mmsi,
            "time_utc": times["time_utc"],
            **{name: table.scaled(name, parsed.values) for name, parsed in numbers.items()},
            "status": table.codes(cells, column(raw, "status"), flags),
        }
    )
    rows, is_wrapped = _within_180(rows, table.feed)
    message = table.codes(cells, column(raw, "message_type"), [])
    statics_only = _statics_only(cells, rows, numbers, message)
    if "message_type" in raw:  # the long-range message has its own "not available"
        unknown = ((message == 27) & (rows["speed_kn"] == 63)).fill_null(False)
        rows = rows.with_columns(rows["speed_kn"].set(unknown, None))
    faults = _sender_faults(rows, raw, table, message) + _ping_faults(raw, numbers, statics_only)
    masks = rows.select(**{str(at): mask.fill_null(False) for at, (*_, mask) in enumerate(faults)})
    faulty = reduce(or_, masks)
    # A buoy's name is kept, since its positions may come in other rows.
    not_heard = (
        mask
        for mask, (reason, fields, _) in zip(masks, faults, strict=True)
        if reason in _NOT_HEARD and fields != ("name",)
    )
    heard = ~reduce(or_, not_heard)

    described = times.with_columns(rows["row"], rows["mmsi"])
    if statics_only.any():
        described = described.with_columns(rows["draught_m"].set(~statics_only, None))
    collector.add(cells, described, heard, flags)
    rejects = cells.rejects
    if faulty.any():
        rejects = pl.concat([rejects, _rejects(cells, rows, faults, masks, faulty)]).sort("row")
    is_ping = ~(faulty | statics_only)
    pings = rows if is_ping.all() else rows.filter(is_ping)
    if not pings["row"].is_sorted():
        pings = pings.sort("row")
    others = int((statics_only & ~faulty).sum())
    wrapped = None
    if (is_wrapped := is_wrapped & is_ping).any():
        wrapped = rows.select("mmsi", "time_utc").filter(is_wrapped)
        flags.append("Longitudes over 180 were read as running from 0 to 360.")
    rejects = _name_headers(cells, rejects)
    return Run(_without_sentinels(pings), rejects, others, rows, is_ping, wrapped)


def _within_180(rows: pl.DataFrame, feed: Feed) -> tuple[pl.DataFrame, pl.Series]:
    """Pacific data often runs to 360. An AIS message itself cannot, and 181 is "not available"."""
    lon = rows["lon"]
    is_wrapped = ((lon > 180) & (lon <= 360) & (lon != 181) & (feed.name != "nmea")).fill_null(
        False
    )
    if is_wrapped.any():
        rows = rows.with_columns((lon - 360).round(9).zip_with(is_wrapped, lon))
    return rows, is_wrapped


def _statics_only(
    cells: Cells, rows: pl.DataFrame, numbers: dict[str, Parsed], message: pl.Series
) -> pl.Series:
    """The rows that describe a ship and were never meant to place it."""
    if not has_positions(cells.layout):
        return ~nowhere(rows.height)
    if not rows["speed_kn"].has_nulls():
        return nowhere(rows.height)
    found = message.is_in(list(map(float, STATIC_MESSAGES))).fill_null(False)
    untyped = message.is_null() & rows["lon"].is_null() & rows["lat"].is_null()
    if untyped.any() and (given := [name for name in DESCRIBING if name in cells.layout.positions]):
        blank = ~(numbers["lon"].unreadable | numbers["lat"].unreadable)
        filled = pl.col(given).cast(pl.String).str.strip_chars() != ""
        found |= (
            untyped & blank & cells.frame.select(pl.any_horizontal(filled).fill_null(False))[:, 0]
        )
    return found & rows["speed_kn"].is_null()


def _sender_faults(
    rows: pl.DataFrame, raw: pl.DataFrame, table: Table, message: pl.Series
) -> list[_Fault]:
    mmsi = pl.col("mmsi")
    other_station = (
        mmsi.is_between(2_010_000, 7_759_999)  # 00MIDxxxx: a base station
        | mmsi.is_between(111_201_000, 111_775_999)  # 111MIDxxx: a rescue aircraft
        | mmsi.is_between(990_000_000, FIRST_STAND_IN - 1)  # an aid to navigation
        | mmsi.is_between(970_000_000, 970_999_999)  # distress beacons
        | mmsi.is_between(972_000_000, 972_999_999)
        | mmsi.is_between(974_000_000, 974_999_999)
    )
    faults: list[_Fault] = [
        ("bad_mmsi", table.identities.fields, mmsi.is_null()),
        *_station_faults(raw, table.feed),
        ("not_a_ship", table.identities.fields, other_station),
        *_buoy_faults(rows, raw),
    ]
    if "message_type" in raw:
        kind = pl.lit(message).cast(pl.Int64, strict=False)
        unused = kind.is_between(1, _LAST_MESSAGE_TYPE) & ~kind.is_in(
            POSITION_MESSAGES + STATIC_MESSAGES
        )
        faults.append(("not_a_ship", ("message_type",), kind.is_in(OTHER_STATION_MESSAGES)))
        faults.append(("unused_message", ("message_type",), unused))
    return faults


def _ping_faults(
    raw: pl.DataFrame, numbers: dict[str, Parsed], statics_only: pl.Series
) -> list[_Fault]:
    lon, lat = pl.col("lon"), pl.col("lat")
    position = ("lon", "lat")
    faults: list[_Fault] = [
        ("bad_time", ("time_utc",), pl.col("time_utc").is_null()),
        ("bad_position", position, pl.lit(numbers["lon"].unreadable | numbers["lat"].unreadable)),
        ("no_position", position, lon.is_null() | lat.is_null() | (lon == 181) | (lat == 91)),
        ("no_position", position, (lon == 0) & (lat == 0)),
        ("bad_position", position, (lon.abs() > 180) | (lat.abs() > 90)),
        *(("unreadable_number", (n,), pl.lit(numbers[n].unreadable)) for n in _UNITS if n in raw),
    ]
    if not statics_only.any():
        return faults
    return [(reason, fields, mask & ~statics_only) for reason, fields, mask in faults]


def _station_faults(raw: pl.DataFrame, feed: Feed) -> list[_Fault]:
    if "station" not in raw:
        return []
    ships = set(map(name_key, feed.ship_stations))
    stations = raw["station"].unique()
    is_other = [name is not None and name_key(name) not in ships for name in parse_name(stations)]
    others = stations.filter(pl.Series(is_other, dtype=pl.Boolean))
    return [("not_a_ship", ("station",), pl.lit(raw["station"].is_in(others.implode())))]


def _buoy_faults(rows: pl.DataFrame, raw: pl.DataFrame) -> list[_Fault]:
    mmsi = rows["mmsi"]
    odd_mmsi = ~mmsi.is_between(201_000_000, 775_999_999) & (mmsi < FIRST_STAND_IN)
    if "name" not in raw or not odd_mmsi.any():
        return []
    names = raw["name"].filter(odd_mmsi).unique()
    buoys = names.filter(parse_name(names).str.contains(_BUOY_NAME))
    if buoys.is_empty():
        return []
    return [("not_a_ship", ("name",), pl.lit(odd_mmsi & raw["name"].is_in(buoys.implode())))]


def _rejects(
    cells: Cells,
    rows: pl.DataFrame,
    faults: list[_Fault],
    masks: pl.DataFrame,
    faulty: pl.Series,
) -> pl.DataFrame:
    """Each row goes by the first of its faults."""
    parts = []
    for mask, (reason, fields, _) in zip(masks, faults, strict=True):
        if not (chosen := mask & faulty).any():
            continue
        faulty = faulty & ~mask
        written = cells.as_written(chosen, fields)
        values = [
            pl.lit(f"{cells.layout.column(name)}=") + pl.col(name).cast(pl.String).fill_null("")
            for name in fields
            if name in written
        ] or [pl.lit("")]
        detail = pl.concat_str(values, separator=" ").str.head(DETAIL_CHARACTERS)
        mmsi = rows["mmsi"].filter(chosen)
        parts.append(written.select("row", mmsi=mmsi, reason=pl.lit(reason), detail=detail))
    return pl.concat(parts)


def _name_headers(cells: Cells, rejects: pl.DataFrame) -> pl.DataFrame:
    if rejects.is_empty():
        return rejects
    suspects = rejects.filter(pl.col("reason").is_in(["bad_mmsi", "malformed_row"]))["row"]
    is_header = pl.col("row").is_in(cells.headers_among(suspects))
    reason = pl.when(is_header).then(pl.lit("repeated_header")).otherwise("reason")
    return rejects.with_columns(reason=reason).cast(REJECTS_SCHEMA)


def _without_sentinels(rows: pl.DataFrame) -> pl.DataFrame:
    return rows.with_columns(
        within("speed_kn", 0, 102.15),  # 102.2 is "this or more", 102.3 "not available"
        within("heading_deg", 0, 359.999),
        within("draught_m", 0.01, 30),
        within("status", 0, 14).cast(pl.Int8),
    )
