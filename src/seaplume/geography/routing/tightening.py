"""Takes out the bends that a path makes only to pass from tile to tile."""

from collections.abc import Callable

import numpy as np
import shapely

from seaplume.geography.edges import Floats
from seaplume.geography.routing.chart import Chart
from seaplume.geography.routing.sphere import between, legs, path_km

# How many vertices ahead a short cut is looked for.
_LOOK_AHEAD = np.unique(np.geomspace(1, 1024, 28).round().astype(np.int64))
_KINK_RATIO = 1.003


def pulled(path: Floats, chart: Chart) -> Floats:
    """From each vertex straight to the furthest one in sight."""
    kept, last = [0], len(path) - 1
    while kept[-1] < last - 1:
        ahead = kept[-1] + _LOOK_AHEAD
        ahead = np.append(ahead[ahead < last], last)
        in_sight = chart.is_clear(between(path[kept[-1]], path[ahead]))
        in_sight[0] = True
        kept.append(int(ahead[in_sight][-1]))
    return path[kept if kept[-1] == last else [*kept, last]]


def without_kinks(
    path: Floats, headlands_in: Callable[[Floats, Floats], Floats], chart: Chart
) -> Floats:
    """Each bend on a tile's border gives way to the headlands that it was going round."""
    tight = [path[0]]
    for row in range(1, len(path) - 1):
        bend = np.array([tight[-1], path[row], path[row + 1]])
        is_kink = (bend[1] % 1 == 0).any() and path_km(bend) > _KINK_RATIO * path_km(bend[::2])
        if is_kink and np.ptp(bend[:, 0]) < 180:
            shorter = _round_headlands(bend, headlands_in(bend.min(axis=0), bend.max(axis=0)))
            if path_km(shorter) < path_km(bend) and chart.is_clear(legs(shorter)).all():
                bend = shorter
        tight += list(bend[1:-1])
    return np.array([*tight, path[-1]])


def _round_headlands(bend: Floats, headlands: Floats) -> Floats:
    """From the bend's first corner to its last, along the hull of the headlands inside it."""
    inside = headlands[shapely.contains_xy(shapely.Polygon(bend), headlands)]
    if not len(inside):
        return bend[::2]
    hull = shapely.convex_hull(shapely.multipoints(np.vstack([bend[::2], inside])))
    ring: Floats = shapely.get_coordinates(hull)[:-1]
    ring = np.roll(ring, -(ring == bend[0]).all(axis=1).argmax(), axis=0)
    return ring if (ring[-1] == bend[2]).all() else np.roll(ring[::-1], 1, axis=0)
