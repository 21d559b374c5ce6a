"""Grouping on arrays. Rows in track order come in long runs, of which only one row is hashed."""

from collections.abc import Sequence

import numpy as np
import polars as pl

from seaplume.geography.edges import Ints

AMOUNTS = pl.col("^.*_(kg|kwh)$")
_OF_AN_ENGINE = ("engine", "fuel", "fuel_basis")


def starts_run(*values: pl.Expr) -> pl.Expr:
    """True in the first row, and wherever a value is not that of the row before."""
    changes = (each.ne_missing(each.shift()) for each in values)
    return pl.any_horizontal(pl.int_range(pl.len(), dtype=pl.UInt32) == 0, *changes)


def summed(rows: pl.DataFrame, keys: Sequence[str], group: Ints | None = None) -> pl.DataFrame:
    """The masses and energy of each group, with its keys. Groups are numbered from 0."""
    named, amounts = rows.select(keys), rows.select(AMOUNTS)
    if group is None:
        group = _groups_by_engine(named) if "engine" in keys else _groups(named)
    a_row = np.empty(group.max(initial=-1) + 1, np.uint32)
    a_row[group] = np.arange(len(group), dtype=np.uint32)
    sums = {name: np.zeros(len(a_row)) for name in amounts.columns}
    for name, its in sums.items():
        np.add.at(its, group, amounts[name].to_numpy())
    # A missing factor makes its sum missing too, which fails the contract.
    return named[a_row].hstack(pl.DataFrame(sums, nan_to_null=True))


def _groups(keys: pl.DataFrame) -> Ints:
    """Each row's group, numbered from 0 in the order in which they first appear."""
    is_first = keys.select(starts_run(pl.all().to_physical())).to_series()
    firsts = keys.filter(is_first).with_row_index("run")
    leader = firsts.select(pl.col("run").first().over(keys.columns)).to_series().to_numpy()
    number = np.cumsum(leader == np.arange(len(leader))) - 1
    lengths = np.diff(is_first.arg_true().to_numpy(), append=len(keys))
    return np.repeat(number[leader], lengths)


def _groups_by_engine(keys: pl.DataFrame) -> Ints:
    """Engines take turns from row to row, which would break every run."""
    rest = _groups(keys.drop(_OF_AN_ENGINE))
    is_main, is_boiler = ((keys["engine"] == name).to_numpy() for name in ("main", "boiler"))
    order = np.argsort(is_main + is_boiler * np.uint8(2), kind="stable")
    group = np.empty_like(order)
    group[order] = _groups(keys.select(*_OF_AN_ENGINE, rest=rest)[order.astype(np.uint32)])
    return group
