"""Cleaning a month of pings, and finding out which ship sent each."""

from datetime import timedelta

import numpy as np
import polars as pl

from seaplume.months import end_of, start_of, with_neighbours
from seaplume.stages.plan import source_files
from seaplume.stages.stage import Stage
from seaplume.stages.workspace import Job
from seaplume.storage.parquet import scan
from seaplume.storage.session import Session, sql_text
from seaplume.tracks.identity import ships_of, transmitters_of
from seaplume.tracks.order import in_track_order, of_leaping_mmsis, repeating
from seaplume.tracks.points import PING_COLUMNS
from seaplume.tracks.strands import strands_of

# Of each neighbouring month, this much is read to judge spikes by.
MARGIN = timedelta(days=1)
REASON = pl.Enum(["duplicate", "position_spike"])


def _prepare(job: Job) -> None:
    session, month, shard = job.session, job.month, job.shard
    plan, work = job.workspace.plan, job.workspace.store.work
    filed_here = [s for s in plan.sources if plan.filing_month(s) == month and not shard.part]
    names = pl.DataFrame([{"source_id": s.source_id, "file": s.file} for s in plan.sources])
    session.set(month_start=start_of(month), month_end=end_of(month))
    session.add_frame("source_names", names)
    session.add_parquet("refused_rows", source_files(work, filed_here, "rejects-*"), like="rejects")

    pings = _judged(session, _ranked(session, in_track_order(_read(job), "mmsi")))
    in_month = pl.col("time_utc").is_between(start_of(month), end_of(month), closed="left")
    kept = pings.filter(in_month, pl.col("reason").is_null())
    session.add_frame("dropped_pings", pings.filter(in_month, pl.col("reason").is_not_null()))
    session.add_frame("kept_pings", kept.select(PING_COLUMNS))
    session.compute("track_days")
    session.provide("pings", kept)


def _read(job: Job) -> pl.DataFrame:
    near, mmsis = with_neighbours(job.month), job.shard.mmsis
    heard = [source for source in job.workspace.plan.sources if source.pings_by_month.keys() & near]
    work = job.workspace.store.work
    files = [file for each in near for file in source_files(work, heard, f"pings-{each}-*")]
    period = start_of(job.month) - MARGIN, end_of(job.month) + MARGIN
    return (
        scan(files, like="pings")
        .filter(pl.col("mmsi").is_between(mmsis.start, mmsis.stop, closed="left"))
        .filter(pl.col("time_utc").is_between(*period, closed="left"))
        .collect()
        .rechunk()
    )


def _ranked(session: Session, pings: pl.DataFrame) -> pl.DataFrame:
    """Mark all but the best of the pings at each instant as duplicates."""
    is_duplicate = repeating(pings)
    if len(tied := np.flatnonzero(is_duplicate | np.roll(is_duplicate, -1))):
        session.add_frame("tied_pings", pings[tied])
        ranked = session.frame(sql_text("steps/ranked_pings"))
        moved = [column for column in ranked if not column.equals(pings[column.name][tied])]
        pings = pings.with_columns(pings[each.name].scatter(tied, each) for each in moved)
    return pings.with_columns(is_duplicate=is_duplicate)


def _judged(session: Session, pings: pl.DataFrame) -> pl.DataFrame:
    """Add the key of each ping's track, and the reason for dropping it if there is one."""
    strand = np.zeros(pings.height, np.int64)
    reason = pings.select(pl.when("is_duplicate").then(pl.lit("duplicate", REASON))).to_series()
    if len(leaping := np.flatnonzero(of_leaping_mmsis(pings))):
        session.add_frame("leaping_pings", pings[leaping].with_columns(n=leaping))
        session.compute("ordered_pings")
        session.compute("scenes")
        _untangle(session)
        session.compute("spikes")
        found = session.frame(sql_text("steps/misfits"))
        strand[found["n"]] = found["strand"]
        reason.scatter(found["n"], found["reason"].cast(REASON))
    return pings.with_columns(vessel_key=pl.col("mmsi") * 100 + pl.Series(strand), reason=reason)


def _untangle(session: Session) -> None:
    """Sort out the days on which an MMSI jumps about."""
    if not session.has_rows("scenes"):
        session.view("untangled", "SELECT 0 AS n, 0 AS strand, '' AS reason LIMIT 0")
        return
    session.compute("scene_pings")
    fixes = session.frame(sql_text("steps/scene_fixes"))
    session.add_frame("fixes", fixes.with_columns(strands_of(fixes)))
    session.compute("untangled")


def _prepare_statics(job: Job) -> None:
    read = source_files(job.workspace.store.work, job.workspace.plan.sources, "statics-*")
    job.session.add_parquet("read_statics", read, like="statics")


def _prepare_vessels(job: Job) -> None:
    """Most MMSIs are one ship, and need only `tracks`. The pings of the others are read again."""
    session = job.session
    session.view("sent_imos")
    session.compute("doubtful_mmsis")
    if session.has_rows("doubtful_mmsis"):
        _identify(session)
    else:
        session.view("vessel_tracks", "FROM tracks")
        session.view("vessel_statics", "SELECT *, mmsi * 100 AS vessel_key FROM statics")
        session.add_parquet("owned_tracks", [], like="track_owners")


def _identify(session: Session) -> None:
    session.compute("doubtful_pings")
    pieces = session.frame(sql_text("steps/track_pieces"))
    session.add_frame("linked_pieces", pieces.with_columns(transmitters_of(pieces)))
    for step in ("sender_pings", "sender_statics", "holders", "holder_pings", "holder_statics"):
        session.compute(step)
    session.add_frame("joined_holders", ships_of(session.frame(sql_text("steps/holder_pairs"))))
    session.compute("owned_tracks")
    session.view("vessel_tracks")
    session.view("vessel_statics")


STAGES = [
    Stage(("pings", "rejects", "tracks", "ping_days"), ("sources",), _prepare, ("rows_accounted",)),
    Stage(("statics",), ("sources",), _prepare_statics),
    Stage(
        ("heard_vessels", "track_owners", "draughts"),
        ("tracks", "statics", "pings"),
        _prepare_vessels,
    ),
]
