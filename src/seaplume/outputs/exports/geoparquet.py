"""One layer as GeoParquet 1.1, with plain WKB, which every reader of the format knows."""

import json
from pathlib import Path

import pyarrow.parquet as pq

from seaplume.outputs.exports.extract import extracted, refuse_step
from seaplume.outputs.exports.fields import source_line
from seaplume.outputs.exports.layers import PURPOSES, features, layer_name, make_layer
from seaplume.outputs.exports.projection import crs_of
from seaplume.outputs.exports.selection import Selection
from seaplume.outputs.folder import OutputFolder
from seaplume.progress import counted


def write(inventory: OutputFolder, target: Path, selection: Selection) -> str:
    refuse_step(selection)
    with extracted(inventory, selection, target.parent) as extract:
        layer = make_layer(extract, layer_name(extract))
        column = {
            "encoding": "WKB",
            "geometry_types": [layer.geometry_type],
            "crs": crs_of(selection.crs).to_json_dict(),
        }
        geo = {"version": "1.1.0", "primary_column": "geometry", "columns": {"geometry": column}}
        batches = features(extract, layer)
        metadata = {
            "geo": json.dumps(geo),
            "description": extract.told(f"{PURPOSES[layer.name]}: {extract.scope()}"),
            "source": source_line(inventory.manifest),
        }
        with pq.ParquetWriter(target, batches.schema.with_metadata(metadata)) as writer:
            for batch in batches:
                writer.write_batch(batch)
        return extract.told(f"{layer.name} ({counted(layer.count, 'feature')})")
