"""Telling a report sent twice from two reports that share a time."""

from collections import defaultdict
from datetime import datetime

from seaplume.readers.noon.model import WHOLE_DAY_H, Reject, Report
from seaplume.readers.noon.positions import apart_nm

Dropped = list[tuple[Report, Reject]]
_SAME_PLACE_NM = 5


def without_duplicates(reports: list[Report], dropped: Dropped) -> list[Report]:
    """One ship's reports, given in the order of file and row, each once."""
    by_time: dict[datetime, list[Report]] = defaultdict(list)
    for report in reports:
        earlier = by_time[report.end]
        for at, other in enumerate(earlier):
            if kept := _resolve(other, report, dropped):
                earlier[at] = kept
                break
        else:
            earlier.append(report)
    kept_ids = {id(report) for same in by_time.values() for report in same}
    return _without_copies([report for report in reports if id(report) in kept_ids], dropped)


def _without_copies(reports: list[Report], dropped: Dropped) -> list[Report]:
    """The same report in two files, one with its UTC time and one with local time or a date."""
    seen: dict[tuple[float, float], list[Report]] = defaultdict(list)
    copies = set()
    for report in sorted(reports, key=lambda r: r.time_basis not in ("utc", "zone")):
        key = round(_burnt_t(report), 2), round(report.values.get("distance", 0), 1)
        for other in seen[key] if all(key) else ():
            near = abs((other.end - report.end).total_seconds()) < 86400
            if near and other.file != report.file and other.time_basis != report.time_basis:
                _drop(report, other, "duplicate", dropped)
                copies.add(id(report))
                break
        else:
            seen[key].append(report)
    return [report for report in reports if id(report) not in copies]


def _burnt_t(report: Report) -> float:
    return sum(figure.tonnes for figure in report.of("fuel"))


def _tonnes(report: Report) -> dict[tuple[object, ...], float]:
    return {
        (f.meaning.field, f.meaning.engine, f.meaning.tank, f.meaning.part): f.tonnes
        for f in report.figures
    }


def _agree(one: float | None, other: float | None, within: float) -> bool:
    return one is None or other is None or abs(one - other) <= within


def _resolve(first: Report, second: Report, dropped: Dropped) -> Report | None:
    """The report to keep, or nothing if the two are separate periods."""
    ours, theirs = _tonnes(first), _tonnes(second)
    shared = ours.keys() & theirs.keys()
    same_fuel = all(abs(ours[key] - theirs[key]) < 0.011 for key in shared)
    same_run = _agree(first.values.get("distance"), second.values.get("distance"), 0.51)
    same_hours = _agree(first.stated_h, second.stated_h, 0.1)
    same_event = first.event == second.event or None in (first.event, second.event)
    points = [(r.values["lat"], r.values["lon"]) for r in (first, second) if "lat" in r.values]
    moved = len(points) == 2 and apart_nm(*points) > _SAME_PLACE_NM
    burnt = any(ours[key] for key in shared if key[0] == "fuel")
    if same_fuel and same_run and same_hours and (same_event or (burnt and first.stated_h)):
        if moved and not burnt:
            return None
        if shared or first.file != second.file or ours.keys() == theirs.keys():
            kept, copy = (second, first) if len(theirs) > len(ours) else (first, second)
            if (
                not shared
                and ours
                and theirs
                and not _agree(_burnt_t(first), _burnt_t(second), 0.05)
            ):
                _conflict(kept, copy)
            _drop(copy, kept, "duplicate", dropped)
            kept.values = copy.values | kept.values
            return kept
        first.figures += second.figures  # a row for each fuel, or for deck and engine room
        first.values = second.values | first.values
        first.sources = second.sources | first.sources
        first.flags += second.flags
        dropped.append((second, Reject(second.place, "merged_row", f"Part of {first.place}.")))
        return first
    stocks = [sum(figure.tonnes for figure in r.of("stock")) for r in (first, second)]
    chained = all(stocks) and 0 < stocks[0] - stocks[1] > 0.7 * _burnt_t(second)
    if (
        min(first.stated_h or WHOLE_DAY_H, second.stated_h or WHOLE_DAY_H) >= WHOLE_DAY_H
        and burnt
        and not chained
        and first.file == second.file
        and first.stated_h
    ):
        for report in (first, second):  # as two ships in one log would be
            report.failures.add("same_period")
    if moved or chained or not same_event:
        return None
    if first.time_basis in ("utc", "zone"):
        is_revision = bool(first.stated_h) == bool(second.stated_h)
    elif first.time_basis == "date":
        is_revision = same_hours and (same_run or same_fuel) and (first.stated_h or 0) > 20
    else:
        is_revision = same_hours and (same_run or same_fuel)
    if not is_revision:
        return None
    if first.file != second.file and not same_fuel:
        _conflict(second, first)
    _drop(first, second, "superseded", dropped)
    return second


def _where(report: Report, seen_from: Report) -> str:
    return str(report.place) if report.file == seen_from.file else f"{report.file}, {report.place}"


def _conflict(kept: Report, other: Report) -> None:
    message = f"{_where(other, kept)} gives other fuel for the same time; delete the wrong one."
    kept.flag("time", "conflicting_reports", message, doubt=True)


def _drop(report: Report, kept: Report, reason: str, dropped: Dropped) -> None:
    verb = "repeats" if reason == "duplicate" else "is replaced by"
    message = f"The report {verb} {_where(kept, report)}, and is not counted."
    report.flags = [flag for flag in report.flags if flag.cause == "corrected_by_user"]
    report.flag("", f"{reason}_report", message)
    dropped.append((report, Reject(report.place, reason, message)))
