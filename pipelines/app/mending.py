"""Answers, roles and corrected cells, saved where every build in the project finds them."""

import glob
from dataclasses import replace
from pathlib import Path
from typing import Any

from seaplume.errors import InputError, SeaplumeError
from seaplume.outputs.noon.answers import next_answer_file
from seaplume.outputs.noon.facts import Facts, Kind, open_questions
from seaplume.outputs.noon.review import Review
from seaplume.pipelines.app import project
from seaplume.pipelines.app.survey import Entry, survey
from seaplume.pipelines.app.wording import role_words
from seaplume.readers.mapping_file import COMMON_RANGES, is_in_range
from seaplume.readers.noon.mapping import mapping_text
from seaplume.readers.noon.meanings import FUEL_FIELDS, HOURS_FIELDS, VOLUMES_M3
from seaplume.readers.noon.model import Correction, Mapping
from seaplume.settings import answers_folder, load_settings
from seaplume.sources.noon import noon_options
from seaplume.text import printable

CORRECTIONS = Path("corrections-entered.csv")
_OF_FUEL = (*FUEL_FIELDS, "mass")
UNITS = {
    **dict.fromkeys(_OF_FUEL, ("t", "kg", *VOLUMES_M3)),
    **dict.fromkeys(HOURS_FIELDS, ("h", "h.mm", "min")),
    **dict.fromkeys(("distance", "speed"), ("km",)),
    "wind": ("bft", "kn", "m/s"),
    "power": ("kW", "MW", "hp"),
}
_CHANGED = "The file has changed since this page was shown. Look at it again."


def _kind(entry: Entry) -> Kind:
    return "bunkers" if entry.kind == "bunkers" else "noon"


def review_of(entry: Entry) -> Review:
    return Review(entry.path, _kind(entry), noon_options(load_settings()))


def questions(entry: Entry) -> list[Facts]:
    """As the build would ask them, which judges short files together."""
    files = [entry.noon] if entry.noon else []
    return open_questions(files, survey().noon, _kind(entry), noon_options(load_settings()))


def answer(entry: Entry, choice: str) -> None:
    """`choice` is its number and label, so that a second click answers no other question."""
    offered = (each for question in questions(entry) for each in question["choices"])
    texts = {f"{each['number']} {each['label']}": each["mapping"] for each in offered}
    if choice not in texts:
        raise SeaplumeError(_CHANGED)
    _save(entry, texts[choice])


def set_role(entry: Entry, form: project.Row) -> None:
    column, field = form["column"], form["field"]
    keys = ("engine", "grade", "basis", "part", "purpose") if field in _OF_FUEL else ()
    role: dict[str, Any] = {key: form[key].strip() for key in keys if form.get(key, "").strip()}
    role["field"] = field
    if field == "fuel" and form.get("adds"):
        role["adds"] = True
    if unit := form.get("unit"):
        if unit not in UNITS.get(field, (unit,)):
            raise SeaplumeError(f"The unit of {field} is one of {', '.join(UNITS[field])}.")
        role |= {"unit": unit} if field in UNITS else {}
    # This raises if nothing is left to read.
    text = review_of(entry).with_role(column, **role).mapping_text()
    _save(entry, printable(f"# '{column}' is {role_words(role)}.") + f"\n{text}")


def set_ship(entry: Entry, ship: str) -> None:
    if not (ship := ship.strip()):
        raise SeaplumeError("Give the ship's name.")
    _save_for_file(entry, f"The ship is {ship}", Mapping(ship=ship))


def set_clock(entry: Entry, ahead_h: float) -> None:
    fits, wanted = is_in_range("utc_offset_h", ahead_h, COMMON_RANGES)
    if not fits:
        raise SeaplumeError(f"A clock is {wanted} hours ahead of UTC.")
    _save_for_file(entry, f"The clock is at UTC{ahead_h:+g}", Mapping(utc_offset_h=ahead_h))


def _save_for_file(entry: Entry, label: str, mapping: Mapping) -> None:
    """Unlike a role, this says nothing of other files of the layout."""
    its = replace(mapping, files=(glob.escape(entry.path.as_posix()),))
    _save(entry, printable(f"# {label}, in {entry.path.name} only.") + f"\n{mapping_text(its)}")


def _save(entry: Entry, mapping: str) -> None:
    with project.rewriting(next_answer_file(answers_folder(None), entry.path.stem)) as draft:
        draft.write_text(mapping, encoding="utf-8")


def answers() -> dict[str, str]:
    """Each saved answer's file name, and the comment that it starts with."""
    return {
        file.name: file.read_text("utf-8-sig", "replace").partition("\n")[0].lstrip("# ")
        for file in sorted(answers_folder(None).glob("*.toml"))
    }


def take_back_answer(name: str) -> None:
    if name in answers():
        (answers_folder(None) / name).unlink()


def corrections() -> list[project.Row]:
    return project.entered(CORRECTIONS, Correction._fields)


def correct(entry: Entry, form: project.Row) -> None:
    """The form has `was N` and `now N` for the cells of one row."""
    review, table, row = review_of(entry), int(form["table"]), int(form["row"])
    for at, cell in enumerate(review.tables[table]["rows"][row]["cells"]):
        was, now = (" ".join(form.get(f"{key} {at}", cell).split()) for key in ("was", "now"))
        if was != " ".join(cell.split()):
            raise SeaplumeError(_CHANGED)
        if now != was:
            review = review.corrected(table, row, at, now, form.get("reason", ""))
    _ = review.summary  # raises if the file can no longer be read
    # With its folder, since two ships' files may have one name.
    fixes = [fix._replace(file=entry.path.as_posix()) for fix in review.options.trial_corrections]
    rows = [dict(zip(fix._fields, map(str, fix), strict=True)) for fix in fixes]
    project.enter("corrections", CORRECTIONS, corrections() + rows, is_first=False)


def take_back_correction(form: project.Row) -> None:
    """All those of the cell, since each rests on the one before."""
    cell = Correction._fields[:4]
    kept = [row for row in corrections() if any(row[key] != form[key] for key in cell)]
    project.enter("corrections", CORRECTIONS, kept, is_first=False)


def require_uncorrected(path: Path) -> None:
    if any(Path(row["file"]) == path for row in corrections()):
        raise InputError(path, "it has corrected cells", "Take those corrections back first.")
