"""What assets/ declares: tables, and the stages in which several are worked out together."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import Enum
from graphlib import TopologicalSorter
from typing import Any

from seaplume.machinery.contracts import contract

# Among a table's reads: the input files, as the readers left them.
INPUT = "sources"


class Months(Enum):
    """The months for which a monthly table has a partition."""

    COUNTED = "those with input, between `from` and `to`"
    ON_THE_CLOCK = "those, and the silent ones between them"
    ALL = "those with input"


@dataclass(frozen=True)
class Table:
    """Its contract, its query or function, and its folder all have its name."""

    name: str
    # What its steps and checks come to read. A test holds this to the queries.
    reads: Sequence[str]
    # Checks beside its contract: queries that select offending rows.
    satisfies: Sequence[str] = ()


class Stage:
    """Tables that share steps, and so are worked out in one session.

    A monthly stage sees only its own months of a monthly table. A sharded one sees only its shard
    of a sharded table, and must filter the others on in_shard().

    recipe        given the workspace, the stage and a month or None: the settings that bear on it
    reads_around  monthly tables of which it sees every shard, and the months before and after
    without       tables that its queries refer to, and that count as empty here
    setup         sets variables before any query runs; its parameters name steps
    needs         given the workspace; if it gives nothing, the tables are empty
    try_first     steps that read short files, and so can refuse them before the long work
    effort        about what per cent of a large build it takes, for the progress bar
    """

    def __init__(
        self,
        *tables: Table,
        recipe: Callable[..., object],
        months: Months = Months.COUNTED,
        reads_around: Sequence[str] = (),
        without: Sequence[str] = (),
        setup: Callable[..., None] | None = None,
        needs: Callable[[Any], object] = lambda workspace: True,
        try_first: Sequence[Callable[..., object]] = (),
        effort: float = 1,
    ) -> None:
        self.tables, self.recipe, self.months = tables, recipe, months
        self.reads_around, self.without = reads_around, without
        self.setup, self.needs, self.try_first, self.effort = setup, needs, try_first, effort

    @property
    def name(self) -> str:
        return self.tables[0].name

    @property
    def writes(self) -> list[str]:
        return [table.name for table in self.tables]

    @property
    def reads(self) -> list[str]:
        """The tables of other stages."""
        named = dict.fromkeys(name for table in self.tables for name in table.reads)
        return [name for name in named if name not in (INPUT, *self.writes)]

    @property
    def reads_input(self) -> bool:
        return any(INPUT in table.reads for table in self.tables)

    @property
    def monthly(self) -> bool:
        return contract(self.name).monthly

    @property
    def sharded(self) -> bool:
        return contract(self.name).sharded

    @property
    def by_ship(self) -> bool:
        """Whether some ships' rows can be replaced, and the others' kept."""
        return self.sharded and not self.reads_input and "vessel_key" in contract(self.name).names


def in_waves(stages: Sequence[Stage]) -> list[list[Stage]]:
    """Stages that can run side by side, each wave after those whose tables it reads.

    A stage comes as late as it can, so that the many which nothing reads end a build together.
    """
    readers = {s: [each for each in stages if {*each.reads} & {*s.writes}] for s in stages}
    backwards, waves = TopologicalSorter(readers), []
    backwards.prepare()
    while wave := backwards.get_ready():
        waves.append(sorted(wave, key=lambda stage: (-stage.effort, stages.index(stage))))
        backwards.done(*wave)
    return waves[::-1]
