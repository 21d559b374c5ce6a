"""One key for each ship, whichever of IMO number, MMSI, name, folder and file name gives it."""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable
from datetime import date
from pathlib import Path, PurePath

from seaplume.readers.noon.cells import has_check_digit, ship_name
from seaplume.readers.noon.model import WHOLE_DAY_H, NoonFile, Ship
from seaplume.readers.noon.vocabulary import words

_MONTH = re.compile(
    r"(?i)(?:jan|feb|mar|apr|may|jun|jul|aug|sept?|oct|nov|dec)(?:uary|ruary|ch|il|e|y|ust|ember|ober)?"
)
_FILE_WORDS = {"abstract", "final", "copy", "week", "wk", "export", "rev", "v", "mt", "mv"}
_FOLDER_WORDS = re.compile(
    r"(?i)data|in(put|box)?s?|files?|fleet|ships?|vessels?|logs?|abstracts|voyages|old|new|raw"
    r"|archive|e?mails?|te?mp|downloads|documents|desktop|misc|[qh]?\d+|.*(tankers|bulkers|carriers)"
)
_SHORTEST_NAME = 4
_SHARED_DAYS = 0.1  # of all, that one ship's files may have; the date line repeats a day


def ship_key(ship: Ship) -> str:
    if ship.imo:
        return f"IMO{ship.imo}"
    return f"MMSI{ship.mmsi}" if ship.mmsi else (ship.name or "").upper()


def _name_key(name: str | None) -> str:
    return re.sub(r"[\W_]+", "", name or "").upper()


class Fleet:
    """Completes a ship's identity from the other places that name it, where those agree."""

    def __init__(self, ships: Iterable[Ship]) -> None:
        self._ships = set(ships) - {Ship()}
        self._complete: dict[Ship, Ship] = {}

    def complete(self, ship: Ship) -> Ship:
        if ship not in self._complete:
            self._complete[ship] = self._completed(ship)
        return self._complete[ship]

    def _completed(self, ship: Ship) -> Ship:
        name = _name_key(ship.name)
        namesakes = [other for other in self._ships if name and _name_key(other.name) == name]
        if ship.imo and not has_check_digit(ship.imo):
            valid = _only(o.imo for o in namesakes if o.imo and has_check_digit(o.imo))
            ship = ship._replace(imo=valid or ship.imo)
        mmsi = ship.mmsi or _only(o.mmsi for o in namesakes if ship.imo in (None, o.imo))
        imo = ship.imo or _only(o.imo for o in self._ships if mmsi and o.mmsi == mmsi)
        imo = imo or _only(other.imo for other in namesakes)
        imo = imo or _only(o.imo for o in namesakes if o.imo and has_check_digit(o.imo))
        same = [other for other in self._ships if imo and other.imo == imo]
        names = sorted(other.name for other in namesakes or same if other.name)
        return Ship(imo, mmsi or _only(other.mmsi for other in same), next(iter(names), ship.name))

    def named_in(self, file: str) -> Ship | None:
        """The IMO number, or the known ship, that a file's name or its folder's holds."""
        if imo := imo_in_file_name(file):
            return Ship(imo)
        for text in map(_name_key, (PurePath(file).stem, PurePath(file).parent.name)):
            names = [s.name or "" for s in self._ships if _name_key(s.name) in text]
            longest = min(names, key=lambda name: (-len(_name_key(name)), name), default="")
            if len(_name_key(longest)) >= _SHORTEST_NAME:
                return Ship(name=longest)
        return None


def name_by_paths(
    files: list[NoonFile], roots: Collection[Path], templates: dict[str, str]
) -> dict[str, tuple[str, str]]:
    """For files that name no ship, a name and where it is from: `folder` or `file_name`.

    Files of one folder, or whose names begin alike, are of one ship unless they tell different
    stories of the same days. A lone folder that the user named holds the fleet, and not a ship.
    """
    fleets = {root.resolve() for root in roots} if len(roots) == 1 else set()

    def by_folder(path: Path) -> object:
        above = [p for p in path.resolve().parents if any(map(p.is_relative_to, inside))]
        names = (_name_words(p.name) for p in above if p not in fleets)
        return next((" ".join(n) for n in names if not all(map(_FOLDER_WORDS.fullmatch, n))), None)

    def by_first_word(path: Path) -> object:
        return (*_name_words(path.stem)[:1], path.parent, templates[str(path)])

    def by_words(path: Path) -> object:
        return tuple(word.upper() for word in _name_words(path.stem) if not word.isdigit())

    inside = [root.resolve() for root in roots]
    named: dict[str, tuple[str, str]] = {}
    keys: tuple[Callable[[Path], object], ...] = (by_folder, by_words, by_first_word)
    for key in keys:
        groups: dict[object, list[NoonFile]] = defaultdict(list)
        for file in (f for f in files if named.get(f.file, ("", ""))[1] != "folder"):
            groups[key(Path(file.file))].append(file)
        for shared, group in groups.items():
            name = str(shared) if key is by_folder else _common_start(group)
            if shared and name and _are_one_ship(group):
                source = "folder" if key is by_folder else "file_name"
                named |= dict.fromkeys((file.file for file in group), (name, source))
    for path in (Path(file.file) for file in files if file.file not in named):
        parts = _name_words(path.stem)
        is_named = any(not part.isdigit() for part in parts)
        named[str(path)] = (
            (" ".join(parts), "file_name") if is_named else (_last_resort(path), "folder")
        )
    return named


def _last_resort(path: Path) -> str:
    """The name of the file's folder, unless that is a word such as `noon` or `data`."""
    folder = path.resolve().parent.name
    if folder and all(map(_FOLDER_WORDS.fullmatch, _name_words(folder))):
        return f"Unnamed ship in {folder}"
    return ship_name(folder) or path.stem


def _name_words(text: str) -> list[str]:
    """What is left of a file's name without its dates, voyage numbers and usual words."""
    text = re.sub(r"(?i)(?<![a-z])(?:voy\w*?|v|wk|week|leg|no)[\s_.-]*\d+", " ", text)
    text = re.sub(r"(?i)(?<![a-z])(?:at[ _-]?sea|in[ _-]?port)(?![a-z])", " ", text)
    text = re.sub(r"\d{4,}(?:[-_.]\d\d?)*|(?:\d\d?[-_.]){2}\d+|\(\d+\)", " ", text)
    return [
        part
        for part in re.findall(r"[^\W\d_]+(?=\d\d+(?![^\W_]))|[^\W_]+", text)
        if not _MONTH.fullmatch(part)
        and part.lower() not in _FILE_WORDS
        and not words(part).tags & {"noon", "report", "voyage", "bunker", "note"}
    ]


def _common_start(files: list[NoonFile]) -> str:
    shared = []
    for parts in zip(*(_name_words(PurePath(file.file).stem) for file in files), strict=False):
        if len({part.upper() for part in parts}) > 1:
            break
        shared.append(parts[0])
    return " ".join(shared) if not all(map(str.isdigit, shared)) else ""


def _are_one_ship(files: list[NoonFile]) -> bool:
    stories: dict[date, dict[str, object]] = defaultdict(dict)
    for file in files:
        for report in (r for r in file.reports if r.stated_h is None or r.stated_h >= WHOLE_DAY_H):
            if story := report.values.get("distance") or sum(f.tonnes for f in report.of("fuel")):
                stories[report.end.date()][file.file] = story
    disputed = sum(len(set(of_day.values())) > 1 for of_day in stories.values())
    return disputed <= _SHARED_DAYS * len(stories)


def imo_in_file_name(file: str) -> int | None:
    for text in (PurePath(file).stem, PurePath(file).parent.name):
        numbers = map(
            int, re.findall(r"(?<![\da-z])[1-9]\d{6}(?![\da-z])", text.lower().replace("imo", " "))
        )
        if imo := _only(n for n in numbers if has_check_digit(n) or "imo" in text.lower()):
            return imo
    return None


def _only(values: Iterable[int | None]) -> int | None:
    distinct = set(values) - {None}
    return distinct.pop() if len(distinct) == 1 else None
