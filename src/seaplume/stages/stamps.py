"""Stamps: digests of all that a partition is made from, so that an unchanged one is kept.

Each stored file has its stamp in its name, so the names of the files that a stage reads say
whether they changed. That gives the quick stamp. Where it differs, a monthly stage looks closer,
shard by shard: of a table that spans all months, only the rows that bear on the shard count.
"""

import hashlib
import json
from datetime import timedelta
from functools import cache
from importlib.metadata import version
from importlib.resources import files
from pathlib import Path

from seaplume.months import end_of, start_of, with_neighbours
from seaplume.stages.flow import CLEANING, REPORTING
from seaplume.stages.plan import Source
from seaplume.stages.stage import Stage
from seaplume.stages.workspace import Shard, Workspace
from seaplume.storage.contracts import contract
from seaplume.storage.session import Session, sql_text

# These say where the input is and how hard to work; the plan has the input itself.
NO_BEARING = {"out", "ais", "noon", "registry", "bunkers", "mrv", "skip_bad_files"}
NO_BEARING |= {"threads", "memory_gib", "cluster", "from_date", "to_date"}
REPORTING_ONLY = {"country", "port_calls", "tugs", "national", "fleet", "indices", "uncertainty"}
CLEANING_REACH = timedelta(days=2)


def quick_stamp(workspace: Workspace, stage: Stage, month: str | None) -> str:
    if not stage.needs(workspace):
        return digest(code_version(), stage.shards(workspace, month))
    names = {table: _names(workspace, table, month) for table in _tables(stage)}
    around = {table: _names(workspace, table, month, around=True) for table in stage.reads_around}
    return digest(_recipe(workspace, stage, month), stage.shards(workspace, month), names, around)


def shard_stamps(workspace: Workspace, stage: Stage, month: str, sharing: int) -> list[str]:
    """The closer look, for each shard of the month."""
    shards, tables = stage.shards(workspace, month), (*_tables(stage), *stage.reads_around)
    if not stage.needs(workspace):
        return [quick_stamp(workspace, stage, month)] * len(shards)
    monthly = [table for table in tables if contract(table).monthly]
    read: list[list[object]] = [
        [file.name for table in monthly for file in workspace.files(table, [month], shard.mmsis)]
        for shard in shards
    ]
    if stage.reads_across_months:
        with stage.session(workspace, Shard(month), sharing) as session:
            session.set(first_keys=[100 * shard.mmsis.start for shard in shards])
            for table in tables:
                if rows := _slice(stage, table, monthly):
                    digests = _digests(session, rows, "vessel_key" in contract(table).names)
                    for shard, its_reading in zip(shards, read, strict=True):
                        its_reading.append((digests.get(shard.part), digests.get(None)))
    recipe = _recipe(workspace, stage, month)
    return [digest(recipe, shard, each) for shard, each in zip(shards, read, strict=True)]


def _digests(session: Session, rows: str, by_vessel: bool) -> dict[int | None, object]:
    """By the number of the shard that the rows bear on, or None for those that bear on all."""
    earlier = "list_filter(getvariable('first_keys'), lambda first: first <= vessel_key)"
    part = f"nullif(len({earlier}), 0) - 1" if by_vessel else "NULL"
    query = f"SELECT {part}, (count(*), sum(hash(each))) FROM ({rows}\n) AS each GROUP BY 1"
    return dict(session.db.execute(query).fetchall())


@cache
def code_version() -> str:
    """Covers the code, queries, contracts and packaged data, but for the methods' tables."""
    folders = [Path(__file__).parents[1]]
    folders += [Path(str(files(f"seaplume.{name}"))) for name in ("sql", "data_contracts")]
    kinds = {".py", ".sql", ".csv", ".yaml", ".toml"}
    parts = {file for folder in folders for file in folder.rglob("*") if file.suffix in kinds}
    factors = set((folders[0] / "methods").rglob("*.csv"))
    libraries = [version(name) for name in ("duckdb", "searoute", "basemap-data")]
    return digest(sorted(map(_file_digest, parts - factors)), libraries)


def _tables(stage: Stage) -> list[str]:
    return [table for table in stage.reads if table != "sources"]


def _names(workspace: Workspace, table: str, month: str | None, around: bool = False) -> list[str]:
    months = None if month is None else with_neighbours(month) if around else [month]
    return [workspace.store.name_of(file) for file in workspace.files(table, months)]


def _slice(stage: Stage, table: str, monthly: list[str]) -> str | None:
    """The rows of a table from outside the month that bear on it; None leaves it to the files."""
    name = f"slices/{stage.name}/{table}"
    if files("seaplume.sql").joinpath(f"{name}.sql").is_file():
        return sql_text(name)
    if table in monthly:
        return None
    keyed = [each for each in monthly if "vessel_key" in contract(each).names]
    if table == "vessels" and keyed and not stage.reads_around:
        # A stage that uses other vessels, or when they were heard, needs a slice of its own.
        return sql_text("slices/vessels").replace("month_rows", keyed[0])
    return f"FROM {table}"


def _recipe(workspace: Workspace, stage: Stage, month: str | None) -> object:
    """All but the tables read: code, settings, factors and input files."""
    settings, sources = workspace.settings, workspace.plan.sources
    if stage in CLEANING:
        chosen = settings.model_dump(mode="json", include={"date_order", "model"})
        side_kinds = {"aid"}
    else:
        unused = NO_BEARING | (set() if stage in REPORTING else REPORTING_ONLY)
        chosen = settings.model_dump(mode="json", exclude=unused)
        chosen["period"] = (
            workspace.period(month) if month else (settings.from_date, settings.to_date)
        )
        chosen["factors"] = _factor_digests(workspace, stage)
        side_kinds = {"aid", "places", "model", *(["reporting"] if stage in REPORTING else [])}
    inputs = [
        (source.file, source.sha256, workspace.plan.filing_month(source) == month)
        for source in sources
        if source.kind in side_kinds
        or ("sources" in stage.reads and _bears_on(workspace, source, month))
    ]
    return code_version(), stage.name, month, chosen, inputs


def _factor_digests(workspace: Workspace, stage: Stage) -> list[str]:
    method = workspace.method
    tables = method.tables
    if "legs" in stage.writes:
        formula = method.formula("load")
        tables = [table for table in tables if table.stem in formula or table.stem == "constants"]
    return [_file_digest(table) for table in tables]


def _bears_on(workspace: Workspace, source: Source, month: str | None) -> bool:
    if month is None or month in source.pings_by_month:
        return True
    if workspace.plan.filing_month(source) == month and source.rows_read > source.other_rows:
        return True
    return bool(
        source.pings_by_month
        and source.first_utc
        and source.last_utc
        and source.first_utc < end_of(month) + CLEANING_REACH
        and source.last_utc >= start_of(month) - CLEANING_REACH
    )


def _file_digest(file: Path) -> str:
    return hashlib.sha256(file.read_bytes()).hexdigest()


def digest(*parts: object) -> str:
    return hashlib.sha256(json.dumps(parts, sort_keys=True, default=str).encode()).hexdigest()[:20]
