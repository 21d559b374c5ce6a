"""Which columns are the hours, distance and speed: by the clock, each other and the positions."""

from collections.abc import Iterator
from functools import cache
from itertools import combinations, product

import numpy as np

from seaplume.readers.noon.meanings import HOURS_FIELDS, Meaning
from seaplume.readers.noon.roles import shapes
from seaplume.readers.noon.roles.search import Proposal, Reading, changed
from seaplume.readers.noon.roles.series import (
    DAY_H,
    UNDER_WAY_KN,
    Array,
    Mask,
    Series,
    first_of,
    ratio,
    share,
    usual,
)
from seaplume.readers.noon.rows.columns import UNNAMED_RANK, VOYAGE_FIELDS, Columns
from seaplume.readers.noon.rows.measures import UNIT_FACTORS
from seaplume.readers.noon.vocabulary import words

# Points for what a header says.
_NAMED, _PER_BETTER_NAME, _HINTED, _UNKNOWN = 24, -4, 1, -3.5
_THROUGH_WATER, _PART_OF_ANOTHER, _ONLY_DISTANCE = -10, -14, 2
# Points for a check that holds in every report, given this many.
_CLOCK, _SPEED_TIMES_HOURS, _POSITIONS, _ENOUGH_REPORTS = 8, 14, 10, 3
_ROLE_TAKEN_TWICE = -100
_OTHER_SPEED, _SPEED_SLACK = -15, 0.12  # one that often misses is the speed at noon, or as ordered
_CLOCK_SLACK_H, _CLOCK_CHANGES_H = 0.06, (0, 0.5, 1)
_RUN_SLACK, _FAR_OFF = 0.02, 0.25
_SHORTEST_RUN_NM = 30
_MOST_UNKNOWN_TRIED = 15
_TRACK_TO_STRAIGHT = (0.97, 1.1)
_FASTEST_KN = 30
_LONGEST_USUAL_PERIOD_H = 24 * 40
# The tags that hint at a field, and those that a header for it may also have.
_ANY = {"total", "since", "report", "previous", "from", "to", "noon", "day", "run", "steaming"}
_ANY |= {"observed", "average", "rate", "sea", "period", "elapsed", "hours", "time", "speed", "use"}
_HINTS = {
    "hours": ({"hours", "period", "time"}, _ANY),
    "steaming_hours": ({"hours", "period", "time"}, _ANY | {"main", "engine"}),
    "distance": ({"distance", "miles"}, _ANY | {"mode", "port", "arrival", "passage", "ship"}),
    "speed": ({"speed", "knots"}, _ANY | {"miles", "distance", "ship"}),
}


def propose_voyage(columns: Columns, series: Series) -> list[Proposal]:
    found: list[Proposal] = []
    for at, named in columns.open.items():
        if named and named.certain:
            found += [Proposal(at, named, 0)] if named.field in VOYAGE_FIELDS else []
        elif not named or named.field in VOYAGE_FIELDS:
            found += _proposals(at, named, columns, series)
    # A column that nothing speaks for is tried only where no header names the role.
    for name in VOYAGE_FIELDS:
        own = [p for p in found if p.meaning.field == name]
        tried = 0 if any(p.points > _NAMED / 2 for p in own) else _MOST_UNKNOWN_TRIED
        spare = {*[p for p in own if not p.is_named][tried:]}
        found = [p for p in found if p not in spare]
    distances = [p.column for p in found if p.meaning.field == "distance"]
    is_lost = not any(p.is_named for p in found if p.meaning.field == "distance")

    def points(p: Proposal) -> float:
        if p.meaning.field != "distance" or p.meaning.certain:
            return p.points
        is_part = any(shapes.is_part_of(series, p.column, at) for at in distances)
        return p.points + _PART_OF_ANOTHER * is_part + _ONLY_DISTANCE * is_lost

    return [Proposal(p.column, p.meaning, points(p), p.is_named) for p in found]


def _proposals(at: int, named: Meaning | None, columns: Columns, series: Series) -> list[Proposal]:
    tags = words(" ".join(series.table.headers[at].path)).tags
    fields = [
        name
        for name, (hints, allowed) in _HINTS.items()
        if not named and tags <= hints | allowed and (tags & hints or tags <= {"total", "day"})
    ]
    if not (named or fields) or _is_running_total(at, named, series):
        return []
    if named:
        meaning = named
        ranks = {m.rank for m in columns.open.values() if m and m.field == meaning.field}
        better = min(sum(rank < meaning.rank for rank in ranks), _ENOUGH_REPORTS)
        points = _NAMED + _PER_BETTER_NAME * better + meaning.tie_break
        points /= 4 if meaning.field == "speed" else 1  # a bare "Speed" is often the one ordered
        points += _THROUGH_WATER * bool(tags & {"through", "sea"} and meaning.field == "distance")
        return [Proposal(at, meaning, points if series.filled(at).size else 1)]
    values = series.numbers(at)
    fits = {
        "speed": UNDER_WAY_KN < usual(values) < _FASTEST_KN,
        "distance": UNDER_WAY_KN / 2 < usual(ratio(values, series.period_h)) < _FASTEST_KN,
        **dict.fromkeys(HOURS_FIELDS, 0 < usual(values) < _LONGEST_USUAL_PERIOD_H),
    }
    hinted = {name: bool(tags & _HINTS[name][0]) for name in fields}
    sure = {"distance": _NAMED / 4, "hours": -_HINTED}
    return [
        Proposal(
            at,
            Meaning(name, rank=UNNAMED_RANK),
            sure.get(name, -_HINTED / 2) if hinted[name] else _UNKNOWN,
            hinted[name],
        )
        for name in fields
        if fits[name] and (hinted[name] or not any(hinted.values()))
    ]


def _is_running_total(at: int, named: Meaning | None, series: Series) -> bool:
    most_an_hour = 1 + _FAR_OFF if named and named.field in HOURS_FIELDS else _FASTEST_KN
    is_too_much = share(series.numbers(at) > most_an_hour * series.period_h) > _FAR_OFF
    return is_too_much and shapes.accumulates(series, at)


class VoyageChecks:
    def __init__(self, series: Series, proposals: list[Proposal], minutes: list[int]) -> None:
        self._series, self._proposals, self._minutes = series, proposals, minutes
        self._values = cache(self._first_filled)
        self.clash = cache(self._clash)

    def _first_filled(self, proposals: Reading) -> Array:
        series, columns = self._series, []
        for p in sorted(proposals, key=lambda p: p.meaning.rank):
            values = series.numbers(p.column) * UNIT_FACTORS.get(p.meaning.unit or "", 1)
            if p.meaning.field in HOURS_FIELDS and p.column + 1 in self._minutes:
                values = values + np.nan_to_num(series.numbers(p.column + 1)) / 60
            columns.append(values)
        return first_of(*columns) if columns else np.full(series.size, np.nan)

    def values(self, reading: Reading, name: str) -> Array:
        return self._values(tuple(p for p in reading if p.meaning.field == name))

    def _clash(self, one: Proposal, other: Proposal) -> bool:
        """Columns for laden and for ballast share a role, as they fill each other's gaps."""
        if one.meaning.field != other.meaning.field:
            return False
        both = self._series.numbers(one.column) * self._series.numbers(other.column)
        return not (one.is_named and other.is_named) or bool((np.abs(both) > 0).any())

    def points(self, reading: Reading) -> float:
        clashes = sum(self.clash(*pair) for pair in combinations(reading, 2))
        series = self._series
        hours, steaming, distance, speed = (
            self.values(reading, name) for name in (*HOURS_FIELDS, "distance", "speed")
        )
        stated = first_of(hours, steaming)
        # A log may date each period by its start, so that the hours run to the next row.
        by_clock = max(
            _points(_CLOCK, _but_for_zones(h - series.clock_h), _CLOCK_SLACK_H, series.clock_h > 0)
            for h in (stated, series.before(stated))
        )
        run_nm = speed * first_of(steaming, hours, series.clock_h)
        sailed = distance > _SHORTEST_RUN_NM
        miss = np.abs(ratio(run_nm, distance) - 1)
        low, high = _TRACK_TO_STRAIGHT
        winding = np.abs(ratio(distance, series.straight_nm) - (low + high) / 2)
        moved = series.straight_nm > _SHORTEST_RUN_NM
        return (
            _ROLE_TAKEN_TWICE * clashes
            + by_clock
            + _OTHER_SPEED
            * (
                share((miss > _SPEED_SLACK)[sailed & (run_nm > 0)]) > _FAR_OFF
                and not self.misfits(reading)
            )
            + _points(_SPEED_TIMES_HOURS, miss, _RUN_SLACK, sailed)
            + _points(_POSITIONS, winding, (high - low) / 2, moved)
        )

    def leaps(self, reading: Reading) -> Iterator[Reading]:
        """A distance with a speed, and a speed with the hours."""
        of = {n: [p for p in self._proposals if p.meaning.field == n] for n in VOYAGE_FIELDS}
        for pair in product(of["speed"], of["distance"] + of["steaming_hours"]):
            if pair[0].column != pair[1].column and not any(p in reading for p in pair):
                ousted = [p for p in reading if any(self.clash(p, new) for new in pair)]
                if self.points(leap := changed(reading, pair, ousted)) > self.points(reading):
                    yield leap

    def settle(self, reading: Reading) -> None:
        """Give the series the periods, distances and power that the search for fuel needs."""
        series = self._series
        hours, steaming = (self.values(reading, name) for name in HOURS_FIELDS)
        series.period_h = first_of(hours, steaming, series.period_h)
        series.steaming_h = first_of(steaming, series.period_h)
        series.is_idle = ~(steaming > 0) & (steaming > 0).any() & (series.period_h != DAY_H)
        by_speed = self.values(reading, "speed") * series.steaming_h
        series.distance_nm = first_of(self.values(reading, "distance"), by_speed)
        series.power_kw = self.values(reading, "power")

    def misfits(self, reading: Reading) -> list[tuple[str, str]]:
        """Whether the distance fits neither the speed nor the positions, in nearly any report."""
        series, distance = self._series, self.values(reading, "distance")
        hours = (self.values(reading, name) for name in reversed(HOURS_FIELDS))
        run_nm = self.values(reading, "speed") * first_of(*hours, series.period_h)
        fits = [
            (np.abs(ratio(distance, run_nm) - 1) < _FAR_OFF)[
                (run_nm > _SHORTEST_RUN_NM) & (distance > 0)
            ],
            (distance > (1 - _FAR_OFF) * series.straight_nm)[
                (series.straight_nm > _SHORTEST_RUN_NM) & (distance > 0)
            ],
        ]
        shares = [share(each) for each in fits if each.size > _ENOUGH_REPORTS]
        message = "The distances do not fit the speeds or the positions."
        return [("distance_misfit", message)] if shares and max(shares) < _FAR_OFF else []

    def dates_are_starts(self, reading: Reading) -> bool:
        """Whether the hours fit the time to the next row, and clearly not that since the last."""
        series = self._series
        stated = first_of(*(self.values(reading, name) for name in HOURS_FIELDS))
        since, until = (
            np.abs(h - series.clock_h) < _RUN_SLACK * h for h in (stated, series.before(stated))
        )
        only_until, only_since = (until & ~since).sum(), (since & ~until).sum()
        is_clear = only_until >= _ENOUGH_REPORTS * (1 + only_since)
        return bool(series.is_timed and is_clear and share(until[series.follows]) > 0.5)


def _but_for_zones(hours: Array) -> Array:
    return np.asarray(np.min([np.abs(np.abs(hours) - step) for step in _CLOCK_CHANGES_H], axis=0))


def _points(most: float, miss: Array, slack: float, checked: Mask) -> float:
    """Agreement in half of the reports or fewer may be chance, and earns a share of little."""
    agreeing = int(np.count_nonzero(miss[checked] <= slack))
    return most * (agreeing / max(int(np.count_nonzero(checked)), _ENOUGH_REPORTS)) ** 3
