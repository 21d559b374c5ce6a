"""Every file of the project with its kind and verdict, as a build would find them."""

from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path

import polars as pl

from seaplume.errors import InputError, SeaplumeError
from seaplume.outputs.noon.facts import file_totals
from seaplume.pipelines.app.uploads import ASIDE, inputs, kind_of
from seaplume.progress import counted
from seaplume.readers.noon import NoonFile, NoonReports, assemble
from seaplume.readers.noon.reading import NotReportsError, read_file
from seaplume.readers.registry import read_registry
from seaplume.settings import Settings, load_settings
from seaplume.sources.intake import mappings_of
from seaplume.sources.noon import noon_options

# The worst comes first.
VERDICTS = {
    "needs_answer": "Needs an answer",
    "unreadable": "Cannot be read",
    "refused": "Refused",
    "aside": "Set aside",
    "passed_over": "Passed over",
    "plausible": "Plausible",
    "proved": "Proved",
    "read": "Accepted",
}
_FILES_REMEMBERED = 4096


@dataclass(frozen=True)
class Entry:
    path: Path
    kind: str
    verdict: str
    reason: str
    noon: NoonFile | None = None
    registry: pl.DataFrame | None = None
    totals: dict[str, object] = field(default_factory=dict)


@dataclass(frozen=True)
class Survey:
    entries: list[Entry]  # in the order in which they are read
    noon: NoonReports

    @property
    def ship_guesses(self) -> dict[str, str]:
        """Each file that names no ship, and the ship that it was taken to be of."""
        guesses = self.noon.flags.filter(pl.col("cause").str.starts_with("ship_from_"))
        return dict(guesses["file", "corrected"].rows())

    def having(self, *verdicts: str) -> list[Entry]:
        return [entry for name in verdicts for entry in self.entries if entry.verdict == name]

    def entry(self, name: str) -> Entry:
        """A request can name no file but these."""
        for entry in self.entries:
            if str(entry.path) == name:
                return entry
        raise SeaplumeError(f"{name} is not among the project's files.")


def survey() -> Survey:
    settings = load_settings()
    aside = sorted(path for path in Path(ASIDE).rglob("*") if path.is_file())
    files = dict.fromkeys(aside, ASIDE) | inputs(settings)
    aids = (settings.date_order, *map(_stamp, (*settings.mapping, *settings.corrections)))
    return _survey(tuple((path, kind, (_stamp(path), aids)) for path, kind in files.items()))


def plainly(error: InputError) -> str:
    """Without a remedy that needs a terminal."""
    is_for_terminal = "`seaplume" in error.remedy or " --" in error.remedy
    cause = ", ".join(filter(None, (error.place, error.cause.rstrip("."))))
    return f"{cause[:1].upper()}{cause[1:]}. {'' if is_for_terminal else error.remedy}".strip()


def _stamp(path: Path) -> object:
    return path.exists() and (path, path.stat().st_mtime_ns, path.stat().st_size)


@lru_cache(maxsize=1)
def _survey(files: tuple[tuple[Path, str, object], ...]) -> Survey:
    entries = [_entry(*file) for file in files]
    folders = [path for path in load_settings().noon if path.is_dir()]
    noon = assemble([entry.noon for entry in entries if entry.noon], folders)
    totals = {row["file"]: row for row in file_totals(noon)}
    return Survey(
        [
            Entry(entry.path, entry.kind, its["verdict"], its["reason"], entry.noon, totals=its)
            if (its := totals.get(str(entry.path)))
            else entry
            for entry in entries
        ],
        noon,
    )


@lru_cache(maxsize=_FILES_REMEMBERED)
def _entry(path: Path, kind: str, stamp: object) -> Entry:
    try:
        return _read(path, kind, load_settings())
    except InputError as error:
        verdict = "passed_over" if isinstance(error, NotReportsError) else "unreadable"
        reason = plainly(error) if error.file.startswith(str(path)) else str(error)
        return Entry(path, kind, "refused" if kind == ASIDE else verdict, reason)


def _read(path: Path, kind: str, settings: Settings) -> Entry:
    if kind == ASIDE:
        return Entry(path, kind_of(path, settings), "aside", "No build reads it.")
    if kind in ("noon", "bunkers"):
        return Entry(path, kind, "read", "", read_file(path, kind, noon_options(settings)))
    if kind == "registry":
        read = read_registry(path, mappings_of(settings, "registry"))
        told = " ".join([f"It lists {counted(read.rows.height, 'ship')}.", *read.flags])
        return Entry(path, kind, "read", told, registry=read.rows)
    return Entry(path, kind, "read", "The build will check its rows.")
