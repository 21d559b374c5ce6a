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


def _groups(keys: pl.DataFrame) -> Ints:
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
        group = _groups_by_engine(named) if "engine" in keys else _groups(named)
    a_row = np.empty(group.max(initial=-1) + 1, np.uint32)
    a_row[group] = np.arange(len(group), dtype=np.uint32)
    return named[a_row].hstack(sums_of(rows.select(AMOUNTS), group))


def _groups_by_engine(keys: pl.DataFrame) -> Ints:
    """Engines take turns from row to row, which would break every run."""
    is_main, is_boiler = ((keys["engine"] == name).to_numpy() for name in ("main", "boiler"))
    order = np.argsort(is_main + is_boiler * np.uint8(2), kind="stable")
    group = np.empty_like(order)
    group[order] = _groups(keys[order.astype(np.uint32)])
    return group
