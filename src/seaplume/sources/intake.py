"""Reading one input file into typed Parquet, once: an unchanged file is not read again."""

import hashlib
import json
from collections.abc import Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from functools import cache
from itertools import groupby
from pathlib import Path

import numpy as np
import polars as pl
import pyarrow as pa
from pydantic import TypeAdapter

from seaplume import readers
from seaplume.errors import InputError
from seaplume.machinery.checksums import sha256_of
from seaplume.machinery.packing import packed, unpacked_rows
from seaplume.machinery.parquet import write_arrow
from seaplume.machinery.plan import Source
from seaplume.machinery.workspace import Workspace
from seaplume.progress import say
from seaplume.readers.ais import AisBatch, read_ais
from seaplume.readers.mapping_file import read_keys
from seaplume.readers.mrv import read_mrv
from seaplume.readers.registry import read_registry
from seaplume.settings import Settings
from seaplume.sources.files import Kind

READ_FOLDER = "read"
LISTING, CHECKSUMS = "sources.json", "checksums.json"
PART_PINGS = 2_000_000
# Parts are sorted by MMSI, so small row groups let a shard skip the other shards' rows.
ROW_GROUP_PINGS = 32_768
SOURCES = TypeAdapter(list[Source])


def is_taken_in(workspace: Workspace, kind: Kind, path: Path) -> bool:
    return kept_sources(workspace, cache_folder(workspace.settings, [(kind, path)])) is not None


def kept_sources(workspace: Workspace, folder: Path) -> list[Source] | None:
    """What an earlier reading left in this folder, if all of it is still whole."""
    target = workspace.store.work / folder
    try:
        checksums = json.loads((target / CHECKSUMS).read_bytes())
        if all(workspace.store.checksums.of(target / n) == its for n, its in checksums.items()):
            return SOURCES.validate_json((target / LISTING).read_bytes())
    except (OSError, ValueError):
        pass
    return None


def keep_sources(workspace: Workspace, sources: list[Source], draft: Path) -> None:
    (draft / LISTING).write_bytes(SOURCES.dump_json(sources))
    files = filter(Path.is_file, sorted(draft.rglob("*")))
    checksums = {f.relative_to(draft).as_posix(): workspace.store.checksums.of(f) for f in files}
    (draft / CHECKSUMS).write_text(json.dumps(checksums), encoding="utf-8")


def take_in(workspace: Workspace, kind: Kind, path: Path) -> list[Source]:
    """The sources in one file, with their rows stored under the workspace."""
    folder = cache_folder(workspace.settings, [(kind, path)])
    if (sources := kept_sources(workspace, folder)) is not None:
        return sources
    say(f"Reading {path}")
    target = workspace.store.work / folder
    with workspace.store.filling(target) as draft, ThreadPoolExecutor(1) as pool:
        checksum = pool.submit(sha256_of, path)
        if kind == "ais":
            sources = _take_in_ais(workspace, path, draft)
        elif kind == "mrv":
            sources = [_take_in_mrv(path, draft)]
        else:
            sources = [_take_in_registry(workspace.settings, path, draft)]
        for source in sources:
            source.sha256 = checksum.result()
            source.folder = (folder / str(source.source_id)).as_posix()
        keep_sources(workspace, sources, draft)
    return sources


def mappings_of(settings: Settings, kind: str) -> list[Path]:
    """The mapping files for one kind of input. One that names no kind is for noon reports."""

    def kind_of(mapping: Path) -> object:
        try:
            return read_keys(mapping).get("kind", "noon")
        except InputError:
            return kind  # the reader says what is wrong with it

    return [mapping for mapping in settings.mapping if kind_of(mapping) == kind]


def cache_folder(
    settings: Settings, files: list[tuple[Kind, Path]], *also: Path, context: object = None
) -> Path:
    """Where the rows of these files are kept. Whatever could change the rows changes the name."""
    kind = "noon" if files[0][0] == "bunkers" else files[0][0]
    states = [(kind, _state(path)) for kind, path in files]
    aids = [_state(path) for path in (*mappings_of(settings, kind), *also)]
    recipe = ascii((states, aids, settings.date_order, context, _reader_version()))
    return Path(READ_FOLDER) / hashlib.sha256(recipe.encode()).hexdigest()[:20]


def _state(path: Path) -> tuple[object, ...]:
    try:
        stat = path.stat()
    except OSError as error:
        raise InputError(path, str(error.strerror), "Check the path.") from None
    return str(path), str(path.resolve()), stat.st_size, stat.st_mtime_ns, stat.st_ctime_ns


@cache
def _reader_version() -> str:
    """Changes with any reader or feed description, so a mended reader reads files again."""
    parts = [Path(__file__), *sorted(Path(readers.__file__).parent.rglob("*"))]
    code = (part.read_bytes() for part in parts if part.suffix in (".py", ".yaml", ".toml", ".csv"))
    return hashlib.sha256(b"".join(code)).hexdigest()


def new_source(kind: Kind, path: Path, member: str = "") -> Source:
    name = f"{path}!{member}" if member else str(path)
    # Six bytes stay exact in any JSON reader.
    source_id = int.from_bytes(hashlib.sha256(ascii((kind, name)).encode()).digest()[:6])
    size = path.stat().st_size
    return Source(source_id=source_id, kind=kind, file=name, sha256="", size_bytes=size)


def folder_for(source: Source, draft: Path) -> Path:
    folder = draft / str(source.source_id)
    folder.mkdir(exist_ok=True)
    return folder


def store_rows(rows: pl.DataFrame, source: Source, file: Path) -> None:
    if "reason" in rows and "sheet" not in rows:  # all rejects share one shape
        rows = rows.with_columns(sheet=pl.lit(None, pl.String))
    tagged = rows.with_columns(source_id=pl.lit(source.source_id, pl.Int64))
    with file.open("wb") as sink:
        tagged.write_parquet(sink, compression="zstd", compression_level=1)


def _take_in_registry(settings: Settings, path: Path, draft: Path) -> Source:
    registry = read_registry(path, mappings_of(settings, "registry"))
    source = new_source("registry", path)
    folder = folder_for(source, draft)
    source.mapping, source.ignored = registry.mapping, registry.ignored
    source.flags = registry.flags
    source.rows_read, source.other_rows = registry.rows_read, registry.rows.height
    store_rows(registry.rows, source, folder / "rows.parquet")
    store_rows(registry.rejects, source, folder / "rejects-0.parquet")
    return source


def _take_in_mrv(path: Path, draft: Path) -> Source:
    reports = read_mrv(path)
    source = new_source("mrv", path)
    folder = folder_for(source, draft)
    source.mapping, source.flags, source.years = reports.mapping, reports.flags, reports.years
    source.rows_read, source.other_rows = reports.rows_read, reports.rows.height
    store_rows(reports.rows, source, folder / "rows.parquet")
    store_rows(reports.rejects, source, folder / "rejects-0.parquet")
    return source


def _take_in_ais(workspace: Workspace, path: Path, draft: Path) -> list[Source]:
    settings = workspace.settings
    batches = read_ais(path, settings.date_order, mappings_of(settings, "ais"))
    sources, size_bytes = [], max(1, path.stat().st_size)
    with ThreadPoolExecutor(1) as writer:
        for member, its_batches in groupby(batches, key=lambda batch: batch.member):
            source = new_source("ais", path, member)
            folder = folder_for(source, draft)
            stored: Future[None] | None = None
            for part in _parts(its_batches):
                if stored:
                    stored.result()  # one part is written while the next is parsed
                stored = writer.submit(_store_part, part, source, folder)
                workspace.progress.reach(("ais", path), part[-1].bytes_read / size_bytes)
            if stored:
                stored.result()
            sources.append(source)
    return sources


def _parts(batches: Iterable[AisBatch]) -> Iterator[list[AisBatch]]:
    held: list[AisBatch] = []
    for batch in batches:
        held.append(batch)
        if sum(each.rows_read for each in held) >= PART_PINGS:
            yield held
            held = []
    if held:
        yield held


def order_by_mmsi(mmsi: pl.Series) -> pl.Series:
    """A stable order. Sorting numbers that end in the row's is quicker than a stable argsort."""
    numbers, row_bits = mmsi.to_numpy(), len(mmsi).bit_length()
    if int(numbers.max(initial=0)).bit_length() + row_bits > 63:
        return pl.Series(numbers.argsort(kind="stable"))
    return pl.Series(numbers << row_bits | np.arange(len(mmsi))).sort() & (1 << row_bits) - 1


def _store_part(batches: list[AisBatch], source: Source, folder: Path) -> None:
    part = source.rows_read
    first = batches[0]
    source.feed, source.mapping, source.ignored = first.feed, first.mapping, first.ignored
    source.flags = list(dict.fromkeys(source.flags + [f for b in batches for f in b.flags]))
    source.rows_read += sum(batch.rows_read for batch in batches)
    rejects = pl.concat(batch.rejects for batch in batches)
    source.other_rows += sum(batch.other_rows for batch in batches)
    store_rows(rejects, source, folder / f"rejects-{part}.parquet")
    if batches[-1].statics.height:
        store_rows(batches[-1].statics, source, folder / "statics-0.parquet")
    if wrapped := [batch.wrapped for batch in batches if batch.wrapped is not None]:
        store_mended(pl.concat(wrapped), "longitude_to_360", folder, part)
    store_pings(pl.concat(batch.pings for batch in batches), source, folder, part)


def store_mended(pings: pl.DataFrame, cause: str, folder: Path, part: int) -> None:
    """Which pings were not taken as written, for `ping_flags`."""
    rows = pings.select("mmsi", "time_utc", cause=pl.lit(cause))
    for (month,), its_rows in rows.group_by(pl.col("time_utc").dt.strftime("%Y-%m").alias("month")):
        with (folder / f"mended-{month}-{cause}-{part}.parquet").open("wb") as sink:
            its_rows.write_parquet(sink)


def store_pings(pings: pl.DataFrame, source: Source, folder: Path, part: int) -> None:
    if pings.is_empty():
        return
    earliest, latest = pings.select(a=pl.min("time_utc"), b=pl.max("time_utc")).row(0)
    source.first_utc = min(earliest, source.first_utc or earliest)
    source.last_utc = max(latest, source.last_utc or latest)
    if f"{earliest:%Y-%m}" == f"{latest:%Y-%m}":
        by_month = {(earliest,): pings}
    else:
        by_month = dict(pings.group_by(pl.col("time_utc").dt.truncate("1mo").alias("month")))
    for (start,), rows in by_month.items():
        month = f"{start:%Y-%m}"
        source.pings_by_month[month] = source.pings_by_month.get(month, 0) + rows.height
        ordered = _packed_by_mmsi(rows)
        tagged = ordered.with_columns(source_id=pl.lit(source.source_id, pl.Int64))
        file = folder / f"pings-{month}-{part}.parquet"
        write_arrow(tagged.to_arrow(), file, row_group_rows=ROW_GROUP_PINGS)
        counts = _counts(ordered).with_columns(month=pl.lit(month))
        store_rows(counts, source, folder / f"counts-{month}-{part}.parquet")


def _packed_by_mmsi(pings: pl.DataFrame) -> pl.DataFrame:
    """Packed first, there is half as much to move."""
    mmsi = pings["mmsi"].rechunk()
    order = order_by_mmsi(mmsi).cast(pl.UInt32)
    columns = []
    for column in (mmsi if its.name == "mmsi" else its for its in pings):
        if column.null_count() == len(column):
            columns.append(column.new_from_index(0, len(column)))
        else:
            # `to_arrow` would copy the chunks into one.
            stored = packed(pa.table({column.name: pa.chunked_array(column)}))
            columns.append(pl.Series(stored.column_names[0], stored[0]).gather(order))
    return pl.DataFrame(columns)


def _counts(ordered: pl.DataFrame) -> pl.DataFrame:
    """Of packed pings in order of MMSI."""
    heard = unpacked_rows(ordered.select("mmsi", "^time_utc.*$"))
    mmsi, times = heard["mmsi"].to_numpy(), heard["time_utc"].to_numpy()
    starts = np.flatnonzero(np.diff(mmsi, prepend=-1))
    return pl.DataFrame(
        {
            "mmsi": mmsi[starts],
            "pings": np.diff(starts, append=len(mmsi)).astype(np.uint32),
            "first_utc": np.minimum.reduceat(times, starts),
            "last_utc": np.maximum.reduceat(times, starts),
        }
    )
