"""A user's ports and zones, and how the ports join the built-in ones."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import polars as pl
import scipy
import shapely

from seaplume.geography.edges import Floats, cartesian_km
from seaplume.geography.polygons import polygonal
from seaplume.geography.ports import Ports

LOCODE = "^[A-Z]{2}[A-Z2-9]{3}$"
# Two points are one port if this close, or of one name and within the second distance.
_SAME_PLACE_KM, _SAME_NAME_KM = 1.852, 30.0


class Zone(NamedTuple):
    """`shape` is valid, in longitude and latitude."""

    name: str
    country: str | None
    shape: shapely.Geometry


class Port(NamedTuple):
    """`shape` is a point, or valid polygons within +-180. Several points may share an id."""

    port: str
    name: str
    country: str | None
    shape: shapely.Geometry


def merged_ports(built_in: Ports, own: Sequence[Port]) -> Ports:
    """The user's polygons first, then drawn areas, then the user's points, then the others."""
    text = dict.fromkeys(("port", "name", "country"), pl.String)
    table = pl.DataFrame([port[:3] for port in own], schema=text, orient="row")
    shapes = np.array([port.shape for port in own], dtype=object)
    is_point = shapely.get_dimensions(shapes) == 0
    lon, lat = shapely.get_coordinates(shapes[is_point]).T
    points = _merged_points(built_in, table.filter(is_point).with_columns(lon=lon, lat=lat))

    own_areas, polygons = table.filter(~is_point), shapes[~is_point]
    drawn = built_in.polygons.copy()
    for area, polygon in shapely.STRtree(polygons).query(drawn, "intersects").T:
        drawn[area] = polygonal(drawn[area] - polygons[polygon])
    is_kept = ~built_in.areas["port"].is_in(own_areas["port"].to_list()).to_numpy()
    is_kept &= shapely.area(drawn) > 1e-6 * shapely.area(built_in.polygons)
    areas = pl.concat([own_areas, built_in.areas.filter(is_kept)])
    return Ports(points, areas, np.concatenate([polygons, drawn[is_kept]]))


def _merged_points(built_in: Ports, own: pl.DataFrame) -> pl.DataFrame:
    """A point with no LOCODE takes that of the built-in point which it replaces."""
    listed = built_in.points.filter(~pl.col("port").is_in(own["port"].to_list()))
    # A point that gives way to a drawn area must not take a neighbour with it.
    own = built_in.outside_areas(own).sort("port", "lon", "lat")
    near = scipy.spatial.KDTree(_places(own)).sparse_distance_matrix(
        scipy.spatial.KDTree(_places(listed)), _SAME_NAME_KM, output_type="ndarray"
    )
    own_name, listed_name = (table["name"].str.to_lowercase() for table in (own, listed))
    pairs = pl.DataFrame(
        {"port": own["port"][near["i"]], "code": listed["port"][near["j"]], "km": near["v"]}
    ).filter((pl.col("km") <= _SAME_PLACE_KM) | (own_name[near["i"]] == listed_name[near["j"]]))
    heirs = (
        pairs.filter(~pl.col("port").str.contains(LOCODE))
        .sort("km", "port", "code")
        .unique("code", keep="first", maintain_order=True)
        .unique("port", keep="first")
    )
    own = own.with_columns(pl.col("port").replace(heirs["port"], heirs["code"]))
    return pl.concat([own, listed.filter(~pl.col("port").is_in(pairs["code"].to_list()))])


def _places(points: pl.DataFrame) -> Floats:
    return cartesian_km(points["lon"].to_numpy(), points["lat"].to_numpy())
