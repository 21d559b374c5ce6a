"""Distance to the GSHHG intermediate shoreline."""

import threading
from functools import cache

import numpy as np

from seaplume.geography.edges import KM_PER_DEGREE, EdgeIndex, Edges, Floats, wrap_lon
from seaplume.geography.grid import by_square
from seaplume.geography.gshhg import RingPolygons, read_rings
from seaplume.geography.layers import PolygonSet

MAX_SHORE_KM = 50.0
_TILE_DEG, _LAND_TILE_DEG = 5, 20
# Positions are rounded to 11 m, far finer than the shoreline, so a moored ship is looked up once.
_STEPS_PER_DEGREE = 10_000


class Shore:
    """The world's shoreline. Each tile is indexed when a point first falls in it."""

    def __init__(self) -> None:
        self._rings = read_rings("i")
        self._polygons = RingPolygons(self._rings)
        self._land, self._coast = cache(self._land_in), cache(self._coast_near)
        self._lock = threading.Lock()

    def distance_km(self, lon: Floats, lat: Floats) -> Floats:
        """0 on land and at most MAX_SHORE_KM. Lakes are water."""
        per_meridian = 180 * _STEPS_PER_DEGREE + 1
        column = np.rint((wrap_lon(lon) + 180) * _STEPS_PER_DEGREE).astype(np.int64)
        row = np.rint((lat + 90) * _STEPS_PER_DEGREE).astype(np.int64)
        places, place = np.unique(column * per_meridian + row, return_inverse=True)
        column, row = np.divmod(places, per_meridian)
        lon, lat = column / _STEPS_PER_DEGREE - 180, row / _STEPS_PER_DEGREE - 90
        return self._distance_km(lon, lat)[place]

    def _distance_km(self, lon: Floats, lat: Floats) -> Floats:
        # Rings nest as land, lake, island: a point inside an odd number of them is ashore.
        is_afloat = np.ones(len(lon), np.bool_)
        for west, south, rows in by_square(wrap_lon(lon), lat, _LAND_TILE_DEG):
            with self._lock:
                land = self._land(west, south)
            _, inside = land.holding(lon[rows], lat[rows])
            is_afloat[rows] = np.bincount(inside, minlength=len(rows)) % 2 == 0
        afloat, distance_km = np.flatnonzero(is_afloat), np.zeros(len(lon))
        for west, south, members in by_square(lon[afloat], lat[afloat], _TILE_DEG):
            with self._lock:
                coast = self._coast(west, south)
            rows = afloat[members]
            _, distance_km[rows] = coast.nearest(lon[rows], lat[rows], MAX_SHORE_KM)
        return np.minimum(distance_km, MAX_SHORE_KM)

    def _land_in(self, west: int, south: int) -> PolygonSet:
        rows = self._rings.near((west, south, west + _LAND_TILE_DEG, south + _LAND_TILE_DEG))
        return PolygonSet(self._polygons[rows], self._lock)

    def _coast_near(self, west: int, south: int) -> EdgeIndex:
        """The shore within reach of a tile."""
        half_deg = _TILE_DEG / 2
        lon, lat = west + half_deg, south + half_deg
        north_deg = half_deg + MAX_SHORE_KM / KM_PER_DEGREE
        poleward_lat = min(abs(lat) + north_deg, 90)
        east_deg = half_deg + (north_deg - half_deg) / np.cos(np.radians(poleward_lat))
        box = lon - east_deg, lat - north_deg, lon + east_deg, lat + north_deg
        near = [self._rings.near(np.add(box, (shift, 0, shift, 0))) for shift in (-360, 0, 360)]
        vertices, ring = self._rings.outlines(np.unique(np.concatenate(near)))
        edges = Edges(*vertices[:-1].T, *vertices[1:].T)
        # Land is cut at the date line, and Antarctica also from the coast to the pole.
        is_shore = (np.abs(edges.lon0) < 180) | (np.abs(edges.lon1) < 180)
        is_shore &= (edges.lat0 > -90) & (edges.lat1 > -90) & (ring[1:] == ring[:-1])
        (middle_lon, middle_lat), half_span_deg = edges.at(0.5), edges.span_deg() / 2
        is_near = np.abs(middle_lat - lat) - half_span_deg <= north_deg
        is_near &= np.abs(wrap_lon(middle_lon - lon)) - half_span_deg <= east_deg
        return EdgeIndex(edges.take(is_shore & is_near))
