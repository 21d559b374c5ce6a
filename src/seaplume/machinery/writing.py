"""Storing the tables that a session has worked out."""

from collections.abc import Mapping
from pathlib import Path

import polars as pl
import pyarrow as pa

from seaplume.machinery.contracts import Contract, contract
from seaplume.machinery.parquet import folder_name, in_folder_names, write_arrow
from seaplume.machinery.patching import in_pieces, write_piece
from seaplume.machinery.session import Session

COPY_OPTIONS = (
    "FORMAT parquet, COMPRESSION zstd, COMPRESSION_LEVEL 1, DICTIONARY_SIZE_LIMIT 4000,"
    " WRITE_BLOOM_FILTER false"
)


def write_table(
    session: Session, table: str, files: Mapping[str | None, Path], *, by_ship: bool = False
) -> None:
    """`files` has one file for each of the session's months, or one under None for all."""
    terms = contract(table)
    rows = session.held(table)
    if rows is None:
        # Users' tables keep the encodings that every reader knows; the newer ones are faster.
        options = COPY_OPTIONS + ("" if terms.public else ", PARQUET_VERSION V2")
        copy = f"COPY {table} TO $to ({options}, USE_TMP_FILE false)"
        session.db.execute(copy, {"to": str(files[None])})
        return
    months = {month: _of_month(rows, month) if len(files) > 1 else rows for month in files}
    if sum(map(len, months.values())) != len(rows):
        raise ValueError(f"{table} has rows outside the months {list(files)}.")
    for month, file in files.items():
        if by_ship and "vessel_key" in terms.names:
            for piece, its_rows in in_pieces(months[month], file).items():
                write_piece(its_rows, table, piece)
            continue
        for its_file, its_rows in _parts(terms, months[month], file).items():
            its_file.parent.mkdir(exist_ok=True)
            stored = its_rows.drop_columns(list(in_folder_names(table)))
            write_arrow(stored, its_file, public=terms.public)


def _of_month(rows: pa.Table, month: str | None) -> pa.Table:
    """Arrow would import pandas to compare with a Python value."""
    return rows.filter((pl.Series(rows["month"]) == month).to_arrow())


def _parts(terms: Contract, rows: pa.Table, file: Path) -> dict[Path, pa.Table]:
    """A month's rows by file: one, or one in a folder for each value of the second partition."""
    if len(terms.partitions) < 2:
        return {file: rows}
    column = terms.partitions[1]
    ordered = pl.DataFrame(rows).sort(terms.key[1:], nulls_last=True)
    # Readers need one file to learn the columns of an empty table from.
    parts = ordered.partition_by(column, as_dict=True) or {("none",): ordered}
    oldest = pl.CompatLevel.oldest()
    return {
        file.parent / folder_name(column, value) / file.name: part.to_arrow(compat_level=oldest)
        for (value,), part in parts.items()
    }
