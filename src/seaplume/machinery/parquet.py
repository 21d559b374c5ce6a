"""Writing and reading stored files, whose folder names may hold some of their columns."""

import glob
from collections.abc import Iterator, Sequence
from datetime import datetime
from itertools import groupby, takewhile
from pathlib import Path
from typing import Any
from urllib.parse import quote

import duckdb
import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq

from seaplume.machinery.contracts import Contract, contract, table_names
from seaplume.machinery.packing import (
    KEYS,
    packed,
    packed_span,
    unpacked,
    unpacked_rows,
    unpacked_sql,
)

LONGEST_NAME_BYTES = 255
# A view is otherwise planned once more, when it is made.
PLANNED_ON_USE = "WITH (DEFER_BINDING)"
# Small enough that a few ships can be read without the others.
ROW_GROUP_ROWS = 65_536
_TYPES: dict[str, pl.DataType] = {
    "BIGINT": pl.Int64(),
    "BLOB": pl.Binary(),
    "BOOLEAN": pl.Boolean(),
    "DATE": pl.Date(),
    "DOUBLE": pl.Float64(),
    "INTEGER": pl.Int32(),
    "SMALLINT": pl.Int16(),
    "TIMESTAMP": pl.Datetime("us"),
    "TINYINT": pl.Int8(),
    "VARCHAR": pl.Categorical(),
}


def in_folder_names(table: str) -> tuple[str, ...]:
    """Public tables leave their partition columns out of the files, as pandas needs."""
    return contract(table).partitions if table in table_names() and contract(table).public else ()


def folder_name(column: str, value: str) -> str:
    """Percent-encoded, as readers expect. If that is too long, only ASCII is encoded."""
    name = f"{column}={quote(value, safe='')}"
    if len(name) <= LONGEST_NAME_BYTES:
        return name
    return f"{column}=" + "".join(quote(c, safe="") if c.isascii() else c for c in value)


def add_view(db: duckdb.DuckDBPyConnection, name: str, paths: Sequence[Path]) -> None:
    """DuckDB's hive reading is not used, as it would also take `a=b` folders above the table."""
    folders = list(takewhile(lambda folder: "=" in folder.name, paths[0].parents))
    table = paths[0].parents[len(folders)].name
    keys = in_folder_names(table) if folders else ()
    from_path = "".join(
        rf"""url_decode(regexp_extract(filename, '.*[/\\]{key}=([^/\\]*)', 1)) AS "{key}", """
        for key in keys
    )
    is_public = table in table_names() and contract(table).public
    parts = []
    for at, (names, its) in enumerate([((), paths)] if is_public else _alike(paths)):
        variable = f"{name}_files_{at}"
        files = [glob.escape(str(path)) for path in its]
        db.execute(f"SET VARIABLE {variable} = $files", {"files": files})
        parts.append(
            f"SELECT {from_path}{', '.join(map(unpacked_sql, names)) or '*'}"
            f" FROM read_parquet(getvariable('{variable}'), hive_partitioning = false)"
        )
    whole = " UNION ALL BY NAME ".join(parts)
    db.execute(f"CREATE OR REPLACE TEMP VIEW {name} {PLANNED_ON_USE} AS {whole}")


def scan(files: Sequence[Path], like: str) -> pl.LazyFrame:
    """No files give no rows, shaped by the contract `like`."""
    parts = []
    for names, its in _alike(files):
        rows = pl.scan_parquet(its, glob=False, hive_partitioning=False)
        parts.append(rows.select(map(unpacked, names)) if names else rows)
    return pl.concat(parts) if parts else no_rows(like).lazy()


def _alike(files: Sequence[Path]) -> Iterator[tuple[tuple[str, ...], list[Path]]]:
    """Runs of files that are packed alike, with their columns' stored names if any is packed."""

    def packed_names(file: Path) -> tuple[str, ...]:
        with file.open("rb") as source:
            names = tuple(_names_in(pq.ParquetFile(source)))
        return names if any(" " in name for name in names) else ()

    return ((names, list(its)) for names, its in groupby(files, packed_names))


def load(
    files: Sequence[Path],
    like: str,
    columns: Sequence[str] = (),
    **spans: tuple[int, int] | tuple[datetime, datetime],
) -> pl.DataFrame:
    """The rows whose named keys and times lie from a span's start to just before its end.

    Row groups outside a span are skipped, even by a packed time. pyarrow also decodes packed
    columns in half the time that `scan` takes.
    """
    read = (rows for file in files if (rows := _read_within(file, columns, spans)) is not None)
    # Joined while they are packed, there is half as much to copy.
    alike = (pl.concat(its, rechunk=True) for _, its in groupby(read, lambda rows: rows.columns))
    rows = pl.concat([*map(unpacked_rows, alike)] or [no_rows(like)], rechunk=True)
    return rows.select(columns) if columns else rows


def _read_within(
    file: Path, columns: Sequence[str], spans: dict[str, tuple[Any, Any]]
) -> pl.DataFrame | None:
    with file.open("rb") as source:
        stored = pq.ParquetFile(source, pre_buffer=False)
        names = {name.split()[0]: name for name in _names_in(stored)}
        limits = {names[name]: packed_span(names[name], span) for name, span in spans.items()}
        if not (groups := _groups_within(stored, limits)):
            return None
        wanted = [names[name] for name in dict.fromkeys([*columns, *spans])] if columns else None
        rows = pl.DataFrame(stored.read_row_groups(groups, wanted, use_threads=False))
    for name, (start, end) in limits.items():
        inside = rows[name].is_between(start, end, closed="left").fill_null(False)
        # Where the column is sorted, the rows are one run, and need no copying.
        run = inside.arg_max() or 0, int(inside.sum())
        rows = rows.slice(*run) if inside.slice(*run).all() else rows.filter(inside)
    return rows


def _names_in(stored: pq.ParquetFile) -> list[str]:
    """Asking for `schema` ties the footer into a cycle, and a year's footers take gigabytes."""
    return list(stored.schema_arrow.names)


def _groups_within(stored: pq.ParquetFile, limits: dict[str, tuple[Any, Any]]) -> list[int]:
    footer = stored.metadata
    groups = list(range(footer.num_row_groups))
    for name, (start, end) in limits.items():
        at = _names_in(stored).index(name)
        found = ((group, footer.row_group(group).column(at).statistics) for group in groups)
        groups = [
            group
            for group, its in found
            if not (its and its.has_min_max) or (its.max >= start and its.min < end)
        ]
    return groups


def is_readable(file: Path) -> bool:
    """For a file of format version 1, which has no checksum."""
    try:
        with file.open("rb") as source, pq.ParquetFile(source) as stored:
            rows = sum(batch.num_rows for batch in stored.iter_batches())
            return bool(rows == stored.metadata.num_rows)
    except (OSError, pa.ArrowException):
        return False


def no_rows(table: str) -> pl.DataFrame:
    return pl.DataFrame(schema={c.name: _TYPES[c.sql_type] for c in contract(table).columns})


def as_stored(rows: pl.DataFrame, terms: Contract) -> pa.Table:
    """The contract's columns and types, with text as dictionaries."""
    types = {c.name: _TYPES[c.sql_type] for c in terms.columns}
    types |= {name: its for name, its in rows.schema.items() if name in types and its == pl.Enum}
    typed = rows.select(pl.col(name).cast(its) for name, its in types.items())
    return typed.to_arrow(compat_level=pl.CompatLevel.oldest())


def write_arrow(
    rows: pa.Table,
    file: Path,
    *,
    public: bool = False,
    packs: bool = True,
    row_group_rows: int = ROW_GROUP_ROWS,
) -> None:
    """Users' tables keep the types and encodings that every reader knows. Others are packed."""
    rows = rows if public else _with_few_nullable(packed(rows) if packs else rows)
    names = rows.schema.names
    text = [field.name for field in rows.schema if not pa.types.is_primitive(field.type)]
    filtered_on = [name for name in names if name in KEYS or name.split()[0].endswith("_utc")]
    # Along a track, only the low bytes of a time or a packed number change much.
    split = [] if public else [name for name in names if " " in name or name.endswith("_utc")]
    with file.open("wb") as sink:
        pq.write_table(
            rows,
            sink,
            row_group_size=row_group_rows,
            max_rows_per_page=row_group_rows,
            write_batch_size=16_384,
            use_dictionary=text,
            write_statistics=filtered_on,
            use_byte_stream_split=split,
            compression="zstd",
            compression_level=1,
            store_schema=False,
        )


def _with_few_nullable(rows: pa.Table) -> pa.Table:
    """A column that is declared free of nulls is written and read without their markers."""
    fields = (field.with_nullable(rows[field.name].null_count > 0) for field in rows.schema)
    return pa.Table.from_arrays(rows.columns, schema=pa.schema(fields))
