"""One task: a stage's tables for some ships and months, checked before they are written."""

from dataclasses import dataclass, field
from pathlib import Path

import polars as pl

from seaplume.machinery.checks import CONTRACT, FailedChecksError, Problems, problems_of
from seaplume.machinery.conformance import breaches
from seaplume.machinery.contracts import contract
from seaplume.machinery.session import Session
from seaplume.machinery.workspace import Shard, Workspace, rows_in
from seaplume.machinery.writing import write_table


@dataclass(frozen=True)
class Part:
    """The files of one shard, by table."""

    shard: Shard
    files: dict[str, Path]
    # For a patch: the files that have the rows of all the ships that did not change.
    earlier_files: dict[str, Path] = field(default_factory=dict)
    changed_share: float = 1

    @property
    def month(self) -> str | None:
        return next(iter(self.shard.months), None)


@dataclass(frozen=True, eq=False)
class Task:
    stage: str
    shard: Shard
    parts: tuple[Part, ...]


def run_task(workspace: Workspace, task: Task, sharing: int) -> None:
    stage = workspace.stage_of[task.stage]
    with workspace.stage_session(stage, task.shard, sharing) as session:
        _require_none(problems_of(session, stage), task.shard)
        if task.shard.only:
            for part in task.parts:
                _patch(workspace, task, part, session, sharing)
        else:
            for table in stage.writes:
                write_table(session, table, {part.month: part.files[table] for part in task.parts})
    # Taken here, checksums are worked out side by side and from the cache of the disk.
    for part in task.parts:
        for file in filter(Path.is_file, part.files.values()):
            workspace.store.checksums.of(file)


def _patch(workspace: Workspace, task: Task, part: Part, changes: Session, sharing: int) -> None:
    """Every ship's rows have passed their checks. A table that sums over ships is summed again."""
    stage, (month,) = workspace.stage_of[task.stage], part.shard.months
    by_ship = [table for table in stage.writes if "vessel_key" in contract(table).names]
    with workspace.stage_session(stage, part.shard, sharing, set_up=False) as session:
        for table in by_ship:
            kept = rows_in([part.earlier_files[table]], table, month).filter(~task.shard.holds())
            new = changes.scan(table).filter(part.shard.holds())
            types = kept.collect_schema()
            rows = pl.concat([kept, new.select(types.names()).cast(types)]).collect()
            session.give(**{table: rows.sort("vessel_key", maintain_order=True)})
        summed = (table for table in stage.writes if table not in by_ship)
        _require_none({(table, CONTRACT): breaches(session, table) for table in summed}, part.shard)
        for table in stage.writes:
            write_table(session, table, {month: part.files[table]})


def _require_none(problems: Problems, shard: Shard) -> None:
    place = " to ".join(dict.fromkeys(shard.months[:1] + shard.months[-1:]))
    placed = {
        check: [f"{place}: {each}" if place else each for each in said]
        for check, said in problems.items()
        if said
    }
    if placed:
        raise FailedChecksError(placed)
