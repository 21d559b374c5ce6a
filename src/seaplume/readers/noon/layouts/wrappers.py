"""Reports that come wrapped in e-mail, HTML or JSON."""

from collections.abc import Collection, Iterator
from html.parser import HTMLParser

from seaplume.readers.noon.vocabulary import words

_DEEPEST_OBJECT = 5


def mail_parts(content: bytes, suffixes: Collection[str]) -> tuple[str, list[tuple[str, bytes]]]:
    """The subject and body as text, and the attachments that may hold reports."""
    from email import message_from_bytes, policy

    mail = message_from_bytes(content, policy=policy.default)
    text = f"Subject: {mail['subject'] or ''}\n"
    if (body := mail.get_body(("plain", "html"))) is not None:
        try:
            written = str(body.get_content())
        except LookupError:  # a character set that does not exist
            written = str(body.get_payload())
        if body.get_content_subtype() == "html":
            written = "\n".join("\t".join(row) for row in html_rows(written))
        text += written
    attachments = []
    for part in mail.walk():
        name, payload = part.get_filename() or "", part.get_payload(decode=True)
        if name.lower().endswith(tuple(suffixes)) and isinstance(payload, bytes) and payload:
            attachments.append((name, payload))
    return text, attachments


class _Cells(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.rows: list[list[str]] = [[""]]
        self._in_cell = False
        self._spanned = 0

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag in ("td", "th"):
            self.rows[-1] += [""] * (self._spanned + 1)
            span = dict(attrs).get("colspan") or ""
            self._in_cell, self._spanned = True, min(int(span), 500) - 1 if span.isdigit() else 0
        elif tag == "tr":
            self.rows.append([])
            self._spanned = 0
        elif tag in ("br", "p", "div"):
            if self._in_cell:
                self.handle_data(" ")
            else:
                self.rows.append([""])

    def handle_endtag(self, tag: str) -> None:
        if tag == "table":
            self._in_cell = False
            self.rows.append([""])

    def handle_data(self, data: str) -> None:
        if self.rows[-1] and self.lasttag not in ("style", "script"):
            self.rows[-1][-1] += data.replace("\n", " ")


def html_rows(text: str) -> list[list[str]]:
    """Table rows and lines of text; many a database's .xls export is HTML."""
    parser = _Cells()
    parser.feed(text)
    return parser.rows


def json_texts(data: object) -> Iterator[str]:
    """The strings that are long enough to be a message."""
    if isinstance(data, str) and data.count("\n") + data.count("]") > 3:
        yield data
    elif isinstance(data, dict | list):
        for item in data.values() if isinstance(data, dict) else data:
            yield from json_texts(item)


def json_rows(data: object) -> list[list[str]]:
    """A list of objects as a header and rows. What stands beside the list is in every row."""
    shared: dict[str, str] = {}
    if isinstance(data, dict):
        shared = {k: v for k, v in _flat(data).items() if words(k).tags & {"imo", "mmsi", "ship"}}
        data = next((item for item in data.values() if isinstance(item, list)), [data])
    listed = data if isinstance(data, list) else []
    items = [shared | _flat(item) for item in listed if isinstance(item, dict)]
    names = list(dict.fromkeys(name for item in items for name in item))
    return [names, *([item.get(name, "") for name in names] for item in items)]


def _flat(item: dict[str, object], parent: str = "") -> dict[str, str]:
    cells: dict[str, str] = {}
    for name, value in item.items():
        if isinstance(value, dict) and parent.count(".") < _DEEPEST_OBJECT:
            cells |= _flat(value, f"{parent}{name}.")
        else:
            cells[parent + name] = str(value)
    return cells
