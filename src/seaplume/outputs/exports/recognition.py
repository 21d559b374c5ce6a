"""Telling an export, of any format, selection or release, from a file of the user's."""

import re
import sqlite3
import tomllib
import zipfile
import zlib
from collections.abc import Callable
from contextlib import closing
from pathlib import Path

from seaplume.machinery.contracts import contract, table_names
from seaplume.outputs.exports.fields import QUANTITIES
from seaplume.outputs.exports.layers import TABLE_OF
from seaplume.user_files import first_bytes

_HEAD_BYTES = 1 << 16
# As `source_line` words it.
_SOURCE = r"Seaplume \S+, from a build of "
# For the formats xlsx, mrv, nfr and emep: a part of the workbook, and what it says near its start.
_WORKBOOK_MARKS = (
    ("xl/worksheets/sheet2.xml", _SOURCE),
    ("xl/worksheets/sheet1.xml", r"Seaplume \S+, built "),
    ("xl/sharedStrings.xml", r"shipping rows, estimated by Seaplume"),
    ("xl/worksheets/sheet1.xml", r'"C1"[^>]*><is><t>GNFR sector<.*<t>NOx \(as NO2\) \[kt\]<'),
)
# What XlsxWriter leaves, and any program that saves the workbook again changes.
_UNSAVED_MARKS = (
    ("docProps/app.xml", r"<AppVersion>12\.0000<"),
    ("docProps/core.xml", r"<cp:lastModifiedBy></cp:lastModifiedBy>"),
)


def is_export(file: Path) -> bool:
    """False too for an export that shows a user's work, such as another layer, sheet or column."""
    tests: dict[bytes, Callable[[Path], bool]] = {
        b"SQLite format 3\0": _is_geopackage,
        b"PAR1": _is_geoparquet,
        b"II*\0": _is_geotiff,
        b"II+\0": _is_geotiff,
        b"\x89HDF": _is_netcdf,
        b"PK\x03\x04": _is_workbook,
        b"<?xml": _is_thetis,
        b"# Navigation: ": _is_note,
    }
    head = first_bytes(file, 16)
    test = next((test for magic, test in tests.items() if head.startswith(magic)), _is_csv)
    try:
        return test(file)
    except (OSError, ValueError, RuntimeError, sqlite3.Error, zipfile.BadZipFile, zlib.error):
        return False  # a damaged file cannot show whose it is


def _is_geopackage(file: Path) -> bool:
    # Immutable, or SQLite would leave a journal beside the file.
    with closing(sqlite3.connect(f"{file.resolve().as_uri()}?immutable=1", uri=True)) as db:
        tables = db.execute("SELECT name FROM sqlite_master WHERE type IN ('table', 'view')")
        layers = {name for (name,) in tables if not name.startswith(("gpkg_", "rtree_", "sqlite_"))}
        described = db.execute(
            "SELECT table_name, metadata FROM gpkg_metadata_reference"
            " JOIN gpkg_metadata ON id = md_file_id"
        )
        ours = {name for name, metadata in described if re.search(_SOURCE, str(metadata))}
    # GDAL keeps the source when a user copies a layer under a name of their own.
    return "layer_styles" in layers and layers - {"layer_styles"} <= ours & TABLE_OF.keys()


def _is_geoparquet(file: Path) -> bool:
    import pyarrow.parquet as pq

    with file.open("rb") as stream:
        metadata = pq.read_schema(stream).metadata or {}
    return bool(re.match(_SOURCE.encode(), metadata.get(b"source", b"")))


def _is_geotiff(file: Path) -> bool:
    # A cloud-optimised file has its layout and tags first; one cut from it keeps only the tags.
    head = first_bytes(file, _HEAD_BYTES)
    return b"LAYOUT=IFDS_BEFORE_DATA" in head and bool(re.search(_SOURCE.encode(), head))


def _is_netcdf(file: Path) -> bool:
    import netCDF4

    # Tools that derive a file keep its source, but add to its history or change its model.
    with netCDF4.Dataset(file) as data:
        history = str(getattr(data, "history", ""))
        is_classic = data.data_model == "NETCDF4_CLASSIC"
    return is_classic and bool(re.fullmatch(r"\S+ seaplume build", history))


def _is_workbook(file: Path) -> bool:
    with zipfile.ZipFile(file) as book:

        def says(part: str, pattern: str) -> bool:
            if part not in book.namelist():
                return False
            with book.open(part) as stream:
                return bool(re.search(pattern.encode(), stream.read(_HEAD_BYTES)))

        is_unsaved = all(says(*mark) for mark in _UNSAVED_MARKS)
        return is_unsaved and any(says(*mark) for mark in _WORKBOOK_MARKS)


def _is_thetis(file: Path) -> bool:
    return bool(
        re.search(rf"<emissions>\s*<!-- {_SOURCE}".encode(), first_bytes(file, _HEAD_BYTES))
    )


def _is_note(file: Path) -> bool:
    from seaplume.outputs.exports.note import is_unchanged

    return is_unchanged(file.read_bytes())


def _is_csv(file: Path) -> bool:
    header = first_bytes(file, _HEAD_BYTES).splitlines()[0].decode()
    listed = tomllib.loads(Path(__file__).with_name("csv_headers.toml").read_text("utf-8"))
    known = [line.split(",") for release in listed.values() for line in release.values()]
    known += [contract(table).names for table in table_names()]
    return _without_choices(header.split(",")) in map(_without_choices, known)


def _without_choices(columns: list[str]) -> tuple[list[str], bool]:
    """The columns that --pollutant leaves alone, and whether there are others."""
    fixed = [name for name in columns if name not in QUANTITIES]
    return fixed, fixed != columns
