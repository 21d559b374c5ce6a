"""The national inventory by category, and the emissions in the country's waters."""

import polars as pl

from seaplume.errors import SeaplumeError
from seaplume.geography.territory import is_country, with_country
from seaplume.progress import say
from seaplume.readers.lists.fuel_sales import SALES_SCHEMA, read_fuel_sales
from seaplume.reporting import national
from seaplume.settings import Settings
from seaplume.stages.stage import Stage
from seaplume.stages.voyages import CALL_GAP_HOURS
from seaplume.stages.workspace import Job, Workspace

FINE_CELLS = """
    SELECT fine_x, fine_y, (fine_x + 0.5) / 200 AS lon, (fine_y + 0.5) / 200 AS lat
    FROM (SELECT DISTINCT fine_x, fine_y FROM fine_legs)
"""
FULL_YEAR_DAYS = 360


def _country(workspace: Workspace) -> str | None:
    return workspace.settings.country


def _prepare_waters(job: Job) -> None:
    session, country = job.session, job.workspace.settings.country
    session.view("month_runs", "FROM runs WHERE in_shard(vessel_key)")
    session.view("run_days")
    atlas = job.workspace.atlas
    if zones := atlas.zones.filter(country=country)["zone"].to_list():
        session.set(country=country, home_zones=zones)
        session.add_frame("ports", atlas.ports)
        session.view("zone_emissions")
        session.view("home_emissions", "FROM zone_emissions")
        return
    session.view("fine_legs")
    cells = with_country(session.frame(FINE_CELLS)).filter(country=country)
    session.add_frame("home_cells", cells.select("fine_x", "fine_y"))
    session.view("sea_emissions")
    session.view("home_emissions", "FROM sea_emissions")


def require_country(settings: Settings) -> None:
    country = settings.country
    if country and not is_country(country):
        hint = "The United Kingdom is GB, and Greece is GR."
        raise SeaplumeError(f"Setting country: {country!r} is not an ISO country code. {hint}")
    if settings.national.fuel_sales and not country:
        raise SeaplumeError("Setting national.fuel_sales: there is no country. Give --country.")


def fuel_sales_of(settings: Settings) -> pl.DataFrame:
    file = settings.national.fuel_sales
    return read_fuel_sales(file, settings.country) if file else SALES_SCHEMA.to_frame()


def _prepare_inventory(job: Job) -> None:
    session, settings = job.session, job.workspace.settings
    country = settings.country
    session.set(country=country, unseen_ends=settings.national.unseen_ends)
    session.add_frame("home_mids", _maritime_digits(country))
    session.add_frame("categories", national.table("categories"))
    session.add_frame("fuel_factors", national.fuel_factors())
    session.add_frame("sales", fuel_sales_of(settings))
    session.set(call_gap_hours=CALL_GAP_HOURS)
    session.view("voyage_ends")
    for step in (
        *("year_days", "national_ships", "categorised", "categorised_fuel"),
        *("sales_ratios", "national_rows"),
    ):
        session.compute(step)
    _warn(job)


def _maritime_digits(country: str | None) -> pl.DataFrame:
    """The first three digits of the MMSIs of ships under the country's flag."""
    from pyais.constants import COUNTRY_MAPPING

    mids = [mid for mid, (code, _) in COUNTRY_MAPPING.items() if code == country]
    return pl.DataFrame({"mid": mids}, schema={"mid": pl.Int64})


def _warn(job: Job) -> None:
    session, settings = job.session, job.workspace.settings
    country = settings.country
    if settings.zones and job.workspace.atlas.zones.filter(country=country).is_empty():
        say(
            f"No zone has the country {country}, so its waters are the approximate territorial sea."
        )
    if session.frame("FROM national_rows WHERE boundary IS NULL").is_empty():
        say(f"No ship was seen to leave a port of {country}, so national_inventory is empty.")
    sales = session.frame("FROM sales_ratios JOIN year_days USING (year) ORDER BY ALL")
    if settings.national.fuel_sales and sales.is_empty():
        say("The fuel sales are for other years than the input, so nothing is scaled.")
    for line in sales.filter(pl.col("sales_ratio").is_null(), pl.col("sold") > 0).to_dicts():
        sold = "{sold:,.0f} {unit} sold to {nfr} in {year} ({fuel_class} fuel)".format(**line)
        say(f"{sold} is left out of national_inventory: no ship in the input used any.")
    part_years = sales.filter(pl.col("days_covered") < FULL_YEAR_DAYS)
    for year, days in part_years.select("year", "days_covered").unique().sort("year").rows():
        say(f"The input covers {days} days of {year}, and is scaled to that year's fuel sales.")


STAGES = [
    Stage(("territorial_runs",), ("emissions", "legs", "runs"), _prepare_waters, needs=_country),
    Stage(
        (
            "national_inventory",
            "national_territorial",
            "national_allocation",
            "national_fuel_sales",
        ),
        (
            *("voyages", "port_calls", "passage_runs", "passage_emissions", "territorial_runs"),
            *("vessels", "activity_by_vessel"),
        ),
        _prepare_inventory,
        needs=_country,
    ),
]
