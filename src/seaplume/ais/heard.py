"""Pings as arrays, with the step from each to the next, for the rules that weigh them."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np
import polars as pl

from seaplume.constants import SLACK_NM, STATUS_ANCHORED, STATUS_MOORED, TOP_SPEED_RATIO
from seaplume.geography.edges import (
    KM_PER_DEGREE,
    KM_PER_NM,
    Flags,
    Floats,
    Ints,
    expand,
    run_starts,
)
from seaplume.geography.measures import HOUR_US, lon_step

NM_PER_DEGREE = KM_PER_DEGREE / KM_PER_NM
# No stretch that lasts longer is judged as a whole, so a month's edge cannot change a verdict.
LONGEST_STRETCH_HOURS = 24
Rows = Ints | slice


@dataclass
class Heard:
    """Some `rows` of a frame, which the rules take in order of MMSI and time.

    Step `i` leads from ping `i` to the next. The last of each MMSI takes infinitely long.
    """

    pings: pl.DataFrame
    rows: Ints
    mmsi: Ints
    time_us: Ints
    lon: Floats
    lat: Floats
    speed_kn: Floats

    @classmethod
    def of(cls, pings: pl.DataFrame) -> Self:
        columns = (as_array(pings[name]) for name in ("mmsi", "time_utc", "lon", "lat", "speed_kn"))
        return cls(pings, np.arange(pings.height), *columns)

    def __len__(self) -> int:
        return len(self.mmsi)

    def take(self, rows: Ints, apart: Ints | None = None) -> Self:
        """`apart` takes the place of the MMSI, so that no step leads from one number to another."""
        mmsi = self.mmsi[rows] if apart is None else apart
        columns = (each[rows] for each in (self.lon, self.lat, self.speed_kn))
        return type(self)(self.pings, self.rows[rows], mmsi, self.time_us[rows], *columns)

    def column(self, name: str, rows: Ints) -> Floats:
        chosen = self.pings[name].to_arrow().take(self.rows[rows])
        values: Floats = chosen.to_numpy(zero_copy_only=False)
        return values

    def says_at_rest(self, rows: Ints) -> Flags:
        return np.isin(self.column("status", rows), (STATUS_ANCHORED, STATUS_MOORED))

    def offset_nm(self, start: Rows, end: Rows) -> tuple[Floats, Floats]:
        """East and north on a flat earth, which does for pings that are hours apart."""
        lat = self.lat[start]
        narrowing = lat.astype(np.float32)
        narrowing *= np.float32(np.pi / 180)
        east, north = lon_step(self.lon[start], self.lon[end]), self.lat[end] - lat
        east *= np.cos(narrowing, out=narrowing)
        east *= NM_PER_DEGREE
        north *= NM_PER_DEGREE
        return east, north

    def apart_nm(self, start: Rows, end: Rows) -> Floats:
        east, north = self.offset_nm(start, end)
        east *= east
        east += np.square(north, out=north)
        return np.sqrt(east, out=east)

    def hours(self, start: Ints, end: Ints) -> Floats:
        """Infinite from one MMSI to another, and so to a row beyond either end."""
        hours: Floats = (self.time_us[end] - self.time_us[start]) / HOUR_US
        hours[(self.mmsi[end] != self.mmsi[start]) | (hours < 0)] = np.inf
        return hours

    def after(self, rows: Ints) -> Ints:
        return (rows + 1) % len(self)

    def outruns(self, start: Ints, end: Ints, least_kn: Floats | float) -> Flags:
        """Whether the way is too long for the speeds reported at its ends, and for `least_kn`."""
        reported_kn = np.fmax(self.speed_kn[start], self.speed_kn[end])
        top_kn = np.fmax(least_kn, TOP_SPEED_RATIO * reported_kn)
        return self.apart_nm(start, end) > SLACK_NM + top_kn * self.hours(start, end)

    @cached_property
    def first_pings(self) -> Ints:
        return run_starts(self.mmsi)

    @cached_property
    def step_hours(self) -> Floats:
        hours = np.empty(len(self))
        np.subtract(self.time_us[1:], self.time_us[:-1], out=hours[:-1])
        hours[self.first_pings - 1] = np.inf
        hours /= HOUR_US
        return hours

    @cached_property
    def step_nm(self) -> Floats:
        return np.append(self.apart_nm(slice(-1), slice(1, None)), np.inf)


def as_array(column: pl.Series) -> np.ndarray:
    """A time is a number, and a missing value is NaN. Arrow fills those in faster than Polars."""
    values: np.ndarray = (
        column.to_arrow().to_numpy(zero_copy_only=False)
        if column.has_nulls()
        else column.to_numpy()
    )
    return values.view(np.int64) if column.dtype == pl.Datetime else values


def stretches(holds: Flags) -> tuple[Ints, Ints]:
    """The first row of each run of true flags, and the row after its last."""
    edges = np.flatnonzero(np.diff(holds, prepend=False, append=False))
    return edges[::2], edges[1::2]


def rows_between(first: Ints, end: Ints) -> Ints:
    """From each of `first` up to its `end`."""
    stretch, step = expand(end - first)
    return first[stretch] + step
