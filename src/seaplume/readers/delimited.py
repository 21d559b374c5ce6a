"""Delimited text: finding the header, and splitting lines without losing or padding any."""

import csv
import math
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import chain

import polars as pl

from seaplume.errors import InputError
from seaplume.readers.cells import (
    DETAIL_CHARACTERS,
    HEADER_SEARCH_LINES,
    REJECTS_SCHEMA,
    Cells,
    Layout,
    NumberTypes,
    TableKind,
)
from seaplume.readers.decoding import text_blocks
from seaplume.readers.files import Member
from seaplume.readers.lines import Lines

_DELIMITERS = ",;\t|"
_HEAD_BYTES = 1 << 18
_MAX_LINES_IN_CELL = 8
# In a shorter block, reading numbers at once gains less than a failed try would lose.
_FEWEST_TYPED_LINES = 10_000
_SAMPLE_LINES = 100


@dataclass(frozen=True)
class _Dialect:
    layout: Layout
    delimiter: str
    width: int
    # Between spaces, whether a date and the clock after it are one field.
    joins_clock: bool = False


def read_delimited(member: Member, kind: TableKind) -> Iterator[Cells]:
    flags: list[str] = []
    blocks = text_blocks(member, flags)
    first = next(blocks, b"")
    try:
        dialect, lines_before = _find_header(member, first, kind)
    except InputError:
        if (other := kind.read_other_text(member, first, chain([first], blocks))) is None:
            raise
        yield from other
        return
    if dialect.width > len(dialect.layout.header):
        flags.append("The rows have one more field than the header; it is empty and not read.")
    types = kind.number_types(dialect.layout)
    for block in chain([first.split(b"\n", lines_before)[-1]], blocks):
        if not block:
            continue
        text = _single_spaced(block, dialect.joins_clock) if dialect.delimiter == " " else block
        lines = Lines(text, lines_before + 1, dialect.delimiter + '"' * (b'"' in block))
        split, rejects = _split_block(lines, dialect)
        frame, typed, types = split.frame(types)
        yield Cells(
            member,
            dialect.layout,
            frame,
            rejects,
            tuple(flags),
            dialect.delimiter,
            partial(_headers_among, member, kind, dialect, lines),
            text_of=partial(split.text_of, typed),
        )
        lines_before += len(lines)


def _fields(line: str, delimiter: str) -> list[str]:
    try:
        return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
    except csv.Error:
        return [line]


def _find_header(member: Member, block: bytes, kind: TableKind) -> tuple[_Dialect, int]:
    """The dialect, and the number of lines before the first row of data."""
    lines = block[:_HEAD_BYTES].decode(errors="replace").split("\n")[: 2 * HEADER_SEARCH_LINES]
    seen: list[list[str]] = []
    found: list[tuple[_Dialect, int]] = []
    for at in range(min(len(lines), HEADER_SEARCH_LINES)):
        end = _end_of_record(lines, at)
        for delimiter in sorted(_DELIMITERS, key=lines[at].count, reverse=True)[:2]:
            names = _fields(" ".join(lines[at:end]), delimiter)
            seen.append(names)
            if layout := kind.recognise(names):
                if _has_row_names(names, lines[end:], delimiter):
                    names = ["", *names]
                    layout = kind.recognise(names) or layout
                width = _width(names, lines[end:], delimiter)
                found.append((_Dialect(layout, delimiter, width), end))
            elif at == 0 and (layout := kind.recognise_headless(names)):
                found.append((_Dialect(layout, delimiter, len(names)), 0))
        # A title such as "IMO,9307839" can pass for a header, so a poor one is not the last word.
        if found and len(found[-1][0].layout.positions) > 2:
            break
    if not (found := found or _spaced_header(member, lines, kind)):
        raise kind.no_header(member, seen)
    return max(found, key=lambda candidate: len(candidate[0].layout.positions))


def _spaced_header(member: Member, lines: list[str], kind: TableKind) -> list[tuple[_Dialect, int]]:
    """A header whose names have only spaces between them, if most rows below it are as wide."""
    for at, line in enumerate(lines[:HEADER_SEARCH_LINES]):
        names = _fields(line.strip(), " ")
        if not (layout := kind.recognise(names)) or len(layout.positions) <= 2:
            continue
        for joins_clock in (False, True):
            text = _single_spaced("\n".join(lines[at + 1 :]).encode(), joins_clock).decode()
            widths = [len(_fields(row, " ")) for row in text.split("\n") if row]
            if 2 * widths.count(len(names)) >= len(widths):
                return [(_Dialect(layout, " ", len(names), joins_clock), at + 1)]
        if not any(delimiter in line for delimiter in _DELIMITERS):
            cause = "the delimiter is a space, and the rows do not have the header's columns"
            remedy = (
                "Save it with commas or tabs, or quote the cells that are empty or hold spaces."
            )
            raise member.error(cause, remedy, f"line {at + 1}")
    return []


def _single_spaced(text: bytes, joins_clock: bool) -> bytes:
    text = re.sub(rb"(?m)^ +| +$| +(?= )", b"", text)
    return re.sub(rb"(\d[-/.]\d+[-/.]\d+) (?=\d\d?:\d\d)", rb"\1T", text) if joins_clock else text


def _end_of_record(lines: list[str], at: int) -> int:
    quotes = 0
    for end, line in enumerate(lines[at : at + 4 * _MAX_LINES_IN_CELL], at + 1):
        quotes += line.count('"')
        if quotes % 2 == 0:
            return end
    return at + 1


def _has_row_names(header: list[str], lines: list[str], delimiter: str) -> bool:
    """R writes each row's number first, and gives that column no place in the header."""
    rows = [_fields(line, delimiter) for line in lines[:20] if line]
    numbers = [row[0] for row in rows if len(row) == len(header) + 1 and row[-1]]
    return len(rows) > 1 and numbers == [str(number + 1) for number in range(len(rows))]


def _width(header: list[str], lines: list[str], delimiter: str) -> int:
    """Fields in a row: the header's, unless only it or only the rows end in delimiters."""
    rows = [row for line in lines if "".join(row := _fields(line, delimiter)).strip()]
    if not rows:
        return len(header)
    usual = Counter(map(len, rows)).most_common(1)[0][0]
    spare = header[usual:] + ["".join(row[len(header) :]) for row in rows if len(row) == usual]
    return len(header) if "".join(spare).strip() or usual > len(header) + 1 else usual


@dataclass(frozen=True)
class _Split:
    """A block's whole rows: the lines that Polars can split as they stand, and the others' text."""

    lines: Lines
    dialect: _Dialect
    regular: pl.Series
    others: pl.DataFrame

    def read(self, rows: pl.Series, types: NumberTypes) -> pl.DataFrame:
        quote = '"' if '"' in self.lines.counted else None
        return _read_columns(self.lines.joined(rows), self.dialect, quote, types).with_columns(rows)

    def frame(self, types: NumberTypes) -> tuple[pl.DataFrame, NumberTypes, NumberTypes]:
        """The rows, the types that they were read with, and those to try on the next block."""
        is_tried = bool(types) and len(self.regular) >= _FEWEST_TYPED_LINES
        if is_tried:
            types = _fitting(types, self.read(self.regular.head(_SAMPLE_LINES), {}))
            if (frame := self._with_numbers(types)) is not None:
                return frame, types, types
        text = pl.concat([self.read(self.regular, {}), self.others])
        if not is_tried:
            return text, {}, types
        # Each failure leaves fewer to try, so little time can be lost.
        fitting = _fitting(types, text)
        return text, {}, fitting if fitting != types else {}

    def _with_numbers(self, types: NumberTypes) -> pl.DataFrame | None:
        """None unless every cell of the typed fields is empty or a plain, finite number."""
        try:
            frame = self.read(self.regular, types)
            if self.others.height:
                frame = pl.concat([frame, self.others.select(frame.columns).cast(frame.schema)])
        except (pl.exceptions.ComputeError, pl.exceptions.InvalidOperationError):
            return None
        return frame if all(math.isfinite(frame[n].sum()) for n in types if n in frame) else None

    def text_of(self, types: NumberTypes, rows: pl.Series, names: Sequence[str]) -> list[pl.Series]:
        if not (typed := [name for name in names if name in types]):
            return []
        regular = rows.filter(~rows.is_in(self.others["row"].implode())).sort()
        text = pl.concat([self.read(regular, {}), self.others]).select("row", *typed)
        return rows.to_frame().join(text, "row", maintain_order="left")[typed].get_columns()


def _fitting(types: NumberTypes, text: pl.DataFrame) -> NumberTypes:
    def fits(name: str) -> bool:
        numbers = text[name].cast(types[name], strict=False)
        filled = (text[name] != "").sum()
        return numbers.count() == filled and math.isfinite(numbers.sum())

    return {name: its for name, its in types.items() if its == pl.Null or fits(name)}


def _read_columns(
    text: bytes, dialect: _Dialect, quote: str | None, types: NumberTypes
) -> pl.DataFrame:
    """One row for each line."""
    if text.startswith(b"x"):  # Polars would take "x^" for the start of a zlib stream
        return _read_columns(b"0\n" + text, dialect, quote, types).slice(1)
    read = {name: at for name, at in dialect.layout.positions.items() if types.get(name) != pl.Null}
    numbers = {at: types[name] for name, at in read.items() if name in types}
    return (
        pl.scan_csv(
            text,
            has_header=False,
            separator=dialect.delimiter,
            quote_char=quote,
            schema={str(at): numbers.get(at, pl.String) for at in range(dialect.width)},
            truncate_ragged_lines=True,
            extra_columns="ignore",
            missing_columns="insert",
            raise_if_empty=False,
        )
        .select(**{name: pl.col(str(at)) for name, at in read.items()})
        .collect()
    )


def _split_block(lines: Lines, dialect: _Dialect) -> tuple[_Split, pl.DataFrame]:
    """The whole rows, and the malformed ones."""
    delimiters = lines.count(dialect.delimiter)
    right_count = delimiters == dialect.width - 1
    regular = right_count & (lines.lengths() > delimiters)
    if '"' in lines.counted:
        regular &= lines.count('"') == 0
    if regular.all():
        no_others = _text_schema(dialect).to_frame()
        return _Split(lines, dialect, lines.rows, no_others), REJECTS_SCHEMA.to_frame()

    line, mark = pl.col("line"), re.escape(dialect.delimiter)
    rest = lines.take(lines.rows.filter(~regular)).with_columns(right_count=right_count[~regular])
    rest = rest.filter(line.str.contains(rf'[^\s"{mark}]'))
    cell = f'(?:"(?:[^"]|"")*"|[^"{mark}]*)'
    well_quoted = rest["line"].str.contains(f"^{cell}(?:{mark}{cell}){{{dialect.width - 1}}}$")
    regular[rest["row"].filter(well_quoted).to_numpy() - lines.first_row] = True
    rest = rest.filter(~well_quoted)
    # A quote inside a cell, as in 12" GUN, is only a character.
    unquoted = rest["right_count"] & ~rest["line"].str.contains(f'(?:^|{mark}) *"')
    others, rejects = _split_odd_lines(rest.filter(~unquoted), dialect)
    if len(rows := rest["row"].filter(unquoted)):
        text = _read_columns(lines.joined(rows), dialect, None, {})
        others = pl.concat([text.with_columns(rows), others])
    return _Split(lines, dialect, lines.rows.filter(regular), others), rejects


def _text_schema(dialect: _Dialect) -> pl.Schema:
    return pl.Schema([*((name, pl.String) for name in dialect.layout.positions), ("row", int)])


def _split_odd_lines(lines: pl.DataFrame, dialect: _Dialect) -> tuple[pl.DataFrame, pl.DataFrame]:
    """Lines with stray quotes, a line break in a cell, or the wrong number of fields."""
    pending: dict[int, str] = dict(lines.select("row", "line").iter_rows())
    kept, rejected = [], []
    for row in list(pending):
        if (line := pending.pop(row, None)) is None:
            continue
        fields = _join_broken_cell(row, line, pending, dialect) or _fields(line, dialect.delimiter)
        if len(fields) != dialect.width and line.count('"') % 2:
            fields = line.split(dialect.delimiter)
        if len(fields) == dialect.width:
            kept.append([*(fields[at] or None for at in dialect.layout.positions.values()), row])
        else:
            detail = f"{len(fields)} fields, not {dialect.width}: {line}"
            rejected.append((row, None, "malformed_row", detail[:DETAIL_CHARACTERS]))
    return (
        pl.DataFrame(kept, _text_schema(dialect), orient="row"),
        pl.DataFrame(rejected, REJECTS_SCHEMA, orient="row"),
    )


def _join_broken_cell(row: int, line: str, pending: dict[int, str], dialect: _Dialect) -> list[str]:
    """The fields of a row that goes on over the next lines, which are taken from `pending`."""
    if line.count('"') % 2 == 0:
        return []
    for last in range(row + 1, row + _MAX_LINES_IN_CELL):
        following = pending.get(last, "")
        if min(text.count(dialect.delimiter) for text in (line, following)) >= dialect.width - 1:
            break  # two whole rows, each with a stray quote
        line += " " + following
        if line.count('"') % 2 == 0:
            fields = _fields(line, dialect.delimiter)
            if len(fields) != dialect.width:
                break
            for taken in range(row + 1, last + 1):
                pending.pop(taken, None)
            return fields
    return []


def _headers_among(
    member: Member, kind: TableKind, dialect: _Dialect, lines: Lines, rows: pl.Series
) -> list[int]:
    """Rows that repeat the header. A different header would put values in the wrong columns."""
    if rows.is_empty():
        return []
    wordy = lines.take(rows).filter(~pl.col("line").str.contains(r"\d{5}"))
    repeats: list[int] = []
    for line, at in wordy.group_by("line", maintain_order=True).agg("row").iter_rows():
        layout = kind.recognise(_fields(line, max(_DELIMITERS, key=line.count)))
        if layout is None:
            continue
        same_width = len(layout.header) == len(dialect.layout.header)
        if layout.positions != dialect.layout.positions or not same_width:
            cause = f"a second header with other columns begins here ('{line[:DETAIL_CHARACTERS]}')"
            raise member.error(cause, "Give the two tables as separate files.", f"line {at[0]}")
        repeats += at
    return repeats
