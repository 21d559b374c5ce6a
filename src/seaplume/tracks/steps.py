"""From pings and reported positions to legs: speed, place, operating mode and engine load."""

import numpy as np
import polars as pl
import pyarrow as pa

from seaplume.ais.order import in_track_order
from seaplume.geography.atlas import Atlas
from seaplume.geography.edges import wrap_lon
from seaplume.machinery.parquet import load, scan
from seaplume.machinery.session import Session
from seaplume.machinery.steps import Later, Stored, step, view
from seaplume.machinery.workspace import Shard, Workspace
from seaplume.settings import Settings
from seaplume.settings.model import ModelSettings
from seaplume.tracks.canals import fitting_routes
from seaplume.tracks.clipping import Box
from seaplume.tracks.cutting import legs_of
from seaplume.tracks.modes import PLAIN_BASES
from seaplume.tracks.pairs import TRACK_BASIS
from seaplume.tracks.pieces import ENDS, pieces_of
from seaplume.tracks.points import PING_COLUMNS
from seaplume.tracks.spans import Spans, spans_of
from seaplume.tracks.spells import SPELL_COLUMNS, spells_of

RoutesAndCanals = tuple[pl.DataFrame, pl.DataFrame]


def set_counted_days(session: Session, settings: Settings) -> None:
    session.set(counted_from=settings.from_date, counted_to=settings.to_date)


@step
def stated_area(settings: Settings) -> pl.DataFrame:
    return pl.DataFrame({"stated": [settings.area]}, {"stated": pl.List(pl.Float64)})


@view
def pings_in_reach(
    pings: Stored, reach_of_tracks: pl.DataFrame, shared_tracks: pl.DataFrame, shard: Shard
) -> pl.LazyFrame:
    """Of the MMSIs that are one whole ship each, as most are."""
    key = pl.col("vessel_key")

    def of_months(*months: str) -> pl.LazyFrame:
        return (
            scan(pings(months, shard.mmsis), like="pings")
            .select(PING_COLUMNS)
            .filter(shard.holds())
        )

    if shard.only:
        parts = [of_months(*shard.months)]
    else:
        whole = load(pings(shard.months, shard.mmsis), "pings", PING_COLUMNS)
        parts = [whole.lazy().filter(shard.holds())]
    reach = reach_of_tracks.partition_by("month", as_dict=True, include_key=False)
    for (month,), (keys, *ends) in reach.items():
        first, last = (key.replace_strict(keys, end, default=None) for end in ends)
        parts.append(of_months(month).filter(pl.col("time_utc").is_between(first, last, "left")))
    return pl.concat(parts).filter(~key.is_in(shared_tracks.to_series().implode()))


@view
def vessel_pings(
    pings_in_reach: pl.LazyFrame, shard_owners: pl.DataFrame, owned_pings: Later
) -> pl.DataFrame:
    """The pings of the shard's vessels, under whichever MMSI they were sent."""
    parts = [pings_in_reach.collect(), *([] if shard_owners.is_empty() else [owned_pings()])]
    return pl.concat(parts, how="vertical_relaxed", rechunk=False)


@view
def points(
    vessel_pings: pl.DataFrame, reports_in_reach: pl.DataFrame, noon_points: Later
) -> pl.DataFrame:
    """Pings, and the reported positions that stand in for missing ones."""
    parts = [vessel_pings, *([] if reports_in_reach.is_empty() else [noon_points()])]
    return in_track_order(pl.concat(parts, how="diagonal_relaxed", rechunk=False), "vessel_key")


@step
def spans_and_gaps(
    points: pl.DataFrame, hulls: pl.DataFrame, coverage: pl.DataFrame, model: ModelSettings
) -> Spans:
    box = Box(*coverage.select(Box._fields).fill_null(np.nan).row(0))
    return spans_of(points, hulls["vessel_key", "design_speed_kn"], model, box)


@step
def absences(spans_and_gaps: Spans) -> pl.DataFrame:
    return spans_and_gaps.absences


@step
def gaps(spans_and_gaps: Spans, atlas: Atlas) -> pl.DataFrame:
    """Where a ship sailed unseen, with how near the shore its ends are."""
    gaps = spans_and_gaps.gaps
    gaps = gaps.with_columns(lon1=wrap_lon(gaps["lon1"].to_numpy()))
    # A reported day is sailed at an even pace wherever it is.
    heard = ~gaps["by_report"].to_numpy()
    lon0, lat0, lon1, lat1 = (gaps[name].to_numpy()[heard] for name in ENDS)
    shore_km = np.full(gaps.height, np.inf)
    shore_km[heard] = (
        atlas.shore_distance_km(np.r_[lon0, lon1], np.r_[lat0, lat1]).reshape(2, -1).min(0)
    )
    return gaps.with_columns(shore_km=shore_km).with_row_index("gap")


@step
def routes_and_canals(gaps: pl.DataFrame, hulls: pl.DataFrame, atlas: Atlas) -> RoutesAndCanals:
    sizes = hulls["vessel_key", "length_m", "beam_m"]
    return fitting_routes(gaps.join(sizes, "vessel_key", "left", maintain_order="left"), atlas)


@step
def routes(routes_and_canals: RoutesAndCanals) -> pl.DataFrame:
    return routes_and_canals[0].with_row_index("vertex")


@step
def canal_passages(routes_and_canals: RoutesAndCanals) -> pl.DataFrame:
    return routes_and_canals[1]


@view
def filled_spans(spans_and_gaps: Spans, routed_gaps: Later) -> pl.DataFrame:
    """For each gap, the parts of its route by sea and its stops stand among the spans."""
    spans, gaps, _ = spans_and_gaps
    spans = spans.with_columns(is_unseen=False)
    if gaps.is_empty():
        return spans
    filled = routed_gaps().cast({"track_basis": TRACK_BASIS}).with_columns(is_gap=False)
    every = pl.concat([spans, filled], how="diagonal_relaxed", rechunk=True)
    kept = every["vessel_key", "start_utc"].with_row_index().filter(~every["is_gap"])
    return every[in_track_order(kept, "vessel_key", "start_utc")["index"]]


@step
def cut_legs(
    filled_spans: pl.DataFrame,
    hulls: pl.DataFrame,
    atlas: Atlas,
    workspace: Workspace,
    shard: Shard,
) -> pl.DataFrame:
    pieces = pieces_of(filled_spans, hulls["vessel_key", "length_m", "work"], atlas)
    return legs_of(pieces, workspace.settings.grid, workspace.period(*shard.months))


@step
def remarkable_legs(cut_legs: pl.DataFrame) -> pl.DataFrame:
    """Those whose mode calls for a flag, with legs that follow each other as one."""
    kind = pl.col("vessel_key", "mode_basis")
    is_first = pl.any_horizontal(
        kind.ne_missing(kind.shift()), pl.col("start_utc") != pl.col("end_utc").shift()
    )
    return (
        cut_legs.select(kind, "start_utc", "end_utc")
        .filter(~pl.col("mode_basis").is_in(PLAIN_BASES))
        .group_by(is_first.cum_sum().alias("run"))
        .agg(kind.first(), pl.min("start_utc"), pl.max("end_utc"))
        .cast({"mode_basis": pl.String})
    )


@step
def draughted_legs(
    cut_legs: pl.DataFrame, draughts_in_reach: pl.DataFrame, draught_changes: Later
) -> pl.DataFrame:
    """A leg whose pings have no draught takes the one that was sent apart from them."""
    lacks = pl.col("draught_m").is_null() & _of_vessels_in(draughts_in_reach)
    lacking = (
        cut_legs.select("vessel_key", "start_utc", lacks=lacks).with_row_index().filter("lacks")
    )
    if lacking.is_empty():
        return cut_legs
    sent = lacking.join_asof(
        draught_changes().sort("vessel_key", "from_utc"),
        left_on="start_utc",
        right_on="from_utc",
        by="vessel_key",
        check_sortedness=False,
    )
    draughts = cut_legs["draught_m"].clone().scatter(sent["index"], sent["draught_m"])
    return cut_legs.with_columns(draughts)


@view
def reporters_legs(draughted_legs: pl.DataFrame, reports_in_reach: pl.DataFrame) -> pl.DataFrame:
    return draughted_legs.filter(_of_vessels_in(reports_in_reach))


@step
def legs_before_load(
    draughted_legs: pl.DataFrame, reports_in_reach: pl.DataFrame, legs_with_reports: Later
) -> pl.DataFrame:
    """`emissions` and `episodes` rely on track order to find consecutive legs."""
    legs = draughted_legs.with_columns(report=pl.lit(None, pl.Int64))
    if not reports_in_reach.is_empty():
        reported = legs_with_reports().select(legs.columns).cast(legs.schema)
        others = legs.filter(~_of_vessels_in(reports_in_reach))
        legs = pl.concat([others, reported.sort("vessel_key", "start_utc")])
    return in_track_order(legs, "vessel_key", "start_utc").with_row_index("leg")


def _of_vessels_in(rows: pl.DataFrame) -> pl.Expr:
    return pl.col("vessel_key").is_in(rows["vessel_key"].unique().implode())


@view
def leg_states(legs_before_load: pl.DataFrame) -> pl.DataFrame:
    """All that bears on a leg's load. Other text would be costly to hand to a query."""
    return legs_before_load.select(
        "leg", "vessel_key", "speed_kn", "draught_m", "mode", "mode_basis", "track_basis"
    )


@step
def loaded_legs(legs_before_load: pl.DataFrame, main_loads: pl.DataFrame) -> pl.DataFrame:
    return legs_before_load.with_columns(main_loads.sort("leg")["main_load"])


@step
def legs(loaded_legs: pl.DataFrame, shard: Shard) -> pl.DataFrame:
    return loaded_legs.with_columns(month=shard.month_of("start_utc"))


@step
def berth_spells(legs: pl.DataFrame | pa.Table, hulls: pl.DataFrame) -> pl.DataFrame:
    """`legs` come as they are held, as to convert every column would be most of the work."""
    return spells_of(pl.DataFrame(legs.select(SPELL_COLUMNS)), hulls)
