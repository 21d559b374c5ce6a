"""The tables that the rest of Seaplume gets from noon reports."""

from collections import defaultdict
from dataclasses import dataclass
from itertools import groupby

import polars as pl

from seaplume.readers.noon.model import Delivery, Flag, Fuel, Reject, Report, Verdict
from seaplume.readers.noon.ships import ship_key

# So that a report more or less renumbers no other ship's, whose months would be built again.
NUMBERS_PER_SHIP = 1_000_000
_TEXT, _WHOLE, _REAL, _TIME = pl.String(), pl.Int64(), pl.Float64(), pl.Datetime("us")
_WHERE = [("file", _TEXT), ("sheet", _TEXT), ("row", _WHOLE)]
_SHIP = [("ship", _TEXT), ("imo", _WHOLE), ("mmsi", _WHOLE), ("name", _TEXT)]
_PORTS = ("port", "from_port", "to_port")
_MEASURES = {
    "distance_nm": "distance",
    "speed_kn": "speed",
    "rpm": "rpm",
    "power_kw": "power",
    "draught_m": "draught",
    "cargo_t": "cargo",
    "wind_bft": "wind",
    "shore_power_kwh": "shore_power",
}
_COMPLIANCE_MEASURES = {
    "cargo_m3": "cargo_volume",
    "cargo_teu": "teu",
    "cargo_units": "cargo_units",
    "passengers": "passengers",
    "deadweight_carried_t": "deadweight_carried",
    "ice_distance_nm": "ice_distance",
    "reefer_kwh": "reefer_energy",
    "cargo_cooling_kwh": "cooling_energy",
    "discharge_pump_kwh": "discharge_energy",
}
REPORTS = pl.Schema(
    [
        ("report", _WHOLE),
        *_WHERE,
        *_SHIP,
        *((name, _TIME) for name in ("start_utc", "end_utc")),
        *((name, _TEXT) for name in ("time_basis", "event", *_PORTS)),
        *((name, _REAL) for name in ("lon", "lat", "hours", *_MEASURES)),
        ("sound", pl.Boolean()),
        ("stop_purpose", _TEXT),
        *((name, _REAL) for name in _COMPLIANCE_MEASURES),
    ]
)
FUEL = pl.Schema(
    {
        "report": _WHOLE,
        "engine": _TEXT,
        "grade": _TEXT,
        "fuel_t": _REAL,
        "sulphur_frac": _REAL,
        "basis": _TEXT,
        "purpose": _TEXT,
    }
)
DELIVERIES = pl.Schema(
    [
        *_WHERE,
        *_SHIP,
        ("time_utc", _TIME),
        *((name, _TEXT) for name in ("port", "note_number", "grade")),
        *((name, _REAL) for name in ("mass_t", "sulphur_frac")),
    ]
)
FLAGS = pl.Schema(
    [
        ("report", _WHOLE),
        *_WHERE,
        *((name, _TEXT) for name in ("column", "cause", "message", "original", "corrected")),
    ]
)
PROOFS = pl.Schema(
    {"report": _WHOLE, "stock_fall_t": _REAL, "steaming_h": _REAL, "confirmed_by": pl.List(_TEXT)}
)
FILES = pl.Schema(dict.fromkeys(("file", "verdict", "reason", "template"), _TEXT))
REJECTS = pl.Schema([*_WHERE, ("reason", _TEXT), ("detail", _TEXT)])


@dataclass(frozen=True)
class NoonReports:
    reports: pl.DataFrame
    fuel: pl.DataFrame
    deliveries: pl.DataFrame
    flags: pl.DataFrame
    rejects: pl.DataFrame
    proofs: pl.DataFrame  # what each report was checked against
    rows_read: dict[str, int]
    verdicts: dict[str, Verdict]

    @property
    def files(self) -> pl.DataFrame:
        rows = [(file, v.name, v.reason, v.template) for file, v in self.verdicts.items()]
        return pl.DataFrame(rows, FILES, orient="row")


def as_frames(
    reports: list[Report],
    deliveries: list[Delivery],
    flags: list[tuple[str, Flag]],
    rejects: list[tuple[str, Reject]],
    rows_read: dict[str, int],
    verdicts: dict[str, Verdict],
) -> NoonReports:
    ships = enumerate(groupby(reports, key=lambda report: ship_key(report.ship)))
    numbered = [
        pair for at, (_, its) in ships for pair in enumerate(its, at * NUMBERS_PER_SHIP + 1)
    ]
    all_flags: list[tuple[int | None, str, Flag]] = [(None, file, flag) for file, flag in flags]
    all_flags += [(number, r.file, flag) for number, r in numbered for flag in r.flags]
    flag_rows = [
        (number, file, *f.place, f.cause, f.message, f.original, f.corrected)
        for number, file, f in all_flags
    ]
    delivery_rows = [
        (
            d.file,
            *d.place[:2],
            ship_key(d.ship),
            *d.ship,
            d.time,
            d.port,
            d.note_number,
            d.grade,
            d.mass_t,
            d.sulphur_frac,
        )
        for d in deliveries
    ]
    reject_rows = [(file, *r.place[:2], r.reason, r.detail) for file, r in rejects]
    fuel_rows = [row for number, report in numbered for row in _fuel_rows(number, report)]
    proof_rows = [
        (number, *map(r.values.get, ("stock_fall", "steaming_hours")), sorted(r.confirmations))
        for number, r in numbered
    ]
    where = ["file", "sheet", "row"]
    return NoonReports(
        pl.DataFrame([_report_row(*pair) for pair in numbered], REPORTS, orient="row"),
        pl.DataFrame(fuel_rows, FUEL, orient="row"),
        pl.DataFrame(delivery_rows, DELIVERIES, orient="row"),
        pl.DataFrame(list(dict.fromkeys(flag_rows)), FLAGS, orient="row").sort(
            where, maintain_order=True
        ),
        pl.DataFrame(reject_rows, REJECTS, orient="row").sort(where, maintain_order=True),
        pl.DataFrame(proof_rows, PROOFS, orient="row"),
        rows_read,
        verdicts,
    )


def _report_row(number: int, report: Report) -> tuple[object, ...]:
    return (
        *(number, report.file, *report.place[:2], ship_key(report.ship), *report.ship),
        *(report.start, report.end, report.time_basis, report.event),
        *map(report.texts.get, _PORTS),
        *map(report.values.get, ("lon", "lat")),
        report.stated_h if report.stated_h is not None else report.period_h or None,
        *map(report.values.get, _MEASURES.values()),
        report.sound,
        report.texts.get("stop_purpose"),
        *map(report.values.get, _COMPLIANCE_MEASURES.values()),
    )


def _fuel_rows(number: int, report: Report) -> list[tuple[object, ...]]:
    """One row for each engine, grade and purpose, with its tanks' sulphur weighted by mass."""
    groups: dict[tuple[str, str, str], list[Fuel]] = defaultdict(list)
    for fuel in report.fuel:
        groups[fuel.engine, fuel.grade or "", fuel.purpose or ""].append(fuel)
    rows: list[tuple[object, ...]] = []
    for (engine, grade, purpose), items in sorted(groups.items()):
        known = [
            (f.tonnes, f.sulphur_frac) for f in items if f.sulphur_frac is not None and f.tonnes
        ]
        sulphur = sum(t * s for t, s in known) / sum(t for t, _ in known) if known else None
        basis = max(items, key=lambda fuel: fuel.tonnes).basis
        tonnes = round(sum(fuel.tonnes for fuel in items), 9)
        sulphur = sulphur and round(sulphur, 9)
        rows.append((number, engine, grade or None, tonnes, sulphur, basis, purpose or None))
    return rows
