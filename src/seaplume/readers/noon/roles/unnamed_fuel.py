"""The roles proposed for columns whose headers do not settle that they are of fuel, or rule it out.

Such a column starts well below a column left out. Each sign that it is fuel brings it nearer,
until it is a rival to ask about; only the arithmetic, or a header that nearly says so, has it read.
"""

import re
from collections.abc import Iterator
from dataclasses import replace

from seaplume.readers.noon.meanings import (
    ENGINES,
    PURPOSES,
    VOLUMES_M3,
    Meaning,
    fuel_hint,
    is_of_hours,
    meanings,
)
from seaplume.readers.noon.roles import shapes
from seaplume.readers.noon.roles.named_fuel import (
    AS_LIKELY,
    LESS_LIKELY,
    OPEN,
    PARTLY_UNDERSTOOD,
    RESTATING_TAGS,
    SECOND_CHOICE,
    NamedFuel,
)
from seaplume.readers.noon.roles.series import DAY_H, share, usual
from seaplume.readers.noon.rows.columns import Columns
from seaplume.readers.noon.vocabulary import VOCABULARY, family, words

_UNKNOWN, _SIGN_OF_FUEL = -5, 2.5
_NOT_FUEL = frozenset(VOCABULARY["not_fuel"].split())
_SAYS_FUEL = {"consumption", "grade", "fuel"}
_HINTS_AT_FUEL = {*_SAYS_FUEL, *ENGINES, *PURPOSES, "use", "consumer", "tonnes"}
_USES_OF_STEAM = ("cargo_heating", "tank_cleaning")
_MAIN_TO_AUXILIARY = (3, 40)
_TO_GO_SLACK_NM = 1.5
_MOST_TRIED = 60  # columns; if the fuel is in one beyond these, the checks fail and it asks
# The standard defines these as parts of the consumers' fuel.
_OVD_PARTS = re.compile("(?i)(cargo_heating|dp|dpp_cargo_pump)_consumption")


class UnnamedFuel:
    def __init__(self, named: NamedFuel, columns: Columns, taken: set[int]) -> None:
        self._named, self._series, self._tags = named, named.series, named.tags
        # An answer about one column leaves the others as doubtful as they were.
        self._headed = {at: m for at, m in named.roles.items() if not m.certain}
        free = [at for at, m in columns.open.items() if not m or m.field == "mass"]
        free = [at for at in free if at not in taken and self._may_be_fuel(at)]
        self.columns = [at for at in free if self._series.filled(at).size]
        self._passed_over = set(free)
        self._engines = {meaning.engine for meaning in named.burnt.values()}
        self._leading = [
            at for at, m in named.burnt.items() if m.engine in ("main", None) and not m.certain
        ]
        likeliest = sorted(self.columns, key=self._remoteness)[:_MOST_TRIED]
        self.columns = sorted(likeliest)

    def _remoteness(self, at: int) -> tuple[bool, int]:
        apart = min((abs(at - other) for other in self._headed), default=at)
        return not self._tags[at] & {*_HINTS_AT_FUEL, "stock", "received"}, apart

    def _may_be_fuel(self, at: int) -> bool:
        path, tags = self._named.headers[at].path, self._tags[at]
        if any(meaning.field == "fuel" and meaning.tank for meaning in meanings(path[-1:])):
            return not tags & {"contract", "forecast"}  # a parent can spill over its neighbours
        if tags & _NOT_FUEL or is_of_hours(path):
            return False
        if tags & {"hours", "speed", "power", "load", "cargo"}:
            is_purpose = tags & {*PURPOSES} and not tags & {"hours", "power"}
            is_weighed = tags & _SAYS_FUEL and tags & {"tonnes", "grade", "fuel", "rate"}
            is_use = "consumption" in tags and not tags & {"hours", "speed", "power"}
            return bool(is_purpose or is_weighed or is_use)
        is_all_there_is = not self._headed and tags & {*ENGINES}
        return bool(tags & _SAYS_FUEL or is_all_there_is) or not tags & {
            "volume",
            "id",
            "line",
            "time",
            "number",
        }

    def proposals(self, at: int) -> Iterator[tuple[Meaning, float]]:
        named, series, tags = self._named, self._series, self._tags[at]
        hint, values = fuel_hint(named.headers[at].path), series.numbers(at)
        is_second_hand = hint.unit in VOLUMES_M3 and self._headed
        if is_second_hand or share(series.filled(at) > 0) < shapes.NEARLY_ALL:
            return
        for stock in (*named.stocks, *self.columns) if shapes.is_sparse(series, at) else ():
            if stock != at and shapes.explains_rises(series, at, stock):
                known = named.stocks.get(stock)
                points = PARTLY_UNDERSTOOD if known else AS_LIKELY
                yield Meaning("received", tank=(known or hint).tank), points
                return
        fall = series.before(values) - values
        is_to_go = shapes.same(series.distance_nm, fall, _TO_GO_SLACK_NM)
        is_stock = series.steps(at).size > 1 and usual(values) < shapes.LARGEST_STOCK_T
        if is_stock and not is_to_go and shapes.falls_like_stock(series, at):
            adds = not hint.tank and any("grade" in each for each in self._tags.values())
            signs = self._is_near_fuel(at) + bool(tags & _SAYS_FUEL) - self._is_count(at)
            yield Meaning("stock", tank=hint.tank, unit=hint.unit, adds=adds), _points(signs)
        at_most = "other" if self._leading and not tags else None
        is_too_large = not hint.unit and shapes.is_too_much_for_tonnes(series, at, at_most)
        if not (
            (tags & {"stock", "received", "opening"} and "consumption" not in tags)
            or ("average" in tags and named.burnt | named.stocks)
            or (is_too_large and not tags & _SAYS_FUEL)
            or shapes.accumulates(series, at)
            or shapes.same(values, series.period_h)
            or named.is_derived(at)
        ):
            if {meaning.basis for meaning in named.burnt.values()} == {"rate"}:
                hint = replace(hint, basis=hint.basis or "rate")
            yield from self._as_burnt(at, named.by_shape(at, hint))

    def _as_burnt(self, at: int, hint: Meaning) -> Iterator[tuple[Meaning, float]]:
        named, series, tags = self._named, self._series, self._tags[at]
        alike = [m for m in named.burnt.values() if hint.engine in (m.engine, None)]
        is_missing = not any(None in (m.tank, hint.tank) or m.grade == hint.grade for m in alike)
        by_signs = _points(self._signs(at)) + LESS_LIKELY * shapes.is_surely_stock(series, at)
        points = PARTLY_UNDERSTOOD if self._nearly_says_so(at, hint, is_missing) else by_signs
        if hint.purpose and tags & {*_SAYS_FUEL, "tonnes"}:
            yield replace(hint, field="fuel_within"), OPEN
        if _OVD_PARTS.match(named.headers[at].name):
            return
        if (hint.engine or points > 0) and is_missing and not hint.purpose:
            yield hint, points
        elif "total" not in tags or named.is_unknown(at):  # it may be the total of a grade
            yield from named.as_further_part(at, hint, points)
        if hint.engine or hint.purpose:
            return
        size = usual(series.numbers(at))
        if hint.tank or all(size >= usual(series.numbers(k)) for k in self._leading):
            yield hint, by_signs - SECOND_CHOICE / 2  # the ship's total, or a grade's
        burnt = {family(meaning.grade) for meaning in named.burnt.values() if meaning.tank}
        for stock in named.stocks.values() if burnt and not hint.tank else ():
            if stock.tank and family(stock.grade) not in burnt:
                yield replace(hint, tank=stock.tank), by_signs + SECOND_CHOICE

    def _signs(self, at: int) -> float:
        """How many things speak for its being fuel burnt, less those that speak against."""
        named, series, is_near = self._named, self._series, self._is_near_fuel(at)
        # In "M/E Pmax" the unknown word is the quantity, if the engine's fuel is elsewhere.
        has_own_word = any(words(leaf).unknown for leaf in named.headers[at].path[-1:])
        hints = self._tags[at] & _HINTS_AT_FUEL
        if not (hints or self._headed) and series.filled(at).size < series.size / 4:
            return 0
        is_between = min(named.burnt, default=at) < at < max(named.burnt, default=at)
        is_stranger = bool(self._leading) and not hints
        return (
            is_near
            + bool(hints - self._engines if has_own_word else hints)
            + bool(hints & _SAYS_FUEL)
            + shapes.follows_the_voyage(series, at)
            + (not self._leading and shapes.drives_the_ship(series, series.numbers(at), 0))
            + (not self._leading and not named.stocks.keys() & self._headed)
            - self._is_count(at)
            - (is_stranger and not is_between and shapes.jumps_about(series, at))
            - (is_stranger and not is_near) / 2
        )

    def _nearly_says_so(self, at: int, hint: Meaning, is_missing: bool) -> bool:
        tags = self._tags[at]
        is_burnt = "consumption" in tags and tags & {"grade", "fuel", "tonnes", *ENGINES}
        is_only_a_grade = "grade" in tags and not (self._named.is_unknown(at) or self._named.stocks)
        if (is_burnt or is_only_a_grade) and is_missing and not hint.purpose:
            return True
        if tags & RESTATING_TAGS:
            return False
        if hint.engine and hint.engine not in self._engines:
            return bool(tags & _SAYS_FUEL) or self._is_bare_consumer(at)
        if hint.purpose in _USES_OF_STEAM and "consumption" in tags:
            return "boiler" not in self._engines or self._named.is_among_consumers(at)
        return bool(tags & _SAYS_FUEL) and self._named.is_among_consumers(at)

    def _is_count(self, at: int) -> bool:
        """Whole numbers, as litres of lube oil are, where the form's tonnes have decimals."""
        known = [shapes.are_whole(self._series, k) for k in self._named.burnt | self._named.stocks]
        is_whole = shapes.are_whole(self._series, at) and not self._tags[at] & _HINTS_AT_FUEL
        return is_whole and not (known and all(known))

    def _is_near_fuel(self, at: int) -> bool:
        """Whether only other unknown columns stand between it and one of fuel."""
        for step in (-1, 1):
            other = at + step
            while other in self._passed_over:
                other += step
            if other in self._named.roles:
                return True
        return not self._headed

    def _is_bare_consumer(self, at: int) -> bool:
        """M/E beside a much smaller A/E is fuel: as hours or load the two would be alike."""
        bare = {min(self._tags[k]): k for k in self.columns if len(self._tags[k]) == 1}
        if at not in bare.values() or not {"main", "auxiliary"} <= bare.keys():
            return False
        main, auxiliary = (usual(self._series.numbers(bare[name])) for name in ENGINES[:2])
        return main != DAY_H and _MAIN_TO_AUXILIARY[0] < main / auxiliary < _MAIN_TO_AUXILIARY[1]


def _points(signs: float) -> float:
    """However many the signs, they only bring it first among the rivals."""
    return min(_UNKNOWN + _SIGN_OF_FUEL * signs, -OPEN + signs / 100)
