"""The national inventory on the EMEP grid of 0.1 degrees, by GNFR sector."""

from pathlib import Path

import polars as pl

from seaplume import national
from seaplume.errors import InputError
from seaplume.outputs.exports.clrtap import national_rows, part_years
from seaplume.outputs.exports.selection import Selection
from seaplume.outputs.exports.xlsx import SHEET_ROWS
from seaplume.outputs.folder import OutputFolder

CELL_DEG = 0.1
IN_DOMAIN = pl.col("lon").is_between(-30, 90) & pl.col("lat").is_between(30, 82)


def write(inventory: OutputFolder, target: Path, selection: Selection) -> str:
    rows = national_rows(inventory, target, selection)
    grid_deg = inventory.manifest["settings"]["grid"]
    if abs(CELL_DEG / grid_deg - round(CELL_DEG / grid_deg)) > 1e-6:
        cause = f"its cells of {grid_deg} degrees do not add up to EMEP's of {CELL_DEG}"
        raise InputError(inventory.path, cause, f"Build it again with --grid {CELL_DEG}.")
    cells, left_out = _on_the_grid(_cells(inventory, rows["year"].unique().to_list()))
    if cells.is_empty():
        cause = "none of the country's emissions has a position"
        raise InputError(inventory.path, cause, "Add AIS, or noon reports with positions.")
    annex = _annex(cells, rows["country"][0])
    if target.suffix.lower() == ".csv":
        annex.write_csv(target, null_value="NE")
    else:
        _write_workbook(annex, target)
    return f"{annex.height:,} cells by GNFR sector{left_out}{part_years(rows)}"


def _cells(inventory: OutputFolder, years: list[int]) -> pl.DataFrame:
    """Masses by year, sector and cell, scaled as `national_inventory` is."""
    query = (national.FOLDER / "emep_grid.sql").read_text(encoding="utf-8")
    factors = national.fuel_factors()
    ratios = (
        inventory.table("national_fuel_sales")
        .join(factors.select("fuel", own_class="fuel_class"), how="cross")
        .filter((pl.col("fuel_class") == "all") | (pl.col("fuel_class") == pl.col("own_class")))
        .select("year", "nfr", "fuel", "sales_ratio")
    )
    masses = pl.col("^.*_kg$")
    traces = [pl.col(f"^.*_per_{of}$") * pl.col(f"{of}_kg") for of in ("fuel", "pm25")]
    cells = [inventory.sql(query, {"years": years}), *_tug_cells(inventory, years)]
    return (
        pl.concat(cells, how="diagonal_relaxed")
        .join(ratios, on=["year", "nfr", "fuel"], how="left")
        .with_columns(masses * pl.col("sales_ratio").fill_null(1))
        .join(factors.drop("ncv_mj_per_kg"), on="fuel")
        .with_columns(each.name.replace("_per_.*", "_kg") for each in traces)
        .with_columns(pah4_kg=pl.sum_horizontal(national.PAHS, ignore_nulls=False))
        .join(national.table("categories"), on="nfr")
        .group_by("year", "gnfr", "lon", "lat")
        .agg(pl.when(masses.count() > 0).then(masses.sum()))
        .sort("year", "gnfr", "lon", "lat")
    )


def _tug_cells(inventory: OutputFolder, years: list[int]) -> list[pl.DataFrame]:
    if "tug_days" not in inventory.tables:
        return []
    query = (national.FOLDER / "emep_tugs.sql").read_text(encoding="utf-8")
    country = inventory.manifest["settings"]["country"]
    return [inventory.sql(query, {"years": years, "country": country})]


def _on_the_grid(cells: pl.DataFrame) -> tuple[pl.DataFrame, str]:
    """The cells to write, and what to say of the rest."""
    located = cells.filter(pl.col("lon").is_not_null())
    kept, note = located.filter(IN_DOMAIN), ""
    if kept.is_empty():
        kept, note = located, "; all lie outside the EMEP domain"
    for whole, part, why in (
        (cells, located, "has no position"),
        (located, kept, "lies outside the EMEP domain"),
    ):
        if part.height < whole.height:
            lost_t = (float(whole["fuel_kg"].sum()) - float(part["fuel_kg"].sum())) / 1e3
            note += f"; {lost_t:,.3f} t of fuel {why} and is left out"
    return kept, note


def _annex(cells: pl.DataFrame, country: str) -> pl.DataFrame:
    figures = [
        (pl.col(name) / national.UNIT_SIZES[unit] if name else pl.lit(None, pl.Float64)).alias(
            f"{header} [{unit}]"
        )
        for header, unit, name in national.table("annex5_columns").rows()
    ]
    labels = {"year": "Year", "gnfr": "GNFR sector", "lon": "Longitude", "lat": "Latitude"}
    named = (pl.col(name).alias(label) for name, label in labels.items())
    return cells.select(pl.lit(country).alias("Country"), *named, *figures)


def _write_workbook(annex: pl.DataFrame, target: Path) -> None:
    import xlsxwriter

    if annex.height > SHEET_ROWS:
        raise InputError(target.name, "the cells do not fit on a sheet", "End the name in .csv.")
    with xlsxwriter.Workbook(target, {"constant_memory": True}) as book:
        sheet = book.add_worksheet("Grid")
        sheet.set_column(0, annex.width - 1, 18)
        sheet.freeze_panes(1, 0)
        sheet.write_row(0, 0, annex.columns, book.add_format({"bold": True}))
        for at, row in enumerate(annex.iter_rows(), start=1):
            sheet.write_row(at, 0, ["NE" if cell is None else cell for cell in row])
