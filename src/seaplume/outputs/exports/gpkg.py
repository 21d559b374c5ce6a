"""Layers as a GeoPackage, each with its fields' descriptions and a default QGIS style."""

import shutil
from pathlib import Path
from tempfile import TemporaryDirectory

import pyarrow as pa
import pyogrio
from pyogrio.errors import DataLayerError, DataSourceError
from pyogrio.util import vsi_path

from seaplume.outputs.exports.extract import Extract, extracted, refuse_step
from seaplume.outputs.exports.fields import source_line
from seaplume.outputs.exports.layers import (
    PURPOSES,
    Layer,
    features,
    layer_name,
    make_layer,
    why_missing,
)
from seaplume.outputs.exports.projection import crs_of
from seaplume.outputs.exports.qgis_style import style
from seaplume.outputs.exports.selection import Selection
from seaplume.outputs.folder import OutputFolder
from seaplume.progress import counted

ALL_LAYERS = ("grid", "ports", "ecas", "zones", "voyages")
# GDAL before 3.7, as in many installed copies of QGIS, warns about version 1.4.
VERSION = "1.3"


def write(inventory: OutputFolder, target: Path, selection: Selection) -> str:
    refuse_step(selection)
    # pyogrio reads a path with such as "!" in it as an address, and GDAL goes by its ending.
    beside = target.parent if vsi_path(str(target.parent)) == str(target.parent) else None
    with (
        extracted(inventory, selection, target.parent) as extract,
        TemporaryDirectory(dir=beside) as folder,
    ):
        draft = Path(folder) / "layers.gpkg"
        layers = [make_layer(extract, name) for name in _names(extract)]
        styles = pa.Table.from_pylist([_style_row(extract, layer) for layer in layers])
        try:
            for layer in layers:
                _add(draft, extract, layer)
            pyogrio.write_arrow(styles, draft, layer="layer_styles", driver="GPKG")
        except (DataSourceError, DataLayerError) as error:
            raise OSError(str(error)) from error
        shutil.move(draft, target)
        return extract.told(
            ", ".join(f"{layer.name} ({counted(layer.count, 'feature')})" for layer in layers)
        )


def _names(extract: Extract) -> list[str]:
    if extract.selection.table:
        return [layer_name(extract)]
    names = []
    for name in ALL_LAYERS:
        if missing := why_missing(extract, name):
            if name != "zones" or extract.inventory.manifest["settings"].get("zones"):
                extract.note(f"no {name}, as {missing[0]}")
        elif name == "voyages" and (cause := extract.cannot_divide(name)):
            extract.note(f"no {name}, as the table {cause}")
        else:
            names.append(name)
    return names


def _add(file: Path, extract: Extract, layer: Layer) -> None:
    pyogrio.write_arrow(
        features(extract, layer),
        file,
        layer=layer.name,
        driver="GPKG",
        geometry_name="geometry",
        geometry_type=layer.geometry_type,
        crs=crs_of(extract.selection.crs).to_wkt(),
        dataset_options={"VERSION": VERSION},
        layer_options={
            "GEOMETRY_NAME": "geom",
            "DESCRIPTION": f"{PURPOSES[layer.name]}: {extract.scope()}",
        },
        layer_metadata={
            "SOURCE": source_line(extract.inventory.manifest),
            "COMMENT": "; ".join(extract.notes),
        },
    )


def _style_row(extract: Extract, layer: Layer) -> dict[str, object]:
    """A row of the table in which QGIS looks for a layer's default style."""
    return {
        "f_table_catalog": "",
        "f_table_schema": "",
        "f_table_name": layer.name,
        "f_geometry_column": "geom",
        "styleName": layer.name,
        "styleQML": style(extract, layer),
        "styleSLD": "",
        "useAsDefault": True,
        "description": PURPOSES[layer.name],
        "owner": "",
        "ui": "",
        "update_time": extract.inventory.manifest["built_utc"],
    }
