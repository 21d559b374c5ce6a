"""Where a ship cannot sail, in tiles of one degree that are cut out when first needed."""

import math
from collections.abc import Collection, Iterator
from functools import cache

import numpy as np
import polars as pl
import shapely
import shapely.affinity

from seaplume.geography.edges import (
    KM_PER_DEGREE,
    Edges,
    Flags,
    Floats,
    Ints,
    Objects,
    expand,
    wrap_lon,
)
from seaplume.geography.grid import by_square
from seaplume.geography.gshhg import Land, RingPolygons, read_rings
from seaplume.geography.polygons import clipped, dissolved, without
from seaplume.geography.port_list import port_areas
from seaplume.geography.routing.sphere import between, length_km, steps, unwrapped
from seaplume.geography.waterways import RIVER_DISTRICTS, gates
from seaplume.machinery.steps import packaged

_WATERWAY_HALF_WIDTH_DEG = 0.004
# Smaller lakes count as land unless a waterway leads to them, so no dock is left by way of a pond.
_INLAND_SEA_KM2 = 15_000
# A great circle may cut this far into the shoreline, which is itself no more exact.
_TOLERANCE_KM = 0.4
_BLOCK_DEG = 10
# A tile holds the land a little beyond its border, so that the border is not taken for a shore.
_MARGIN_DEG = 0.05
# A position on land is moved this far beyond the shore.
_AFLOAT_DEG = 2e-5
_NO_LAND = shapely.MultiPolygon()


def tile_at(west: Ints, south: Ints) -> Ints:
    return (west + 180) % 360 * 180 + np.minimum(np.maximum(south + 90, 0), 179)


def tile_of(lon: Floats, lat: Floats) -> Ints:
    return tile_at(np.floor(lon).astype(np.int64), np.floor(lat).astype(np.int64))


def corner_of(tile: int) -> tuple[int, int]:
    """West and south."""
    return tile // 180 - 180, tile % 180 - 90


def tiles_under(segments: Edges, margin_deg: float = 0) -> tuple[Ints, Ints, Ints]:
    """Each unwrapped segment beside the west and south of every tile of its bounding box."""
    lon0, lat0, lon1, lat1 = segments
    west, south, east, north = np.floor(
        [
            np.minimum(lon0, lon1) - margin_deg,
            np.minimum(lat0, lat1) - margin_deg,
            np.maximum(lon0, lon1) + margin_deg,
            np.maximum(lat0, lat1) + margin_deg,
        ]
    ).astype(np.int64)
    rows = north - south + 1
    segment, step = expand((east - west + 1) * rows)
    column, row = np.divmod(step, rows[segment])
    return segment, west[segment] + column, south[segment] + row


def lines(segments: Edges) -> Objects:
    drawn: Objects = shapely.linestrings(np.column_stack(segments).reshape(-1, 2, 2))
    return drawn


class Chart:
    """The shoreline with port areas, canals and rivers cut into it. For one thread at a time."""

    def __init__(self, closed: Collection[str] = ()) -> None:
        """`closed` names the canals that are dammed."""
        self._dams = gates(closed)
        ways = shapely.from_wkt(packaged("waterways")["wkt"].to_numpy())
        channels = shapely.buffer(ways, _WATERWAY_HALF_WIDTH_DEG, quad_segs=1, join_style="mitre")
        # As water, the river districts would cut off its bends.
        docks = port_areas().filter(~pl.col("port").is_in(RIVER_DISTRICTS))["wkt"].to_numpy()
        self._dug = shapely.STRtree([*channels, *shapely.from_wkt(docks)])
        rings = read_rings("i")
        is_kept = ~rings.is_lake | (rings.area_km2 >= _INLAND_SEA_KM2)
        near = np.unique(np.concatenate([rings.near(bounds) for bounds in shapely.bounds(ways)]))
        lakes = near[~is_kept[near]]
        _, reached = shapely.STRtree(RingPolygons(rings)[lakes]).query(ways, "intersects")
        is_kept[lakes[reached]] = True
        self._land = Land(rings, is_kept)
        self._block = cache(self._cut_block)
        self.land = cache(self._cut_tile)
        self._inland = cache(self._shrink_tile)

    def is_clear(self, arcs: Edges, *, tolerant: bool = False) -> Flags:
        """Whether each great circle, drawn as its steps, keeps off the land."""
        pieces, arc = steps(arcs)
        pieces = unwrapped(pieces)
        if tolerant:
            # These are whole gaps, and most pass no land, so that no tile need be cut for them.
            is_near = self._may_meet_land(pieces)
            pieces, arc = pieces.take(is_near), arc[is_near]
        piece, west, south = tiles_under(pieces)
        tiles, shift = tile_at(west, south), (west + 180) // 360 * -360
        lon0, lat0, lon1, lat1 = pieces.take(piece)
        tried, arc = lines(Edges(lon0 + shift, lat0, lon1 + shift, lat1)), arc[piece]
        for land_of in (self.land, self._inland) if tolerant else (self.land,):
            meets = shapely.intersects([land_of(tile) for tile in tiles.tolist()], tried)
            tiles, tried, arc = tiles[meets], tried[meets], arc[meets]
        is_clear: Flags = np.bincount(arc, minlength=len(arcs.lon0)) == 0
        return is_clear

    def waters_near(self, position: Floats, within_km: float) -> Iterator[tuple[Floats, float]]:
        """The position itself if afloat, then the nearest point of each water round it, with km."""
        lon, lat = position
        if not shapely.intersects_xy(self.land(int(tile_of(lon, lat))), wrap_lon(lon), lat):
            yield position, 0.0
        squeeze = np.array([max(math.cos(math.radians(lat)), 0.05), 1])
        for reach_km in (3, 20, within_km):
            reach = reach_km / KM_PER_DEGREE / squeeze
            water = shapely.get_parts(self._water_in(position - reach, position + reach))
            flat = shapely.transform(water, lambda xy: (xy - position) * squeeze)
            afloat = shapely.buffer(flat, -_AFLOAT_DEG, join_style="mitre")
            ways = shapely.shortest_line(afloat, shapely.Point(0, 0))
            found = position + shapely.get_coordinates(ways)[::2] / squeeze
            found[:, 0] = wrap_lon(found[:, 0])
            km = length_km(between(position, found))
            for row in np.argsort(km, kind="stable")[: np.count_nonzero(km <= reach_km)]:
                yield found[row], float(km[row])

    def _may_meet_land(self, pieces: Edges) -> Flags:
        drawn = lines(pieces)
        may_meet: Flags = shapely.intersects(self._dams[:, None], drawn).any(axis=0)
        may_meet |= np.abs(pieces.lon1) > 180  # the shoreline ends at the date line
        for _, _, rows in by_square(pieces.lon0, pieces.lat0, _BLOCK_DEG):
            may_meet[rows] |= self._land.touches(drawn[rows])
        return may_meet

    def _water_in(self, low: Floats, high: Floats) -> shapely.Geometry:
        _, wests, souths = tiles_under(between(low, high))
        water = []
        for west, south, tile in zip(wests, souths, tile_at(wests, souths).tolist(), strict=True):
            shift = np.array([west - corner_of(tile)[0], 0])
            box = shapely.box(
                *np.maximum(low, (west, south)) - shift,
                *np.minimum(high, (west + 1, south + 1)) - shift,
            )
            part = shapely.difference(box, self.land(tile))
            if not part.is_empty:
                water.append(shapely.affinity.translate(part, shift[0]))
        return np.array(water, dtype=object)

    def _cut_block(self, west: int, south: int) -> shapely.STRtree:
        bounds = _with_margin(west, south, _BLOCK_DEG)
        box = shapely.box(*bounds)
        land = without(
            self._land.within(bounds), self._dug.geometries[np.sort(self._dug.query(box))]
        )
        dams = self._dams[shapely.intersects(self._dams, box)]
        return shapely.STRtree(dissolved(np.concatenate([land, dams])) if len(dams) else land)

    def _cut_tile(self, tile: int) -> shapely.Geometry:
        west, south = corner_of(tile)
        block = self._block(west - west % _BLOCK_DEG, south - south % _BLOCK_DEG)
        bounds = _with_margin(west, south, 1)
        near = block.geometries[block.query(shapely.box(*bounds))]
        land = shapely.multipolygons(clipped(near, bounds)[0]) if len(near) else None
        shapely.prepare(land)
        return land or _NO_LAND

    def _shrink_tile(self, tile: int) -> shapely.Geometry:
        """The land beyond doubt."""
        squeeze = np.array([math.cos(math.radians(corner_of(tile)[1] + 0.5)), 1])
        flat = shapely.transform(shapely.get_parts(self.land(tile)), lambda xy: xy * squeeze)
        shrunk = shapely.buffer(flat, -_TOLERANCE_KM / KM_PER_DEGREE, quad_segs=1)
        inland = shapely.multipolygons(shapely.get_parts(shrunk[~shapely.is_empty(shrunk)]))
        inland = shapely.transform(inland or _NO_LAND, lambda xy: xy / squeeze)
        shapely.prepare(inland)
        return inland


def _with_margin(west: int, south: int, size_deg: int) -> tuple[float, float, float, float]:
    reach = size_deg + _MARGIN_DEG
    return west - _MARGIN_DEG, south - _MARGIN_DEG, west + reach, south + reach
