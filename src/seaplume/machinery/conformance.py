"""Testing stored files against their table's contract."""

from collections import Counter
from collections.abc import Iterator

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
            offenders.update(dict(_offences(column, batch[column.name])))
    problems = [f"{number} rows where {condition}" for condition, number in (+offenders).items()]
    if terms.key and count > 1:
        key = ", ".join(f'"{name}"' for name in terms.key)
        query = f"SELECT count(*) FROM (SELECT 1 FROM {table} GROUP BY {key} HAVING count(*) > 1)"
        if repeated := session.run(query).fetchall()[0][0]:
            problems.append(f"{repeated} repeated keys ({key})")
    return problems


def _offences(column: Column, values: pa.Array) -> Iterator[tuple[str, int]]:
    name = f'"{column.name}"'
    if column.required:
        yield f"{name} IS NULL", values.null_count
    if column.minimum is not None:
        yield f"{name} < {column.minimum}", _count(pc.less(values, column.minimum))
    if column.maximum is not None:
        yield f"{name} > {column.maximum}", _count(pc.greater(values, column.maximum))
    if column.sql_type == "DOUBLE":
        yield f"NOT isfinite({name})", _count(pc.invert(pc.is_finite(values)))
    if column.values and (strange := {*pc.unique(values).to_pylist()} - {*column.values, None}):
        listed = ", ".join(map(repr, column.values))
        yield f"{name} NOT IN ({listed})", _count(pc.is_in(values, pa.array(strange)))


def _count(truths: pa.Array) -> int:
    return int(pc.sum(truths, min_count=0).as_py())
