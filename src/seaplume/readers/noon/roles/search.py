"""The search for the best reading of a table, and for the rivals that it cannot rule out.

A reading gives each column at most one of the roles proposed for it. Its score is the points of
those proposals, which come from headers and from the look of each column, and the points of the
checks, which come from the arithmetic between columns. Three points are odds of about 20 to 1.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Protocol

from seaplume.readers.noon.meanings import Meaning
from seaplume.readers.noon.vocabulary import family

RIVAL_MARGIN = 3
# Real files take a tenth of this. A climb that is cut short leaves its better readings as rivals.
MOST_READINGS = 3000


@dataclass(frozen=True, eq=False)
class Proposal:
    column: int
    meaning: Meaning
    points: float  # against leaving the column out
    is_named: bool = True  # its header speaks for the role; in the fuel account, that it is of fuel
    headed_basis: str | None = None  # what the header says, where this proposal overturns it

    @cached_property
    def kind(self) -> str | None:
        return family(self.meaning.grade)


Reading = tuple[Proposal, ...]  # in the order of their columns


class Checks(Protocol):
    def points(self, reading: Reading) -> float:
        """How well the reading satisfies the table's arithmetic."""

    def clash(self, one: Proposal, other: Proposal) -> bool:
        """Whether the two claim one role, so that taking one may mean giving up the other."""


def changed(reading: Reading, taken: Iterable[Proposal], left: Iterable[Proposal] = ()) -> Reading:
    gone = {proposal for proposal in left if not proposal.meaning.certain}
    by_column = {p.column: p for p in (*(p for p in reading if p not in gone), *taken)}
    return tuple(by_column[column] for column in sorted(by_column))


def search(
    proposals: list[Proposal], checks: Checks, leap: Callable[[Reading], Iterable[Reading]]
) -> tuple[Reading, list[Reading]]:
    """The best reading, climbing from that of the headers, and its rivals, best first.

    `leap` gives the readings worth trying that differ from one in several columns.
    """
    scores: dict[Reading, float] = {}

    def score(reading: Reading) -> float:
        if reading not in scores:
            scores[reading] = sum(p.points for p in reading) + checks.points(reading)
        return scores[reading]

    best = _by_headers(proposals, checks.clash)
    while True:
        near = [*_steps(best, proposals, checks.clash), *leap(best)]
        better = max(near, key=score, default=best)
        if score(better) <= score(best) + 1e-9 or len(scores) > MOST_READINGS:
            break
        best = better

    rivals = [r for r in dict.fromkeys(near) if score(r) > score(best) - RIVAL_MARGIN]
    return best, sorted((r for r in rivals if r != best), key=score, reverse=True)


Clash = Callable[[Proposal, Proposal], bool]


def _by_headers(proposals: list[Proposal], clash: Clash) -> Reading:
    taken: dict[int, Proposal] = {}
    for proposal in sorted(proposals, key=lambda p: (not p.meaning.certain, -p.points)):
        if proposal.column not in taken and (
            proposal.meaning.certain
            or (proposal.points > 0 and not any(clash(proposal, p) for p in taken.values()))
        ):
            taken[proposal.column] = proposal
    return changed((), taken.values())


def _steps(reading: Reading, proposals: list[Proposal], clash: Clash) -> Iterator[Reading]:
    """Each reading that differs in one column, with or without those that it clashes with."""
    for proposal in proposals:
        if proposal in reading:
            yield changed(reading, (), [proposal])
            continue
        yield changed(reading, [proposal])
        if ousted := [p for p in reading if p.column != proposal.column and clash(proposal, p)]:
            yield changed(reading, [proposal], ousted)
