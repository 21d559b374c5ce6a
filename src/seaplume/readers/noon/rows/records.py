"""The rows of one table as reports, bunker deliveries and rejects."""

import re
from datetime import datetime, timedelta
from itertools import pairwise

from seaplume.readers.noon import cells
from seaplume.readers.noon.meanings import DATE_FIELDS, FUEL_FIELDS, TIME_FIELDS
from seaplume.readers.noon.model import (
    Delivery,
    Flag,
    Mapping,
    NoonFile,
    Reject,
    Report,
    Row,
    Ship,
    Stamp,
)
from seaplume.readers.noon.moments import any_moment
from seaplume.readers.noon.rows.columns import Columns
from seaplume.readers.noon.rows.dating import Calendar
from seaplume.readers.noon.rows.figures import figures
from seaplume.readers.noon.rows.fixes import positions
from seaplume.readers.noon.rows.measures import mend_clock_hours, read_measures
from seaplume.readers.noon.vocabulary import VOCABULARY, words
from seaplume.readers.times import DateOrder

_TOTALS = re.compile(VOCABULARY["totals"], re.IGNORECASE)
_DETAIL_CHARACTERS = 200
_ZEROS = "zeros"


def stamp_rows(
    columns: Columns, mapping: Mapping, order: DateOrder, flags: list[Flag]
) -> list[Stamp]:
    """The ship, time and position of each row that has a time, oldest first."""
    table = columns.table
    _fill_down(columns)
    points = positions(columns, mapping.hemispheres, flags)
    calendar = Calendar(columns, order, mapping.utc_offset_h)
    if calendar.reverse_zones_against(points):
        message = "The zones have the opposite sign to the longitudes, and were read reversed."
        flags.append(Flag(table.rows[0].place, "zone_sign_reversed", message, "+", "-"))
    stamps: list[Stamp] = []
    for row, point in zip(table.rows, points, strict=True):
        if not point and _is_totals(row, columns.first(row, *DATE_FIELDS)):
            continue
        is_event = any(
            (
                point,
                columns.first(row, *TIME_FIELDS) is not None,
                cells.event(columns.text(row, "event")),
            )
        )
        continues = is_event and has_figures(columns, row)
        if timing := calendar.timing(row, point[1] if point else None, continues):
            ship = _ship(columns, row, mapping)
            if stamps and ship == Ship():  # written once, or merged down the rows
                ship = stamps[-1].ship
            stamps.append(Stamp(row, ship, *timing, point))
    steps = [(b.end > a.end) - (b.end < a.end) for a, b in pairwise(stamps) if a.ship == b.ship]
    return stamps[::-1] if sum(steps) < 0 else stamps


def has_figures(columns: Columns, row: Row) -> bool:
    return any(cells.any_number(row.cells[at]) for at in columns.open)


def read_reports(
    columns: Columns, stamps: list[Stamp], mapping: Mapping, into: NoonFile
) -> list[Report]:
    """The table's reports, oldest first. Its other rows go to the file's rejects."""
    table, stamp_of = columns.table, {id(stamp.row): stamp for stamp in stamps}
    is_newest_first = bool(stamps) and stamps[0].row is not next(
        r for r in table.rows if id(r) in stamp_of
    )
    reports: list[Report] = []
    refused: list[tuple[int, Row, str]] = []
    idle: list[Row] = []
    for row in table.rows:
        report = Report(into.file, row.place, Ship(), datetime.min, "")
        reason = _fill(report, columns, row, mapping, stamp_of.get(id(row)))
        if reason == _ZEROS:
            idle.append(row)
        elif reason:
            reason = "totals_row" if reason == "no_time" and _sums(report, reports) else reason
            refused.append((len(reports), row, reason))
            continue
        reports.append(report)
        idle = idle if reason else []
    # Dated rows of zeros at the end are the template's, still to be filled in.
    idle = [] if is_newest_first else idle
    del reports[len(reports) - len(idle) :]
    refused += [(0, row, "empty_row") for row in idle]
    for before, row, reason in refused:
        reason = "footer" if reason == "note_row" and before == len(reports) else reason
        detail = " | ".join(filter(None, row.cells))[:_DETAIL_CHARACTERS]
        into.rejects.append(Reject(row.place, reason, detail))
        if reason in ("no_time", "malformed_row"):
            message = (
                f"{row.fault or 'The row has figures but no readable date'}, so it is left out."
            )
            into.flags.append(Flag(row.place, reason, message, detail))
        into.flags += [flag for flag in row.flags if flag.cause == "corrected_by_user"]
    into.rows_read += len(table.rows)
    if is_newest_first:
        reports.reverse()
    mend_clock_hours(columns, reports, into.flags)
    return reports


def _fill_down(columns: Columns) -> None:
    """With a row for each grade or consumer, the time is often written in the first row only."""
    timed = columns.of(*DATE_FIELDS, *TIME_FIELDS, "utc_offset")
    for above, row in pairwise(columns.table.rows if columns.of("grade", "consumer") else ()):
        itemised = cells.named_grade(columns.text(row, "grade")) or columns.text(row, "consumer")
        if itemised and not any(row.cells[at] for at in timed) and not _is_totals(row, None):
            row.cells = [
                above.cells[at] if at in timed else cell for at, cell in enumerate(row.cells)
            ]


def _ship(columns: Columns, row: Row, mapping: Mapping) -> Ship:
    name = columns.text(row, "ship")
    imo = cells.identifier(columns.text(row, "imo"), 7)
    if "imo" in name.lower() or name.isdigit():
        imo = imo or cells.identifier(name, 7)
    return Ship(
        mapping.imo or imo,
        mapping.mmsi or cells.identifier(columns.text(row, "mmsi"), 9),
        mapping.ship or cells.ship_name(name),
    )


def _fill(
    report: Report, columns: Columns, row: Row, mapping: Mapping, stamp: Stamp | None
) -> str | None:
    """Fill the report from the row, or say why the row is none."""
    written_event = columns.text(row, "event")
    dated = columns.first(row, *DATE_FIELDS, "start_date")
    if not stamp and _is_totals(row, dated):
        return "totals_row"
    point = stamp.point if stamp else None
    report.figures = figures(columns, row, mapping)
    read_measures(columns, row, report)
    values = report.values
    is_filled = any(f.tonnes for f in report.figures) or any(
        values.get(name) for name in ("distance", "hours", "steaming_hours")
    )
    if row.fault and (stamp or is_filled):
        return "malformed_row"
    has_content = is_filled or point or written_event or any(values.values())
    has_content = has_content or any(flag.doubt for flag in row.flags)
    has_content = has_content or bool(columns.of("mass") and columns.text(row, "grade"))
    has_content = has_content or (
        not columns.of(*FUEL_FIELDS, "mass", "distance") and has_figures(columns, row)
    )
    if not stamp or not (has_content or report.figures or values):
        if is_filled:
            return "no_time"
        wordy = any(
            re.search(r"[^\W\d]{4}", cell) and not cells.is_blank(cell) for cell in row.cells
        )
        return "note_row" if wordy and not (stamp and stamp.ship != Ship()) else "empty_row"
    report.ship, report.end, report.time_basis = stamp.ship, stamp.end, stamp.basis
    report.sources["time"] = (
        (row.place, "") if dated is None else (columns.table.locate(row, dated), row.cells[dated])
    )
    values["zone_h"] = stamp.zone_h
    if stamp.span_h is not None:
        values["own_start"] = stamp.span_h
    if mapping.period_h or stamp.span_h is not None:
        values.setdefault("hours", mapping.period_h or stamp.span_h or 0.0)
    if not columns.of(*DATE_FIELDS):  # the row is dated by its start
        report.end += timedelta(hours=report.stated_h or 0)
    if point:
        values["lat"], values["lon"] = point
        at = columns.of("position", "lat")[0]
        report.sources["position"] = columns.table.locate(row, at), f"{point[0]:.4f} {point[1]:.4f}"
    report.event = cells.event(written_event) or ("other" if written_event else None)
    for at in columns.of("remarks") if not report.event else ():
        if len(row.cells[at]) < 40 and (event := cells.event(row.cells[at])) != "other":
            report.event = report.event or event
    report.texts = {n: t for n in ("port", "from_port", "to_port") if (t := columns.text(row, n))}
    if purposes := cells.stop_purposes(f"{written_event}, {columns.text(row, 'stop_purpose')}"):
        report.texts["stop_purpose"] = ",".join(purposes)
    report.flags += row.flags
    return None if has_content else _ZEROS


def _is_totals(row: Row, dated: int | None) -> bool:
    """A dated row needs a plain label, because Total is also a charterer and a terminal."""
    if dated is not None and any_moment(row.cells[dated]):
        labels = [row.cells[dated], *(cell for cell in row.cells[:4] if not words(cell).unknown)]
    else:
        labels = row.cells
    return any(len(cell) < 40 and _TOTALS.search(cell) for cell in labels)


def _sums(report: Report, above: list[Report]) -> bool:
    """Whether a row without a date or label adds up the rows above it."""

    def size(one: Report) -> float:
        return sum(figure.tonnes for figure in one.of("fuel")) or one.values.get("distance", 0)

    running = 0.0
    for count, other in enumerate(reversed(above), 1):
        running += size(other)
        if count > 1 and running and abs(running - size(report)) <= 0.002 * running:
            return True
    return False


def deliveries_of(report: Report) -> list[Delivery]:
    received = report.of("received") or report.of("mass")
    graded = [figure for figure in received if figure.meaning.tank and figure.tonnes]
    return [
        Delivery(
            report.file,
            figure.place,
            report.ship,
            report.end,
            figure.meaning.grade,
            figure.tonnes,
            report.texts.get("port"),
            figure.note_number,
            figure.sulphur_frac,
        )
        for figure in graded or received  # beside grades, a figure without one is their total
        if figure.tonnes
    ]
