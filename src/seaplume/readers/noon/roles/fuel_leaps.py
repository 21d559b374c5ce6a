"""Readings of the fuel that differ in several columns at once, as none would pay alone."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations

import numpy as np

from seaplume.readers.noon.meanings import ENGINES
from seaplume.readers.noon.roles.fuel_checks import TOTALS_AGREE
from seaplume.readers.noon.roles.fuel_sums import FuelSums, Kind
from seaplume.readers.noon.roles.named_fuel import OPEN
from seaplume.readers.noon.roles.search import RIVAL_MARGIN, Proposal, Reading, changed
from seaplume.readers.noon.roles.series import Array, share, usual
from seaplume.readers.noon.roles.shapes import (
    CLOSE,
    NEARLY_ALL,
    ROUNDING_T,
    agreement,
    are_alike,
    could_drive_the_ship,
    drives_the_ship,
    same,
)
from seaplume.readers.noon.vocabulary import words

_MOST_UNREAD_STOCKS = 6  # that are tried in pairs
_BEAM_WIDTH, _MOST_SUBSETS, _SUBSET_SLACK = 48, 3, 0.01
_MOST_ROWS = 400  # enough to find the columns; the score then judges them on all rows


class FuelLeaps:
    def __init__(self, sums: FuelSums, proposals: list[Proposal]) -> None:
        self._sums, self._proposals = sums, sorted(proposals, key=lambda p: -p.points)
        self._by_role = {(p.column, p.meaning, p.meaning.is_stocked): p for p in proposals}

    def _of(self, name: str) -> list[Proposal]:
        return list(self._sums.of(tuple(self._proposals), name))

    def leaps(self, reading: Reading) -> Iterator[Reading]:
        sums = self._sums
        burnt, stocks = sums.of(reading, "fuel"), self._of("stock")
        for change in ({"basis": "rate"}, {"basis": "amount"}, {"basis": None}, {"unit": "l"}):
            keys = ((p.column, replace(p.meaning, **change), p.meaning.is_stocked) for p in burnt)
            yield changed(reading, filter(None, map(self._by_role.get, keys)))
        deliveries = [p for p in self._of("received") if p.points < 0]
        unread = [p for p in stocks if p not in reading][:_MOST_UNREAD_STOCKS]
        for pair in combinations(unread, 2):
            yield from self._closing_stock(changed(reading, [*pair, *deliveries]), None)
        for stock in stocks:
            trial = changed(reading, [stock, *deliveries * (stock.points < OPEN)])
            yield from self._closing_stock(trial, stock.kind)
        for total in self._of("fuel"):
            if not (total.meaning.engine or total.meaning.adds or total.headed_basis):
                others = (p for p in burnt if p.meaning.engine and p.column != total.column)
                parts = sums.burn(tuple(p for p in others if total.kind in (None, p.kind))).total
                gap = _filled(sums.figures(total)) - parts
                yield from self._closing(changed(reading, [total]), gap, total.kind, is_total=True)

    def _closing_stock(self, reading: Reading, kind: Kind) -> Iterator[Reading]:
        """With the further columns by which all stock falls, or this kind's."""
        sums = self._sums
        if (own := sums.falls(reading).get(kind)) is None:
            return
        fall, matched = sums.balance(reading)
        yield from self._closing(reading, _filled(fall) - matched, None)
        drawn = sums.burn(reading).from_stock.get(kind, 0)
        yield from self._closing(reading, _filled(own) - drawn, kind)
        if share(agreement(fall, matched)[fall > 0] == 1) < 1 / 2:  # start again from nothing
            left = [p for p in sums.of(reading, "fuel") if kind is None or p.kind in (None, kind)]
            yield from self._closing(changed(reading, (), left), _filled(own), kind)

    def _closing(
        self, reading: Reading, gap: Array, kind: Kind, *, is_total: bool = False
    ) -> Iterator[Reading]:
        """With the columns that make up the gap."""
        if not (gap > ROUNDING_T).any():
            return
        held = {p.column: p.meaning for p in reading if p.meaning.field != "fuel_within"}
        totals = {
            p.column
            for p in self._sums.of(reading, "fuel")
            if not p.meaning.engine and (not kind or p.kind in (None, kind))
        }
        free: dict[tuple[object, ...], Proposal] = {}
        for p in self._of("fuel"):
            meaning = p.meaning
            # A column that is held as a total may turn out to be a consumer.
            is_free = p.column not in held or (p.column in totals and meaning.engine)
            is_further = meaning.adds if totals else meaning.engine or meaning.tank
            fits = (
                meaning.is_stocked
                and meaning.basis != "hourly"
                and (not kind or p.kind in (None, kind))
            )
            if is_free and fits and (meaning.engine if is_total else is_further):
                free.setdefault((p.column, meaning.unit, meaning.basis), p)
        figures = {p: self._sums.figures(p) for p in free.values()}
        yield from (changed(reading, subset) for subset in _subsets_summing_to(gap, figures))

    def doubts(self, reading: Reading, points: float) -> Iterator[Reading]:
        """Rivals that no score can rule out, as no header says that what balances is the fuel."""
        sums, series = self._sums, self._sums.series
        ledger, read = sums.of(reading, "fuel", "stock"), {p.column for p in reading}
        unread = [p for p in self._of("fuel") if p.column not in read and not p.headed_basis]
        is_named, tonnes = any(p.is_named for p in ledger), sums.burn(reading).total
        yield from self._without_own_ledgers(reading)
        for p in (p for p in self._of("stock") if p.column not in read):
            if not is_named or (p.points > -RIVAL_MARGIN and not self._restates_stock(p, reading)):
                alone = changed(reading, [p]) if is_named else (p,)
                yield next(self._closing_stock(changed(reading, [p]), p.kind), alone)
        if ledger and all(p.meaning.engine in ENGINES[1:] for p in ledger):  # nothing drives it
            drivers = (p for p in unread if p.meaning.engine == "other" and p.meaning.is_stocked)
            drivers = (p for p in drivers if could_drive_the_ship(series, sums.figures(p)))
            yield from (changed(reading, [p]) for p in drivers)
        yield from (changed(reading, [p]) for p in unread if self._is_among_grades(p, reading))
        if is_named:
            return
        if points > TOTALS_AGREE - RIVAL_MARGIN:
            yield from [()] * (not could_drive_the_ship(series, tonnes))
        elif len(ledger) > 1 or any(p.points <= RIVAL_MARGIN for p in ledger):
            yield ()
        for p in (p for p in unread if p.meaning.engine != "other" and not p.meaning.adds):
            figures = sums.figures(p)
            is_large = usual(figures) > usual(tonnes) / 2 and could_drive_the_ship(series, figures)
            yield from [(p,)] * (is_large if ledger else share(figures % 1 > 0) > 1 / 4)

    def _without_own_ledgers(self, reading: Reading) -> Iterator[Reading]:
        """An unnamed stock and its unnamed use may be water, unless they drive the ship."""
        sums = self._sums
        used = {p: sums.figures(p) for p in sums.of(reading, "fuel") if not p.is_named}
        for stock in (p for p in sums.of(reading, "stock") if not p.is_named):
            fall = _filled(sums.falls((stock,))[stock.kind])
            for subset in _subsets_summing_to(fall, used)[:1]:
                rest = changed(reading, (), [stock, *subset])
                if not drives_the_ship(sums.series, sums.sum(subset), sums.burn(rest).total.sum()):
                    yield rest

    def _restates_stock(self, stock: Proposal, reading: Reading) -> bool:
        """As a total, a sounding, or the stock at the start of the period does."""
        sums, held = self._sums, self._sums.of(reading, "stock")
        levels = [*map(sums.figures, held), sums.sum(held)]
        levels += map(sums.series.before, levels.copy())
        return any(are_alike(sums.figures(stock), level, CLOSE) for level in levels)

    def _is_among_grades(self, p: Proposal, reading: Reading) -> bool:
        """Under the parent of some grades, an unknown word may be one more. No stock shows it."""
        headers, figures = self._sums.series.table.headers, self._sums.figures(p)
        path = headers[p.column].path
        if len(path) < 2 or words(path[-1]).tags or not p.meaning.adds or not (figures % 1).any():
            return False
        beside = [
            o for o in self._sums.of(reading, "fuel") if headers[o.column].path[:-1] == path[:-1]
        ]
        are_grades = beside and all(words(headers[o.column].path[-1]).tank for o in beside)
        return bool(are_grades) and not same(figures, self._sums.sum(beside))


def _filled(tonnes: Array) -> Array:
    return np.where(tonnes > 0, tonnes, np.nan)


def _subsets_summing_to(target: Array, figures: dict[Proposal, Array]) -> list[list[Proposal]]:
    """The sets of columns that match `target` in the most reports, if that is most of them.

    Taking the largest columns first, it keeps the sums that leave least without going over.
    """
    rows = np.flatnonzero(~np.isnan(target))
    rows = rows[:: rows.size // _MOST_ROWS + 1]
    goal = target[rows]
    slack = ROUNDING_T + _SUBSET_SLACK * np.abs(goal)
    subsets: list[list[Proposal]] = [[]]
    left = goal[None, :]
    for proposal in sorted(figures, key=lambda p: -figures[p].sum()):
        values = figures[proposal][rows]
        if share((values <= goal + slack)[values > 0]) < NEARLY_ALL:
            continue
        rest = left - values
        fits = (rest >= -slack)[:, values > 0].mean(axis=1) >= NEARLY_ALL
        fits &= [all(p.column != proposal.column for p in subset) for subset in subsets]
        subsets += [[*subsets[at], proposal] for at in np.flatnonzero(fits)]
        left = np.vstack([left, rest[fits]])
        kept = np.argsort(np.abs(left).mean(axis=1), kind="stable")[:_BEAM_WIDTH]
        subsets, left = [subsets[at] for at in kept], left[kept]
    matched = (np.abs(left) <= slack).sum(axis=1)
    enough = max(int((np.abs(goal) <= slack).sum()), rows.size // 2, matched.max() - 1)
    return [subsets[at] for at in np.flatnonzero(matched > enough)[:_MOST_SUBSETS]]
