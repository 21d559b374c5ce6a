"""One task: a stage's tables for some ships and months, checked before they are written."""

from dataclasses import dataclass, field, replace
from pathlib import Path

from seaplume.machinery.checks import FailedChecksError, Problems, problems_of
from seaplume.machinery.contracts import contract
from seaplume.machinery.patching import patch
from seaplume.machinery.session import Session
from seaplume.machinery.stage import Stage
from seaplume.machinery.workspace import Shard, Workspace
from seaplume.machinery.writing import write_table


@dataclass(frozen=True)
class Part:
    """The files of one shard, by table."""

    shard: Shard
    files: dict[str, Path]
    # For a patch: the files that have the rows of all the ships that did not change.
    earlier_files: dict[str, list[Path]] = field(default_factory=dict)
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
                files = {part.month: part.files[table] for part in task.parts}
                write_table(session, table, files, by_ship=stage.by_ship)
    # Taken here, checksums are worked out side by side and from the cache of the disk.
    for file in (file for part in task.parts for file in part.files.values()):
        for piece in file.parent.glob(f"{file.stem}*") if stage.sharded else ():
            workspace.store.checksums.of(piece)


def _patch(workspace: Workspace, task: Task, part: Part, changes: Session, sharing: int) -> None:
    """Every ship's rows have passed their checks. A table that sums over ships is summed again."""
    stage, changed = workspace.stage_of[task.stage], replace(part.shard, only=task.shard.only)
    patched = {
        table: patch(table, part.earlier_files[table], changes.scan(table), changed, file)
        for table, file in part.files.items()
        if "vessel_key" in contract(table).names
    }
    if summed := [table for table in stage.tables if table.name not in patched]:
        sums = Stage(*summed, recipe=stage.recipe)
        with workspace.session(part.shard, sharing, sums) as session:
            session.give(**patched)
            _require_none(problems_of(session, sums), part.shard)
            for table in sums.writes:
                write_table(session, table, {part.month: part.files[table]})


def _require_none(problems: Problems, shard: Shard) -> None:
    place = " to ".join(dict.fromkeys(shard.months[:1] + shard.months[-1:]))
    placed = {
        check: [f"{place}: {each}" if place else each for each in said]
        for check, said in problems.items()
    }
    if placed:
        raise FailedChecksError(placed)
