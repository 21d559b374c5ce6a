"""A user's ports and zones, from GIS files or tables."""

from seaplume.readers.places.reading import load_atlas, read_ports, read_zones, source_files

__all__ = ["load_atlas", "read_ports", "read_zones", "source_files"]
