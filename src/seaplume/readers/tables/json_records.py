"""JSON as a table: one object a line, or the objects of an array anywhere in a document.

A nested value is a column under its own key, and a GeoJSON point is `longitude` and `latitude`.
"""

import codecs
import json
from collections.abc import Iterable, Iterator
from itertools import chain, pairwise
from typing import Any

import polars as pl

from seaplume.readers.cells import DETAIL_CHARACTERS, REJECTS_SCHEMA, Cells, TableKind, name_key
from seaplume.readers.decoding import as_utf8, narrow_bytes
from seaplume.readers.files import Member
from seaplume.readers.tables.json_splitting import Brackets, Nesting

_SAMPLE_RECORDS = 200
_SAMPLE_BYTES = 1 << 20
_LONGEST_RECORD_BYTES = 1 << 24
_Keys = tuple[str, ...]


def read_json(member: Member, kind: TableKind) -> Iterator[Cells]:
    flags: list[str] = []
    pieces = narrow_bytes(member)
    first = next(pieces).removeprefix(codecs.BOM_UTF8)
    pieces = chain([first], pieces)
    head = first[:_SAMPLE_BYTES]
    lines = [line.strip() for line in head.splitlines()[:_SAMPLE_RECORDS] if line.strip()]
    whole = [line for line in lines if line.startswith(b"{") and line.endswith(b"}")]
    by_line = 2 * len(whole) >= len(lines) > 1 and b"[" not in head.partition(b"{")[0]
    if by_line := by_line and kind.recognise(_names(whole)) is not None:
        runs = _lines(pieces, flags)
    else:
        runs = _objects(member, pieces, _find_records(member, head, kind), flags)
    paths: dict[_Keys, None] = {}
    for records in runs:
        yield _cells(member, kind, records, paths, tuple(flags), not by_line)


def _find_records(member: Member, head: bytes, kind: TableKind) -> Nesting:
    brackets = Brackets(head, 0)
    headers = {}
    for nesting in brackets.nestings():
        starts, ends = brackets.objects(nesting)
        headers[nesting] = _names(brackets.texts(starts, ends).head(_SAMPLE_RECORDS))
    layouts = {at: layout for at, names in headers.items() if (layout := kind.recognise(names))}
    if not layouts:
        if not any(headers.values()):
            cause = "the JSON holds no whole object with named values"
            raise member.error(cause, "Export it as an array of objects, or as CSV.")
        raise kind.no_header(member, list(headers.values()))
    return max(layouts, key=lambda at: (not at.keyed, len(layouts[at].positions)))


def _names(records: Iterable[bytes]) -> list[str]:
    paths: dict[_Keys, None] = {}
    for record in records:
        try:
            paths |= dict.fromkeys(_leaves(json.loads(record.decode(errors="replace")), ()))
        except (ValueError, RecursionError):
            continue
    return list(_columns(paths))


def _leaves(value: Any, path: _Keys) -> Iterator[_Keys]:
    if not isinstance(value, dict):
        yield path
        return
    for key, inner in value.items():
        if key == "coordinates" and isinstance(inner, list):
            yield from ((*path, key, "0"), (*path, key, "1"))
        elif key != "type" or not value.keys() & {"geometry", "coordinates"}:
            yield from _leaves(inner, (*path, key))


def _columns(paths: Iterable[_Keys]) -> dict[str, list[_Keys]]:
    """The paths under each name. Those beside a latitude come first, then the outermost."""
    axes = {("coordinates", "0"): "longitude", ("coordinates", "1"): "latitude"}
    paths = [path for path in paths if path]
    placed = {path[:-1] for path in paths if name_key(path[-1]) in ("lat", "latitude")}
    spellings: dict[str, str] = {}
    columns: dict[str, list[_Keys]] = {}
    for path in sorted(paths, key=lambda p: -len(p) if p[:-1] in placed else len(p)):
        name = next((axis for end, axis in axes.items() if path[-2:] == end), path[-1])
        columns.setdefault(spellings.setdefault(name_key(name), name), []).append(path)
    return columns


def _lines(pieces: Iterable[bytes], flags: list[str]) -> Iterator[pl.DataFrame]:
    rest, first_row = b"", 1
    for piece, following in pairwise(chain(pieces, [b""])):
        text = rest + piece
        end = b"\n" if b"\n" in text else b"\r"
        block, mark, rest = (text if following else text + end).rpartition(end)
        if mark:
            block = as_utf8(block.replace(codecs.BOM_UTF8, b""), flags)
            lines = pl.Series("text", block.decode().split(mark.decode())).str.strip_chars()
            yield _numbered(lines, first_row).filter(pl.col("text") != "")
            first_row += len(lines)


def _objects(
    member: Member, pieces: Iterable[bytes], nesting: Nesting, flags: list[str]
) -> Iterator[pl.DataFrame]:
    rest, depth, first_row = b"", 0, 1
    for piece in pieces:
        brackets = Brackets(rest + piece, depth)
        starts, ends = brackets.objects(nesting)
        rest = brackets.text
        if len(ends):
            rest, depth = rest[ends[-1] :], nesting.depth
            yield _numbered(_decoded(brackets.texts(starts, ends), flags), first_row)
            first_row += len(ends)
        elif len(rest) > _LONGEST_RECORD_BYTES:
            break
    if Brackets(rest, depth).depth_at_end:
        cause = "the JSON is cut short or malformed"
        raise member.error(cause, "Fetch or export it again.", f"record {first_row}")


def _decoded(records: pl.Series, flags: list[str]) -> pl.Series:
    try:
        return records.cast(pl.String)
    except (pl.exceptions.ComputeError, pl.exceptions.InvalidOperationError):
        return pl.Series(as_utf8(b"\0".join(records), flags).decode().split("\0"))


def _numbered(texts: pl.Series, first_row: int) -> pl.DataFrame:
    return texts.to_frame("text").with_columns(row=pl.int_range(first_row, first_row + len(texts)))


def _cells(
    member: Member,
    kind: TableKind,
    records: pl.DataFrame,
    paths: dict[_Keys, None],
    flags: tuple[str, ...],
    by_record: bool,
) -> Cells:
    """Keys that these records bring are added to `paths`."""
    import duckdb

    offline = {"autoinstall_known_extensions": False, "autoload_known_extensions": False}
    with duckdb.connect(config={**offline}) as database:
        database.execute("SET enable_progress_bar = false")

        def select(columns: str, texts: pl.DataFrame, *values: Any) -> pl.DataFrame:
            database.register("records", texts.to_arrow(compat_level=pl.CompatLevel.oldest()))
            result = database.sql(f"SELECT {columns} FROM records", params=values)
            return pl.DataFrame(result.to_arrow_table())

        shapes = select("CASE WHEN json_valid(text) THEN json_structure(text) END", records)[:, 0]
        sound = shapes.str.starts_with("{").fill_null(False)
        for shape in shapes.filter(sound).unique(maintain_order=True):
            paths |= dict.fromkeys(_leaves(json.loads(shape), ()))
        columns = _columns(paths)
        layout = kind.recognise(list(columns))
        if layout is None:
            raise kind.no_header(member, [list(columns)])
        sources = {name: columns[layout.header[at]] for name, at in layout.positions.items()}
        wanted = list(dict.fromkeys(chain.from_iterable(sources.values())))
        pointers = ["".join(f"/{_escaped(key)}" for key in path) for path in wanted]
        found = select(
            '"row", json_extract_string(text, ?) AS found', records.filter(sound), pointers
        )
    frame = found.select(
        pl.col("row"),
        **{
            name: pl.coalesce(pl.col("found").list.get(wanted.index(path)) for path in its_paths)
            for name, its_paths in sources.items()
        },
    )
    rejects = records.filter(~sound).select(
        "row",
        mmsi=None,
        reason=pl.lit("malformed_row"),
        detail=("not a JSON object: " + pl.col("text")).str.head(DETAIL_CHARACTERS),
    )
    return Cells(member, layout, frame, rejects.cast(REJECTS_SCHEMA), flags, by_record=by_record)


def _escaped(key: str) -> str:
    return key.replace("~", "~0").replace("/", "~1")
