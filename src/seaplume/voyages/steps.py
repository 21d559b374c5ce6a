"""The steps of sql/voyages/ that need Python, and what the user is told of calls and tugs."""

import polars as pl

from seaplume.geography.port_codes import port_codes
from seaplume.geography.territory import with_country
from seaplume.machinery.session import Session
from seaplume.machinery.steps import packaged, step
from seaplume.machinery.workspace import Shard
from seaplume.methods import Method
from seaplume.progress import say
from seaplume.settings import Settings
from seaplume.voyages.episodes import parts_of

# Where a tug has none of these, the paper's stand in.
OWN_TUG_FIGURES = ("main_sfoc_g_per_kwh", "aux_sfoc_g_per_kwh", "sulphur_frac")


@step
def listed_calls(read_calls: pl.DataFrame, matched_calls: pl.DataFrame) -> pl.DataFrame:
    strangers = read_calls.join(matched_calls, on="call", how="anti")
    ships = strangers.select(pl.coalesce(pl.col("imo", "mmsi", "name").cast(pl.String)))
    _tell(ships.to_series(), "are left out, as the input has no such ship or several of that name")
    ports = read_calls.filter(pl.col("port").is_null())["written_port"].drop_nulls()
    _tell(ports, "take their port from the track, as no port or several have that name")
    return matched_calls.drop("call").unique().sort(pl.all(), nulls_last=True)


def _tell(names: pl.Series, fate: str) -> None:
    if len(names):
        examples = ", ".join(names.unique().sort().head(5))
        say(f"{len(names):,} of the listed port calls {fate}: {examples}")


@step
def episode_parts(legs: pl.LazyFrame, listed_calls: pl.DataFrame, shard: Shard) -> pl.DataFrame:
    return parts_of(legs.with_columns(month=shard.month_of("start_utc")), listed_calls)


@step
def countries(call_places: pl.DataFrame) -> pl.DataFrame:
    return with_country(call_places)


def add_tug_method(session: Session) -> None:
    """González et al. use the Third IMO GHG Study's factors, whatever the build's method."""
    session.set(nox_model="method")
    Method("imo3").add_to(session)
    session.give(**{n: packaged(f"methods/imo3/{n}") for n in ("imo3_sfc", "imo3_fuel_factors")})
    session.give(tug_black_carbon=packaged("methods/imo4/black_carbon"))


@step
def listed_tugs(settings: Settings, ports: pl.DataFrame) -> pl.DataFrame:
    codes = port_codes([tug.port for tug in settings.tugs], ports, "tugs")
    tugs = pl.DataFrame([tug.model_dump() for tug in settings.tugs]).with_row_index("tug")
    return tugs.with_columns(
        *(pl.lit(None, pl.Float64).alias(name) for name in OWN_TUG_FIGURES),
        port=pl.Series(codes),
        duty=pl.lit("assistance"),
        duty_share=1.0,
    )


@step
def tug_estimates(listed_tugs: pl.DataFrame, tug_masses: pl.DataFrame) -> pl.DataFrame:
    for port in listed_tugs["port"].unique(maintain_order=True):
        its = tug_masses.filter(port=port)
        if its.is_empty():
            say(f"No ship arrived at {port}, so its tugs have no estimate.")
            continue
        in_ais, co2_t = its["tugs_in_ais"].any(), float(its["co2_kg"].sum()) / 1000
        twice = " The AIS shows tugs there too, so they may be counted twice." if in_ais else ""
        say(f"Tugs at {port}: {co2_t:,.1f} t CO2, estimated from calls, is in the totals.{twice}")
    return tug_masses.sort("port", "month", "engine", "fuel")
