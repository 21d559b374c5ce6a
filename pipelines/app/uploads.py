"""Taking in a dropped file: what kind it is, and its place in the project."""

import filecmp
import re
from collections.abc import AsyncIterator
from contextlib import suppress
from itertools import count
from pathlib import Path

from seaplume.errors import InputError, SeaplumeError
from seaplume.pipelines.app import project
from seaplume.readers.ais import AIS_SUFFIXES, read_ais
from seaplume.readers.files import WORKBOOK_SUFFIXES, expand_paths
from seaplume.readers.mrv import read_mrv
from seaplume.readers.noon import NOON_SUFFIXES
from seaplume.readers.noon.layouts.sheets import MAX_FILE_BYTES
from seaplume.readers.noon.pings import is_ais_feed
from seaplume.readers.noon.reading import NotReportsError, read_file
from seaplume.readers.registry import REGISTRY_SUFFIXES, read_registry
from seaplume.settings import Settings, load_settings
from seaplume.sources.files import data_files
from seaplume.sources.intake import mappings_of
from seaplume.sources.noon import noon_options

# Each kind has a folder of its name. No build reads the two others, and no page lists the last.
KINDS = {
    "noon": "Noon reports",
    "bunkers": "Bunker notes",
    "registry": "Ship particulars",
    "ais": "AIS positions",
    "mrv": "Public EU MRV figures",
}
ASIDE, DISMISSED = "set-aside", "dismissed"
SUFFIXES = {*NOON_SUFFIXES, *REGISTRY_SUFFIXES, *AIS_SUFFIXES}
_LONGEST_NAME_BYTES, _DEEPEST = 200, 12
_UNSAFE = re.compile(r'[\x00-\x1f\x7f<>:"|?*\\]')
_DEVICE = re.compile(r"(?i)(con|prn|aux|nul|com\d|lpt\d)(\.|$)")  # of Windows


def safe_name(name: str) -> Path:
    """The path within a dropped folder, in a form that every system can store."""
    parts = [_UNSAFE.sub("_", part).rstrip(". ") for part in name.split("/")]
    if len(parts) > _DEEPEST or any(
        not part
        or part[0] == "."
        or _DEVICE.match(part)
        or len(part.encode()) > _LONGEST_NAME_BYTES
        for part in parts
    ):
        raise InputError(name, "a file of this name cannot be kept in the project", "Rename it.")
    return Path(*parts)


def require_small(name: Path, size_bytes: int) -> None:
    if size_bytes > MAX_FILE_BYTES:
        remedy = "Split it. Larger AIS files can be named under `ais` in seaplume.toml."
        raise InputError(name, f"it is larger than {MAX_FILE_BYTES >> 20} MB", remedy)


async def receive(chunks: AsyncIterator[bytes], name: Path, draft: Path) -> None:
    draft.parent.mkdir(parents=True, exist_ok=True)
    with draft.open("wb") as stream:
        async for chunk in chunks:
            require_small(name, stream.tell() + len(chunk))
            stream.write(chunk)


def kind_of(file: Path, settings: Settings) -> str:
    """If no reader takes the file, this raises the refusal of the one that came nearest."""
    suffix = file.suffix.lower()
    if suffix not in SUFFIXES:
        remedy = "Give a workbook, a CSV or text file, or an e-mail saved as .eml."
        raise InputError(file, f"Seaplume does not read {suffix or 'such'} files", remedy)
    with suppress(InputError):
        if suffix in WORKBOOK_SUFFIXES and read_mrv(file):
            return "mrv"
    try:
        read = read_file(file, "noon", noon_options(settings))
    except InputError as error:
        if _is_registry(file, settings):
            return "registry"
        is_other = isinstance(error, NotReportsError) or suffix not in NOON_SUFFIXES
        with suppress(InputError):
            if next(read_ais(file), None) if is_other else is_ais_feed(file):
                return "ais"
        if isinstance(error, NotReportsError):
            raise _of_no_kind(file, settings) from None
        raise
    if not any(report.figures for report in read.reports) and _is_registry(file, settings):
        return "registry"
    if suffix not in NOON_SUFFIXES:
        raise InputError(file, f"reports are not read from {suffix} files", "Unpack it.")
    return "noon" if read.reports else "bunkers"


def _of_no_kind(file: Path, settings: Settings) -> InputError:
    try:
        read_registry(file, mappings_of(settings, "registry"))
    except InputError as error:
        if error.place:  # it is a list of ships, with a bad cell
            return error
    cause = "it holds no noon reports, bunker notes, AIS positions or particulars of ships"
    return InputError(file, cause, "A list of ships needs a column of IMO numbers.")


def _is_registry(file: Path, settings: Settings) -> bool:
    """Reports and pings name ships too, but the same ones again and again."""
    try:
        read = read_registry(file, mappings_of(settings, "registry"))
    except InputError:
        return False
    is_described = bool(read.mapping.keys() & {"ship_type", "gt", "dwt", "main_kw", "company"})
    is_list = read.rows.select("imo", "mmsi").n_unique() > read.rows.height / 2
    return is_described and is_list and not is_ais_feed(file)


def take_in(draft: Path, name: Path) -> None:
    try:
        kind = kind_of(draft, load_settings())
    except InputError:
        kind = ASIDE
    _place(draft, kind, name)


def move(file: Path, kind: str) -> None:
    """To the folder of another kind. A setting that named nothing but this file goes with it."""
    if kind not in (*KINDS, ASIDE, DISMISSED):
        raise SeaplumeError(f"{kind!r} is no kind of file.")
    name = _inside(file).resolve().relative_to(Path.cwd().resolve())
    with project.editing() as config:
        alone = {e for key in KINDS for e in project.entries(config, key) if _files(e) == [name]}
    _place(file, kind, Path(*name.parts[name.parts[0] in (*KINDS, ASIDE) :]))
    with project.editing() as config:
        for key in KINDS.keys() & config.keys():
            entries = project.entries(config, key)
            if (kept := [e for e in entries if e not in alone or _files(e)]) != entries:
                config[key] = kept


def inputs(settings: Settings) -> dict[Path, str]:
    """Each file that a build would read, with its kind."""
    found = data_files(settings, lambda: suppress(InputError), is_ais_feed)
    return {path: kind for kind, path in found}


def _files(entry: str) -> list[Path]:
    try:
        return expand_paths([entry], SUFFIXES)
    except InputError:
        return []


def _inside(path: Path) -> Path:
    if not path.resolve().is_relative_to(Path.cwd().resolve()):
        cause = "this lies outside the project's folder, where the page changes nothing"
        raise InputError(path, cause, "Edit seaplume.toml instead.")
    return path


def _place(file: Path, kind: str, name: Path) -> None:
    """Another file of the same name is never replaced: both are kept."""
    first = Path(kind, *name.parts[name.parts[0] == kind :])
    for copy in count(1):
        target = _inside(first.with_stem(f"{first.stem} ({copy})") if copy > 1 else first)
        if not target.exists() or filecmp.cmp(file, target, shallow=False):
            break
    target.parent.mkdir(parents=True, exist_ok=True)
    file.replace(target)
    if kind in KINDS and inputs(load_settings()).get(target) != kind:
        with project.editing() as config:
            config[kind] = list(dict.fromkeys([*project.entries(config, kind), kind]))
