"""From legs to the fact table, and from it to the tables that users read."""

from pathlib import Path

import numpy as np
import polars as pl

from seaplume import geography
from seaplume.geography.edges import runs
from seaplume.methods import Method
from seaplume.settings.model import ModelSettings
from seaplume.stages.port_codes import port_codes
from seaplume.stages.stage import Stage
from seaplume.stages.workspace import Job
from seaplume.storage.parquet import scan
from seaplume.storage.session import Session
from seaplume.tracks.stretches import LEG_COLUMNS, stretches_of

RULE_TABLES = [
    Path(geography.__file__).parent / "data" / name
    for name in ("eca_rules.csv", "eu_at_berth_countries.csv")
]


def _prepare(job: Job) -> None:
    files = job.workspace.files("legs", [job.month], job.shard.mmsis)
    prepare(job, scan(files, like="legs").select(LEG_COLUMNS).collect())
    job.session.keep("emissions")
    job.session.compute("fine_sums")


def prepare(job: Job, legs: pl.DataFrame | None = None) -> None:
    workspace = job.workspace
    add_steps(job.session, job.method, workspace.atlas.ports, workspace.settings.model, legs)


def add_steps(
    session: Session,
    method: Method,
    ports: pl.DataFrame,
    model: ModelSettings,
    legs: pl.DataFrame | None = None,
) -> None:
    """From `legs`, by default the session's, to `stretch_masses`.

    Without `noon_reports`, no engine speed is reported.
    """
    session.add_packaged(*RULE_TABLES)
    session.add_frame("ports", ports)
    session.set(shore_ports=port_codes(model.shore_power_ports, ports, "model.shore_power_ports"))
    session.db.execute(
        "CREATE TEMP VIEW IF NOT EXISTS noon_reports AS"
        " SELECT NULL::BIGINT AS report, NULL::DOUBLE AS rpm LIMIT 0"
    )
    method.add_to(session)
    session.view("mean_sulphur")
    session.view("delivered_sulphur")
    if legs is None:
        legs = session.frame("FROM legs ORDER BY vessel_key, start_utc")
    numbers, stretches = stretches_of(legs, session.variable("grid_deg"))
    session.add_frame("stretch_legs", legs.select("start_utc", "end_utc", "main_load", numbers))
    session.add_frame("bare_stretches", stretches)
    session.view("stretches")
    for step in ("place_rules", "ruled_stretches", "engine_setups"):
        session.compute(step)
    session.compute("factors", method.formula("factors"))
    session.view("engine_work")
    session.add_frame("stretch_masses", _summed(session.frame(method.formula("masses"))))


def _summed(masses: pl.DataFrame) -> pl.DataFrame:
    """By stretch and factor. The rows are nearly in that order, so sorting beats hashing."""
    keys, amounts = masses.select("stretch", "factor_id"), masses.drop("stretch", "factor_id")
    key = keys["stretch"].to_numpy().astype(np.int64) << 32 | keys["factor_id"].to_numpy()
    order = np.argsort(key, kind="stable")
    first, group_in_order = runs(key[order])
    group = np.empty_like(order)
    group[order] = group_in_order
    # A missing factor makes its sum missing too, which fails the contract.
    sums = {column.name: np.bincount(group, column.to_numpy()) for column in amounts}
    return keys[order[first]].hstack(pl.DataFrame(sums, amounts.schema, nan_to_null=True))


def _prepare_sums(job: Job) -> None:
    job.session.add_frame("ports", job.workspace.atlas.ports)


STAGES = [
    Stage(
        ("emissions", "emissions_by_vessel", "place_sums", "cell_sums", "uncertainty_parts"),
        ("legs", "vessels", "noon_reports", "bunker_notes", "fuel_shares", "calibration"),
        _prepare,
        ("engine_hours_within_clock", "reported_fuel_is_kept", "vessels_sum_to_emissions"),
    ),
    Stage(
        tuple(f"emissions_by_{what}" for what in ("eca", "port", "grid", "zone")),
        ("place_sums", "cell_sums", "emissions_by_vessel"),
        _prepare_sums,
        ("same_totals",),
    ),
]
