from concurrent.futures import ThreadPoolExecutor

import numpy as np
import polars as pl
import pytest
import shapely
from pyproj import Geod

from seaplume.geography.atlas import default_atlas
from seaplume.geography.edges import Edges
from seaplume.geography.port_list import port_areas
from seaplume.geography.routing.router import Router

SPHERE = Geod(a=6371008.8, f=0)
# Start, the capes or narrows that any route must pass (model-labelled), and end.
PASSAGES = {
    "Skagen": [(8, 57), (9.95, 57.6), (10.65, 57.75), (10.75, 57.4)],
    "Cape Cod": [(-70.3, 41.9), (-70.25, 42.07), (-70.06, 42.06), (-69.9, 41.8)],
    "Whitefish Point": [(-85.013, 46.805), (-84.95, 46.78), (-84.82, 46.648)],
    "Brittany": [(-3, 49), (-4.78, 48.53), (-4.75, 48.04), (-4.38, 47.79), (-3, 47.2)],
    "Gibraltar": [(-9.1, 38), (-9, 37.02), (-5.6, 36), (-2.15, 36.72), (-0.68, 37.62), (0, 38.5)],
    "Bosporus": [(28.6, 40.8), (29, 41.02), (29.12, 41.22), (31, 43)],
    "Suez": [(32, 32), (32.31, 31.27), (32.34, 30.4), (32.57, 30.2), (32.55, 29.5)],
    "Panama": [(-80, 10), (-79.92, 9.2), (-79.7, 9.11), (-79.55, 8.9), (-79.4, 8.5)],
    "Kiel": [(8.2, 54), (9.1, 53.87), (9.33, 54.13), (9.73, 54.33), (10.16, 54.37), (10.3, 54.5)],
    "Mackinac": [(-87.5, 42), (-86.2, 44.75), (-85, 45.78), (-84.6, 45.8), (-83.3, 45.4)],
    "Cape of Good Hope": [(10, -25), (18.4, -34.4), (20, -34.85), (26.5, -33.8), (36, -28)],
}


def route(*ends):
    return default_atlas().route(*([value] for value in ends)).select("lon", "lat").to_numpy()


def km(path):
    return SPHERE.line_length(*np.transpose(path)) / 1000


def km_ashore(path):
    line = shapely.LineString(np.column_stack([np.unwrap(path[:, 0], period=360), path[:, 1]]))
    lon, lat = shapely.get_coordinates(
        shapely.line_interpolate_point(line, np.linspace(0, 1, 2000), normalized=True)
    ).T
    in_port = default_atlas().nearest_ports(lon, lat)["port_km"].to_numpy() == 0
    # Routes graze the shore, and Shore rounds positions to 1e-4 degrees.
    around = [(lon + east, lat + north) for east in (-2e-4, 2e-4) for north in (-2e-4, 2e-4)]
    ashore = np.all([default_atlas().shore_distance_km(*at) == 0 for at in around], axis=0)
    return (ashore & ~in_port).mean() * km(path)


@pytest.mark.parametrize("name", PASSAGES)
def test_a_route_is_as_long_as_the_way_round(name):
    marks = PASSAGES[name]
    path = route(*marks[0], *marks[-1])
    assert path[[0, -1]].tolist() == [list(marks[0]), list(marks[-1])]
    assert km(path) == pytest.approx(km(marks), rel=0.04)
    if name not in ("Kiel", "Suez", "Panama"):
        assert km_ashore(path) == 0


@pytest.mark.parametrize(
    "ends",
    [(-83, 27.6, -81, 30.4), (11, 57, 12, 54.4), (179, -17, -179.9, -15.9), (179, 64, -175, 69)],
    ids=["Florida", "Danish belts", "Fiji", "Bering Strait"],
)
def test_a_route_keeps_off_land_that_the_straight_line_crosses(ends):
    path = route(*ends)
    assert km_ashore(np.reshape(ends, (2, 2))) > 10
    assert km_ashore(path) == 0
    assert np.abs(path[:, 0]).max() <= 180


def test_a_clear_ocean_leg_is_the_great_circle_in_steps_of_100_nm():
    path = route(150, 35, -130, 35)
    length_km = km([(150, 35), (-130, 35)])
    assert km(path) == pytest.approx(length_km)
    assert len(path) == np.ceil(length_km / 185.2) + 1
    # The vertex of the circle: tan(lat) = tan(35) / cos(40).
    assert path[:, 1].max() == pytest.approx(42.43, abs=0.02)


def test_two_places_on_an_uncharted_river_are_joined_directly():
    duisburg_to_cologne = [[6.73, 51.45], [6.97, 50.94]]
    assert route(*np.ravel(duisburg_to_cologne)).tolist() == duisburg_to_cologne


def test_a_long_route_finds_the_kiel_canal():
    rendsburg = shapely.Point(9.68, 54.29)
    assert shapely.LineString(route(-5, 49, 19, 56)).distance(rendsburg) < 0.05


def test_the_mississippi_is_followed():
    # New Orleans is at river mile 95 and Baton Rouge at 230; they are 75 miles apart.
    assert km(route(-90.058, 29.95, -91.197, 30.44)) / 1.609 == pytest.approx(135, rel=0.2)


def test_a_harbour_that_the_shoreline_seals_is_left_by_the_nearest_open_water():
    durban_to_sea = (31.0167, -29.8667, 31.5, -30)
    assert km(route(*durban_to_sea)) == pytest.approx(
        km(np.reshape(durban_to_sea, (2, 2))), rel=0.1
    )


def test_every_port_area_leads_to_open_water():
    router = Router()
    inside = shapely.point_on_surface(shapely.from_wkt(port_areas()["wkt"].to_numpy()))
    sealed = [
        port
        for port, at in zip(port_areas()["port"], shapely.get_coordinates(inside), strict=True)
        if router._way_out(at, is_open=True)[1] > 3
    ]
    assert sealed == []


def test_leaving_out_the_tiles_that_a_short_way_cannot_pass_changes_no_route(monkeypatch):
    ends = Edges(*np.random.default_rng(2).uniform((7, 37) * 2, (12, 42) * 2, (12, 4)).T)
    router = Router()
    found = router.route(ends)
    monkeypatch.setattr("seaplume.geography.routing.router._LIKELY_RATIOS", [np.inf])
    router._detour.cache_clear()
    assert router.route(ends).equals(found)
    assert router._detour.cache_info().misses >= 5


def test_pairs_with_no_route_have_no_rows():
    madrid, unknown, at_rest = (-3.7, 40.4, -12, 40), (np.nan, 0, 1, 1), (3, 56, 3, 56)
    routes = default_atlas().route(*np.transpose([madrid, unknown, at_rest]))
    assert routes.rows() == [(2, 3, 56), (2, 3, 56)]
    assert default_atlas().route([], [], [], []).schema == routes.schema


def test_a_route_does_not_depend_on_its_company_the_cache_or_threads():
    ends = np.random.default_rng(1).uniform((9, 54.5) * 2, (13, 57.5) * 2, (24, 4))
    together = default_atlas().route(*ends.T)
    router = Router()
    with ThreadPoolExecutor(4) as pool:
        alone = list(pool.map(lambda row: router.route(Edges(*row[:, None])), ends[::-1]))
    assert together["gap"].n_unique() == 24
    assert pl.concat(alone[::-1]).drop("gap").equals(together.drop("gap"))
