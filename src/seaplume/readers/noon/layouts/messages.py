"""Plain-text messages: labelled lines, bracketed fields, and telex lines with slashes."""

import re
from collections.abc import Iterator

from seaplume.readers.noon.cells import duration_h, event, is_blank, quantity, sulphur_bands
from seaplume.readers.noon.layouts.forms import Entry, split_reports
from seaplume.readers.noon.layouts.layout import fields_of, labels_in_title
from seaplume.readers.noon.meanings import DATE_FIELDS, ENGINES, TIME_FIELDS
from seaplume.readers.noon.model import Place
from seaplume.readers.noon.moments import may_hold_date, moment
from seaplume.readers.noon.positions import split_position
from seaplume.readers.noon.vocabulary import words

_LONGEST_LINE = 600
_ROUNDED_PARTS_T = 0.11  # by which three parts of one decimal may miss their total
_NEW_MESSAGE = re.compile(r"(?i)subject\s*:|from[: ].*@|-+ ?(?:original|forwarded) message")
_RULE = re.compile(r"[-=_*]{4,}$")
_MAIL_FIELD = re.compile(r"(?i)(?:from|to|cc|sent)\s*:.*@|sent\s*:|date\s*:\s*\w{3}, .*[-+]\d{4}")
_ITEM_MARK = re.compile(
    r"(?:([A-Z])\1{1,2}(?:[.):/]\s*|\s+)|(?:[A-Za-z]|\d\d?)(?:\)\s*|\.\s+)|[-*•]\s+)"
)
_LAST_DAY = re.compile(r"(?i) \(?(?:in |for )?(?:the )?(?:last|past) 24 ?h(?:ou)?r?s?\b\)?")
_LABELLED = re.compile(r"(.*?[^\d\s].*?)\s*(?:(?<!\d):|:(?!\d\d)|=|\t|\.{3,})[\s:]*(.*)")
_UNIT = r"(?:m\.?/?ts?|t|tons?|tonnes?|kgs?|l|ltrs?|m3|cbm|nm|miles|h|hrs?|hours|kn|kts?|knots|kwh?|rpm|m|%)"  # noqa: E501
_ITEM = re.compile(
    r"(?P<name>(?:[^\d]|(?<=[A-Za-z])\d+(?=[\s:]+\d))*?)[\s:=]*"
    r"(?P<value>-?\d+(?:[.,:]\d+)*|\bnil\b)\s*"
    rf"(?:(?P<unit>{_UNIT}(?:\s*/\s*(?:day|d|24 ?h\w*))?)(?![\w]|/E)\.?)?\s*"
    r"(?:\((?P<parts>[^()]*\d[^()]*)\)\s*"
    rf"(?:(?P<late_unit>{_UNIT})\b)?)?",
    re.IGNORECASE,
)
_NEXT_LABEL = re.compile(
    rf"(?i)[\s,;/]+(?!(?:[NSEW]|LT|UTC|GMT|{_UNIT})\s)(?=[a-z][a-z/.]*(?: [a-z]+){{0,2}} ?: )"
)
_ZONE_LABEL = re.compile(r"(?i)[^:]*: *((?:UTC|GMT) ?[-+][\d:. ]+)$")
_GRID_ROW = re.compile(r"(?i)([^\d]+?)[\s:]+((?:(?:\d+(?:[.,]\d+)?|nil|-)(?:\s+|$)){2,})")
_WHOLE_FIELDS = {
    *(*DATE_FIELDS, *TIME_FIELDS, "ship", "event", "remarks", "position", "utc_offset"),
    *("port", "from_port", "to_port", "draught", "wind", "lat", "lon", "grade", "note_number"),
}
_SECTION_TAGS = {"consumption", "stock", "received", "lube", "water", "contract", "forecast"}


def message_reports(
    name: str | None, lines: list[str]
) -> list[tuple[Place, list[Entry], dict[str, str]]]:
    reports = []
    for block in _blocks(lines):
        if not may_hold_date(line for _, line in block):
            continue
        labels: dict[str, str] = {}
        entries = list(_entries(name, block, labels))
        for index, report in enumerate(split_reports(entries)):
            row = report[0].place.row if index else block[0][0]
            reports.append((Place(name, row), report, labels))
    return reports


def _blocks(lines: list[str]) -> Iterator[list[tuple[int, str]]]:
    """Each message's numbered lines, with wrapped lines joined."""
    block: list[tuple[int, str]] = []
    dated = False
    for number, raw in enumerate(lines, 1):
        raw = re.sub(r"^(?:> ?)+", "", raw[:_LONGEST_LINE]).replace("\xa0", " ")
        line = raw.strip()
        if dated and (_NEW_MESSAGE.match(line) or _is_title(line)):
            yield block
            block, dated = [], False
        if _RULE.match(line) or _MAIL_FIELD.match(line) or re.fullmatch(r"[\w+/=]{60,}", line):
            continue
        if block and block[-1][1] and line and _is_wrapped(block[-1][1], raw):
            block[-1] = block[-1][0], f"{block[-1][1]} {line}"[: 4 * _LONGEST_LINE]
        elif line or block:
            block.append((number, line))
            dated = dated or (moment(line[-80:]) is not None and not _NEW_MESSAGE.match(line))
    if block:
        yield block


def _is_title(line: str) -> bool:
    return bool(re.fullmatch(r"(?i)\W*(?:noon|arrival|departure|daily)[a-z ]* report\W*", line))


def _is_wrapped(before: str, raw: str) -> bool:
    line = raw.strip()
    if before.count("[") > before.count("]") or before.rfind("(") > before.rfind(")"):
        return not line.startswith("[")
    if _ITEM_MARK.match(line) or line.startswith("["):
        return False
    if ":" in line and not line.startswith(("/", "(")):
        return False
    dangling = "/" in before and re.search(r"(?:[/,]|/\s*[A-Za-z. ]+)$", before)
    rest_of_item = re.match(rf"(?i)[/(]|{_UNIT}\s*(?:/ |$)", line)
    return bool(dangling or rest_of_item or (before.endswith(":") and line[0].isdigit()))


def _entries(
    name: str | None, block: list[tuple[int, str]], labels: dict[str, str]
) -> Iterator[Entry]:
    section: tuple[str, ...] = ()
    heads: list[str] = []
    in_remarks = False
    for number, line in block:
        # A remark runs on over lines without a label, whatever figures they hold.
        labelled = _LABELLED.fullmatch(line)
        if labelled or line.startswith("[") or _ITEM_MARK.match(line):
            in_remarks = bool(labelled and "remarks" in fields_of((labelled[1].lstrip("["),)))
            in_remarks &= not line.lower().startswith("subject") and not line.endswith("]")
        elif in_remarks and not _is_title(line):
            continue
        if not line:
            section, heads = (), []
            continue
        grid = _GRID_ROW.fullmatch(line)
        if grid and len(figures := grid[2].split()) == len(heads):
            parent = () if words(grid[1]).tags & _SECTION_TAGS else section
            for head, figure in zip(heads, figures, strict=True):
                yield Entry((*parent, head, grid[1]), figure, Place(name, number))
            continue
        if heads := _grid_heads(line):
            continue
        line = _LAST_DAY.sub("", line)
        if mark := _ITEM_MARK.match(line):
            line, section = line[mark.end() :], (section if mark[0][0] in "-*•" else ())
        if line.lower().startswith("subject") or _is_title(line):
            labels |= labels_in_title(line.partition(":")[2].strip())
            labels |= {"event": line} if event(line) else {}
            continue
        for piece in re.findall(r"\[([^\[\]]*:[^\[\]]*)\]", line) or [line]:
            pairs = list(_pairs(piece.strip()))
            said = words(piece)
            if not pairs and not re.search(r":\s*\S", piece) and said.tags and said.unknown < 2:
                is_heading = piece.endswith(":") or not fields_of((piece,)) - {"fuel", "stock"}
                if is_heading and not said.tank:
                    section = (piece.strip("[]:=-* "),) if said.tags & _SECTION_TAGS else ()
            for path, value in pairs:
                tags = words(" ".join(path)).tags
                inherits = tags & {"grade", "main", "auxiliary", "boiler", "total", "fuel"}
                parent = section if inherits and not tags & {"stock", "received"} else ()
                yield Entry((*parent, *path), value, Place(name, number))
            if not pairs or re.match(r"(?i)(?:fm|from)\s*:", piece):
                labels |= labels_in_title(piece) | labels


def _grid_heads(line: str) -> list[str]:
    """The grades or consumers that head columns of figures set out with spaces."""
    heads = line.split()
    kinds = {"grade", "total", "stock", "lube", "water", *ENGINES}
    return (
        heads
        if len(heads) > 1
        and all(words(head).tags & kinds for head in heads)
        and not re.search(r"[\d:]", line)
        else []
    )


def _pairs(line: str) -> Iterator[tuple[tuple[str, ...], str]]:
    match = _LABELLED.fullmatch(line) or re.fullmatch(r"([^\d]+?)\s{2,}(\S.*)", line)
    if match and moment(match[1]) is None:
        label, value = " ".join(match[1].split()), " ".join(match[2].split())
        more = _NEXT_LABEL.split(value, maxsplit=1)
        if len(more) > 1 and (zone := _ZONE_LABEL.match(more[1])) and moment(more[0]):
            yield from _labelled(label, more[0])
            yield ("Time zone",), zone[1]
        elif len(more) > 1 and not words(more[1].partition(":")[0]).tags & {"grade", *ENGINES}:
            yield from _labelled(label, more[0])
            yield from _pairs(more[1])
        elif value:
            yield from _labelled(label, value)
    elif position := split_position(line):
        yield ("Position",), " ".join(position)
        if moment(rest := line.upper().replace(position[0], "").replace(position[1], "")):
            yield ("Date",), rest
    elif moment(line):
        lead = re.match(r"[A-Za-z/ ]*", line)
        tags = words(lead[0] if lead else "").tags
        if not tags & {"forecast", "other", "next", "previous"}:
            yield ("Date",), line
    elif imo := labels_in_title(line).get("imo"):
        yield ("IMO",), imo
        yield ("Ship",), line
    else:
        yield from items("", line)


def _labelled(label: str, value: str) -> Iterator[tuple[tuple[str, ...], str]]:
    fields = fields_of((label,))
    amount, unit = quantity(value)
    if "ship" in fields and (imo := labels_in_title(value).get("imo")):
        yield ("IMO",), imo
    if _is_list(label, value) or sulphur_bands(value):
        yield (label,), value
    elif slots := _slots(label, value):
        for name, slot in slots:
            yield from items(name, slot)
    elif amount is not None and not fields & _WHOLE_FIELDS and unit:
        yield (label, unit), value
    elif (
        amount is not None
        or is_blank(value)
        or re.fullmatch(r"[\d\s.,/-]+[A-Za-z]{0,3}", value)
        or (fields & _WHOLE_FIELDS and not (fields & {"grade"} and re.search(r"\d\.\d", value)))
        or (fields & {"hours", "steaming_hours"} and "/" not in value)
        or not re.search(r"(?i)\d|\w\s+nil\b", value)
        or moment(value)
    ):
        yield (label,), value
    else:
        yield from items(label, value)


def _is_list(label: str, value: str) -> bool:
    """As in "Distance / Hours: 288 nm / 24 h", whose cell is unpacked like a table's."""
    parts = value.split("/")
    plain = all(duration_h(part.strip()) is not None for part in parts)
    return plain and len(parts) == len(re.split(r" / |(?<=\w\w)/(?=\w\w)", label)) > 1


def _slots(label: str, value: str) -> list[tuple[str, str]]:
    """As in "Used FO/DO/FW: 22.5 (20.8, 1.7, 0)/0.9/8", each figure with its own label."""
    listed = re.search(r"\w\w+(?: ?/ ?\w\w+)+", label)
    names, slots = listed[0].split("/") if listed else [], value.split("/")
    if not listed or len(names) != len(slots) or "(" not in value or not words(names[0]).tank:
        return []
    labels = [label.replace(listed[0], name.strip()) for name in names]
    return list(zip(labels, slots, strict=True))


def items(label: str, text: str) -> Iterator[tuple[tuple[str, ...], str]]:
    """The figures in "VLSFO 22.5 (20.8, 1.7) t / cyl oil 85 l", each under its own words."""
    listed = re.search(r"\(([^()]*[,/][^()]*)\)", label)
    consumers = re.split(r"\s*,\s*|\s+/\s+|(?<=\w\w)/(?=\w\w)", listed[1]) if listed else []
    context = (label.replace(listed[0], "") if listed else label).strip()
    for index, match in enumerate(_ITEM.finditer(text[:_LONGEST_LINE])):
        name = match["name"].strip(" /,;:-=)(")
        unit = match["unit"] or match["late_unit"] or ""
        tags = words(name).tags
        if tags & {"consumption", "stock", "received"} and (tank := words(name).tank):
            context = re.sub(rf"(?i)\b{tank}\b", "", name).strip() if not label else context
        of_fuel = not name or tags & {"grade", "total", "lube", "water", *ENGINES}
        inherits = index == 0 or (of_fuel and (name or unit.lower() in ("t", "mt")))
        path = tuple(filter(None, (context if inherits else "", name, unit)))
        if not path:
            continue
        yield path, match["value"]
        parts = match["parts"] or ""
        values = re.findall(r"\d+(?:\.\d+|,\d+(?![\d.]))?|(?i:nil)", parts)
        if re.search(r"[A-Za-z]{2}|/E", re.sub(r"(?i)nil|mt", "", parts)):
            for inner, value in items("", parts):
                yield (*path, *inner), value
        elif len(values) == len(named := consumers or _usual_consumers(match["value"], values)):
            for consumer, value in zip(named, values, strict=True):
                yield (*path, consumer), value


def _usual_consumers(total: str, parts: list[str]) -> list[str]:
    """Three unnamed parts that add up are in the order that every log keeps."""
    whole, *tonnes = (quantity(text, ",.")[0] or 0 for text in (total, *parts))
    return ["M/E", "A/E", "Boiler"] if abs(sum(tonnes) - whole) < _ROUNDED_PARTS_T else []
