"""A route by sea: the great circle if it is clear, else the shortest way round the land."""

import threading
from functools import cached_property, lru_cache, partial

import numpy as np
import polars as pl

from seaplume.geography.edges import KM_PER_DEGREE, Edges, Flags, Floats, Ints, wrap_lon
from seaplume.geography.routing.chart import Chart, tile_at, tile_of, tiles_under
from seaplume.geography.routing.lanes import Lanes
from seaplume.geography.routing.sightlines import BORDERS, Sightlines
from seaplume.geography.routing.sphere import legs, length_km, path_km, steps, unwrapped
from seaplume.geography.routing.tightening import pulled, without_kinks

# The shoreline cannot judge a shorter move.
_ALWAYS_DIRECT_KM = 2.0
_MAX_INLAND_KM = 100.0
# Ends on land are joined directly if no further apart than this many times their ways to water.
_SAME_RIVER_FACTOR = 1.5
# An end on land that is this near the other, yet this many times further by sea, is on a canal.
_UNCHARTED_KM, _UNCHARTED_FACTOR = 25.0, 4.0
# Water on which a ship cannot sail this far is a pool that the shoreline has cut off by mistake.
_POOL_KM = 80.0
_LOCAL_KM = 600.0
_LIKELY_RATIOS = (1.02, 1.1, np.inf)
_BORDER_STEPS = 16
_ARCS_PER_BATCH = 100_000


class Router:
    """Threads can share one router. It loads nothing until a route needs it."""

    def __init__(self, closed: tuple[str, ...] = ()) -> None:
        """`closed` names the canals that its routes keep out of."""
        self._closed = closed
        # One lock for all: GEOS indexes a prepared shape on first use, without a lock of its own.
        self._lock = threading.Lock()
        self._detour = lru_cache(maxsize=50_000)(self._find_detour)

    def route(self, gaps: Edges) -> pl.DataFrame:
        """gap, lon and lat of each vertex, in order; no rows for a gap with no route."""
        known = np.flatnonzero(np.isfinite(gaps.lon0 + gaps.lon1) & _on_earth(gaps))
        lon0, lat0, lon1, lat1 = gaps.take(known)
        gaps = Edges(_within_180(lon0), lat0, _within_180(lon1), lat1)
        is_direct = length_km(gaps) <= _ALWAYS_DIRECT_KM
        far = np.flatnonzero(~is_direct)
        for start in range(0, len(far), _ARCS_PER_BATCH):
            rows = far[start : start + _ARCS_PER_BATCH]
            with self._lock:
                is_direct[rows] = self._chart.is_clear(gaps.take(rows), tolerant=True)

        arcs, owners = [gaps.take(is_direct)], [known[is_direct]]
        for row in np.flatnonzero(~is_direct):
            with self._lock:
                path = self._detour(*(float(column[row]) for column in gaps))
            if path is not None:
                arcs.append(legs(path))
                owners.append(np.full(len(path) - 1, known[row]))
        owner = np.concatenate(owners)
        order = np.argsort(owner, kind="stable")
        pieces, arc = steps(Edges(*map(np.concatenate, zip(*arcs, strict=True))).take(order))
        gap = owner[order][arc]
        last = np.flatnonzero(np.diff(gap, append=-1))
        return pl.DataFrame(
            {
                "gap": np.insert(gap, last + 1, gap[last]),
                "lon": np.insert(pieces.lon0, last + 1, pieces.lon1[last]),
                "lat": np.insert(pieces.lat0, last + 1, pieces.lat1[last]),
            }
        )

    @cached_property
    def _chart(self) -> Chart:
        return Chart(self._closed)

    @cached_property
    def _sightlines(self) -> Sightlines:
        return Sightlines(self._chart)

    @cached_property
    def _lanes(self) -> Lanes:
        return Lanes(self._closed)

    def _find_detour(self, lon0: float, lat0: float, lon1: float, lat1: float) -> Floats | None:
        ends = np.array([[lon0, lat0], [lon1, lat1]])
        direct_km = path_km(ends)
        # Open water is costlier to find, and needed only where the shoreline seals off a harbour.
        for is_open in (False, True):
            (start, start_km), (end, end_km) = (self._way_out(at, is_open=is_open) for at in ends)
            if direct_km <= _SAME_RIVER_FACTOR * (start_km + end_km):
                return ends
            if max(start_km, end_km) >= _MAX_INLAND_KM:
                return None
            afloat = self._by_water(start, end)
            if afloat is None:
                continue
            path = np.vstack([ends[: int(start_km > 0)], afloat, ends[2 - int(end_km > 0) :]])
            may_be_canal = start_km + end_km > 0 and direct_km <= _UNCHARTED_KM
            return ends if may_be_canal and path_km(path) > _UNCHARTED_FACTOR * direct_km else path
        return None

    def _way_out(self, position: Floats, *, is_open: bool) -> tuple[Floats, float]:
        """The nearest water and its distance; the greatest allowed where there is none."""
        for water, km in self._chart.waters_near(position, _MAX_INLAND_KM):
            if not is_open:
                return water, km
            search = self._sightlines.search(water, _corridor(np.array([water, water]), _POOL_KM))
            if (search.km[np.isfinite(search.km)] > _POOL_KM).any():
                return water, km
        return position, _MAX_INLAND_KM

    def _by_water(self, start: Floats, end: Floats) -> Floats | None:
        ends = np.array([start, end])
        if self._chart.is_clear(legs(ends))[0]:
            return ends
        direct_km, best = path_km(ends), None
        if direct_km <= _LOCAL_KM:
            near_km = 10 + direct_km / 4
            for margin_km in (near_km, 2 * near_km + 100):
                best = self._search(ends, margin_km)
                # A path that strays further from the straight line than the margin is longer.
                if best is not None and path_km(best) <= np.hypot(direct_km, 2 * margin_km):
                    return best
        guide = self._guide(start, end)
        if guide is None:
            return best
        for margin_km in (80, 300, 700):
            path = self._search(guide, margin_km)
            if path is not None:
                return path if best is None else min(best, path, key=path_km)
        return best

    def _search(self, guide: Floats, margin_km: float) -> Floats | None:
        tiles = _corridor(guide, margin_km)
        least_km = _least_km_through(tiles, guide[0], guide[-1])
        # Tiles are costly, so only those are built that a path of the likely length can pass.
        found_km = np.inf
        for ratio in _LIKELY_RATIOS:
            is_used = least_km <= min(ratio * path_km(guide), found_km)
            path = self._sightlines.path(guide[0], guide[-1], tiles[is_used])
            found_km = np.inf if path is None else path_km(path)
            if (is_used | (least_km > found_km)).all():
                break
        if path is None:
            return None
        headlands_in = partial(self._sightlines.headlands, tiles)
        return without_kinks(pulled(path, self._chart), headlands_in, self._chart)

    def _guide(self, start: Floats, end: Floats) -> Floats | None:
        """A rough route along the lanes, which may touch land."""
        along = self._lanes.path(self._lane_entries(start), self._lane_entries(end))
        if along is None:
            return None
        forwards = pulled(np.vstack([start, along, end]), self._chart)
        pieces, _ = steps(legs(forwards))
        return pulled(np.vstack([np.column_stack(pieces[:2]), end])[::-1], self._chart)[::-1]

    def _lane_entries(self, position: Floats) -> tuple[Ints, Floats]:
        for reach_km in (150, 400, 1000, 2500):
            tiles = _corridor(np.array([position, position]), reach_km)
            entries = self._lanes.entries(self._sightlines.search(position, tiles), tiles)
            if len(entries[0]):
                break
        return entries


def _corridor(path: Floats, margin_km: float) -> Ints:
    """The tiles within about that distance of a path."""
    pieces = unwrapped(steps(legs(path))[0])
    margin_deg = margin_km / KM_PER_DEGREE
    stretch = 1 / np.maximum(np.cos(np.radians(pieces.lat0)), 0.25)
    wider = np.copysign(margin_deg * (stretch - 1), pieces.lon1 - pieces.lon0)
    widened = pieces._replace(lon0=pieces.lon0 - wider, lon1=pieces.lon1 + wider)
    _, west, south = tiles_under(widened, margin_deg)
    return np.unique(tile_at(west, south))


def _least_km_through(tiles: Ints, start: Floats, end: Floats) -> Floats:
    """No way between two positions that crosses a tile's border is shorter. Their own have 0."""
    border, _ = Edges(*BORDERS.T).divide(1 / _BORDER_STEPS)
    east, north = border.at(0.5)
    lon, lat = (tiles // 180 - 180)[:, None] + east, (tiles % 180 - 90)[:, None] + north
    via_km = sum(length_km(Edges(at[0], at[1], lon, lat)) for at in (start, end))
    least_km: Floats = np.min(via_km, axis=1) - KM_PER_DEGREE / _BORDER_STEPS
    least_km[np.isin(tiles, tile_of(*np.transpose([start, end])))] = 0
    return least_km


def _on_earth(gaps: Edges) -> Flags:
    return (np.abs(gaps.lat0) <= 90) & (np.abs(gaps.lat1) <= 90)


def _within_180(lon: Floats) -> Floats:
    return np.where(np.abs(lon) <= 180, lon, wrap_lon(lon))
