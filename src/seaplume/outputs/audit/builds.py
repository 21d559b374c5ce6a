"""What `diff` reads from one build. A table that the build lacks gives None."""

from functools import cached_property

import polars as pl

from seaplume.machinery.parquet import scan
from seaplume.outputs.audit.stored import files_of, opened
from seaplume.outputs.folder import OutputFolder
from seaplume.text import QUANTITIES

SHIP_TABLES = ("emissions_by_vessel", "emissions")
# Sums that cutting a leg at a grid line leaves as they are. The weight marks place and mode.
ACTIVITY = """
    SELECT
        vessel_id, start_utc::DATE AS date,
        sum(weight) AS timing,
        sum(weight * speed_kn ** 3) AS speeds,
        sum(weight * coalesce(draught_m, 0)) AS draughts
    FROM (
        SELECT
            *,
            hours_between(start_utc, end_utc)
            * (1 + hash(mode, ecas, port, hour(start_utc)) % 1000 / 1000) AS weight
        FROM legs
    )
    JOIN vessels USING (vessel_key)
    GROUP BY ALL
"""
# One number for all that a ship's noon reports, bunker notes and MRV report say.
REPORTED = """
    SELECT vessel_id, sum(mark)::VARCHAR AS reported
    FROM (
        SELECT vessel_key, hash(start_utc, end_utc, sound, rpm, engine, fuel, noon_fuel.fuel_t,
            sulphur_frac) AS mark
        FROM noon_reports JOIN noon_fuel USING (report)
        UNION ALL
        SELECT vessel_key, hash(time_utc, fuel, mass_t, sulphur_frac) FROM bunker_notes
        UNION ALL
        SELECT vessel_key, hash(year, distance_nm, round(sea_fuel_kg_per_nm, 6)) FROM mrv_ships
    )
    JOIN vessels USING (vessel_key)
    GROUP BY ALL
"""


class Build:
    """`aliases` gives a ship the vessel_id that the other build knows it by."""

    def __init__(self, inventory: OutputFolder) -> None:
        self.inventory = inventory
        self.manifest = inventory.manifest
        self.aliases: dict[str, str] = {}

    def _frame(self, query: str, *tables: str) -> pl.DataFrame:
        with opened(self.inventory, *tables) as session:
            frame = session.frame(query)
        if "vessel_id" in frame.columns and self.aliases:
            return frame.with_columns(pl.col("vessel_id").replace(self.aliases))
        return frame

    def _has(self, *tables: str) -> bool:
        return set(tables) <= set(self.inventory.tables)

    def vessels(self) -> pl.DataFrame | None:
        return self._frame("FROM vessels", "vessels") if self._has("vessels") else None

    def sums(self, tables: tuple[str, ...], keys: str) -> pl.DataFrame | None:
        """From the first of these tables that the build has. An unknown mass stays unknown."""
        table = next((name for name in tables if self._has(name)), None)
        if table is None:
            return None
        stored = scan(files_of(self.inventory, table)[:1], table).collect_schema()
        masses = (f"sum({q if q in stored else 'NULL::DOUBLE'}) AS {q}" for q in QUANTITIES)
        return self._frame(f"SELECT {keys}, {', '.join(masses)} FROM {table} GROUP BY ALL", table)

    @cached_property
    def ship_days(self) -> pl.DataFrame | None:
        day = "date" if self._has("emissions_by_vessel") else "start_utc::DATE"
        scaled = "bool_or(fuel_basis <> 'modelled') AS scaled"
        return self.sums(SHIP_TABLES, f"vessel_id, {day} AS date, {scaled}")

    def activity(self) -> pl.DataFrame | None:
        return self._frame(ACTIVITY, "legs", "vessels") if self._has("legs", "vessels") else None

    def reported(self) -> pl.DataFrame:
        tables = ("noon_reports", "noon_fuel", "bunker_notes", "mrv_ships", "vessels")
        return self._frame(REPORTED, *tables)
