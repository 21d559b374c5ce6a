"""Emission control areas as polygons, from the vertices of their regulations."""

import numpy as np
import polars as pl
import shapely

from seaplume.machinery.steps import packaged

_GEODESIC_STEP_M = 10_000


def eca_polygons() -> list[tuple[str, shapely.Polygon]]:
    """Each ring with its zone's name, sorted by name. A zone may have several rings."""
    rings = packaged("eca_vertices").sort("zone", "part", "order").partition_by("zone", "part")
    return [(ring["zone"][0], _polygon(ring)) for ring in rings]


def _polygon(ring: pl.DataFrame) -> shapely.Polygon:
    from pyproj import Geod

    wgs84 = Geod(ellps="WGS84")
    lon, lat = ring["lon"].to_numpy(), ring["lat"].to_numpy()
    next_lon, next_lat = np.roll(lon, -1), np.roll(lat, -1)
    _, _, length_m = wgs84.inv(lon, lat, next_lon, next_lat)
    points: list[tuple[float, float]] = []
    for i, edge in enumerate(ring["edge_to_next"]):
        points.append((lon[i], lat[i]))
        between = int(length_m[i] // _GEODESIC_STEP_M)
        if edge == "geodesic" and between:
            points += wgs84.npts(lon[i], lat[i], next_lon[i], next_lat[i], between)
    return shapely.polygons(np.array(points))
