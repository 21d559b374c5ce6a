"""Shortest paths over tiles, each a graph of the clear lines between its headlands and borders."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
import scipy
import shapely

from seaplume.geography.edges import Edges, Flags, Floats, Ints, expand, wrap_lon
from seaplume.geography.routing.chart import Chart, corner_of, lines, tile_at, tile_of, tiles_under
from seaplume.geography.routing.sphere import between, length_km

_GATE_SPACING_DEG = 1 / 6
_OFFING_DEG = 1e-4
_NOWHERE = np.empty((0, 2))
# Two tiles know a gate as the same by its position, rounded to about a metre.
_KEYS_PER_DEGREE = 100_000
# The south, west, north and east border of a tile, from its corner.
BORDERS = np.array([[0, 0, 1, 0], [0, 0, 0, 1], [0, 1, 1, 1], [1, 0, 1, 1]], dtype=np.float64)


class Tile(NamedTuple):
    """Nodes, and each clear line between two of them once."""

    nodes: Floats
    keys: Ints
    start: Ints
    end: Ints
    km: Floats


class Window(NamedTuple):
    """Several tiles as one graph."""

    nodes: Floats
    keys: Ints
    graph: "scipy.sparse.csr_array"


class Search(NamedTuple):
    """The distance from one position to each node of a window, and the node before it."""

    window: Window
    km: Floats
    previous: Ints


class Sightlines:
    """For one thread at a time."""

    def __init__(self, chart: Chart) -> None:
        self._chart = chart
        self._tile = lru_cache(maxsize=8192)(self._build_tile)
        self._window = lru_cache(maxsize=128)(self._join)
        self._in_sight = lru_cache(maxsize=16)(self._look_round)
        self._headlands = lru_cache(maxsize=8192)(self._find_headlands)

    def headlands(self, tiles: Ints, low: Floats, high: Floats) -> Floats:
        """Those of the tiles' headlands that lie between two corners."""
        under = np.intersect1d(tiles, tile_at(*tiles_under(between(low, high))[1:]))
        found = np.vstack([_NOWHERE, *(self._headlands(t)[0] for t in under.tolist())])
        inside: Floats = found[((found >= low) & (found <= high)).all(axis=1)]
        return inside

    def search(self, start: Floats, tiles: Ints) -> Search:
        """From a position afloat in one of the tiles."""
        window = self._window(tuple(np.unique(tiles).tolist()))
        keys, km = self._in_sight(*start)
        nodes = np.searchsorted(window.keys, keys)
        graph, count = window.graph, len(window.keys)
        # The start is one more node, and so one more row.
        extended = scipy.sparse.csr_array(
            (
                np.concatenate([graph.data, km]),
                np.concatenate([graph.indices, nodes.astype(np.int32)]),
                np.append(graph.indptr, np.int32(graph.nnz + len(nodes))),
            ),
            shape=(count + 1, count + 1),
        )
        reached_km, previous = scipy.sparse.csgraph.dijkstra(
            extended, indices=count, return_predecessors=True
        )
        return Search(window, reached_km[:count], previous)

    def path(self, start: Floats, end: Floats, tiles: Ints) -> Floats | None:
        """The shortest way between two positions afloat that keeps to the tiles, if any."""
        window, reached_km, previous = self.search(start, tiles)
        keys, km = self._in_sight(*end)
        nodes = np.searchsorted(window.keys, keys)
        total_km = reached_km[nodes] + km
        if not np.isfinite(total_km).any():
            return None
        chain = [nodes[total_km.argmin()]]
        while previous[chain[-1]] < len(window.keys):
            chain.append(previous[chain[-1]])
        return np.vstack([start, window.nodes[chain[::-1]], end])

    def _look_round(self, lon: float, lat: float) -> tuple[Ints, Floats]:
        """The keys of the nodes in a position's own tile that a straight line reaches, with km."""
        position = np.array([wrap_lon(np.array(lon)), lat])
        own = int(tile_of(*position))
        tile = self._tile(own)
        rays = between(position, tile.nodes)
        seen = ~shapely.intersects(self._chart.land(own), lines(rays))
        return tile.keys[seen], length_km(rays)[seen]

    def _join(self, tile_ids: tuple[int, ...]) -> Window:
        tiles = [self._tile(tile) for tile in tile_ids]
        nodes, keys, start, end, km = map(np.concatenate, zip(*tiles, strict=True))
        keys, first, node = np.unique(keys, return_index=True, return_inverse=True)
        sizes = np.array([len(tile.keys) for tile in tiles])
        offset = np.repeat(np.cumsum(sizes) - sizes, [len(tile.km) for tile in tiles])
        start, end = node[start + offset].astype(np.int32), node[end + offset].astype(np.int32)
        both_ways = np.concatenate([start, end]), np.concatenate([end, start])
        graph = scipy.sparse.csr_array((np.tile(km, 2), both_ways), shape=(len(keys), len(keys)))
        return Window(nodes[first], keys, graph)

    def _build_tile(self, tile: int) -> Tile:
        west, south = corner_of(tile)
        land = self._chart.land(tile)
        gates, side = _gates(land, west, south)
        headlands, back, ahead = self._headlands(tile)
        nodes = np.vstack([gates, headlands])
        is_useful = np.ones((len(nodes), len(nodes)), np.bool_)
        # A line along a border would be in two tiles, and the graph would add up its lengths.
        is_useful[: len(gates), : len(gates)] = (side[:, None] != side) | (side < 2)
        is_useful[len(gates) :] = _grazes(headlands, back, ahead, nodes)
        start, end = np.nonzero(is_useful & is_useful.T)
        start, end = start[start < end], end[start < end]
        lon, lat = nodes.T
        segments = Edges(lon[start], lat[start], lon[end], lat[end])
        if land:
            # Most lines that meet land have their middle on it, and a point is quicker to test.
            tried = np.flatnonzero(~shapely.intersects_xy(land, *segments.at(0.5)))
            clear = tried[~shapely.intersects(land, lines(segments.take(tried)))]
            start, end, segments = start[clear], end[clear], segments.take(clear)
        column, row = np.rint((nodes + np.array([180, 90])) * _KEYS_PER_DEGREE).astype(np.int64).T
        keys = column % (360 * _KEYS_PER_DEGREE) * (181 * _KEYS_PER_DEGREE) + row
        return Tile(nodes, keys, start, end, length_km(segments))

    def _find_headlands(self, tile: int) -> tuple[Floats, Floats, Floats]:
        land = self._chart.land(tile)
        return _headlands(land, *corner_of(tile)) if land else (_NOWHERE,) * 3


def _gates(land: shapely.Geometry, west: int, south: int) -> tuple[Floats, Ints]:
    """Points spread over each stretch of water on the south, west, north and east borders."""
    stretches, side = Edges(*(BORDERS + np.array([west, south, west, south])).T), np.arange(4)
    if land:
        water = lines(stretches)
        is_cut = shapely.intersects(land, water)
        water[is_cut] = shapely.difference(water[is_cut], land)
        water, side = shapely.get_parts(water, return_index=True)
        is_open = shapely.length(water) > _OFFING_DEG
        stretches, side = Edges(*shapely.bounds(water[is_open]).T), side[is_open]
    counts = np.ceil(stretches.span_deg() / _GATE_SPACING_DEG - 1e-6).astype(np.int64)
    stretch, step = expand(counts)
    gates = np.column_stack(stretches.take(stretch).at((step + 0.5) / counts[stretch]))
    return gates, side[stretch]


def _headlands(land: shapely.Geometry, west: int, south: int) -> tuple[Floats, Floats, Floats]:
    """A point just off each convex corner, and the directions of the shore on its two sides."""
    rings = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(land)))
    vertices, ring = shapely.get_coordinates(
        shapely.remove_repeated_points(rings), return_index=True
    )
    edge = np.flatnonzero(ring[1:] == ring[:-1])
    ahead = vertices[edge + 1] - vertices[edge]
    ahead /= np.hypot(*ahead.T)[:, None]
    before = np.arange(len(edge)) - 1
    first = np.flatnonzero(np.diff(ring[edge], prepend=-1))
    before[first] = np.append(first[1:], len(edge))[: len(first)] - 1
    back = -ahead[before]
    is_convex = ahead[:, 0] * back[:, 1] - ahead[:, 1] * back[:, 0] > 1e-9
    back, ahead = back[is_convex], ahead[is_convex]
    inward = back + ahead
    points = vertices[edge[is_convex]] - _OFFING_DEG * inward / np.hypot(*inward.T)[:, None]
    is_inside = (np.floor(points) == (west, south)).all(axis=1)
    return points[is_inside], back[is_inside], ahead[is_inside]


def _grazes(headlands: Floats, back: Floats, ahead: Floats, nodes: Floats) -> Flags:
    """A shortest path turns at a headland only along lines that leave its shores on one side.

    There is a row for each headland, and a column for its line to each node.
    """
    east, north = (nodes[:, axis] - headlands[:, axis, None] for axis in (0, 1))
    behind, before = (east * shore[:, 1:] - north * shore[:, :1] for shore in (back, ahead))
    # Nodes lie a little offshore, so a line along the shore is not quite parallel to it.
    slack = 2.5 * _OFFING_DEG
    grazes: Flags = (behind * before >= 0) | (np.minimum(np.abs(behind), np.abs(before)) < slack)
    return grazes
