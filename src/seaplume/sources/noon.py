"""Noon reports and bunker notes, which are read as one set."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from pathlib import Path

import polars as pl

from seaplume.machinery.checksums import sha256_of
from seaplume.machinery.plan import Plan, Source
from seaplume.machinery.workspace import Workspace
from seaplume.progress import say
from seaplume.readers.noon import NoonFile, NoonOptions, NoonReports, assemble
from seaplume.readers.noon.corrections import require_corrected_files
from seaplume.readers.noon.reading import NotReportsError, passed_over
from seaplume.readers.noon.verdicts import unanswered
from seaplume.settings import Settings
from seaplume.sources.files import Kind
from seaplume.sources.intake import (
    cache_folder,
    folder_for,
    keep_sources,
    kept_sources,
    mappings_of,
    new_source,
    store_rows,
)
from seaplume.sources.noon_readings import Readings

FRAMES = ("reports", "fuel", "deliveries", "flags", "files")


def noon_options(settings: Settings) -> NoonOptions:
    return NoonOptions(settings.date_order, mappings_of(settings, "noon"), settings.corrections)


def take_in_noon(
    workspace: Workspace,
    files: list[tuple[Kind, Path]],
    skippable: Callable[[], AbstractContextManager[None]],
) -> list[Source]:
    """Periods, duplicates and stocks run across files, so a change to one checks all again."""
    settings = workspace.settings
    require_corrected_files([path for _, path in files], settings.corrections)
    files = _logs_as_reports(settings, files)
    folders = [path for path in settings.noon if path.is_dir()]  # which may be named for ships
    folder = cache_folder(settings, files, *settings.corrections, context=folders)
    sources = kept_sources(workspace, folder) or []
    if len(sources) == len(files):  # else a file was skipped, and must be named again
        return sources
    say(f"Reading {len(files)} file{'s' * (len(files) > 1)} of noon reports and bunker notes")
    readings, read = Readings(workspace, noon_options(settings)), []
    named = {path.resolve() for path in (*settings.noon, *settings.bunkers)}
    for kind, path in files:
        with skippable():
            read.append((kind, _read(kind, path, readings, is_named=path.resolve() in named)))
        workspace.progress.reach((kind, path))
    noon = assemble([file for _, file in read], folders)
    while open_files := [f for f, verdict in noon.verdicts.items() if verdict.questions]:
        for file in open_files:
            with skippable():
                raise unanswered(file, noon.verdicts[file], len(open_files) - 1)
        read = [(kind, file) for kind, file in read if file.file not in open_files]
        noon = assemble([file for _, file in read], folders)
    with workspace.store.filling(workspace.store.work / folder) as draft:
        sources = _store(read, noon, draft, folder)
        readings.keep(draft)
        keep_sources(workspace, sources, draft)
    return sources


def _logs_as_reports(settings: Settings, files: list[tuple[Kind, Path]]) -> list[tuple[Kind, Path]]:
    """One path given as both is read as reports, which yields its bunker notes too."""
    both = {path.resolve() for path in settings.noon} & {p.resolve() for p in settings.bunkers}
    return [
        ("noon" if any(map(path.resolve().is_relative_to, both)) else kind, path)
        for kind, path in files
    ]


def _read(kind: Kind, path: Path, readings: Readings, is_named: bool) -> NoonFile:
    try:
        return readings.of(kind, path)
    except NotReportsError as error:
        if is_named:
            raise
        file = passed_over(error)
        say(f"{path}: {file.flags[0].message}")
        return file


def _store(
    read: list[tuple[Kind, NoonFile]], noon: NoonReports, draft: Path, folder: Path
) -> list[Source]:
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


def noon_frame(plan: Plan, name: str) -> pl.DataFrame:
    """One of FRAMES, for all the files together."""
    if sources := plan.of_kind("noon", "bunkers"):
        folder = (plan.work / sources[0].folder).parent
        return pl.read_parquet((folder / f"{name}.parquet").read_bytes())
    empty: pl.DataFrame = getattr(assemble([]), name)
    return empty
