"""The features of a GIS file or a table: shapes in longitude and latitude, and text fields."""

import tempfile
import warnings
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import polars as pl
import shapely

from seaplume.errors import InputError
from seaplume.geography.edges import Objects
from seaplume.geography.polygons import repaired
from seaplume.readers.cells import Cells, Layout, TableKind, locate
from seaplume.readers.files import PARQUET_SUFFIXES, TEXT_SUFFIXES, WORKBOOK_SUFFIXES
from seaplume.readers.places.gis_files import FORMATS, GisFile, gis_files
from seaplume.readers.tables import read_cells
from seaplume.readers.values import parse_degrees

Spellings = dict[str, list[str]]

_POSITION: Spellings = {
    "lon": ["lon", "longitude", "long", "lng", "lon_dd", "longitude_dd", "lon_deg", "x", "xcoord"],
    "lat": ["lat", "latitude", "lat_dd", "latitude_dd", "lat_deg", "y", "ycoord"],
    "wkt": ["wkt", "geometry", "geom", "the_geom", "wkt_geom"],
}
# An edge that is straight in a projection is a curve in degrees, so it is cut this short first.
_PROJECTED_STEP_M = 2000
_SLACK_DEG = 1e-3


class Layer(NamedTuple):
    """`fields` has a text column for each one found; `others` has the remaining attributes."""

    name: str
    shapes: Objects
    fields: pl.DataFrame
    others: pl.DataFrame
    flags: list[str]


def read_layers(path: Path, spellings: Spellings) -> list[Layer]:
    with tempfile.TemporaryDirectory() as scratch:
        files = [file for file in gis_files(path, Path(scratch)) if not _is_plain_parquet(file)]
        layers = [layer for file in files for layer in _gis_layers(path, file, spellings)]
    if files:
        return layers
    if path.is_dir():
        raise InputError(path, "no GIS file is there", f"Name a {FORMATS} file.")
    return _table_layers(path, spellings)


def _is_plain_parquet(file: GisFile) -> bool:
    if file.copy.suffix != ".parquet":
        return False
    try:
        return "geo" not in pl.read_parquet_metadata(file.copy)
    except pl.exceptions.PolarsError:
        return True  # the table reader names the damage


def _gis_layers(path: Path, file: GisFile, spellings: Spellings) -> Iterator[Layer]:
    read = _read_geoparquet if file.copy.suffix == ".parquet" else _read_with_gdal
    try:
        with warnings.catch_warnings(action="ignore"):
            layers = list(read(file))
    except (RuntimeError, ValueError, OSError, shapely.errors.ShapelyError) as error:
        detail = str(error).replace(str(file.copy), file.name).split(";")[0]
        place = "" if file.name == path.name else file.name
        remedy = f"Export it again as {FORMATS}."
        raise InputError(path, f"it cannot be read ({detail})", remedy, place) from error
    for name, shapes, crs, columns in layers:
        # GDAL names a layer after its file, which here is the copy.
        name = Path(file.name).stem if name == file.copy.stem else name
        attributes = pl.DataFrame(
            [pl.Series(key, map(_text, values), pl.String) for key, values in columns.items()]
        )
        found = locate(attributes.columns, spellings)
        fields = attributes.select(**{field: pl.nth(at) for field, at in found.items()})
        others = pl.DataFrame([c for at, c in enumerate(attributes) if at not in found.values()])
        shapes, flags = _in_degrees(path, name, shapely.force_2d(shapes), crs)
        yield Layer(name, shapes, fields, others, flags)


def _read_with_gdal(file: GisFile) -> Iterator[tuple[str, Objects, Any, dict[str, Any]]]:
    import pyogrio

    source = f"{file.prefix}{file.copy}"
    options: dict[str, Any] = {}
    if file.copy.suffix == ".gml":
        options = {"DOWNLOAD_SCHEMA": "NO", "WRITE_GFS": "NO", "SKIP_RESOLVE_ELEMS": "ALL"}
    # Listing takes no options, and without them GDAL would fetch a GML file's schema.
    names = _gml_layers(source, options) if options else pyogrio.list_layers(source)[:, 0]
    for index, name in enumerate(names):
        read = {"layer": index, "datetime_as_string": True, **options}
        try:
            # A shapefile that does not state its encoding is mostly UTF-8, whatever GDAL assumes.
            is_unstated = file.copy.suffix == ".shp" and not file.copy.with_suffix(".cpg").exists()
            encoding = "UTF-8" if is_unstated and _is_utf8_table(file.copy) else None
            meta, _, wkb, values = pyogrio.raw.read(source, encoding=encoding, **read)
        except UnicodeDecodeError:
            meta, _, wkb, values = pyogrio.raw.read(source, encoding="cp1252", **read)
        if wkb is not None:
            crs = meta["crs"] if "undefined" not in str(meta["crs"]).lower()[:40] else None
            shapes = shapely.from_wkb(wkb, on_invalid="fix")
            yield name, shapes, crs, dict(zip(meta["fields"], values, strict=True))


def _gml_layers(source: str, options: dict[str, Any]) -> list[str]:
    import pyogrio

    names: list[str] = []
    while True:
        try:
            names.append(pyogrio.read_info(source, layer=len(names), **options)["layer_name"])
        except pyogrio.errors.DataLayerError:
            return names


def _is_utf8_table(shapefile: Path) -> bool:
    table = shapefile.with_suffix(".dbf")
    data = table.read_bytes() if table.exists() else b""
    records = data[int.from_bytes(data[8:10], "little") :]
    return "\ufffd" not in records.decode("utf-8", "replace")


def _read_geoparquet(file: GisFile) -> Iterator[tuple[str, Objects, Any, dict[str, Any]]]:
    import geopandas

    frame = geopandas.read_parquet(file.copy)
    table = frame.select_dtypes(exclude="geometry").astype(object)
    columns = table.where(table.notna(), None).to_dict("list")
    yield file.copy.stem, frame.geometry.to_numpy(), frame.crs, columns


def _text(value: object) -> str | None:
    if isinstance(value, float | np.floating):
        value = None if np.isnan(value) else f"{value:.15g}"
    return None if value is None else " ".join(str(value).replace("\0", "").split()) or None


def _in_degrees(path: Path, layer: str, shapes: Objects, crs: Any) -> tuple[Objects, list[str]]:
    if not shapely.get_num_coordinates(shapes).any():
        return shapes, []
    place = "" if layer == path.stem else f"layer '{layer}'"
    if crs is not None:
        shapes = _transformed(path, place, shapes, crs)
    lon, lat = shapely.get_coordinates(shapes).T
    is_degrees = (np.abs(lon) <= 360 + _SLACK_DEG) & (np.abs(lat) <= 90 + _SLACK_DEG)
    if not is_degrees.all():
        at = is_degrees.argmin()
        cause = "it states no CRS, and" if crs is None else "its stated CRS must be wrong, since"
        cause += f" ({lon[at]:.7g}, {lat[at]:.7g}) is not a longitude and latitude"
        remedy = "Assign the right CRS in your GIS (a shapefile's is its .prj file) and save it."
        raise InputError(path, cause, remedy, place)
    flag = f"'{layer}' states no CRS; its coordinates were taken as WGS 84 longitude and latitude."
    return shapes, [flag] if crs is None else []


def _transformed(path: Path, place: str, shapes: Objects, stated: Any) -> Objects:
    import pyproj
    from pyproj.network import set_network_enabled  # type: ignore[attr-defined]

    set_network_enabled(False)
    try:
        crs = pyproj.CRS(stated)
        if crs.equals("EPSG:4326", ignore_axis_order=True):
            return shapes
        transformer = pyproj.Transformer.from_crs(crs, "EPSG:4326", always_xy=True)
    except pyproj.exceptions.ProjError as error:
        cause = "its CRS cannot be converted to longitude and latitude"
        raise InputError(path, cause, "Assign its real CRS in your GIS.", place) from error
    if crs.is_projected:
        west, south, east, north = shapely.total_bounds(shapes)
        if max(-west, east) <= 360 and max(-south, north) <= 90:
            cause = f"its coordinates look like degrees, but its CRS is {crs.name}"
            raise InputError(path, cause, "Assign its real CRS in your GIS.", place)
        step = _PROJECTED_STEP_M / crs.axis_info[0].unit_conversion_factor
        shapes = _densified(shapes, max(step, (east - west + north - south) / 50_000))
    moved: Objects = shapely.transform(shapes, transformer.transform, interleaved=False)
    return moved


def _densified(shapes: Objects, step: float) -> Objects:
    # GEOS drops parts of an invalid polygon as it adds vertices.
    dense: Objects = shapely.segmentize(repaired(shapes), step)
    return dense


def _table_layers(path: Path, spellings: Spellings) -> list[Layer]:
    def lacks(header: Sequence[str]) -> list[str]:
        found = locate(header, _POSITION)
        return [] if "wkt" in found else [name for name in ("lon", "lat") if name not in found]

    def recognise(header: Sequence[str]) -> Layout | None:
        positions = locate(header, _POSITION | spellings)
        return None if lacks(header) else Layout("places", tuple(header), positions)

    remedy = f"Give a table with longitude and latitude or WKT, or a {FORMATS} file."
    suffixes = TEXT_SUFFIXES | PARQUET_SUFFIXES | WORKBOOK_SUFFIXES
    kind = TableKind(suffixes, recognise, lacks, remedy)
    return [_table_layer(path, cells) for cells in read_cells(path, kind)]


def _table_layer(path: Path, cells: Cells) -> Layer:
    if cells.rejects.height:
        row = cells.rejects["row"][0]
        raise cells.error(row, "the row does not fit the header", "Mend or remove it.")
    frame, flags = cells.frame.sort("row"), list(cells.flags)
    if "lon" in frame and "lat" in frame:
        lon, lat = parse_degrees(frame["lon"], "EW"), parse_degrees(frame["lat"], "NS")
        is_off_earth = (lon.values.abs() > 360) | (lat.values.abs() > 90)
        is_bad = (lon.unreadable | lat.unreadable | is_off_earth.fill_null(False)).to_numpy()
        x, y = lon.values.to_numpy(), lat.values.to_numpy()
        shapes = shapely.points(x, y)
        shapes[np.isnan(x + y) | ((x == 0) & (y == 0))] = None
    else:
        shapes, is_bad = np.full(frame.height, None), np.zeros(frame.height, np.bool_)
    if "wkt" in frame:
        wkt = frame["wkt"].cast(pl.String).str.replace(r"^\s*(SRID=4326;)?", "").replace("", None)
        drawn = shapely.force_2d(shapely.from_wkt(wkt.to_numpy(), on_invalid="fix"))
        is_bad = is_bad | (shapely.is_missing(drawn) & wkt.is_not_null().to_numpy())
        drawn, assumed = _in_degrees(path, path.stem, drawn, None)
        shapes, flags = np.where(shapely.is_missing(drawn), shapes, drawn), flags + assumed
    is_header = frame["row"].is_in(cells.headers_among(frame["row"].filter(is_bad))).to_numpy()
    for row in frame.filter(is_bad & ~is_header).head(1).iter_rows(named=True):
        given = ", ".join(str(row[name])[:40] for name in _POSITION if name in row)
        remedy = "Give longitude and latitude in degrees, each in its own column."
        raise cells.error(row["row"], f"'{given}' is not a position", remedy)
    text = frame.drop("row", *_POSITION, strict=False).filter(~is_header)
    fields = pl.DataFrame([pl.Series(c.name, map(_text, c), pl.String) for c in text])
    return Layer(path.stem, shapes[~is_header], fields, pl.DataFrame(), flags)
