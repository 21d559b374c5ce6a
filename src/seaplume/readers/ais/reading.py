"""Reading an AIS file as a stream of batches in which every row is kept or rejected."""

from collections.abc import Generator, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import chain, groupby
from pathlib import Path

import polars as pl

from seaplume.readers import files
from seaplume.readers.ais import feed as layouts
from seaplume.readers.ais.clock import TIME_REMEDY, Clock, check_time_of_day
from seaplume.readers.ais.identities import Identities
from seaplume.readers.ais.nmea import read_nmea
from seaplume.readers.ais.pings import parse_rows
from seaplume.readers.ais.plausibility import Plausibility, swap_remedy
from seaplume.readers.ais.prepare import prepare
from seaplume.readers.ais.statics import STATICS_SCHEMA, Statics
from seaplume.readers.ais.table import Table
from seaplume.readers.cells import Cells, TableKind, name_key
from seaplume.readers.mapping import Mappings, example, load_mappings
from seaplume.readers.tables import read_cells
from seaplume.readers.times import DateOrder

AIS_SUFFIXES = (
    files.TEXT_SUFFIXES
    | files.PARQUET_SUFFIXES
    | files.ARCHIVE_SUFFIXES
    | {".xlsx", ".xls", ".geoparquet", ".shp", ".gpkg", ".xml"}
    | {".json", ".jsonl", ".ndjson", ".geojson", ".nmea", ".nm4", ".ais", ".aivdm", ".log"}
)

REJECT_REASONS = {
    "malformed_row": "The line has the wrong number of fields, is cut off or breaks its format.",
    "repeated_header": "The line repeats the header, as where files were joined.",
    "not_ais": "The line of an NMEA log is a comment or a sentence of another kind.",
    "bad_checksum": "The NMEA sentence fails its checksum, or its tag block does and is ill-timed.",
    "incomplete_message": "Another part of this multi-part NMEA message is missing.",
    "unused_message": "The AIS message gives neither a ship's position nor its description.",
    "bad_mmsi": "The MMSI is missing, unreadable, rounded, 0, 999999999 or over nine digits.",
    "not_a_ship": "The sender is a base station, aid to navigation, aircraft, beacon or net buoy.",
    "bad_time": "The time is missing, unreadable, before 2000 or after 2035.",
    "no_position": "The position is blank, not available (91, 181) or exactly 0, 0.",
    "bad_position": "The position is unreadable or out of range.",
    "unreadable_number": "The speed, heading or draught is not a number.",
    "no_identifier": "The registry row has neither an IMO number nor an MMSI.",
}
_UNREADABLE_REMEDIES = {
    "malformed_row": "Give every row the header's columns, and quote cells with a delimiter.",
    "bad_checksum": "Fetch the log again; editing a sentence breaks its checksum.",
    "bad_mmsi": "Export the MMSI with all nine digits; spreadsheets round it unless it is text. "
    "If the column holds other ids, say so in " + example("ais", "[columns]", 'MMSI = "ship_id"'),
    "bad_time": TIME_REMEDY,
    "bad_position": "Give WGS84 degrees; a mapping's `scale` converts other units. "
    "Are latitude and longitude swapped?",
    "unreadable_number": "Give plain numbers in knots, degrees and metres.",
}
_NO_HEADER_REMEDY = (
    "Name the columns mmsi, time_utc, lon and lat, or say which they are in "
    + example(
        "ais",
        "[columns]",
        '"Ship" = "mmsi"',
        '"When" = "time_utc"',
        '"East" = "lon"',
        '"North" = "lat"',
    )
)


@dataclass(frozen=True)
class AisBatch:
    """A run of rows from one table; `rows_read` is `pings.height + rejects.height + other_rows`."""

    member: str
    feed: str
    mapping: dict[str, str]
    ignored: list[str]
    flags: list[str]
    rows_read: int
    pings: pl.DataFrame
    rejects: pl.DataFrame
    # A table's last batch has the descriptions of the whole table, and the others have none.
    statics: pl.DataFrame = field(default_factory=STATICS_SCHEMA.to_frame)
    # Kept, but no pings: statics alone, the earlier parts of a message, lines that give a time.
    other_rows: int = 0
    # The mmsi and time_utc of pings whose longitude was over 180, if there are any.
    wrapped: pl.DataFrame | None = None
    # About how far into the file it ends.
    bytes_read: int = 0


def read_ais(
    path: Path, date_order: DateOrder | None = None, mappings: Sequence[Path] = ()
) -> Iterator[AisBatch]:
    """The file's batches, in order. InputError may come after some have been yielded."""
    told = load_mappings(mappings, "ais", path, layouts.FIELD_UNITS)
    with closing(_one_ahead(_read_runs(path, told))) as runs:
        for _, table in groupby(runs, key=lambda cells: cells.member):
            yield from _read_table(table, date_order, told)


def _read_runs(path: Path, mappings: Mappings) -> Generator[Cells]:
    kind = TableKind(
        AIS_SUFFIXES,
        partial(layouts.recognise, mappings),
        partial(layouts.lacking_fields, mappings),
        _NO_HEADER_REMEDY,
        partial(layouts.recognise_headless, mappings),
        read_nmea,
        layouts.number_types,
    )
    for cells in read_cells(path, kind):
        yield prepare(cells, layouts.feeds()[cells.layout.name])


def _one_ahead(runs: Generator[Cells]) -> Generator[Cells]:
    """Unpack and split the next run while this one is parsed and used."""
    with closing(runs), ThreadPoolExecutor(1) as pool:
        coming = pool.submit(next, runs, None)
        while (cells := coming.result()) is not None:
            coming = pool.submit(next, runs, None)
            yield cells


def _read_table(
    runs: Iterator[Cells], date_order: DateOrder | None, mappings: Mappings
) -> Iterator[AisBatch]:
    first = next(runs)
    member, feed = first.member, layouts.feeds()[first.layout.name]
    if layouts.has_positions(first.layout):
        mappings.check(first)
    mapping = mappings.for_header(first.layout.header)
    table = Table(
        feed, layouts.scales_of(first, feed, mapping), Identities.of(first, feed, mapping)
    )
    clock = Clock(
        mapping,
        mapping.date_order or feed.date_order or date_order,
        lambda: (
            run for run in _read_runs(member.path, mappings) if run.member.name == member.name
        ),
    )
    statics, plausibility, tally = Statics(table), Plausibility(table), _Tally()
    runs = chain([first], runs)
    del first  # or its block would stay in memory to the end
    held = None
    for cells in runs:
        if held:
            yield held
        held = _read_run(cells, table, clock, statics, plausibility)
        tally.add(held)
    if held:
        tally.check(cells)
        plausibility.judge(cells, held.flags)
        yield replace(held, statics=statics.distinct())


def _read_run(
    cells: Cells, table: Table, clock: Clock, statics: Statics, plausibility: Plausibility
) -> AisBatch:
    layout, flags = cells.layout, list(cells.flags)
    times = clock.read(cells, flags).to_frame("time_utc")
    if "until_utc" in cells.frame:
        times = times.with_columns(until_utc=clock.read_also(cells.frame["until_utc"]))
    if not layouts.has_positions(layout):
        flags.append("The table has no positions, so it only describes ships.")
    else:
        check_time_of_day(cells, times["time_utc"])
        if name_key(layout.column("time_utc")) in table.feed.local_times:
            clock.ask_for_zone(cells, flags)
        if "speed_kn" not in layout.positions:
            flags.append("No speed column was recognised, so no speeds are reported.")
    run = parse_rows(cells, table, statics, times, flags)
    plausibility.add(cells, run, flags)
    return AisBatch(
        member=cells.member.name,
        feed=layout.name,
        mapping=layout.mapping,
        ignored=layout.ignored,
        flags=flags,
        rows_read=cells.frame.height + cells.rejects.height + cells.other_rows,
        pings=run.pings,
        rejects=run.rejects,
        other_rows=cells.other_rows + run.statics_only_rows,
        wrapped=run.wrapped,
        bytes_read=cells.member.bytes_read(),
    )


class _Tally:
    """A table that is mostly unreadable is misunderstood, not faulty here and there."""

    def __init__(self) -> None:
        self._rows_read = self._unreadable = 0
        self._example: tuple[int, int, str, str] | None = None

    def add(self, batch: AisBatch) -> None:
        self._rows_read += batch.rows_read
        if batch.rejects.is_empty():
            return
        faults = batch.rejects.filter(pl.col("reason").is_in(list(_UNREADABLE_REMEDIES)))
        useless = batch.rejects["reason"].is_in(["not_ais", "unused_message"]).sum()
        self._rows_read -= int(useless)
        self._unreadable += faults.height
        if self._example is None and faults.height:
            self._example = faults.filter(reason=faults["reason"].mode().min()).row(0)

    def check(self, cells: Cells) -> None:
        if self._example and self._unreadable * 2 > self._rows_read:
            row, _, reason, detail = self._example
            share = f"{self._unreadable:,} of {self._rows_read:,} rows are unreadable"
            remedy = _UNREADABLE_REMEDIES[reason]
            if reason == "bad_position":
                remedy += f" {swap_remedy(cells)}"
            raise cells.error(row, f"{reason} ({detail}); {share}", remedy)
