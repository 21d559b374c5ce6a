"""Finding and reading every input file, and planning the months and shards."""

import shutil
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from seaplume.errors import InputError, SeaplumeError
from seaplume.machinery.checksums import sha256_of
from seaplume.machinery.plan import Plan, Skipped, Source
from seaplume.machinery.steps import Code
from seaplume.machinery.workers import on_workers
from seaplume.machinery.workspace import Workspace
from seaplume.progress import say
from seaplume.readers.noon.pings import is_ais_feed
from seaplume.readers.places import load_atlas
from seaplume.settings import Settings
from seaplume.sources.files import Kind, data_files, side_files
from seaplume.sources.intake import READ_FOLDER, is_taken_in, new_source, take_in
from seaplume.sources.noon import take_in_noon
from seaplume.sources.rollover import with_weeks_restored

# What a task can hold in about 1 GiB: pings, and hours of ships on the default grid.
SHARD_PINGS = 2_500_000
SHARD_HOURS = 140_000
NOON_KINDS = ("noon", "bunkers")
# As the `effort` of a stage.
READING_EFFORT = 24
AN_EXPORT = "it is an export of Seaplume's. To have it read all the same, name the file itself"


def read_sources(workspace: Workspace, is_export: Callable[[Path], bool] = lambda _: False) -> None:
    settings = workspace.settings
    if not (settings.ais or settings.noon):
        raise SeaplumeError("No input. Give --ais or --noon, or set them in seaplume.toml.")
    skipped: list[Skipped] = []

    @contextmanager
    def skippable() -> Iterator[None]:
        try:
            yield
        except InputError as error:
            if not settings.skip_bad_files:
                raise _with_way_round(error) from None
            say(f"Skipping {error}")
            skipped.append(Skipped(file=error.file, cause=error.cause))

    # All paths are found, and the small files read, before the long work starts.
    files = data_files(
        settings, skippable, lambda path: is_taken_in(workspace, "ais", path) or is_ais_feed(path)
    )
    named = {path for kind, _ in files for path in getattr(settings, kind)}
    exports = [path for _, path in files if path not in named and is_export(path)]
    skipped += [Skipped(file=str(path), cause=AN_EXPORT) for path in exports]
    files = [file for file in files if file[1] not in exports]
    sources = _side_sources(settings)
    _try_short_files(workspace)
    unread = [f for f in files if f[0] not in NOON_KINDS and not is_taken_in(workspace, *f)]
    noon = [file for file in files if file[0] in NOON_KINDS]
    begin_reading(workspace, [*noon, *unread])
    if noon:
        sources += take_in_noon(workspace, noon, skippable)
    for kinds in (("mrv", "registry"), ("ais",)):
        now = [file for file in unread if file[0] in kinds]
        errors = dict(zip(now, on_workers(workspace, _try_reading, now), strict=True))
        for file in (file for file in files if file[0] in kinds):
            if error := errors.get(file):
                with skippable():
                    raise error
            else:
                sources += take_in(workspace, *file)

    make_plan(workspace, with_weeks_restored(workspace, sources), skipped)
    _require_pings(workspace)


def begin_reading(workspace: Workspace, files: list[tuple[Kind, Path]]) -> None:
    sizes = {file: file[1].stat().st_size for file in files if file[1].exists()}
    workspace.progress.begin("reading", READING_EFFORT, sizes)


def _try_short_files(workspace: Workspace) -> None:
    """Their own stages simply read them again."""
    needed = (stage for stage in workspace.stages if stage.needs(workspace))
    with workspace.session() as session:
        for function in (each for stage in needed for each in stage.try_first):
            session.call(Code(function))


def _try_reading(workspace: Workspace, file: tuple[Kind, Path], sharing: int) -> InputError | None:
    try:
        take_in(workspace, *file)
    except InputError as error:
        if not workspace.settings.skip_bad_files:
            raise _with_way_round(error) from None
        return error
    return None


def _with_way_round(error: InputError) -> InputError:
    remedy = f"{error.remedy} To build without this file, add --skip-bad-files."
    return InputError(error.file, error.cause, remedy, error.place)


def _side_sources(settings: Settings) -> list[Source]:
    flags = (
        load_atlas(settings.ports, settings.zones)[1] if settings.ports or settings.zones else []
    )
    sources = [new_source(kind, path) for kind, path in side_files(settings)]
    for source in sources:
        source.sha256 = sha256_of(Path(source.file))
    if flags:
        sources[0].flags = [flag.removeprefix(f"{Path(sources[0].file).name}: ") for flag in flags]
    return sources


def make_plan(workspace: Workspace, sources: list[Source], skipped: list[Skipped]) -> None:
    plan = workspace.plan = Plan(work=workspace.store.work, sources=sources, skipped=skipped)
    with workspace.session() as session:
        # A ship under way crosses about three cells of 0.1 degrees in an hour.
        finer = max(1, (1 + 0.3 / workspace.settings.grid) / 4)
        session.set(shard_pings=SHARD_PINGS, shard_hours=int(SHARD_HOURS / finer))
        if counts := plan.files("counts-*"):
            session.give(ping_counts=counts)
            for month, size, starts in session.frame("heard_months").rows():
                plan.month_sizes[month], plan.shard_starts[month] = size, starts or []
        if plan.of_kind("noon"):
            for month, size in session.frame("reported_months").rows():
                plan.month_sizes[month] = plan.month_sizes.get(month, 0) + size


def forget_other_files(workspace: Workspace) -> None:
    """Free the space held for files that are no longer inputs."""
    in_use = {Path(source.folder).parent.name for source in workspace.plan.sources}
    for folder in (workspace.store.work / READ_FOLDER).iterdir():
        if folder.name not in in_use:
            shutil.rmtree(folder, ignore_errors=True)


def _require_pings(workspace: Workspace) -> None:
    plan = workspace.plan
    if not plan.months:
        names = [s.file for s in plan.of_kind("ais", "noon") or plan.skipped]
        remedy = "`seaplume inspect` shows why rows are dropped."
        raise InputError(", ".join(names[:3]), "no row holds a ship's position or report", remedy)
    first = min(source.first_utc for source in plan.sources if source.first_utc)
    last = max(source.last_utc for source in plan.sources if source.last_utc)
    periods = [workspace.period(month) for month in workspace.months()]
    if not any(start <= last and first < end for start, end in periods):
        raise SeaplumeError(
            f"The input runs from {first:%Y-%m-%d} to {last:%Y-%m-%d}, and none of it lies in the"
            " period asked for. Change --from and --to."
        )
