"""Port calls and voyages. Each month is reduced to runs, and calls are found among those."""

import polars as pl

from seaplume.geography.territory import with_country
from seaplume.progress import say
from seaplume.readers.lists.port_calls import read_port_calls
from seaplume.reporting import national
from seaplume.stages.stage import Stage
from seaplume.stages.workspace import Job
from seaplume.storage.session import sql_text

LOCKS = national.FOLDER / "locks.csv"
# A ship that is out of sight for this long may have called somewhere.
CALL_GAP_HOURS = 6


def _prepare_list(job: Job) -> None:
    session, settings = job.session, job.workspace.settings
    calls = read_port_calls(settings.port_calls, job.workspace.atlas.ports, settings.date_order)
    session.add_frame("read_calls", calls.with_row_index("call"))
    session.compute("matched_calls")
    strangers = session.frame("FROM read_calls ANTI JOIN matched_calls USING (call)")
    ships = strangers.select(pl.coalesce(pl.col("imo", "mmsi", "name").cast(pl.String)))
    _tell(ships.to_series(), "are left out, as the input has no such ship or several of that name")
    ports = calls.filter(pl.col("port").is_null())["written_port"].drop_nulls()
    _tell(ports, "take their port from the track, as no port or several have that name")


def _tell(names: pl.Series, fate: str) -> None:
    if len(names):
        examples = ", ".join(names.unique().sort().head(5))
        say(f"{len(names):,} of the listed port calls {fate}: {examples}")


def _prepare_runs(job: Job) -> None:
    job.session.compute("run_parts")
    job.session.compute("month_runs")
    job.session.view("run_days")


def _prepare_voyages(job: Job) -> None:
    session = job.session
    session.set(call_gap_hours=CALL_GAP_HOURS)
    session.add_packaged(LOCKS)
    session.add_frame("ports", job.workspace.atlas.ports)
    for step in ("logged_runs", "track_gaps", "track_spans", "berthings", "reported_stops"):
        session.compute(step)
    session.add_frame("countries", with_country(session.frame(sql_text("steps/call_places"))))
    for step in (
        *("placed_berthings", "inferred_stays", "stated_stays", "stays"),
        *("sailings", "passages", "held_runs", "held_emissions"),
    ):
        session.compute(step)


STAGES = [
    Stage(
        ("listed_calls",),
        ("vessels",),
        _prepare_list,
        needs=lambda workspace: workspace.settings.port_calls,
    ),
    Stage(
        ("runs", "run_activity", "run_emissions"),
        ("legs", "emissions", "listed_calls"),
        _prepare_runs,
    ),
    Stage(
        ("voyages", "port_calls", "passage_runs", "passage_activity", "passage_emissions"),
        (
            *("runs", "run_activity", "run_emissions", "listed_calls", "noon_reports"),
            *("vessels", "emissions_by_vessel"),
        ),
        _prepare_voyages,
        ("voyages_and_stays_sum_to_vessel",),
    ),
]
