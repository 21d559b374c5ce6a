"""Grouping on arrays. Rows in track order come in long runs, of which only one row is hashed."""

from collections.abc import Sequence

import numpy as np
import polars as pl

from seaplume.geography.edges import Ints

AMOUNTS = pl.col("^.*_(kg|kwh)$")


def starts_run(*values: pl.Expr) -> pl.Expr:
    """True in the first row, and wherever a value is not that of the row before."""
    changes = (each.ne_missing(each.shift()) for each in values)
    return pl.any_horizontal(pl.int_range(pl.len(), dtype=pl.UInt32) == 0, *changes)


def groups_of(keys: pl.DataFrame) -> Ints:
    """Each row's group, numbered from 0 in the order in which they first appear."""
    is_first = keys.select(starts_run(pl.all().to_physical())).to_series()
    firsts = keys.filter(is_first).with_row_index("run")
    leader = firsts.select(pl.col("run").first().over(keys.columns)).to_series().to_numpy()
    number = np.cumsum(leader == np.arange(len(leader))) - 1
    lengths = np.diff(is_first.arg_true().to_numpy(), append=len(keys))
    return np.repeat(number[leader], lengths)


def sums_of(amounts: pl.DataFrame, group: Ints) -> pl.DataFrame:
    """A missing amount makes its sum missing too, so that a missing factor fails the contract."""
    sums = {column.name: np.bincount(group, column.to_numpy()) for column in amounts}
    return pl.DataFrame(sums, amounts.schema, nan_to_null=True)


def summed(rows: pl.DataFrame, keys: Sequence[str], group: Ints | None = None) -> pl.DataFrame:
    """The masses and energy of each group, with its keys."""
    named = rows.select(keys)
    if group is None:
        # Engines take turns from row to row, which would break every run.
        engine = rows["engine"].to_physical().to_numpy() if "engine" in keys else None
        group = groups_of(named) if engine is None else _groups_within(named, engine)
    a_row = np.empty(group.max(initial=-1) + 1, np.uint32)
    a_row[group] = np.arange(len(group), dtype=np.uint32)
    return named[a_row].hstack(sums_of(rows.select(AMOUNTS), group))


def _groups_within(keys: pl.DataFrame, kind: Ints) -> Ints:
    order = np.argsort(kind, kind="stable")
    group = np.empty_like(order)
    group[order] = groups_of(keys[order.astype(np.uint32)])
    return group
