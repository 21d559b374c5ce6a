"""Noon reports and bunker notes: read as one set, then tied to vessels and checked."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from pathlib import Path

import polars as pl

from seaplume.months import shifted
from seaplume.progress import say, track
from seaplume.readers.noon import NoonFile, NoonOptions, assemble, read_bunkers, read_noon
from seaplume.readers.noon.corrections import require_corrected_files
from seaplume.readers.noon.model import Flag, Place
from seaplume.readers.noon.reading import NotReportsError
from seaplume.settings import Settings
from seaplume.stages.intake import (
    SOURCES,
    cache_folder,
    folder_for,
    mappings_of,
    new_source,
    sha256_of,
    store_rows,
)
from seaplume.stages.plan import Kind, Source
from seaplume.stages.stage import Stage
from seaplume.stages.workspace import Job, Workspace

FRAMES = ("reports", "fuel", "deliveries", "flags")


def noon_options(settings: Settings) -> NoonOptions:
    return NoonOptions(settings.date_order, mappings_of(settings, "noon"), settings.corrections)


def take_in_noon(
    workspace: Workspace,
    files: list[tuple[Kind, Path]],
    skippable: Callable[[], AbstractContextManager[None]],
) -> list[Source]:
    """Periods, duplicates and stocks run across files, so a change to one reads all again."""
    settings = workspace.settings
    require_corrected_files([path for _, path in files], settings.corrections)
    files = _logs_as_reports(settings, files)
    folder = cache_folder(settings, files, *settings.corrections)
    target = workspace.store.work / folder
    if target.is_dir():
        sources = SOURCES.validate_json((target / "sources.json").read_bytes())
        if len(sources) == len(files):  # else a file was skipped, and must be named again
            return sources
    say(f"Reading {len(files)} file{'s' * (len(files) > 1)} of noon reports and bunker notes")
    options, read = noon_options(settings), []
    named = {path.resolve() for path in (*settings.noon, *settings.bunkers)}
    for kind, path in track(files, "noon reports", len(files)):
        with skippable():
            read.append((kind, _read(kind, path, options, is_named=path.resolve() in named)))
    with workspace.store.filling(target) as draft:
        sources = _store(read, draft, folder)
        (draft / "sources.json").write_bytes(SOURCES.dump_json(sources))
    return sources


def _logs_as_reports(settings: Settings, files: list[tuple[Kind, Path]]) -> list[tuple[Kind, Path]]:
    """One path given as both is read as reports, which yields its bunker notes too."""
    both = {path.resolve() for path in settings.noon} & {p.resolve() for p in settings.bunkers}
    return [
        ("noon" if any(map(path.resolve().is_relative_to, both)) else kind, path)
        for kind, path in files
    ]


def _read(kind: Kind, path: Path, options: NoonOptions, is_named: bool) -> NoonFile:
    try:
        return (read_noon if kind == "noon" else read_bunkers)(path, options)
    except NotReportsError:
        if is_named:
            raise
        message = "The file has no sign of noon reports or bunker notes, and was passed over."
        say(f"{path}: {message}")
        return NoonFile(str(path), flags=[Flag(Place(), "file_not_read", message)])


def _store(read: list[tuple[Kind, NoonFile]], draft: Path, folder: Path) -> list[Source]:
    noon = assemble([file for _, file in read])
    for name in FRAMES:
        with (draft / f"{name}.parquet").open("wb") as sink:
            getattr(noon, name).write_parquet(sink)
    rejects = noon.rejects.with_columns(mmsi=pl.lit(None, pl.Int64))
    rejects_of = rejects.partition_by("file", as_dict=True, include_key=False)
    spans = noon.reports.group_by("file").agg(
        pl.coalesce("start_utc", "end_utc").min(), pl.max("end_utc")
    )
    span_of = {file: span for file, *span in spans.rows()}
    sources = []
    for kind, file in read:
        source = new_source(kind, Path(file.file))
        its_folder = folder_for(source, draft)
        source.sha256 = sha256_of(Path(file.file))
        source.folder = (folder / its_folder.name).as_posix()
        source.mapping, source.ignored = file.mapping, file.ignored
        source.rows_read = source.other_rows = noon.rows_read[file.file]
        source.first_utc, source.last_utc = span_of.get(file.file, (None, None))
        if (file.file,) in rejects_of:
            source.other_rows -= rejects_of[file.file,].height
            store_rows(rejects_of[file.file,], source, its_folder / "rejects-0.parquet")
        sources.append(source)
    return sources


def months_reported(workspace: Workspace, sources: list[Source]) -> list[str]:
    """Every month that a report's period touches."""
    reports = _frames(workspace, sources)["reports"]
    first = pl.coalesce("start_utc", "end_utc").dt.strftime("%Y-%m").alias("first")
    months = set()
    for month, last in (
        reports.select(first, pl.col("end_utc").dt.strftime("%Y-%m")).unique().rows()
    ):
        while month <= last:
            months.add(month)
            month = shifted(month, 1)
    return sorted(months)


def add_read_noon(job: Job) -> None:
    """Add the readers' frames as read_reports, read_fuel, read_deliveries and read_flags."""
    for name, frame in _frames(job.workspace, job.workspace.plan.sources).items():
        job.session.add_frame(f"read_{name}", frame)


def _frames(workspace: Workspace, sources: list[Source]) -> dict[str, pl.DataFrame]:
    source = next((each for each in sources if each.kind in ("noon", "bunkers")), None)
    if source is None:
        return {name: getattr(assemble([]), name) for name in FRAMES}
    folder = (workspace.store.work / source.folder).parent
    return {name: pl.read_parquet((folder / f"{name}.parquet").read_bytes()) for name in FRAMES}


def _prepare(job: Job) -> None:
    add_read_noon(job)
    job.method.add_to(job.session)
    job.session.add_frame("ports", job.workspace.atlas.ports)
    job.session.compute("report_doubts")


STAGES = [
    Stage(
        ("noon_reports", "noon_fuel", "noon_flags", "bunker_notes"),
        ("sources", "vessels", "noon_ships"),
        _prepare,
        needs=lambda workspace: workspace.plan.of_kind("noon", "bunkers"),
    )
]
