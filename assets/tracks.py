"""What each ship did from one position to the next, and the hours in which nobody saw it."""

from seaplume.assets._recipes import modelling, sailing
from seaplume.emissions.plain_model import add_method
from seaplume.machinery.stage import Months, Stage, Table

COVERAGE = Stage(Table("coverage", reads=["ping_days"]), recipe=modelling)

_TRACKS = [
    *("pings", "ping_days", "track_owners", "coverage"),
    *("vessels", "noon_reports", "noon_fuel"),
]

LEGS = Stage(
    Table(
        "legs",
        reads=[*_TRACKS, "draughts"],
        satisfies=["legs_do_not_overlap"],
    ),
    Table("leg_flags", reads=_TRACKS),
    Table("berth_spells", reads=["legs", "vessels"]),
    recipe=sailing,
    reads_around=["pings", "ping_days"],
    setup=add_method,
    effort=20,
)

STAYS = Stage(Table("berth_stays", reads=["berth_spells"]), recipe=modelling)

ACTIVITY = Stage(
    Table("activity_by_vessel", reads=["legs", "vessels"], satisfies=["hours_within_clock"]),
    recipe=modelling,
    months=Months.ON_THE_CLOCK,
)
