"""The steps of sql/ais/ that work on arrays or on the input files."""

from datetime import timedelta
from pathlib import Path

import polars as pl

from seaplume.ais.conduct import briefs_of, days_of, hours_of
from seaplume.ais.identity import ships_of, transmitters_of
from seaplume.ais.order import ties, track_order, unranked_ties
from seaplume.ais.subtracks import subtracks_of
from seaplume.ais.witnesses import Verdicts
from seaplume.geography.edges import Flags, Ints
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
    """The shard's pings and those of the days on either side."""
    near, mmsis = shard.with_neighbours, shard.mmsis
    heard = [source for source in sources.sources if source.pings_by_month.keys() & near]
    files = [file for month in near for file in sources.files(f"pings-{month}-*", heard)]
    period = shard.start - CLEANING_REACH, shard.end + CLEANING_REACH
    return load(files, like="pings", mmsi=(mmsis.start, mmsis.stop), time_utc=period)


@step
def read_order(read_pings: pl.DataFrame) -> tuple[Ints, Ints]:
    """Their rows by MMSI and time, and the places in that order which repeat an instant."""
    order = track_order(read_pings)
    return order, ties(read_pings, order)


@step
def tied_places(read_pings: pl.DataFrame, read_order: tuple[Ints, Ints]) -> Ints:
    return unranked_ties(read_pings, *read_order)


@step
def tied_pings(
    read_pings: pl.DataFrame, read_order: tuple[Ints, Ints], tied_places: Ints
) -> pl.DataFrame:
    """`n` is a ping's row among all."""
    rows = read_order[0][tied_places]
    return read_pings[rows].with_columns(n=rows)


@step
def screened_pings(
    read_pings: pl.DataFrame, read_order: tuple[Ints, Ints], tied_places: Ints, ranked_pings: Later
) -> Verdicts:
    """The best ping at each instant comes first, and so is not the one dropped as a duplicate."""
    order, repeats = read_order
    if len(tied_places):
        order[tied_places] = ranked_pings()["n"]
    return Verdicts(read_pings, order, repeats)


@step
def leaping_pings(screened_pings: Verdicts) -> pl.DataFrame:
    return screened_pings.leaping_pings()


@step
def subtrack_fixes(jumpy_day_fixes: pl.DataFrame) -> pl.DataFrame:
    return jumpy_day_fixes.with_columns(subtracks_of(jumpy_day_fixes))


@step
def judged_pings(
    screened_pings: Verdicts, leaping_pings: pl.DataFrame, stray_pings: Later
) -> Verdicts:
    if not leaping_pings.is_empty():
        screened_pings.revise(stray_pings())
    return screened_pings


@step
def is_in_months(read_pings: pl.DataFrame, shard: Shard) -> Flags:
    return read_pings["time_utc"].is_between(shard.start, shard.end, closed="left").to_numpy()


@step
def pings(judged_pings: Verdicts, is_in_months: Flags, shard: Shard) -> pl.DataFrame:
    return judged_pings.kept(is_in_months).with_columns(month=shard.month_of("time_utc"))


@step
def kept_counts(pings: pl.LazyFrame) -> pl.DataFrame:
    runs = pings.select(pl.col("source_id").rle().struct.unnest())
    return runs.group_by(source_id="value").agg(kept=pl.sum("len")).collect(engine="in-memory")


@step
def sampled_pings(pings: pl.LazyFrame) -> tuple[pl.DataFrame, pl.DataFrame]:
    ordered = pings.drop("month").collect()
    return ordered, hours_of(ordered)


@step
def ping_days(sampled_pings: tuple[pl.DataFrame, pl.DataFrame], shard: Shard) -> pl.DataFrame:
    return briefs_of(*sampled_pings).with_columns(month=shard.month_of("first_utc"))


@step
def track_hours(sampled_pings: tuple[pl.DataFrame, pl.DataFrame], shard: Shard) -> pl.DataFrame:
    return sampled_pings[1].with_columns(month=shard.month_of("time_utc"))


@step
def track_days(sampled_pings: tuple[pl.DataFrame, pl.DataFrame], shard: Shard) -> pl.DataFrame:
    return days_of(*sampled_pings).with_columns(month=shard.month_of("time_utc"))


@step
def doubted_pings(judged_pings: Verdicts, is_in_months: Flags) -> pl.DataFrame:
    return judged_pings.doubted(is_in_months)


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
def statics(sources: Plan) -> list[Path] | pl.DataFrame:
    """Each distinct description that each file gives of an MMSI."""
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
