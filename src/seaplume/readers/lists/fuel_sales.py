"""Reading fuel-sales statistics: fuel sold by year, category and, optionally, fuel."""

import re
from pathlib import Path

import polars as pl

from seaplume.errors import InputError
from seaplume.geography.territory import country_code
from seaplume.readers.cells import name_key
from seaplume.readers.lists.short_tables import ShortTable, read_short_tables
from seaplume.readers.noon.cells import decimal_mark, quantity

SALES_SCHEMA = pl.Schema(
    {
        "year": pl.Int32,
        "nfr": pl.String,
        "fuel_class": pl.String,
        "unit": pl.String,
        "sold": pl.Float64,
    }
)
_STEMS = ("fuel", "sold", "sales", "fuel_sold", "fuel_sales", "amount", "quantity", "mass", "")
_UNITS = {"t": ("t", "tonnes", "tonne"), "kt": ("kt", "gg", "kilotonnes"), "tj": ("tj",)}
_NAMES = {
    "year": ["year", "inventory_year", "reporting_year"],
    "nfr": ["nfr", "nfr_code", "ipcc", "ipcc_code", "category", "sector"],
    "fuel": ["fuel", "fuel_type", "fuel_class", "product"],
    "country": ["country", "country_code"],
    **{f"fuel_{k}": [stem + unit for stem in _STEMS for unit in v] for k, v in _UNITS.items()},
    "amount": ["amount", "quantity", "value", "sold", "sales"],
    "unit": ["unit", "units"],
}
_AMOUNTS = ("fuel_t", "fuel_kt", "fuel_tj", "amount")
_CATEGORIES = {
    "1A3dii": "1a3dii|(domestic|national)(navigation)?(shipping)?",
    "1A3di(i)": "1a3di|1d1b|international(maritime|marine)?(navigation|bunkers|shipping)?",
    "1A4ciii": "1a4ciii|(national)?fishing|fisheries",
    "1A5b": "1a5b(ii)?|military|navy",
}
_FUELS = {
    "all": "all|total",
    "residual": "(h|l|vls|uls|hs|i)fo(380|180)?|(heavy|residual)?fueloil|residual(oil)?",
    "distillate": "(ls)?m[dg]o|(marine)?(gas|diesel|gasdiesel)oil|diesel|distillates?",
    "lng": "lng|(liquefied)?naturalgas",
    "methanol": "methanol",
}
_REMEDY = "Give it the columns year, nfr, fuel (optional), and one of fuel_t, fuel_kt and fuel_tj."


def read_fuel_sales(path: Path, country: str | None = None) -> pl.DataFrame:
    """One row for each year, category and class of fuel, in tonnes or TJ."""
    tables = read_short_tables(path, _NAMES, [["year"], ["nfr"], _AMOUNTS], _REMEDY)
    lines = pl.concat(_lines(table, country) for table in tables)
    if lines.is_empty():
        raise InputError(path, f"no row is for {country}", "Check the file and --country.")
    category, fuel = ("year", "nfr"), ("year", "nfr", "fuel_class")
    is_total = pl.col("fuel_class") == "all"
    for wrong, cause in (
        (pl.len().over(*fuel, "written") > 1, "is given twice"),
        (is_total & ~is_total.all().over(category), "is given both in total and by fuel"),
        (pl.col("unit").n_unique().over(fuel) > 1, "is given both by mass and in TJ"),
    ):
        for line in lines.filter(wrong).tail(1).to_dicts():
            what = f"{line['nfr']} in {line['year']} {cause}"
            raise InputError(path, what, "Keep one of the two.", f"row {line['row']}")
    return lines.group_by(*fuel, "unit").agg(pl.sum("sold")).sort(fuel).cast(SALES_SCHEMA)


def _lines(table: ShortTable, country: str | None) -> pl.DataFrame:
    if country:
        countries = table.looked_up("country", country_code, "Write its two-letter ISO code.")
        is_home = (countries == country).fill_null(True)
        table = ShortTable(table.cells, table.rows.filter(is_home))
    is_sum = pl.col("year").str.contains("(?i)^(total|sum)$").fill_null(False)
    table = ShortTable(table.cells, table.rows.filter(~is_sum))
    year = pl.col("year").str.extract(r"^((?:19|2\d)\d\d)(?:[.,]0+)?$").cast(pl.Int32)
    table.refuse(year.is_null(), "year", "is not a year", "Write it as 2024.")
    categories = f"Write one of {', '.join(_CATEGORIES)}."
    table.refuse(pl.col("nfr").is_null(), "nfr", "", categories)
    field = next(name for name in _AMOUNTS if name in table.cells.layout.positions)
    if field == "amount":
        units = "Give a column `unit` that says t, kt or TJ."
        table.refuse(pl.col("unit").is_null(), "unit", "", units)
        patterns = {name: "|".join(words) for name, words in _UNITS.items()}
        unit = pl.lit(table.looked_up("unit", lambda text: _match(patterns, text), units))
    else:
        unit = pl.lit(field.removeprefix("fuel_"))
    fuels = table.looked_up(
        "fuel", lambda t: _match(_FUELS, t), f"Write one of {', '.join(_FUELS)}."
    )
    return table.rows.with_columns(
        year=year,
        nfr=table.looked_up("nfr", _category, categories),
        fuel_class=fuels.fill_null("all"),
        written=pl.col("fuel").str.to_lowercase(),
        unit=pl.when(unit == "tj").then(pl.lit("TJ")).otherwise(pl.lit("t")),
        sold=pl.lit(_amounts(table, field)) * pl.when(unit == "kt").then(1000).otherwise(1),
    ).select("row", "written", *SALES_SCHEMA)


def _category(text: str) -> str | None:
    # Without its brackets, the international code would read as the domestic one.
    if bracketed := re.fullmatch(r"(?i)1\W*a\W*3\W*d\W*i\s*\((i+)\)", text):
        return "1A3di(i)" if len(bracketed[1]) == 1 else None
    return _match(_CATEGORIES, text)


def _match(patterns: dict[str, str], text: str) -> str | None:
    return next(
        (name for name, each in patterns.items() if re.fullmatch(each, name_key(text))), None
    )


def _amounts(table: ShortTable, field: str) -> pl.Series:
    texts = table.rows[field].fill_null("").str.replace_all(r"\s", " ")
    mark = decimal_mark(texts)
    if table.cells.member.kind != "text":
        mark = mark or "."
    elif not mark:
        # In a comma-separated file a point is a decimal point.
        signs = "," if table.cells.delimiter == "," else ".,"
        either = texts.str.contains(rf"^[1-9]\d{{0,2}}[{signs}]\d{{3}}$")
        cause = "could have decimals or thousands"
        table.refuse(either, field, cause, "Write it without a thousands separator.")
    read = [quantity(text, mark) for text in texts]
    amounts = pl.Series([None if unit else value for value, unit in read], dtype=pl.Float64)
    wrong = ~(amounts.is_finite() & (amounts >= 0)).fill_null(False)
    table.refuse(wrong, field, "is not an amount", "Write a plain number, or remove the row.")
    return amounts
