"""searoute's network of shipping lanes, which tells a long route which way round to go."""

import json
from collections.abc import Collection
from importlib.metadata import distribution
from pathlib import Path

import numpy as np
import scipy
import shapely

from seaplume.geography.edges import Floats, Ints, run_starts, wrap_lon
from seaplume.geography.routing.chart import lines, tile_of
from seaplume.geography.routing.sightlines import Search
from seaplume.geography.routing.sphere import between, legs, length_km, steps, unwrapped
from seaplume.geography.waterways import gates

_STEP_KM = 60.0
# Few ships take the Arctic passages, so those are chosen only where nothing else comes close.
_ICE_FACTOR = 4.0
# A lane passes a canal's gate within this.
_GATE_DEG = 0.15
# The network lacks it.
_KIEL_CANAL = [[8.3, 53.98], [9.12, 53.875], [10.18, 54.362], [10.9, 54.58]]


class Lanes:
    """The network is coarse and cuts corners, so it is a guide and never the route itself."""

    def __init__(self, closed: Collection[str] = ()) -> None:
        path = distribution("searoute").locate_file("searoute/data/marnet_searoute.geojson")
        lanes: list[list[list[float]]] = []
        for feature in json.loads(Path(str(path)).read_bytes())["features"]:
            shape = feature["geometry"]
            is_single = shape["type"] == "LineString"
            lanes += [shape["coordinates"]] if is_single else shape["coordinates"]
        known = np.concatenate(lanes)
        nearest = known[scipy.spatial.KDTree(known).query(_KIEL_CANAL)[1]].tolist()
        kiel = [nearest[0], *_KIEL_CANAL, nearest[-1]]
        vertices = np.vstack([known, kiel])
        jumps = np.cumsum([len(lane) for lane in lanes]) - 1  # from one lane to the next
        arcs = legs(vertices).take(np.delete(np.arange(len(vertices) - 1), jumps))
        pieces, _ = steps(arcs, _STEP_KM)
        for gate in gates(closed, _GATE_DEG):
            pieces = pieces.take(~shapely.intersects(gate, lines(unwrapped(pieces))))
        lon = wrap_lon(np.concatenate([pieces.lon0, pieces.lon1]).round(3)).round(3)
        lat = np.concatenate([pieces.lat0, pieces.lat1]).round(3)
        places, node = np.unique(lon + 1j * lat, return_inverse=True)
        self._nodes = np.column_stack([places.real, places.imag])
        self._tiles = tile_of(places.real, places.imag)
        start, end = node.reshape(2, -1)
        pairs = np.sort(np.concatenate([start * len(places) + end, end * len(places) + start]))
        self._start, self._end = np.divmod(pairs[run_starts(pairs)], len(places))
        links = between(self._nodes[self._start], self._nodes[self._end])
        is_icy = (links.lat0 > 66) & ((links.lon0 > 60) | (links.lon0 < -70))
        self._cost = length_km(links) * np.where(is_icy, _ICE_FACTOR, 1)

    def entries(self, search: Search, tiles: Ints) -> tuple[Ints, Floats]:
        """The lane nodes in the tiles that the search has reached, and about how far they are."""
        nodes = np.flatnonzero(np.isin(self._tiles, tiles))
        if not len(search.km):
            return nodes[:0], search.km
        _, nearest = scipy.spatial.KDTree(search.window.nodes).query(self._nodes[nodes])
        km = length_km(between(self._nodes[nodes], search.window.nodes[nearest]))
        km += search.km[nearest]
        return nodes[np.isfinite(km)], km[np.isfinite(km)]

    def path(self, entries: tuple[Ints, Floats], exits: tuple[Ints, Floats]) -> Floats | None:
        count = len(self._nodes)
        start = np.concatenate([self._start, np.full(len(entries[0]), count)])
        end = np.concatenate([self._end, entries[0]])
        cost = np.concatenate([self._cost, entries[1]])
        graph = scipy.sparse.csr_array((cost, (start, end)), shape=(count + 1, count + 1))
        km, previous = scipy.sparse.csgraph.dijkstra(graph, indices=count, return_predecessors=True)
        total_km = km[exits[0]] + exits[1]
        if not np.isfinite(total_km).any():
            return None
        chain = [exits[0][total_km.argmin()]]
        while previous[chain[-1]] < count:
            chain.append(previous[chain[-1]])
        return self._nodes[chain[::-1]]
