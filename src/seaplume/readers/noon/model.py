"""What the steps of reading noon reports hand to each other."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from seaplume.errors import InputError
from seaplume.readers.noon.meanings import Meaning
from seaplume.readers.noon.positions import Point
from seaplume.readers.times import DateOrder

WHOLE_DAY_H = 20  # or more, in a report of a whole day
CLOCK_CHANGE_H = 1.05  # by which the hours may miss the clock, since ships set theirs


class Place(NamedTuple):
    sheet: str | None = None
    row: int | None = None
    column: str | None = None

    def __str__(self) -> str:
        named = zip(("sheet '{}'", "row {}", "column '{}'"), self, strict=True)
        return ", ".join(form.format(value) for form, value in named if value)


@dataclass(frozen=True)
class Flag:
    place: Place
    cause: str
    message: str
    original: str | None = None
    corrected: str | None = None
    doubt: bool = False  # the report's fuel or period cannot be trusted


class Reject(NamedTuple):
    place: Place
    reason: str
    detail: str


class Ship(NamedTuple):
    imo: int | None = None
    mmsi: int | None = None
    name: str | None = None


@dataclass
class Row:
    place: Place
    cells: list[str]
    labels: dict[str, str] = field(default_factory=dict)  # fields given once above the table
    spots: dict[int, Place] = field(default_factory=dict)  # cells that lie outside this row
    flags: list[Flag] = field(default_factory=list)
    fault: str = ""  # why its cells cannot be trusted to lie under their headers


@dataclass(frozen=True)
class Header:
    name: str
    path: tuple[str, ...]
    place: Place = field(default=Place(), compare=False)
    letter: str = field(default="", compare=False)


@dataclass
class Table:
    headers: list[Header]
    rows: list[Row]
    last_header_row: int = 0
    # The texts of the cells that the file's workbooks store as numbers.
    stored_numbers: Callable[[], frozenset[str]] = frozenset

    def locate(self, row: Row, at: int) -> Place:
        return row.spots.get(at) or Place(row.place.sheet, row.place.row, self.headers[at].name)


@dataclass(frozen=True)
class Mapping:
    """What a user says about a template. The fields are the keys of a mapping file."""

    files: tuple[str, ...] = ()
    headers: tuple[str, ...] = ()  # by which a template is known
    sheets: tuple[str, ...] = ()
    header: bool = True
    ship: str | None = None
    imo: int | None = None
    mmsi: int | None = None
    date_order: DateOrder | None = None
    utc_offset_h: float | None = None
    period_h: float | None = None
    basis: str | None = None
    density_t_per_m3: float | None = None
    hemispheres: str | None = None
    accepted: tuple[str, ...] = ()  # the causes of flags that are the crew's, however many
    columns: dict[str, Meaning] = field(default_factory=dict)
    settles_fuel: bool = False

    def missing_from(self, headers: Sequence[Header]) -> list[str]:
        keys = {key for header in headers for key in (header.name.lower(), header.letter.lower())}
        used = (name for name, meaning in self.columns.items() if meaning.field != "ignore")
        return [name for name in (*self.headers, *used) if name.lower() not in keys]

    def of_columns(self, headers: Sequence[Header]) -> dict[int, Meaning]:
        """A key is a header's name or, where no header has that name, a column's letter."""
        keys = {header.letter.lower(): at for at, header in reversed(list(enumerate(headers)))}
        keys |= {header.name.lower(): at for at, header in enumerate(headers)}
        return {keys[n.lower()]: m for n, m in self.columns.items() if n.lower() in keys}


class Correction(NamedTuple):
    file: str
    sheet: str
    row: int
    column: str
    was: str
    now: str
    reason: str = ""


@dataclass(frozen=True)
class NoonOptions:
    date_order: DateOrder | None = None
    mappings: Sequence[Path] = ()
    corrections: Sequence[Path] = ()
    # What is being tried and is in no file yet. It applies last, to whatever file is read.
    trial_mappings: Sequence[Mapping] = ()
    trial_corrections: Sequence[Correction] = ()


class Choice(NamedTuple):
    label: str
    mapping: Mapping


class Question(NamedTuple):
    cause: str
    text: str
    samples: dict[str, list[str]]  # by column
    choices: list[Choice]


class Verdict(NamedTuple):
    name: str  # proved, plausible or needs_answer
    reason: str
    questions: list[Question]
    template: str  # the first file with the same headers


class Stamp(NamedTuple):
    """Whose a row is, and when and where it was written."""

    row: Row
    ship: Ship
    end: datetime
    basis: str
    span_h: float | None
    zone_h: float
    point: Point | None


@dataclass(frozen=True)
class Figure:
    """One cell of fuel burnt, on board or received."""

    meaning: Meaning
    tonnes: float
    place: Place
    written: str
    header: str = ""
    note_number: str | None = None
    sulphur_frac: float | None = None


@dataclass
class Fuel:
    engine: str
    grade: str | None
    tonnes: float
    basis: str = "amount"
    note_number: str | None = None
    sulphur_frac: float | None = None
    purpose: str | None = None
    is_stocked: bool = True


@dataclass(eq=False)
class Report:
    file: str
    place: Place
    ship: Ship
    end: datetime
    time_basis: str
    sequence: int = 0  # its turn in its table, oldest first
    start: datetime | None = None
    event: str | None = None
    texts: dict[str, str] = field(default_factory=dict)
    values: dict[str, float] = field(default_factory=dict)
    sources: dict[str, tuple[Place, str]] = field(default_factory=dict)
    figures: list[Figure] = field(default_factory=list)
    fuel: list[Fuel] = field(default_factory=list)
    flags: list[Flag] = field(default_factory=list)
    follows: bool = False  # its period begins where the previous report's ends
    confirmations: set[str] = field(default_factory=set)  # the checks that its fuel passed
    failures: set[str] = field(default_factory=set)  # those that it failed without a flag

    def of(self, name: str) -> list[Figure]:
        return [figure for figure in self.figures if figure.meaning.field == name]

    def flag(
        self, about: str, cause: str, message: str, now: object = None, *, doubt: bool = False
    ) -> None:
        """Flag the cell that the field `about` came from."""
        place, written = self.sources.get(about, (self.place, None))
        corrected = None if now is None else str(now)
        self.flags.append(Flag(place, cause, message, written, corrected, doubt))

    def flag_figure(self, figure: Figure, cause: str, message: str, *, doubt: bool) -> None:
        self.flags.append(Flag(figure.place, cause, message, figure.written, doubt=doubt))

    @property
    def stated_h(self) -> float | None:
        return self.values.get("hours", self.values.get("steaming_hours"))

    @property
    def period_h(self) -> float:
        return hours_between(self.start, self.end) if self.start else 0.0

    @property
    def fuel_t(self) -> float:
        return sum(fuel.tonnes for fuel in self.fuel)

    @property
    def sound(self) -> bool:
        return not any(flag.doubt for flag in self.flags)


@dataclass(frozen=True)
class Delivery:
    file: str
    place: Place
    ship: Ship
    time: datetime
    grade: str | None
    mass_t: float
    port: str | None = None
    note_number: str | None = None
    sulphur_frac: float | None = None


@dataclass
class NoonFile:
    """One file as it is written, before anything that needs a ship's other reports."""

    file: str
    reports: list[Report] = field(default_factory=list)
    deliveries: list[Delivery] = field(default_factory=list)  # from bunker notes
    flags: list[Flag] = field(default_factory=list)
    rejects: list[Reject] = field(default_factory=list)
    rows_read: int = 0
    columns: dict[str, Meaning] = field(default_factory=dict)
    ignored: list[str] = field(default_factory=list)
    samples: dict[str, list[str]] = field(default_factory=dict)  # a few values of each column
    ship_columns: list[str] = field(default_factory=list)  # unread ones that could tell ships apart
    questions: list[Question] = field(default_factory=list)
    accepted: tuple[str, ...] = ()
    refusal: InputError | None = None  # of a reading that rests on a mere guess at the answer

    @property
    def mapping(self) -> dict[str, str]:
        """Each column that was read, and what it was read as."""
        return {name: str(meaning) for name, meaning in self.columns.items()}


def hours_between(start: datetime, end: datetime) -> float:
    return (end - start).total_seconds() / 3600


def with_previous(reports: list[Report]) -> Iterator[tuple[Report | None, Report]]:
    return zip([None, *reports], reports, strict=False)
