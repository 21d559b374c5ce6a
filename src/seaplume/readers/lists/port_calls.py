"""Reading the user's list of port calls."""

import re
import unicodedata
from collections.abc import Sequence
from datetime import timedelta
from pathlib import Path

import polars as pl

from seaplume.geography.territory import country_code, is_country
from seaplume.readers.cells import name_key
from seaplume.readers.files import expand_paths
from seaplume.readers.lists.short_tables import SUFFIXES, ShortTable, read_short_tables
from seaplume.readers.times import DateOrder, order_dependent, order_shown_by, parse_times
from seaplume.readers.values import parse_identifier

CALLS_SCHEMA = pl.Schema(
    {
        "imo": pl.Int64(),
        "mmsi": pl.Int64(),
        "name": pl.String(),
        "arrival_utc": pl.Datetime("us"),
        "departure_utc": pl.Datetime("us"),
        "timed": pl.Boolean(),
        "written_port": pl.String(),
        "port": pl.String(),
        "country": pl.String(),
        "purpose": pl.String(),
    }
)


def _spellings(stems: Sequence[str], *endings: str) -> list[str]:
    return [stem + ending + utc for stem in stems for ending in endings for utc in ("utc", "")]


_ARRIVAL = ("arrival", "ata", "actual_arrival", "arrived", "berthed", "start")
_DEPARTURE = ("departure", "atd", "actual_departure", "departed", "sailed", "end")
_NAMES = {
    "imo": ["imo", "imo_number", "imo_no", "ship_imo", "vessel_imo"],
    "mmsi": ["mmsi", "mmsi_number"],
    "name": ["ship_name", "vessel_name", "ship", "vessel", "name"],
    "port": ["locode", "unlocode", "port_locode", "port_code", "port", "port_of_call", "port_name"],
    "country": ["country_code", "country", "port_country"],
    "arrival": _spellings(_ARRIVAL, "", "datetime", "date", "time"),
    "departure": _spellings(_DEPARTURE, "", "datetime", "date", "time"),
    "arrival_clock": _spellings(_ARRIVAL, "time"),
    "departure_clock": _spellings(_DEPARTURE, "time"),
    "purpose": ["purpose", "call_purpose", "purpose_of_call", "reason", "activity", "operation"],
    "bunkering_only": ["bunkering_only", "bunkers_only", "bunker_only"],
}
# The first that matches wins, so a stop that also works cargo is a call.
_PURPOSES = {
    "call": "cargo|load|discharg|passenger|embark|cruise|commercial|^(port)?call$",
    "bunkering": "bunker|fuel",
    "other": "other|repair|dock|yard|maintenance|stores|suppl|provision|crew|shelter|weather"
    "|distress|rescue|lock|canal|transit|wait|anchor|laidup|layup|inspection",
}
_YES_OR_NO = {"bunkering": "yes|y|true|x|1", "call": "no|n|false|0"}
_REMEDY = "Give it the columns imo or mmsi, port, arrival_utc and departure_utc, with times in UTC."
_LOCODE = re.compile("[A-Z]{2} ?[A-Z2-9]{3}")


def read_port_calls(
    paths: Sequence[Path], ports: pl.DataFrame, order: DateOrder | None = None
) -> pl.DataFrame:
    """The calls of all the files. `port` is null where `written_port` is none of `ports`."""
    needs = [["imo", "mmsi", "name"], ["arrival", "departure"]]
    calls = [
        _calls(table, ports, order)
        for path in expand_paths(paths, SUFFIXES)
        for table in read_short_tables(path, _NAMES, needs, _REMEDY)
    ]
    return pl.concat([CALLS_SCHEMA.to_frame(), *calls])


def _calls(table: ShortTable, ports: pl.DataFrame, order: DateOrder | None) -> pl.DataFrame:
    rows = table.rows
    ships = {"name": rows["name"]}
    for field, digits in (("imo", 7), ("mmsi", 9)):
        number = parse_identifier(rows[field], digits, field).values
        wrong = number.is_null() & rows[field].is_not_null()
        table.refuse(wrong, field, f"is not a number of {digits} digits", "Correct it.")
        ships[field] = number.replace(0, None)
    nameless = ships["imo"].is_null() & ships["mmsi"].is_null() & ships["name"].is_null()
    identifier = next(field for field in _NAMES if field in table.cells.layout.positions)
    table.refuse(nameless, identifier, "names no ship", "Say which ship called.")

    purpose = table.looked_up("purpose", _purpose, "Write call, bunkering or other.")
    only = table.looked_up("bunkering_only", _yes_or_no, "Write yes or no.")
    purpose = only.zip_with(only.eq_missing("bunkering"), purpose.fill_null(only))
    calls = pl.DataFrame(ships).hstack(_times(table, order)).hstack(_places(table, ports))
    return calls.with_columns(purpose=purpose).select(*CALLS_SCHEMA).cast(CALLS_SCHEMA)


def _purpose(text: str) -> str | None:
    if re.fullmatch("no(t|ta)?(port)?(call|cargo)", name_key(text)):
        return "other"
    key = re.sub("(no|without)cargo", "", name_key(text))
    return next((name for name, words in _PURPOSES.items() if re.search(words, key)), None)


def _yes_or_no(text: str) -> str | None:
    key = name_key(text)
    return next((name for name, words in _YES_OR_NO.items() if re.fullmatch(words, key)), None)


def _times(table: ShortTable, order: DateOrder | None) -> pl.DataFrame:
    texts = {}
    for end in ("arrival", "departure"):
        # A workbook gives a date as its midnight, and a time of day with its day zero.
        day = pl.col(end).str.replace(r"[ T]00:00:00(\.0+)?$", "")
        clock = pl.col(f"{end}_clock").str.replace(r"^1899-12-3[01][ T]", "")
        texts[end] = table.rows.select(pl.coalesce(day + " " + clock, end)).to_series()
    dates = order_dependent(pl.concat(texts.values()))
    order = order or order_shown_by([dates])
    times, dated = {}, {}
    for end, text in texts.items():
        if order is None:
            either = text.is_in(dates["text"].to_list()).fill_null(False)
            remedy = 'Set date_order = "dmy" or "mdy" in seaplume.toml.'
            table.refuse(either, end, "could have its day or its month first", remedy)
        times[end] = time = parse_times(text, order or "dmy")
        wrong = time.is_null() & text.is_not_null()
        table.refuse(wrong, end, "is not a time", "Write it as 2024-01-31 23:59, in UTC.")
        at_midnight = time.dt.truncate("1d") == time
        dated[end] = at_midnight & ~text.str.contains(r"\d:\d")
    arrival, departure = times.values()
    if all((time.dt.truncate("1d") == time).all() for time in times.values()):
        dated = {end: time.is_not_null() for end, time in times.items()}
    table.refuse(
        arrival.is_null() & departure.is_null(), "arrival", "", "Say when the ship called."
    )

    def last_moment(end: str) -> pl.Expr:
        return pl.lit(times[end]) + pl.when(dated[end]).then(timedelta(days=1)).otherwise(
            timedelta()
        )

    stay = pl.select(
        arrival_utc=arrival.fill_null(departure),
        departure_utc=pl.coalesce(last_moment("departure"), last_moment("arrival")),
        timed=~(dated["arrival"].fill_null(True) | dated["departure"].fill_null(True)),
    )
    backwards = stay["departure_utc"] < stay["arrival_utc"]
    table.refuse(backwards, "departure", "is before the arrival", "Correct one of the two.")
    return stay


def _places(table: ShortTable, ports: pl.DataFrame) -> pl.DataFrame:
    countries = table.looked_up("country", country_code, "Write its two-letter ISO code.")
    by_code = {
        _port_key(port): (port, country) for port, country in ports["port", "country"].rows()
    }
    by_name: dict[str, set[tuple[str, str | None]]] = {}
    for port, name, country in ports["port", "name", "country"].rows():
        by_name.setdefault(_port_key(name or port), set()).add((port, country))
    written = table.rows["port"].drop_nulls().unique()
    # DOVER and GENOA look like codes too, so an unlisted code needs a column of codes.
    holds_codes = "code" in _port_key(table.cells.layout.column("port")) or (
        2 * sum(_port_key(text) in by_code for text in written) >= len(written)
    )

    def place(text: str | None, country: str | None) -> tuple[str | None, str | None]:
        key = _port_key(text or "")
        named = {each for each in by_name.get(key, ()) if country in (None, each[1])}
        if key in by_code and (holds_codes or not named):
            return by_code[key]
        if len(named) == 1:
            return named.pop()
        if text and holds_codes and _LOCODE.fullmatch(text) and is_country(text[:2]):
            return key.upper(), text[:2]
        return None, country

    pairs = list(zip(table.rows["port"], countries, strict=True))
    found = {pair: place(*pair) for pair in set(pairs)}
    schema = dict.fromkeys(("written_port", "port", "country"), pl.String)
    return pl.DataFrame([(pair[0], *found[pair]) for pair in pairs], schema, orient="row")


def _port_key(text: str) -> str:
    """Without accents too, as port lists spell Goteborg."""
    return name_key(
        "".join(c for c in unicodedata.normalize("NFD", text) if not unicodedata.combining(c))
    )
