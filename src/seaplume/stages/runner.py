"""Bringing a stage up to date: one task per stale shard, then its checks."""

import shutil
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path

from seaplume.progress import say
from seaplume.stages.checks import Found, checks_of, month_problems, shard_problems
from seaplume.stages.flow import stage_named
from seaplume.stages.stage import Stage
from seaplume.stages.stamps import digest, quick_stamp, shard_stamps
from seaplume.stages.workers import on_cores, on_workers
from seaplume.stages.workspace import Job, Shard, Workspace
from seaplume.storage.contracts import contract
from seaplume.storage.ledger import Ledger
from seaplume.storage.parquet import write_empty
from seaplume.storage.store import partition


@dataclass(frozen=True)
class Outcome:
    rebuilt: list[str | None]  # months, or None for tables that are not monthly
    problems: Found


@dataclass(frozen=True)
class Task:
    stage: str
    shard: Shard
    stamp: str
    folders: dict[str, Path]


def refresh(workspace: Workspace, stage: Stage) -> Outcome:
    """Stage whatever is out of date. A partition counts as done only once it passes its checks."""
    quick = {month: quick_stamp(workspace, stage, month) for month in stage.scopes(workspace)}
    doubted = [m for m in quick if not _ledger(workspace, stage, m).adopt(quick[m])]

    def closer_look(workspace: Workspace, month: str | None, sharing: int) -> list[str]:
        return shard_stamps(workspace, stage, month, sharing) if month else [quick[month]]

    stamps = dict(zip(doubted, on_cores(workspace, stage.name, closer_look, doubted), strict=True))
    stale = {m: s for m, s in stamps.items() if not _ledger(workspace, stage, m).adopt(digest(s))}
    if stale and stage.needs(workspace):
        say(f"Building {stage.name}")
    results = _build(workspace, stage, stale)
    results += [month_problems(workspace, stage, month) for month in stale]
    found = {
        check: [problem for result in results for problem in result.get(check, [])]
        for check in checks_of(stage)
    }
    if not any(found.values()):
        for month in doubted:
            _ledger(workspace, stage, month).record(quick[month], digest(stamps[month]))
    return Outcome(list(stale), found)


def out_of_date(workspace: Workspace, stage: Stage) -> list[str | None]:
    return [
        month
        for month in stage.scopes(workspace)
        if not _ledger(workspace, stage, month).adopt(quick_stamp(workspace, stage, month))
    ]


def _ledger(workspace: Workspace, stage: Stage, month: str | None) -> Ledger:
    return Ledger(workspace.store, stage.writes, month)


def _build(workspace: Workspace, stage: Stage, stamps: dict[str | None, list[str]]) -> list[Found]:
    """Stage these months, building and checking the shards that cannot be kept as they are."""
    store = workspace.store
    with ExitStack() as drafts:
        tasks = []
        for month, its_stamps in stamps.items():
            folders = {
                table: drafts.enter_context(store.filling(store.staged / partition(table, month)))
                for table in stage.writes
            }
            sound = _ledger(workspace, stage, month).sound_files()
            for shard, stamp in zip(stage.shards(workspace, month), its_stamps, strict=True):
                name = f"{shard.file_name(stamp)}.parquet"
                kept = {table: (partition(table, month) / name).as_posix() for table in folders}
                if set(kept.values()) <= sound.keys():
                    for table, folder in folders.items():
                        _link(sound[kept[table]], folder / name)
                else:
                    tasks.append(Task(stage.name, shard, stamp, folders))
        return (on_workers if stage.monthly else on_cores)(workspace, stage.name, _run, tasks)


def _link(file: Path, second_name: Path) -> None:
    try:
        second_name.hardlink_to(file)
    except OSError:  # not every file system has links
        shutil.copy2(file, second_name)


def _run(workspace: Workspace, task: Task, sharing: int) -> Found:
    stage, name = stage_named(task.stage), task.shard.file_name(task.stamp)
    if not stage.needs(workspace):
        for table, folder in task.folders.items():
            write_empty(contract(table), folder / f"{name}.parquet")
        return {}
    with stage.session(workspace, task.shard, sharing) as session:
        if stage.prepare:
            stage.prepare(Job(workspace, session, task.shard))
        written = {table: session.write(table, to, name) for table, to in task.folders.items()}
    return shard_problems(workspace, stage, task.shard, sharing, written)
