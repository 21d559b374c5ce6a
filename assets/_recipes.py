"""What a stage is made from beside its tables: settings, factors and input files.

A change to any of it rebuilds the stage, so the earlier and costlier stages take the least.
"""

from functools import lru_cache
from pathlib import Path

from seaplume.ais.steps import CLEANING_REACH
from seaplume.machinery.checksums import sha256_of
from seaplume.machinery.plan import Source
from seaplume.machinery.sql_text import references_of
from seaplume.machinery.stage import Stage
from seaplume.machinery.steps import query_text
from seaplume.machinery.workspace import Workspace
from seaplume.methods import Method
from seaplume.months import end_of, start_of

# These say where the input is and how hard to work; the plan has the input itself.
NO_BEARING = {"out", "ais", "noon", "registry", "bunkers", "mrv", "skip_bad_files"}
NO_BEARING |= {"threads", "memory_gib", "cluster", "from_date", "to_date"}
REPORTING_ONLY = {"country", "port_calls", "tugs", "national", "fleet", "indices", "uncertainty"}
Recipe = dict[str, object]


def cleaning(workspace: Workspace, stage: Stage, month: str | None) -> Recipe:
    chosen = workspace.settings.model_dump(mode="json", include={"date_order", "model"})
    return chosen | {"files": _files(workspace, stage, month, {"aid"})}


def modelling(workspace: Workspace, stage: Stage, month: str | None) -> Recipe:
    settings = workspace.settings
    return settings.model_dump(mode="json", exclude=NO_BEARING | REPORTING_ONLY) | {
        "period": workspace.period(month) if month else (settings.from_date, settings.to_date),
        "factors": list(_factor_tables(workspace).values()),
        "files": _files(workspace, stage, month, {"aid", "places", "model"}),
    }


def sailing(workspace: Workspace, stage: Stage, month: str | None) -> Recipe:
    """Of the method's factors, only those of engine load bear on legs."""
    read = {"constants", *references_of(query_text("main_loads"))}
    factors = [sha for table, sha in _factor_tables(workspace).items() if table.stem in read]
    return modelling(workspace, stage, month) | {"factors": factors}


def reporting(workspace: Workspace, stage: Stage, month: str | None) -> Recipe:
    chosen = workspace.settings.model_dump(mode="json", include=REPORTING_ONLY)
    lists = [(each.file, each.sha256) for each in workspace.plan.of_kind("reporting")]
    return modelling(workspace, stage, month) | chosen | {"lists": lists}


@lru_cache(maxsize=1)
def _factor_tables(workspace: Workspace) -> dict[Path, str]:
    return {table: sha256_of(table) for table in Method(workspace.settings.method).tables}


def _files(workspace: Workspace, stage: Stage, month: str | None, kinds: set[str]) -> object:
    plan = workspace.plan
    return [
        (source.file, source.sha256, plan.filing_month(source) == month)
        for source in plan.sources
        if source.kind in kinds or (stage.reads_input and _bears_on(workspace, source, month))
    ]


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
