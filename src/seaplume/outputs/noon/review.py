"""One file of noon reports as it was read, for a page on which a user mends the reading.

A `Review` never changes and writes nothing: `with_role` and `corrected` each give a new one.
"""

from collections import defaultdict
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any

import polars as pl

from seaplume.errors import SeaplumeError
from seaplume.outputs.noon.answers import answer_text, with_answer
from seaplume.outputs.noon.facts import Facts, Kind, open_questions, totals
from seaplume.readers.noon import NoonFile, NoonOptions, NoonReports, assemble
from seaplume.readers.noon.corrections import apply_corrections
from seaplume.readers.noon.layouts.layout import headless_table
from seaplume.readers.noon.layouts.sheets import read_sheets
from seaplume.readers.noon.mapping import CHOICES, column_entry, column_role, combined
from seaplume.readers.noon.meanings import DATE_FIELDS, HOURS_FIELDS, IGNORED, TIME_FIELDS
from seaplume.readers.noon.model import CLOCK_CHANGE_H, Choice, Correction, Mapping, Row, Table
from seaplume.readers.noon.questions import described
from seaplume.readers.noon.reading import mapped_tables, read_file

# What `with_role` takes. `grade` and `part` are any text, and `adds` is true or false.
ROLE_CHOICES = {key: CHOICES[key] for key in ("field", "engine", "unit", "basis", "purpose")}
_RUN_SLACK = 0.03
_RUN_NM = pl.col("speed_kn") * pl.coalesce("steaming_h", "hours")
_CLOCK_H = (pl.col("end_utc") - pl.col("end_utc").shift().over("ship")).dt.total_minutes() / 60
# Each check as its equation, the fields in it, and for each report whether it holds or null.
_CHECKS = {
    "stock": (
        "fuel burnt = fall in stock + deliveries",
        ("fuel", "stock", "opening_stock", "received"),
        pl.when(pl.col("stock_fall_t") > 0).then(pl.col("confirmed_by").list.contains("stock")),
    ),
    "total": (
        "total = sum of its parts",
        ("fuel",),
        pl.when(pl.col("fuel_t") > 0).then(pl.col("confirmed_by").list.contains("total")),
    ),
    "run": (
        "distance = speed x hours",
        ("distance", "speed", *HOURS_FIELDS),
        pl.when(_RUN_NM > 0).then((pl.col("distance_nm") / _RUN_NM - 1).abs() <= _RUN_SLACK),
    ),
    "clock": (
        "hours = time since the report before",
        (*HOURS_FIELDS, *DATE_FIELDS, *TIME_FIELDS),
        (pl.col("hours") - _CLOCK_H).abs() <= CLOCK_CHANGE_H,
    ),
}


@dataclass(frozen=True)
class Review:
    """Each property raises `InputError` if the file cannot be read as the changes have it."""

    path: Path
    kind: Kind = "noon"
    options: NoonOptions = field(default_factory=NoonOptions)

    @cached_property
    def _file(self) -> NoonFile:
        return read_file(self.path, self.kind, self.options)

    @cached_property
    def _read(self) -> NoonReports:
        return assemble([self._file])

    @cached_property
    def _tables(self) -> list[Table]:
        sheets = read_sheets(self.path)
        tables = mapped_tables(self.path, sheets, self.options, [])[1]
        tables = tables or [headless_table(sheets[0])]
        apply_corrections(self.path, tables, self.options)
        return [t for t in tables if any(h.name in self._file.columns for h in t.headers)]

    @cached_property
    def _reports(self) -> pl.DataFrame:
        burnt = self._read.fuel.group_by("report").agg(pl.sum("fuel_t"))
        joined = self._read.reports.join(self._read.proofs, "report", maintain_order="left")
        joined = joined.join(burnt, "report", "left", maintain_order="left")
        return joined.with_columns(**{name: holds for name, (_, _, holds) in _CHECKS.items()})

    @cached_property
    def summary(self) -> Facts:
        """The verdict, questions and totals, as in `inspect --json`, and the checks that hold."""
        verdict = self._read.verdicts[self._file.file]
        checks = [
            {
                "name": name,
                "equation": equation,
                "columns": [n for n, role in self._file.columns.items() if role.field in fields],
                "reports_agreeing": self._reports[name].sum(),
                "reports_checked": self._reports[name].count(),
            }
            for name, (equation, fields, _) in _CHECKS.items()
            if self._reports[name].any() or (name != "total" and self._reports[name].count())
            if name != "clock" or any(m.field in HOURS_FIELDS for m in self._file.columns.values())
        ]
        asked = open_questions([self._file], self._read, self.kind, self.options)
        found = {"verdict": verdict.name, "verdict_reason": verdict.reason, "questions": asked}
        return found | {"checks": checks} | totals(self._read)

    @cached_property
    def tables(self) -> list[Facts]:
        """Each table with a report to a row, however the file lays it out."""
        shown = ("end_utc", "sound", "fuel_t", "stock_fall_t", *_CHECKS)
        times = pl.col("end_utc").dt.strftime("%Y-%m-%dT%H:%M:%SZ")
        reports = self._reports.with_columns(times).select("sheet", "row", *shown)
        report_at = reports.rows_by_key(["sheet", "row"], named=True, unique=True)
        reason_at = {(r["sheet"], r["row"]): r["reason"] for r in self._read.rejects.to_dicts()}
        flags_at = defaultdict(list)
        for flag in self._read.flags.drop("report", "file").to_dicts():
            flags_at[flag["sheet"], flag["row"]].append(flag)

        def as_read(table: Table, row: Row) -> Facts:
            # A transposed or joined row has its cells in other rows of the file.
            cells: dict[tuple[Any, ...], int | None] = {row.place: None}
            cells |= {table.locate(row, at): at for at in range(len(row.cells))}
            near = (flag for key in {cell[:2] for cell in cells} for flag in flags_at.get(key, ()))
            return {
                "sheet": row.place.sheet,
                "row": row.place.row,
                "cells": row.cells,
                "report": report_at.get(row.place[:2]),
                "rejected": reason_at.get(row.place[:2]),
                "flags": [
                    flag | {"at": cells[place]}  # its place in `cells`, or None
                    for flag in near
                    if (place := (flag["sheet"], flag["row"], flag["column"])) in cells
                ],
            }

        return [
            {
                "columns": [self._column(header.name, header.letter) for header in table.headers],
                "rows": [as_read(table, row) for row in table.rows],
            }
            for table in self._tables
        ]

    def _column(self, name: str, letter: str) -> Facts:
        role = self._file.columns.get(name, IGNORED)
        checks = [check["name"] for check in self.summary["checks"] if name in check["columns"]]
        found = {"name": name, "letter": letter, "role": column_entry(role)}
        return found | {"described": described(role), "checks": checks}

    def with_role(self, column: str, **role: Any) -> "Review":
        """With a column's role set, in the keys of a mapping file: field="fuel", engine="main"."""
        if column not in (*self._file.columns, *self._file.ignored):
            raise SeaplumeError(f"{self.path} has no column '{column}'.")
        mapping = Mapping(columns={column: column_role(self.path, column, role)})
        return replace(self, options=with_answer(self.options, Choice("", mapping)))

    def corrected(self, table: int, row: int, column: int, now: str, reason: str = "") -> "Review":
        """With one cell replaced. The numbers are places in `tables` and its lists, from 0."""
        its_table = self._tables[table]
        its_row = its_table.rows[row]
        sheet, number, name = its_table.locate(its_row, column)
        where = (self.path.name, sheet or "", number or 0, name or "")
        fixes = {fix[:4]: fix for fix in self.options.trial_corrections}
        was = fixes[where].was if where in fixes else its_row.cells[column]
        fixes[where] = Correction(*where, was, now, reason)
        return replace(self, options=replace(self.options, trial_corrections=[*fixes.values()]))

    def mapping_text(self) -> str:
        """The answers and roles so far, as a mapping file for the template."""
        mapping = combined(self.options.trial_mappings)
        return answer_text(self._file, Choice(f"How {self.path.name} is read", mapping))
