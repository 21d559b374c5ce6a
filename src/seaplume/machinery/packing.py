"""Storing a column as 32-bit integers, where they give back every value to the last bit.

The stored column's name says how: `lon x100000` holds a double times 100,000, `time_utc s` holds
Unix seconds, and `row int` holds a 64-bit integer that was small enough.
"""

import math
from collections.abc import Iterator
from datetime import UTC
from typing import Any

import numpy as np
import polars as pl
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

FEWEST_PACKED_ROWS = 10_000
# These are never packed, so that any reader's filter on them skips row groups.
KEYS = ("mmsi", "imo", "vessel_key", "report")
_MICROSECONDS = 1_000_000
# For each type, the endings of the name and their scales, in the order in which they are tried.
_FORMS = {
    pa.float64(): {f"x{10**decimals}": 10**decimals for decimals in range(8)},
    pa.timestamp("us"): {"s": _MICROSECONDS},
    pa.int64(): {"int": 1},
}
_SAMPLE_ROWS, _PIECE_ROWS = 256, 1 << 15


def packed(rows: pa.Table) -> pa.Table:
    if len(rows) < FEWEST_PACKED_ROWS:
        return rows
    columns = dict(_packed_column(name, rows[name]) for name in rows.column_names)
    return pa.Table.from_arrays(list(columns.values()), list(columns))


def _packed_column(name: str, values: pa.ChunkedArray) -> tuple[str, pa.ChunkedArray]:
    if name in KEYS or values.null_count == len(values):
        return name, values
    sample = values.slice(len(values) // 2, _SAMPLE_ROWS)
    for form, scale in _FORMS.get(values.type, {}).items():
        if _whole(sample, scale) is not None and (whole := _whole(values, scale)) is not None:
            valid = None
            if values.null_count:
                valid = pa.concat_arrays(values.is_valid().chunks).buffers()[1]
            stored = pa.Array.from_buffers(pa.int32(), len(whole), [valid, pa.py_buffer(whole)])
            return f"{name} {form}", pa.chunked_array([stored])
    return name, values


def _whole(values: pa.ChunkedArray, scale: int) -> NDArray[np.int32] | None:
    """Doubles times the scale, or integers over it; None unless that can be undone exactly."""
    whole, at = np.empty(len(values), np.int32), 0
    for given in _pieces(values):
        stored = whole[at : (at := at + len(given))]
        with np.errstate(invalid="ignore", over="ignore"):
            if given.dtype == np.float64:
                stored[:] = np.rint(given * scale)
                undone = (stored / scale).view(np.int64)
            else:
                stored[:] = given // scale
                undone = stored * np.int64(scale)
        if (undone != given.view(np.int64)).any():
            return None
    return whole


def _pieces(values: pa.ChunkedArray) -> Iterator[NDArray[Any]]:
    """Small enough to stay in the processor's cache, and with 0 for null."""
    dtype = np.float64 if values.type == pa.float64() else np.int64
    for chunk in values.chunks:
        for at in range(0, len(chunk), _PIECE_ROWS):
            piece = chunk.slice(at, _PIECE_ROWS)
            numbers = np.frombuffer(piece.buffers()[1], dtype, len(piece), 8 * piece.offset)
            if piece.null_count:
                known = np.frombuffer(
                    piece.is_valid().cast(pa.int8()).buffers()[1], np.int8, len(piece)
                )
                numbers = (numbers.view(np.int64) * known).view(dtype)
            yield numbers


def packed_span(stored_name: str, span: tuple[Any, Any]) -> tuple[Any, Any]:
    """The start and end of a span of keys or times, as the stored column counts them."""
    if not stored_name.endswith(" s"):
        return span
    start_s, end_s = (math.ceil(time.replace(tzinfo=UTC).timestamp()) for time in span)
    return start_s, end_s


def unpacked_rows(rows: pl.DataFrame) -> pl.DataFrame:
    """Arrow divides exactly in one pass, where `unpacked` needs four."""

    def column(stored: pl.Series) -> pl.Series | pl.Expr:
        name, _, form = stored.name.partition(" x")
        if not form:
            return unpacked(stored.name)
        scale = pl.Series([float(form)]).to_arrow()[0]  # `pa.scalar` would import pandas
        return pl.Series(name, pc.divide(stored.to_arrow(), scale))

    return rows.select(map(column, rows))


def unpacked(stored_name: str) -> pl.Expr:
    name, _, form = stored_name.partition(" ")
    column = pl.col(stored_name).alias(name)
    if form == "int":
        return column.cast(pl.Int64)
    if form == "s":
        return (column.cast(pl.Int64) * _MICROSECONDS).cast(pl.Datetime("us"))
    if form:
        # To divide by a constant, Polars multiplies by its inverse, which can miss the last bit.
        whole = column.cast(pl.Float64)
        return whole / (whole * 0 + int(form[1:]))
    return column


def unpacked_sql(stored_name: str) -> str:
    name, _, form = stored_name.partition(" ")
    column = f'"{stored_name}"'
    if form == "int":
        return f'{column}::BIGINT AS "{name}"'
    if form == "s":
        return f'make_timestamp({column}::BIGINT * {_MICROSECONDS}) AS "{name}"'
    return f'{column}::DOUBLE / {int(form[1:])} AS "{name}"' if form else column
