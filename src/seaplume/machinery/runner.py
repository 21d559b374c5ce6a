"""Bringing stages up to date: what still holds is kept, and tasks are set for the rest."""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from dataclasses import replace

from seaplume.machinery.patching import link
from seaplume.machinery.records import Record
from seaplume.machinery.stage import Stage, in_waves
from seaplume.machinery.stamps import CloserLook, Stamps, digest, quick_stamp
from seaplume.machinery.store import partition
from seaplume.machinery.tasks import Part, Task, run_task
from seaplume.machinery.workers import on_cores, on_workers
from seaplume.machinery.workspace import EVERY_MMSI, Shard, Workspace
from seaplume.months import shifted
from seaplume.progress import say

# A shard with more of its ships changed is built anew, and no task takes more of a shard's ships.
MOST_PATCHED_SHARE = 0.25
MOST_PATCHED_SHARDS = 16


def refresh(workspace: Workspace, *stages: Stage) -> None:
    """Stage whatever is out of date or damaged. Raises if it fails a check."""
    look = CloserLook(workspace)
    for wave in in_waves(stages):
        # On a large input one query keeps the cores busy, and needs all the memory.
        for together in [[stage] for stage in wave] if workspace.plan.is_large else [wave]:
            _refresh_together(workspace, together, look)


def _refresh_together(workspace: Workspace, stages: Sequence[Stage], look: CloserLook) -> None:
    records = [
        Record(workspace.store, stage, month)
        for stage in stages
        for month in (workspace.months(stage.months) if stage.monthly else [None])
    ]
    quick = {record: quick_stamp(workspace, record.stage, record.month) for record in records}
    doubted = [record for record in records if not record.adopt(quick[record])]

    def stamps_of(workspace: Workspace, record: Record, sharing: int) -> Stamps:
        stage, month = record.stage, record.month
        if month and stage.needs(workspace) and workspace.plan.repays_a_closer_look(month):
            return look.at(stage, month, sharing)
        return Stamps(quick[record])

    stamps = dict(zip(doubted, on_cores(workspace, stamps_of, doubted), strict=True))
    close = {
        record: digest(list(map(its.of, workspace.shards(record.stage, record.month))))
        for record, its in stamps.items()
    }
    stale = [record for record in doubted if not record.adopt(close[record])]
    names = dict.fromkeys(record.stage.name for record in stale if record.stage.needs(workspace))
    for name in names:
        say(f"Building {name}")
    with ExitStack() as drafts:
        tasks = [task for r in stale for task in _tasks(workspace, r, stamps[r], drafts)]
        _run(workspace, stages, list(_joined(workspace, tasks)), ", ".join(names))
    for record in doubted:
        record.add(stamps[record], quick[record], close[record])


def _run(workspace: Workspace, stages: Sequence[Stage], tasks: list[Task], label: str) -> None:
    effort = {stage.name: stage.effort * bool(stage.needs(workspace)) for stage in stages}
    counts = {name: sum(task.stage == name for task in tasks) for name in effort}
    shares = {task: effort[task.stage] / counts[task.stage] for task in tasks}
    workspace.progress.begin(label, sum(stage.effort for stage in stages), shares)
    # What spans all months stays on this machine.
    here = [task for task in tasks if workspace.settings.cluster and not task.shard.months]
    on_workers(workspace, run_task, [task for task in tasks if task not in here])
    on_cores(workspace, run_task, here)


def _tasks(
    workspace: Workspace, record: Record, stamps: Stamps, drafts: ExitStack
) -> Iterator[Task]:
    """Open a month's new folders, link into them the shards that still hold, and list the rest."""
    store, stage, month = workspace.store, record.stage, record.month
    folders = {
        table: drafts.enter_context(store.filling(store.staged / partition(table, month)))
        for table in stage.writes
    }
    sound = record.sound_shards()
    is_patchable = month and stage.by_ship and not workspace.plan.is_small_month(month)
    earlier = record.ship_stamps() if is_patchable else None
    for shard in workspace.shards(stage, month):
        name = shard.file_name(stamps.of(shard))
        part = Part(shard, {table: folder / name for table, folder in folders.items()})
        if kept := sound.get(name):
            for table, files in kept.items():
                for file in files:
                    link(file, folders[table] / file.name)
            continue
        if earlier and earlier.common == stamps.common:
            changed = stamps.changed_since(earlier, shard)
            share = len(changed) / max(1, stamps.within(shard).height)
            kept = sound.get(shard.file_name(earlier.of(shard)))
            if kept and share <= MOST_PATCHED_SHARE:
                part = replace(part, earlier_files=kept, changed_share=share)
                shard = replace(shard, only=tuple(changed.tolist()))
        yield Task(stage.name, shard, (part,))


def _joined(workspace: Workspace, tasks: list[Task]) -> Iterator[Task]:
    """A task costs a second however little it holds, so small ones are made one."""
    held: Task | None = None
    for task in tasks:
        if held and held.stage == task.stage and _can_join(workspace, held, task):
            first, last = held.shard, task.shard
            months = tuple(dict.fromkeys(first.months + last.months))
            mmsis = range(first.mmsis.start, last.mmsis.stop)
            shard = Shard(months, first.part, mmsis, first.only + last.only)
            held = Task(task.stage, shard, held.parts + task.parts)
            continue
        yield from [held] if held else []
        held = task
    yield from [held] if held else []


def _can_join(workspace: Workspace, held: Task, task: Task) -> bool:
    """Patches of one month, or whole months in a row of one year, as some factors go by year."""
    earlier, later, parts = held.shard, task.shard, held.parts + task.parts
    if earlier.only or later.only:
        return (
            bool(earlier.only and later.only)
            and earlier.months == later.months
            and len(parts) <= MOST_PATCHED_SHARDS
            and sum(part.changed_share for part in parts) <= MOST_PATCHED_SHARE
        )
    months = earlier.months + later.months
    return (
        earlier.mmsis == later.mmsis == EVERY_MMSI
        and shifted(earlier.months[-1], 1) == later.months[0]
        and earlier.start.year == later.start.year
        and sum(workspace.plan.month_sizes.get(month, 0) for month in months) <= 1
    )
