"""The distinct descriptions that ships gave of themselves in one table."""

import numpy as np
import polars as pl

from seaplume.readers.ais.feed import DESCRIPTION, SIDES
from seaplume.readers.ais.table import METRES, Table, column, flag_unreadable, within
from seaplume.readers.cells import Cells
from seaplume.readers.values import parse_decimal, parse_identifier, parse_name

_SIZES = (*SIDES, *SIDES["length_m"], *SIDES["beam_m"])
DESCRIBING = ("imo", "name", "ais_type", *_SIZES)
STATICS_SCHEMA = pl.Schema(
    {"mmsi": pl.Int64, "imo": pl.Int64, "name": pl.String, "ais_type": pl.Int16}
    | {"length_m": pl.Float64, "beam_m": pl.Float64, "messages": pl.Int64}
    | dict.fromkeys(("first_utc", "last_utc"), pl.Datetime("us"))
    | {"draught_m": pl.Float64, "row": pl.Int64}
)
_SUMMARY = (pl.sum("messages"), pl.min("first_utc"), pl.max("last_utc"), pl.min("row"))
_MOST_RUNS_HELD = 32


class Statics:
    """Collects one table's descriptions run by run. Ships repeat them, so few need parsing."""

    def __init__(self, table: Table) -> None:
        self._table = table
        # Both go by a hash of the text, which costs a fraction of grouping by the text itself.
        self._parsed: pl.DataFrame | None = None
        self._heard: list[pl.DataFrame] = []

    def add(self, cells: Cells, rows: pl.DataFrame, heard: pl.Series, flags: list[str]) -> None:
        """`rows` has row, mmsi and time_utc; draught_m and until_utc only if statics come alone."""
        text = pl.DataFrame(
            [rows[name] for name in ("mmsi", "draught_m") if name in rows]
            + [cells.frame[name] for name in DESCRIBING if name in cells.frame]
        )
        if "draught_m" in rows:
            text = text.with_columns(rows["time_utc"].dt.date().alias("day"))
        groups = new = _by_key(text.hash_rows(), rows, heard)
        known = [] if self._parsed is None else [self._parsed]
        if known:
            new = groups.filter(~groups["key"].is_in(known[0]["key"].implode()))
        if new.height or not known:
            parsed = self._parse(cells, text[new["at"]], flags).with_columns(new["key"])
            self._parsed = pl.concat([*known, parsed], rechunk=True)
        if len(self._heard) >= _MOST_RUNS_HELD:
            self._heard = [pl.concat(self._heard).group_by("key").agg(_SUMMARY)]
        self._heard.append(groups.drop("at"))

    def distinct(self) -> pl.DataFrame:
        """Each description once, with the row in which it first stood."""
        if self._parsed is None:
            return STATICS_SCHEMA.to_frame()
        # A draught comes back with each voyage, so each day's is kept apart.
        day = pl.when(pl.col("draught_m").is_not_null()).then(pl.col("first_utc").dt.date())
        return (
            pl.concat(self._heard)
            .lazy()
            .group_by("key")
            .agg(_SUMMARY)
            .join(self._parsed.lazy(), "key")
            .group_by("mmsi", *DESCRIPTION, "draught_m", day.alias("day"))
            .agg(_SUMMARY)
            .select(STATICS_SCHEMA.names())
            .sort("mmsi", "first_utc", "row")
            .collect(engine="in-memory")
        )

    def _parse(self, cells: Cells, raw: pl.DataFrame, flags: list[str]) -> pl.DataFrame:
        parsed = {
            "imo": parse_identifier(column(raw, "imo"), 7, "imo"),
            **{name: parse_decimal(column(raw, name), METRES) for name in _SIZES},
        }
        for name, numbers in parsed.items():
            flag_unreadable(cells, column(raw, name), numbers, flags)
        return (
            raw.select(
                "mmsi",
                name=parse_name(column(raw, "name")).replace("-99", None),  # Kystverket's blank
                ais_type=self._table.codes(cells, column(raw, "ais_type"), flags),
                draught_m=column(raw, "draught_m"),
                **{name: self._table.scaled(name, each.values) for name, each in parsed.items()},
            )
            .with_columns(pl.when(pl.col(name) > 0).then(name) for name in parsed)
            .with_columns(
                within("ais_type", 1, 255).cast(pl.Int16),
                within("draught_m", 0.01, 30),
                *(pl.coalesce(whole, _sum_of(sides)) for whole, sides in SIDES.items()),
            )
            .select("mmsi", *DESCRIPTION, "draught_m")
        )


def _by_key(key: pl.Series, rows: pl.DataFrame, heard: pl.Series) -> pl.DataFrame:
    """When and where each key is heard. These arrays take half the time of a `group_by`."""
    at = np.arange(rows.height)
    if not heard.all():
        key, rows, at = key.filter(heard), rows.filter(heard), at[heard.to_numpy()]
    keys = key.to_arrow().dictionary_encode()
    # Arrow's own `to_numpy` would import pandas.
    group, size = pl.Series(keys.indices).to_numpy().astype(np.intp), len(keys.dictionary)

    def extreme(of: np.ufunc, values: pl.Series) -> pl.Series:
        none = np.iinfo(np.int64).max if of is np.minimum else np.iinfo(np.int64).min
        found = np.full(size, none)
        numbers = values.to_physical()
        of.at(found, group, (numbers.fill_null(none) if values.has_nulls() else numbers).to_numpy())
        its = pl.Series(found)
        return (its.set(its == none, None) if values.has_nulls() else its).cast(values.dtype)

    time = rows["time_utc"]
    last = rows["until_utc"].fill_null(time) if "until_utc" in rows else time
    return pl.DataFrame(
        {
            "key": pl.Series(keys.dictionary),
            "at": extreme(np.minimum, pl.Series(at)),
            "messages": np.bincount(group, minlength=size),
            "first_utc": extreme(np.minimum, time),
            "last_utc": extreme(np.maximum, last),
            "row": extreme(np.minimum, rows["row"]),
        }
    )


def _sum_of(sides: tuple[str, str]) -> pl.Expr:
    total = pl.sum_horizontal(sides)
    return pl.when(total > 0).then(total)
