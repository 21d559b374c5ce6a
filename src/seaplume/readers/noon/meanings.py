"""What a header may mean, by the vocabulary's rules."""

import dataclasses
import re
from dataclasses import dataclass
from functools import cached_property, lru_cache

from seaplume.readers.noon.vocabulary import (
    GENERAL_TANKS,
    GRADE_OF_TANK,
    INCLUDING,
    VOCABULARY,
    Words,
    words,
)

ENGINES = ("main", "auxiliary", "boiler")
PURPOSES = ("cargo_heating", "cargo_discharge", "cargo_cooling", "reefer", "tank_cleaning", "ice")
# `fuel_within` is fuel for a purpose that another column includes; `bare_fuel` is only a grade.
FUEL_FIELDS = ("fuel", "fuel_within", "stock", "opening_stock", "received", "bare_fuel")
HOURS_FIELDS = ("hours", "steaming_hours")
VOLUMES_M3 = {"l": 0.001, "m3": 1.0, "gal": 0.003785411784}
DATE_FIELDS = ("date", "date_utc", "date_local")
TIME_FIELDS = ("time", "time_utc", "time_local")
FIELDS = frozenset({rule[0] for rule in VOCABULARY["rules"]} | {*DATE_FIELDS, *TIME_FIELDS})
FIELDS = (FIELDS | {"fuel_within"}) - {"bare_fuel"}
_VETOES = frozenset(VOCABULARY["vetoes"].split())
_ROLES = frozenset({"consumption", "stock", "received", "opening"})
_MODES = frozenset({"port", "sea", "mode", "steaming", "side", "use"})
_FUEL_UNITS = frozenset({"tonnes", "kg", "volume"})
_UNITS = {
    "wind": {"beaufort": "bft", "knots": "kn", "ms": "m/s"},
    "distance": {"km": "km"},
    "speed": {"km": "km"},
    "power": {"kw": "kW", "mw": "MW", "hp": "hp"},
}


@dataclass(frozen=True)
class Meaning:
    field: str
    engine: str | None = None  # or "other": a consumer outside the three, such as an incinerator
    tank: str | None = None  # the grade as the header names it: LSMGO and MGO are two tanks
    unit: str | None = None
    basis: str | None = None  # amount, rate (per 24 h), hourly or cumulative
    part: str = ""  # one engine, mode or bunker note among several
    adds: bool = False  # no other column of its engine includes it; without an engine, none at all
    purpose: str | None = None
    rank: int = dataclasses.field(default=0, compare=False)  # lower is a better claim to the field
    unknown: int = dataclasses.field(default=0, compare=False)
    certain: bool = dataclasses.field(default=False, compare=False)  # set by a mapping
    sign: int = dataclasses.field(default=1, compare=False)  # -1 where a ledger writes burn so
    is_bare: bool = dataclasses.field(default=False, compare=False)  # its header is only a grade
    is_stocked: bool = dataclasses.field(default=True, compare=False)  # a stock column holds it

    @cached_property
    def grade(self) -> str | None:
        return GRADE_OF_TANK.get(self.tank or "", self.tank)

    @property
    def tie_break(self) -> float:
        """Points that decide only between columns that are otherwise equal."""
        return -self.rank / 1000

    @cached_property
    def is_part(self) -> bool:
        """Whether a column for the whole engine would include it."""
        return bool(self.part) and not self.part.startswith("note") and self.engine != "other"

    def __str__(self) -> str:
        parts = (self.field, self.engine, self.tank, self.unit, self.basis, self.part)
        return " ".join(filter(None, (*parts, self.purpose, "adds" * self.adds)))


IGNORED = Meaning("ignore")


@dataclass(frozen=True)
class _Rule:
    field: str
    needs: tuple[frozenset[str], ...]
    allowed: frozenset[str]
    unknown: int


_RULES = [
    _Rule(
        name,
        tuple(frozenset(need.split("|")) for need in needs.split()),
        frozenset(f"{needs.replace('|', ' ')} {allows} hourly {'km' * (name in _UNITS)}".split()),
        unknown,
    )
    for name, needs, allows, unknown in VOCABULARY["rules"]
]


@lru_cache(maxsize=1 << 15)
def meanings(path: tuple[str, ...]) -> tuple[Meaning, ...]:
    """The readings of a header, best first. `path` runs from its top parent to its own cell."""
    found: list[Meaning] = []
    for level, text in enumerate(path[:-1]):
        # Under "Speed and consumption" a column is of one or the other.
        either = re.split(r" and |&|, | / ", INCLUDING.sub("", text.lower()))
        if sum(bool(words(name).tags - _MODES) for name in either) > 1:
            for name in either[:4]:
                found += meanings((*path[:level], name, *path[level + 1 :]))
            return tuple(
                sorted(found, key=lambda meaning: (meaning.field == "bare_fuel", meaning.rank))
            )
    levels = [words(text) for text in path]
    for dropped in range(len(levels)):
        above = frozenset().union(*(level.tags for level in levels[:dropped]))
        if above & _VETOES:
            break
        merged = _merged(levels[dropped:])
        for rank, rule in enumerate(_RULES):
            if (
                merged.tags <= rule.allowed
                and merged.unknown <= rule.unknown
                and all(need & merged.tags for need in rule.needs)
                and _may_lose(above, rule.field)
                and not (rule.field == "fuel" and is_of_hours(path))
            ):
                order = rank + 20 * merged.unknown + 30 * dropped
                found += _meaning(rule.field, merged, " ".join(path[dropped:]).lower(), order)
    return tuple(found)


def is_of_hours(path: tuple[str, ...]) -> bool:
    """As in "Generators in use > Running hours", whatever the parent says."""
    own = [words(text).tags for text in path[-1:]]
    return any(
        "hours" in tags and not tags & {"grade", "fuel", "tonnes", "kg", "since"} for tags in own
    )


def may_date_a_report(path: tuple[str, ...]) -> bool:
    """Whether a time or position under this unknown header could be the report's own."""
    tags = words(" ".join(path)).tags & {"forecast", "next", "previous", "contract", "wind"}
    return not tags and not any("other" in words(leaf).tags for leaf in path[-1:])


def fuel_hint(path: tuple[str, ...]) -> Meaning:
    """What the header would say of the consumer, grade, unit and purpose, if it were of fuel."""
    said = _merged([words(text) for text in path or ("",)])
    said = dataclasses.replace(said, tags=said.tags | {"fuel"}, unknown=0)
    purpose = next((name for name in PURPOSES if name in said.tags), None)
    (meaning,) = _meaning("fuel", said, " ".join(path).lower(), rank=0)
    return dataclasses.replace(meaning, purpose=purpose)


def _may_lose(parents: frozenset[str], name: str) -> bool:
    """A parent can spill over its neighbours, but "Wind > Speed" is not the ship's speed."""
    if name in FUEL_FIELDS or name == "mass":
        unlike = {"other", "meter", "cargo", "power", "hours", "sulphur", "percent", *PURPOSES}
        return not parents & (unlike | _ROLES | {"use"})
    if name == "rpm" and "knots" in parents:
        return False
    if name in ("speed", "distance", "steaming_hours", "hours", "power", "rpm", *DATE_FIELDS):
        return not parents & {"wind", "other", "use", "ice", "auxiliary", "boiler", "total", "next"}
    return True


def _merged(levels: list[Words]) -> Words:
    tags: frozenset[str] = frozenset()
    for level in levels:
        if level.tags & _ROLES:  # "Consumption and stock > ROB" is stock
            tags -= _ROLES - {"opening"}
        if level.tags & {*ENGINES, "consumer"}:
            tags -= {*ENGINES, "consumer"}
        if level.tags & _FUEL_UNITS:
            tags -= _FUEL_UNITS
        tags |= level.tags
    tanks = [level.tank for level in reversed(levels) if level.tank]
    tank = min(tanks, key=lambda name: name in GENERAL_TANKS, default=None)
    if "low" in tags:
        tank = VOCABULARY["low_sulphur"].get(tank, tank)
    tags -= {"low", "high"} if tank else set()
    index = next((level.index for level in reversed(levels) if level.index), "")
    unknown = levels[-1].unknown
    if not tags & _ROLES and tags & {"grade", "fuel"}:
        unknown = max(unknown, sum(level.unknown for level in levels) - 2)
    return Words(tags, tank, unknown, index)


def _meaning(name: str, said: Words, text: str, rank: int) -> list[Meaning]:
    tags = said.tags
    if name in ("date", "time"):
        if {"utc", "local"} <= tags:
            tags -= {"local"}
        name += "_utc" if "utc" in tags else "_local" if "local" in tags else ""
    if name not in (*FUEL_FIELDS, "grade", "note_number", "sulphur", "mass"):
        unit = next((unit for tag, unit in _UNITS.get(name, {}).items() if tag in tags), None)
        part = "+".join(sorted(tags & {"fore", "aft"})) if name == "draught" else ""
        return [Meaning(name, unit=unit, part=part, rank=rank, unknown=said.unknown)]
    engines = [engine for engine in ENGINES if engine in tags]
    engine = engines[0] if len(engines) == 1 else None
    if not engines and "consumer" in tags:
        engine = "other"
    unit = None
    if "kg" in tags:
        unit = "kg"
    elif "volume" in tags and "tonnes" not in tags:
        unit = "m3" if any(word in text for word in ("m3", "m³", "cbm", "kl")) else "l"
        unit = "gal" if "gal" in text else unit
    if name == "stock" and not tags & {"grade", "fuel", "bunker"} and (said.unknown or unit):
        return []
    if name == "fuel" and not tags & {"grade", "fuel"} and (said.unknown > 1 or unit == "l"):
        return []
    basis = "hourly" if "hourly" in tags else "rate" if "rate" in tags else None
    if tags & {"cumulative", "voyage"}:
        basis = "cumulative"
    part = said.index
    if "note" in tags:
        part = f"note {part}" if part else ""
    if name == "fuel" and tags & _MODES:
        part = text
    if name == "stock" and tags & {"number", "side"} and "note" not in tags:
        part = f"tank {text}"
    if len(engines) > 1:  # "A/E + boiler" belongs to neither, and is not the ship's total
        engine, part = (None if "main" in engines else "other"), "+".join(engines)
    elif engine == "other":
        part = next((word for word in text.split("_") if "consumer" in words(word).tags), text)
    return [Meaning(name, engine, said.tank, unit, basis, part, rank=rank, unknown=said.unknown)]
