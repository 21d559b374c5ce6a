"""The steps of sql/emissions/ that work on arrays."""

import numpy as np
import polars as pl

from seaplume.emissions.plain_model import add_method, plain_session
from seaplume.emissions.stretches import LEG_COLUMNS, Runs, runs_of
from seaplume.geography.edges import Floats, Ints, expand, runs
from seaplume.geography.port_codes import port_codes
from seaplume.machinery.session import Session
from seaplume.machinery.steps import Later, step, view
from seaplume.machinery.workspace import Workspace
from seaplume.methods import Method
from seaplume.settings.model import ModelSettings

AMOUNTS = pl.col("^.*_(kg|kwh)$")


def take_reported_legs(session: Session, method: Method, legs: pl.LazyFrame) -> None:
    """Only the legs in the periods of noon reports are set against reported fuel."""
    add_method(session, method)
    session.give(legs=legs.filter(pl.col("report").is_not_null()).collect())


@step
def shore_ports(model: ModelSettings, ports: Later) -> pl.DataFrame:
    named = model.shore_power_ports  # the ports are slow to load, and few builds name any
    codes = port_codes(named, ports(), "model.shore_power_ports") if named else []
    return pl.DataFrame({"port": codes}, {"port": pl.String})


@step
def leg_runs(
    legs: pl.LazyFrame,
    berth_stays: pl.LazyFrame,
    idle_spells: pl.LazyFrame,
    delivered_sulphur: pl.DataFrame,
    demand_by_mode: pl.DataFrame,
    session: Session,
) -> Runs:
    return runs_of(
        legs.select(LEG_COLUMNS).collect().rechunk(),
        session.variable("grid_deg"),
        demand_by_mode["working_hours"].drop_nulls().unique(),
        stay_utc=berth_stays.select("vessel_key", "cargo_work", stay_utc="start_utc"),
        idle_utc=idle_spells.select("vessel_key", idle_utc="start_utc", idle_until_utc="end_utc"),
        delivered_utc=delivered_sulphur.lazy().select("vessel_key", delivered_utc="time_utc"),
    )


@step
def stretch_legs(leg_runs: Runs) -> pl.DataFrame:
    return leg_runs.legs


@step
def stretches(leg_runs: Runs) -> pl.DataFrame:
    return leg_runs.stretches


@step
def bare_stints(leg_runs: Runs) -> pl.DataFrame:
    return leg_runs.stints


@step
def stretch_masses(masses: pl.DataFrame, leg_runs: Runs) -> pl.DataFrame:
    """By stretch and factor, in that order: legs are summed, and a stint is shared out by time."""
    stretch, factor = masses["stretch"].to_numpy(), masses["factor_id"].to_numpy()
    order = _order_by(stretch, factor)
    first, group_in_order = runs(stretch[order], factor[order])
    group = np.empty_like(order)
    group[order] = group_in_order
    summed = masses.select("stretch", "factor_id", "is_of_stint")[order[first]]
    source, keys, share = _shared_out(summed, leg_runs)
    columns = {}
    for column in masses.select(AMOUNTS):
        sums = np.zeros(len(first))
        np.add.at(sums, group, column.to_numpy())
        columns[column.name] = sums[source] * share
    # A missing factor makes its sum missing too, which fails the contract.
    return keys.hstack(pl.DataFrame(columns, nan_to_null=True))


def _shared_out(rows: pl.DataFrame, leg_runs: Runs) -> tuple[Ints, pl.DataFrame, Floats]:
    """For each stretch and factor: the row that covers it, the two numbers, and its share."""
    stints, hours = (leg_runs.stretches[name].to_numpy() for name in ("stint", "hours"))
    first, factors, is_of_stint = (column.to_numpy() for column in rows)
    source, nth = expand(np.where(is_of_stint, np.bincount(stints)[stints[first]], 1))
    stretch, factor = first[source] + nth, factors[source]
    stint_hours = leg_runs.stints["stint_hours"].to_numpy()[stints[stretch]]
    share = np.divide(hours[stretch], stint_hours, np.ones(len(source)), where=is_of_stint[source])
    order = _order_by(stretch, factor)
    order = order[share[order] > 0]
    keys = pl.DataFrame({"stretch": stretch[order].astype(np.uint32), "factor_id": factor[order]})
    return source[order], keys, share[order]


def _order_by(stretch: Ints, factor: Ints) -> Ints:
    """The rows are nearly in this order, so sorting beats hashing."""
    return np.argsort(stretch.astype(np.int64) << 32 | factor, kind="stable")


@step
def scaled_masses(
    stretch_masses: pl.DataFrame, engine_rows: pl.DataFrame, stretches: pl.DataFrame
) -> pl.DataFrame:
    """A reported row is scaled until its fuel is its weight times the modelled fuel it replaces."""
    rows = stretch_masses.hstack(_looked_up(engine_rows, stretch_masses["factor_id"]))
    rows = rows.hstack(_looked_up(stretches, rows["stretch"]))
    is_replaced, is_reported = (pl.col("fuel_basis") == each for each in ("replaced", "reported"))
    slot = ("stretch", "engine")
    replaced = rows.filter(is_replaced).group_by(slot).agg(replaced_fuel=pl.sum("fuel_kg"))
    due = pl.when("by_time").then("hours").otherwise("replaced_fuel")
    return (
        rows.filter(~is_replaced, ~(is_reported & pl.col("is_pilot")))
        .join(replaced, on=slot, how="left", maintain_order="left")
        .with_columns(
            scale=pl.col("weight") * pl.when(is_reported).then(due / pl.col("fuel_kg")).otherwise(1)
        )
    )


@step
def emissions(scaled_masses: pl.DataFrame, stint_rows: pl.DataFrame) -> pl.DataFrame:
    labels = _looked_up(stint_rows, scaled_masses["stint"])
    return scaled_masses.with_columns(AMOUNTS * pl.col("scale"), *labels)


def _looked_up(rows: pl.DataFrame, numbers: pl.Series) -> pl.DataFrame:
    """The row for each number, which `rows` has in the column of the same name."""
    own = rows[numbers.name].to_numpy()
    places = np.zeros(own.max(initial=0) + 1, np.uint32)
    places[own] = np.arange(len(own))
    # Unlike text or categories, an enum is gathered and handed to Arrow as it is.
    enums = (text.cast(pl.Enum(text.unique().sort())) for text in rows if text.dtype == pl.String)
    return rows.drop(numbers.name).with_columns(enums)[pl.Series(places[numbers.to_numpy()])]


@view
def mrv_hours(
    mrv_legs: pl.DataFrame,
    vessels: pl.LazyFrame,
    method: Method,
    ports: pl.DataFrame,
    workspace: Workspace,
) -> pl.DataFrame:
    """What each ship's engines burn in an hour when it sails as it did in its MRV year."""
    if mrv_legs.is_empty():
        return pl.DataFrame(schema={"vessel_key": int, "engine": str, "fuel_kg": float})
    settings, (start, _) = workspace.settings, workspace.period(workspace.months()[0])
    legs = mrv_legs.with_columns(start_utc=start, end_utc=pl.lit(start).dt.offset_by("1h"))
    stored = {"vessels": vessels.collect()}
    with plain_session(legs, stored, method, settings.model, ports, settings.grid) as session:
        return session.frame("engine_totals")
