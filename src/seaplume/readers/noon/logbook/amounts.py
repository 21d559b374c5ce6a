"""Making each fuel figure tonnes over the report's period: counters, kilograms and rates."""

from collections import defaultdict
from dataclasses import replace
from statistics import median

from seaplume.readers.noon.logbook.stock import stock_fall_t
from seaplume.readers.noon.model import Figure, Flag, Report, with_previous
from seaplume.readers.noon.roles.series import DAY_H
from seaplume.readers.noon.roles.shapes import LARGEST_STOCK_T, MOST_T_PER_DAY, ROUNDING_T

_FEWEST_KG = 20
_KG_TIMES_USUAL = 25  # a slipped decimal point makes 10 or 100, and kilograms 1000
_NEARBY_REPORTS, _NEARBY_IN_KG = 15, 3


def undo_counters(reports: list[Report]) -> None:
    """A running total becomes its rise since the report before; after a reset, itself."""
    last: dict[str, float] = {}
    for report in reports:
        for figure in (f for f in report.of("fuel") if f.meaning.basis == "cumulative"):
            report.figures.remove(figure)
            if figure.header in last:
                rise = figure.tonnes - last[figure.header]
                meaning = replace(figure.meaning, basis="amount")
                tonnes = rise if rise >= 0 else figure.tonnes
                report.figures.append(replace(figure, meaning=meaning, tonnes=tonnes))
            elif figure.tonnes and (report.stated_h or report.values.get("distance")):
                message = "The running total has no earlier reading, so this fuel is unknown."
                report.flag_figure(figure, "no_fuel", message, doubt=True)
            last[figure.header] = figure.tonnes


def mend_stock_kilograms(reports: list[Report]) -> None:
    for report in reports:
        for figure in list(report.figures):
            if figure.meaning.field != "fuel" and figure.tonnes > LARGEST_STOCK_T:
                _to_tonnes(report, figure)


def _per_day(report: Report, figure: Figure) -> float:
    if figure.meaning.basis in ("rate", "hourly"):
        return figure.tonnes * (DAY_H if figure.meaning.basis == "hourly" else 1)
    # Hours are often too few, so only what is written like kilograms is scaled up by them.
    least_h = 1 if figure.tonnes >= 100 and figure.tonnes.is_integer() else DAY_H
    return figure.tonnes * DAY_H / max(report.stated_h or 0, report.period_h, least_h)


def mend_kilograms(reports: list[Report]) -> None:
    """Single figures in kilograms, among a column's tonnes."""
    _mend_small_kilograms(reports)
    by_column: dict[object, list[float]] = defaultdict(list)
    largest = []
    for report in reports:
        daily = {(f.header, f.meaning): _per_day(report, f) for f in report.of("fuel") if f.tonnes}
        daily = {name: t / 1000 if t > MOST_T_PER_DAY else t for name, t in daily.items()}
        for header, tonnes in daily.items():
            by_column[header].append(tonnes)
        largest += [max(daily.values())] if daily else []
    usual = {header: median(values) for header, values in by_column.items()}
    ship_t_per_day = sorted(largest)[len(largest) * 2 // 3] if largest else 0
    for before, report in with_previous(reports):
        for figure in (f for f in report.of("fuel") if f.tonnes >= _FEWEST_KG):
            daily_t = _per_day(report, figure)
            is_impossible = daily_t > MOST_T_PER_DAY
            is_kg = daily_t > _KG_TIMES_USUAL * usual[figure.header, figure.meaning]
            if (
                is_kg
                and before
                and report.follows
                and (fall := stock_fall_t(before, report) or 0) > 0
            ):
                # A slipped decimal point, read as kilograms, would leave the fall unexplained.
                burnt_t = sum(other.tonnes for other in report.of("fuel"))
                is_explained = burnt_t - 0.999 * figure.tonnes > fall / 4 or burnt_t > 50 * fall
                is_kg = figure.tonnes > 2 * fall and is_explained
            elif is_kg:
                times = 1.5 if daily_t > 300 * usual[figure.header, figure.meaning] else 3
                is_kg = is_impossible or daily_t > times * ship_t_per_day
            if is_kg:
                _to_tonnes(report, figure)
            elif is_impossible:
                message = f"No ship burns {daily_t:,.0f} t a day, and it does not fit as kg either."
                report.flag_figure(figure, "implausible_fuel", message, doubt=True)


def _mend_small_kilograms(reports: list[Report]) -> None:
    """A small ship's generators burn a few hundred kilograms, which could pass for tonnes."""
    largest = [max((f.tonnes for f in report.of("fuel")), default=0.0) for report in reports]
    for at, report in enumerate(reports if max(largest, default=0) > MOST_T_PER_DAY else ()):
        near = largest[max(0, at - _NEARBY_REPORTS) : at + _NEARBY_REPORTS + 1]
        near = [most for most in near if most > MOST_T_PER_DAY]
        burnt = [figure for figure in report.of("fuel") if figure.tonnes]
        if (
            len(near) >= _NEARBY_IN_KG
            and all(figure.tonnes.is_integer() for figure in burnt)
            and any(3 * max(near) / 1000 < figure.tonnes <= MOST_T_PER_DAY for figure in burnt)
        ):
            for figure in burnt:
                _to_tonnes(report, figure)


def _to_tonnes(report: Report, figure: Figure) -> None:
    report.figures[report.figures.index(figure)] = replace(figure, tonnes=figure.tonnes / 1000)
    message = "The figure is in kilograms where tonnes are expected."
    now = f"{figure.tonnes / 1000:g}"
    report.flags.append(Flag(figure.place, "kg_among_tonnes", message, figure.written, now))


def rates_to_amounts(reports: list[Report]) -> None:
    """A rate runs for the report's hours, unless the stock shows for which others it does."""
    for before, report in with_previous(reports):
        rates = [f for f in report.figures if f.meaning.basis in ("rate", "hourly")]
        if not rates:
            continue
        run_h = report.values.get("run_h", report.period_h)
        hours = report.stated_h
        hours = (report.period_h if report.follows else run_h) if hours is None else hours
        steaming_h = report.values.get("steaming_hours", hours)
        trials = [_for_hours(report, hours, steaming_h)]
        if (
            before
            and report.follows
            and (fall := stock_fall_t(before, report, of=report.of("fuel")))
        ):
            # In port a form may not scale its figure to 24 hours, as it has no steaming time.
            trials += [_for_hours(report, h, h) for h in (steaming_h, report.period_h, DAY_H)]
            burnt = [sum(f.tonnes for f in t if f.meaning.field == "fuel") for t in trials]
            trials = [
                t for t, b in zip(trials, burnt, strict=True) if abs(b - fall) < ROUNDING_T / 2
            ] + trials
        report.figures = trials[0]


def _for_hours(report: Report, hours: float, steaming_h: float) -> list[Figure]:
    def amount(figure: Figure) -> Figure:
        per_h = figure.tonnes / (DAY_H if figure.meaning.basis == "rate" else 1)
        tonnes = per_h * (steaming_h if figure.meaning.engine == "main" else hours)
        return replace(figure, tonnes=tonnes, meaning=replace(figure.meaning, basis="rate"))

    return [amount(f) if f.meaning.basis in ("rate", "hourly") else f for f in report.figures]
