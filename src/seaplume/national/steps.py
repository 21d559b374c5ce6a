"""The steps of sql/national/ that need Python, and what the compiler is warned of."""

import polars as pl

from seaplume import national
from seaplume.errors import SeaplumeError
from seaplume.geography.atlas import Atlas
from seaplume.geography.territory import is_country, with_country
from seaplume.machinery.session import Session
from seaplume.machinery.steps import Later, step
from seaplume.progress import say
from seaplume.settings import Settings

FULL_YEAR_DAYS = 360


def require_country(settings: Settings) -> None:
    country = settings.country
    if country and not is_country(country):
        hint = "The United Kingdom is GB, and Greece is GR."
        raise SeaplumeError(f"Setting country: {country!r} is not an ISO country code. {hint}")
    if settings.national.fuel_sales and not country:
        raise SeaplumeError("Setting national.fuel_sales: there is no country. Give --country.")


def set_country(session: Session, settings: Settings, home_zones: list[str]) -> None:
    session.set(country=settings.country, home_zones=home_zones)
    session.set(unseen_ends=settings.national.unseen_ends)


@step
def home_zones(atlas: Atlas, settings: Settings) -> list[str]:
    return atlas.zones.filter(country=settings.country)["zone"].to_list()


@step
def home_cells(fine_cells: Later, home_zones: list[str], settings: Settings) -> pl.DataFrame:
    """Those in the territorial sea, which is not needed if the user gave the country's zones."""
    if home_zones:
        return pl.DataFrame(schema={"fine_x": pl.Int32, "fine_y": pl.Int32})
    return with_country(fine_cells()).filter(country=settings.country).select("fine_x", "fine_y")


@step
def home_mids(settings: Settings) -> pl.DataFrame:
    """The first three digits of the MMSIs of ships under the country's flag."""
    from pyais.constants import COUNTRY_MAPPING

    mids = [mid for mid, (code, _) in COUNTRY_MAPPING.items() if code == settings.country]
    return pl.DataFrame({"mid": mids}, schema={"mid": pl.Int64})


@step
def fuel_factors() -> pl.DataFrame:
    return national.fuel_factors()


@step
def national_inventory(
    category_totals: pl.DataFrame, home_zones: list[str], settings: Settings
) -> pl.DataFrame:
    country = settings.country
    if settings.zones and not home_zones:
        say(
            f"No zone has the country {country}, so its waters are the approximate territorial sea."
        )
    if category_totals.is_empty():
        say(f"No ship was seen to leave a port of {country}, so national_inventory is empty.")
    return category_totals


@step
def national_fuel_sales(
    sales_ratios: pl.DataFrame, year_days: pl.DataFrame, settings: Settings
) -> pl.DataFrame:
    sales = sales_ratios.join(year_days, on="year").sort("year", "nfr", "fuel_class")
    if settings.national.fuel_sales and sales.is_empty():
        say("The fuel sales are for other years than the input, so nothing is scaled.")
    for line in sales.filter(pl.col("sales_ratio").is_null(), pl.col("sold") > 0).to_dicts():
        sold = "{sold:,.0f} {unit} sold to {nfr} in {year} ({fuel_class} fuel)".format(**line)
        say(f"{sold} is left out of national_inventory: no ship in the input used any.")
    part_years = sales.filter(pl.col("days_covered") < FULL_YEAR_DAYS)
    for year, days in part_years.select("year", "days_covered").unique().sort("year").rows():
        say(f"The input covers {days} days of {year}, and is scaled to that year's fuel sales.")
    return sales.with_columns(country=pl.lit(settings.country))
