"""Distances, times and grid cells. A test holds the macros of the same names to these."""

import numpy as np

from seaplume.constants import CELL_NUDGE, EARTH_RADIUS_NM
from seaplume.geography.edges import Floats

MINUTE_US = 60_000_000
HOUR_US = 60 * MINUTE_US
_HALF_RAD = np.pi / 360


def lon_step(lon0: Floats | float, lon1: Floats) -> Floats:
    """The eastward step from one longitude to another, the short way round."""
    step = lon1 - lon0
    is_long = np.abs(step) > 180
    return step - is_long * np.copysign(360, step) if is_long.any() else step


def great_circle_nm(east_deg: Floats | float, lat0: Floats | float, lat1: Floats | float) -> Floats:
    northward = _haversine(lat1 - lat0)
    # The product of the latitudes' cosines, for the price of one.
    narrowing = 1 / (1 + np.tan((lat0 + lat1) * _HALF_RAD) ** 2) - northward
    haversine = northward + narrowing * _haversine(east_deg)
    apart_nm: Floats = 2 * EARTH_RADIUS_NM * np.arcsin(np.sqrt(haversine.clip(0, 1)))
    return apart_nm


def _haversine(degrees: Floats | float) -> Floats:
    """By the tangent, which numpy works out for several numbers at once, unlike the sine."""
    squared: Floats = np.tan(degrees * _HALF_RAD) ** 2
    return squared / (1 + squared)


def cell_index(degrees: Floats, grid_deg: float) -> Floats:
    return np.floor(degrees / grid_deg + CELL_NUDGE)
