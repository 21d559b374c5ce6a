"""Local copies of the GIS files in an input, vetted so that GDAL has nothing to fetch.

GDAL picks a driver by content, and several drivers follow addresses that a file names. So it is
shown only self-contained formats, under plain names, without side files that could point elsewhere.
"""

import gzip
import json
import re
import shutil
import sqlite3
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import closing
from functools import partial
from pathlib import Path, PurePath, PurePosixPath
from typing import IO, Any, NamedTuple

from seaplume.errors import InputError

FORMATS = "GeoPackage, shapefile, GeoJSON, KML, FlatGeobuf or GeoParquet"
_MAX_UNPACKED_BYTES = 4 * 2**30
_HEAD_BYTES = 65_536
_MAGIC = {
    b"SQLite format 3\0": ".gpkg",
    b"\0\0\x27\x0a": ".shp",
    b"fgb\x03fgb": ".fgb",
    b"PAR1": ".parquet",
}
_SIDE_FILES = {
    ".shp": (".shx", ".dbf", ".prj", ".cpg"),
    ".tab": (".dat", ".map", ".id", ".ind"),
    ".mif": (".mid",),
    ".gpkg": (".gpkg-wal",),
}
_PLAIN_TEXT = (".tab", ".mif", ".gmt", ".dxf")
_IN_FOLDERS = {
    *(".gpkg", ".sqlite", ".shp", ".fgb", ".parquet", ".geoparquet", ".geojson", ".json"),
    *(".topojson", ".geojsonl", ".kml", ".gml", *_PLAIN_TEXT),
}
_OTHER_SOURCES = re.compile(
    rb"OGRVRTDataSource|OGRWFSDataSource|WFS_Capabilities|gdal_streamed_alg|/vsi[a-z]", re.I
)
_XML_ROOT = re.compile(rb"<(?:[\w.-]+:)?([\w.-]+)[\s>]")

_Openers = dict[PurePath, Callable[[], IO[bytes]]]


class GisFile(NamedTuple):
    """`name` is the user's name for the copy; `prefix` makes GDAL use one driver."""

    name: str
    copy: Path
    prefix: str = ""


def gis_files(path: Path, scratch: Path) -> list[GisFile]:
    """Those in a file, a zip or a folder; none if it holds something else, such as a table."""
    try:
        if path.is_dir():
            files = [file for file in path.rglob("*") if file.is_file()]
            openers: _Openers = {f.relative_to(path.parent): partial(_opened, f) for f in files}
            return list(_copies(path, openers, scratch))
        with path.open("rb") as stream:
            magic = stream.read(4)
        if magic == b"PK\x03\x04":
            with zipfile.ZipFile(path) as archive:
                names = [name for name in archive.namelist() if not name.endswith("/")]
                openers = {PurePosixPath(name): partial(archive.open, name) for name in names}
                return list(_copies(path, openers, scratch))
        main = PurePath(path.name)
        openers = {
            PurePath(file.name): partial(_opened, file)
            for file in (path, *path.parent.iterdir())
            if file.stem == path.stem
        }
        if magic.startswith(b"\x1f\x8b"):
            openers[main] = partial(_gunzipped, path)
        return list(_copy(path, main, openers, scratch / "0"))
    except FileNotFoundError as error:
        raise InputError(path, "the file does not exist", "Check the path.") from error
    except (OSError, EOFError, RuntimeError, zipfile.BadZipFile, zlib.error) as error:
        remedy = "Check that it is whole and may be read, and unpack it if it has a password."
        raise InputError(path, f"it cannot be read ({error})", remedy) from error


def _opened(path: Path) -> IO[bytes]:
    return path.open("rb")


def _gunzipped(path: Path) -> Any:
    return gzip.open(path)


def _copies(path: Path, openers: _Openers, scratch: Path) -> Iterator[GisFile]:
    names = [name for name in sorted(openers) if not name.name.startswith(".")]
    for number, name in enumerate(names):
        if name.suffix.lower() in _IN_FOLDERS:
            yield from _copy(path, name, openers, scratch / str(number))
    geodatabases = sorted({name.parent for name in names if name.suffix == ".gdbtable"})
    for number, folder in enumerate(geodatabases):
        copy = scratch / f"{number}.gdb"
        copy.mkdir()
        for name in names:
            if name.parent == folder:
                _write(path, openers[name], copy / name.name)
        yield GisFile(folder.name, copy)


def _copy(path: Path, name: PurePath, openers: _Openers, stem: Path) -> Iterator[GisFile]:
    with openers[name]() as stream:
        head = stream.read(_HEAD_BYTES)
    suffix = _format_of(path, name, head)
    if suffix is None:
        return
    copy = stem.with_suffix(suffix)
    _write(path, openers[name], copy)
    for side, opener in openers.items():
        is_own = side.with_suffix("") == name.with_suffix("")
        if is_own and side.suffix.lower() in _SIDE_FILES.get(suffix, ()):
            _write(path, opener, stem.with_suffix(side.suffix.lower()))
    if suffix == ".shp" and not stem.with_suffix(".shx").exists():
        remedy = "Keep the .shp, .shx, .dbf and .prj files together."
        raise InputError(path, f"{name.stem}.shx is missing", remedy)
    if suffix == ".gpkg":
        copy = _vetted_database(path, copy)
    prefix = _json_driver(path, copy) if suffix == ".json" else ""
    if prefix is not None:
        yield GisFile(name.name, copy, prefix)


def _format_of(path: Path, name: PurePath, head: bytes) -> str | None:
    for magic, suffix in _MAGIC.items():
        if head.startswith(magic):
            if name.suffix.lower() == ".shx":
                raise InputError(path, "this is a shapefile's index", "Name the .shp file.")
            return suffix
    text = head.replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe\x1e \t\r\n")
    if _OTHER_SOURCES.search(text):
        raise _points_elsewhere(path)
    if text.startswith(b"{"):
        return ".json"
    if text.startswith(b"<"):
        root = _XML_ROOT.search(re.sub(rb"<!--.*?-->", b"", text, flags=re.S))
        if root and root[1] == b"kml":
            return ".kml"
        if b"opengis.net/gml" in text:
            return ".gml"
        raise InputError(path, "this XML is neither KML nor GML", f"Save it as {FORMATS}.")
    suffix = name.suffix.lower()
    is_table = suffix == ".tab" and not text.lower().startswith(b"!table")
    return suffix if suffix in _PLAIN_TEXT and not is_table else None


def _write(path: Path, opener: Callable[[], IO[bytes]], copy: Path) -> None:
    room = _MAX_UNPACKED_BYTES - sum(file.stat().st_size for file in copy.parent.iterdir())
    with opener() as source, copy.open("wb") as target:
        while block := source.read(2**22):
            room -= target.write(block)
            if room < 0:
                cause = f"it unpacks to over {_MAX_UNPACKED_BYTES // 2**30} GB"
                raise InputError(path, cause, "Save only the layer and region that you need.")


def _vetted_database(path: Path, copy: Path) -> Path:
    try:
        with closing(sqlite3.connect(copy)) as database:
            tables = dict(database.execute("SELECT name, lower(sql) FROM sqlite_master"))
    except sqlite3.Error as error:
        cause = f"the database is cut short or corrupt ({error})"
        raise InputError(path, cause, "Fetch or export it again.") from error
    if any("virtualogr" in (sql or "") for sql in tables.values()):
        raise _points_elsewhere(path)
    return copy if "gpkg_contents" in tables else Path(shutil.move(copy, f"{copy}.sqlite"))


def _json_driver(path: Path, copy: Path) -> str | None:
    """Rewrites the copy as UTF-8. None for JSON that holds no features."""

    def vetted(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        for key, value in pairs:
            if key.lower() == "crs" and re.search("'(link|url)", str(value), re.I):
                remedy = "Export it again with an EPSG code: nothing is fetched."
                raise InputError(path, "its CRS is a link to another file", remedy)
        return {key: value for key, value in pairs if key != "coordinates"}

    data = copy.read_bytes()
    decoder, values, at = json.JSONDecoder(object_pairs_hook=vetted, strict=False), [], 0
    try:
        text = data.decode(json.detect_encoding(data))
        while start := re.compile(r"[^\s\x1e]").search(text, at):
            value, at = decoder.raw_decode(text, start.start())
            values.append(value)
    except (ValueError, RecursionError) as error:
        remedy = "Export it again as GeoJSON in UTF-8."
        raise InputError(
            path, f"the JSON is cut short, malformed or not Unicode ({error})", remedy
        ) from error
    copy.write_text(text.lstrip(), encoding="utf-8")
    if len(values) > 1:
        return "GeoJSONSeq:"
    if "type" in values[0]:
        return "TopoJSON:" if values[0]["type"] == "Topology" else "GeoJSON:"
    return "ESRIJSON:" if "features" in values[0] else None


def _points_elsewhere(path: Path) -> InputError:
    cause = "it refers to other files or servers, which are never opened"
    return InputError(path, cause, f"Save the data itself as {FORMATS}.")
