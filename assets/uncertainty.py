"""The 95 % range of every total."""

from seaplume.assets._recipes import reporting
from seaplume.emissions.plain_model import add_method
from seaplume.machinery.stage import Stage, Table
from seaplume.uncertainty.steps import chosen_distributions

RANGES = Stage(
    Table(
        "uncertainty",
        reads=[
            *("place_sums", "tug_days", "vessels", "passage_emissions"),
            *("national_allocation", "national_fuel_sales"),
        ],
    ),
    recipe=reporting,
    setup=add_method,
    try_first=[chosen_distributions],
    effort=2,
)
