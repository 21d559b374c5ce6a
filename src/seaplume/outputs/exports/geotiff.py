"""The grid as a cloud-optimised GeoTIFF of kilograms per cell, with a band per pollutant."""

from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import rasterio
import rasterio.shutil
from rasterio.io import DatasetWriter
from rasterio.windows import Window

from seaplume.outputs.exports.extract import Extract, extracted, refuse_step
from seaplume.outputs.exports.fields import POLLUTANTS, meaning, source_line
from seaplume.outputs.exports.qgis_style import raster_style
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

TILE = 256
# A larger file leaves out its empty tiles, which a few readers outside GDAL do not expect.
DENSE_VALUES = 10**8
CACHE_BYTES = 256 * 2**20


def write(inventory: OutputFolder, target: Path, selection: Selection) -> str:
    refuse_step(selection)
    with extracted(inventory, selection, target.parent) as extract:
        require_grid(extract)
        view = extract.selected("emissions_by_grid")
        bands = extract.pollutants or [f"{name}_kg" for name in POLLUTANTS]
        block = block_of(extract, view)
        refuse_too_large(extract, block, len(bands), "fewer pollutants with --pollutant")
        # GDAL makes a COG only as a copy, and is slow to make the overviews of a wide, empty
        # raster. So each level goes to a sparse file, in which GDAL finds the next by its name.
        with (
            TemporaryDirectory(dir=target.parent) as folder,
            rasterio.Env(GDAL_CACHEMAX=CACHE_BYTES, GDAL_PAM_ENABLED=False),
        ):
            levels = Path(folder) / "grid.tif"
            tiles = _write_levels(levels, extract, view, block, bands)
            stored_bytes = tiles * TILE**2 * len(bands) * 8
            rasterio.shutil.copy(
                levels,
                target,
                driver="COG",
                compress="DEFLATE",
                level=3,
                blocksize=TILE,
                sparse_ok=block.width * block.height * len(bands) > DENSE_VALUES,
                bigtiff="YES" if stored_bytes > 2**31 else "NO",
            )
        style = target.with_name(f"{target.name}.style")
        style.write_text(raster_style(extract, "sums", bands), encoding="utf-8")
        return extract.told(f"{block}, {counted(len(bands), 'band')} in kg per cell")


def _write_levels(file: Path, extract: Extract, view: str, block: Block, bands: list[str]) -> int:
    """The full grid, then overviews of the cells' means. Gives the number of tiles written."""
    extract.db.execute(
        f"CREATE TABLE sums AS SELECT {block.height - 1} - ({ROW}) AS row, {COLUMN} AS col,"
        f" {extract.sums(view)} FROM {view} WHERE cell_lon IS NOT NULL GROUP BY 1, 2"
    )
    width, height, tiles = block.width, block.height, 0
    while True:
        extract.db.execute(
            f"CREATE OR REPLACE TABLE cells AS SELECT row * {height} // {block.height} AS y,"
            f" col * {width} // {block.width} AS x, avg(COLUMNS('_kg$')) FROM sums"
            f" GROUP BY y, x ORDER BY y // {TILE}, x"
        )
        with rasterio.open(file, "w", **_profile(block, width, height, len(bands))) as level:
            _describe(level, extract, bands)
            tiles += _fill(level, extract, bands)
        if max(width, height) <= TILE:
            return tiles
        width, height = (width + 1) // 2, (height + 1) // 2
        file = file.with_name(f"{file.name}.ovr")


def _profile(block: Block, width: int, height: int, bands: int) -> dict[str, object]:
    west, north = block.lon_edges[0], block.lat_edges[-1]
    across, down = block.grid_deg * (block.width / width), block.grid_deg * (block.height / height)
    return {
        "driver": "GTiff",
        "width": width,
        "height": height,
        "count": bands,
        "dtype": "float64",
        "nodata": 0,
        "crs": "EPSG:4326",
        "transform": rasterio.Affine(across, 0, west, 0, -down, north),
        "tiled": True,
        "blockxsize": TILE,
        "blockysize": TILE,
        "sparse_ok": True,
        "compress": "DEFLATE",
        "zlevel": 1,
        "bigtiff": "YES",
    }


def _describe(file: DatasetWriter, extract: Extract, bands: list[str]) -> None:
    file.update_tags(
        TIFFTAG_IMAGEDESCRIPTION=extract.told(f"Ship emissions in kg per cell: {extract.scope()}"),
        TIFFTAG_SOFTWARE=source_line(extract.inventory.manifest),
    )
    file.descriptions, file.units = bands, ["kg"] * len(bands)
    for number, name in enumerate(bands, start=1):
        file.update_tags(number, long_name=meaning("emissions_by_grid", name)[0])


def _fill(file: DatasetWriter, extract: Extract, bands: list[str]) -> int:
    tiles = extract.db.execute(
        f"SELECT DISTINCT y // {TILE} * {TILE}, x // {TILE} * {TILE} FROM cells ORDER BY ALL"
    ).fetchall()
    for top, left in track(tiles, "GeoTIFF"):
        height, width = min(TILE, file.height - top), min(TILE, file.width - left)
        cells = extract.db.execute(
            "FROM cells WHERE y >= ? AND y < ? AND x >= ? AND x < ?",
            [top, top + height, left, left + width],
        ).fetchnumpy()
        values = np.zeros((len(bands), height, width))
        values[:, cells["y"] - top, cells["x"] - left] = [cells[name] for name in bands]
        file.write(values, window=Window(left, top, width, height))
    return len(tiles)
