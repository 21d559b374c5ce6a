"""The roles proposed for columns whose headers speak of fuel, with points for each."""

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from seaplume.readers.noon.meanings import ENGINES, FUEL_FIELDS, VOLUMES_M3, Meaning
from seaplume.readers.noon.model import Mapping
from seaplume.readers.noon.roles import shapes
from seaplume.readers.noon.roles.search import Proposal
from seaplume.readers.noon.roles.series import Series, usual
from seaplume.readers.noon.rows.columns import Columns
from seaplume.readers.noon.vocabulary import DAILY, family, words

# Points for what a header says, against leaving its column out.
_NAMED_CONSUMER, _NAMED, PARTLY_UNDERSTOOD, _BARE_AMONG_UNKNOWN, OPEN = 20, 9, 4, 2.5, 0.5
# Points that a role loses against the likeliest one of its column.
SECOND_CHOICE, AS_LIKELY, LESS_LIKELY, _UNLIKELY = -0.25, -1, -5, -12
RESTATING_TAGS = {"total", "average", "rate", "cumulative", "voyage"}
_SMALLEST_BARE_STOCK_T, _SMALLEST_BARE_DELIVERY_T = 60, 30
_MOST_T_PER_HOUR = 8
_FEW_FIGURES, _FEW_REPORTS = 3, 6


class NamedFuel:
    def __init__(self, columns: Columns, series: Series, mapping: Mapping) -> None:
        self.series, self._mapping, self.headers = series, mapping, series.table.headers
        said = {at: words(" ".join(self.headers[at].path)) for at in columns.open}
        self.tags = {at: each.tags for at, each in said.items()}
        self._unknown = {at for at, each in said.items() if each.unknown}
        self.roles = {
            at: self.by_shape(at, meaning)
            for at, meaning in columns.open.items()
            if meaning and meaning.field in FUEL_FIELDS
        }
        self.roles = {at: m for at, m in self.roles.items() if m.certain or not self._is_spare(at)}
        self.burnt, self.stocks = self._filled("fuel"), self._filled("stock")

    def _filled(self, name: str) -> dict[int, Meaning]:
        of_field = {at: meaning for at, meaning in self.roles.items() if meaning.field == name}
        return {at: meaning for at, meaning in of_field.items() if self.series.filled(at).size}

    def is_unknown(self, at: int) -> bool:
        return at in self._unknown

    def is_derived(self, at: int) -> bool:
        """Whether it is worked out from other columns of fuel, or only marks some reports."""
        is_daily = {k for k in self.burnt if DAILY.search(self.headers[k].name)}
        others = {k: m for k, m in self.burnt.items() if k != at and not {k, at} <= is_daily}
        groups = [[k] for k, m in others.items() if m.engine in ("main", None)]
        groups += [[k for k, m in others.items() if bool(m.engine) == by] for by in (True, False)]
        sums = (np.nansum([self.series.numbers(k) for k in g], axis=0) for g in groups if g)
        values = self.series.numbers(at)
        leaf = "".join(self.headers[at].path[-1:])
        is_mark = {*self.series.filled(at)} == {1} and not words(leaf).tags
        return is_mark or any(shapes.is_derived(self.series, values, tonnes) for tonnes in sums)

    def names_fuel(self, at: int) -> bool:
        """Water is consumed and in stock too, under a word that may be the unknown one."""
        is_understood = at in self.roles and (at not in self._unknown or self.roles[at].certain)
        return is_understood or bool(self.tags[at] & {"grade", "fuel", "bunker", *ENGINES})

    def by_shape(self, at: int, meaning: Meaning) -> Meaning:
        """What the header leaves open, as a bare "HFO" does, the figures must show."""
        series, filled = self.series, self.series.filled(at)
        if meaning.field == "bare_fuel":
            is_rare = shapes.is_sparse(series, at) and filled.size < series.size / 3
            is_large = "bunker" in self.tags[at] or usual(filled) > _SMALLEST_BARE_DELIVERY_T
            name = "received" if (is_rare and is_large) or not filled.size else "fuel"
            if name == "fuel" and shapes.falls_like_stock(series, at):
                is_sure = filled.size > _FEW_FIGURES or filled.min() > _SMALLEST_BARE_STOCK_T
                name = "stock" if is_sure else name
            meaning = replace(meaning, field=name, is_bare=True)
        if meaning.field == "fuel" and filled.size >= _FEW_FIGURES and filled.max() < 0:
            meaning = replace(meaning, sign=-1)
        if meaning.field != "fuel" or (meaning.certain and meaning.basis):
            return meaning
        if self._mapping.basis:
            return replace(meaning, basis=self._mapping.basis)
        if not shapes.climbs(series, at):
            return replace(meaning, basis=None) if meaning.basis == "cumulative" else meaning
        is_counter = not meaning.certain and shapes.accumulates(series, at)
        return replace(meaning, basis="cumulative") if is_counter else meaning

    def _remoteness(self, meaning: Meaning) -> tuple[bool, ...]:
        """Tonnes in the period are first hand; rates, counters and litres are ever less so."""
        is_volume = meaning.unit in VOLUMES_M3 and not self._mapping.density_t_per_m3
        return is_volume, meaning.basis == "cumulative", meaning.basis in ("rate", "hourly")

    def _is_spare(self, at: int) -> bool:
        """Whether other columns give the same more directly."""
        meaning, numbers = self.roles[at], self.series.numbers
        remoteness, is_tank = self._remoteness(meaning), meaning.part.startswith("tank")
        is_average = "average" in self.tags[at] and not meaning.engine
        if not (any(remoteness) or is_tank or is_average):
            return False
        others = [
            other
            for k, other in self.roles.items()
            if k != at and (np.abs(numbers(k) * numbers(at)) > 0).any()
            if other.tank or other.certain or not other.unknown
            if None in (other.tank, meaning.tank) or family(other.grade) == family(meaning.grade)
        ]
        if is_tank:
            tanks = [meaning.part, *(other.part for other in others if other.field == "stock")]
            return not all(tanks) or all(re.search("sett|serv", tank) for tank in tanks)
        direct = [o for o in others if is_average or self._remoteness(o) < remoteness]
        engines = {other.engine for other in direct if other.field == meaning.field}
        if (is_average or remoteness[0]) and any(o.field in ("stock", "fuel") for o in direct):
            return not (engines and meaning.engine) or bool(engines & {meaning.engine, None})
        return bool(engines & {meaning.engine, None if meaning.engine else "main"})

    def proposals(self, at: int) -> Iterator[tuple[Meaning, float]]:
        meaning, tags, points = self.roles[at], self.tags[at], self._header_points(at)
        if meaning.certain:
            yield meaning, 0
            return
        may_be_derived = points <= PARTLY_UNDERSTOOD or DAILY.search(self.headers[at].name)
        if meaning.field == "fuel" and may_be_derived and self.is_derived(at):
            return
        of_field = self._filled(meaning.field).items()
        beside = [other for k, other in of_field if k != at and other.engine == meaning.engine]
        # Beside diesel or gas oil alone, plain "fuel" is heavy fuel and not the total.
        is_plain = not meaning.tank and "fuel" in tags and "total" not in tags
        if is_plain and {family(other.grade) for other in beside} == {"distillate"}:
            yield meaning, points + LESS_LIKELY
            meaning = replace(meaning, tank="FO")
        if meaning.field == "fuel":
            yield from self._as_burnt(at, meaning, points, beside)
            return
        is_misfit = meaning.is_bare and shapes.is_surely_no_stock(self.series, at)
        if meaning.field == "stock" and at in self._unknown and not meaning.tank and beside:
            level = np.nansum([self.series.numbers(k) for k in self.stocks if k != at], axis=0)
            meaning = replace(
                meaning, adds=not shapes.same(self.series.numbers(at), level, 2 * shapes.ROUNDING_T)
            )
        yield meaning, OPEN if is_misfit else points
        if meaning.is_bare:
            yield (
                replace(meaning, field="fuel"),
                points + (AS_LIKELY if at in self._unknown else LESS_LIKELY),
            )

    def _header_points(self, at: int) -> float:
        meaning, series = self.roles[at], self.series
        is_lesser_engine = meaning.field == "fuel" and meaning.engine not in ("main", None)
        points: float = _NAMED_CONSUMER if meaning.engine else _NAMED
        if is_lesser_engine and shapes.same(series.numbers(at), series.period_h):
            points = OPEN  # running hours, perhaps
        elif meaning.engine == "other" and self._sums_the_consumers(at):
            points = OPEN
        elif not self.names_fuel(at) and any(map(self.names_fuel, self.burnt | self.stocks)):
            points = PARTLY_UNDERSTOOD if self.is_among_consumers(at) else OPEN
        elif meaning.is_bare and at in self._unknown:
            points = _BARE_AMONG_UNKNOWN
        elif meaning.unknown or "average" in self.tags[at] or not self.names_fuel(at):
            points = PARTLY_UNDERSTOOD
        return points + AS_LIKELY * any(self._remoteness(meaning)) + meaning.tie_break

    def _sums_the_consumers(self, at: int) -> bool:
        others = [self.series.numbers(k) for k, m in self.burnt.items() if m.engine and k != at]
        return len(others) > 1 and shapes.same(self.series.numbers(at), np.nansum(others, axis=0))

    def _as_burnt(
        self, at: int, meaning: Meaning, points: float, beside: list[Meaning]
    ) -> Iterator[tuple[Meaning, float]]:
        """As the header has it, or as a further consumer, grade or mode that no other includes."""
        tags, is_stock = self.tags[at], shapes.is_surely_stock(self.series, at)
        if not meaning.engine and (meaning.is_bare or is_stock):
            lost = AS_LIKELY if is_stock or at in self._unknown else LESS_LIKELY
            yield replace(meaning, field="stock", basis=None), points + lost
        is_restating = tags & RESTATING_TAGS - ({"rate"} if at in self._unknown else set())
        if is_restating or len(self.burnt) < 2 or meaning.engine == "other":
            yield meaning, points
        elif meaning.engine:
            # Beside "Boiler", a "Composite boiler" is another one and not a part of it.
            is_other_unit = "side" in tags and any(not other.part for other in beside)
            is_open = at in self._unknown or (meaning.part and not meaning.part[-1].isdigit())
            lost = 0 if is_other_unit else AS_LIKELY if is_open else _UNLIKELY
            yield meaning, points + LESS_LIKELY * is_other_unit
            if any((other.part, other.tank) != (meaning.part, meaning.tank) for other in beside):
                yield replace(meaning, adds=True), points + lost
        else:
            # Beside named consumers, an unknown word may be one more.
            is_sibling = self.is_among_consumers(at) or (
                at in self._unknown
                and self.names_fuel(at)
                and any(m.engine for m in self.burnt.values())
            )
            is_open = is_sibling and at in self._unknown
            yield meaning, PARTLY_UNDERSTOOD + AS_LIKELY if is_open else points
            points = PARTLY_UNDERSTOOD if is_sibling else OPEN
            yield from self.as_further_part(at, meaning, points + SECOND_CHOICE)

    def as_further_part(
        self, at: int, meaning: Meaning, points: float
    ) -> Iterator[tuple[Meaning, float]]:
        """One more consumer, which the totals include; or fuel that no other column includes."""
        if self._measures_again(at):
            return
        engine, name = meaning.engine or "other", self.headers[at].name.lower()
        yield replace(meaning, engine=engine, part=name, adds=engine != "other"), points
        totals = {k: other for k, other in self.burnt.items() if not other.engine and k != at}
        has_grand_total = any("total" in self.tags[k] and not m.tank for k, m in totals.items())
        if (totals or not self.burnt) and not has_grand_total:
            yield replace(meaning, engine=None, adds=True), points + SECOND_CHOICE

    def _measures_again(self, at: int) -> bool:
        """Whether it is headed as fuel, and has nearly the figures of the main engine or total."""
        numbers = self.series.numbers
        is_dense = 2 * self.series.filled(at).size > self.series.size
        return (
            is_dense
            and bool(self.tags[at] & {"consumption", "fuel"})
            and any(
                k != at and other.engine in ("main", None) and not other.part
                for k, other in self.burnt.items()
                if shapes.are_alike(numbers(at), numbers(k))
            )
        )

    def is_among_consumers(self, at: int) -> bool:
        """Whether it is headed as a named consumer is, but for the name."""
        path = self.headers[at].path
        others = [self.headers[k].path for k, m in self.burnt.items() if m.engine and k != at]
        return len(path) > 1 and any(
            len(other) == len(path) and (other[0] == path[0] or other[1:] == path[1:])
            for other in others
        )

    def variants(self, at: int, meaning: Meaning, points: float) -> Iterator[Proposal]:
        """The same role in the other units, bases and stocks that the header does not rule out."""
        is_named = self.names_fuel(at)
        if meaning.field != "fuel" or not self.series.filled(at).size:
            yield Proposal(at, meaning, points, is_named)
            # A stock of no named grade may be that of a grade that is burnt.
            is_open = meaning.field == "stock" and not (meaning.tank or meaning.certain)
            tanks = {family(m.grade): m.tank for m in self.burnt.values() if m.tank and is_open}
            for tank in tanks.values():
                graded = replace(meaning, tank=tank, adds=False, part=self.headers[at].letter)
                yield Proposal(at, graded, points + SECOND_CHOICE, is_named)
            return
        for unit, unit_points in self._units(at, meaning).items():
            for basis, basis_points in self._bases(at, meaning).items():
                headed = (meaning.basis or "amount") if basis != meaning.basis else None
                headed = (
                    None if headed == "cumulative" or (headed == "rate" and points < 0) else headed
                )
                for is_stocked, stock_points in self._stockings(at, meaning).items():
                    variant = replace(meaning, unit=unit, basis=basis, is_stocked=is_stocked)
                    lost = unit_points + basis_points + stock_points
                    yield Proposal(at, variant, points + lost, is_named, headed)

    def _units(self, at: int, meaning: Meaning) -> dict[str | None, float]:
        is_open = not meaning.unit and not meaning.certain and meaning.basis != "cumulative"
        if is_open and shapes.is_too_much_for_tonnes(self.series, at, meaning.engine):
            return {"kg": 0, "l": LESS_LIKELY if "tonnes" in self.tags[at] else AS_LIKELY}
        return {meaning.unit: 0}

    def _bases(self, at: int, meaning: Meaning) -> dict[str | None, float]:
        """The checks set the price of taking a rate for an amount, or the reverse."""
        series, bases = self.series, {meaning.basis: 0.0}
        if self._mapping.basis or (meaning.certain and meaning.basis):
            return bases
        if meaning.basis in (None, "rate"):
            bases["amount" if meaning.basis else "rate"] = 0
        if meaning.basis == "cumulative" and not self.tags[at] & {"cumulative", "voyage"}:
            bases["amount"] = LESS_LIKELY if series.size > _FEW_REPORTS else AS_LIKELY
        if not meaning.basis and shapes.grows_steadily(series, at):
            bases["cumulative"] = AS_LIKELY
        is_small = usual(series.numbers(at)) < _MOST_T_PER_HOUR
        if not meaning.basis and len(self.burnt) == 1 and is_small:
            bases["hourly"] = LESS_LIKELY
        return bases

    def _stockings(self, at: int, meaning: Meaning) -> dict[bool, float]:
        """With one stock only, a lesser consumer may burn a fuel that has no stock column."""
        kinds = {family(stock.grade) for stock in self.stocks.values()}
        is_lesser = meaning.engine != "main" and (meaning.engine or meaning.tank or meaning.adds)
        if not is_lesser or len(kinds) > 1 or (meaning.tank and kinds - {None}):
            return {True: 0}
        is_understood = self.tags[at] and at not in self._unknown
        return {True: 0, False: SECOND_CHOICE if is_understood else LESS_LIKELY / 2}
