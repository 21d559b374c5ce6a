"""How CO2 changes when real days of AIS are thinned, or have holes cut in them.

python benchmarks/thinning.py [--registry FILE] DAY.csv...

Each day is built once. Its cleaned pings are then thinned, and legs and emissions are worked out
again, so every variant has the same particulars.
"""

import argparse
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import duckdb
import polars as pl

from seaplume.assets import STAGES
from seaplume.assets.emissions import EMISSIONS
from seaplume.assets.tracks import LEGS
from seaplume.machinery.parquet import scan
from seaplume.machinery.workspace import Workspace
from seaplume.machinery.writing import write_table
from seaplume.pipelines.build import build_inventory
from seaplume.settings import Settings
from seaplume.sources.planning import read_sources

# Each ship has its own phase, so that the fleet is not sampled on the hour.
PHASE_S = pl.col("mmsi") % 1_000_003 * 7919
TIME_S = pl.col("time_utc").dt.epoch("s")
HOLE_FROM_S = 3600 + PHASE_S % (16 * 3600)
VARIANTS = {
    "10 minutes": pl.struct("vessel_key", (TIME_S + PHASE_S) // 600).is_first_distinct(),
    "1 hour": pl.struct("vessel_key", (TIME_S + PHASE_S) // 3600).is_first_distinct(),
    "6-hour hole": ~(TIME_S % 86400 - HOLE_FROM_S).is_between(0, 6 * 3600),
}

# The CO2 of `rows` in the time that `other` covers too.
SHARED_CO2 = """
WITH marked AS (
    SELECT *, start_utc > lag(end_utc, 1, '-infinity') OVER track AS is_first
    FROM other WINDOW track AS (PARTITION BY vessel_key ORDER BY start_utc)
),
covered AS (
    SELECT vessel_key, min(start_utc) AS from_utc, max(end_utc) AS to_utc
    FROM (
        SELECT *, sum(is_first::INT) OVER (PARTITION BY vessel_key ORDER BY start_utc) AS run
        FROM marked
    )
    GROUP BY vessel_key, run
)
SELECT sum(
    co2_kg * epoch(least(end_utc, to_utc) - greatest(start_utc, from_utc))
    / epoch(end_utc - start_utc)
)
FROM rows JOIN covered USING (vessel_key)
WHERE start_utc < to_utc AND from_utc < end_utc
"""


def shared_co2_kg(rows: pl.DataFrame, other: pl.DataFrame) -> float:
    with duckdb.connect() as db:
        db.register("rows", rows.to_arrow())
        db.register("other", other.to_arrow())
        return float(db.sql(SHARED_CO2).fetchall()[0][0])


def emissions(workspace: Workspace) -> pl.DataFrame:
    """From the pings as they are now, whether or not the legs seem up to date."""
    for stage in (LEGS, EMISSIONS):
        for month in workspace.months():
            for shard in workspace.shards(stage, month):
                file, *other_pieces = workspace.files(stage.name, [month], shard.mmsis)
                for piece in other_pieces:
                    piece.unlink()
                with workspace.stage_session(stage, shard) as session:
                    write_table(session, stage.name, {month: file})
    rows = pl.read_parquet(workspace.files("emissions"))
    return rows.group_by("vessel_key", "start_utc", "end_utc").agg(pl.sum("co2_kg"))


def changes(workspace: Workspace) -> Iterator[tuple[str, float, float]]:
    """Each variant's change over the hours that both cover, and the share of CO2 outside them."""
    build_inventory(workspace.settings)
    read_sources(workspace)
    full = emissions(workspace)
    pings = {file: scan([file], "pings").collect() for file in workspace.files("pings")}
    for name, kept in VARIANTS.items():
        for file, rows in pings.items():
            rows.sort("vessel_key", "time_utc").filter(kept).write_parquet(file)
        thin = emissions(workspace)
        full_kg = shared_co2_kg(full, thin)
        yield name, shared_co2_kg(thin, full) / full_kg - 1, 1 - full_kg / full["co2_kg"].sum()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("days", nargs="+", type=Path)
    parser.add_argument("--registry", action="append", default=[], type=Path)
    arguments = parser.parse_args()
    for day in arguments.days:
        with TemporaryDirectory() as out:
            settings = Settings(out=Path(out), ais=[day], registry=arguments.registry)
            for name, change, lost in changes(Workspace(settings, STAGES)):
                print(f"{day.name:42} {name:12} {change:+6.1%}, hours not shared hold {lost:.1%}")


if __name__ == "__main__":
    main()
