"""A grid over polygon edges, which keeps exact geometry to the few places that an edge touches."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from seaplume.geography.edges import Edges, Flags, Floats, Ints, expand, run_starts, runs

# Cells per degree. Powers of two make cell edges exact in floating point.
COARSE = 4
FINE = 128
# An edge is filed a little beyond its ends, so that rounding cannot hide it from a cell.
_MARGIN_DEG = 1e-8
_VERTEX_TOLERANCE = 1e-9


def cell_of(lon: Floats, lat: Floats, per_degree: int) -> Ints:
    return _column(lon, per_degree) * (180 * per_degree) + _row(lat, per_degree)


def cell_centre(cell: Ints, per_degree: int) -> tuple[Floats, Floats]:
    column, row = np.divmod(cell, 180 * per_degree)
    return (column + 0.5) / per_degree - 180, (row + 0.5) / per_degree - 90


def by_square(lon: Floats, lat: Floats, side_deg: int) -> Iterator[tuple[int, int, Ints]]:
    """The west and south of each square of this side that holds points, and their rows."""
    west, south = (np.floor(each / side_deg).astype(np.int64) * side_deg for each in (lon, lat))
    order = np.lexsort((south.astype(np.int16), west.astype(np.int16)))
    starts = run_starts(west[order], south[order])
    for start, end in pairwise([*starts, len(order)]):
        yield int(west[order[start]]), int(south[order[start]]), order[start:end]


def first_of_alike(segments: Edges, grids: Sequence["EdgeGrid"]) -> Ints:
    """Leaves out each segment that, clear of all edges, goes on from a clear one's last cell."""
    rows = np.arange(len(segments.lon0))
    for per_degree in (COARSE, FINE):
        lon0, lat0, lon1, lat1 = segments if per_degree == COARSE else segments.take(rows)
        start, end = cell_of(lon0, lat0, per_degree), cell_of(lon1, lat1, per_degree)
        # One that moves on to the cell beside, above or below passes through no third.
        step = np.abs(end - start)
        is_clear = ((step <= 1) | (step == 180 * per_degree)) & (np.abs(lon0) < 180)
        is_clear &= (np.abs(lon1) < 180) & (np.abs(lat1 - lat0) < 1)
        tried = np.flatnonzero(is_clear)
        cells = np.column_stack([start[tried], end[tried]]).ravel()
        first, run = runs(cells)
        tests = (g.touches_fine if per_degree == FINE else g.touches_coarse for g in grids)
        touched = np.logical_or.reduce([test(cells[first]) for test in tests])[run]
        is_clear[tried] = ~(touched[::2] | touched[1::2])
        is_first = np.ones(len(rows), np.bool_)
        is_first[1:] = ~(is_clear[1:] & is_clear[:-1] & (start[1:] == end[:-1]))
        rows = rows[is_first]
    return rows


class EdgeGrid:
    """Edges filed by fine cell, under a coarse map of the world. Read-only once built."""

    def __init__(self, edges: Edges) -> None:
        self._edges = edges
        pieces, parent = edges.divide(1 / FINE)
        piece, cell = _fine_cells(pieces, _MARGIN_DEG)
        stride = max(len(edges.lon0), 1)
        filed = np.sort(cell * stride + parent[piece])
        cell, self._edge = np.divmod(filed[np.diff(filed, prepend=-1) > 0], stride)
        first = np.flatnonzero(np.diff(cell, prepend=-1))
        # A last, empty cell beyond all others gives every search somewhere to land.
        self._cell = np.append(cell[first], np.iinfo(np.int64).max)
        self._first = np.append(first, len(cell))
        self._count = np.diff(self._first, append=len(cell))

        touched = np.zeros((360 * COARSE, 180 * COARSE), np.bool_)
        touched.flat[cell_of(*cell_centre(cell[first], FINE), COARSE)] = True
        self._coarse_touched = touched.ravel()
        # A summed-area table counts the touched cells of any box in four look-ups.
        self._summed = np.zeros(np.add(touched.shape, 1), np.int32)
        self._summed[1:, 1:] = touched
        for axis in (1, 0):
            self._summed.cumsum(axis, out=self._summed)

    def touches_coarse(self, cell: Ints) -> Flags:
        return self._coarse_touched[cell]

    def touches_fine(self, cell: Ints) -> Flags:
        touched: Flags = self._cell[np.searchsorted(self._cell, cell)] == cell
        return touched

    def crossings(self, segments: Edges) -> tuple[Ints, Floats]:
        """Each segment that meets an edge, and how far along; in no order and with repeats."""
        pieces, parent = self._short_pieces_near_edges(segments)
        piece, cell = _fine_cells(pieces, 0.0)
        slot = np.searchsorted(self._cell, cell)
        hit = np.flatnonzero(self._cell[slot] == cell)
        slot = slot[hit]
        pair, step = expand(self._count[slot])
        segment = parent[piece[hit]][pair]
        edge = self._edge[self._first[slot][pair] + step]
        meets, frac = _intersect(segments.take(segment), self._edges.take(edge))
        return segment[meets], frac[meets]

    def _short_pieces_near_edges(self, pieces: Edges) -> tuple[Edges, Ints]:
        """Divides long segments step by step, so that an ocean crossing leaves few pieces."""
        parent = np.arange(len(pieces.lon0))
        kept, kept_parent = [], []
        while True:
            near, span_deg = self._box_is_touched(pieces), pieces.span_deg()
            is_long = span_deg > 2 / FINE
            short, long = np.flatnonzero(near & ~is_long), np.flatnonzero(near & is_long)
            kept.append(pieces.take(short))
            kept_parent.append(parent[short])
            if not len(long):
                break
            pieces, source = pieces.take(long).divide(max(span_deg[long].max() / 4, 1 / FINE))
            parent = parent[long][source]
        return Edges(*map(np.concatenate, zip(*kept, strict=True))), np.concatenate(kept_parent)

    def _box_is_touched(self, segments: Edges) -> Flags:
        west, south, east, north = _cell_box(segments, COARSE, 0.0)
        summed = self._summed
        touched: Flags = (
            summed[east, north] + summed[west, south] > summed[west, north] + summed[east, south]
        )
        return touched


def _intersect(segments: Edges, edges: Edges) -> tuple[Flags, Floats]:
    """Whether each segment meets its edge between its own ends, and at what fraction."""
    dx, dy = segments.lon1 - segments.lon0, segments.lat1 - segments.lat0
    edge_dx, edge_dy = edges.lon1 - edges.lon0, edges.lat1 - edges.lat0
    gap_x, gap_y = edges.lon0 - segments.lon0, edges.lat0 - segments.lat0
    cross = dx * edge_dy - dy * edge_dx
    with np.errstate(divide="ignore", invalid="ignore"):  # parallel lines do not meet
        frac = (gap_x * edge_dy - gap_y * edge_dx) / cross
        edge_frac = (gap_x * dy - gap_y * dx) / cross
    return (frac > 0) & (frac < 1) & (np.abs(edge_frac - 0.5) <= 0.5 + _VERTEX_TOLERANCE), frac


def _fine_cells(segments: Edges, margin_deg: float) -> tuple[Ints, Ints]:
    """Each segment beside every fine cell of its bounding box."""
    west, south, east, north = _cell_box(segments, FINE, margin_deg)
    rows = north - south
    segment, step = expand((east - west) * rows)
    column, row = np.divmod(step, rows[segment])
    return segment, (west * (180 * FINE) + south)[segment] + column * (180 * FINE) + row


def _cell_box(segments: Edges, per_degree: int, margin_deg: float) -> tuple[Ints, Ints, Ints, Ints]:
    """West, south, east and north in cells; the last two are exclusive."""
    lon0, lat0, lon1, lat1 = segments
    return (
        _column(np.minimum(lon0, lon1) - margin_deg, per_degree),
        _row(np.minimum(lat0, lat1) - margin_deg, per_degree),
        _column(np.maximum(lon0, lon1) + margin_deg, per_degree) + 1,
        _row(np.maximum(lat0, lat1) + margin_deg, per_degree) + 1,
    )


def _column(lon: Floats, per_degree: int) -> Ints:
    return np.clip((lon + 180) * per_degree, 0, 360 * per_degree - 1).astype(np.int64)


def _row(lat: Floats, per_degree: int) -> Ints:
    return np.clip((lat + 90) * per_degree, 0, 180 * per_degree - 1).astype(np.int64)
