"""Engine certificates (EIAPP): one row for each engine, or for each set of like engines."""

from collections.abc import Sequence
from pathlib import Path

import polars as pl

from seaplume.errors import InputError
from seaplume.readers.files import expand_paths
from seaplume.readers.lists.short_tables import SUFFIXES
from seaplume.readers.lists.strict_table import StrictTable, read_strict_tables
from seaplume.readers.registry.columns import vocabulary
from seaplume.readers.registry.quantities import Quantity
from seaplume.readers.values import parse_identifier


def _with_units(names: str, *units: str) -> list[str]:
    return [f"{name} {unit}" for name in names.split(",") for unit in (*units, "")]


_NAMES = {
    "power_kw": [
        *_with_units("rated power,engine rated power,rated output,mcr,engine power,power", "kw"),
        *("output kw", "rated kw", "kw"),
    ],
    "rpm": _with_units(
        "rated speed,engine rated speed,rated rpm,engine speed,engine rpm,speed",
        *("rpm", "min-1", "1/min", "r/min"),
    ),
    # A plain "limit" is the engine's own tier, and so is neither its rating nor the baseline.
    "nox_g_per_kwh": _with_units(
        "actual nox emission value,engine's actual nox emission value,nox emission value,"
        "parent engine emission value,parent engine(s) emission value,emission value,"
        "nox rating,certified nox,eiapp nox,nox eiapp,actual nox,nox value,nox emission,nox,rating",
        *("g/kwh", "g per kwh"),
    ),
    "tier1_limit_g_per_kwh": _with_units("tier 1 limit,tier i limit", "g/kwh"),
    "count": [
        *("number of engines", "no of engines", "engine count", "engines", "number of units"),
        *("no of units", "no of sets", "quantity", "qty", "units", "sets"),
    ],
    "build_year": ["year built", "year of build", "year of manufacture", "engine year", "built"],
    "serial": ["serial number", "serial no", "engine serial number", "engine serial no"],
}
_QUANTITIES = {
    "power_kw": Quantity((20, 120_000), "kw"),
    "rpm": Quantity((40, 6000), "rpm|min-1|r/min"),
    "nox_g_per_kwh": Quantity((0, 40), "g/kwh"),
    "tier1_limit_g_per_kwh": Quantity((9.8, 17), "g/kwh"),
    "count": Quantity((1, 30), "x", whole=True),
    "build_year": Quantity((1900, 2100), whole=True),
}
_IDENTIFIER_DIGITS = {"imo": 7, "mmsi": 9}
SCHEMA = pl.Schema(
    dict.fromkeys(_IDENTIFIER_DIGITS, pl.Int64)
    | {name: pl.Int64 if kind.whole else pl.Float64 for name, kind in _QUANTITIES.items()}
    | {"serial": pl.String, "file": pl.String, "row": pl.Int64}
)
_NEEDS = (("imo", "mmsi"), ("power_kw",), ("rpm", "tier1_limit_g_per_kwh"), ("nox_g_per_kwh",))
_REMEDY = "Name the columns imo, power_kw, rpm and nox_g_per_kwh."


def read_certificates(patterns: Sequence[Path]) -> pl.DataFrame:
    """The engines in these files, folders or globs, with null where a cell is empty."""
    if not patterns:
        return SCHEMA.to_frame()
    names = {name: vocabulary()["columns"][name] for name in _IDENTIFIER_DIGITS} | _NAMES
    engines = pl.concat(
        _engines(table).with_columns(file=pl.lit(str(path))).select(SCHEMA.names()).cast(SCHEMA)
        for path in expand_paths(patterns, SUFFIXES)
        for table in read_strict_tables(path, names, _NEEDS, _REMEDY)
    )
    return _each_serial_once(engines)


def _engines(table: StrictTable) -> pl.DataFrame:
    # A total or a footnote describes no engine and names no ship.
    telling = pl.col("rpm", "nox_g_per_kwh", *_IDENTIFIER_DIGITS).cast(pl.String)
    described = pl.any_horizontal(telling.str.contains(r"^\W*(?i:imo|mmsi)?\W*\d").fill_null(False))
    table = StrictTable(table.cells, table.raw.filter(described))
    ids = {}
    for name, digits in _IDENTIFIER_DIGITS.items():
        values, unreadable = parse_identifier(table.raw[name], digits, name)
        values = values.set((values == 0).fill_null(False), None)
        wrong = unreadable | ~values.is_between(10**6, 10**digits - 1).fill_null(True)
        table.refuse(name, wrong, f"is no {name.upper()} number", f"Write all {digits} digits.")
        ids[name] = values
    first = "imo" if "imo" in table.cells.layout.positions else "mmsi"
    nameless = ids["imo"].is_null() & ids["mmsi"].is_null()
    table.refuse(first, nameless, "names no ship", "Repeat the ship's number on every row.")
    columns = ids | table.numbers(_QUANTITIES) | {"serial": table.text("serial")}
    return pl.DataFrame(columns).with_columns(pl.col("count").fill_null(1), row=table.raw["row"])


def _each_serial_once(engines: pl.DataFrame) -> pl.DataFrame:
    """Without a serial number, two like rows are two engines."""
    identity = ["imo", "mmsi", "serial"]
    numbered = engines.drop_nulls("serial").unique([*identity, *_QUANTITIES], maintain_order=True)
    again = numbered.filter(~pl.struct(identity).is_first_distinct())
    for file, row, serial in again.select("file", "row", "serial").iter_rows():
        cause = f"engine {serial} is listed twice, with different figures"
        raise InputError(file, cause, "Keep the row that applies.", f"row {row}")
    return pl.concat([engines.filter(pl.col("serial").is_null()), numbered])
