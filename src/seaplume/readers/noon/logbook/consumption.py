"""One report's fuel by consumer and grade, with each tonne once however often it is shown."""

from collections import defaultdict
from dataclasses import replace
from itertools import product

from seaplume.readers.noon.meanings import ENGINES
from seaplume.readers.noon.model import Figure, Flag, Fuel, Report
from seaplume.readers.noon.roles.shapes import CLOSE, EXACT, ROUNDING_T
from seaplume.readers.noon.vocabulary import family

_DOUBTED_T = 1.0
_MOST_BEYOND_ALL_ENGINES = 0.25  # of a total, for the lesser consumers that a form leaves out
_MOST_CONSUMERS_MATCHED = 4
# The consumers that burn the fuel of a purpose, where its column does not say.
_HOSTS = {"cargo_heating": ("boiler",), "cargo_discharge": ("boiler", "auxiliary"), "ice": ENGINES}


def _sum(items: list[Fuel]) -> float:
    return sum(item.tonnes for item in items)


def _fuel(figure: Figure) -> Fuel:
    meaning = figure.meaning
    return Fuel(
        meaning.engine if meaning.engine in ENGINES else "unspecified",
        meaning.grade,
        figure.tonnes,
        "rate" if meaning.basis == "rate" else "amount",
        figure.note_number,
        figure.sulphur_frac,
        meaning.purpose,
        meaning.is_stocked,
    )


def settle_fuel(report: Report) -> None:
    by_engine: dict[str | None, list[Figure]] = defaultdict(list)
    added: dict[bool, list[Fuel]] = {True: [], False: []}  # to the consumers, and to everything
    for figure in report.of("fuel"):
        if figure.meaning.adds or figure.meaning.engine == "other":
            added[bool(figure.meaning.engine)].append(_fuel(figure))
        else:
            by_engine[figure.meaning.engine].append(figure)
    totals = by_engine.pop(None, [])
    are_bare_rates = all(t.meaning.basis == "rate" and not t.meaning.tank for t in totals)
    if report.of("stock") and are_bare_rates and not (by_engine or added[True] or added[False]):
        return  # the stock tells the grades too
    fuel = added[True]
    for figures in by_engine.values():
        fuel += _with_total(*_levels(figures), report, figures, is_complete=True)
    graded, ungraded = _levels(totals)
    is_complete = all(engine in by_engine for engine in ENGINES)
    fuel = (
        _with_grades(fuel, graded, report, totals, is_complete) if _sum(graded) else fuel or graded
    )
    fuel = _with_total(fuel, ungraded, report, totals, is_complete=is_complete or len(graded) > 1)
    report.fuel = _with_purposes(fuel + added[False], report.of("fuel_within"))


def _levels(figures: list[Figure]) -> tuple[list[Fuel], list[Fuel]]:
    """The figures with a grade and those without. A whole is taken before its parts."""
    if not figures:
        return [], []
    wholes = [f for f in figures if f.tonnes and not f.meaning.is_part]
    kinds = {family(whole.meaning.grade) for whole in wholes}
    is_by_note = any(whole.note_number and not whole.meaning.tank for whole in wholes)
    fuel = [
        _fuel(f)
        for f in figures
        if not (f.meaning.is_part and (is_by_note or family(f.meaning.grade) in kinds))
    ]
    return [item for item in fuel if item.grade], [item for item in fuel if not item.grade]


def _rest_t(
    report: Report, figures: list[Figure], total_t: float, parts: list[Fuel], is_complete: bool
) -> float:
    """What a total has beyond its parts was burnt too, unless the parts leave no room for it."""
    rest_t = total_t - _sum(parts)
    is_scaled = any(figure.meaning.basis == "rate" for figure in figures)
    if abs(rest_t) <= ROUNDING_T + (CLOSE if is_scaled else EXACT) * total_t:
        is_sum = (
            sum(part.tonnes > 0 for part in parts) > 1 or sum(f.tonnes > 0 for f in figures) > 1
        )
        if is_sum and not figures[0].meaning.engine and total_t > _largest_t(report) / 3:
            report.confirmations.add("total")
        return 0.0
    if rest_t > 0 and not (
        is_complete and rest_t > max(_DOUBTED_T, _MOST_BEYOND_ALL_ENGINES * total_t)
    ):
        return rest_t
    figure = max(figures, key=lambda figure: (not figure.meaning.tank, figure.tonnes))
    message = f"The total is {total_t:.2f} t but its parts add up to {_sum(parts):.2f} t."
    doubt = abs(rest_t) > max(_DOUBTED_T, CLOSE * total_t)
    report.flags.append(
        Flag(figure.place, "total_disagrees_with_parts", message, figure.written, doubt=doubt)
    )
    return 0.0


def _largest_t(report: Report) -> float:
    return max(figure.tonnes for figure in report.of("fuel"))


def _with_total(
    parts: list[Fuel], total: list[Fuel], report: Report, figures: list[Figure], is_complete: bool
) -> list[Fuel]:
    if not _sum(total) or not _sum(parts):
        return [*parts, *total] if _sum(total) else parts or total
    rest_t = _rest_t(report, figures, _sum(total), parts, is_complete)
    return [*parts, replace(total[0], tonnes=rest_t)] if rest_t else parts


def _with_grades(
    parts: list[Fuel], totals: list[Fuel], report: Report, figures: list[Figure], is_complete: bool
) -> list[Fuel]:
    """Fuel shown both by consumer and by grade."""
    if not _sum(parts):
        return [*parts, *totals]
    totalled, shown = (
        {family(f.grade) for f in each if f.tonnes or each is totals} for each in (totals, parts)
    )
    # A kind of fuel that only the consumers show, or only the totals, is not restated.
    apart = [part for part in parts if part.grade and family(part.grade) not in totalled]
    parts = [part for part in parts if part not in apart]
    of_kinds = [total for total in totals if family(total.grade) in shown]
    if _sum(of_kinds) < _sum([part for part in parts if part.grade]) * (1 - EXACT) - ROUNDING_T:
        # "M/E FO" is whatever the engine burnt, so the totals tell the grades.
        parts = [replace(part, grade=None) for part in parts]
    elif None not in shown:
        apart, totals = apart + [total for total in totals if total not in of_kinds], of_kinds
    if not _sum(totals):
        return parts + apart
    rest_t = _rest_t(report, figures, _sum(totals), parts, is_complete)
    left = [replace(total) for total in totals if total.tonnes]
    for part in (part for part in parts if part.grade):
        if fitting := [total for total in left if family(total.grade) == family(part.grade)]:
            max(fitting, key=lambda t: (t.grade == part.grade, t.tonnes)).tonnes -= part.tonnes
    left = [total for total in left if total.tonnes > ROUNDING_T / 20]
    fuel = [part for part in parts if part.grade]
    fuel += _share_grades([part for part in parts if not part.grade], left)
    fuel += [replace(t, tonnes=t.tonnes * rest_t / _sum(left)) for t in left if rest_t and t.tonnes]
    return fuel + apart


def _share_grades(consumers: list[Fuel], grades: list[Fuel]) -> list[Fuel]:
    """Give each consumer whole to a grade if that adds up; else heavy fuel to the main engine."""
    shared = [consumer for consumer in consumers if not consumer.tonnes]
    consumers = [consumer for consumer in consumers if consumer.tonnes]
    grades.sort(key=lambda grade: (family(grade.grade) == "distillate", -grade.tonnes))
    consumers.sort(key=lambda consumer: (consumer.engine != "main", consumer.engine != "boiler"))
    orders = [grades] * len(consumers)
    is_few = len(consumers) <= _MOST_CONSUMERS_MATCHED
    for choice in product(grades, repeat=len(consumers)) if is_few else ():
        taken = ([c for c, g in zip(consumers, choice, strict=True) if g is one] for one in grades)
        if all(
            abs(_sum(t) - g.tonnes) < ROUNDING_T / 4 for t, g in zip(taken, grades, strict=True)
        ):
            orders = [[grade] for grade in choice]
            break
    for consumer, order in zip(consumers, orders, strict=True):
        wanted = consumer.tonnes
        for grade in order:
            tonnes = wanted if wanted - grade.tonnes < ROUNDING_T / 2 else grade.tonnes
            if tonnes > 0:
                shared.append(
                    replace(grade, tonnes=tonnes, engine=consumer.engine, purpose=consumer.purpose)
                )
                wanted, grade.tonnes = wanted - tonnes, max(0.0, grade.tonnes - tonnes)
        if wanted > 0:
            shared.append(replace(consumer, tonnes=wanted))
    return shared


def _with_purposes(fuel: list[Fuel], within: list[Figure]) -> list[Fuel]:
    """Set apart what a consumer burnt for a purpose. The sum of each engine and grade stays."""
    for figure in within:
        meaning, wanted = figure.meaning, figure.tonnes
        hosts = (
            (meaning.engine,)
            if meaning.engine in ENGINES
            else _HOSTS.get(meaning.purpose or "", ("auxiliary", "boiler"))
        )
        for host in [f for engine in (*hosts, "unspecified") for f in fuel if f.engine == engine]:
            is_alike = None in (meaning.grade, host.grade) or family(meaning.grade) == family(
                host.grade
            )
            if is_alike and not host.purpose and (tonnes := min(wanted, host.tonnes)) > 0:
                fuel.append(replace(host, tonnes=tonnes, purpose=meaning.purpose))
                host.tonnes, wanted = host.tonnes - tonnes, wanted - tonnes
    return fuel
