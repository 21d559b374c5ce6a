"""What to ask of someone who knows the form. Each choice is the mapping that would settle it."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace

from seaplume.readers.noon.cells import is_blank
from seaplume.readers.noon.meanings import IGNORED, VOLUMES_M3, Meaning
from seaplume.readers.noon.model import Choice, Mapping, NoonFile, Question, Table
from seaplume.readers.noon.roles.search import Reading
from seaplume.readers.noon.roles.series import Series

_MOST_CHOICES, _SAMPLE_VALUES, _NAMES_SHOWN = 4, 4, 3
_NAME_CHARACTERS = (22, 26)
Roles = dict[int, Meaning]  # by column
# Offered to choose from. The figure on the ship's bunker notes can be put in the saved answer.
DENSITIES_T_PER_M3 = {"gas oil": 0.86, "heavy fuel": 0.96}
_ENGINES = {
    "main": "the main engine",
    "auxiliary": "the generators",
    "boiler": "the boiler",
    "other": "one more consumer",
}
_BASES = {"rate": "per 24 hours", "hourly": "per hour", "cumulative": "as a running total"}
_UNITS = {"kg": "in kilograms", "l": "in litres", "m3": "in cubic metres", "gal": "in gallons"}
_FIELDS = {
    "ignore": "something else, or already counted in other columns",
    "fuel_within": "already counted in other columns",
    "stock": "fuel on board",
    "opening_stock": "fuel on board at the start of the period",
    "received": "fuel received",
    "distance": "the distance sailed since the last report",
    "hours": "the hours since the last report",
    "ship": "the ship",
}


def described(meaning: Meaning) -> str:
    if meaning.field != "fuel":
        return _FIELDS.get(meaning.field, f"the {meaning.field.replace('_', ' ')}")
    if meaning.engine:
        whose = f"{'further ' * meaning.adds}fuel burnt by {_ENGINES[meaning.engine]}"
    elif meaning.adds:
        whose = "fuel burnt that no other column includes"
    else:
        whose = f"all the {meaning.grade or 'fuel'} burnt"
    how = _BASES.get(meaning.basis or "", "since the last report")
    return ", ".join(filter(None, (whose, how, _UNITS.get(meaning.unit or ""))))


def shortened(name: str) -> str:
    """The end of a header tells most, as its parents come first."""
    head, tail = _NAME_CHARACTERS
    return f"{name[:head]}...{name[-tail:]}" if len(name) > head + tail + 3 else name


def listed(names: Iterable[str]) -> str:
    quoted = [f"'{shortened(name)}'" for name in names]
    if len(quoted) > _NAMES_SHOWN + 1:
        quoted[_NAMES_SHOWN:] = [f"{len(quoted) - _NAMES_SHOWN} more"]
    return " and ".join(filter(None, (", ".join(quoted[:-1]), *quoted[-1:])))


def samples(table: Table, columns: Iterable[int]) -> dict[str, list[str]]:
    """The first few different values of each column."""
    found = {}
    for at in columns:
        texts = dict.fromkeys(row.cells[at] for row in table.rows)
        values = dict.fromkeys(_short(t) for t in texts if t.strip("0.") and not is_blank(t))
        found[table.headers[at].name] = list(values)[:_SAMPLE_VALUES]
    return found


def _short(text: str) -> str:
    is_long_number = len(text) > 9 and text.lstrip("-").replace(".", "", 1).isdecimal()
    return f"{round(float(text), 3):.10g}" if is_long_number else text[:30]


def choice_of(roles: dict[str, Meaning]) -> Choice:
    names_of = defaultdict(list)
    for name, meaning in roles.items():
        names_of[described(meaning)].append(name)
    clauses = [f"{listed(n)} {'are' if n[1:] else 'is'} {what}" for what, n in names_of.items()]
    clauses = [f"It is {what}" for what in names_of] if len(roles) == 1 else clauses
    certain = {
        name: replace(m, certain=True, rank=-1, is_stocked=True) for name, m in roles.items()
    }
    return Choice("; ".join(clauses), Mapping(columns=certain))


def about_rivals(
    series: Series, about: str, totals: dict[Reading, float], at_stake: float, mapping: Mapping
) -> list[Question]:
    """One question, if the rivals of the first reading could together change its total much.

    It is about the columns of the likeliest rival. What remains in dispute is asked next.
    """
    best, *rivals = totals
    ours, least = _roles(best), at_stake * totals[best]
    changes: dict[Reading, Roles] = {}
    stakes: dict[frozenset[int], float] = defaultdict(float)
    for rival in (r for r in rivals if abs(totals[r] - totals[best]) > least / 100):
        theirs = dict.fromkeys(ours, IGNORED) | _roles(rival)
        if changed := {at: role for at, role in theirs.items() if role != ours.get(at)}:
            changes[rival], columns = changed, frozenset(changed)
            stakes[columns] = max(stakes[columns], abs(totals[rival] - totals[best]))
    if sum(stakes.values()) <= least:
        return []
    large = [r for r in changes if stakes[frozenset(changes[r])] > least] or list(changes)
    subject = {at: ours.get(at, IGNORED) for at in sorted(changes[large[0]])}
    # With nothing read, any other column may be the one.
    related = [r for r in large if changes[r].keys() <= subject.keys()]
    related += [r for r in large if not totals[best] and not changes[r].keys() & subject.keys()]
    by_total = {round(totals[r], 2): r for r in reversed(related)}
    answers = [subject, *(subject | changes[r] for r in related if r in by_total.values())]
    together: Roles = {}
    for rival in (r for r in large if not changes[r].keys() & ours.keys()):
        together |= {} if together.keys() & changes[rival].keys() else changes[rival]
    answers[_MOST_CHOICES:] = [together] * (together.keys() > subject.keys())
    names = samples(series.table, subject)
    text = f"What {'are' if len(names) > 1 else 'is'} {listed(names)}?"
    choices = {c.label: c for c in (_choice(series.table, a, answers, mapping) for a in answers)}
    shown = samples(series.table, dict.fromkeys(at for answer in answers for at in answer))
    return [Question(f"rival_{about}", text, shown, list(choices.values()))]


def _roles(reading: Reading) -> Roles:
    return {p.column: p.meaning for p in reading}


def _choice(table: Table, roles: Roles, all_choices: list[Roles], mapping: Mapping) -> Choice:
    """With the basis spelt out where the other choices dispute it."""
    named = {}
    for at, role in roles.items():
        is_disputed = any(other.get(at, role).basis != role.basis for other in all_choices)
        basis = role.basis or "amount" if role.field == "fuel" and is_disputed else role.basis
        named[table.headers[at].name] = replace(role, basis=basis)
    label, answer = choice_of(named)
    if any(role.unit in VOLUMES_M3 for role in roles.values()) and not mapping.density_t_per_m3:
        density = DENSITIES_T_PER_M3["gas oil"]
        return Choice(
            f"{label} (gas oil, at {density} t/m3)", replace(answer, density_t_per_m3=density)
        )
    return Choice(label, answer)


def about_density(table: Table, chosen: dict[int, Meaning]) -> Question:
    volumes = samples(table, (at for at, m in chosen.items() if m.unit in VOLUMES_M3))
    choices = [
        Choice(f"{name}, at {density} t/m3", Mapping(density_t_per_m3=density))
        for name, density in DENSITIES_T_PER_M3.items()
    ]
    text = f"The fuel in {listed(volumes)} is given as a volume. What is it?"
    return Question("volume_without_density", text, volumes, choices)


def about_headless(file: NoonFile) -> list[Question]:
    """Nothing but the figures speaks for a reading without a header, so it is always asked."""
    reading = choice_of(file.columns)
    text = "The file has no header. Is this what its columns are?"
    asked = [*file.questions, Question("no_header", text, file.samples, [reading])]
    return [
        question._replace(
            choices=[c._replace(mapping=replace(c.mapping, header=False)) for c in question.choices]
        )
        for question in asked[:1]
    ]
