"""The noon reports and bunker notes of three synthetic companies, with their crews' slips."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from seaplume.demo import workbooks
from seaplume.demo.logbook import Entry, Logbook, keep_logbook
from seaplume.demo.simulation import SEED, Sailing

_TEMPLATES = {
    "Demo Box Line": workbooks.deck_log,
    "Example Bulk": workbooks.voyage_abstract,
    "Sample Tankers": workbooks.voyage_workbook,
}


def keep_logbooks(sailings: list[Sailing], days: int) -> list[Logbook]:
    return [
        keep_logbook(sailing, days, np.random.default_rng([SEED, sailing.ship.particulars["imo"]]))
        for sailing in sailings
    ]


def noon_files(sailings: list[Sailing], days: int) -> dict[str, bytes]:
    """A workbook for each ship, by its path. The first ships' crews make one slip each."""
    logs = keep_logbooks(sailings, days)
    files = {"bunkers/delivery_notes.xlsx": workbooks.bunker_notes(logs)}
    for number, (sailing, log) in enumerate(zip(sailings, logs, strict=True)):
        entries = _SLIPS[number](log.entries) if number < len(_SLIPS) else log.entries
        template = _TEMPLATES[sailing.ship.particulars["company"]]
        files[f"noon/{log.name.title()}.xlsx"] = template(replace(log, entries=entries))
    return files


def _longest_run(entries: list[Entry]) -> int:
    return max(range(2, len(entries) - 2), key=lambda row: entries[row].distance_nm)


def _main_fuel_times(factor: float) -> Callable[[list[Entry]], list[Entry]]:
    def slip(entries: list[Entry]) -> list[Entry]:
        row = _longest_run(entries)
        fuel_t = {
            (engine, grade): round(tonnes * factor, 2) if engine == "main" else tonnes
            for (engine, grade), tonnes in entries[row].fuel_t.items()
        }
        return [*entries[:row], replace(entries[row], fuel_t=fuel_t), *entries[row + 1 :]]

    return slip


def _repeat_a_report(entries: list[Entry]) -> list[Entry]:
    row = _longest_run(entries)
    return entries[: row + 1] + entries[row:]


def _lose_a_report(entries: list[Entry]) -> list[Entry]:
    row = _longest_run(entries)
    return entries[:row] + entries[row + 1 :]


def _write_south_for_north(entries: list[Entry]) -> list[Entry]:
    row = _longest_run(entries)
    return [*entries[:row], replace(entries[row], lat=-entries[row].lat), *entries[row + 1 :]]


def _stop_early(entries: list[Entry]) -> list[Entry]:
    return entries[: len(entries) * 2 // 3]


_SLIPS = (
    _stop_early,
    _repeat_a_report,
    _main_fuel_times(1000),  # kilograms
    _main_fuel_times(10),  # a slipped decimal point
    _write_south_for_north,
    _stop_early,
    _lose_a_report,
)
