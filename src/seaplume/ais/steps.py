"""The steps of sql/ais/ that work on arrays or on the input files."""

from datetime import timedelta
from pathlib import Path

import numpy as np
import polars as pl

from seaplume.ais.conduct import SAMPLED_COLUMNS, days_of, hours_of
from seaplume.ais.identity import ships_of, transmitters_of
from seaplume.ais.order import in_track_order, of_leaping_mmsis, repeating
from seaplume.ais.subtracks import subtracks_of
from seaplume.ais.witnesses import REASON, cross_examined, screened
from seaplume.constants import KEYS_PER_MMSI
from seaplume.machinery.parquet import load, no_rows
from seaplume.machinery.plan import Plan
from seaplume.machinery.session import Session
from seaplume.machinery.steps import Later, step
from seaplume.machinery.workspace import Shard

# Pings this far into a neighbouring month can decide whether one of this month is a spike.
CLEANING_REACH = timedelta(days=2)
STATICS = pl.Schema(
    dict.fromkeys(("mmsi", "imo", "ais_type", "messages", "source_id", "row"), pl.Int64)
    | dict.fromkeys(("length_m", "beam_m", "draught_m"), pl.Float64)
    | dict.fromkeys(("first_utc", "last_utc"), pl.Datetime("us"))
    | {"name": pl.String}
)
MENDED = pl.Schema({"mmsi": pl.Int64(), "time_utc": pl.Datetime("us"), "cause": pl.String()})


def set_months(session: Session, shard: Shard) -> None:
    session.set(months_start=shard.start, months_end=shard.end)


@step
def read_pings(sources: Plan, shard: Shard) -> pl.DataFrame:
    """The shard's pings and those of the days on either side, in order of MMSI and time."""
    near, mmsis = shard.with_neighbours, shard.mmsis
    heard = [source for source in sources.sources if source.pings_by_month.keys() & near]
    files = [file for month in near for file in sources.files(f"pings-{month}-*", heard)]
    period = shard.start - CLEANING_REACH, shard.end + CLEANING_REACH
    pings = load(files, like="pings", mmsi=(mmsis.start, mmsis.stop), time_utc=period).rechunk()
    ordered = in_track_order(pings, "mmsi")
    return ordered.with_columns(is_duplicate=repeating(ordered))


@step
def tied_pings(read_pings: pl.DataFrame) -> pl.DataFrame:
    """Those that share an MMSI and an instant. `n` is a ping's place among all."""
    is_duplicate = read_pings["is_duplicate"].to_numpy()
    tied = np.flatnonzero(is_duplicate | np.roll(is_duplicate, -1))
    return read_pings[tied].drop("is_duplicate").with_columns(n=tied)


@step
def deduplicated_pings(
    read_pings: pl.DataFrame, tied_pings: pl.DataFrame, ranked_pings: Later
) -> pl.DataFrame:
    """The best ping at each instant comes first, and so is not the one marked as a duplicate."""
    if tied_pings.is_empty():
        return read_pings
    ranked = ranked_pings().drop("n")
    moved = [column for column in ranked if not column.equals(tied_pings[column.name])]
    return read_pings.with_columns(read_pings[c.name].scatter(tied_pings["n"], c) for c in moved)


@step
def screened_pings(deduplicated_pings: pl.DataFrame) -> pl.DataFrame:
    return screened(deduplicated_pings)


@step
def leaping_pings(screened_pings: pl.DataFrame) -> pl.DataFrame:
    is_heard = screened_pings["reason"].is_null().to_numpy()
    leaping = np.flatnonzero(of_leaping_mmsis(screened_pings) & is_heard)
    return screened_pings[leaping].drop("reason").with_columns(n=leaping)


@step
def subtrack_fixes(jumpy_day_fixes: pl.DataFrame) -> pl.DataFrame:
    return jumpy_day_fixes.with_columns(subtracks_of(jumpy_day_fixes))


@step
def judged_pings(
    screened_pings: pl.DataFrame, leaping_pings: pl.DataFrame, stray_pings: Later, shard: Shard
) -> pl.DataFrame:
    """With the key of each ping's track, and the reason for dropping it if there is one."""
    pings, subtrack = screened_pings, np.zeros(screened_pings.height, np.int64)
    repeated = pl.when("is_duplicate").then(pl.lit("duplicate", REASON))
    reason = pings.select(pl.coalesce("reason", repeated)).to_series()
    if not leaping_pings.is_empty():
        found = stray_pings()
        subtrack[found["n"]] = found["subtrack"]
        reason.scatter(found["n"], found["reason"].cast(REASON))
    tracks = pings.with_columns(
        vessel_key=pl.col("mmsi") * KEYS_PER_MMSI + pl.Series(subtrack),
        reason=reason,
        is_in_months=pl.col("time_utc").is_between(shard.start, shard.end, closed="left"),
    )
    return cross_examined(tracks)


@step
def pings(judged_pings: pl.DataFrame, shard: Shard) -> pl.DataFrame:
    kept = judged_pings.filter("is_in_months", pl.col("reason").is_null())
    return kept.with_columns(month=shard.month_of("time_utc"))


@step
def sampled_pings(pings: pl.LazyFrame) -> tuple[pl.DataFrame, pl.DataFrame]:
    ordered = in_track_order(pings.select(SAMPLED_COLUMNS).collect(), "vessel_key")
    return ordered, hours_of(ordered)


@step
def track_hours(sampled_pings: tuple[pl.DataFrame, pl.DataFrame], shard: Shard) -> pl.DataFrame:
    return sampled_pings[1].with_columns(month=shard.month_of("time_utc"))


@step
def track_days(sampled_pings: tuple[pl.DataFrame, pl.DataFrame], shard: Shard) -> pl.DataFrame:
    return days_of(*sampled_pings).with_columns(month=shard.month_of("time_utc"))


@step
def dropped_pings(judged_pings: pl.DataFrame) -> pl.DataFrame:
    return judged_pings.filter("is_in_months", pl.col("reason").is_not_null())


@step
def doubted_pings(judged_pings: pl.DataFrame) -> pl.DataFrame:
    """Those that were dropped or mended, for any cause but being sent twice."""
    doubted = judged_pings.filter(
        "is_in_months", (pl.col("reason") != "duplicate").fill_null(pl.col("has_stale_speed"))
    )
    cause = pl.col("reason").cast(pl.String).fill_null("stale_speed")
    return doubted.select("vessel_key", "time_utc", "clock_offset_s", cause=cause)


@step
def mended_on_reading(sources: Plan, shard: Shard) -> list[Path] | pl.DataFrame:
    files = [file for month in shard.months for file in sources.files(f"mended-{month}-*")]
    return files or MENDED.to_frame()


@step
def source_files(sources: Plan, shard: Shard) -> pl.DataFrame:
    """`refused_rows` are those that its reader handed on to no month, if this shard files them."""
    return pl.DataFrame(
        {
            "source_id": source.source_id,
            "file": source.file,
            "filing_month": (month := sources.filing_month(source)),
            "is_filed_here": month in shard.months and shard.part == 0,
            "refused_rows": source.rows_read
            - sum(source.pings_by_month.values())
            - source.other_rows,
        }
        for source in sources.sources
    )


@step
def refused_rows(sources: Plan, source_files: pl.DataFrame) -> list[Path] | pl.DataFrame:
    filed = zip(sources.sources, source_files["is_filed_here"], strict=True)
    return sources.files("rejects-*", [each for each, here in filed if here]) or no_rows("rejects")


@step
def read_counts(sources: Plan, shard: Shard) -> list[Path] | pl.DataFrame:
    """How many pings of each MMSI the readers found in each file."""
    heard = [source for source in sources.sources if source.pings_by_month.keys() & shard.months]
    files = [file for month in shard.months for file in sources.files(f"counts-{month}-*", heard)]
    return files or pl.DataFrame(schema=dict.fromkeys(("source_id", "mmsi", "pings"), pl.Int64))


@step
def read_statics(sources: Plan) -> list[Path] | pl.DataFrame:
    return sources.files("statics-*") or STATICS.to_frame()


@step
def linked_pieces(track_pieces: pl.DataFrame) -> pl.DataFrame:
    return track_pieces.with_columns(transmitters_of(track_pieces))


@step
def joined_tenures(tenure_pairs: pl.DataFrame) -> pl.DataFrame:
    return ships_of(tenure_pairs)


@step
def track_owners(doubtful_mmsis: pl.DataFrame, owned_tracks: Later) -> pl.DataFrame:
    """Most MMSIs are one ship. Only if some are not are their pings read again."""
    return no_rows("track_owners") if doubtful_mmsis.is_empty() else owned_tracks()


@step
def doubtful_statics(doubtful_mmsis: pl.DataFrame, owned_statics: Later) -> pl.DataFrame:
    none = pl.DataFrame(schema={"vessel_key": pl.Int64})
    return none if doubtful_mmsis.is_empty() else owned_statics()
