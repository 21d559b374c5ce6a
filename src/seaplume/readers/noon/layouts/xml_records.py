"""XML as a header and rows: a row for each element that has a time, as THETIS-MRV's voyages do."""

import re
from collections import Counter
from collections.abc import Iterator
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from seaplume.readers.noon.cells import named_grade, number
from seaplume.readers.noon.moments import moment
from seaplume.readers.noon.vocabulary import words

_DEEPEST_ELEMENT = 12


def xml_rows(text: str) -> list[list[str]]:
    """Nothing if it is not XML, or declares entities, which can expand without limit."""
    try:
        root = None if "<!ENTITY" in text else ElementTree.fromstring(text.strip())
    except ElementTree.ParseError:
        return []
    records = [] if root is None else list(_records(root, {}, 0))
    names = list(dict.fromkeys(name for record in records for name in record))
    return [names, *([record.get(name, "") for name in names] for record in records)]


def _name(tag: str) -> str:
    return tag.rpartition("}")[2]


def _own(element: Element) -> dict[str, str]:
    """Its attributes, and the text of the children that hold nothing else."""
    leaves = {child.tag: (child.text or "").strip() for child in element if not len(child)}
    return {_name(tag): text for tag, text in (element.attrib | leaves).items() if text}


def _records(element: Element, ship: dict[str, str], depth: int) -> Iterator[dict[str, str]]:
    own = _own(element)
    ship = ship | {k: v for k, v in own.items() if words(k).tags & {"imo", "mmsi", "ship"}}
    children = element if depth < _DEEPEST_ELEMENT else ()
    inner = [record for child in children for record in _records(child, ship, depth + 1)]
    is_dated = any(map(moment, own.values()))
    if is_dated and len(inner) < 2:
        yield ship | _with_period(_cells(element, "", depth))
    else:
        yield from inner


def _cells(element: Element, parent: str, depth: int) -> dict[str, str]:
    cells = {parent + name: text for name, text in _own(element).items()}
    tonnes: Counter[str] = Counter()
    for child in element if depth < _DEEPEST_ELEMENT else ():
        if burnt := _burnt(_own(child)):
            tonnes.update(burnt)
        else:
            grade = next(filter(named_grade, child.attrib.values()), "")
            cells |= _cells(child, f"{parent}{_name(child.tag)} {grade} ", depth + 1)
    return cells | {name: f"{total:.6f}" for name, total in tonnes.items()}


def _burnt(own: dict[str, str]) -> dict[str, float]:
    """An amount beside its grade, under a header of that grade. Volumes bring their density."""
    grade = next((text for name, text in own.items() if re.search("(?i)^(fuel)?type", name)), "")
    if not grade or (amount := number(own.get("amount", ""))) is None:
        return {}
    density, unit = number(own.get("density", "")), "t"
    if any(text.upper() == "M3" for text in own.values()):
        amount, unit = (
            (amount * density / (1000 if density > 2 else 1), "t") if density else (amount, "m3")
        )
    return {f"{words(grade).tank or 'Other fuel'} consumption ({unit})": amount}


def _with_period(cells: dict[str, str]) -> dict[str, str]:
    """A voyage runs from `atd` to `ata`, and a stay the other way, in UTC with the day first."""
    found = {name: moment(cells.get(name, "")) for name in ("atd", "ata")}
    times = {
        name: f"{m.date():%F} {cells[name][11:]}" for name, m in found.items() if m and m.date()
    }
    if len(times) < 2:
        return cells
    event = "Arrival" if times["atd"] < times["ata"] else "Departure"
    period = {"Start UTC": min(times.values()), "End UTC": max(times.values()), "Event": event}
    return period | {name: text for name, text in cells.items() if name not in times}
