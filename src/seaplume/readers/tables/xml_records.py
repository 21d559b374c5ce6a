"""XML whose records are elements, with their values in attributes or in child elements."""

import re
from collections.abc import Iterator
from itertools import chain, islice
from xml.etree.ElementTree import Element, ParseError, XMLPullParser

import polars as pl

from seaplume.readers.cells import HEADER_SEARCH_LINES, Cells, TableKind
from seaplume.readers.decoding import as_utf8, narrow_bytes
from seaplume.readers.files import Member

_BATCH_RECORDS = 50_000
_FEED_BYTES = 1 << 20


def read_xml(member: Member, kind: TableKind) -> Iterator[Cells]:
    flags: list[str] = []
    records = _records(member, kind, flags)
    names: dict[str, None] = {}
    first_row = 1
    while batch := list(islice(records, _BATCH_RECORDS)):
        names |= dict.fromkeys(chain.from_iterable(batch))
        layout = kind.recognise(list(names))
        if layout is None:
            raise kind.no_header(member, [list(names)])
        table = pl.DataFrame(batch, schema=dict.fromkeys(names, pl.String))
        frame = pl.DataFrame({field: table[:, at] for field, at in layout.positions.items()})
        frame = frame.with_columns(row=pl.int_range(first_row, first_row + len(batch)))
        yield Cells(member, layout, frame, flags=tuple(flags), by_record=True)
        first_row += len(batch)


def _records(member: Member, kind: TableKind, flags: list[str]) -> Iterator[dict[str, str]]:
    """Every element with the tag of the first one that is recognised, and those before it."""
    tag = None
    early: list[tuple[str, dict[str, str]]] = []
    for element in _elements(member, flags):
        if element.tag == tag:
            yield _values(element)
            element.clear()
        elif tag is None and (values := _values(element)):
            early.append((element.tag, values))
            if kind.recognise(list(values)):
                tag = element.tag
                yield from (values for name, values in early if name == tag)
            elif len(early) > 10 * HEADER_SEARCH_LINES:
                break
    if tag is None:
        raise kind.no_header(member, [list(values) for _, values in early])


def _values(element: Element) -> dict[str, str]:
    children = {child.tag: child.text or "" for child in element if len(child) == 0}
    return {name.rpartition("}")[2]: text for name, text in (element.attrib | children).items()}


def _elements(member: Member, flags: list[str]) -> Iterator[Element]:
    parser: XMLPullParser[Element] = XMLPullParser()
    rest = b""
    try:
        for piece in narrow_bytes(member):
            for start in range(0, len(piece), _FEED_BYTES):
                whole, mark, rest = (rest + piece[start : start + _FEED_BYTES]).rpartition(b">")
                # The text is recoded here, so the encoding that it declares no longer holds.
                text = re.sub(r"^\W*<\?xml[^>]*>", "", as_utf8(whole + mark, flags).decode())
                parser.feed(text)
                yield from (
                    event[-1] for event in parser.read_events() if isinstance(event[-1], Element)
                )
        parser.close()
    except ParseError as error:
        cause = f"the XML is cut short or malformed ({error})"
        raise member.error(cause, "Fetch or export it again, one document to a file.") from error
