"""One hour's worksheet for each engine and fuel, from power to kilograms."""

from collections.abc import Iterable
from itertools import groupby

from seaplume.outputs.audit import tanks
from seaplume.outputs.audit.formulas import Formula, formula_of, same
from seaplume.outputs.audit.stored import Row
from seaplume.outputs.audit.terms import Terms
from seaplume.text import QUANTITIES

ENGINES = ("main", "auxiliary", "boiler")
MASSES = [quantity for quantity in QUANTITIES if quantity != "co2e_kg"]
PILOT_MASSES = ["fuel_kg", "co2_kg", "sox_kg"]
# The columns of a worksheet, by those of the queries.
STEPS = {"kw": "kW", "energy_kwh": "kWh", "sfc_at_load": "SFC", "fuel_kg": "fuel"}
SYMBOLS = STEPS | {"pm10_kg": "PM10", "pm25_kg": "PM2.5", "speed_frac": "revs"}


def worksheets(terms: Terms) -> list[Row]:
    work = _with_legs(terms)
    groups: dict[tuple[int, str], list[Row]] = {}
    for row in work:
        if row["scale"] is not None:
            groups.setdefault((row["factor_id"], f"{row['scale']:.9e}"), []).append(row)
    # Modelled fuel that a report replaces is shown only where the scale depends on it.
    uneven = [r for r in work if r["fuel_basis"] == "reported" and r["scale"] and not r["by_time"]]
    needed = {(r["rule_set"], r["engine"]) for r in uneven if not same(r["scale"], r["weight"])}
    replaced = [row for row in work if row["fuel_basis"] == "replaced"]
    for row in replaced:
        if (row["rule_set"], row["engine"]) in needed:
            groups.setdefault((row["factor_id"], ""), []).append(row)
    return [_worksheet(terms, each, replaced) for each in sorted(groups.values(), key=_order)]


def _order(work: list[Row]) -> tuple[object, ...]:
    row = work[0]
    counted = row["fuel_basis"] != "replaced"
    return ENGINES.index(row["engine"]), counted, row["legs"], row["is_pilot"], row["fuel"]


def _with_legs(terms: Terms) -> list[Row]:
    """A main engine's row is one leg; any other is a stint."""
    work = []
    for row in terms.work:
        legs = [leg for leg in terms.legs if leg["stretch"] in row["stretches"]]
        if _follows_legs(row):
            legs = [leg for leg in legs if leg["start_utc"] == row["from_utc"]]
        numbers, hours = [leg["leg"] for leg in legs], sum(leg["hours"] for leg in legs)
        work.append(row | {"legs": numbers, "hours": hours, "report": legs[0]["report"]})
    return sorted(work, key=lambda row: row["legs"])


def _follows_legs(work: Row) -> bool:
    return work["engine"] == "main" and not work["by_time"]


def _worksheet(terms: Terms, work: list[Row], replaced: list[Row]) -> Row:
    first = work[0]
    counted = first["fuel_basis"] != "replaced"
    quantities = (PILOT_MASSES if first["is_pilot"] else MASSES) if counted else []
    fuel_notes = tanks.fuel_notes(terms, first) if counted else []
    multipliers = {name for row in work for name in terms.multipliers if row[name] != 1}
    symbols = SYMBOLS | {name: f"m_{name.removesuffix('_factor')}" for name in multipliers}
    symbols |= {"load": "load"} if _follows_legs(first) else {}
    for row in work:
        row["formulas"] = {
            column: formula_of(column, row, terms.mass_selects, symbols)
            for column in (*STEPS, *quantities)
            if column != "energy_kwh"
        } | {"energy_kwh": Formula("kW x hours")}
        row["masses"] = row["formulas"] | {"fuel_kg": Formula("fuel")}
    masses = []
    for quantity in quantities:
        for step in steps(terms, ((row["masses"][quantity], row) for row in work)):
            kg = sum(row["kg"][quantity] for row in work if row["legs"][0] in step["legs"])
            scaled = {"unscaled_kg": kg, "kg": kg * first["scale"]}
            masses.append({"quantity": quantity, **step, **scaled})
    return {
        **{name: first[name] for name in ("engine", "fuel", "nox_tier", "fuel_basis", "is_pilot")},
        "engine_type": first["factor_engine_type"],
        "legs": [number for row in work for number in row["legs"]],
        "notes": fuel_notes,
        "steps": [
            {"name": name, **step}
            for column, name in STEPS.items()
            for step in steps(terms, ((row["formulas"][column], row) for row in work))
        ],
        "rows": [_line(list(alike)) for _, alike in groupby(work, _alike)],
        "scale": tanks.scale(terms, work, replaced) if counted else None,
        "masses": masses,
    }


def _alike(work: Row) -> object:
    """Neighbouring rows that differ only in their hours are shown as one."""
    return f"{work['kw']:.9e}", [each.text for each in work["formulas"].values()]


def _line(work: list[Row]) -> Row:
    first = work[0]
    return {
        "legs": [number for row in work for number in row["legs"]],
        "hours": sum(row["hours"] for row in work),
        **({"load": first["load"]} if _follows_legs(first) else {}),
        "kW": first["kw"],
        "kWh": sum(row["energy_kwh"] for row in work),
        "SFC": first["sfc_at_load"],
        "fuel": sum(row["fuel_kg"] for row in work),
        **{
            symbol: value
            for formula in first["formulas"].values()
            for symbol, value in formula.symbols.items()
            if symbol.startswith(("m_", "revs"))
        },
    }


def steps(terms: Terms, used: Iterable[tuple[Formula, Row]]) -> list[Row]:
    """Each formula once, with the legs of the rows for which it holds."""
    found: dict[tuple[str, str], Row] = {}
    for formula, row in used:
        note = "; ".join(formula.notes)
        new = {"formula": formula.text, "legs": [], "sources": [], "note": note}
        step = found.setdefault((formula.text, note), new | {"figures": formula.figures})
        step["legs"] += row.get("legs") or [row["leg"]]
        step["sources"] = sorted({*step["sources"], *terms.sources(formula, row)})
    return list(found.values())
