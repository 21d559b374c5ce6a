"""Great circles on a sphere."""

import numpy as np

from seaplume.geography.edges import (
    EARTH_RADIUS_KM,
    KM_PER_NM,
    Edges,
    Floats,
    Ints,
    expand,
    wrap_lon,
)
from seaplume.geography.measures import great_circle_nm

_STEP_KM = 185.2  # 100 nm


def length_km(arcs: Edges) -> Floats:
    return KM_PER_NM * great_circle_nm(arcs.lon1 - arcs.lon0, arcs.lat0, arcs.lat1)


def between(start: Floats, end: Floats) -> Edges:
    """Arcs between rows of lon and lat; either side may be a single position."""
    if start.ndim == 1 or start.shape != end.shape:
        start, end = np.broadcast_arrays(np.atleast_2d(start), end)
    return Edges(start[:, 0], start[:, 1], end[:, 0], end[:, 1])


def legs(path: Floats) -> Edges:
    return between(path[:-1], path[1:])


def path_km(path: Floats) -> float:
    return float(length_km(legs(path)).sum())


def steps(arcs: Edges, step_km: float = _STEP_KM) -> tuple[Edges, Ints]:
    """Each great circle as equal steps, and the arc that each belongs to.

    An arc's own ends are kept exactly. Each step is to be drawn straight, the short way round.
    """
    km = length_km(arcs)
    if km.max(initial=0) <= step_km:
        return arcs, np.arange(len(km))
    counts = np.maximum(np.ceil(km / step_km), 1).astype(np.int64)
    arc, step = expand(counts)
    lon0, lat0, lon1, lat1 = arcs.take(arc)
    inner = np.flatnonzero(step > 0)
    angle = (km / EARTH_RADIUS_KM)[arc[inner], None]
    frac = (step[inner] / counts[arc[inner]])[:, None]
    x, y, z = (
        np.sin((1 - frac) * angle) * _unit(lon0[inner], lat0[inner])
        + np.sin(frac * angle) * _unit(lon1[inner], lat1[inner])
    ).T
    lon0[inner] = lon1[inner - 1] = np.degrees(np.arctan2(y, x))
    lat0[inner] = lat1[inner - 1] = np.degrees(np.arctan2(z, np.hypot(x, y)))
    return Edges(lon0, lat0, lon1, lat1), arc


def unwrapped(segments: Edges) -> Edges:
    """With `lon1` beyond +-180 where the short way crosses the date line."""
    lon0, lat0, lon1, lat1 = segments
    return Edges(lon0, lat0, lon0 + wrap_lon(lon1 - lon0), lat1)


def _unit(lon: Floats, lat: Floats) -> Floats:
    lon, lat = np.radians(lon), np.radians(lat)
    return np.column_stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)])
