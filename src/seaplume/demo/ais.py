"""What a shore receiver would record of a synthetic fleet, in NOAA's columns."""

from collections.abc import Iterable

import numpy as np
import polars as pl
from numpy.random import Generator

from seaplume.demo.simulation import SEED, START_UTC, Sailing

_STATUS = {"under_way": 0, "anchor": 1, "berth": 5}
_FISHING_TYPE, _FISHING_STATUS, _TRAWLING_BELOW_KN = 30, 7, 4.0
_PLEASURE_TYPE = 37
_GPS_NOISE_DEG = 3e-5
_BASE_STATION = {"MMSI": 2199001, "LAT": 57.735, "LON": 10.63}
_GAP_H = 3


def receive(sailings: Iterable[Sailing], days: int) -> pl.DataFrame:
    """Faultless reports every 2 to 6 minutes, in order of time."""
    rng = np.random.default_rng(SEED)
    reports = pl.concat(_reports(sailing, days, rng) for sailing in sailings)
    return reports.sort("BaseDateTime", "MMSI")


def with_faults(reports: pl.DataFrame) -> pl.DataFrame:
    """Adds 200 duplicates, 3 spikes, 5 positions not available, a base station and a gap."""
    rng = np.random.default_rng(SEED)
    time = pl.col("BaseDateTime")
    # The receivers of the German Bight fail in the small hours of the third day.
    gap_start = pl.lit(START_UTC).dt.offset_by("2d1h")
    is_unheard = (
        time.is_between(gap_start, gap_start + pl.duration(hours=_GAP_H))
        & pl.col("LON").is_between(5, 7.6)
        & pl.col("LAT").is_between(53.5, 56)
    )
    reports = reports.filter(~is_unheard)

    rows = rng.choice(len(reports), 208, replace=False)
    spikes, unavailable, repeated = (part.tolist() for part in np.split(rows, [3, 8]))
    row = pl.int_range(pl.len())
    lat = pl.when(row.is_in(spikes)).then((pl.col("LAT") + 2).round(5)).otherwise("LAT")
    reports = reports.with_columns(
        LAT=pl.when(row.is_in(unavailable)).then(91.0).otherwise(lat),
        LON=pl.when(row.is_in(unavailable)).then(181.0).otherwise("LON"),
    )
    station = reports.select(time.dt.truncate("1h").unique()).with_columns(**_BASE_STATION)
    everything = pl.concat([reports, reports[repeated], station], how="diagonal_relaxed")
    return everything.sort("BaseDateTime", "MMSI")


def _reports(sailing: Sailing, days: int, rng: Generator) -> pl.DataFrame:
    ship, particulars = sailing.ship, sailing.ship.particulars
    seconds = rng.integers(120, 361, days * 720).cumsum() - 120
    seconds = seconds[seconds < days * 86_400]

    def noise(deviation: float) -> pl.Series:
        return pl.Series(rng.normal(0, deviation, len(seconds)))

    is_moving = pl.col("state") == "under_way"
    speed, heading = pl.col("speed_kn"), pl.col("heading_deg")
    status = pl.col("state").replace_strict(_STATUS, return_dtype=pl.Int64)
    if ship.ais_type == _FISHING_TYPE:
        is_trawling = is_moving & speed.is_between(3, _TRAWLING_BELOW_KN)
        status = pl.when(is_trawling).then(_FISHING_STATUS).otherwise(status)
    # A class B transponder sends neither status nor draught.
    is_class_a = pl.lit(ship.ais_type != _PLEASURE_TYPE)
    # At rest, course over ground is only the noise of the fix.
    course = pl.when(is_moving).then(heading + noise(0.7)).otherwise(noise(500))
    imo = particulars["imo"]
    return sailing.at(seconds / 3600).select(
        MMSI=pl.lit(particulars["mmsi"], pl.Int64),
        BaseDateTime=pl.lit(START_UTC) + pl.duration(seconds=pl.lit(pl.Series(seconds))),
        LAT=(pl.col("lat") + noise(_GPS_NOISE_DEG)).round(5),
        LON=(pl.col("lon") + noise(_GPS_NOISE_DEG)).round(5),
        SOG=(speed + noise(0.05)).abs().round(1),
        COG=((course * 10).round() % 3600 / 10).round(1),
        Heading=(heading + noise(1) * pl.when(is_moving).then(1.5).otherwise(0.3)).round() % 360,
        VesselName=pl.lit(particulars["name"]),
        IMO=pl.lit(imo and f"IMO{imo}", pl.String),
        CallSign=pl.lit(ship.call_sign),
        VesselType=pl.lit(ship.ais_type),
        Status=pl.when(is_class_a).then(status),
        Length=pl.lit(particulars["length_m"]),
        Width=pl.lit(particulars["beam_m"]),
        Draft=pl.when(is_class_a).then(pl.col("draught_m").round(1)),
        Cargo=pl.lit(ship.ais_type),
        TransceiverClass=pl.when(is_class_a).then(pl.lit("A")).otherwise(pl.lit("B")),
    )
