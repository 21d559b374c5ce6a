"""Making lon/lat polygons valid, whole and right at the date line."""

from collections.abc import Sequence

import numpy as np
import shapely
import shapely.affinity

from seaplume.geography.edges import Floats, Ints, Objects

_ALL_ROUND_DEG = 360 - 1e-6


def repaired(polygons: Objects) -> Objects:
    """Valid polygons. A ring that crosses itself keeps all that it encloses."""
    polygons = polygons.copy()
    invalid = ~shapely.is_valid(polygons)
    polygons[invalid] = shapely.make_valid(
        polygons[invalid], method="structure", keep_collapsed=False
    )
    return polygons


def polygonal(geometry: shapely.Geometry) -> shapely.Geometry:
    """Without the lines and points that an overlay leaves where shapes touch."""
    parts = shapely.get_parts(shapely.get_parts(geometry))
    return shapely.multipolygons(parts[shapely.area(parts) > 0]) or shapely.MultiPolygon()


def clipped(polygons: Objects, bounds: Sequence[float]) -> tuple[Objects, Ints]:
    """The valid parts inside west, south, east and north, and the polygon that each is of."""
    cut = shapely.clip_by_rect(polygons, *bounds)
    # Many times quicker than an overlay, but it may leave a ring that touches itself.
    invalid = np.flatnonzero(~shapely.is_valid(cut))
    if len(invalid):
        overlaid = shapely.intersection(polygons[invalid], shapely.box(*bounds))
        cut[invalid] = [polygonal(each) for each in overlaid]
    parts, row = shapely.get_parts(cut, return_index=True)
    has_area = shapely.area(parts) > 0
    return parts[has_area], row[has_area]


def dissolved(polygons: Objects) -> Objects:
    """The parts of their union. Only those that meet another are overlaid."""
    own, other = shapely.STRtree(polygons).query(polygons)
    # Each pair once, with the larger first: only that one's index is used.
    rank = np.argsort(np.argsort(shapely.get_num_coordinates(polygons)))
    own, other = own[rank[own] > rank[other]], other[rank[own] > rank[other]]
    shapely.prepare(polygons[own])
    meets = shapely.intersects(polygons[own], polygons[other])
    joined = np.union1d(own[meets], other[meets])
    union = shapely.get_parts(shapely.union_all(polygons[joined]))
    return np.concatenate([np.delete(polygons, joined), union])


def without(polygons: Objects, holes: Objects) -> Objects:
    """The parts that are left of them."""
    cut = np.unique(shapely.STRtree(holes).query(polygons, "intersects")[0])
    left = shapely.get_parts(shapely.difference(polygons[cut], shapely.union_all(holes)))
    return np.concatenate([np.delete(polygons, cut), left[shapely.area(left) > 0]])


def united(shapes: Sequence[shapely.Geometry]) -> shapely.Geometry:
    return shapes[0] if len(shapes) == 1 else shapely.union_all(shapes)


def fold_at_date_line(polygons: Objects) -> Objects:
    """Moves the part of a polygon that lies beyond +-180 degrees to the other side of the map."""
    west, _, east, _ = shapely.bounds(polygons).T
    world = shapely.box(-180, -90, 180, 90)
    for index in np.flatnonzero((west < -180) | (east > 180)):
        copies = [shapely.affinity.translate(polygons[index], shift) for shift in (-360, 0, 360)]
        parts = shapely.get_parts(shapely.intersection(copies, world))
        polygons[index] = shapely.union_all(parts[shapely.area(parts) > 0])
    return polygons


def joined_over_date_line(shape: shapely.Geometry) -> shapely.Geometry | None:
    """The polygons with each edge of over 180 degrees taken the short way; None if none is."""
    west, _, east, _ = shape.bounds
    if east - west <= 180:
        return None
    parts = shapely.get_parts(shape)
    jumping = [row for row, part in enumerate(parts) if any(map(_jumps, shapely.get_rings(part)))]
    if not jumping:
        return None
    for row in jumping:
        rings = np.array([_filled(ring) for ring in shapely.get_rings(parts[row])], dtype=object)
        shell, *holes = fold_at_date_line(repaired(rings))
        parts[row] = shell - shapely.union_all(holes)
    return polygonal(shapely.union_all(repaired(parts)))


def _jumps(ring: shapely.LinearRing) -> bool:
    longest_deg = np.abs(np.diff(shapely.get_coordinates(ring)[:, 0])).max(initial=0)
    # A belt round the world, or a cap closed along the pole, is meant as it is drawn.
    return bool(longest_deg > 180 and not (longest_deg > _ALL_ROUND_DEG and ring.is_simple))


def _filled(ring: shapely.LinearRing) -> shapely.Polygon:
    vertices: Floats = shapely.get_coordinates(ring)
    if _jumps(ring):
        vertices[:, 0] = np.unwrap(vertices[:, 0], period=360)
        first_lon, last_lon = vertices[[0, -1], 0]
        if abs(last_lon - first_lon) > 180:  # it goes round a pole
            pole = np.copysign(90, vertices[:, 1].mean())
            vertices = np.vstack([vertices, (last_lon, pole), (first_lon, pole)])
    return shapely.Polygon(vertices)
