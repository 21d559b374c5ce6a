"""The part of an inventory that a selection asks for, as DuckDB views."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, datetime, time, timedelta
from functools import cached_property
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import duckdb

from seaplume.errors import InputError, SeaplumeError
from seaplume.machinery.databases import connect
from seaplume.machinery.parquet import no_rows
from seaplume.machinery.steps import as_one_query
from seaplume.months import end_of, start_of
from seaplume.outputs.exports.fields import QUANTITIES, pollutant_columns
from seaplume.outputs.exports.filters import Filter, filters_of
from seaplume.outputs.exports.selection import Selection
from seaplume.outputs.folder import OutputFolder

MEMORY_LIMIT = "1500MiB"
# Sums that are made again from `emissions`, for part of a month or for a filter that they lack.
_SUMS = tuple(f"emissions_by_{what}" for what in ("grid", "port", "eca", "zone", "vessel"))
_SUMMED_FROM = ("emissions", "tug_sums", "vessels", "ports")
# The start and end of the rows that count in full wherever a part of them lies.
_SPANS = {
    "voyages": ("departure_utc", "arrival_utc"),
    "port_calls": ("arrival_utc", "departure_utc"),
}
# A row belongs to the period that holds the first of these that its table has.
_TIMES = ("date", "start_utc", "time_utc")
_OWN_TIME = {table: start for table, (start, _) in _SPANS.items()}
_OWN_TIME |= dict.fromkeys(("noon_reports", "fuel_reconciliation"), "end_utc")


@contextmanager
def extracted(
    inventory: OutputFolder, selection: Selection, spill_in: Path | None = None
) -> Iterator["Extract"]:
    with (
        TemporaryDirectory(prefix="seaplume-", dir=spill_in) as spill,
        connect(memory_limit=MEMORY_LIMIT, temp_directory=spill) as db,
    ):
        try:
            yield Extract(inventory, selection, db)
        except duckdb.OutOfMemoryException as error:
            remedy = "Select a shorter period with --from and --until."
            raise InputError(inventory.path, "this is too much to hold at once", remedy) from error
        except duckdb.IOException as error:
            raise OSError(str(error).splitlines()[0]) from error


def refuse_step(selection: Selection) -> None:
    if selection.step:
        raise SeaplumeError("Only NetCDF has time steps. Leave out --step, or use --format netcdf.")


def refuse_crs(selection: Selection) -> None:
    if selection.crs is not None:
        remedy = "Leave out --crs, or use --format gpkg or geoparquet."
        raise SeaplumeError(f"Only vector layers can be projected. {remedy}")


def quoted(column: str) -> str:
    return '"' + column.replace('"', '""') + '"'


class Extract:
    """`notes` gathers what the user should know about what was written."""

    def __init__(
        self, inventory: OutputFolder, selection: Selection, db: duckdb.DuckDBPyConnection
    ) -> None:
        self.inventory, self.selection, self.db = inventory, selection, db
        self.notes: list[str] = []
        self.grid_deg: float = inventory.manifest["settings"]["grid"]
        self.pollutants = pollutant_columns(selection.pollutants)
        self.filters = filters_of(inventory, selection)
        first = selection.from_date or date.min
        last = selection.to_date or date.max
        if last < first:
            raise SeaplumeError(f"--until {last} comes before --from {first}. Swap them.")
        self.start = datetime.combine(first, time())
        self.end = datetime.combine(min(last, date(9998, 12, 31)) + timedelta(days=1), time())
        self.has_period = bool(selection.from_date or selection.to_date)
        self.set(first_utc=self.start, end_utc=self.end)
        self.set(pollutants=self.pollutants, **{f.variable: f.values for f in self.filters})

    def set(self, **variables: object) -> None:
        for name, value in variables.items():
            self.db.execute(f"SET VARIABLE {name} = $value", {"value": value})

    def row(self, query: str) -> tuple[Any, ...]:
        return self.db.execute(query).fetchall()[0]

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)

    def told(self, content: str) -> str:
        return "; ".join([content, *self.notes])

    @cached_property
    def days(self) -> list[date]:
        """The days on which the build has emissions, whatever is selected."""
        query = f"SELECT DISTINCT start_utc::DATE FROM {self.whole('emissions')} ORDER BY ALL"
        return [day for (day,) in self.db.execute(query).fetchall()]

    def scope(self) -> str:
        """The selection in words."""
        days = [day for day in self.days if self.start.date() <= day < self.end.date()]
        period = f"{days[0]} to {days[-1]} UTC" if days else "no day with emissions"
        return f"{period}, {', '.join(each.words for each in self.filters) or 'all ship types'}"

    def whole(self, table: str) -> str:
        """The name of a view of all the table's rows."""
        self.inventory._add_view(self.db, table, f"all_{table}")
        return quoted(f"all_{table}")

    def months(self) -> list[str]:
        months: list[str] = self.inventory.manifest["months"]
        return [m for m in months if start_of(m) < self.end and self.start < end_of(m)]

    def selected(self, table: str) -> str:
        """The name of a view of the selected rows and columns."""
        source = self.whole(table)
        columns = self.db.sql(f"FROM {source}").columns
        conditions = ["true"]
        if table in _SUMS:
            source = self._summed_again(table, columns)
            conditions += filter(None, (each.on(columns) for each in self.filters))
        else:
            conditions += [self._in_period(table, columns)] if self.has_period else []
            conditions += [self._condition(each, table, columns) for each in self.filters]
        if table in (*_SUMS, "emissions") and (kg := self.unplaced_fuel_kg):
            self.note(f"{kg / 1e3:,.3f} t of fuel is unlocated, so no place can count it")
        if self.pollutants and "quantity" in columns:
            conditions.append("list_contains(getvariable('pollutants'), quantity)")
        elif self.pollutants:
            if not set(self.pollutants) <= set(columns):
                raise self._refusal(table, "those pollutants in kg", "Leave out --pollutant.")
            columns = [name for name in columns if name not in QUANTITIES] + self.pollutants
        view = quoted(f"selected_{table}")
        self.db.execute(
            f"CREATE OR REPLACE VIEW {view} AS SELECT {', '.join(map(quoted, columns))}"
            f" FROM {source} AS candidate WHERE {' AND '.join(conditions)}"
        )
        return view

    def sums(self, view: str) -> str:
        """SQL that adds up each quantity of the view."""
        columns = self.db.sql(f"FROM {view}").columns
        return ", ".join(f"sum({name}) AS {name}" for name in columns if name in QUANTITIES)

    def facts(self) -> str:
        """A query for the selected `emissions`, with the listed tugs spread over their days."""
        return (
            f"({self._emitted(self.filters)}) UNION ALL BY NAME ("
            " SELECT month, cell_lon, cell_lat, mode, date + to_hours(hour) AS start_utc,"
            f" COLUMNS('_(kg|kwh)$') / 24 FROM ({self._tugs()}), range(24) AS hours (hour))"
        )

    def cannot_divide(self, table: str) -> str | None:
        """Why the table cannot honour the filters, if it cannot."""
        try:
            for each in self.filters:
                self._condition(each, table, self.db.sql(f"FROM {self.whole(table)}").columns)
        except InputError as refusal:
            return refusal.cause
        return None

    def require_emissions(self) -> None:
        if not self.row(f"SELECT EXISTS ({self.facts()})")[0]:
            covered = f"; it covers {self.days[0]} to {self.days[-1]}" if self.days else ""
            cause = f"it has no emissions in this selection{covered}"
            raise InputError(self.inventory.path, cause, "Check the dates and the other filters.")

    def require_positions(self) -> None:
        """Refuses a selection with nothing to map, and notes the fuel that has no place."""
        self.require_emissions()
        located, unlocated_kg, all_kg = self.row(
            "SELECT count(cell_lon), sum(fuel_kg) FILTER (cell_lon IS NULL), sum(fuel_kg)"
            f" FROM ({self.facts()})"
        )
        if not located:
            cause = f"none of the selected {all_kg / 1e3:,.3f} t of fuel has a position"
            remedy = "Add AIS or noon positions, or export a table as csv or xlsx."
            raise InputError(self.inventory.path, cause, remedy)
        if unlocated_kg:
            share = unlocated_kg / all_kg
            percent = f"{100 * share:.1f} %" if share >= 0.001 else "under 0.1 %"
            self.note(
                f"{unlocated_kg / 1e3:,.3f} t of fuel ({percent}) is unlocated,"
                " and left out with its emissions"
            )

    @cached_property
    def unplaced_fuel_kg(self) -> float:
        """The fuel that a filter by place leaves out although it may have been burnt there."""
        others = [each for each in self.filters if not each.is_place]
        query = f"SELECT sum(fuel_kg) FROM ({self._emitted(others)}) WHERE cell_lon IS NULL"
        return 0.0 if others == self.filters else float(self.row(query)[0] or 0)

    def _emitted(self, filters: list[Filter]) -> str:
        source = self.whole("emissions")
        columns = self.db.sql(f"FROM {source}").columns
        conditions = [self._condition(each, "emissions", columns) for each in filters]
        return f"FROM {source} WHERE {' AND '.join([_between('start_utc'), *conditions])}"

    def _tugs(self) -> str:
        if "tug_days" in self.inventory.tables:
            days = self.whole("tug_days")
        else:
            self.db.register(days := "no_tug_days", no_rows("tug_days"))
        source = f"(WITH tug_days AS (FROM {days}) FROM ({as_one_query('tug_sums', ['tug_days'])}))"
        columns = self.db.sql(f"FROM {source}").columns
        conditions = [self._condition(each, "tug_days", columns) for each in self.filters]
        return f"FROM {source} WHERE {' AND '.join([_between('date'), *conditions])}"

    def _summed_again(self, table: str, columns: list[str]) -> str:
        """The stored sums where they will do, which is quicker."""
        stored = f"FROM {self.whole(table)}"
        if not all(each.on(columns) for each in self.filters):
            stored, is_redone = f"{stored} WHERE false", "true"
        elif self.has_period and "date" in columns:
            return f"({stored} WHERE {_between('date')})"
        elif self.has_period:
            stored, is_redone = f"{stored} WHERE {_IS_WHOLE_MONTH}", f"NOT ({_IS_WHOLE_MONTH})"
        else:
            return f"({stored})"
        return (
            f"(({stored}) UNION ALL BY NAME ("
            f" WITH emissions AS ({self._emitted(self.filters)} AND {is_redone}),"
            f" tug_sums AS ({self._tugs()} AND {is_redone}),"
            f" vessels AS (FROM {self.whole('vessels')}),"
            " ports AS (SELECT DISTINCT port, port_name AS name"
            f" FROM {self.whole('emissions_by_port')})"
            f" FROM ({as_one_query(table, _SUMMED_FROM)})))"
        )

    def _in_period(self, table: str, columns: list[str]) -> str:
        moment = _OWN_TIME.get(table) or next((name for name in _TIMES if name in columns), None)
        if moment:
            if table != "emissions" and moment != "date":
                self.note(f"{table} count in full where {moment} is in the period")
            return _between(moment)
        starts = (self.start, self.end if self.selection.to_date else self.start)
        if "month" in columns:
            if any(edge.day != 1 for edge in starts):
                raise self._refusal(table, "days", "Select from a month's first day to a last.")
            return _between(_MONTH_START)
        if "year" in columns:
            if any((edge.month, edge.day) != (1, 1) for edge in starts):
                raise self._refusal(table, "months", "Select from a 1 January to a 31 December.")
            return _between("make_date(year, 1, 1)")
        raise self._refusal(table, "time", "Leave out --from and --until.")

    def _condition(self, chosen: Filter, table: str, columns: list[str]) -> str:
        if condition := chosen.on(columns):
            return condition
        key = next((key for key in ("vessel_id", "vessel_key") if key in columns), None)
        if key and (of_vessels := chosen.on(["ship_type"])):
            return f"{key} IN (SELECT {key} FROM {self.whole('vessels')} WHERE {of_vessels})"
        if chosen.is_place and table in _SPANS:
            self.note(f"{table} count in full where a part of them is in {chosen.words}")
            start, end = _SPANS[table]
            there = chosen.on(["port", "zones", "cell_lon"])
            ends = [
                f"list_contains(getvariable('port'), {side}_port) OR "
                for side in ("from", "to")
                if chosen.variable == "port"
            ]
            return (
                f"({''.join(ends)}EXISTS (FROM {self.whole('emissions')} AS part WHERE {there}"
                " AND part.vessel_key = candidate.vessel_key"
                f" AND part.end_utc > candidate.{start} AND part.start_utc < candidate.{end}))"
            )
        lacking = "area" if chosen.variable == "bbox" else chosen.variable.replace("_", " ")
        raise self._refusal(table, lacking, f"Leave out {chosen.flag}.")

    def _refusal(self, table: str, lacking: str, remedy: str) -> InputError:
        return InputError(self.inventory.path, f"{table} is not divided by {lacking}", remedy)


_MONTH_START = "(month || '-01')::DATE"


def _between(moment: str) -> str:
    return f"{moment} >= getvariable('first_utc') AND {moment} < getvariable('end_utc')"


_IS_WHOLE_MONTH = f"{_between(_MONTH_START)} AND last_day({_MONTH_START}) < getvariable('end_utc')"
