"""Setting reported fuel against the model: how to spread it, and what it teaches."""

from dataclasses import replace

import polars as pl

from seaplume.fleet import FLEET_TABLES
from seaplume.stages import emissions
from seaplume.stages.stage import Stage
from seaplume.stages.workspace import Job, Shard
from seaplume.storage.session import sql_text


def _prepare_modelled(job: Job) -> None:
    """The plain model, for the legs in reports' periods."""
    session = job.session
    session.compute("reported_legs", "FROM legs WHERE report IS NOT NULL")
    session.view("legs", "FROM reported_legs")
    session.add_parquet("fuel_shares", [])
    session.add_parquet("calibration", [])
    emissions.prepare(job)


def _prepare_comparison(job: Job) -> None:
    job.method.add_to(job.session)
    for step in ("period_fuel", "engine_fuel", "report_halves", "learnt_factors"):
        job.session.compute(step)
    job.session.add_frame("mrv_factors", _mrv_factors(job))


def _mrv_factors(job: Job) -> pl.DataFrame:
    """Sail each ship for an hour as it did in its MRV year, and compare the method's fuel."""
    workspace = job.workspace
    if job.session.frame("FROM mrv_ships WHERE year IS NOT NULL LIMIT 1").is_empty():
        return pl.DataFrame(schema={"vessel_key": pl.Int64, "factor": pl.Float64})
    any_month = Shard(workspace.months("legs")[0])
    with workspace.session("vessels", "mrv_ships", shard=any_month) as session:
        session.add_packaged(*FLEET_TABLES)
        job.method.add_to(session)
        for table in ("noon_reports", "bunker_notes", "fuel_shares", "calibration"):
            session.add_parquet(table, [])
        session.add_parquet("no_legs", [], like="legs")
        session.compute("all_legs", sql_text("steps/mrv_legs"))
        session.compute("legs", job.method.formula("load"))
        emissions.prepare(replace(job, session=session))
        return session.frame(sql_text("steps/mrv_factors"))


STAGES = [
    Stage(("modelled_fuel",), ("legs", "vessels", "bunker_notes"), _prepare_modelled),
    Stage(
        ("fuel_reconciliation", "fuel_shares", "calibration"),
        ("modelled_fuel", "legs", "vessels", "noon_reports", "noon_fuel", "mrv_ships"),
        _prepare_comparison,
        needs=lambda workspace: workspace.plan.of_kind("noon", "mrv"),
    ),
]
