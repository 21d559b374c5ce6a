"""Shapefiles and GeoPackages, which GDAL can only read from a disk."""

import shutil
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from seaplume.readers.files import Member

LAYER_MAGIC = {b"\x00\x00\x27\x0a": ".shp", b"SQLite format 3\x00": ".gpkg"}
_NEEDED_PARTS, _OPTIONAL_PARTS = (".dbf", ".shx"), (".prj", ".cpg")


@contextmanager
def open_layer(member: Member) -> Iterator[tuple[str | None, Any]]:
    """The layer's CRS and a reader of its Arrow batches."""
    import pyarrow as pa
    import pyogrio
    from pyogrio.errors import DataLayerError, DataSourceError

    head = member.peek()
    suffix = next(suffix for magic, suffix in LAYER_MAGIC.items() if head.startswith(magic))
    with ExitStack() as stack:
        path = Path(stack.enter_context(TemporaryDirectory())) / f"layer{suffix}"
        try:
            _copy(member, path)
            if len(names := pyogrio.list_layers(path)[:, 0]) > 1:
                cause = f"it has several layers ({', '.join(names)})"
                raise member.error(cause, "Export the one that is wanted to a file of its own.")
            about, batches = stack.enter_context(pyogrio.open_arrow(path, use_pyarrow=True))
            yield about["crs"], batches
        except (
            *(DataLayerError, DataSourceError, pa.ArrowException),
            *(OSError, EOFError, zipfile.BadZipFile, zlib.error),
        ) as error:
            cause = f"the layer cannot be read ({str(error).replace(str(path), 'it')})"
            raise member.error(cause, "Fetch or export it again.") from error


def _copy(member: Member, path: Path) -> None:
    with path.open("wb") as copy:
        shutil.copyfileobj(member.stream, copy)
    for suffix in (*_NEEDED_PARTS, *_OPTIONAL_PARTS) if path.suffix == ".shp" else ():
        if part := member.open_beside(suffix):
            with part, path.with_suffix(suffix).open("wb") as copy:
                shutil.copyfileobj(part, copy)
        elif suffix in _NEEDED_PARTS:
            cause = f"the shapefile's {suffix} file is missing"
            raise member.error(cause, "Keep the .shp, .shx and .dbf files together.")
