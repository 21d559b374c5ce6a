"""The grid as CF NetCDF: mean fluxes in kg m-2 s-1 by month, day or hour."""

from itertools import groupby
from pathlib import Path

import netCDF4
import numpy as np
import polars as pl
from pyproj import CRS

from seaplume.geography.edges import Floats
from seaplume.machinery.steps import packaged
from seaplume.outputs.exports.extract import Extract, extracted
from seaplume.outputs.exports.fields import POLLUTANTS, source_line
from seaplume.outputs.exports.periods import Step, time_steps
from seaplume.outputs.exports.raster import (
    COLUMN,
    ROW,
    Block,
    block_of,
    refuse_too_large,
    require_grid,
)
from seaplume.outputs.exports.selection import Selection
from seaplume.outputs.folder import OutputFolder
from seaplume.progress import counted, track

# Fuel and CO2 equivalent are no species of a model, and are written only if asked for.
SPECIES = [name for name in POLLUTANTS if name not in ("fuel", "co2e")]
VALUES_AT_ONCE = 4_000_000
CHUNK_CELLS = 512


def write(inventory: OutputFolder, target: Path, selection: Selection) -> str:
    step = selection.step or "month"
    with extracted(inventory, selection, target.parent) as extract:
        require_grid(extract)
        names = [column.removesuffix("_kg") for column in extract.pollutants] or SPECIES
        block = block_of(extract, extract.selected("emissions_by_grid"))
        steps = time_steps(extract, step)
        fewer = "fewer pollutants with --pollutant, a shorter period or a longer --step"
        refuse_too_large(extract, block, len(names) * len(steps), fewer)
        with netCDF4.Dataset(target, "w", format="NETCDF4_CLASSIC") as file:
            _add_axes(file, block, steps)
            _add_species(file, block, names)
            _describe(file, extract)
            _fill(file, extract, block, steps, names)
        content = f"{block}, {counted(len(steps), step)}, {', '.join(names)} in kg m-2 s-1"
        return extract.told(content)


def _band_rows(block: Block) -> int:
    return max(1, min(block.height, CHUNK_CELLS, VALUES_AT_ONCE // block.width))


def _add_axes(file: netCDF4.Dataset, block: Block, steps: list[Step]) -> None:
    def add(name: str, values: Floats, bounds: Floats, **attributes: str) -> None:
        file.createDimension(name, None if name == "time" else len(values))
        axis = file.createVariable(name, "f8", (name,))
        axis.setncatts(
            {"long_name": attributes["standard_name"], "bounds": f"{name}_bnds", **attributes}
        )
        axis[:] = values
        chunk = (min(len(values), 4096), 2)
        file.createVariable(f"{name}_bnds", "f8", (name, "bnds"), chunksizes=chunk)[:] = bounds

    file.createDimension("bnds", 2)
    epoch = steps[0][0]
    hours = np.array([[(edge - epoch).total_seconds() / 3600 for edge in each] for each in steps])
    since = f"hours since {epoch:%Y-%m-%d %H:%M:%S}"
    add(
        "time", hours[:, 0], hours, standard_name="time", axis="T", units=since, calendar="standard"
    )
    for name, edges, standard_name, axis, units in (
        ("lat", block.lat_edges, "latitude", "Y", "degrees_north"),
        ("lon", block.lon_edges, "longitude", "X", "degrees_east"),
    ):
        bounds = np.column_stack([edges[:-1], edges[1:]])
        centres = np.round(bounds.mean(axis=1), 10)
        add(name, centres, bounds, standard_name=standard_name, axis=axis, units=units)
    file.createVariable("crs", "i4").setncatts(CRS.from_epsg(4326).to_cf())


def _add_species(file: netCDF4.Dataset, block: Block, names: list[str]) -> None:
    rows = _band_rows(block)
    chunk = (rows, min(block.width, CHUNK_CELLS))
    area = file.createVariable("cell_area", "f8", ("lat", "lon"), zlib=True, chunksizes=chunk)
    long_name = "area of the cell on a sphere of radius 6371 km"
    area.setncatts({"standard_name": "cell_area", "long_name": long_name, "units": "m2"})
    for south in range(0, block.height, rows):
        areas_m2 = block.row_areas_m2[south : south + rows, None]
        area[south : south + rows] = np.repeat(areas_m2, block.width, axis=1)

    cf_names = packaged("outputs/exports/cf_names")
    for name in names:
        known = cf_names.row(by_predicate=pl.col("pollutant") == name, named=True)
        flux = file.createVariable(
            name,
            "f4",
            ("time", "lat", "lon"),
            zlib=True,
            complevel=2,
            shuffle=False,
            chunksizes=(1, *chunk),
        )
        flux.set_var_chunk_cache(size=4 * CHUNK_CELLS**2)  # each chunk is written once, whole
        if known["standard_name"]:
            flux.standard_name = known["standard_name"]
        flux.setncatts(
            {
                "long_name": f"flux from ships of {known['species']}",
                "units": "kg m-2 s-1",
                "cell_methods": "time: mean area: mean",
                "cell_measures": "area: cell_area",
                "grid_mapping": "crs",
            }
        )


def _describe(file: netCDF4.Dataset, extract: Extract) -> None:
    manifest = extract.inventory.manifest
    reading = "Mass is flux x cell_area x the seconds in time_bnds; time is each step's start, UTC"
    file.setncatts(
        {
            "Conventions": "CF-1.8",
            "title": f"Ship emissions: {extract.scope()}",
            "source": source_line(manifest),
            "history": f"{manifest['built_utc']} seaplume build",
            "comment": extract.told(reading),
        }
    )


def _fill(
    file: netCDF4.Dataset, extract: Extract, block: Block, steps: list[Step], names: list[str]
) -> None:
    """A month's sums at a time, written as a few whole steps or as a band of rows of one."""
    rows, areas_m2 = _band_rows(block), block.row_areas_m2
    at_once = max(1, VALUES_AT_ONCE // (rows * block.width)) if rows == block.height else 1
    slabs = []
    for month, group in groupby(range(len(steps)), lambda at: f"{steps[at][0]:%Y-%m}"):
        numbers = list(group)
        for first in numbers[::at_once]:
            end = min(first + at_once, numbers[-1] + 1)
            slabs += [(month, first, end, south) for south in range(0, block.height, rows)]

    view, summed = f"({extract.facts()})", None
    if extract.inventory.manifest["settings"].get("tugs"):
        extract.note("the listed tugs are spread evenly over the hours of their days")
    for month, first, end, south in track(slabs, "NetCDF"):
        seconds = int((steps[first][1] - steps[first][0]).total_seconds())
        if month != summed:
            summed = month
            extract.set(month=month, month_start=steps[first][0])
            extract.db.execute(
                f"CREATE OR REPLACE TABLE cells AS SELECT {first} + (epoch_us(start_utc)"
                f" - epoch_us(getvariable('month_start'))) // {seconds * 10**6} AS t,"
                f" {ROW} AS y, {COLUMN} AS x, {extract.sums(view)} FROM {view}"
                " WHERE month = getvariable('month') AND cell_lon IS NOT NULL"
                " GROUP BY t, y, x ORDER BY t, y"
            )
        north = min(south + rows, block.height)
        cells = extract.db.execute(
            "FROM cells WHERE t >= ? AND t < ? AND y >= ? AND y < ?", [first, end, south, north]
        ).fetchnumpy()
        t, y, x = (np.asarray(cells[axis]) for axis in "tyx")
        values = np.zeros((end - first, north - south, block.width), np.float32)
        for name in names:
            values[t - first, y - south, x] = cells[f"{name}_kg"] / (areas_m2[y] * seconds)
            file[name][first:end, south:north] = values
