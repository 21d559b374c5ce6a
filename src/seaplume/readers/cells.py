"""What every table format is read into: the wanted columns, not yet typed."""

import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache

import polars as pl

from seaplume.errors import InputError
from seaplume.readers.files import Member

REJECTS_SCHEMA = pl.Schema(
    {"row": pl.Int64, "mmsi": pl.Int64, "reason": pl.String, "detail": pl.String}
)
DETAIL_CHARACTERS = 80
HEADER_SEARCH_LINES = 100
NumberTypes = dict[str, type[pl.DataType]]


@lru_cache(maxsize=16384)
def name_key(name: str) -> str:
    """A name without case, spaces or punctuation."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", name).casefold())


@dataclass(frozen=True)
class Layout:
    """A recognised header: its names, and the position of each canonical field."""

    name: str
    header: tuple[str, ...]
    positions: dict[str, int]

    @property
    def mapping(self) -> dict[str, str]:
        return {name: self.header[at].strip() for name, at in self.positions.items()}

    def column(self, name: str) -> str:
        """What the file calls a field, or the field's name if it is worked out from others."""
        return self.mapping.get(name, name)

    @property
    def ignored(self) -> list[str]:
        used = set(self.positions.values())
        return [n.strip() for at, n in enumerate(self.header) if at not in used and n.strip()]


def locate(header: Sequence[str], names: dict[str, list[str]]) -> dict[str, int]:
    """Where each field is, taking the earliest of its names that the header has."""
    free = {name_key(name): at for at, name in reversed(list(enumerate(header)))}
    positions: dict[str, int] = {}
    for canonical, spellings in names.items():
        for key in map(name_key, spellings):
            if key in free:
                positions[canonical] = free.pop(key)
                break
    return positions


@dataclass(frozen=True)
class TableKind:
    """How to tell the header of one kind of table, and what to say when there is none."""

    suffixes: frozenset[str]
    recognise: Callable[[Sequence[str]], Layout | None]
    lacks: Callable[[Sequence[str]], list[str]]
    remedy: str
    recognise_headless: Callable[[Sequence[str]], Layout | None] = lambda _: None
    # Given the first block and all blocks of a text without a header, reads it or declines.
    read_other_text: Callable[[Member, bytes, Iterator[bytes]], "Iterator[Cells] | None"] = (
        lambda *_: None
    )
    # The fields that long text may give as numbers at once, which is quicker than casting them.
    # One of type Null may be left out of the frame. `Cells.as_written` still has them all.
    number_types: Callable[[Layout], NumberTypes] = lambda _: {}

    def no_header(self, member: Member, rows: Sequence[Sequence[str]]) -> InputError:
        rows = [row for row in rows if "".join(row).strip()]
        if not rows:
            return member.error("the file is empty", "Fetch or export it again.")
        nearest = min(rows, key=lambda row: (len(self.lacks(row)), -len(row)))
        shown = "".join(c if c.isprintable() else "?" for c in ", ".join(nearest)[:200])
        lacking = ", ".join(self.lacks(nearest))
        return member.error(f"no header was recognised: '{shown}' lacks {lacking}", self.remedy)


@dataclass(frozen=True)
class Cells:
    """A run of rows, in any order: `frame` has `row` and a column for each field of the layout."""

    member: Member
    layout: Layout
    frame: pl.DataFrame
    rejects: pl.DataFrame = field(default_factory=REJECTS_SCHEMA.to_frame)
    flags: tuple[str, ...] = ()
    delimiter: str = ""
    # Which of the given rows repeat the header; asked only of rows that failed to parse.
    headers_among: Callable[[pl.Series], list[int]] = lambda _: []
    # Rows that went into those of `frame`, such as the earlier parts of a message.
    other_rows: int = 0
    # Of the `geometry` field; None is WGS84.
    crs: str | None = None
    # Whether `row` counts the records of a document, not its lines.
    by_record: bool = False
    # For these rows, the text of those of these fields that were read as numbers or left out.
    text_of: Callable[[pl.Series, Sequence[str]], list[pl.Series]] = lambda *_: []

    def as_written(self, chosen: pl.Series, names: Sequence[str]) -> pl.DataFrame:
        """`row` and those of the fields that the table has, where `chosen` is true."""
        rows = self.frame[[name for name in ("row", *names) if name in self.frame]].filter(chosen)
        return rows.with_columns(self.text_of(rows["row"], names))

    def error(self, row: int, cause: str, remedy: str) -> InputError:
        unit = "line" if self.member.kind == "text" else "row"
        return self.member.error(cause, remedy, f"{'record' if self.by_record else unit} {row}")
