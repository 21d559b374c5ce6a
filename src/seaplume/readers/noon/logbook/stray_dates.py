"""Mistyped dates among one ship's reports, which come in the order of their files and rows."""

from collections import Counter
from datetime import datetime, timedelta
from itertools import accumulate, groupby, pairwise

from seaplume.readers.noon.model import Report, hours_between
from seaplume.readers.times import EARLIEST, LATEST

_CAUSE = "date_out_of_sequence"
_YEAR_H = 365.25 * 24
# The next report of a daily log comes within this, whatever its hours say.
_NEXT_REPORT_H = 37
_NEIGHBOURS_H = 72
# A longer run in another year may be another year's log.
_MAX_MISTYPED_RUN = 3
_LONE_H = 360 * 24
_SHORTEST_MONTH_H = 27 * 24


def mend_stray_dates(reports: list[Report]) -> None:
    for _, of_file in groupby(reports, key=lambda report: report.file):
        run = list(of_file)
        _mend_years(_in_calendar(run))
        _mend_between_neighbours(run)
        _note_months_at_ends(_in_calendar(run))
    _doubt_lone_ends(sorted(_in_calendar(reports), key=lambda report: report.end))


def _in_calendar(reports: list[Report]) -> list[Report]:
    """The others are rejected later, unless both neighbours give their date."""
    return [report for report in reports if EARLIEST <= report.end < LATEST]


def _slack_h(report: Report) -> float:
    return 13 if report.time_basis == "date" else 2.1


def _in_year(time: datetime, years: int) -> datetime:
    """29 February becomes 1 March, if it must."""
    return time.replace(year=time.year + years, day=1) + timedelta(days=time.day - 1)


def _years_slipped(before: Report, report: Report) -> int:
    """By how many whole years the report is off, if it otherwise follows the one before."""
    years = round(hours_between(before.end, report.end) / _YEAR_H)
    step_h = hours_between(before.end, _in_year(report.end, -years))
    stated_h = report.stated_h or 0
    follows = 0 < step_h <= _NEXT_REPORT_H and stated_h <= _NEXT_REPORT_H
    return years if follows or (stated_h and abs(step_h - stated_h) <= _slack_h(report)) else 0


def _mend_years(reports: list[Report]) -> None:
    """Put a few reports in the year of the rest, into whose sequence they then fit."""
    slips = list(accumulate((_years_slipped(*pair) for pair in pairwise(reports)), initial=0))
    counts = Counter(slips)
    usual, most = counts.most_common(1)[0]
    for report, slip in zip(reports, slips, strict=False):
        if counts[slip] > _MAX_MISTYPED_RUN or len(counts) == 1:
            continue
        if most < 2 * (len(reports) - most):
            message = "The reports follow each other but for the year, and one year is mistyped."
            report.flag("time", _CAUSE, message, doubt=True)
        elif slip != usual:
            report.end = _in_year(report.end, usual - slip)
            message = "The year is out of sequence; the reports beside it give the right one."
            report.flag("time", _CAUSE, message, f"{report.end:%Y-%m-%d}")


def _mend_between_neighbours(reports: list[Report]) -> None:
    """Put right a mistyped month or day, between neighbours that leave one day for it."""
    for before, report, after in zip(reports, reports[1:], reports[2:], strict=False):
        around_h = hours_between(before.end, after.end)
        if not report.stated_h or not 0 < around_h <= _NEIGHBOURS_H:
            continue
        if -24 <= hours_between(before.end, report.end) <= around_h + 24:
            continue
        if abs(report.stated_h + (after.stated_h or 0) - around_h) <= _slack_h(report):
            days = round((hours_between(report.end, before.end) + report.stated_h) / 24)
            report.end += timedelta(days=days)
            message = "The date is out of sequence; the hours since the report above give it."
            report.flag("time", _CAUSE, message, f"{report.end:%Y-%m-%d}")
        else:
            message = "The date is far from those of the reports above and below."
            report.flag("time", _CAUSE, message, doubt=True)


def _note_months_at_ends(reports: list[Report]) -> None:
    """Only noted, since one in thirty true gaps is of whole months too."""
    if len(reports) < 3:
        return
    ends = ((reports[:3], -(reports[1].stated_h or 0)), (reports[:-4:-1], reports[-1].stated_h))
    for (report, beside, further), step_h in ends:
        if not step_h or abs(hours_between(beside.end, further.end)) > _NEIGHBOURS_H:
            continue
        due = beside.end + timedelta(hours=step_h)
        is_far = _SHORTEST_MONTH_H < abs(hours_between(due, report.end)) < _LONE_H
        if is_far and due.day == report.end.day:
            message = f"The month may be mistyped: the hours give {due:%Y-%m-%d}. It is unchanged."
            report.flag("time", _CAUSE, message)


def _doubt_lone_ends(by_time: list[Report]) -> None:
    """A report a year from a daily log, in whichever file."""
    for report, beside, further in (by_time[:3], by_time[:-4:-1]) if len(by_time) > 2 else ():
        alone_h = abs(hours_between(report.end, beside.end))
        is_daily = abs(hours_between(beside.end, further.end)) <= _NEIGHBOURS_H
        covered_h = max(report, beside, key=lambda later: later.end).stated_h or 0
        if is_daily and alone_h - covered_h > _LONE_H and report.sound:
            message = "The date is a year or more from those of all the ship's other reports."
            report.flag("time", _CAUSE, message, doubt=True)
