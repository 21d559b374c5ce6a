"""Reading one file of noon reports or bunker notes."""

import re
from dataclasses import replace
from functools import cache
from itertools import pairwise
from pathlib import Path

from seaplume.errors import InputError
from seaplume.readers.mapping_file import ends_in_any
from seaplume.readers.noon import questions
from seaplume.readers.noon.corrections import apply_corrections
from seaplume.readers.noon.layouts.layout import headless_table, is_value
from seaplume.readers.noon.layouts.packed_cells import unpack_cells
from seaplume.readers.noon.layouts.sheets import Sheet, read_sheets
from seaplume.readers.noon.layouts.tables import find_tables, has_fuel
from seaplume.readers.noon.mapping import combined, load_mapping
from seaplume.readers.noon.meanings import DATE_FIELDS, HOURS_FIELDS, VOLUMES_M3, Meaning
from seaplume.readers.noon.model import (
    Choice,
    Flag,
    Mapping,
    NoonFile,
    NoonOptions,
    Place,
    Question,
    Reject,
    Report,
    Stamp,
    Table,
)
from seaplume.readers.noon.moments import moment
from seaplume.readers.noon.pings import holds_pings, is_other_ais
from seaplume.readers.noon.roles.decision import decide_roles
from seaplume.readers.noon.rows.columns import Columns, guess_columns
from seaplume.readers.noon.rows.dating import date_order
from seaplume.readers.noon.rows.records import deliveries_of, has_figures, read_reports, stamp_rows
from seaplume.readers.noon.vocabulary import words

_LOGGED = ("fuel", "stock", "distance", *HOURS_FIELDS, "lat", "position")
_MAP_IT = (
    "Run `seaplume inspect --write-mapping FILE` on it, name the columns in that file, "
    "and give it as `mapping`."
)


class NotReportsError(InputError):
    """The file has no sign of reports at all, as a crew list has none."""


def passed_over(error: NotReportsError) -> NoonFile:
    message = f"The file was passed over: {error.cause}."
    return NoonFile(error.file, flags=[Flag(Place(), "file_not_read", message)])


def read_noon(path: Path, options: NoonOptions) -> NoonFile:
    """A file of noon reports. Bunker notes among them give deliveries and no reports."""
    return _unless_refused(read_file(path, "noon", options))


def read_bunkers(path: Path, options: NoonOptions) -> NoonFile:
    """A file of bunker delivery notes, or the deliveries in a log."""
    return _unless_refused(read_file(path, "bunkers", options))


def _unless_refused(file: NoonFile) -> NoonFile:
    if file.refusal:
        raise file.refusal
    return file


def read_file(path: Path, kind: str, options: NoonOptions) -> NoonFile:
    result = NoonFile(str(path))
    sheets = read_sheets(path)
    mapping, tables = mapped_tables(path, sheets, options, result.flags)
    if is_headless := not tables and mapping.header and _may_hold_reports(sheets):
        tables = [headless_table(sheet) for sheet in sheets[:1] if sheet.rows]
    result.accepted = mapping.accepted
    apply_corrections(path, tables, options)
    ping_tables = 0
    for table in sorted(tables, key=lambda table: not has_fuel(table)):
        column_flags: list[Flag] = []
        columns = guess_columns(table, mapping, column_flags)
        if table.rows and not mapping.columns and holds_pings(columns):
            ping_tables += 1
            message = "The table has the header of an AIS feed and no fuel; it is not read."
            result.flags.append(Flag(table.rows[0].place, "table_not_read", message))
        else:
            result.flags += column_flags
            _read_table(path, columns, kind, mapping, options, result)
    all_pings = ping_tables == len(tables) > 0
    if all_pings or (not ping_tables and not mapping.columns and is_other_ais(sheets, result)):
        cause = "it holds AIS positions, and no noon reports or bunker notes"
        raise NotReportsError(path, cause, "Give it to --ais, or inspect it with --kind ais.")
    result.ignored = [name for name in dict.fromkeys(result.ignored) if name not in result.columns]
    if is_headless and result.reports:
        result.questions = questions.about_headless(result)
        result.refusal = InputError(
            path, "no noon reports were found in it: it has no header", _MAP_IT
        )
    is_unknown = (
        not any(m.field in _LOGGED for m in result.columns.values()) and not result.deliveries
    )
    is_other = is_unknown and not _are_daily(result.reports) and not _may_hold_reports(sheets)
    if is_other or not (result.reports or result.deliveries):
        what = "noon reports" if kind == "noon" else "bunker deliveries with a date and a mass"
        why = f" ({result.flags[0].place}: {result.flags[0].message})" if result.flags else ""
        error = InputError if _may_hold_reports(sheets) else NotReportsError
        raise error(path, f"no {what} were found in it{why}", _MAP_IT)
    result.flags += [
        Flag(Place(sheet.name), "cell_not_read", note)
        for sheet in sheets
        for note in sheet.stray_notes
    ]
    names = {each.ship.name or "" for each in result.reports or result.deliveries}
    # A few accents are nearly always Western European; the code page of another script is a guess.
    if foreign := sorted(n for n in names if sum(not c.isascii() for c in n) * 2 > len(n)):
        for note in (note for sheet in sheets for note in sheet.encoding_notes):
            result.flags.append(Flag(Place(), "encoding_assumed", note, foreign[0]))
    for sequence, report in enumerate(result.reports):
        report.sequence = sequence
    if assumed := [report for report in result.reports if _may_be_local(report)]:
        place, written = assumed[0].sources["time"]
        message = "The times have no zone and were read as UTC; set utc_offset_h in a mapping file."
        result.flags.append(Flag(place, "time_zone_assumed", message, written))
    return result


def _are_daily(reports: list[Report]) -> bool:
    steps = [(b.end.date() - a.end.date()).days for a, b in pairwise(reports)]
    return sum(step <= 1 for step in steps) > max(2, len(steps) * 3 / 4) and 1 in steps


def _may_be_local(report: Report) -> bool:
    """A log whose hours run exactly from each start to each end keeps one clock, as systems do."""
    return report.time_basis == "assumed_utc" and "own_start" not in report.values


def _may_hold_reports(sheets: list[Sheet]) -> bool:
    rows = [row for sheet in sheets for row in sheet.rows[:200]]
    texts = {cell for row in rows for cell in row if len(cell) < 40}
    texts |= {line[:40] for sheet in sheets if not sheet.rows for line in sheet.lines or ()}
    figures = sum(bool(re.search(r"\d", text)) for text in texts)
    of_fuel = any(words(text).tags & {"consumption", "stock", "bunker", "note"} for text in texts)
    logged = sum(any(map(moment, row)) and sum(map(is_value, row)) > 3 for row in rows)
    return (of_fuel and figures > 2) or logged > 0


def mapped_tables(
    path: Path, sheets: list[Sheet], options: NoonOptions, flags: list[Flag]
) -> tuple[Mapping, list[Table]]:
    """The file's tables, and what the mappings that apply to it say together."""
    applying = []
    for source in options.mappings:
        mapping = load_mapping(Path(source))
        if mapping.files and not ends_in_any(path, mapping.files):
            continue
        missing = [name for name in mapping.sheets if all(s.name != name for s in sheets)]
        if (mapping.columns or mapping.headers) and not missing:
            tables = _unpacked(sheets, mapping, [])
            missing = mapping.missing_from([h for table in tables for h in table.headers])
        if missing and mapping.files:
            cause = f"it has no column or sheet '{missing[0]}', which {source} names"
            raise InputError(path, cause, "Mend the name, or the `files` that the mapping is for.")
        if (
            missing
            and not mapping.headers
            and len(missing) * 2 <= sum(m.field != "ignore" for m in mapping.columns.values())
        ):
            message = f"{source} was not applied, because the file has no '{missing[0]}'."
            flags.append(Flag(Place(), "mapping_not_applied", message))
        has_header = not (mapping.header or mapping.files) and _unpacked(sheets, Mapping(), [])
        if not missing and not has_header:
            applying.append(mapping)
    mapping = combined([*applying, *options.trial_mappings])
    return mapping, _unpacked(sheets, mapping, flags)


def _unpacked(sheets: list[Sheet], mapping: Mapping, flags: list[Flag]) -> list[Table]:
    tables = find_tables(sheets, mapping, flags)
    stored_numbers = cache(lambda: frozenset().union(*(s.stored_numbers() for s in sheets)))
    for table in tables:
        unpack_cells(table, mapping)
        table.stored_numbers = stored_numbers
    return tables


def _read_table(
    path: Path, guess: Columns, kind: str, mapping: Mapping, options: NoonOptions, into: NoonFile
) -> None:
    table, columns = guess.table, guess
    is_notes = kind == "bunkers" or (_are_notes(guess) and not guess.of("bare_fuel"))
    asked, flagged = len(into.questions), len(into.flags)
    stamps = _stamps(path, guess, mapping, options, into)
    if is_notes:
        bare = {at: replace(guess.chosen[at], field="received") for at in guess.of("bare_fuel")}
        columns = replace(guess, chosen=guess.chosen | bare)
    elif reported := _reported(guess, stamps):
        columns = decide_roles(guess, reported, mapping, into)
        is_notes = _are_notes(columns)
    burning = {(r.place.sheet, r.end.date()) for r in into.reports if r.figures}
    is_aside = bool(burning and table.rows) and table.rows[0].place.sheet not in dict(burning)
    # A further sheet may have fuel under unknown words, but not for the days that have theirs.
    is_open = len(into.questions) > asked
    is_open &= not (is_aside and {day for _, day in burning} & {s.end.date() for s in stamps})
    if is_aside and not (is_notes or is_open or columns.of("fuel", "stock")):
        del into.questions[asked:], into.flags[flagged:]
        message = "The table has no fuel, and cannot be joined to the reports; it is not read."
        into.flags.append(Flag(table.rows[0].place, "table_not_read", message))
        return
    into.samples |= questions.samples(table, columns.chosen)
    for at, header in enumerate(table.headers):
        if at in columns.chosen:
            into.columns[header.name] = columns.chosen[at]
        elif header.path or any(row.cells[at] for row in table.rows):
            into.ignored.append(header.name)
    if not columns.of(*DATE_FIELDS, "start_date") or not (
        columns.of(*_LOGGED) or is_notes or is_open
    ):
        if table.rows:
            message = (
                "The table lacks dates, or fuel, hours, distance and position; it is not read."
            )
            into.flags.append(Flag(table.rows[0].place, "table_not_read", message))
        return
    reports = read_reports(columns, stamps, mapping, into)
    if is_notes:
        _keep_deliveries(reports, into)
        return
    _ask_for_density(path, columns, mapping, reports, into)
    _ask_for_period(path, reports, into)
    _note_ship_columns(columns, stamps, into)
    if reports and not any(report.figures for report in reports):
        message = "No fuel figures were recognised; if there are any, name them in a mapping file."
        into.flags.append(Flag(reports[0].place, "no_fuel", message))
    into.reports += reports


def _are_notes(columns: Columns) -> bool:
    return bool(columns.of("mass", "received")) and not columns.of(*_LOGGED)


def _stamps(
    path: Path, guess: Columns, mapping: Mapping, options: NoonOptions, into: NoonFile
) -> list[Stamp]:
    if not guess.of(*DATE_FIELDS):  # each row is dated by its start
        starts = {at: _as_end(guess, at) for at in guess.of("start_date", "start_time")}
        guess = replace(guess, chosen=guess.chosen | starts)
    if not guess.of(*DATE_FIELDS):
        return []
    order = date_order(path, guess, mapping.date_order or options.date_order, into.flags)
    if order is None:
        shown = questions.samples(guess.table, guess.of(*DATE_FIELDS)[:1])
        ((name, (written, *_)),) = shown.items()
        choices = [
            Choice("The day comes first", Mapping(date_order="dmy")),
            Choice("The month comes first", Mapping(date_order="mdy")),
        ]
        text = f"Is '{written}' day/month or month/day?"
        into.questions.append(Question("ambiguous_date_order", text, shown, choices))
        cause = f"'{written}' can be day/month or month/day (ambiguous_date_order)"
        remedy = 'Set date_order = "dmy" or "mdy" in seaplume.toml or in a mapping file.'
        into.refusal = InputError(
            path, cause, remedy, str(guess.table.rows[0].place._replace(column=name))
        )
    return stamp_rows(guess, mapping, order or "dmy", into.flags)


def _as_end(columns: Columns, at: int) -> Meaning:
    zone = "_utc" * ("utc" in words(columns.table.headers[at].name).tags)
    return Meaning(columns.chosen[at].field.removeprefix("start_") + zone)


def _reported(columns: Columns, stamps: list[Stamp]) -> list[Stamp]:
    """The rows that the search judges by: each report once, in order of ship and time."""
    distinct = {
        (stamp.ship, stamp.end, *(stamp.row.cells[at] for at in columns.open)): stamp
        for stamp in stamps
        if not stamp.row.fault and has_figures(columns, stamp.row)
    }
    return sorted(distinct.values(), key=lambda stamp: (str(stamp.ship), stamp.end))


def _note_ship_columns(columns: Columns, stamps: list[Stamp], into: NoonFile) -> None:
    """Where many rows share a day, the unread columns that tell those rows apart."""
    days = [(stamp.ship, stamp.end.date()) for stamp in stamps]
    for at in range(len(columns.table.headers)) if len(set(days)) < len(days) * 3 / 4 else ():
        values = [stamp.row.cells[at] for stamp in stamps]
        is_key = len(set(zip(days, values, strict=True))) > len(days) * 3 / 4
        if at not in columns.chosen and is_key and len(set(values)) <= len(values) / 2:
            into.ship_columns.append(columns.table.headers[at].name)
            into.samples |= questions.samples(columns.table, [at])


def _keep_deliveries(reports: list[Report], result: NoonFile) -> None:
    for report in reports:
        deliveries = deliveries_of(report)
        result.flags += report.flags
        result.deliveries += [replace(one, place=report.place) for one in deliveries]
        if not deliveries:
            message = "The row gives no mass delivered."
            result.rejects.append(Reject(report.place, "no_delivery", message))
            if not report.of("stock") and not report.of("fuel"):
                result.flags.append(Flag(report.place, "no_delivery", message))


def _ask_for_density(
    path: Path, columns: Columns, mapping: Mapping, reports: list[Report], into: NoonFile
) -> None:
    volumes = [at for at in columns.of("fuel", "stock") if columns.chosen[at].unit in VOLUMES_M3]
    volumes = [at for at in volumes if into.samples[columns.table.headers[at].name]]
    if volumes and mapping.density_t_per_m3 is None:
        into.questions.append(questions.about_density(columns.table, columns.chosen))
        if not any(figure.tonnes for report in reports for figure in report.figures):
            place = str(columns.table.headers[volumes[0]].place)
            cause = "fuel is given only as a volume (volume_without_density)"
            into.refusal = InputError(path, cause, "Set density_t_per_m3 in a mapping file.", place)


def _ask_for_period(path: Path, reports: list[Report], into: NoonFile) -> None:
    burnt = [figure for report in reports for figure in report.of("fuel")]
    if not burnt or any(figure.meaning.basis not in ("rate", "hourly") for figure in burnt):
        return
    if any(
        report.time_basis != "date"
        or report.stated_h is not None
        or report.of("stock")
        or report.values.keys() >= {"distance", "speed"}
        for report in reports
    ):
        return
    daily = [(b.end - a.end).days == 1 for a, b in pairwise(reports) if a.ship == b.ship]
    if sum(daily) < 0.9 * len(daily):
        cause = "fuel is a rate, and no hours, times or stock give its period (rate_without_period)"
        remedy = 'Add a column of hours, or set period_h or basis = "amount" in a mapping file.'
        into.refusal = InputError(path, cause, remedy, str(burnt[0].place))
        choices = [
            Choice("Each report is of 24 hours, and some days have none", Mapping(period_h=24)),
            Choice(
                "The figures are the tonnes burnt since the last report", Mapping(basis="amount")
            ),
        ]
        text = "The fuel is a rate, and nothing gives the hours of each report. Which is right?"
        shown = {burnt[0].header: into.samples[burnt[0].header]}
        into.questions.append(Question("rate_without_period", text, shown, choices))
