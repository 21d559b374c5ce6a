"""Storing a column as 32-bit integers, where they give back every value to the last bit.

The stored column's name says how: `lon x100000` holds a double times 100,000, `time_utc s` holds
Unix seconds, and `row int` holds a 64-bit integer that was small enough.
"""

import numpy as np
import polars as pl
import pyarrow as pa
from numpy.typing import NDArray

_SCALES = tuple(10**decimals for decimals in range(8))
_MICROSECONDS = 1_000_000
_SAMPLE_ROWS = 512
_STEP_ROWS = 1 << 15  # the arrays then stay in the processor's cache


def packed(name: str, values: pa.ChunkedArray) -> tuple[str, pa.ChunkedArray]:
    """The name and values to store, which are those given if they cannot be packed."""
    if values.type == pa.float64():
        forms = {f"x{scale}": scale for scale in _SCALES}
    elif values.type == pa.timestamp("us"):
        forms = {"s": _MICROSECONDS}
    elif values.type == pa.int64():
        forms = {"int": 1}
    else:
        return name, values
    if values.null_count == len(values):
        return name, values
    column = pl.Series(values).to_physical()
    numbers = column.fill_null(0).to_numpy()
    sample = numbers[:: len(numbers) // _SAMPLE_ROWS + 1].copy()
    for form, scale in forms.items():
        if _whole(sample, scale) is not None and (whole := _whole(numbers, scale)) is not None:
            known = pa.concat_arrays(values.is_valid().chunks)
            valid = known.buffers()[1] if values.null_count else None
            stored = pa.Array.from_buffers(pa.int32(), len(whole), [valid, pa.py_buffer(whole)])
            return f"{name} {form}", pa.chunked_array([stored])
    return name, values


def _whole(numbers: NDArray[np.float64 | np.int64], scale: int) -> NDArray[np.int32] | None:
    """Doubles times the scale, or integers over it; None unless that can be undone exactly."""
    whole = np.empty(len(numbers), np.int32)
    with np.errstate(invalid="ignore", over="ignore"):
        for at in range(0, len(numbers), _STEP_ROWS):
            given, stored = numbers[at : at + _STEP_ROWS], whole[at : at + _STEP_ROWS]
            if numbers.dtype == np.float64:
                stored[:] = np.rint(given * scale)
                undone = (stored / scale).view(np.int64)
            else:
                stored[:] = given // scale
                undone = stored * np.int64(scale)
            if (undone != given.view(np.int64)).any():
                return None
    return whole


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
