"""The one door to geography: zones along a track, routes, the shore and the nearest port."""

import copy
import threading
from collections.abc import Sequence
from functools import cache

import numpy as np
import polars as pl
import shapely
from numpy.typing import ArrayLike

from seaplume.geography.ecas import eca_polygons
from seaplume.geography.edges import Edges, Floats, Ints
from seaplume.geography.grid import first_of_alike
from seaplume.geography.gshhg import Bounds, Resolution, land_polygons
from seaplume.geography.layers import PolygonLayer
from seaplume.geography.places import Port, Zone, merged_ports
from seaplume.geography.port_list import port_areas, port_points
from seaplume.geography.ports import Ports
from seaplume.geography.routing.router import Router
from seaplume.geography.shore import Shore
from seaplume.machinery.steps import packaged

# Cuts closer than this share of a segment are one cut, as on an edge that two polygons share.
_SAME_CUT_FRAC = 1e-9
ZONE_SEPARATOR = "\x1f"
_ZONE_SCHEMA = {"zone": pl.String, "country": pl.String}
_LOADING = threading.Lock()


class Atlas:
    """Answers for arrays of finite positions in degrees. Threads can share one atlas."""

    def __init__(self, ecas: PolygonLayer, ports: Ports, shore: Shore) -> None:
        self._ecas, self._ports, self._shore = ecas, ports, shore
        self.ports: pl.DataFrame = ports.table
        self.zones = pl.DataFrame(schema=_ZONE_SCHEMA)
        self._zones: PolygonLayer | None = None
        self._routers = cache(Router)

    def customised(
        self, ports: Sequence[Port] | None = None, zones: Sequence[Zone] | None = None
    ) -> "Atlas":
        """A copy with a user's ports added and with these zones. Routes stay the same."""
        atlas = copy.copy(self)
        if ports:
            atlas._ports = merged_ports(self._ports, ports)
            atlas.ports = atlas._ports.table
        if zones:
            atlas._zones = PolygonLayer([z.name for z in zones], [z.shape for z in zones])
            rows = pl.DataFrame([zone[:2] for zone in zones], schema=_ZONE_SCHEMA, orient="row")
            atlas.zones = rows.unique("zone", keep="first").sort("zone")
        return atlas

    def split(
        self, lon0: ArrayLike, lat0: ArrayLike, lon1: ArrayLike, lat1: ArrayLike
    ) -> pl.DataFrame:
        """Cuts straight lon/lat segments wherever the ECAs, port limits or zones change.

        `lon1` is unwrapped: it lies beyond +-180 where a segment crosses the date line. The rows
        are `segment`, `from_frac`, `to_frac`, `ecas` (joined by ";", whatever the date),
        `port_area` and `zones` (joined by ZONE_SEPARATOR), in order, and at least one per segment.
        """
        segments = Edges(*map(_floats, (lon0, lat0, lon1, lat1)))
        first = first_of_alike(segments, [layer.grid for layer in self._layers])
        distinct = segments.take(first)
        segment, from_frac = self._piece_starts(distinct)
        lon, lat = distinct.take(segment).at((from_frac + _piece_ends(from_frac)) / 2)
        eca, eca_labels = self._ecas.label(lon, lat)
        port, port_labels = self._ports.limits.label(lon, lat)
        eca_names = pl.Series(
            [";".join(sorted(label)) for label in eca_labels], dtype=pl.Categorical
        )
        port_names = [label[0] if label else "" for label in port_labels]
        port_codes, first_port = np.unique(port_names, return_inverse=True)
        port = first_port[port]
        zone, zone_labels = self._zones.label(lon, lat) if self._zones else (eca * 0, [()])
        zone_names = [ZONE_SEPARATOR.join(sorted(label)) for label in zone_labels]

        # An edge that changes nothing, such as a circle's inside a drawn area, leaves no cut.
        is_new = from_frac == 0
        is_new[1:] |= (eca[1:] != eca[:-1]) | (port[1:] != port[:-1]) | (zone[1:] != zone[:-1])
        pieces = np.flatnonzero(is_new)
        # A segment that stands for several is never cut, so repeating its row repeats it whole.
        rows = np.repeat(pieces, np.diff(first, append=len(segments.lon0))[segment[pieces]])
        from_frac = from_frac[rows]
        return pl.DataFrame(
            {
                "segment": np.cumsum(from_frac == 0) - 1,
                "from_frac": from_frac,
                "to_frac": _piece_ends(from_frac),
                "ecas": eca_names.gather(eca[rows]),
                "port_area": pl.Series(
                    [code or None for code in port_codes.tolist()], dtype=pl.Categorical
                ).gather(port[rows]),
                "zones": pl.Series(zone_names, dtype=pl.Categorical).gather(zone[rows]),
            }
        )

    def route(
        self,
        lon0: ArrayLike,
        lat0: ArrayLike,
        lon1: ArrayLike,
        lat1: ArrayLike,
        closed: Sequence[str] = (),
    ) -> pl.DataFrame:
        """A short path by sea for each pair: `gap` (the pair's index), `lon` and `lat`, in order.

        A path starts and ends at the given points, and runs straight in lon/lat, the short way
        round, between its vertices. A pair with no route by sea has no rows. `closed` names canals
        that may not be used.
        """
        with _LOADING:
            router = self._routers(tuple(sorted(closed)))
        return router.route(Edges(*map(_floats, (lon0, lat0, lon1, lat1))))

    def shore_distance_km(self, lon: ArrayLike, lat: ArrayLike) -> Floats:
        """0 on land, which includes most rivers and docks, and at most 50."""
        return self._shore.distance_km(_floats(lon), _floats(lat))

    def nearest_ports(self, lon: ArrayLike, lat: ArrayLike) -> pl.DataFrame:
        """The `port`, and `port_km` to its area or its point; null and infinity beyond 50 km.

        For `major_port` and `major_port_km`, an area within 30 km comes before any point that is
        over 3 km away.
        """
        return self._ports.nearest(_floats(lon), _floats(lat))

    def eca_shapes(self) -> dict[str, shapely.Geometry]:
        """Without the waters that have only a national sulphur rule."""
        national = set(packaged("eca_rules").filter(kind="waters")["zone"])
        return {zone: shape for zone, shape in self._ecas.shapes().items() if zone not in national}

    def port_shapes(self) -> dict[str, shapely.Geometry]:
        """Each port's limits as `split` applies them, so that none overlap."""
        return self._ports.limits.shapes(exclusive=True)

    def zone_shapes(self) -> dict[str, shapely.Geometry]:
        return self._zones.shapes() if self._zones else {}

    def land_polygons(self, resolution: Resolution, bounds: Bounds) -> list[shapely.Polygon]:
        """Land inside west, south, east and north, for a base map."""
        return land_polygons(resolution, bounds)

    @property
    def _layers(self) -> list[PolygonLayer]:
        return [layer for layer in (self._ecas, self._ports.limits, self._zones) if layer]

    def _piece_starts(self, segments: Edges) -> tuple[Ints, Floats]:
        """Each segment's start and its crossings, in order."""
        crossings = [layer.crossings(segments) for layer in self._layers]
        segment, frac = map(np.concatenate, zip(*crossings, strict=True))
        order = np.lexsort((frac, segment))
        segment, frac = segment[order], frac[order]
        is_cut = (np.diff(segment, prepend=-1) > 0) | (np.diff(frac, prepend=0) > _SAME_CUT_FRAC)
        is_cut &= (frac > _SAME_CUT_FRAC) & (frac < 1 - _SAME_CUT_FRAC)
        segment, frac = segment[is_cut], frac[is_cut]
        count = len(segments.lon0)
        return (
            np.insert(np.arange(count), segment + 1, segment),
            np.insert(np.zeros(count), segment + 1, frac),
        )


def default_atlas() -> Atlas:
    """The geography that ships with the package, loaded once."""
    with _LOADING:
        return _load_default_atlas()


@cache
def _load_default_atlas() -> Atlas:
    zones, polygons = zip(*eca_polygons(), strict=True)
    ports = Ports.by_locode(port_points(), port_areas())
    return Atlas(PolygonLayer(zones, polygons), ports, Shore())


def _piece_ends(from_frac: Floats) -> Floats:
    """A piece ends where the next starts, or at 1 if the next starts a segment."""
    following = np.roll(from_frac, -1)
    return np.where(following == 0, 1.0, following)


def _floats(values: ArrayLike) -> Floats:
    return np.asarray(values, dtype=np.float64)
