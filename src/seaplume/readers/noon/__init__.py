"""Noon reports and bunker notes as crews write them.

`read_noon` takes one file through `layouts`, `roles` and `rows`. `assemble` then gives each ship's
reports to `logbook`, which puts them in order, settles periods and fuel, and checks them.
"""

from seaplume.readers.noon.assembly import assemble
from seaplume.readers.noon.frames import NoonReports
from seaplume.readers.noon.layouts.sheets import NOON_SUFFIXES
from seaplume.readers.noon.model import NoonFile, NoonOptions
from seaplume.readers.noon.reading import read_bunkers, read_noon

__all__ = [
    "NOON_SUFFIXES",
    "NoonFile",
    "NoonOptions",
    "NoonReports",
    "assemble",
    "read_bunkers",
    "read_noon",
]
