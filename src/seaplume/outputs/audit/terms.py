"""The inner terms of the method's own queries, from a session that has rerun one hour."""

import re
from collections.abc import Iterator
from functools import cached_property
from typing import Any

from seaplume.machinery.session import Session
from seaplume.methods import Method, engine_factors, nox_models
from seaplume.methods.layers import merged_rows
from seaplume.outputs.audit.formulas import Formula
from seaplume.outputs.audit.stored import Row, rows
from seaplume.outputs.audit.syntax import Select
from seaplume.settings.model import ModelSettings

ENGINE_FACTOR = re.compile(
    r"(?:low_|tier2_)?([a-z0-9]+)_(?:g_per_kwh|g_per_kg_fuel|load_exponent|share_of_pm10)"
)


class Terms:
    def __init__(self, session: Session, method: Method, vessel: Row) -> None:
        self.session, self.method, self.vessel = session, method, vessel
        self.cited: list[Row] = []
        self._tables: dict[str, dict[tuple[Any, ...], Row]] = {}

    def query(self, query: str, **parameters: object) -> list[Row]:
        return rows(self.session, query, **parameters)

    @cached_property
    def variables(self) -> Row:
        names = [row["name"] for row in self.query("SELECT name FROM duckdb_variables()")]
        return self.query("SELECT " + ", ".join(f"getvariable('{n}') AS \"{n}\"" for n in names))[0]

    def table(self, name: str) -> dict[tuple[Any, ...], Row]:
        """A keyed factor table, as the method's layers leave it."""
        if name not in self._tables:
            self._tables[name] = merged_rows(self.method.layers, name)
        return self._tables[name]

    def cite(self, row: Row) -> int:
        """The number under which a row's source and status are listed."""
        entry = {"source": row["source"], "status": row["status"]}
        if entry not in self.cited:
            self.cited.append(entry)
        return self.cited.index(entry) + 1

    def sources(self, formula: Formula, row: Row) -> list[int]:
        """Those of the named figures in a formula, and of its multipliers."""
        multipliers = ["load_pct" for symbol in formula.symbols if symbol.startswith("m_")]
        cited = (self._source(name, row) for name in (*formula.figures, *multipliers))
        return sorted({number for number in cited if number})

    def _source(self, name: str, row: Row) -> int | None:
        if name in ModelSettings.model_fields:
            return self.cite({"source": f"model.{name}", "status": "a setting of the build"})
        if constant := self.table("constants").get((name,)):
            return self.cite(constant)
        if name == "nox_curve":
            return self.cite(self.variables[name])
        if factor := ENGINE_FACTOR.fullmatch("nox_g_per_kwh" if name == "limits" else name):
            return self.cite_factor("pilot" if row["is_pilot"] else factor[1], row)
        own_class = self.vessel["ship_type"], self.vessel["size_bin"]
        tables = {
            "weather_eta": ("propulsion", own_class),
            "usual_kw": ("propulsion", own_class),
            "table_kw": ("demand", own_class),
            "draught_factor": ("draught_factors", own_class[:1]),
            "main_load": ("tug_duty", ("assistance",)),
            "auxiliary_load": ("tug_duty", ("assistance",)),
            "co2_g_per_g_fuel": ("fuels", (row.get("fuel"),)),
            "load_pct": ("low_load", (row.get("load_pct"),)),
            "ch4": ("gwp", (self.variables["gwp"],)),
        }
        table, key = tables.get(name, ("", ()))
        return self.cite(self.table(table)[key]) if table else None

    def cite_factor(self, name: str, work: Row) -> int:
        """`factors` carries only the source; the status is that of the table rows behind it."""
        source = work[f"{name}_source"]
        statuses = dict.fromkeys(row["status"] for row in self._behind(name, source, work))
        return self.cite({"source": source, "status": "; ".join(statuses) or "status unknown"})

    def _behind(self, name: str, source: str, work: Row) -> Iterator[Row]:
        if name == "pm10" and work["scrubbing"]:
            yield self.table("constants")["scrubber_pm10_g_per_kwh",]
            return
        if name == "nox" and (limits := self.nox_limits(work)):
            yield limits
            return
        fitting = [
            row
            for row in self._engine_rules
            if f"; {row['source']}; " in f"; {source}; "
            and (name in engine_factors.stated(row) or (name == "sfc" and "co2_g_per_kwh" in row))
            and work["factor_engine_type"]
            in (engine_factors.engine_types_of(row) or [work["factor_engine_type"]])
            and row.get("fuel_family") in (None, work["fuel_family"])
            and row.get("from_tier", 0) <= work["nox_tier"] <= row.get("to_tier", 3)
            and row.get("built_from_year", 0) <= work["build_year"]
        ]
        ranked = sorted(fitting, key=engine_factors.precedence)
        yield from {row.get("operation"): row for row in ranked}.values()

    @cached_property
    def _engine_rules(self) -> list[Row]:
        tables = [table for layer in self.method.layers for table in layer.engine_tables]
        tables += nox_models.factor_tables(self.variables["nox_model"])
        return list(engine_factors.rules_of(tables))

    def nox_limits(self, work: Row) -> Row | None:
        """The MARPOL curve, if that is where the engine's NOx factor comes from."""
        limits = self.table("nox_tiers").get((work["nox_tier"],))
        return limits if limits and limits["source"] == work["nox_source"] else None

    @cached_property
    def multipliers(self) -> list[str]:
        return [name for name in self.table("low_load")[20,] if name.endswith("_factor")]

    def _selects(self, query: str, key: str, *parts: str) -> list[Select]:
        return [Select(self.session, query, part, key) for part in parts]

    @cached_property
    def load_selects(self) -> list[Select]:
        of_legs = self._selects("main_loads", "leg", "", "demanded")
        return of_legs + self._selects("main_loads", "", "ships")

    @cached_property
    def mass_selects(self) -> list[Select]:
        key = "factor_id from_utc"
        return [
            *self._selects("masses", key, "", "burnt", "rated"),
            *(Select(self.session, "engine_work", "", key, side) for side in ("left", "right")),
            *self._selects("factors", "setup", "burners"),
            *self._selects("factors", "setup mode", "demands"),
        ]

    @cached_property
    def legs(self) -> list[Row]:
        return self.query(
            """SELECT leg.*, hours_between(leg.start_utc, leg.end_utc) AS hours, stretch, stint,
                eca, sulphur_limit_frac, tier3_built_from_year, ruled.ecas AS rule_zones
            FROM legs AS leg
            JOIN (SELECT start_utc, stretch, stint FROM stretch_legs) USING (start_utc)
            JOIN ruled_stints AS ruled USING (stint)
            ORDER BY leg.start_utc"""
        )

    @cached_property
    def rules(self) -> list[Row]:
        in_force = Select(self.session, "place_rules", "in_force").rows("rule")
        found = (each["rule"] | {"ecas": each["ecas"]} for each in in_force)
        return sorted(found, key=lambda rule: (rule["zone"], rule["from_date"]))

    @cached_property
    def tanks(self) -> list[Row]:
        """Each engine's fuel, with all the figures that its sulphur was chosen from."""
        chosen_from = "delivered_sulphur_frac"
        return Select(self.session, "engine_setups", "tanked").rows(chosen_from)

    @cached_property
    def work(self) -> list[Row]:
        """The rows of `masses` with every term, their `kg`, and the `scale` of `emissions`."""
        scaled = self.query("SELECT stretch, factor_id, scale FROM scaled_masses")
        scales = {(row["stretch"], row["factor_id"]): row["scale"] for row in scaled}
        masses = self.mass_selects[0].rows("burnt, is_strict(sulphur_limit_frac) AS is_strict")
        return [
            kg.pop("burnt")
            | {"kg": kg, "is_strict": kg["is_strict"], "stretches": self._stretches_of(kg)}
            | {"scale": scales.get((kg["stretch"], kg["factor_id"]))}
            for kg in masses
        ]

    def _stretches_of(self, mass: Row) -> set[int]:
        stints = {leg["stretch"]: leg["stint"] for leg in self.legs}
        if mass["is_of_stint"]:
            return {each for each, stint in stints.items() if stint == stints[mass["stretch"]]}
        return {mass["stretch"]}
