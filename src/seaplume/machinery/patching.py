"""Putting a few ships' new rows among the stored rows of the others.

A large shard of a table is stored in pieces, each named for its first MMSI, so that a patch need
write only the pieces that hold a changed ship.
"""

import shutil
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path

import numpy as np
import polars as pl
import pyarrow as pa

from seaplume.constants import KEYS_PER_MMSI
from seaplume.machinery.contracts import contract
from seaplume.machinery.parquet import as_stored, in_folder_names, write_arrow
from seaplume.machinery.workspace import Shard, rows_in

PIECE_ROWS = 65_536


def in_pieces(rows: pa.Table, file: Path) -> dict[Path, pa.Table]:
    """Of about equal length, and cut between MMSIs. Rows that are out of order stay in one."""
    count = round(len(rows) / PIECE_ROWS)
    mmsis = pl.Series(rows["vessel_key"]).to_numpy() // KEYS_PER_MMSI
    if count < 2 or (mmsis[1:] < mmsis[:-1]).any():
        return {file: rows}
    starts = np.unique(np.searchsorted(mmsis, mmsis[len(rows) * np.arange(count) // count]))
    return {
        file.with_stem(f"{file.stem}-{mmsis[start]:015d}"): rows[start:end]
        for start, end in pairwise([*starts, len(rows)])
    }


def write_piece(rows: pa.Table, table: str, file: Path) -> None:
    """Not packed, since a query over many pieces wants them all stored alike."""
    stored = rows.drop_columns(list(in_folder_names(table)))
    write_arrow(
        stored, file, public=contract(table).public, packs=False, row_group_rows=2 * PIECE_ROWS
    )


def patch(
    table: str, earlier: Sequence[Path], changes: pl.LazyFrame, changed: Shard, file: Path
) -> list[Path]:
    """Write the `earlier` pieces under the name `file`, with `changes` for the changed MMSIs."""
    starts = [int(piece.stem.split("-")[3]) for piece in earlier[1:]]
    ranges = pairwise([changed.mmsis.start, *starts, changed.mmsis.stop])
    pieces = [renamed(piece, file) for piece in earlier]
    for old, new, ends in zip(earlier, pieces, ranges, strict=True):
        mmsis = range(*ends)
        if only := tuple(mmsi for mmsi in changed.only if mmsi in mmsis):
            is_changed = Shard(mmsis=mmsis, only=only).holds()
            kept = rows_in([old], table, *changed.months).filter(~is_changed)
            types = kept.collect_schema()
            rows = pl.concat([kept, changes.filter(is_changed).select(*types).cast(types)])
            in_order = rows.collect().sort("vessel_key", maintain_order=True)
            write_piece(as_stored(in_order, contract(table)), table, new)
        else:
            link(old, new)
    return pieces


def renamed(piece: Path, file: Path) -> Path:
    return file.with_name(file.stem + piece.name[len(file.stem) :])


def link(file: Path, second_name: Path) -> None:
    second_name.unlink(missing_ok=True)  # left by a worker that died
    try:
        second_name.hardlink_to(file)
    except OSError:  # not every file system has links
        shutil.copy2(file, second_name)
