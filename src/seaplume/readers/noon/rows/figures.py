"""The fuel cells of one row, in tonnes, each with its grade, bunker note and sulphur."""

from dataclasses import replace

from seaplume.readers.noon import cells
from seaplume.readers.noon.meanings import FUEL_FIELDS, VOLUMES_M3, Meaning
from seaplume.readers.noon.model import Figure, Flag, Mapping, Row
from seaplume.readers.noon.rows.columns import Columns
from seaplume.readers.noon.vocabulary import words

_WRITTEN_UNITS = {
    **dict.fromkeys(("kg", "kgs"), "kg"),
    **dict.fromkeys(("l", "ltr", "ltrs", "litres", "liters"), "l"),
    **dict.fromkeys(("m3", "cbm"), "m3"),
    **dict.fromkeys(("t", "mt"), "t"),
}
_MAX_SULPHUR_PERCENT = 5.0


def figures(columns: Columns, row: Row, mapping: Mapping) -> list[Figure]:
    found = []
    for at in columns.of(*FUEL_FIELDS, "mass"):
        text, meaning = row.cells[at], columns.chosen[at]
        if cells.is_blank(text):
            continue
        place = columns.table.locate(row, at)
        value, suffix = cells.quantity(text, columns.marks[at])
        value = cells.slots_total(text, columns.marks[at]) if value is None else value
        unit = _WRITTEN_UNITS.get(suffix, meaning.unit)
        burnt = meaning.field == "fuel"
        if value is None:
            message = "The figure cannot be read as a number."
            row.flags.append(Flag(place, "unreadable_number", message, text, doubt=burnt))
            continue
        if unit in VOLUMES_M3 and value and mapping.density_t_per_m3 is None:
            message = "The figure is a volume; set density_t_per_m3 in a mapping file."
            row.flags.append(Flag(place, "volume_without_density", message, text, doubt=burnt))
            continue
        value = value * meaning.sign + 0.0  # never minus zero
        if value < 0 and meaning.field == "stock":
            message = "The stock is below zero; it is used only if it follows from the one before."
            row.flags.append(Flag(place, "negative_stock", message, text))
        elif value < 0 and meaning.field not in ("received", "mass"):
            message = "The figure is below zero and is not used."
            cause = "negative_fuel" if burnt else "negative_stock"
            row.flags.append(Flag(place, cause, message, text, doubt=burnt and value < -0.05))
            continue
        if unit in VOLUMES_M3:
            value *= VOLUMES_M3[unit] * (mapping.density_t_per_m3 or 0)
        elif unit == "kg":
            value /= 1000
        if burnt and not meaning.basis and "/" in suffix and "rate" in words(suffix).tags:
            meaning = replace(meaning, basis="rate")
        if burnt and not meaning.engine and (named := columns.text(row, "consumer")):
            engine = cells.consumer(named) or (None if "total" in words(named).tags else "other")
            meaning = replace(meaning, engine=engine, part=named.lower() if engine else "")
        grade = _beside(columns, row, "grade", meaning)
        if meaning.tank in (None, "OTHER") and grade is not None:
            tank = words(row.cells[grade]).tank or row.cells[grade].upper()
            meaning = replace(meaning, tank=tank)
        note = _beside(columns, row, "note_number", meaning)
        number = None if note is None else row.cells[note]
        sulphur = _sulphur_frac(columns, row, meaning)
        name = columns.table.headers[at].name
        found.append(Figure(meaning, value, place, text, name, number, sulphur))
    return found


def _beside(columns: Columns, row: Row, name: str, fuel: Meaning) -> int | None:
    """The column of this field that speaks of the same consumer and grade, most exactly first."""
    fitting = []
    for at in columns.of(name):
        other = columns.chosen[at]
        # In OVD the auxiliaries' bunker note serves every consumer but the main engine.
        shared = name == "note_number" and other.engine == "auxiliary" and fuel.engine != "main"
        if (
            not cells.is_blank(row.cells[at])
            and (other.engine in (None, fuel.engine) or (shared and fuel.engine))
            and (other.grade in (None, fuel.grade) or (name == "grade" and other.tank != "OTHER"))
            and (other.part == fuel.part or not (other.part or fuel.part.startswith("note")))
        ):
            fitting.append(
                (other.engine != fuel.engine, other.part != fuel.part, not other.tank, at)
            )
    return min(fitting)[-1] if fitting else None


def _sulphur_frac(columns: Columns, row: Row, fuel: Meaning) -> float | None:
    at = _beside(columns, row, "sulphur", fuel)
    if at is None or fuel.field in ("stock", "opening_stock"):
        return None
    if fuel.field == "fuel" and not columns.chosen[at].tank and not columns.chosen[at].engine:
        burnt = {columns.chosen[k].grade for k in columns.of("fuel") if cells.number(row.cells[k])}
        if len(burnt) > 1:  # one figure cannot be the sulphur of two fuels
            return None
    percent, unit = cells.quantity(row.cells[at].lstrip("<≤ "), ",.")
    if percent and "ppm" in f"{unit} {columns.table.headers[at].name.lower()}":
        percent /= 10_000
    if percent is None or not 0 <= percent <= _MAX_SULPHUR_PERCENT:
        message = f"Sulphur must be 0 to {_MAX_SULPHUR_PERCENT:g} % by mass; this is not used."
        flag = Flag(columns.table.locate(row, at), "implausible_sulphur", message, row.cells[at])
        row.flags += [flag] if flag not in row.flags else []
        return None
    return percent / 100 if percent or fuel.field != "fuel" else None
