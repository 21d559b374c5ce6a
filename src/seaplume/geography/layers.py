"""Named polygons: which of them hold a point, and where a track crosses their edges."""

import threading
from collections.abc import Sequence
from contextlib import AbstractContextManager

import numpy as np
import shapely

from seaplume.geography.edges import (
    Edges,
    Floats,
    Ints,
    Objects,
    expand,
    outlines,
    run_starts,
    runs,
    wrap_lon,
)
from seaplume.geography.grid import COARSE, FINE, EdgeGrid, cell_centre, cell_of
from seaplume.geography.polygons import fold_at_date_line, polygonal, united

# Points move a tenth of a millimetre, so that one on a shared edge belongs to exactly one side.
_NUDGE_LON_DEG, _NUDGE_LAT_DEG = 7e-10, 1e-9
# Cells per degree. The points of a cell share one search for the polygons that may hold them.
_SEARCH_CELLS = 32


class PolygonSet:
    """Exact point-in-polygon tests that threads can share."""

    def __init__(self, polygons: Objects, lock: AbstractContextManager[object]) -> None:
        """GEOS builds a prepared polygon's index on first use, so all its users need one `lock`."""
        self._polygons = polygons
        self._tree = shapely.STRtree(polygons)
        shapely.prepare(polygons)
        self._lock = lock

    def holding(self, lon: Floats, lat: Floats) -> tuple[Ints, Ints]:
        """Each polygon beside the row of each point that it holds, in no order."""
        lon, lat = wrap_lon(lon + _NUDGE_LON_DEG), lat + _NUDGE_LAT_DEG
        cell = cell_of(lon, lat, _SEARCH_CELLS)
        order = np.argsort(cell)
        first = run_starts(cell[order])
        (x, y), half = cell_centre(cell[order[first]], _SEARCH_CELLS), 0.5 / _SEARCH_CELLS
        with self._lock:
            box, polygon = self._tree.query(shapely.box(x - half, y - half, x + half, y + half))
            pair, step = expand(np.diff(first, append=len(cell))[box])
            polygon, row = polygon[pair], order[first[box][pair] + step]
            holds = shapely.contains_xy(self._polygons[polygon], lon[row], lat[row])
        return polygon[holds], row[holds]


class PolygonLayer:
    """Named lon/lat polygons, which may overlap, share a name or reach beyond +-180 degrees."""

    def __init__(self, names: Sequence[str], polygons: Sequence[shapely.Geometry]) -> None:
        self._names = list(names)
        folded = fold_at_date_line(np.array(polygons, dtype=object))
        self._shapes = folded
        self._polygons = PolygonSet(folded, threading.Lock())
        self.grid = EdgeGrid(outlines(folded)[0])

    def label(self, lon: Floats, lat: Floats) -> tuple[Ints, list[tuple[str, ...]]]:
        """A code per point, and per code the names of the polygons there, in the layer's order."""
        lon, lat, probe = self._probes(wrap_lon(lon), lat)
        code = np.zeros(len(lon), np.int64)
        codes: dict[tuple[str, ...], int] = {(): 0}
        labels: list[tuple[str, ...]] = [()]
        polygon, row = self._polygons.holding(lon, lat)
        order = np.lexsort((polygon, row))
        polygon, row = polygon[order], row[order]
        _, depth = expand(np.diff(run_starts(row), append=len(row)))
        # Each round adds one more polygon to the labels of the points that have one.
        for taken in (depth == each for each in range(depth.max(initial=-1) + 1)):
            steps, step = np.unique(
                code[row[taken]] * len(self._names) + polygon[taken], return_inverse=True
            )
            found = []
            for old, index in (divmod(each, len(self._names)) for each in steps.tolist()):
                label = tuple(dict.fromkeys((*labels[old], self._names[index])))
                if label not in codes:
                    codes[label] = len(labels)
                    labels.append(label)
                found.append(codes[label])
            code[row[taken]] = np.array(found)[step]
        return code[probe], labels

    def shapes(self, *, exclusive: bool = False) -> dict[str, shapely.Geometry]:
        """Each name's polygons as one; if `exclusive`, less those that come before them."""
        # Copies, because the layer's own are prepared and not for other threads to touch.
        polygons = shapely.from_wkb(shapely.to_wkb(self._shapes))
        if exclusive:
            later, earlier = shapely.STRtree(polygons).query(polygons, "intersects")
            for own, other in sorted(zip(later, earlier, strict=True)):
                if other < own:
                    polygons[own] = polygonal(polygons[own] - polygons[other])
        parts: dict[str, list[shapely.Geometry]] = {}
        for name, polygon in zip(self._names, polygons, strict=True):
            parts.setdefault(name, []).append(polygon)
        return {name: united(shapes) for name, shapes in sorted(parts.items())}

    def crossings(self, segments: Edges) -> tuple[Ints, Floats]:
        """Each segment that meets an edge, and how far along; in no order and with repeats."""
        lon0, lat0, lon1, lat1 = segments
        moving = np.flatnonzero((lon0 != lon1) | (lat0 != lat1))
        # A segment over the date line is tried once more from the other side.
        east = np.flatnonzero(np.maximum(lon0, lon1) >= 180)
        west = np.flatnonzero(np.minimum(lon0, lon1) <= -180)
        rows = np.concatenate([moving, east, west])
        shift = np.repeat([0.0, -360.0, 360.0], [len(moving), len(east), len(west)])
        tried = Edges(lon0[rows] + shift, lat0[rows], lon1[rows] + shift, lat1[rows])
        row, frac = self.grid.crossings(tried)
        return rows[row], frac

    def _probes(self, lon: Floats, lat: Floats) -> tuple[Floats, Floats, Ints]:
        """Fewer points with the same labels, and the one that stands for each given point.

        A cell that no edge touches has one label, so its centre stands for all its points.
        """
        cell = cell_of(lon, lat, COARSE)
        near_edge = np.flatnonzero(self.grid.touches_coarse(cell))
        fine = cell_of(lon[near_edge], lat[near_edge], FINE)
        cell[near_edge] = ~fine  # below zero, to tell it from a coarse cell
        run_start, run = runs(cell)
        cells, run_probe = np.unique(cell[run_start], return_inverse=True)
        is_fine = cells < 0
        centre_lon, centre_lat = np.where(
            is_fine, cell_centre(~cells, FINE), cell_centre(cells, COARSE)
        )
        probe = run_probe[run]

        exact = near_edge[self.grid.touches_fine(~cells[is_fine])[probe[near_edge]]]
        moved, stay = runs(lon[exact], lat[exact])
        probe[exact] = len(cells) + stay
        return (
            np.concatenate([centre_lon, lon[exact[moved]]]),
            np.concatenate([centre_lat, lat[exact[moved]]]),
            probe,
        )
