"""The period that each of one ship's reports covers."""

from collections import defaultdict
from datetime import datetime, timedelta
from itertools import groupby, pairwise
from statistics import median

from seaplume.readers.noon.logbook.stock import stock_fall_t
from seaplume.readers.noon.model import CLOCK_CHANGE_H, Report, hours_between, with_previous

_LONG_DAY_H = 30
_LONGEST_STAY_H = 90 * 24
_MINUTE = timedelta(minutes=1)
_STOPPED = ("arrival", "in_port", "anchor", "bunkering", "end_passage", "drifting")


def _span(hours: float) -> timedelta:
    return timedelta(seconds=round(hours * 3600))


def time_dated_reports(reports: list[Report]) -> None:
    """Give times to reports that have only a date: chain their hours, keeping each in its day."""
    for before, after in pairwise(reports):  # midnight is a time if the hours from or to it fit
        if after.stated_h and abs(hours_between(before.end, after.end) - after.stated_h) < 0.1:
            for one, other in ((before, after), (after, before)):
                if one.time_basis == "date":
                    one.time_basis = other.time_basis
    by_day: dict[datetime, list[Report]] = defaultdict(list)
    for report in reports:
        if report.time_basis == "date":
            by_day[report.end].append(report)
    run: list[tuple[Report, float]] = []  # each report with its hours since the run began
    low = high = elapsed = 0.0
    origin = wish = last = datetime.min
    for day, same_day in by_day.items():
        for index, report in enumerate(same_day):
            elapsed += report.stated_h or 0
            opens = hours_between(origin, day) - elapsed if run else 0
            if run and report.stated_h and max(low, opens) < min(high, opens + 23.99):
                low, high = max(low, opens), min(high, opens + 23.99)
            else:
                last = _settle(run, origin, wish, low, high) or last
                run, origin, elapsed, high = [], day, 0.0, 23.99
                low = min(high, max(0.0, hours_between(day, last) + 0.02))
                wish = day + _span(24 * (index + 1) / (len(same_day) + 1))
            run.append((report, elapsed))
    _settle(run, origin, wish, low, high)


def _settle(
    run: list[tuple[Report, float]], origin: datetime, wish: datetime, low: float, high: float
) -> datetime | None:
    noons = [hours_between(origin, r.end) + 12 - h for r, h in run if (r.stated_h or 0) >= 23]
    offset = min(high, max(low, median(noons) if noons else hours_between(origin, wish)))
    for report, elapsed in run:
        report.end = origin + _span(offset + elapsed)
    return run[-1][0].end if run else None


def _covers_time(report: Report) -> bool:
    burnt = any(figure.tonnes for figure in report.of("fuel"))
    return burnt or bool(report.stated_h or report.values.get("distance"))


def separate_equal_times(reports: list[Report]) -> None:
    """Separate reports with one time share the hours before it, by their own hours."""
    previous = None
    for end, group in groupby(list(reports), key=lambda report: report.end):
        same = list(group)
        covering = [report for report in same if _covers_time(report)]
        if len(covering) > 1:
            weights = [report.stated_h or 1.0 for report in covering]
            room_h = min(sum(weights), hours_between(previous, end) if previous else sum(weights))
            for at, report in enumerate(covering):
                report.end = end - _span(room_h * sum(weights[at + 1 :]) / sum(weights))
                report.values["shared_time"] = 1
                if report.end != end and report.time_basis != "date":
                    message = (
                        "The next report has the same time; the two share the hours before it."
                    )
                    report.flag("time", "equal_timestamps", message, f"{report.end:%F %H:%M}")
        previous = end
    reports.sort(key=lambda report: (report.end, not _covers_time(report)))


def lay_periods(reports: list[Report]) -> None:
    """Set each start, never before the previous report's end."""
    steps = [hours_between(a.end, b.end) for a, b in pairwise(reports)]
    usual_h = median(steps) if len(steps) > 2 else 24.0
    for before, report in with_previous(reports):
        values = report.values
        if report.stated_h is None and values.get("distance") and values.get("speed"):
            values["run_h"] = values["distance"] / values["speed"]
        if before is not None:
            _lay_after(before, report, max(_LONG_DAY_H + 6, 1.5 * usual_h))
        elif hours := report.stated_h or values.get("run_h"):
            report.start = report.end - _span(hours)
        elif _covers_time(report):
            _assume(report, None, usual_h if usual_h > _LONG_DAY_H else 24.0)


def _assume(report: Report, after: datetime | None, hours: float) -> None:
    report.start = max(after or datetime.min, report.end - _span(hours))
    message = f"No hours and no report just before give its period; {hours:g} h were assumed."
    doubt = report.event not in (None, "noon", "in_port", "anchor", "drifting")
    rated = any(figure.meaning.basis in ("rate", "hourly") for figure in report.of("fuel"))
    report.flag("time", "period_assumed", message, doubt=doubt and rated)


def _lay_after(before: Report, report: Report, longest_h: float) -> None:
    elapsed = hours_between(before.end, report.end)
    stated = report.stated_h or report.values.get("run_h")
    if elapsed <= 0:
        return
    report.start, report.follows = before.end, True
    slack = CLOCK_CHANGE_H if report.time_basis in ("utc", "zone") else 2 * CLOCK_CHANGE_H
    about = "hours" if "hours" in report.values else "steaming_hours"
    if (stated and abs(stated - elapsed) <= slack) or "shared_time" in report.values:
        return
    if stated and stated > elapsed:
        if report.time_basis != "date" and report.stated_h:
            report.values["overlap_h"] = stated - elapsed  # judged once the fuel is known
        return
    burnt = sum(figure.tonnes for figure in report.of("fuel") if not figure.meaning.basis)
    fall = stock_fall_t(before, report)
    stayed = before.event in _STOPPED and report.event in ("departure", "begin_passage")
    if burnt and fall is not None and fall > 0 and _burn_explains(report, fall):
        return
    if not burnt and fall is not None and not report.of("fuel") and elapsed <= 5 * 24:
        return
    if elapsed <= (_LONG_DAY_H if stated else longest_h) and not report.values.get("hours"):
        return
    if stayed and elapsed <= _LONGEST_STAY_H and not report.values.get("hours"):
        return
    report.follows = False
    if stated:
        report.start = report.end - _span(stated)
    elif _covers_time(report):
        _assume(report, before.end, 24.0)
        if not report.flags[-1].doubt and report.start != before.end:
            report.flags.pop()  # the flag of the gap says it
    else:
        report.start = None
    if "own_start" in report.values and before.event == report.event == "arrival":
        return  # a list of voyages leaves out the stays in port
    gap_h = hours_between(before.end, report.start or report.end)
    message = f"No report covers the {gap_h:.1f} h after {before.end:%Y-%m-%d %H:%M}."
    message += " This one is taken to be of 24 h." * bool(report.start and not stated)
    report.flag(about if stated else "time", "gap", message)


def _burn_explains(report: Report, fall_t: float) -> bool:
    """Whether the stock fell by this report's fuel alone, so that no report is missing."""
    figures = report.of("fuel")
    sums = (sum(f.tonnes for f in figures if bool(f.meaning.engine) == by) for by in (True, False))
    return any(abs(fall_t - burnt) <= 0.1 + 0.02 * fall_t for burnt in sums)


def give_fuel_a_period(reports: list[Report]) -> None:
    """Fuel reported at the very time of the report before takes that one's last minute."""
    for before, report in with_previous(reports):
        if report.period_h > 0 or not report.fuel_t:
            continue
        if before is None:
            _assume(report, None, 24.0)
            continue
        if before.period_h * 60 > 1 and before.end == report.end:
            before.end -= _MINUTE
        elif before.end == report.end:
            report.flag("time", "overlap", "The report has fuel but no time for it.", doubt=True)
        report.start = min(before.end, report.end - _MINUTE)
