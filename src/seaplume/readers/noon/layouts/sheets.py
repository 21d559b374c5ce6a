"""Any noon-report file as sheets of text cells, or as the lines of messages."""

import csv
import io
import json
import re
import zipfile
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import lru_cache
from pathlib import Path, PurePath

from seaplume.readers.decoding import text_blocks
from seaplume.readers.files import TEXT_SUFFIXES, WORKBOOK_SUFFIXES, Member, open_members
from seaplume.readers.noon.layouts.merged_cells import merged_ends
from seaplume.readers.noon.layouts.wrappers import html_rows, json_rows, json_texts, mail_parts
from seaplume.readers.noon.layouts.xml_records import xml_rows
from seaplume.readers.tables.stray_cells import cell_name
from seaplume.readers.tables.workbooks import opening, text_sheets

_UNPACKED_SUFFIXES = (
    TEXT_SUFFIXES | WORKBOOK_SUFFIXES | {".eml", ".mbox", ".json", ".jsonl", ".xml"}
)
NOON_SUFFIXES = _UNPACKED_SUFFIXES | {".zip"}
MAX_FILE_BYTES = 100 << 20
MAX_UNPACKED_BYTES = 500 << 20
MAX_CELLS = 50_000_000
_DELIMITERS = "\t;,|"
_NARROW = {wide: wide - 0xFEE0 for wide in range(0xFF01, 0xFF5F)} | {0x200B: None}
_SPLIT = "Split it into smaller files, or delete what is not reports."
_NEXT_MAIL = re.compile(rb"(?m)^From \S+ +\w{3} \w{3} .*\d{4}.*\n")  # in a mailbox
_MAIL_HEADER = re.compile(r"(?im)^(?:mime-version|content-type|message-id):")


@dataclass
class Sheet:
    name: str | None
    rows: list[list[str]]  # all of one length
    numbers: list[int]  # of each row in the file
    hidden: bool = False
    lines: list[str] | None = None  # of a text file, which may be messages and not a table
    encoding_notes: list[str] = field(default_factory=list)
    widths: list[int] = field(default_factory=list)  # fields in each row of delimited text
    merged_ends: dict[tuple[int, int], int] = field(default_factory=dict)  # by row and column
    stray_notes: tuple[str, ...] = ()
    stored_numbers: Callable[[], frozenset[str]] = frozenset


def read_sheets(path: Path) -> list[Sheet]:
    sheets: list[Sheet] = []
    room = MAX_FILE_BYTES
    for member in open_members(path, _UNPACKED_SUFFIXES):
        content = member.read(room + 1)
        room -= len(content)
        if room < 0:
            raise member.error(f"it holds more than {MAX_FILE_BYTES >> 20} MB", _SPLIT)
        for sheet in _sheets(member, content):
            sheet.name = "/".join(filter(None, (member.name, sheet.name))) or None
            sheets.append(sheet)
    return sheets


def _sheets(member: Member, content: bytes) -> Iterator[Sheet]:
    if member.kind == "parquet" or content.startswith((b"%PDF", b"\x89PNG", b"\xff\xd8\xff")):
        raise member.error("it is not a workbook or text", "Save the reports as .xlsx or .csv.")
    if content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        yield from _workbook(member, content)
        return
    notes: list[str] = []
    blocks = text_blocks(replace(member, stream=io.BytesIO(content)), notes)
    text = b"".join(blocks).decode(errors="replace")
    is_mail = PurePath(member.name or member.path).suffix.lower() in (".eml", ".mbox")
    if is_mail or _MAIL_HEADER.search(text[:4000].partition("\n\n")[0]):
        each = filter(bytes.strip, _NEXT_MAIL.split(content))
        mails = [mail_parts(mail, _UNPACKED_SUFFIXES - {".eml", ".mbox"}) for mail in each]
        yield _plain(None, [], "\n".join(body for body, _ in mails).splitlines())
        for name, attached in (part for _, attachments in mails for part in attachments):
            for sheet in _sheets(replace(member, name=name), attached):
                yield replace(sheet, name="/".join(filter(None, (name, sheet.name))))
    elif re.match(r"\s*<", text) and re.search(r"(?i)<(?:table|body)", text):
        yield _plain(None, html_rows(text))
    elif re.match(r"\s*<", text) and (rows := xml_rows(text)):
        yield _plain(None, rows)
    elif (data := _json(text)) is not None:
        yield _plain(None, json_rows(data), "\n----\n".join(json_texts(data)).splitlines())
    else:
        yield replace(_delimited(member, text), encoding_notes=notes)


def _json(text: str) -> object:
    """One document, or one to a line."""
    for documents in ([text], text.split("\n")) if text.lstrip()[:1] in ("{", "[") else ():
        with suppress(ValueError, RecursionError):
            found = [json.loads(document) for document in documents if document.strip()]
            return found if found[1:] else found[0]
    return None


@lru_cache(maxsize=1 << 16)
def _tidy(cell: str | None) -> str:
    if not cell:
        return ""
    if cell[0] in "='":
        cell = re.sub(r"""^(?:="(.*)"|'([^']*)'?)$""", r"\1\2", cell)
    return " ".join((cell if cell.isascii() else cell.translate(_NARROW)).split())


def _plain(name: str | None, rows: list[list[str]], lines: list[str] | None = None) -> Sheet:
    width = max(map(len, rows), default=0)
    padded = [[*map(_tidy, row), *[""] * (width - len(row))] for row in rows]
    return Sheet(name, padded, list(range(1, len(rows) + 1)), lines=lines)


def _workbook(member: Member, content: bytes) -> Iterator[Sheet]:
    merged = {}
    if content.startswith(b"PK"):
        with opening(member), zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(entry.file_size for entry in archive.infolist()) > MAX_UNPACKED_BYTES:
                raise member.error(f"it unpacks to more than {MAX_UNPACKED_BYTES >> 20} MB", _SPLIT)
            merged = merged_ends(archive)
    for name, sheet in text_sheets(replace(member, stream=io.BytesIO(content))).items():
        height, width = sheet.frame.shape
        if height * width > MAX_CELLS:
            last = cell_name(height, sheet.first_column + width)
            cause = f"it has more than {MAX_CELLS:,} cells, as far as {last}"
            raise member.error(cause, _SPLIT, f"sheet '{name}'")
        if width:
            rows = [[*[""] * sheet.first_column, *map(_tidy, r)] for r in sheet.frame.iter_rows()]
            yield Sheet(
                name,
                rows,
                list(range(1, height + 1)),
                sheet.hidden,
                merged_ends=merged.get(name, {}),
                stray_notes=sheet.flags,
                stored_numbers=sheet.stored_numbers,
            )


def _delimited(member: Member, text: str) -> Sheet:
    lines = text.split("\n")
    head = [re.sub(r'"[^"]*"', "", line) for line in lines[:200] if line.strip()]
    delimiter = max(_DELIMITERS, key=lambda mark: _regularity(head, mark))
    try:
        records = _records(lines, delimiter, csv.QUOTE_MINIMAL)
    except csv.Error:  # a quote that never closes is only a character
        records = [
            (at, _records([line], delimiter, csv.QUOTE_NONE if line.count('"') % 2 else 0)[0][1])
            for at, line in enumerate((line[:100_000] for line in lines), 1)
        ]
    usual = Counter(len(row) for _, row in records if len(row) > 1).most_common(1)
    records = _rejoined(records, usual[0][0] if usual else 0)
    if len(records) * max((len(row) for _, row in records), default=0) > MAX_CELLS:
        raise member.error(f"it has more than {MAX_CELLS:,} cells", _SPLIT)
    sheet = _plain(None, [row for _, row in records], lines)
    return replace(sheet, numbers=[at for at, _ in records], widths=[len(r) for _, r in records])


def _regularity(lines: list[str], mark: str) -> float:
    counts = Counter(line.count(mark) for line in lines if mark in line)
    if not counts:
        return 0
    count, rows = max(counts.items(), key=lambda item: item[1] * min(item[0], 4))
    # Decimal commas are regular too, but the header has none.
    return rows * min(count, 4) * (0.7 if mark == "," else 1)


def _records(lines: list[str], delimiter: str, quoting: int) -> list[tuple[int, list[str]]]:
    reader = csv.reader(
        (line + "\n" for line in lines),
        delimiter=delimiter,
        quotechar=None if quoting == csv.QUOTE_NONE else '"',
        skipinitialspace=True,
    )
    records, at = [], 1
    for row in reader:
        swallowed = (cell for cell in row if "\n" in cell) if reader.line_num > at else ()
        if len(lines) > 1 and any(cell.count(delimiter) > max(len(row), 5) for cell in swallowed):
            raise csv.Error
        records.append((at, row))
        at = reader.line_num + 1
    return records


def _rejoined(records: list[tuple[int, list[str]]], width: int) -> list[tuple[int, list[str]]]:
    """Rows made whole where a line break in an unquoted remark cut them."""
    joined, at = [], 0
    while at < len(records):
        number, row = records[at]
        at += 1
        if 2 < len(row) < width and any(re.match(r"\s*\d", cell) for cell in row):
            whole = row
            for end, (_, more) in enumerate(records[at : at + 12], at + 1):
                whole = [*whole[:-1], f"{whole[-1]} {''.join(more[:1])}", *more[1:]]
                if len(whole) == width:
                    row, at = whole, end
                if len(whole) >= width:
                    break
        joined.append((number, row))
    return joined
