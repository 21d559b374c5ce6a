"""What a reading makes of a table's fuel: the tonnes burnt, and the fall in each stock."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

import numpy as np

from seaplume.readers.noon.meanings import VOLUMES_M3
from seaplume.readers.noon.roles.search import Proposal, Reading
from seaplume.readers.noon.roles.series import DAY_H, Array, Series
from seaplume.readers.noon.roles.shapes import LARGEST_STOCK_T, MOST_T_PER_DAY, ROUNDING_T

_USUAL_DENSITY_T_PER_M3 = 0.9  # only to compare readings; a result needs the user's own
Kind = str | None  # the family of a fuel; None where its grade is not named
Tonnes = dict[Kind, Array]


class Burn(NamedTuple):
    total: Array
    by_engine: Tonnes
    from_stock: Tonnes  # what the stock columns should show
    sums: list[tuple[Array, Array]]  # each whole with the sum of its parts


class FuelSums:
    def __init__(self, series: Series, density_t_per_m3: float | None) -> None:
        self.series, self.zero = series, np.zeros(series.size)
        self._density_t_per_m3 = density_t_per_m3 or _USUAL_DENSITY_T_PER_M3
        self.figures, self.of, self.tonnes = cache(self._t), cache(self._of), cache(self._tonnes)
        self._burn_of, self._falls_of = cache(self._burn), cache(self._falls)
        self._is_filled = cache(lambda proposal: bool(self.figures(proposal).any()))

    def _of(self, reading: Reading, *names: str) -> Reading:
        """Its columns of these fields, but for empty ones."""
        return tuple(p for p in reading if p.meaning.field in names and self._is_filled(p))

    def _t(self, proposal: Proposal) -> Array:
        """The column in tonnes, as it is read in this role; zero where it is blank."""
        series, meaning = self.series, proposal.meaning
        values = series.numbers(proposal.column) * meaning.sign
        if meaning.basis == "cumulative":
            rise = values - series.before(values)
            values = np.where(rise < 0, values, rise)
        if meaning.unit in VOLUMES_M3:
            values = values * VOLUMES_M3[meaning.unit] * self._density_t_per_m3
        most = MOST_T_PER_DAY * np.maximum(series.period_h / DAY_H, 1)
        is_kg = values > (most if meaning.field == "fuel" else LARGEST_STOCK_T)
        values = np.where(is_kg | (meaning.unit == "kg"), values / 1000, values)
        if meaning.basis in ("rate", "hourly"):
            hours = series.steaming_h if meaning.engine == "main" else series.period_h
            values = values * hours / (DAY_H if meaning.basis == "rate" else 1)
        return np.nan_to_num(np.maximum(values, 0) if meaning.field == "fuel" else values)

    def sum(self, proposals: Iterable[Proposal]) -> Array:
        return sum(map(self.figures, proposals), self.zero)

    def burn(self, reading: Reading) -> Burn:
        return self._burn_of(self.of(reading, "fuel"))

    def _burn(self, burnt: Reading) -> Burn:
        """Each tonne once: a whole stands for its parts, and a total for its grades."""
        sums: list[tuple[Array, Array]] = []
        by_engine: Tonnes = {}
        used: Tonnes = defaultdict(self.zero.copy)  # of each kind, by the consumers
        totalled: Tonnes = defaultdict(self.zero.copy)  # and by the ship's totals
        beyond = [p for p in burnt if p.meaning.adds and not p.meaning.engine]
        for engine in dict.fromkeys(p.meaning.engine for p in burnt):
            own = [p for p in burnt if p.meaning.engine == engine and p not in beyond]
            added = [p for p in own if p.meaning.adds or engine == "other"]
            kinds = self._wholes([p for p in own if p not in added], sums)
            whole, by_grade = kinds.pop(None, self.zero), sum(kinds.values(), self.zero)
            by_engine[engine] = self.sum(added) + np.maximum(whole, by_grade)
            sums += [(whole, by_grade)] if kinds and whole is not self.zero else []
            for kind, tonnes in (*kinds.items(), *((p.kind, self.figures(p)) for p in added)):
                if kind:
                    (used if engine else totalled)[kind] += tonnes
        # A kind of fuel that only the consumers show, or only the totals, is not restated.
        is_all_graded = all(p.meaning.tank for p in burnt if p.meaning.engine)
        unshown = [t for kind, t in totalled.items() if is_all_graded and kind not in used]
        consumers = [tonnes for engine, tonnes in by_engine.items() if engine]
        kinds = {**used, **totalled}
        parts, by_grade = sum(consumers + unshown, self.zero), sum(kinds.values(), self.zero)
        totals = np.maximum(by_engine.get(None, self.zero), by_grade if totalled else 0)
        if consumers and None in by_engine and len(unshown) < max(len(totalled), 1):
            sums.append((totals, parts))
        total = np.maximum(parts, totals)
        kinds[None] = np.maximum(total - by_grade, 0)
        for p in burnt:
            sign = (p in beyond) - (not p.meaning.is_stocked)
            kinds |= {p.kind: kinds.get(p.kind, 0) + sign * self.figures(p)} if sign else {}
        return Burn(total + self.sum(beyond), by_engine, kinds, sums)

    def _wholes(self, columns: list[Proposal], sums: list[tuple[Array, Array]]) -> Tonnes:
        kinds: Tonnes = {}
        for kind in dict.fromkeys(p.kind for p in columns):
            parts = self.sum(p for p in columns if p.kind == kind and p.meaning.is_part)
            whole = self.sum(p for p in columns if p.kind == kind and not p.meaning.is_part)
            kinds[kind] = np.where(whole > 0, whole, parts)
            sums += [(whole, parts)] if whole is not self.zero and parts is not self.zero else []
        return kinds

    def stocks(self, reading: Reading) -> Reading:
        names = () if self.series.is_itemised else ("stock", "opening_stock", "received")
        return self.of(reading, *names)

    def falls(self, reading: Reading) -> Tonnes:
        """Opening stock and deliveries less closing stock; NaN where either end is blank."""
        return self._falls_of(self.stocks(reading))

    def _falls(self, stocks: Reading) -> Tonnes:
        levels: dict[str, Tonnes] = defaultdict(lambda: defaultdict(self.zero.copy))
        graded = {p.meaning.field for p in stocks if p.meaning.tank}
        for p in (p for p in stocks if p.kind or p.meaning.adds or p.meaning.field not in graded):
            levels[p.meaning.field][p.kind] += self.figures(p)
        falls: Tonnes = {}
        for kind, level in levels["stock"].items():
            closing = np.where(level == 0, np.nan, level)
            opening = levels["opening_stock"].get(kind, self.series.before(closing))
            received = [t for k, t in levels["received"].items() if None in (k, kind) or k == kind]
            fall = np.where(opening == 0, np.nan, opening) - closing
            # A delivery of no named grade belongs to the stock that rose.
            is_ours = (fall < 0) | (kind in levels["received"])
            falls[kind] = fall + np.where(is_ours, sum(received, self.zero), 0)
        return falls

    def balance(self, reading: Reading) -> tuple[Array, Array]:
        """The fall in all stock, and the fuel that it should match."""
        falls, drawn = self.falls(reading), self.burn(reading).from_stock
        each = np.array(list(falls.values()) or [self.zero])
        fall = np.where(np.isnan(each).all(axis=0), np.nan, np.nansum(each, axis=0))
        matched = (t for kind, t in drawn.items() if None in (kind, *falls) or kind in falls)
        return fall, sum(matched, self.zero)

    def _tonnes(self, reading: Reading) -> float:
        """The fuel of all reports, with the fall in each stock that no column accounts for."""
        burn, falls = self.burn(reading), self.falls(reading)
        unread = list(falls)
        if falls and burn.total.any():
            rows = (self.balance(reading)[0] >= 0) & ~self.series.is_idle
            fallen_t, burnt_t = (
                {kind: float(np.nansum(tonnes[rows])) for kind, tonnes in each.items()}
                for each in (falls, burn.from_stock)
            )
            unread = unreported_kinds(fallen_t, burnt_t)
        return float(burn.total.sum() + sum(np.nansum(np.maximum(falls[k], 0)) for k in unread))


def unreported_kinds(fallen_t: dict[Kind, float], burnt_t: dict[Kind, float]) -> list[Kind]:
    """The stocks that no column of fuel burnt accounts for, if they make up the whole gap."""
    matched = (t for kind, t in burnt_t.items() if None in (kind, *fallen_t) or kind in fallen_t)
    gap_t = sum(fallen_t.values()) - sum(matched)
    kinds = [kind for kind in fallen_t if not (kind and burnt_t.get(kind))]
    if any(tonnes and kind not in (None, *fallen_t) for kind, tonnes in burnt_t.items()):
        kinds = [kind for kind in kinds if kind]  # the stock without a grade is of that fuel
    if (ungraded_t := burnt_t.get(None, 0)) > ROUNDING_T and kinds:
        kinds.remove(min(kinds, key=lambda kind: abs(fallen_t[kind] - ungraded_t)))
    unread_t = sum(fallen_t[kind] for kind in kinds)
    return kinds if abs(gap_t - unread_t) < unread_t / 2 else []
