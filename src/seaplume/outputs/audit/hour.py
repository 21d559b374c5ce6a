"""One hour of one vessel, worked again with the method's queries and set against the build."""

import math
from datetime import datetime, timedelta

from seaplume.errors import SeaplumeError
from seaplume.machinery.session import Session
from seaplume.methods import Method
from seaplume.outputs.audit import engines
from seaplume.outputs.audit.formulas import formula_of
from seaplume.outputs.audit.manifest_changes import release_changes
from seaplume.outputs.audit.origins import Origins
from seaplume.outputs.audit.stored import Row, ports_of, rerun, rows
from seaplume.outputs.audit.syntax import Select
from seaplume.outputs.audit.terms import Terms
from seaplume.outputs.folder import OutputFolder
from seaplume.readers.places import load_atlas
from seaplume.settings import require_method
from seaplume.text import QUANTITIES

HOUR = timedelta(hours=1)
IN_HOUR = """vessel_key = getvariable('vessel') AND start_utc >= getvariable('hour_start')
    AND start_utc < getvariable('hour_end')"""
IDLE_SPELL = """FROM idle_spells WHERE vessel_key = getvariable('vessel')
    AND start_utc <= getvariable('hour_start') AND end_utc > getvariable('hour_start')"""
BY_VESSEL = ("vessels", "berth_stays", "noon_reports", "bunker_notes", "calibration")
BY_REPORT = ("fuel_shares", "modelled_fuel")
LEG_COLUMNS = (
    *("leg", "start_utc", "end_utc", "hours", "lon", "lat", "speed_kn", "draught_m", "main_load"),
    *("mode", "mode_basis", "track_basis", "port", "eca", "sulphur_limit_frac"),
)
SUMS = ", ".join(f"coalesce(sum({name}), 0) AS {name}" for name in QUANTITIES)


def work_hour(session: Session, inventory: OutputFolder, origins: Origins, at: datetime) -> Row:
    start = at.replace(minute=0, second=0, microsecond=0)
    session.set(hour_start=start, hour_end=start + HOUR)
    legs = rows(
        session,
        f"SELECT *, hours_between(start_utc, end_utc) AS hours FROM legs WHERE {IN_HOUR}"
        " ORDER BY start_utc",
    )
    hour: Row = {"start_utc": start, "end_utc": start + HOUR, "pings": []}
    hour["state"] = "counted" if legs else _why_empty(inventory, origins.vessel, start)
    if legs and (spells := rows(session, IDLE_SPELL)):
        return hour | {"state": "idle", "cause": spells[0]["cause"]}
    if hour["state"] in ("counted", "unobserved"):
        hour["pings"] = origins.pings_around(start, start + HOUR)
    if not legs:
        return hour
    hour["uncounted_hours"] = max(0, round(1 - sum(leg["hours"] for leg in legs), 9))
    [hour["stored"]] = rows(session, f"SELECT {SUMS} FROM emissions WHERE {IN_HOUR}")
    try:
        return hour | _worked(session, inventory, origins.vessel, start, hour["stored"])
    except SeaplumeError as error:
        numbered = [leg | {"leg": number} for number, leg in enumerate(legs, 1)]
        return hour | {"legs": [_leg(leg) for leg in numbered], "not_worked": str(error)}


def _why_empty(inventory: OutputFolder, vessel: Row, start: datetime) -> str:
    settings, day = inventory.manifest["settings"], start.date().isoformat()
    if not (settings["from"] or day) <= day <= (settings["to"] or day):
        return "outside_period"
    if vessel["first_utc"] is None or start + HOUR <= vessel["first_utc"]:
        return "before_first"
    return "after_last" if start >= vessel["last_utc"] else "unobserved"


def _leg(leg: Row) -> Row:
    return {name: leg.get(name) for name in LEG_COLUMNS}


def _worked(
    session: Session, inventory: OutputFolder, vessel: Row, start: datetime, stored: Row
) -> Row:
    name = inventory.manifest["settings"]["method"]
    require_method(name)
    method, doubts = Method(name), []
    try:
        ports = ports_of(inventory)
    except SeaplumeError:
        ports = load_atlas(None, None)[0].ports
        doubts.append("the build's own file of ports is not here, so the packaged ports stood in")
    legs = session.frame(f"FROM legs WHERE {IN_HOUR} ORDER BY start_utc")
    its = "WHERE vessel_key = getvariable('vessel')"
    tables = {table: session.frame(f"FROM {table} {its}") for table in BY_VESSEL}
    tables |= {
        t: session.frame(f"FROM {t} WHERE report IN (SELECT report FROM noon_reports {its})")
        for t in BY_REPORT
    }
    with rerun(inventory, legs, tables, method, ports) as session:
        terms = Terms(session, method, vessel)
        [total] = terms.query(
            f"SELECT {SUMS} FROM (SELECT COLUMNS('_kg$') * scale FROM scaled_masses)"
        )
        agrees = all(math.isclose(total[q], stored[q], rel_tol=1e-9) for q in QUANTITIES)
        return {
            "legs": [_leg(leg) for leg in terms.legs],
            "rules": _rules(terms),
            "loads": _loads(terms),
            "engines": engines.worksheets(terms),
            "idle": _idle(terms),
            "co2e": _co2e(terms),
            "total": total,
            "agrees": agrees,
            "changed_since_build": release_changes(inventory, method) + doubts,
            "sources": [{"number": n, **each} for n, each in enumerate(terms.cited, 1)],
        }


def _loads(terms: Terms) -> list[Row]:
    symbols = {"speed_kn": "speed", "draught_m": "draught"}
    used = ((formula_of("main_load", leg, terms.load_selects, symbols), leg) for leg in terms.legs)
    return engines.steps(terms, used)


def _rules(terms: Terms) -> list[Row]:
    """The rules that set a leg's sulphur limit or its NOx tier."""
    found: dict[tuple[object, ...], Row] = {}
    limits = ("sulphur_limit_frac", "tier3_built_from_year")
    for leg in terms.legs:
        for rule in terms.rules:
            applies = rule["ecas"] == leg["rule_zones"]
            if applies and any(rule[name] == leg[name] for name in limits):
                entry = {
                    name: rule[name] for name in ("zone", "from_date", "distillate_only", *limits)
                }
                new = {**entry, "sources": [terms.cite(rule)], "legs": []}
                found.setdefault(tuple(entry.values()), new)["legs"].append(leg["leg"])
    return list(found.values())


def _idle(terms: Terms) -> list[Row]:
    """Why an engine has no worksheet, or none for some legs."""
    found: dict[tuple[str, str], list[int]] = {}
    reported = terms.query("SELECT report, engine FROM fuel_shares SEMI JOIN legs USING (report)")
    for engine in engines.ENGINES:
        work = [row for row in terms.work if row["engine"] == engine]
        counted = {each for row in work if row["scale"] is not None for each in row["stretches"]}
        for leg in (leg for leg in terms.legs if leg["stretch"] not in counted):
            if {"report": leg["report"], "engine": engine} in reported and any(
                leg["stretch"] in row["stretches"] for row in work
            ):
                why = "the noon report gives it no fuel here"
            elif engine == "main":
                why = "its load is 0"
            elif (
                (engine, leg["mode"]) == ("auxiliary", "berth")
                and terms.vessel["shore_power"]
                and {"port": leg["port"]} in terms.query("FROM shore_ports")
            ):
                why = "the ship is on shore power"
            else:
                why = f"the method gives this vessel no demand in mode {leg['mode']}"
            found.setdefault((engine, why), []).append(leg["leg"])
    return [{"engine": engine, "legs": legs, "why": why} for (engine, why), legs in found.items()]


def _co2e(terms: Terms) -> Row:
    if not terms.work:
        return {"formula": "", "sources": []}
    symbols = {name: QUANTITIES[name] for name in ("co2_kg", "ch4_kg", "n2o_kg")}
    formula = formula_of("co2e_kg", {}, [Select(terms.session, "masses")], symbols)
    return {"formula": formula.text, "sources": terms.sources(formula, {})}
