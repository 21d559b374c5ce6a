"""AIS feeds, each described by a YAML file in feeds/, and telling them by their header."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from importlib.resources import files

import polars as pl
import yaml

from seaplume.readers.cells import Cells, Layout, NumberTypes, locate, name_key
from seaplume.readers.mapping import (
    IGNORE,
    LENGTH_UNITS,
    SPEED_UNITS,
    Mappings,
    TableMapping,
    letters,
)
from seaplume.readers.times import DateOrder
from seaplume.readers.values import parse_name

SIDES = {"length_m": ("to_bow_m", "to_stern_m"), "beam_m": ("to_port_m", "to_starboard_m")}
DESCRIPTION = ("imo", "name", "ais_type", "length_m", "beam_m")
# The fields that a mapping may name, with their units.
FIELD_UNITS: dict[str, dict[str, float]] = {
    **{name: {} for name in ("mmsi", "imo", "ship_id", "time_utc", "date", "geometry")},
    **{name: {"deg": 1.0} for name in ("lon", "lat", "course_deg", "heading_deg")},
    "speed_kn": SPEED_UNITS,
    **{name: {} for name in ("status", "name", "ais_type", "message_type")},
    **dict.fromkeys(("draught_m", *SIDES, *SIDES["length_m"], *SIDES["beam_m"]), LENGTH_UNITS),
}
_FALLBACK = "generic"
_NUMBER_TYPES: NumberTypes = {
    "mmsi": pl.Int64,
    **dict.fromkeys(("lon", "lat", "speed_kn", "heading_deg", "draught_m"), pl.Float64),
    **dict.fromkeys(("status", "message_type"), pl.Float64),
    "course_deg": pl.Null,  # only a sample is needed, to judge the table by
}
_MOTION = {"lon", "lat", "speed_kn", "course_deg", "heading_deg", "status"}
_POSITION_LIKE = re.compile(
    r"^(lat|lon|[xy]$)|(lat|lon|lng)$|itud|coord|(east|north)ing|^pos(?!type)"
)


@dataclass(frozen=True)
class Feed:
    """A feed adds to the fallback's column names and words, and its own come first."""

    name: str
    # A field "x 2" fills the blanks of field "x".
    columns: dict[str, list[str]] = field(default_factory=dict)
    # The feed is recognised by having every column of one of these lists.
    signatures: list[list[str]] = field(default_factory=list)
    date_order: DateOrder | None = None
    # Names of the time column under which a time without an offset may well be local.
    local_times: list[str] = field(default_factory=list)
    # What a field is multiplied by to give knots, metres or degrees.
    scales: dict[str, float] = field(default_factory=dict)
    # The scales hold only for a file in which the values of these fields match these patterns.
    scales_if: dict[str, str] = field(default_factory=dict)
    # Scales that a column's name states.
    named_scales: dict[str, float] = field(default_factory=dict)
    # For a field that is only part of its cell, a pattern whose group is that part.
    extracts: dict[str, str] = field(default_factory=dict)
    # For a coded field, the ITU code of each of the feed's words or own numbers.
    codes: dict[str, dict[str, int]] = field(default_factory=dict)
    # For other words, patterns that are searched in order.
    keywords: dict[str, dict[str, int]] = field(default_factory=dict)
    # Whether a row with a blank MMSI is known by its IMO number or ship id.
    mmsi_optional: bool = False
    # Values of the `station` field that are ships; every other named station is not.
    ship_stations: list[str] = field(default_factory=list)
    # The column order of files that come without a header, told by their `station` field.
    headless: list[str] = field(default_factory=list)


@cache
def feeds() -> dict[str, Feed]:
    """Every feed by name, the fallback last."""
    described = {}
    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    for file in sorted((files(__package__) / "feeds").iterdir(), key=lambda file: file.name):
        if file.name.endswith(".yaml"):
            name = file.name.removesuffix(".yaml")
            described[name] = Feed(name, **yaml.load(file.read_text(encoding="utf-8"), loader))
    fallback = described[_FALLBACK] = described.pop(_FALLBACK)
    return {name: _extend(fallback, feed) for name, feed in described.items()}


def _extend(fallback: Feed, feed: Feed) -> Feed:
    claimed = {name_key(name) for names in feed.columns.values() for name in names}
    columns = {
        name: feed.columns.get(name, [])
        + [usual for usual in fallback.columns.get(name, []) if name_key(usual) not in claimed]
        for name in fallback.columns | feed.columns
    }
    columns["time_utc"] += fallback.local_times
    codes = {
        name: {name_key(str(w)): code for w, code in (words | feed.codes.get(name, {})).items()}
        for name, words in fallback.codes.items()
    }
    named_scales = {name_key(name): scale for name, scale in fallback.named_scales.items()}
    return replace(
        feed,
        columns=columns,
        codes=codes,
        keywords=fallback.keywords,
        named_scales=named_scales,
        local_times=list(map(name_key, fallback.local_times)),
    )


def recognise(mappings: Mappings, header: Sequence[str]) -> Layout | None:
    return None if mappings.headless else _layout(header, mappings.for_header(header))


def recognise_headless(mappings: Mappings, first_row: Sequence[str]) -> Layout | None:
    if mappings.headless:
        header = letters(len(first_row))
        mapping = mappings.for_header(header)
        layout = Layout(_FALLBACK, tuple(header), _locate(header, Feed(_FALLBACK), mapping))
        return None if mapping.missing_from(header) or _lacking(layout, mapping) else layout
    for feed in feeds().values():
        header = feed.headless[: len(first_row)]
        if len(header) == len(first_row) and (found := recognise(mappings, header)):
            station = (
                name_key(first_row[found.positions["station"]])
                if "station" in found.positions
                else ""
            )
            if station in map(name_key, [*feed.ship_stations, "Base Station", "AtoN"]):
                return found
    return None


def lacking_fields(mappings: Mappings, header: Sequence[str]) -> list[str]:
    header = letters(len(header)) if mappings.headless else header
    mapping = mappings.for_header(header)
    layout = Layout(_FALLBACK, tuple(header), _locate(header, feeds()[_FALLBACK], mapping))
    return _lacking(layout, mapping) + [f"'{name}'" for name in mapping.missing_from(header)]


def has_positions(layout: Layout) -> bool:
    return bool(layout.positions.keys() & {"lon", "geometry"})


def number_types(layout: Layout) -> NumberTypes:
    """Of the fields that every ping has, unless the feed looks at how they are written."""
    feed, given = feeds()[layout.name], layout.positions
    as_text = {*feed.extracts, *feed.scales_if, *(name for name in given if f"{name} 2" in given)}
    return {name: its for name, its in _NUMBER_TYPES.items() if name in given.keys() - as_text}


def _layout(header: Sequence[str], mapping: TableMapping) -> Layout | None:
    keys = set(map(name_key, header))
    for feed in feeds().values():
        signed = any(keys.issuperset(map(name_key, names)) for names in feed.signatures)
        if signed or feed.name == _FALLBACK:
            layout = Layout(feed.name, tuple(header), _locate(header, feed, mapping))
            if not _lacking(layout, mapping):
                return layout
    return None


def _locate(header: Sequence[str], feed: Feed, mapping: TableMapping) -> dict[str, int]:
    given = mapping.of_columns(header)
    told = {column.field: at for at, column in given.items() if column.field != IGNORE}
    rest = ["" if at in given else name for at, name in enumerate(header)]
    positions = locate(rest, {k: v for k, v in feed.columns.items() if k not in told}) | told
    if "date" in positions and "time_utc" not in positions:
        positions["time_utc"] = positions.pop("date")
    spare = [side for whole, sides in SIDES.items() if whole in positions for side in sides]
    if "geometry" in told:
        spare += ["lon", "lat"]
    elif positions.keys() >= {"lon", "lat"}:
        spare.append("geometry")
    if "mmsi" in positions and not feed.mmsi_optional:
        spare.append("ship_id")
    return {name: at for name, at in positions.items() if name not in spare or name in told}


def _lacking(layout: Layout, mapping: TableMapping) -> list[str]:
    """What a table of pings lacks, unless it is a table of statics."""
    has = layout.positions.keys()
    described = has & {*DESCRIPTION, "draught_m", "to_bow_m"}
    moves = has & (_MOTION | {"geometry"}) or any(
        _POSITION_LIKE.search(name_key(name)) for name in layout.ignored
    )
    if "mmsi" in has and len(described) >= 2 and not moves:
        return []
    needed = ["time_utc"] if "geometry" in has else ["time_utc", "lon", "lat"]
    named = has & {"mmsi", "imo", "ship_id"} or mapping.mmsi or mapping.imo
    return ([] if named else ["mmsi"]) + [name for name in needed if name not in has]


def scales_of(cells: Cells, feed: Feed, mapping: TableMapping) -> dict[str, float]:
    """What each field is multiplied by: as the mapping, the column's name or the feed says."""
    holds = all(_matches(cells.frame, name, pattern) for name, pattern in feed.scales_if.items())
    scales = dict(feed.scales) if holds else {}
    for name, column in cells.layout.mapping.items():
        if scale := feed.named_scales.get(name_key(column)):
            scales[name] = scale
    given = mapping.of_columns(cells.layout.header).values()
    return scales | {column.field: column.scale for column in given if column.scale}


def _matches(frame: pl.DataFrame, name: str, pattern: str) -> bool:
    if name not in frame:
        return True
    values = parse_name(frame[name].head(10_000)).drop_nulls()
    return values.str.contains(pattern).sum() >= 0.9 * len(values)
