"""A table in any file format as untyped cells, which the readers of each input then type."""

from seaplume.readers.tables.reading import read_cells

__all__ = ["read_cells"]
