"""What each track did, by hour and by day. Only the speeds held take more than a few pings of each.

Nothing looks past midnight, so the results do not depend on where a month ends.
"""

import numpy as np
import polars as pl

from seaplume.ais.heard import as_array
from seaplume.geography.atlas import default_atlas
from seaplume.geography.edges import Ints, run_starts, runs
from seaplume.geography.measures import HOUR_US, great_circle_nm, lon_step

_SAMPLED = ("vessel_key", "time_utc", "lon", "lat", "speed_kn", "status", "draught_m")
# All that `legs` reads of a track's pings.
DIGESTED = ("time_utc", "lon", "lat", "speed_kn", "heading_deg", "status", "draught_m")
# Odd, so that multiplying by it loses nothing: 2^64 over the golden ratio.
_STIRRER = np.uint64(0x9E3779B97F4A7C15)
_STIRRED_AT_ONCE = 32_768
DAY_US = 24 * HOUR_US
NM_PER_DEGREE = 60
# A velocity is taken over about this share of an hour's pings, which evens out the noise of fixes.
VELOCITY_SHARE = 1 / 6
CRUISE_KN = (5, 45)
HELD_QUANTILE = 0.9
FLYING_FROM_KN = 70
# Navigational statuses of ITU-R M.1371.
STATUSES = {"towing_hours": [11, 12], "fishing_hours": [7], "waiting_hours": [1, 3]}


def hours_of(pings: pl.DataFrame) -> pl.DataFrame:
    """The first ping of each hour, with its velocity. `pings` are in track order."""
    key, time_us = as_array(pings["vessel_key"]), as_array(pings["time_utc"])
    first = run_starts(key, time_us // HOUR_US)
    counts = np.diff(first, append=len(key))
    day_starts, day = runs(key[first], time_us[first] // DAY_US)
    day_last = (first + counts - 1)[np.diff(day_starts, append=len(first)) + day_starts - 1][day]
    ahead = np.minimum(first + np.ceil(VELOCITY_SHARE * counts).astype(np.int64), day_last)
    # The last ping of a day has only the one before to go by.
    other = np.where(ahead > first, ahead, np.maximum(first - 1, first[day_starts][day]))
    here, there = pings.select(_SAMPLED)[first], pings.select("lon", "lat")[other]
    hours = np.where(other == first, np.nan, (time_us[other] - time_us[first]) / HOUR_US)
    lat = here["lat"].to_numpy()
    east_deg = lon_step(here["lon"].to_numpy(), there["lon"].to_numpy()) * np.cos(np.radians(lat))
    north_deg = there["lat"].to_numpy() - lat
    return here.with_columns(
        pl.Series("east_kn", (NM_PER_DEGREE * east_deg / hours).round(1), nan_to_null=True),
        pl.Series("north_kn", (NM_PER_DEGREE * north_deg / hours).round(1), nan_to_null=True),
        ping=first,
        day=day,
    )


def days_of(pings: pl.DataFrame, hours: pl.DataFrame) -> pl.DataFrame:
    day = hours["day"].to_numpy()
    starts = run_starts(day)
    first = hours["ping"].to_numpy()[starts]
    last = first + np.diff(first, append=pings.height) - 1
    places = pings.select("time_utc", "lon", "lat")
    days, middles, ends = hours[starts], places[(first + last) // 2], places[last]
    probes = pl.concat(each.select("lon", "lat") for each in (days, middles, ends))
    shore_km = default_atlas().shore_distance_km(probes["lon"], probes["lat"])

    stepped_kn = (pl.col("east_kn") ** 2 + pl.col("north_kn") ** 2).sqrt()
    is_flying = (stepped_kn >= FLYING_FROM_KN) & (pl.col("speed_kn") >= FLYING_FROM_KN)
    counted = (
        hours.with_columns(away_nm=_apart_nm(days.select("lon", "lat")[day], hours))
        .group_by("day")
        .agg(
            *(pl.col("status").is_in(codes).sum().alias(name) for name, codes in STATUSES.items()),
            away_nm=pl.max("away_nm"),
            usual_draught_m=pl.median("draught_m"),
            hours=pl.len(),
            flying_hours=is_flying.sum(),
        )
    )
    speed_kn = as_array(pings["speed_kn"])
    cruising = np.flatnonzero((speed_kn >= CRUISE_KN[0]) & (speed_kn <= CRUISE_KN[1]))
    counts = np.diff(np.searchsorted(cruising, first), append=len(cruising))
    held = (
        pl.DataFrame({"day": np.repeat(days["day"].to_numpy(), counts), "kn": speed_kn[cruising]})
        .set_sorted("day")
        .group_by("day")
        .agg(held_kn=pl.col("kn").quantile(HELD_QUANTILE, "lower"))
    )
    return (
        days.with_columns(
            ends["time_utc"].alias("last_utc"),
            last_lon=ends["lon"],
            last_lat=ends["lat"],
            run_nm=_apart_nm(days, ends),
            shore_km=shore_km.reshape(3, -1).max(0).round(1),
            cruise_pings=counts,
        )
        .join(counted, "day", maintain_order="left")
        .join(held, "day", "left", maintain_order="left")
        .with_columns(span_nm=pl.max_horizontal("away_nm", "run_nm").round(3))
    )


def briefs_of(pings: pl.DataFrame, hours: pl.DataFrame) -> pl.DataFrame:
    """The extent of each track's day in time and space, and a digest of its pings."""
    days = hours[run_starts(hours["day"].to_numpy())]
    first, lon, lat = days["ping"].to_numpy(), pings["lon"].to_numpy(), pings["lat"].to_numpy()
    counts = np.diff(first, append=pings.height)
    return days.select(
        "vessel_key",
        date=pl.col("time_utc").dt.date(),
        first_utc="time_utc",
        last_utc=pings["time_utc"][first + counts - 1],
        pings=counts,
        digest=np.add.reduceat(_digests(pings), first),
        west=np.minimum.reduceat(lon, first),
        south=np.minimum.reduceat(lat, first),
        east=np.maximum.reduceat(lon, first),
        north=np.maximum.reduceat(lat, first),
    )


def _digests(pings: pl.DataFrame) -> Ints:
    """One for each ping. Every bit of every value is stirred in, so no two changes cancel."""
    columns = [pings[name].to_arrow() for name in DIGESTED]
    digests = np.zeros(pings.height, np.uint64)
    for start in range(0, pings.height, _STIRRED_AT_ONCE):
        digest = digests[start : start + _STIRRED_AT_ONCE]
        parts = (each.slice(start, _STIRRED_AT_ONCE) for each in columns)
        arrays = ((each.fill_null(-1) if each.null_count else each).to_numpy() for each in parts)
        # The last value needs two more rounds to reach every bit.
        for bits in (*(each.view(f"u{each.itemsize}") for each in arrays), 0, 0):
            digest ^= bits
            digest ^= digest >> 32
            digest *= _STIRRER
    return digests.view(np.int64)


def _apart_nm(one: pl.DataFrame, other: pl.DataFrame) -> pl.Series:
    east_deg = (other["lon"] - one["lon"]).to_numpy()
    return pl.Series(great_circle_nm(east_deg, one["lat"].to_numpy(), other["lat"].to_numpy()))
