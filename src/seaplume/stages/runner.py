"""Bringing a stage up to date: one task per stale month and shard, then its checks."""

from contextlib import ExitStack
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

from seaplume.progress import say
from seaplume.stages.checks import Check, problems
from seaplume.stages.flow import stage_named
from seaplume.stages.stage import Stage
from seaplume.stages.stamps import quick_stamp, stamp
from seaplume.stages.workers import on_cores, on_workers
from seaplume.stages.workspace import MMSI_END, Job, Workspace
from seaplume.storage.ledger import Ledger
from seaplume.storage.store import partition


@dataclass(frozen=True)
class Outcome:
    rebuilt: list[str | None]  # months, or None for tables that are not monthly
    problems: dict[Check, list[str]]


@dataclass(frozen=True)
class Task:
    stage: str
    month: str | None
    stamp: str
    part: int
    mmsi_from: int
    mmsi_below: int
    folders: dict[str, Path]


def refresh(workspace: Workspace, stage: Stage) -> Outcome:
    """Stage whatever is out of date. A partition counts as done only once it passes its checks."""
    quick = {month: quick_stamp(workspace, stage, month) for month in stage.scopes(workspace)}
    doubted = [m for m in quick if not _ledger(workspace, stage, m).adopt(quick[m])]

    def closer_look(workspace: Workspace, month: str | None, sharing: int) -> str:
        if month is None or not stage.reads_across_months:
            return quick[month]
        with stage.session(workspace, month, sharing) as session:
            return stamp(workspace, stage, month, session)

    stamps = dict(zip(doubted, on_cores(workspace, stage.name, closer_look, doubted), strict=True))
    stale = {m: s for m, s in stamps.items() if not _ledger(workspace, stage, m).adopt(s)}
    if stale:
        say(f"Building {stage.name}")
        _build(workspace, stage, stale)
    found = problems(workspace, stage, list(stale))
    if not any(found.values()):
        for month in doubted:
            _ledger(workspace, stage, month).record(quick[month], stamps[month])
    return Outcome(list(stale), found)


def out_of_date(workspace: Workspace, stage: Stage) -> list[str | None]:
    return [
        month
        for month in stage.scopes(workspace)
        if not _ledger(workspace, stage, month).adopt(quick_stamp(workspace, stage, month))
    ]


def _ledger(workspace: Workspace, stage: Stage, month: str | None) -> Ledger:
    return Ledger(workspace.store, stage.writes, month)


def _build(workspace: Workspace, stage: Stage, stamps: dict[str | None, str]) -> None:
    store = workspace.store
    with ExitStack() as drafts:
        tasks = []
        for month, its_stamp in stamps.items():
            folders = {
                table: drafts.enter_context(store.filling(store.staged / partition(table, month)))
                for table in stage.writes
            }
            starts = workspace.plan.shard_starts.get(month or "", []) if stage.sharded else []
            for part, (first, end) in enumerate(pairwise([0, *starts, MMSI_END])):
                tasks.append(Task(stage.name, month, its_stamp, part, first, end, folders))
        (on_workers if stage.monthly else on_cores)(workspace, stage.name, _run, tasks)


def _run(workspace: Workspace, task: Task, sharing: int) -> None:
    stage = stage_named(task.stage)
    with stage.session(workspace, task.month, sharing) as session:
        session.set(mmsi_from=task.mmsi_from, mmsi_below=task.mmsi_below)
        if stage.prepare:
            stage.prepare(Job(workspace, session, task.month or "", task.part, range(task.mmsi_from, task.mmsi_below)))
        for table, folder in task.folders.items():
            session.write(table, folder, f"part-{task.stamp}-{task.part:04d}")
