"""A table's columns as arrays, with the reports in order of ship and time."""

from collections.abc import Iterable
from functools import cache, cached_property

import numpy as np
from numpy.typing import NDArray

from seaplume.readers.noon import cells
from seaplume.readers.noon.model import Stamp, hours_between
from seaplume.readers.noon.positions import apart_nm
from seaplume.readers.noon.rows.columns import Columns

Array = NDArray[np.float64]  # a figure for each report; NaN where there is none
Mask = NDArray[np.bool_]
DAY_H = 24
UNDER_WAY_KN = 6
_LONGER_PERIOD, _SAME_PACE, _NEIGHBOURS, _UNSTEAMED_H = 1.4, 0.2, 8, 3
_LONGEST_STEP = 1.5  # times the usual; after a longer one, reports are missing


class Series:
    def __init__(self, columns: Columns, stamps: list[Stamp]) -> None:
        self.table, self._marks = columns.table, columns.marks
        self.rows = [stamp.row for stamp in stamps]
        self.size = len(stamps)
        pairs = list(zip([None, *stamps], stamps, strict=False))
        pairs = [(a if a and a.ship == b.ship else None, b) for a, b in pairs]
        self.follows: Mask = np.array([a is not None for a, _ in pairs], bool)
        self.clock_h = _array((a and hours_between(a.end, b.end)) or None for a, b in pairs)
        self.straight_nm = _array(
            apart_nm(a.point, b.point) if a and a.point and b.point else None for a, b in pairs
        )
        self.is_timed = any(stamp.basis != "date" for stamp in stamps)
        # With a row for each grade or consumer, the row above is not the report before.
        repeats = np.isnan(self.clock_h[self.follows])
        self.is_itemised = bool(columns.of("grade", "consumer")) and share(repeats) > 1 / 3
        # The search for the voyage's columns settles these, and the search for fuel uses them.
        is_gap = ~(self.clock_h <= _LONGEST_STEP * max(usual(self.clock_h), DAY_H))
        self.period_h = self.steaming_h = np.where(is_gap, DAY_H, self.clock_h)
        self.distance_nm = self.power_kw = np.full(self.size, np.nan)
        # Part of a day with no steaming time, for which a form may not scale a rate to 24 hours.
        self.is_idle: Mask = np.zeros(self.size, bool)
        self.numbers = cache(self._numbers)
        self.rpm = first_of(*map(self.numbers, columns.of("rpm")), self.power_kw)

    def _numbers(self, at: int) -> Array:
        texts = [row.cells[at] for row in self.rows]
        values = {text: cells.any_number(text, self._marks[at]) for text in set(texts)}
        return _array(map(values.__getitem__, texts))

    def filled(self, at: int) -> Array:
        """The column's figures other than zero."""
        values = self.numbers(at)
        return values[np.abs(values) > 0]

    def before(self, values: Array) -> Array:
        """Each figure as it was in the same ship's report before."""
        return np.where(self.follows, np.concatenate((values[:1], values[:-1])), np.nan)

    def steps(self, at: int) -> Array:
        """How a column changes from report to report, where it does."""
        values = np.where(self.numbers(at) == 0, np.nan, self.numbers(at))
        changes = values - self.before(values)
        return changes[np.abs(changes) > 0]

    @cached_property
    def speed_kn(self) -> Array:
        """Not to be asked for before the voyage's columns are settled, and no more is `work`."""
        return ratio(self.distance_nm, self.steaming_h)

    @cached_property
    def work(self) -> Array:
        """What the main engine did, in any unit: power goes as the cube of rpm and of speed."""
        given = (p for p in (self.power_kw, self.rpm**3) if share(p > 0) > 1 / 4)
        work = next(given, self.speed_kn**3) * self.steaming_h
        return np.where(self.distance_nm > 0, work, self.distance_nm)

    def short_and_long_periods(self) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
        """Reports under way, each with the nearest one of clearly more hours at the same pace."""
        hours, pace = self.steaming_h, self.speed_kn
        is_whole = (hours > 0) & ~(self.clock_h > hours + _UNSTEAMED_H) & ~(pace < UNDER_WAY_KN)
        rows, partner = np.arange(self.size), np.full(self.size, -1)
        ship = np.cumsum(~self.follows)
        for step in sorted(range(-_NEIGHBOURS, _NEIGHBOURS + 1), key=abs, reverse=True):
            other = np.clip(rows + step, 0, self.size - 1)
            is_alike = ~(np.abs(ratio(pace, pace[other]) - 1) > _SAME_PACE)
            is_alike &= (np.isnan(pace) == np.isnan(pace[other])) & (ship == ship[other])
            is_longer = hours[other] >= _LONGER_PERIOD * hours
            partner = np.where(is_whole & is_alike & is_longer, other, partner)
        return rows[partner >= 0], partner[partner >= 0]


def _array(values: Iterable[float | None]) -> Array:
    return np.array(list(values), float)


def ratio(above: Array, below: Array) -> Array:
    return np.asarray(above / np.where(below > 0, below, np.nan))


def share(mask: Mask) -> float:
    return int(np.count_nonzero(mask)) / max(mask.size, 1)


def usual(values: Array) -> float:
    """The median of the figures other than zero; zero if there are none."""
    filled = np.sort(values[np.abs(values) > 0])
    return float(filled[filled.size // 2]) if filled.size else 0.0


def first_of(*choices: Array) -> Array:
    """For each report the first figure that is there and is not zero."""
    result = choices[-1]
    for values in reversed(choices[:-1]):
        result = np.where(np.abs(values) > 0, values, result)
    return result
