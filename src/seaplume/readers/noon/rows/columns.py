"""A first guess at each column, from its header and the kind of its cells.

Dates, names, positions and lesser measures are settled here. Columns of figures that the file's
arithmetic can judge are left open for the search.
"""

import re
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cache
from itertools import pairwise, permutations

from seaplume.readers.noon import cells
from seaplume.readers.noon.meanings import (
    DATE_FIELDS,
    FUEL_FIELDS,
    HOURS_FIELDS,
    TIME_FIELDS,
    Meaning,
    may_date_a_report,
    meanings,
)
from seaplume.readers.noon.model import Flag, Mapping, Row, Table
from seaplume.readers.noon.moments import any_moment, clock, moment, zone_h
from seaplume.readers.noon.positions import split_position
from seaplume.readers.noon.rows.decimal_marks import decimal_marks
from seaplume.readers.noon.vocabulary import family, words

VOYAGE_FIELDS = (*HOURS_FIELDS, "distance", "speed", "power")
_SEARCHED = (*VOYAGE_FIELDS, *FUEL_FIELDS, "mass")
_SAMPLE_CELLS = 60
_MANY = (*FUEL_FIELDS, "grade", "note_number", "sulphur", "draught", "hemisphere", "remarks")
_SMALL_FIGURES = (*HOURS_FIELDS, "speed", "draught", "wind", "sulphur", "minutes", "lat", "lon")
_FULL_LOAD_PERCENT = 110
UNNAMED_RANK = 1000
_NEVER_FIGURES = (*DATE_FIELDS, "position")
_ALWAYS_FIGURES = (*FUEL_FIELDS, "distance", "speed", "rpm", "power", "draught", "hours")


def _is_text(cell: str) -> bool:
    return cells.number(cell) is None and moment(cell) is None


def _up_to(most: float) -> Callable[[str], bool]:
    return lambda cell: (value := cells.mean_of(cell)) is not None and 0 <= value <= most


def _is_figure(cell: str) -> bool:
    return cells.number(cell) is not None or cells.slots_total(cell) is not None


_FITS: dict[str, Callable[[str], object]] = {
    **dict.fromkeys((*DATE_FIELDS, "start_date"), any_moment),
    **dict.fromkeys((*TIME_FIELDS, "start_time"), clock),
    **dict.fromkeys(("port", "from_port", "to_port", "remarks", "stop_purpose"), _is_text),
    **dict.fromkeys(("lat", "lon"), lambda cell: re.search(r"\d", cell)),
    **dict.fromkeys(("note_number", "ship"), lambda cell: moment(cell) is None),
    **dict.fromkeys(("draught", "speed", "minutes"), _up_to(60)),
    **dict.fromkeys(
        HOURS_FIELDS,
        lambda cell: (
            cells.duration_h(cell) is not None and not re.fullmatch(r"[012]\d[0-5]\d", cell)
        ),
    ),
    "imo": lambda cell: cells.identifier(cell, 7),
    "mmsi": lambda cell: cells.identifier(cell, 9),
    "utc_offset": lambda cell: zone_h(cell) is not None,
    "position": split_position,
    "hemisphere": lambda cell: re.fullmatch("(?i)[NSEW]|north|south|east|west", cell),
    "event": cells.event,
    "consumer": cells.consumer,
    "grade": lambda cell: _is_text(cell) or cells.named_grade(cell),
    "sulphur": lambda cell: _is_figure(cell.lstrip("<≤ ")),
    "wind": _up_to(100),
    "power": lambda cell: _is_figure(cell) and "%" not in cell,
}
# What the cells give away under any header.
_TELLING: dict[str, Callable[[str], object]] = {
    "date": moment,
    "time": lambda cell: re.fullmatch(r"(1899-12-3. )?\d\d?:\d\d(:\d\d)?( ?[A-Za-z]{1,3})?", cell),
    "position": split_position,
    "lat": lambda cell: re.fullmatch(r"\d[^A-Za-z]+[NS]", cell),
    "lon": lambda cell: re.fullmatch(r"\d[^A-Za-z]+[EW]", cell),
    "imo": lambda cell: re.fullmatch(r"\d{7}", cell) and cells.has_check_digit(int(cell)),
    "grade": lambda cell: cells.named_grade(cell) and not words(cell).unknown,
    "event": lambda cell: len(cell) > 3 and cells.event(cell) and not words(cell).unknown,
}


@dataclass
class Columns:
    """The columns of one table that are read."""

    table: Table
    chosen: dict[int, Meaning]
    marks: dict[int, str]
    open: dict[int, Meaning | None] = field(default_factory=dict)  # with what the header says

    def __post_init__(self) -> None:
        self._by_field: dict[str, list[int]] = defaultdict(list)
        for at in sorted(self.chosen, key=lambda at: (self.chosen[at].rank, at)):
            self._by_field[self.chosen[at].field].append(at)
        self.of = cache(self._of)  # asked some eighty times for each row

    def _of(self, *names: str) -> list[int]:
        return [at for name in names for at in self._by_field.get(name, ())]

    def first(self, row: Row, *names: str) -> int | None:
        """The best column for the field that has a value in this row."""
        for at in self.of(*names):
            if not cells.is_blank(row.cells[at]):
                return at
        return None

    def text(self, row: Row, name: str) -> str:
        at = self.first(row, name)
        return row.labels.get(name, "") if at is None else row.cells[at]


def guess_columns(table: Table, mapping: Mapping, flags: list[Flag]) -> Columns:
    given = mapping.of_columns(table.headers)
    rows = [row for row in table.rows if any(map(moment, row.cells[:40]))]
    rows = rows if len(rows) * 2 > len(table.rows) or len(rows) > 3 else table.rows
    texts: dict[int, list[str]] = {}
    chosen: dict[int, Meaning] = {}
    unnamed: dict[int, list[str]] = {}
    for at, header in enumerate(table.headers):
        options = (given[at],) if at in given else meanings(header.path)
        tags = words(" ".join(header.path)).tags
        if options[0].field == "ignore" if options else _is_of_no_use(tags):
            continue
        texts[at] = ["" if cells.is_blank(row.cells[at]) else row.cells[at] for row in rows]
        filled = list(filter(None, texts[at]))
        sample = filled[:: len(filled) // _SAMPLE_CELLS + 1]
        if sample and (meaning := _fitting(options, sample, tags)):
            is_number = meaning.field == "ship" and not any(map(_is_text, sample))
            chosen[at] = (
                replace(meaning, rank=UNNAMED_RANK)
                if is_number and not meaning.certain
                else meaning
            )
        elif sample:
            unnamed[at] = sample
    _tell_by_cells(table, chosen, unnamed)
    _flag_slipped_headers(table, chosen, unnamed, flags)
    _drop_look_alikes(table, chosen, texts)
    _share_sulphur_limits(table, chosen)
    _tell_minutes(table, chosen, texts)
    _tell_start_from_end(table, chosen, texts)
    _read_mass_as_fuel(table, chosen, flags)
    figures = [at for at, sample in unnamed.items() if _mostly(cells.any_number, sample)]
    named = {at: meaning for at, meaning in chosen.items() if meaning.field in _SEARCHED}
    left_open = dict(sorted((dict.fromkeys(set(figures) - chosen.keys()) | named).items()))
    _keep_best(chosen, texts)
    numeric = [
        at
        for at in {*chosen, *named}
        if _FITS.get(getattr(chosen.get(at), "field", "")) is not any_moment
    ]
    large = [at for at, meaning in chosen.items() if meaning.field not in _SMALL_FIGURES]
    marks = decimal_marks(table, {at: texts[at] for at in {*numeric, *figures}}, large, flags)
    return Columns(table, chosen, marks, left_open)


def _is_of_no_use(tags: frozenset[str]) -> bool:
    return bool(tags & {"other", "lube", "water", "contract", "forecast"}) and not tags & {
        "grade",
        "date",
    }


def _mostly(fits: Callable[[str], object], sample: list[str]) -> bool:
    return sum(
        ((found := fits(cell)) == 0.0 and found is not False) or bool(found) for cell in sample
    ) * 2 >= len(sample)


def _fitting(
    options: tuple[Meaning, ...], sample: list[str], tags: frozenset[str]
) -> Meaning | None:
    """The first of a header's meanings that most of its cells fit."""
    if options and options[0].certain:
        return options[0]
    # A clock has no sign, and does not read 7.5 or 24 as the hours under a bare "Time" do.
    figures = [cells.number(cell, ",.") for cell in sample]
    is_signed = any(cell[0] in "+-" for cell in sample)
    if tags == {"utc"} and is_signed and all(f is not None and abs(f) <= 14 for f in figures):
        return Meaning("utc_offset")
    hours = [float(cell) for cell in sample if re.fullmatch(r"\d\d?(?:\.\d+)?", cell)]
    are_hours = len(hours) * 2 > len(sample) and (
        max(hours) >= 23
        or ("hours" in tags and "time" in tags and "utc" not in tags and "local" not in tags)
    )
    for meaning in options:
        is_duration = meaning.field in TIME_FIELDS and are_hours and len(options) > 1
        if not is_duration and _mostly(_FITS.get(meaning.field, _is_figure), sample):
            return meaning
    is_mistyped = re.search(r"\d", "".join(sample)) and not any(
        _mostly(fits, sample) for fits in (moment, split_position)
    )
    if options and options[0].field in ("fuel", "stock") and is_mistyped:
        return options[0]  # so that each unreadable figure is flagged
    return None


def _tell_by_cells(table: Table, chosen: dict[int, Meaning], unnamed: dict[int, list[str]]) -> None:
    """A field that no header names may show in the cells of a column."""
    named = {meaning.field.partition("_")[0] for meaning in chosen.values()}
    named |= {"lat", "lon"} if "position" in named else {"position"} if "lat" in named else set()
    named |= {"date"} if "start" in named else set()
    named |= {"grade"} if any(meaning.tank for meaning in chosen.values()) else set()
    for at, sample in unnamed.items():
        said = words(" ".join(table.headers[at].path))
        is_after_date = at - 1 in chosen and chosen[at - 1].field in DATE_FIELDS
        for name, tells in _TELLING.items() if may_date_a_report(table.headers[at].path) else ():
            if name not in named and (name != "time" or is_after_date) and _mostly(tells, sample):
                zone = "_utc" if "utc" in said.tags and name in ("date", "time") else ""
                chosen[at] = Meaning(
                    name + zone, rank=UNNAMED_RANK + len(said.tags - {"date", "time", "utc"})
                )
                break


def _flag_slipped_headers(
    table: Table, chosen: dict[int, Meaning], unnamed: dict[int, list[str]], flags: list[Flag]
) -> None:
    """Dates or positions under a header for figures, or beside figures under their own header."""
    headed = {at: {m.field for m in meanings(table.headers[at].path)[:1]} for at in unnamed}
    misplaced = {
        name for at in unnamed if _mostly(cells.number, unnamed[at]) for name in headed[at]
    }
    for at in (at for at in unnamed if at in chosen and chosen[at].field in _NEVER_FIGURES):
        if headed[at] & {*_ALWAYS_FIGURES} or chosen[at].field in misplaced:
            name = table.headers[at].name
            message = (
                f"The {chosen[at].field} stands under '{name}', as if the headers had slipped."
            )
            flags.append(Flag(table.headers[at].place, "headers_misplaced", message))


def _share_sulphur_limits(table: Table, chosen: dict[int, Meaning]) -> None:
    """A limit that one header states holds for the same letters in the others."""
    said = {at: words(" ".join(table.headers[at].path)) for at, m in chosen.items() if m.tank}
    for at in (at for at in said if not said[at].lettered and not chosen[at].certain):
        tanks = {other.tank for other in said.values() if other.lettered == chosen[at].tank}
        chosen[at] = replace(chosen[at], tank=tanks.pop()) if len(tanks) == 1 else chosen[at]


def _tell_minutes(table: Table, chosen: dict[int, Meaning], texts: dict[int, list[str]]) -> None:
    """A time headed by minutes alone is the whole period, or what it has beyond its hours."""
    for at, meaning in chosen.items():
        if meaning.field not in HOURS_FIELDS or meaning.certain:
            continue
        tags = words(table.headers[at].path[-1]).tags
        numbers = [cells.number(cell) for cell in texts[at] if cell]
        if "minutes" in tags and "hours" not in tags and None not in numbers:
            is_whole = any(number > 60 for number in filter(None, numbers))
            chosen[at] = replace(meaning, unit="min") if is_whole else Meaning("minutes")


def _tell_start_from_end(
    table: Table, chosen: dict[int, Meaning], texts: dict[int, list[str]]
) -> None:
    """A row runs from its departure to its arrival, or from the end of the row above."""
    timed = [at for at, m in chosen.items() if m.field in (*DATE_FIELDS, *TIME_FIELDS)]
    ends = {at: words(table.headers[at].name).tags & {"departure", "arrival"} for at in timed}
    is_voyage = all(ends.values()) and {"arrival"} in ends.values()
    starts = {at for at in timed if is_voyage and ends[at] == {"departure"}}
    for start, end in permutations([at for at in timed if chosen[at].field in DATE_FIELDS], 2):
        pairs = list(pairwise(zip(texts[start], texts[end], strict=True)))
        linked = sum(a[1] == b[0] != b[1] or b[1] == a[0] != a[1] for a, b in pairs)
        if (
            chosen[start].field == chosen[end].field
            and linked * 2 > len(pairs)
            and (_earlier_rows(texts[start], texts[end]) or end - start) > 0
        ):
            starts |= {start, start + 1} & {*timed} - {end}
    for at in (at for at in starts if not chosen[at].certain):
        chosen[at] = Meaning(f"start_{chosen[at].field[:4]}")


def _earlier_rows(one: list[str], other: list[str]) -> int:
    """Less the later ones. Taking the day for the month changes the order in few of them."""
    pairs = [(any_moment(a), any_moment(b)) for a, b in zip(one, other, strict=True)]
    return sum((a[:3] < b[:3]) - (a[:3] > b[:3]) for a, b in pairs if a and b)


def _drop_look_alikes(
    table: Table, chosen: dict[int, Meaning], texts: dict[int, list[str]]
) -> None:
    names = {header.name.lower() for header in table.headers}
    days = {at: len(set(texts[at])) for at, m in chosen.items() if m.field in DATE_FIELDS}
    # Beside co_* for cylinder oil, and diesel under another name, go_* is generator oil.
    has_oil_codes = any("co" in name.split("_") for name in names) and any(
        family(meaning.grade) == "distillate" and meaning.tank != "GO"
        for meaning in chosen.values()
    )
    for at, meaning in list(chosen.items()):
        name = table.headers[at].name.lower()
        if name == "lng" and "lat" in names and not meaning.certain:
            chosen[at] = Meaning("lon")
        as_cylinder_oil = re.sub(r"(?<![a-z])go(?![a-z])", "co", name)
        is_generator_oil = (
            as_cylinder_oil != name and as_cylinder_oil in names and not meaning.engine
        ) or (has_oil_codes and "go" in name.split("_"))
        is_load_percent = (
            meaning.field == "power"
            and not meaning.unit
            and all((cells.number(cell) or 0) <= _FULL_LOAD_PERCENT for cell in texts[at])
        )
        # The day of an export or of the voyage's start is the same for many reports.
        is_batch_date = at in days and days[at] * 3 < max(days.values())
        if not meaning.certain and (is_generator_oil or is_load_percent or is_batch_date):
            del chosen[at]


def _read_mass_as_fuel(table: Table, chosen: dict[int, Meaning], flags: list[Flag]) -> None:
    """A quantity beside a grade and a distance, with no other fuel, is what was burnt."""
    fields = {meaning.field for meaning in chosen.values()}
    if fields & {"fuel", "stock", "note_number"} or "grade" not in fields:
        return
    for at, meaning in chosen.items() if fields & {"distance", "consumer"} else ():
        header = table.headers[at]
        if meaning.field == "mass" and not words(header.name).tags & {"received", "bunker"}:
            chosen[at] = replace(meaning, field="fuel")
            message = "The header names only a quantity; it was read as fuel burnt."
            flags.append(Flag(header.place, "column_read_from_values", message))


def _keep_best(chosen: dict[int, Meaning], texts: dict[int, list[str]]) -> None:
    """One column to a field, but for those that fill each other's gaps."""
    taken: dict[str, set[int]] = defaultdict(set)
    for at in sorted(chosen, key=lambda at: (chosen[at].rank, at)):
        filled = {index for index, cell in enumerate(texts[at]) if cell not in ("", "0")}
        if chosen[at].field in _MANY or chosen[at].certain or not filled & taken[chosen[at].field]:
            taken[chosen[at].field] |= filled
        else:
            del chosen[at]
