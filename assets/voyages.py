"""Port calls and the voyages between them.

Each month is reduced to episodes: unbroken time under way, at anchor or at a berth. Calls are then
found over all months at once. A passage is a voyage or a stay in port.
"""

from seaplume.assets._recipes import reporting
from seaplume.lists.steps import read_calls
from seaplume.machinery.stage import Stage, Table
from seaplume.voyages.steps import add_tug_method, listed_tugs

LISTED_CALLS = Stage(
    Table("listed_calls", reads=["vessels"]),
    recipe=reporting,
    needs=lambda workspace: workspace.settings.port_calls,
    try_first=[read_calls],
)

EPISODES = Stage(
    Table("episodes", reads=["legs", "listed_calls"]),
    Table("episode_activity", reads=["legs", "listed_calls"]),
    Table("episode_emissions", reads=["episodes", "emissions"]),
    recipe=reporting,
    effort=3,
)

_STOPS = ["episodes", "listed_calls", "noon_reports", "vessels"]
_PASSAGES = [*_STOPS, "passage_emissions"]

VOYAGES = Stage(
    Table(
        "voyages",
        reads=[*_PASSAGES, "place_sums"],
        satisfies=["voyages_and_stays_sum_to_vessel"],
    ),
    Table("port_calls", reads=_PASSAGES),
    Table("passage_episodes", reads=_STOPS),
    Table("passage_activity", reads=["passage_episodes", "episode_activity"]),
    Table("passage_emissions", reads=["passage_episodes", "episode_emissions"]),
    recipe=reporting,
)

TUGS = Stage(
    Table("tug_estimates", reads=["port_calls", "vessels", "place_sums"]),
    Table("tug_days", reads=["port_calls", "vessels", "place_sums"]),
    recipe=reporting,
    setup=add_tug_method,
    needs=lambda workspace: workspace.settings.tugs,
    try_first=[listed_tugs],
)
