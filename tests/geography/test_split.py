from concurrent.futures import ThreadPoolExecutor

import numpy as np
import polars as pl
import pytest
import shapely
from polars.testing import assert_frame_equal

from seaplume.geography.atlas import Atlas, default_atlas
from seaplume.geography.layers import PolygonLayer
from seaplume.geography.ports import Ports

NM_DEG = 1.852 / 111.195
ZONES = {
    "outer": shapely.box(10, 10, 12, 12) - shapely.box(11.5, 11.5, 11.75, 11.75),
    "inner": shapely.Polygon([(10.5, 10.5), (11.2, 10.6), (10.9, 11.3)]),
    "beside": shapely.box(12, 10, 13, 12),
    "pacific": shapely.box(179, 10, 182, 12),
}


@pytest.fixture(scope="module")
def toy():
    points = pl.DataFrame(
        [
            ("XXONE", "One", 20.0, 0.0),
            ("XXTWO", "Two", 20.02, 0.0),
            ("XXEND", "End", 179.995, 0.0),
            ("XXOLD", "Inside the area", 30.05, 0.0),
            ("XXOUT", "Beside the area", 30.11, 0.0),
        ],
        schema=["port", "name", "lon", "lat"],
        orient="row",
    )
    areas = pl.DataFrame({"port": "XXBIG", "name": "Big", "wkt": shapely.box(30, -1, 30.1, 1).wkt})
    return Atlas(
        PolygonLayer(list(ZONES), list(ZONES.values())), Ports.by_locode(points, areas), None
    )


def pieces(atlas, column, *segment):
    rows = atlas.split(*([value] for value in segment))
    return rows[column].to_list(), rows["to_frac"].to_list()


def test_a_track_is_cut_at_the_skaw_parallel():
    # 57 deg 44.8' is 44.8 / 60 of the way from 57 to 58 degrees.
    zones, ends = pieces(default_atlas(), "ecas", 11.1, 57, 11.1, 58)
    assert zones == ["baltic_sea", "north_sea"]
    assert ends == pytest.approx([44.8 / 60, 1], abs=1e-6)


def test_holes_and_shared_edges_cut_once(toy):
    zones, ends = pieces(toy, "ecas", 9, 11.6, 14, 11.6)
    assert zones == ["", "outer", "", "outer", "beside", ""]
    assert ends == pytest.approx([1 / 5, 2.5 / 5, 2.75 / 5, 3 / 5, 4 / 5, 1])


def test_a_point_on_a_shared_edge_is_in_one_zone(toy):
    assert pieces(toy, "ecas", 12, 11, 12, 11) == (["beside"], [1])


@pytest.mark.parametrize(("lon0", "lon1"), [(178, 183), (-177, -182)])
def test_a_zone_over_the_date_line(toy, lon0, lon1):
    zones, ends = pieces(toy, "ecas", lon0, 11, lon1, 11)
    assert zones == ["", "pacific", ""]
    assert ends == pytest.approx([1 / 5, 4 / 5, 1])


def test_a_port_circle_over_the_date_line(toy):
    ports, ends = pieces(toy, "port_area", 179.9, 0, 180.1, 0)
    assert ports == [None, "XXEND", None]
    assert ends == pytest.approx([(0.095 - NM_DEG) / 0.2, (0.095 + NM_DEG) / 0.2, 1], abs=1e-5)


def test_overlapping_circles_meet_half_way(toy):
    ports, ends = pieces(toy, "port_area", 20, 0, 20.02, 0)
    assert ports == ["XXONE", "XXTWO"]
    assert ends == pytest.approx([0.5, 1])


def test_an_area_prevails_over_points(toy):
    ports, ends = pieces(toy, "port_area", 30.02, 0, 30.12, 0)
    assert ports == ["XXBIG", "XXOUT"]
    assert ends == pytest.approx([0.8, 1])
    assert "XXOLD" not in toy.ports["port"]


def test_nearest_port_measures_to_an_outline_or_a_point(toy):
    port, km, *_ = toy.nearest_ports([30.05, 29.9, 19.8, -179.905, 25], [0.5, 0, 0, 0, 0])
    assert port.to_list() == ["XXBIG", "XXBIG", "XXONE", "XXEND", None]
    assert km.to_list() == pytest.approx([0, 11.1195, 22.239, 11.1195, np.inf], abs=1e-3)


@pytest.mark.parametrize("step_deg", [0.0005, 0.02, 1.0])
def test_lengths_agree_with_plain_geometry(toy, step_deg):
    random = np.random.default_rng(1)
    starts = shapely.get_coordinates(shapely.segmentize(list(ZONES.values())[:3], 0.3))
    steps = random.normal(0, step_deg, (len(starts), 41, 2))
    tracks = starts[:, None] + steps.cumsum(axis=1)
    start, end = tracks[:, :-1].reshape(-1, 2), tracks[:, 1:].reshape(-1, 2)
    lines = shapely.linestrings(np.stack([start, end], axis=1))

    rows = toy.split(*start.T, *end.T)

    assert rows["segment"].is_sorted()
    for name in ("outer", "inner", "beside"):
        inside = (rows["to_frac"] - rows["from_frac"]) * rows["ecas"].cast(str).str.contains(name)
        expected = shapely.length(shapely.intersection(lines, ZONES[name])) / shapely.length(lines)
        assert np.bincount(rows["segment"], inside) == pytest.approx(expected, abs=1e-7)


def test_threads_get_the_same_answer():
    random = np.random.default_rng(2)
    lon, lat = random.uniform(3, 13, 5000), random.uniform(51, 58, 5000)

    def ask(_):
        atlas = default_atlas()
        return atlas.split(lon, lat, lon + 0.05, lat), atlas.shore_distance_km(lon, lat)

    with ThreadPoolExecutor(4) as pool:
        answers = list(pool.map(ask, range(4)))
    rows, shore_km = ask(None)
    for thread_rows, thread_shore_km in answers:
        assert_frame_equal(thread_rows, rows)
        assert (thread_shore_km == shore_km).all()


def test_empty_arrays_keep_their_types():
    atlas = default_atlas()
    assert_frame_equal(atlas.split([], [], [], []), atlas.split([0], [0], [0], [0]).clear())
    assert len(atlas.shore_distance_km([], [])) == 0
    assert atlas.nearest_ports([], []).is_empty()
