"""Kilograms for every leg. The model runs twice: first plainly, to be set against reported fuel."""

from seaplume.assets._recipes import modelling
from seaplume.emissions.plain_model import add_method
from seaplume.emissions.steps import shore_ports, take_reported_legs
from seaplume.machinery.stage import Stage, Table
from seaplume.tracks.steps import set_counted_days

MODELLED_FUEL = Stage(
    Table("modelled_fuel", reads=["legs", "berth_stays", "vessels", "bunker_notes"]),
    recipe=modelling,
    without=["noon_reports", "fuel_shares", "calibration", "idle_spells"],
    setup=take_reported_legs,
    needs=lambda workspace: workspace.plan.of_kind("noon"),
)

_BOTH_FUELS = ["modelled_fuel", "noon_reports", "noon_fuel"]

REPORTED_FUEL = Stage(
    Table("fuel_reconciliation", reads=[*_BOTH_FUELS, "legs"]),
    Table("fuel_shares", reads=_BOTH_FUELS),
    Table("calibration", reads=[*_BOTH_FUELS, "vessels", "mrv_ships"]),
    recipe=modelling,
    setup=add_method,
    needs=lambda workspace: workspace.plan.of_kind("noon", "mrv"),
)

EMISSIONS = Stage(
    Table(
        "emissions",
        reads=[
            *("legs", "berth_stays", "vessels", "idle_spells"),
            *("noon_reports", "bunker_notes", "fuel_shares", "calibration"),
        ],
        satisfies=[
            "engine_hours_within_clock",
            "reported_fuel_is_kept",
            "vessels_sum_to_emissions",
        ],
    ),
    Table("place_sums", reads=["emissions", "vessels"]),
    Table("cell_sums", reads=["emissions"]),
    recipe=modelling,
    setup=add_method,
    try_first=[shore_ports],
    effort=16,
)

# What was doubted of ships and tracks, with the CO2 that it bears on.
FLAGS = Stage(
    Table(
        "track_flags",
        reads=[
            *("ping_flags", "leg_flags", "vessel_flags", "track_owners"),
            *("vessels", "emissions", "place_sums"),
        ],
    ),
    recipe=modelling,
    setup=set_counted_days,
)
