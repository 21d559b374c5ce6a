"""From legs to the fact table, and from it to the tables that users read."""

from pathlib import Path

import polars as pl

from seaplume import geography
from seaplume.methods import Method
from seaplume.settings.model import ModelSettings
from seaplume.stages.port_codes import port_codes
from seaplume.stages.stage import Stage
from seaplume.stages.workspace import Job
from seaplume.storage.session import Session

RULE_TABLES = [
    Path(geography.__file__).parent / "data" / name
    for name in ("eca_rules.csv", "eu_at_berth_countries.csv")
]


def prepare(job: Job) -> None:
    workspace = job.workspace
    add_steps(job.session, job.method, workspace.atlas.ports, workspace.settings.model)


def add_steps(session: Session, method: Method, ports: pl.DataFrame, model: ModelSettings) -> None:
    """From `legs` to `stretch_masses`. Without `noon_reports`, no engine speed is reported."""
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
    for step in ("stretch_legs", "stretches", "place_rules", "ruled_stretches", "engine_setups"):
        session.compute(step)
    session.compute("factors", method.formula("factors"))
    session.view("engine_work")
    session.view("masses", method.formula("masses"))
    session.compute("stretch_masses")


def _prepare_sums(job: Job) -> None:
    job.session.add_frame("ports", job.workspace.atlas.ports)
    job.session.compute("place_sums")


STAGES = [
    Stage(
        ("emissions",),
        ("legs", "vessels", "noon_reports", "bunker_notes", "fuel_shares", "calibration"),
        prepare,
        ("engine_hours_within_clock", "reported_fuel_is_kept"),
    ),
    Stage(
        (
            *(f"emissions_by_{what}" for what in ("eca", "port", "grid", "vessel", "zone")),
            "uncertainty_parts",
        ),
        ("emissions", "vessels"),
        _prepare_sums,
        ("same_totals",),
    ),
]
