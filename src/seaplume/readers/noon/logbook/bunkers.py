"""One ship's deliveries, each once, and what they say about the fuel that it burns."""

from dataclasses import replace
from datetime import timedelta

from seaplume.readers.noon.logbook.stock import stock_fall_t
from seaplume.readers.noon.meanings import Meaning
from seaplume.readers.noon.model import Delivery, Figure, Report
from seaplume.readers.noon.rows.records import deliveries_of
from seaplume.readers.noon.vocabulary import family

# By which a delivery in a log may differ from its note.
_LOGGED_WITHIN, _LOGGED_WITHIN_SHARE = timedelta(days=3), 0.03
_SAME_MASS_T = 0.05


def is_same_note(one: Delivery, other: Delivery) -> bool:
    if one.grade != other.grade or abs(one.mass_t - other.mass_t) > _SAME_MASS_T:
        return False
    if one.note_number and other.note_number:
        return one.note_number == other.note_number and abs(one.time - other.time) <= _LOGGED_WITHIN
    return one.time.date() == other.time.date()


def reconcile_deliveries(notes: list[Delivery], reports: list[Report]) -> list[Delivery]:
    """The notes, and the logged deliveries that no note shows. Unlogged notes enter the stock."""
    unlogged, logged_only = list(notes), []
    for logged in (delivery for report in reports for delivery in deliveries_of(report)):
        near = [
            note
            for note in unlogged
            if abs(note.time - logged.time) <= _LOGGED_WITHIN
            and (family(note.grade) == family(logged.grade) or None in (note.grade, logged.grade))
        ]
        for group in (*([note] for note in near), near):
            miss_t = sum(note.mass_t for note in group) - logged.mass_t
            if abs(miss_t) <= _LOGGED_WITHIN_SHARE * abs(logged.mass_t):
                unlogged = [note for note in unlogged if note not in group]
                break
        else:
            logged_only.append(logged)
    for note in unlogged:
        _enter(note, reports)
    return sorted([*notes, *logged_only], key=lambda delivery: delivery.time)


def _enter(note: Delivery, reports: list[Report]) -> None:
    """Add the note to the report whose stock rose, or else to the first after it."""
    near = [
        at for at in range(1, len(reports)) if abs(reports[at].end - note.time) <= _LOGGED_WITHIN
    ]
    after = [
        at for at in range(1, len(reports)) if reports[at - 1].end < note.time <= reports[at].end
    ]

    def is_alike(figure: Figure) -> bool:
        return not note.grade or family(figure.meaning.grade) in (None, family(note.grade))

    def rise_t(at: int) -> float:
        ends = [
            replace(r, figures=[*filter(is_alike, r.figures)]) for r in reports[at - 1 : at + 1]
        ]
        return -(stock_fall_t(*ends) or 0)

    risen = [at for at in near if rise_t(at) > note.mass_t / 3 > 0]
    if chosen := sorted(risen, key=lambda at: abs(rise_t(at) - note.mass_t)) or after:
        meaning = Meaning("received", tank=note.grade)
        reports[chosen[0]].figures.append(
            Figure(meaning, note.mass_t, note.place, f"{note.mass_t}")
        )


def name_grades(reports: list[Report], deliveries: list[Delivery]) -> None:
    """Fuel booked against a note number takes the note's grade and sulphur."""
    numbered = {delivery.note_number: delivery for delivery in deliveries if delivery.note_number}
    told = set()
    for report in reports:
        for fuel in report.fuel:
            if note := numbered.get(fuel.note_number or ""):
                if not fuel.grade or fuel.grade == note.grade:
                    fuel.grade = note.grade
                    fuel.sulphur_frac = fuel.sulphur_frac or note.sulphur_frac
            elif (
                fuel.note_number and fuel.tonnes and not fuel.grade and fuel.note_number not in told
            ):
                told.add(fuel.note_number)
                message = f"No bunker note {fuel.note_number} was given, so the grade is unknown."
                report.flag("", "unknown_bunker_note", message)


def set_sulphur(reports: list[Report], deliveries: list[Delivery]) -> None:
    """Other fuel takes the sulphur of the last day's deliveries of its grade, by mass."""
    known = [d for d in deliveries if d.sulphur_frac is not None and d.mass_t > 0]
    burnt = {fuel.grade for report in reports for fuel in report.fuel if fuel.tonnes}
    for grade in burnt - {None} if known else ():
        fitting = [
            delivery
            for delivery in known
            if delivery.grade == grade
            or (delivery.grade not in burnt and family(delivery.grade) == family(grade))
        ]
        for report in reports:
            earlier = [d for d in fitting if d.time <= (report.start or report.end)]
            last = [d for d in earlier if d.time.date() == earlier[-1].time.date()]
            for fuel in report.fuel if last else ():
                if fuel.grade == grade and fuel.sulphur_frac is None:
                    sulphur_t = sum(d.mass_t * (d.sulphur_frac or 0) for d in last)
                    fuel.sulphur_frac = sulphur_t / sum(d.mass_t for d in last)
