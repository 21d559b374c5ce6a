"""The fuel on board: what was burnt where only stock is given, and the balance elsewhere."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from statistics import median

from seaplume.readers.noon.model import Figure, Fuel, Report
from seaplume.readers.noon.roles.fuel_sums import unreported_kinds
from seaplume.readers.noon.roles.shapes import NEARLY_ALL, ROUNDING_T
from seaplume.readers.noon.vocabulary import family

Tonnes = dict[str | None, float]
_FURTHER = ""  # in place of the grade of a stock that is neither named nor the others' total
_SOUNDING_T, _SOUNDING_SHARE = 0.5, 0.03  # by which an honest stock may miss the fuel burnt
_DOUBTED_T, _DOUBTED_SHARE = 1.5, 0.1
_NOTED_DRIFT, _TELLING_DRIFT = 0.003, 0.02  # shares of all the fuel, missed on one side
_RISE_T = ROUNDING_T / 2
_FEW_SOUNDINGS, _SCATTER_TIMES = 5, 4
_AT_SEA_NM = 100
_UNREPORTED_T_PER_DAY = 8


def _by_grade(figures: list[Figure]) -> Tonnes:
    if not figures:
        return {}
    tonnes: Tonnes = defaultdict(float)
    for figure in figures:
        tonnes[_FURTHER if figure.meaning.adds else figure.meaning.grade] += figure.tonnes
    if any(value for grade, value in tonnes.items() if grade is not None):
        tonnes.pop(None, None)  # the total of the others
    return dict(tonnes)


def on_board(report: Report, name: str = "stock") -> Tonnes:
    """Nothing where every figure is zero, which is a blank and not an empty ship."""
    tonnes = _by_grade(report.of(name))
    return tonnes if any(tonnes.values()) else {}


def drop_stray_negatives(reports: list[Report]) -> None:
    """A ledger that has run below zero still shows what was burnt; a slipped sign does not."""
    columns: dict[str, list[tuple[Report, Figure]]] = defaultdict(list)
    for report in reports:
        for figure in report.of("stock"):
            columns[figure.header].append((report, figure))
    for column in columns.values():
        if all(figure.tonnes >= 0 for _, figure in column):
            continue
        falls = [0.0, *(a.tonnes - b.tonnes for (_, a), (_, b) in pairwise(column))]
        usual_t = median([fall for fall in falls if fall > 0] or [0.0])
        is_kept = True
        for (report, figure), fall in zip(column, falls, strict=True):
            is_kept = figure.tonnes >= 0 or (is_kept and fall <= 5 * usual_t + _SOUNDING_T)
            if not is_kept or (figure.tonnes < 0 and sum(fall > 0 for fall in falls) < 3):
                report.figures.remove(figure)


def _falls(
    before: Report | None, report: Report, between: list[Report], carried: Tonnes | None = None
) -> Tonnes:
    """Opening stock plus deliveries less closing stock, for the grades given at both ends.

    `carried` is the last known stock of the grades that `before` leaves blank.
    """
    opening = on_board(report, "opening_stock") or (
        (carried or {}) | on_board(before) if before else {}
    )
    closing = on_board(report)
    falls = {grade: opening[grade] - closing[grade] for grade in closing if grade in opening}
    received = [figure for one in (*between, report) for figure in one.of("received")]
    for grade, tonnes in _by_grade(received).items():
        if grade not in closing or not (closing[grade] or opening.get(grade)):
            alike = [g for g in falls if None in (g, grade) or family(g) == family(grade)]
            grade = min(alike, key=falls.__getitem__, default=grade)
        if grade in falls:
            falls[grade] += tonnes
    return falls


def stock_fall_t(before: Report, report: Report, *, of: Sequence[Figure] = ()) -> float | None:
    """Of all the stock, or of the kinds of fuel in these figures."""
    kinds = {family(figure.meaning.grade) for figure in of} or {None}
    falls = _falls(before, report, []).items()
    tonnes = [t for grade, t in falls if not grade or kinds & {None, family(grade)}]
    return sum(tonnes) if tonnes else None


def _flag(report: Report, grade: str | None, cause: str, message: str, doubt: bool) -> None:
    figure = max(
        report.of("stock"), key=lambda f: (family(f.meaning.grade) == family(grade), f.tonnes)
    )
    report.flag_figure(figure, cause, message, doubt=doubt)


def fuel_from_stock(reports: list[Report]) -> None:
    """Fill the reports that give no fuel burnt, or give zeros from end to end of their file."""
    burning = {report.file for report in reports if report.fuel_t}
    before: Report | None = None
    between: list[Report] = []
    risen = []
    carried: Tonnes = {}
    for at, report in enumerate(reports):
        if not report.follows and report.start is not None:
            before, between = None, []
        if report.start is None and at and reports[at - 1].end < report.end:
            before, between = None, []
        reported = bool(report.fuel) and report.file in burning
        if not on_board(report):
            before, between = (None, []) if reported else (before, [*between, report])
            continue
        if not reported and (falls := _falls(before, report, between, carried)):
            covered = [*between, report] if before and not report.of("opening_stock") else [report]
            if _spread(_net_of_transfers(falls), covered, report):
                risen.append(at)
        known = carried | on_board(before) if before and not reported else {}
        received = _by_grade([f for one in (*between, report) for f in one.of("received")])
        carried = {
            grade: tonnes + received.get(grade, 0.0)
            for grade, tonnes in known.items()
            if grade and grade not in on_board(report)
        }
        before, between = report, []
    rates = [r.fuel_t / r.period_h for r in reports if r.fuel_t and r.period_h > 3]
    high = sorted(rates)[len(rates) * 3 // 4] if rates else 0
    for at in risen:  # a mistyped stock makes one period too small and its neighbour too large
        for other in reports[max(at - 1, 0) : at + 2]:
            too_large = other.fuel_t > 1.5 * high * other.period_h + _SOUNDING_T
            if too_large and other.sound and other.of("stock") and other.fuel[0].basis == "stock":
                message = "The stock falls too far, beside a rise that no delivery explains."
                _flag(other, None, "stock_does_not_balance", message, True)


def _net_of_transfers(falls: Tonnes) -> Tonnes:
    """Fuel renamed to another grade of its kind was not burnt."""
    for grade in [grade for grade, tonnes in falls.items() if tonnes < 0]:
        for other in falls:
            if family(other) == family(grade) and falls[other] >= -falls[grade] > 0:
                falls[other], falls[grade] = falls[other] + falls[grade], 0.0
    return falls


def _spread(falls: Tonnes, covered: list[Report], closing: Report) -> bool:
    hours = sum(report.period_h for report in covered)
    for report in covered:
        share = report.period_h / hours if hours else float(report is closing)
        report.fuel = [
            Fuel("unspecified", grade or None, max(tonnes, 0.0) * share, "stock")
            for grade, tonnes in falls.items()
            if tonnes > -_RISE_T
        ]
    rises = {grade: -tonnes for grade, tonnes in falls.items() if tonnes <= -_RISE_T}
    for grade, tonnes in rises.items():
        message = (
            f"The {grade or 'fuel'} on board rises by {tonnes:.2f} t more than was delivered, "
            "so what was burnt is unknown."
        )
        for report in covered:
            _flag(closing, grade, "stock_rise", message, True)
            report.flags.append(closing.flags.pop())
    return bool(rises)


def _misses(before: Report, report: Report) -> Tonnes:
    """How much further the stock fell than the fuel reported, by kind of fuel."""
    falls = _falls(before, report, [])
    burnt = [fuel for fuel in report.fuel if fuel.is_stocked]
    is_unnamed = not all(falls)
    kinds = {family(grade) for grade in falls}
    burnt = [fuel for fuel in burnt if is_unnamed or not fuel.grade or family(fuel.grade) in kinds]
    is_lumped = is_unnamed or any(fuel.tonnes and not fuel.grade for fuel in burnt)
    misses: Tonnes = defaultdict(float)
    for grade, tonnes in falls.items():
        misses[None if is_lumped else family(grade)] += tonnes
    for fuel in burnt if falls else ():
        if fuel.tonnes:
            misses[None if is_lumped else family(fuel.grade)] -= fuel.tonnes
    return misses


def _checked(reports: list[Report]) -> list[tuple[Report, Report]]:
    """Each report that states its fuel, after the one whose stock it starts from."""
    return [
        (a, b) for a, b in pairwise(reports) if b.follows and b.fuel and b.fuel[0].basis != "stock"
    ]


def add_unreported_grades(reports: list[Report]) -> None:
    """A kind of fuel that a file has in stock alone is its fall, if the other kinds balance."""
    by_file: dict[str, list[tuple[Report, Report]]] = defaultdict(list)
    for before, report in _checked(reports):
        by_file[report.file].append((before, report))
    for pairs in by_file.values():
        fallen_t: Tonnes = defaultdict(float)
        burnt_t: Tonnes = defaultdict(float)
        falls = {report: _falls(before, report, []) for before, report in pairs}
        for report in (r for r in falls if falls[r] and min(falls[r].values()) > -_RISE_T):
            for grade, tonnes in falls[report].items():
                fallen_t[family(grade) or None] += tonnes
            for fuel in (fuel for fuel in report.fuel if fuel.is_stocked):
                burnt_t[family(fuel.grade)] += fuel.tonnes
        unread = unreported_kinds(fallen_t, burnt_t)
        for report, of_grades in falls.items():
            report.fuel += [
                Fuel("unspecified", grade or None, tonnes, "stock")
                for grade, tonnes in of_grades.items()
                if tonnes > 0 and (family(grade) or None) in unread
            ]


def _slack_t(report: Report) -> float:
    received_t = sum(figure.tonnes for figure in report.of("received"))
    return _SOUNDING_T + _SOUNDING_SHARE * (report.fuel_t + abs(received_t) / 3)


def confirm_by_stock(reports: list[Report]) -> dict[Report, Tonnes]:
    """Mark the reports whose fuel the stock bears out, and give what it misses in each."""
    misses = {}
    for before, report in _checked(reports):
        if miss := _misses(before, report):
            misses[report] = miss
            report.values["stock_fall"] = stock_fall_t(before, report) or 0.0
            stated_t = sum(fuel.tonnes for fuel in report.fuel if fuel.basis != "stock")
            is_covered = min(report.values["stock_fall"], stated_t) > NEARLY_ALL * report.fuel_t
            if is_covered and abs(sum(miss.values())) <= ROUNDING_T + _SOUNDING_SHARE * stated_t:
                report.confirmations.add("stock")
    return misses


def _scatter_t(misses: dict[Report, Tonnes]) -> float:
    """What a miss may be where the stock is sounded roughly, but agrees over all the reports."""
    net = {report: sum(miss.values()) for report, miss in misses.items()}
    usual_t = median(map(abs, net.values())) if len(net) > _FEW_SOUNDINGS else 0.0
    near = {report: miss for report, miss in net.items() if abs(miss) <= _SCATTER_TIMES * usual_t}
    agrees = abs(sum(near.values())) < _TELLING_DRIFT * sum(report.fuel_t for report in near)
    return _SCATTER_TIMES * usual_t if agrees else 0.0


def check_balance(
    reports: list[Report], misses: dict[Report, Tonnes], knows_deliveries: bool
) -> None:
    around = {
        b: (a, c) for a, b, c in zip([None, *reports], reports, [*reports[1:], None], strict=False)
    }
    engines = {fuel.engine for report in reports for fuel in report.fuel if fuel.tonnes}
    # Where the reports name the main engine and no generators, the model supplies those.
    is_partial = "main" in engines and not engines & {"unspecified", "auxiliary"}
    is_partial = (
        is_partial and median([sum(m.values()) for m in misses.values()] or [0]) > 2 * ROUNDING_T
    )
    scatter_t, is_told = _scatter_t(misses), False
    for before, report in _checked(reports):
        of_kinds, slack = misses.get(report, {}), max(_slack_t(report), scatter_t)
        kind = max(of_kinds, key=lambda kind: abs(of_kinds[kind]), default=None)
        miss, net = of_kinds.get(kind, 0.0), sum(of_kinds.values())
        if abs(miss) <= slack or not report.sound:
            continue
        falls = _falls(before, report, [])
        grade = next((g for g in on_board(report) if family(g) == kind), None)
        has_risen = sum(t for g, t in falls.items() if kind in (None, family(g))) < 0
        received_t = sum(figure.tonnes for figure in report.of("received"))
        left = [
            abs(misses[other].get(kind, 0) + miss) for other in around[report] if other in misses
        ]
        unreported = is_partial * (_UNREPORTED_T_PER_DAY * report.period_h / 24 + report.fuel_t / 5)
        most_t = max(_DOUBTED_T, _DOUBTED_SHARE * report.fuel_t) + _SOUNDING_SHARE * abs(received_t)
        way = "more" if miss > 0 else "less"
        message = f"The stock falls by {abs(miss):.2f} t {way} than the fuel reported"
        if is_partial and 0 < miss <= unreported + slack:
            if not is_told:
                message += ", as it does throughout: the reports seem to leave out a consumer."
                _flag(report, grade, "consumer_not_reported", message, False)
            is_told = True
        elif any(t <= slack or t <= slack + 2 * unreported < abs(miss) / 2 for t in left):
            report.failures |= {"stock_does_not_balance"} if abs(net) > most_t else set()
            message += ", and a neighbouring report makes up for it: the stock is mistyped."
            _flag(report, grade, "stock_mistyped", message, False)
        elif has_risen and not received_t:
            report.failures.add("stock_rise")
            if knows_deliveries or report.values.get("distance", 0) > _AT_SEA_NM:
                message = f"The stock is {-miss:.2f} t higher than the fuel and deliveries explain."
                _flag(report, grade, "unrecorded_bunkering", message, False)
        else:
            _flag(report, grade, "stock_does_not_balance", f"{message}.", abs(net) > most_t)
    for file in dict.fromkeys(report.file for report in misses) if not is_told else ():
        _check_drift({r: sum(m.values()) for r, m in misses.items() if r.file == file and r.sound})


def _check_drift(misses: dict[Report, float]) -> None:
    """Misses too small to doubt one by one, which nearly all lie on one side and add up."""
    small = {
        r: miss
        for r, miss in misses.items()
        if abs(miss) <= max(_DOUBTED_T, _DOUBTED_SHARE * r.fuel_t)
    }
    missed_t, burnt_t = sum(small.values()), sum(report.fuel_t for report in small)
    off = [report for report, miss in small.items() if miss * missed_t > 0 and abs(miss) > _RISE_T]
    is_one_sided = abs(missed_t) > NEARLY_ALL * sum(map(abs, small.values()))
    if (
        len(off) > 3
        and is_one_sided
        and abs(missed_t) > max(2 * _SOUNDING_T, _NOTED_DRIFT * burnt_t)
    ):
        message = (
            f"Over {len(small)} reports the stock falls by {abs(missed_t):.2f} t "
            f"{'more' if missed_t > 0 else 'less'} than the {burnt_t:,.2f} t reported."
        )
        _flag(off[0], None, "stock_does_not_balance", message, False)
        for report in off:
            report.confirmations -= (
                {"stock"} if abs(missed_t) > _TELLING_DRIFT / 2 * burnt_t else set()
            )
            report.failures |= (
                {"stock_drifts"} if abs(missed_t) > _TELLING_DRIFT * burnt_t else set()
            )
