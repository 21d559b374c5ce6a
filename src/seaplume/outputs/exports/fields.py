"""What each exported column means, from the data contracts."""

from functools import cache
from importlib.metadata import version
from typing import Any

from seaplume import text
from seaplume.errors import SeaplumeError
from seaplume.machinery.contracts import contract, table_names

# In the order of a raster's bands, which has fuel last.
POLLUTANTS = (*(name.removesuffix("_kg") for name in text.QUANTITIES if name != "fuel_kg"), "fuel")
QUANTITIES = ("energy_kwh", *(f"{name}_kg" for name in POLLUTANTS))
_SPELLINGS = {"so2": "sox", "pm2.5": "pm25", "pm2_5": "pm25", "pm2p5": "pm25"}
_OF_LAYERS = {
    "cell_area_km2": ("Area of the cell, land included, on a sphere of radius 6,371 km.", "km2"),
    "country": ("ISO code of the country.", ""),
    "name": ("Name of the ship.", ""),
}


def pollutant_columns(names: tuple[str, ...]) -> list[str]:
    columns = []
    for written in names:
        name = written.strip().lower().removesuffix("_kg")
        name = _SPELLINGS.get(name, name)
        if name not in POLLUTANTS:
            raise SeaplumeError(f"{written!r} is no pollutant. Use {', '.join(POLLUTANTS)}.")
        columns.append(f"{name}_kg")
    return list(dict.fromkeys(columns))


@cache
def _meanings(table: str) -> dict[str, tuple[str, str]]:
    columns = contract(table).columns if table in table_names() else ()
    return _OF_LAYERS | {column.name: (column.description, column.unit) for column in columns}


def meaning(table: str, column: str) -> tuple[str, str]:
    """Description and unit; empty for a column that only another release knows."""
    return _meanings(table).get(column, ("", ""))


def source_line(manifest: dict[str, Any]) -> str:
    settings = manifest["settings"]
    return (
        f"Seaplume {version('seaplume')}, from a build of {manifest['built_utc']}"
        f" on a grid of {settings['grid']:g} degrees"
    )
