"""How well a reading satisfies the fuel account: totals, stock, short periods and power."""

from collections import defaultdict
from functools import cache
from itertools import combinations

import numpy as np

from seaplume.readers.noon.meanings import ENGINES, Meaning
from seaplume.readers.noon.roles import shapes
from seaplume.readers.noon.roles.fuel_sums import FuelSums
from seaplume.readers.noon.roles.search import Proposal, Reading
from seaplume.readers.noon.roles.series import DAY_H, UNDER_WAY_KN, Array, Mask, ratio, share, usual
from seaplume.readers.noon.roles.shapes import CLOSE, G_PER_KWH, ROUNDING_T, agreement, same
from seaplume.readers.noon.vocabulary import DAILY, GENERAL_TANKS, family

# Points for each report whose stock balances, and for each whose short period belies its basis.
_BALANCED_REPORT, _SHORT_PERIOD = 4, -3.5
_BALANCED_BY_CHANCE, _GUESSED_BY_CHANCE = 0.15, 0.4  # shares of the reports
# Points for totals that hold in every report, given this many, and for those that cannot.
TOTALS_AGREE, _TOTALS_CONFLICT, _ENOUGH_REPORTS = 12, -7, 3
_COUNTED_TWICE, _ALIKE_TWINS, _UNLIKE_TWINS = -40, -5, 1
# Points for overturning a header's basis: a plain one, a vague one, and one of a lesser engine.
_AGAINST_HEADER, _AGAINST_VAGUE_HEADER, _AGAINST_MAIN_ENGINE, _WITH_MAIN_ENGINE = (
    -4.5,
    -1.5,
    -7,
    -0.05,
)
_MISFIT = -2  # within the margin of rivals, so that it asks and does not decide
_SEA_DAY_NM = 150
_LITTLE_WORK, _LITTLE_FUEL = 0.25, 0.8  # shares of the usual
_OTHER_UNIT_TIMES = 3  # power that is out by more is in another unit, or is the day's energy
_ON_OTHER_STOCK = (ENGINES[:1], ENGINES[:2], ENGINES[1:], ENGINES[2:])


class FuelChecks:
    def __init__(self, sums: FuelSums, proposals: list[Proposal]) -> None:
        self._sums, self._series = sums, sums.series
        likely = tuple(p for p in proposals if p.is_named and p.points >= 0)
        self._names_fuel = bool(sums.of(likely, "fuel", "stock"))
        self._short, self._long = self._series.short_and_long_periods()
        self._of_burn, self._twice = cache(self._burn_points), cache(self._counted_twice)
        self._votes, self.clash = cache(self._basis_votes), cache(self._clash)

    def points(self, reading: Reading) -> float:
        burnt = self._sums.of(reading, "fuel")
        points, conflicts = self._of_burn(burnt)
        points += self._twice(self._sums.stocks(reading)) + _MISFIT * self._misfits_miles(reading)
        if burnt and (not self._names_fuel or self._is_vouched(reading)):
            points += self._stock_points(reading, conflicts)
        return points

    def _is_vouched(self, reading: Reading) -> bool:
        """Whether a header says that what balances is fuel. Fresh water balances too."""
        burnt = self._sums.of(reading, "fuel")
        if any(p.is_named for p in self._sums.of(reading, "stock")):
            return True
        has_unnamed_total = any(
            not (p.is_named or p.meaning.engine or p.meaning.adds) for p in burnt
        )
        sums = self._sums.burn(burnt).sums
        if has_unnamed_total and not all(same(*pair, 2 * ROUNDING_T) for pair in sums):
            return False  # the named columns merely fit inside it
        return any(p.is_named and p.meaning.is_stocked for p in burnt)

    def _stock_points(self, reading: Reading, conflicts: Mask) -> float:
        sums, points = self._sums, 0.0
        burnt, burn, falls = sums.of(reading, "fuel"), sums.burn(reading), sums.falls(reading)
        if not falls:
            return 0
        together = agreement(*sums.balance(reading))
        # With two stocks, a consumer of no named grade may draw on either.
        ungraded = [p for p in burnt if p.meaning.engine in ENGINES and not p.meaning.tank]
        groups = _ON_OTHER_STOCK if ungraded and len(falls) > 1 else ()
        elsewhere = [sums.sum(p for p in ungraded if p.meaning.engine in g) for g in ((), *groups)]
        for kind, fall in falls.items():
            if not kind and len(falls) > 1:  # if named columns do not need it, it may be of water
                unnamed = sums.sum(p for p in burnt if not p.is_named)
                shortfall = burn.total - sum(tonnes for k, tonnes in falls.items() if k)
                needed = np.minimum(fall - unnamed, shortfall) > 2 * ROUNDING_T
                used, named = np.where(fall >= 0, fall, np.nan), (burn.total - unnamed).sum()
                is_needed = share(needed[fall > 0]) > 1 / 2
                if not (is_needed or shapes.drives_the_ship(self._series, used, named)):
                    continue
            own = burn.from_stock.get(kind, 0) + burn.from_stock[None]
            ways = [agreement(fall, own - tonnes) for tonnes in elsewhere if kind]
            credit = np.max([together, *ways], axis=0)
            drawing = [p for p in burnt if not kind or p.kind in (None, kind)]
            if any(p.points < 0 for p in drawing):  # a guess must agree exactly
                credit = np.floor(credit)
            is_said = any(p.points > 0 and share(sums.figures(p) > 0) > 1 / 4 for p in drawing)
            by_chance = _BALANCED_BY_CHANCE if is_said else _GUESSED_BY_CHANCE
            moved = (fall > ROUNDING_T / 2) & ~self._series.is_idle
            balanced = credit[moved & ~conflicts].sum() - by_chance * moved.sum()
            points += _BALANCED_REPORT * max(0.0, float(balanced))
        return points

    def _burn_points(self, burnt: Reading) -> tuple[float, Mask]:
        """The checks that need no stock, and the reports in which parts exceed their whole."""
        points, conflicts = self._twice(burnt) + self._basis_points(burnt), self._sums.zero > 0
        for whole, parts in self._sums.burn(burnt).sums:
            both = (whole > 0) & (parts > 0)
            exceeds, count = both & (parts > whole * (1 + CLOSE) + ROUNDING_T), int(both.sum())
            conflicts = conflicts | exceeds
            points += _TOTALS_CONFLICT * min(1, 2 * int(exceeds.sum()) / max(count, 1))
            if any(p.is_named for p in burnt) or (not self._names_fuel and share(both) > 1 / 2):
                agreeing = int((agreement(whole, parts)[both] == 1).sum())
                points += TOTALS_AGREE * max(0, 2 * agreeing - count) / max(count, _ENOUGH_REPORTS)
        misfits = sum(cause == "fuel_misfit" for cause, _ in self._misfits_work(burnt))
        return points + _MISFIT * misfits, conflicts

    def misfits(self, reading: Reading) -> list[tuple[str, str]]:
        """The ways in which the fuel as a whole cannot be a ship's, as cause and message."""
        by_miles = [("fuel_misfit", "No ship burns so much or so little for the distance.")]
        return self._misfits_work(reading) + by_miles * self._misfits_miles(reading)

    def _misfits_miles(self, reading: Reading) -> bool:
        series, tonnes = self._series, self._sums.tonnes(reading)
        least_t = shapes.LEAST_T_PER_NM * series.distance_nm[series.distance_nm > _SEA_DAY_NM].sum()
        most_t = shapes.MOST_T_PER_DAY * series.period_h.sum() / DAY_H
        return bool(0 < tonnes < least_t or tonnes > most_t)

    def _misfits_work(self, reading: Reading) -> list[tuple[str, str]]:
        series, burn, found = self._series, self._sums.burn(reading), []
        main, (least, most) = burn.by_engine.get("main", self._sums.zero), G_PER_KWH
        g_per_kwh = usual(ratio(main * 1e6, series.power_kw * series.steaming_h))
        if g_per_kwh and not least <= g_per_kwh <= most:
            is_power = least / _OTHER_UNIT_TIMES < g_per_kwh < most * _OTHER_UNIT_TIMES
            message = f"The main engine's fuel is {g_per_kwh:,.0f} g/kWh at the power reported."
            found.append(("fuel_misfit" if is_power else "fuel_disagrees_with_power", message))
        per_nm = ratio(burn.total, series.distance_nm)[series.speed_kn > UNDER_WAY_KN]
        if usual(per_nm) > shapes.MOST_T_PER_NM:
            found.append(("fuel_misfit", "No ship burns so much for the distance."))
        leading, work = burn.by_engine.get(None, main) if not main.any() else main, series.work
        idle, busy = leading[work < _LITTLE_WORK * usual(work)], leading[work >= usual(work)]
        if idle.size >= _ENOUGH_REPORTS and np.median(idle) > _LITTLE_FUEL * usual(busy) > 0:
            found.append(("fuel_misfit", "The fuel is as large for little work as for much."))
        return found

    def _basis_points(self, burnt: Reading) -> float:
        """Overturning a header has a price, and so has fuel that does not fit short periods."""
        groups: dict[str | None, list[Proposal]] = defaultdict(list)
        for p in burnt:
            groups[p.meaning.engine].append(p)
        leading = groups.get("main") or groups.get(None) or next(iter(groups.values()), [])
        points = 0.0
        for engine, group in groups.items():
            misfit = _SHORT_PERIOD * max(0, self._votes(tuple(group)))
            turned = [p for p in group if p.headed_basis and p.meaning.basis in ("rate", "amount")]
            headers = self._series.table.headers
            is_vague = all(DAILY.search(headers[p.column].name) or not p.is_named for p in turned)
            price = _AGAINST_VAGUE_HEADER if is_vague else _AGAINST_HEADER
            if group is not leading:  # manoeuvring can burn a day's worth in the generators
                misfit = max(misfit, _AGAINST_MAIN_ENGINE * (1 if engine else 2))
                follows = any(p.headed_basis for p in leading)
                price = _WITH_MAIN_ENGINE if follows else _AGAINST_MAIN_ENGINE
            points += misfit + price * bool(turned)
            points += _AGAINST_HEADER * (0 < len(turned) < len(group))
        return points

    def _basis_votes(self, group: Reading) -> int:
        """Short periods whose hourly fuel is off as a wrong basis makes it, less those that fit."""
        hours, tonnes = self._series.steaming_h, self._sums.sum(group)
        hourly: Array = np.log(ratio(np.where(tonnes > 0, tonnes, np.nan), hours))
        found = hourly[self._short] - hourly[self._long]
        found *= -1 if group[0].meaning.basis in ("rate", "hourly") else 1
        wrong = np.log(hours[self._long] / hours[self._short])
        return int((np.abs(found - wrong) < wrong / 3).sum() - (np.abs(found) < wrong / 3).sum())

    def _clash(self, one: Proposal, other: Proposal) -> bool:
        """Two columns for one thing, both filled in some report."""
        if _role(one.meaning) != _role(other.meaning) or one.meaning.tank != other.meaning.tank:
            return False
        return bool((self._sums.figures(one) * self._sums.figures(other)).any())

    def _counted_twice(self, columns: Reading) -> float:
        figures, points = self._sums.figures, 0.0
        for one, other in combinations(columns, 2):
            if (one.is_named or other.is_named) and self.clash(one, other):
                # The lesser header then counts for nothing. Two that differ much may add up.
                may_add = one.meaning.field == "fuel"
                is_shared = (
                    share((figures(one) * figures(other) > 0)[figures(one) + figures(other) > 0])
                    > 1 / 2
                )
                may_add &= not (is_shared and shapes.are_alike(figures(one), figures(other)))
                points -= max(min(one.points, other.points), 0)
                points += _UNLIKE_TWINS if may_add else _ALIKE_TWINS
        for p in columns:
            level = p.meaning.field, bool(p.meaning.engine)
            peers = [o for o in columns if (o.meaning.field, bool(o.meaning.engine)) == level]
            peers.remove(p)
            alike = [o for o in peers if _role(o.meaning) == _role(p.meaning)]
            groups = [[o] for o in alike] + [alike] * (len(alike) > 1)
            groups += [peers] * (len(peers) > 1 and (p.meaning.engine == "other" or not p.is_named))
            enough = 1 if p.meaning.tank in GENERAL_TANKS else _ENOUGH_REPORTS
            is_telling = np.count_nonzero(figures(p)) >= enough
            if is_telling and any(same(figures(p), self._sums.sum(group)) for group in groups):
                return points + _COUNTED_TWICE
        return points


def _role(meaning: Meaning) -> tuple[object, ...]:
    return meaning.field, meaning.engine, family(meaning.grade), meaning.part, meaning.adds
