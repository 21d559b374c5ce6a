"""Everything that needs a ship's reports together, whichever files they came in."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from datetime import timedelta
from pathlib import Path

from seaplume.readers.noon.frames import NoonReports, as_frames
from seaplume.readers.noon.logbook import amounts, bunkers, outliers, overlaps, periods, stock
from seaplume.readers.noon.logbook.consumption import settle_fuel
from seaplume.readers.noon.logbook.duplicates import Dropped, without_duplicates
from seaplume.readers.noon.logbook.stray_dates import mend_stray_dates
from seaplume.readers.noon.logbook.track import check_track
from seaplume.readers.noon.model import Delivery, Flag, NoonFile, Place, Reject, Report, Ship
from seaplume.readers.noon.ships import Fleet, imo_in_file_name, name_by_paths, ship_key
from seaplume.readers.noon.verdicts import judge, templates
from seaplume.readers.times import EARLIEST, LATEST


def assemble(files: Sequence[NoonFile], folders: Sequence[Path] = ()) -> NoonReports:
    """Checked reports, fuel and deliveries, and a verdict on each file.

    The order of `files` does not matter. `folders` are those that the user named.
    """
    # A log given both as reports and as bunker notes is read once, as reports.
    by_name = {file.file: file for file in sorted(files, key=lambda f: (f.file, len(f.reports)))}
    ordered = list(by_name.values())
    flags = [(file.file, flag) for file in ordered for flag in file.flags]
    rejects = [(file.file, reject) for file in ordered for reject in file.rejects]
    template_of = templates(ordered)
    reports_of, notes_of = _by_ship(ordered, folders, template_of, flags)
    reports: list[Report] = []
    deliveries: list[Delivery] = []
    dropped: Dropped = []
    for ship in sorted({*reports_of, *notes_of}):
        kept = _in_order(reports_of[ship], dropped)
        deliveries += _check(kept, _distinct(notes_of[ship], rejects))
        reports += kept
    flags += [(report.file, flag) for report, _ in dropped for flag in report.flags]
    rejects += [(report.file, reject) for report, reject in dropped]
    verdicts = judge(ordered, reports, [report for report, _ in dropped], template_of)
    rows_read = {file.file: file.rows_read for file in ordered}
    return as_frames(reports, deliveries, flags, rejects, rows_read, verdicts)


def _ships_in(file: NoonFile) -> dict[Ship, Ship]:
    """Each ship as written, and with the IMO number that a one-ship file has in its name."""
    ships = {*(report.ship for report in file.reports), *(note.ship for note in file.deliveries)}
    imo = imo_in_file_name(file.file) if len(ships) == 1 else None
    return {ship: ship._replace(imo=ship.imo or imo) for ship in ships}


def _by_ship(
    files: list[NoonFile],
    folders: Sequence[Path],
    template_of: dict[str, str],
    flags: list[tuple[str, Flag]],
) -> tuple[dict[str, list[Report]], dict[str, list[Delivery]]]:
    written = {file.file: _ships_in(file) for file in files}
    fleet = Fleet(ship for ships in written.values() for ship in ships.values())
    nameless = [
        f for f in files if {*written[f.file].values()} == {Ship()} and not fleet.named_in(f.file)
    ]
    by_path = name_by_paths(nameless, folders, template_of)
    beside: dict[Path, set[Ship]] = defaultdict(set)
    for file in files:
        ships = set(map(fleet.complete, written[file.file].values()))
        beside[Path(file.file).parent] |= ships - {Ship()}
    reports: dict[str, list[Report]] = defaultdict(list)
    notes: dict[str, list[Delivery]] = defaultdict(list)
    for file in sorted(files, key=lambda file: not file.reports):
        known = {ship: fleet.complete(full) for ship, full in written[file.file].items()}
        if known.get(Ship()) == Ship():
            others = set(known.values()) - {Ship()}
            if len(others) == 1:
                known[Ship()] = others.pop()
            else:
                name, source = by_path.get(file.file, (Path(file.file).stem, "file_name"))
                known[Ship()] = fleet.complete(fleet.named_in(file.file) or Ship(name=name))
                if source == "folder" and len(others := beside[Path(file.file).parent]) == 1:
                    known[Ship()] = min(others)
                if not file.reports and len(reports) == 1:  # notes of the only ship there is
                    known[Ship()] = next(iter(reports.values()))[0].ship
                flags.append((file.file, _guessed_ship_flag(ship_key(known[Ship()]), source)))
        for report in file.reports:
            copy = replace(
                report,
                ship=known[report.ship],
                values=dict(report.values),
                figures=list(report.figures),
                flags=list(report.flags),
                confirmations=set(),
                failures=set(),
            )
            reports[ship_key(copy.ship)].append(copy)
        for note in file.deliveries:
            notes[ship_key(known[note.ship])].append(replace(note, ship=known[note.ship]))
    return reports, notes


def _guessed_ship_flag(key: str, source: str) -> Flag:
    message = (
        f"The file names no ship and was taken to be of {key}; set imo or ship in a mapping file."
    )
    return Flag(Place(), f"ship_from_{source}", message, None, key)


def _distinct(notes: list[Delivery], rejects: list[tuple[str, Reject]]) -> list[Delivery]:
    kept: list[Delivery] = []
    repeats = {}
    for note in sorted(notes, key=lambda note: (note.sulphur_frac is None, not note.note_number)):
        if same := next((other for other in kept if bunkers.is_same_note(other, note)), None):
            repeats[note.file, note.place] = f"The delivery repeats {same.file}, {same.place}."
        else:
            kept.append(note)
    used = {(note.file, note.place) for note in kept}
    rejects += [
        (file, Reject(place, "duplicate", detail))
        for (file, place), detail in repeats.items()
        if (file, place) not in used
    ]
    return kept


def _in_order(reports: list[Report], dropped: Dropped) -> list[Report]:
    mend_stray_dates(reports)
    reports = _within_calendar(reports, dropped)
    reports = sorted(without_duplicates(reports, dropped), key=lambda report: report.end)
    periods.time_dated_reports(reports)
    reports.sort(key=lambda report: report.end)
    periods.separate_equal_times(reports)
    return reports


def _within_calendar(reports: list[Report], dropped: Dropped) -> list[Report]:
    kept = []
    for report in reports:
        if EARLIEST + timedelta(hours=report.stated_h or 48) <= report.end < LATEST - timedelta(1):
            kept.append(report)
        else:
            message = f"The date is not in {EARLIEST.year} to {LATEST.year - 1}, so it is left out."
            report.flag("time", "no_time", message)
            dropped.append((report, Reject(report.place, "no_time", message)))
    return kept


def _check(reports: list[Report], notes: list[Delivery]) -> list[Delivery]:
    """Settle one ship's periods and fuel, and give its deliveries."""
    amounts.undo_counters(reports)
    amounts.mend_stock_kilograms(reports)
    stock.drop_stray_negatives(reports)
    deliveries = bunkers.reconcile_deliveries(notes, reports)
    periods.lay_periods(reports)
    amounts.mend_kilograms(reports)
    amounts.rates_to_amounts(reports)
    for report in reports:
        settle_fuel(report)
    bunkers.name_grades(reports, deliveries)
    stock.fuel_from_stock(reports)
    stock.add_unreported_grades(reports)
    periods.give_fuel_a_period(reports)
    overlaps.settle_overlaps(reports)
    misses = stock.confirm_by_stock(reports)
    outliers.flag_too_much(reports)
    stock.check_balance(reports, misses, knows_deliveries=bool(deliveries))
    bunkers.set_sulphur(reports, deliveries)
    check_track(reports)
    outliers.flag_too_little(reports)
    outliers.flag_against_power(reports)
    return deliveries
