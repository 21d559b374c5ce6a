"""Testing stored files against their table's contract."""

from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np
import polars as pl
import pyarrow as pa
import pyarrow.compute as pc

from seaplume.machinery.contracts import Column, contract
from seaplume.machinery.session import Session


def breaches(session: Session, table: str) -> list[str]:
    """One sentence for each term of the contract that the session's table breaks."""
    terms = contract(table)
    found = session.types(table)
    promised = {column.name: column.sql_type for column in terms.columns}
    if found != promised:
        return [
            f"{name} is {found.get(name, 'missing')}, not {promised.get(name, 'absent')}"
            for name in found | promised
            if found.get(name) != promised.get(name)
        ]
    offenders, count = Counter[str](), 0
    # Arrow tests a column in less time than DuckDB takes to plan the test.
    for batch in session.batches(table):
        count += len(batch)
        for column in terms.columns:
            for condition, number in _offences(column, batch[column.name]):
                offenders[condition] += number
    problems = [f"{number} rows where {condition}" for condition, number in (+offenders).items()]
    held = session.held(table)
    if terms.key and count > 1 and not (held and _is_unique(held, terms.key)):
        key = ", ".join(f'"{name}"' for name in terms.key)
        query = f"SELECT count(*) FROM (SELECT 1 FROM {table} GROUP BY {key} HAVING count(*) > 1)"
        if repeated := session.run(query).fetchall()[0][0]:
            problems.append(f"{repeated} repeated keys ({key})")
    return problems


def _is_unique(rows: pa.Table, key: Sequence[str]) -> bool:
    """False also if two keys only share a hash, so it needs a count to confirm it."""
    return pl.DataFrame(rows.select(key)).hash_rows().n_unique() == len(rows)


def _offences(column: Column, values: pa.Array | pa.ChunkedArray) -> Iterator[tuple[str, int]]:
    """A column's extremes or its dictionary mostly show that no row need be counted."""
    name = f'"{column.name}"'
    if column.required:
        yield f"{name} IS NULL", values.null_count
    low, high = column.minimum, column.maximum
    for chunk in values.chunks if isinstance(values, pa.ChunkedArray) else [values]:
        if column.values:
            is_coded = pa.types.is_dictionary(chunk.type)
            distinct = chunk.dictionary if is_coded else pc.unique(chunk)
            if strange := {*distinct.to_pylist()} - {*column.values, None}:
                listed = ", ".join(map(repr, column.values))
                sought = pl.Series(list(strange)).to_arrow(compat_level=pl.CompatLevel.oldest())
                count = pc.is_in(chunk, sought).true_count
                yield f"{name} NOT IN ({listed})", count
        is_bounded = column.sql_type == "DOUBLE" or (low, high) != (None, None)
        if is_bounded and chunk.null_count < len(chunk):
            # Arrow's own to_numpy() would import pandas.
            numbers = np.from_dlpack(chunk.drop_null() if chunk.null_count else chunk)
            least, most = numbers.min(), numbers.max()  # both are NaN if any number is
            if low is not None and not least >= low:
                yield f"{name} < {low}", int(np.sum(numbers < low))
            if high is not None and not most <= high:
                yield f"{name} > {high}", int(np.sum(numbers > high))
            if not (np.isfinite(least) and np.isfinite(most)):
                yield f"NOT isfinite({name})", int(np.sum(~np.isfinite(numbers)))
