"""The numbers of one row other than fuel: hours, distance, speed, draught, weather."""

import re
from bisect import bisect

from seaplume.readers.noon import cells
from seaplume.readers.noon.model import Flag, Report, Row, hours_between, with_previous
from seaplume.readers.noon.rows.columns import Columns

# The largest believable value; beyond it a figure is a slip or a template's filler.
_LIMITS = {
    "hours": 9000,
    "steaming_hours": 9000,
    "distance": 200_000,
    "speed": 50,
    "rpm": 2500,
    "power": 120_000,
    "cargo": 600_000,
    "wind": 12,
    "cargo_volume": 1_000_000,
    "deadweight_carried": 600_000,
    "teu": 30_000,
    "cargo_units": 30_000,
    "passengers": 12_000,
    "ice_distance": 200_000,
    **dict.fromkeys(
        ("shore_power", "reefer_energy", "cooling_energy", "discharge_energy"), 2_000_000
    ),
}
_DEEPEST_DRAUGHT_M = 30
UNIT_FACTORS = {"MW": 1000, "hp": 0.7355, "min": 1 / 60, "km": 1 / 1.852}  # to kW, h and nm
_KNOTS_PER_M_S = 3600 / 1852
_BEAUFORT_STARTS_KN = (0.5, 3.5, 6.5, 10.5, 16.5, 21.5, 27.5, 33.5, 40.5, 47.5, 55.5, 63.5)


def read_measures(columns: Columns, row: Row, report: Report) -> None:
    for name, limit in _LIMITS.items():
        if not columns.of(name) or (at := columns.first(row, name)) is None:
            continue
        if len(columns.of(name)) > 1:  # laden has zeros while in ballast
            at = next((k for k in columns.of(name) if _value(columns, row, name, k)), at)
        value = _value(columns, row, name, at)
        report.sources[name] = columns.table.locate(row, at), row.cells[at]
        if value is None:
            report.flag(name, "unreadable_number", "The figure cannot be read as a number.")
        elif not 0 <= value <= limit:
            report.flag(name, "out_of_range", f"The figure is not 0 to {limit:,} and is not used.")
        else:
            report.values[name] = value
    lengths = columns.of("hours", "steaming_hours")
    beside = [at for at in lengths if at + 1 in columns.of("minutes")] or lengths
    name = columns.chosen[beside[0]].field if beside else "steaming_hours"
    if minutes := cells.number(columns.text(row, "minutes"), ",."):
        report.values[name] = report.values.get(name, 0) + minutes / 60
    draughts = {
        columns.chosen[at].part: metres
        for at in reversed(columns.of("draught"))
        if 0 < (metres := cells.mean_of(row.cells[at], ",.") or 0) <= _DEEPEST_DRAUGHT_M
    }
    if draughts:
        report.values["draught"] = draughts.get("") or sum(draughts.values()) / len(draughts)


def _value(columns: Columns, row: Row, name: str, at: int) -> float | None:
    text, unit = row.cells[at], columns.chosen[at].unit
    if name in ("hours", "steaming_hours"):
        hours = cells.duration_h(text, ",.")
        hours = hours and hours * UNIT_FACTORS.get(unit or "", 1)
        return _from_h_mm(hours) if hours and unit == "h.mm" else hours
    if name == "wind":
        value = cells.mean_of(text, ",.")
        unit = "kn" if re.search(r"(?i)k(?:n|t)", text) else unit
        if value is None or unit not in ("kn", "m/s"):
            return value
        return bisect(_BEAUFORT_STARTS_KN, value * (_KNOTS_PER_M_S if unit == "m/s" else 1))
    value = cells.number(text, ",." if name == "speed" else columns.marks[at])
    return value and value * UNIT_FACTORS.get(unit or "", 1)


def _from_h_mm(hours: float) -> float:
    return hours // 1 + round(hours % 1 * 100) / 60


def mend_clock_hours(columns: Columns, reports: list[Report], flags: list[Flag]) -> None:
    """Read 17.30 as 17 h 30 min where the times, or distance over speed, show that it is."""
    for name in ("hours", "steaming_hours"):
        named = columns.of(name)
        if not named or columns.chosen[named[0]].unit or columns.of("minutes"):
            continue
        broken = [report for report in reports if report.values.get(name, 0) % 1]
        if not broken or any(report.values[name] % 1 > 0.595 for report in broken):
            continue
        votes = 0
        for before, report in with_previous(reports):
            hours, values = report.values.get(name, 0), report.values
            if values.get("speed") and values.get("distance"):
                true_h = values["distance"] / values["speed"]
            elif before and report.time_basis != "date":
                true_h = hours_between(before.end, report.end)
            else:
                continue
            if abs(_from_h_mm(hours) - hours) > 0.09:
                votes += (abs(true_h - _from_h_mm(hours)) < 0.05) - (abs(true_h - hours) < 0.05)
        if votes > len(broken) / 4:
            message = "The decimals are minutes: 17.30 was read as 17.5 hours."
            place = columns.table.headers[named[0]].place
            flags.append(Flag(place, "hours_with_minutes", message, "17.30", "17.5"))
            for report in broken:
                report.values[name] = _from_h_mm(report.values[name])
