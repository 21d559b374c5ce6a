"""From pings and reported positions to legs: speed, place, operating mode and engine load."""

import numpy as np
import polars as pl

from seaplume.geography.atlas import Atlas
from seaplume.geography.edges import wrap_lon
from seaplume.stages.stage import Stage
from seaplume.stages.workspace import Job
from seaplume.storage.parquet import scan
from seaplume.storage.session import Session, sql_text
from seaplume.tracks.cutting import legs_of
from seaplume.tracks.order import in_track_order
from seaplume.tracks.pairs import TRACK_BASIS
from seaplume.tracks.pieces import ENDS, pieces_of
from seaplume.tracks.points import PING_COLUMNS
from seaplume.tracks.spans import spans_of

_REACH = """
    SELECT month, vessel_key, min(date)::TIMESTAMP, max(date) + INTERVAL 1 DAY
    FROM days_in_reach
    GROUP BY ALL
"""


def _prepare(job: Job) -> None:
    session, workspace = job.session, job.workspace
    atlas, model = workspace.atlas, workspace.settings.model
    vessels = session.frame(sql_text("slices/legs/vessels"))
    session.add_frame("shard_vessels", vessels)
    session.view("vessels", "FROM shard_vessels")
    speeds, lengths = (vessels["vessel_key", name] for name in ("design_speed_kn", "length_m"))
    spans, gaps = spans_of(_points(job), speeds, model)
    pieces = pieces_of(_with_gaps_filled(session, spans, gaps, atlas), lengths, atlas)
    legs = legs_of(pieces, workspace.settings.grid, workspace.period(job.month))
    job.method.add_to(session)
    session.provide("legs", _with_loads(job, _with_reports(session, legs)))


def _points(job: Job) -> pl.DataFrame:
    """The shard's pings, and the reported positions that stand in for missing ones."""
    session = job.session
    # Most MMSIs are one whole ship each. The pings of the others are handed to their owners.
    shared = session.frame("SELECT DISTINCT track_key FROM track_owners").to_series()
    parts = [_pings_in_reach(job).filter(~pl.col("vessel_key").is_in(shared.implode())).collect()]
    if session.has_rows("owners_in_reach WHERE in_shard(vessel_key)"):
        parts.append(session.frame(sql_text("steps/owned_pings")))
    if session.has_rows("noon_reports WHERE in_shard(vessel_key)"):
        session.add_frame("vessel_pings", pl.concat(parts))
        parts.append(session.frame(sql_text("steps/noon_points")))
    return in_track_order(pl.concat(parts, how="diagonal_relaxed", rechunk=False), "vessel_key")


def _pings_in_reach(job: Job) -> pl.LazyFrame:
    mmsis, key = job.shard.mmsis, pl.col("vessel_key")

    def of_month(month: str) -> pl.LazyFrame:
        return scan(job.workspace.files("pings", [month], mmsis), like="pings").select(PING_COLUMNS)

    months = [of_month(job.month)]
    reach = job.session.frame(_REACH).partition_by("month", as_dict=True, include_key=False)
    for (month,), days in reach.items():
        keys, *ends = days
        first, last = (key.replace_strict(keys, end, default=None) for end in ends)
        months.append(of_month(month).filter(pl.col("time_utc").is_between(first, last, "left")))
    return pl.concat(months)


def _with_gaps_filled(
    session: Session, spans: pl.DataFrame, gaps: pl.DataFrame, atlas: Atlas
) -> pl.DataFrame:
    """For each gap, add the parts of its route by sea, and its stops."""
    spans = spans.with_columns(is_unseen=False)
    if gaps.is_empty():
        return spans
    gaps = gaps.with_columns(lon1=wrap_lon(gaps["lon1"].to_numpy()))
    lon0, lat0, lon1, lat1 = (gaps[name].to_numpy() for name in ENDS)
    shore_km = atlas.shore_distance_km(np.r_[lon0, lon1], np.r_[lat0, lat1]).reshape(2, -1).min(0)
    session.add_frame("gaps", gaps.with_columns(shore_km=shore_km).with_row_index("gap"))
    session.add_frame("routes", atlas.route(lon0, lat0, lon1, lat1).with_row_index("vertex"))
    session.compute("route_parts")
    session.compute("gap_plans")
    filled = session.frame(sql_text("steps/routed_gaps")).cast({"track_basis": TRACK_BASIS})
    every = pl.concat([spans, filled], how="diagonal_relaxed")
    return in_track_order(every, "vessel_key", "start_utc")


def _with_reports(session: Session, legs: pl.DataFrame) -> pl.DataFrame:
    """Add what was sent apart from the positions: draughts, and the periods of noon reports."""
    if session.has_rows("draughts WHERE in_shard(vessel_key)"):
        session.add_frame("cut_legs", legs)
        session.compute("draught_changes")
        legs = session.frame(sql_text("steps/draughted_legs"))
    if session.has_rows("noon_reports WHERE in_shard(vessel_key)"):
        session.add_frame("draughted_legs", legs)
        session.compute("period_legs")
        legs = session.frame(sql_text("steps/all_legs"))
    else:
        legs = legs.with_columns(report=pl.lit(None, pl.Int64))
    # `emissions` and `runs` rely on this order to find consecutive legs.
    return in_track_order(legs, "vessel_key", "start_utc")


def _with_loads(job: Job, legs: pl.DataFrame) -> pl.DataFrame:
    job.session.add_frame("all_legs", legs.with_row_index("leg"))
    loads = job.session.frame(f"SELECT leg, main_load FROM ({job.method.formula('load')})")
    return legs.with_columns(loads.sort("leg")["main_load"])


STAGES = [
    Stage(
        ("legs",),
        ("vessels", "tracks", "track_owners", "draughts", "noon_reports", "noon_fuel"),
        _prepare,
        ("legs_do_not_overlap",),
        reads_around=("pings", "ping_days"),
        views=("days_in_reach", "owners_in_reach", "draughts_in_reach", "vessels_in_reach"),
    ),
    Stage(("activity_by_vessel",), ("legs", "vessels"), invariants=("hours_within_clock",)),
]
