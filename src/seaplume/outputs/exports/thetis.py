"""Voyages and port stays in the XML that THETIS-MRV takes in bulk.

The names of its elements are second-hand, and EMSA's schema was not to be had.
"""

from pathlib import Path
from typing import Any
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

import polars as pl

from seaplume.errors import InputError
from seaplume.outputs.exports.fields import source_line
from seaplume.outputs.exports.mrv import whole_years
from seaplume.outputs.exports.selection import Selection
from seaplume.outputs.folder import OutputFolder
from seaplume.progress import counted

WARNING = "Not checked against the THETIS-MRV portal or its schema."
# A voyage over New Year is cut there, unless it counts wholly in its first year.
_RECORDS = """
    WITH fuels AS (
        SELECT vessel_id, year, number, list({'code': code, 't': t} ORDER BY code) AS fuels
        FROM (
            -- MRV knows VLSFO as HFO. Any other fuel goes by its own name, in capitals.
            SELECT
                vessel_id, year, number,
                upper(if(fuel = 'vlsfo', 'hfo', fuel)) AS code,
                sum(fuel_t) AS t
            FROM mrv_fuel
            GROUP BY ALL
        )
        GROUP BY ALL
    )
    SELECT
        voyage.* REPLACE (
            greatest(start_utc, make_date(year, 1, 1)) AS start_utc,
            if(
                year < max(year) OVER (PARTITION BY vessel_id, start_utc, end_utc),
                make_date(year + 1, 1, 1),
                end_utc
            ) AS end_utc
        ),
        fuels,
        coalesce(imo IS NOT NULL AND length(from_port) = 5 AND length(to_port) = 5, false)
            AS is_whole
    FROM (FROM mrv_voyages WHERE covered_h > 0) AS voyage
    SEMI JOIN (FROM mrv_annual WHERE mrv_applies) USING (vessel_id, year)
    LEFT JOIN fuels USING (vessel_id, year, number)
    WHERE leg NOT IN ('outside', 'undecided')
    ORDER BY imo, year, number
"""


def write(inventory: OutputFolder, target: Path, selection: Selection) -> str:
    years = whole_years(selection, "thetis export")
    records = inventory.sql(_RECORDS).filter(pl.col("year").is_between(*years))
    whole, rest = records.filter("is_whole"), records.filter(~pl.col("is_whole"))
    if whole.is_empty():
        cause = "no ship that MRV covers has a voyage or stay with known ports in these years"
        remedy = "A ship needs an IMO number, a GT, and calls at ports with a UN/LOCODE."
        raise InputError(inventory.path, cause, remedy)
    content = f"{counted(whole.height, 'record')} of {counted(whole['imo'].n_unique(), 'ship')}."
    if rest.height:
        content += (
            f" Left out for want of a port's code or an IMO number: {rest.height:,},"
            f" with {rest['fuel_t'].sum():,.1f} t of fuel in scope."
        )
    if modelled_t := (whole["fuel_t"] * whole["modelled_share"]).sum():
        content += f" {modelled_t:,.1f} t of the fuel is modelled and not reported."
    root = Element("emissions")
    root.append(ElementTree.Comment(f" {source_line(inventory.manifest)}. {content} {WARNING} "))
    for (imo,), rows in whole.group_by("imo", maintain_order=True):
        ship = SubElement(root, "shipEmissions", shipImoNumber=str(imo))
        for row in rows.filter(pl.col("leg") != "in_port").iter_rows(named=True):
            _add_voyage(ship, row)
        for row in rows.filter(leg="in_port").iter_rows(named=True):
            _add_stay(ship, row)
    ElementTree.indent(root)
    ElementTree.ElementTree(root).write(target, "UTF-8", xml_declaration=True)
    return f"{content} {WARNING}"


def _add_voyage(ship: Element, row: dict[str, Any]) -> None:
    voyage = _add(
        ship,
        "voyageEmission",
        departureCountryCode=row["from_port"][:2],
        departurePortCode=row["from_port"],
        atd=row["start_utc"],
        arrivalCountryCode=row["to_port"][:2],
        arrivalPortCode=row["to_port"],
        ata=row["end_utc"],
        timeAtSeaNavigation=row["at_sea_h"],
        timeAtSeaAnchorage=max(row["covered_h"] - row["at_sea_h"], 0.0),
        distanceTravelNavigation=row["distance_nm"],
    )
    _add_fuels(voyage, row)
    if row["cargo_t"] is not None:
        cargo = {"cargoValue": row["cargo_t"], "cargoFieldCode": "CARGO_MASS"}
        _add(voyage, "voyageCargoAndTransportWork", **cargo)


def _add_stay(ship: Element, row: dict[str, Any]) -> None:
    port = {"countryCode": row["to_port"][:2], "portCode": row["to_port"]}
    stay = _add(ship, "portEmission", **port, ata=row["start_utc"], atd=row["end_utc"])
    _add_fuels(stay, row, portActivityCode="AT_BERTH")


def _add_fuels(parent: Element, row: dict[str, Any], **activity: str) -> None:
    for burnt in row["fuels"] or ():
        _add(
            parent,
            "emissions",
            fuelTypeCode=burnt["code"],
            amount=burnt["t"],
            measuringUnitCode="M_TONNES",
            reportTypeConsumption="true",
            **activity,
        )


def _add(parent: Element, tag: str, **children: Any) -> Element:
    element = SubElement(parent, tag)
    for name, value in children.items():
        form = (
            ""
            if isinstance(value, str)
            else ".3f"
            if isinstance(value, float)
            else "%d-%m-%Y %H:%M:%S"
        )
        SubElement(element, name).text = format(value, form)
    return element
