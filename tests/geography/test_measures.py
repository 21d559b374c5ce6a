"""What is written both for arrays and as a macro gives the same."""

from datetime import datetime, timedelta

import numpy as np
import polars as pl
from hypothesis import example, given, settings
from hypothesis import strategies as st
from pytest import approx

from seaplume.ais.heard import Heard
from seaplume.ais.reach import leaping_mmsis
from seaplume.emissions.stretches import cell_centres
from seaplume.geography.edges import wrap_lon
from seaplume.geography.measures import cell_index, great_circle_nm, lon_step
from seaplume.machinery.session import Session

LON, LAT = st.floats(-180, 180), st.floats(-90, 90)
NUDGE = st.floats(-0.02, 0.02)
few = settings(max_examples=40)


def in_sql(formula, grid_deg=0.1, **columns):
    with Session() as session:
        session.set(grid_deg=grid_deg)
        session.give(given=pl.DataFrame(columns))
        return session.frame(f"SELECT {formula} FROM given").to_series().to_numpy()


@few
@given(st.lists(st.tuples(LON, LAT, LON, LAT), min_size=1))
@example([(179.9, 60.0, -179.9, 60.1), (0.3, 0.0, -179.7, 0.0), (-0.7, 90.0, 4.0, -90.0)])
def test_distances_steps_and_cells(arcs):
    lon0, lat0, lon1, lat1 = np.array(arcs).T
    ends = {"lon0": lon0, "lat0": lat0, "lon1": lon1, "lat1": lat1}
    # At a pole or the antipode, the square root makes a rounding error of 1e-16 one of 1e-8.
    apart_nm = approx(great_circle_nm(lon1 - lon0, lat0, lat1), rel=1e-7, abs=2e-4)
    assert in_sql("great_circle_nm(lon0, lat0, lon1, lat1)", **ends) == apart_nm
    assert in_sql("lon_step(lon0, lon1)", **ends).tolist() == lon_step(lon0, lon1).tolist()
    assert in_sql("cell_index(lon0)", **ends).tolist() == cell_index(lon0, 0.1).tolist()
    beyond = (lon0 + lon1).round(6)
    assert in_sql("wrapped_lon(lon)", lon=beyond) == approx(wrap_lon(beyond))


@few
@given(LON, st.floats(-89, 89), NUDGE, NUDGE, st.integers(0, 60))
@example(0.0, 0.0, 0.0084, 0.0, 0)  # 0.504 nm at one instant
def test_the_quick_test_for_jumps_misses_none(lon, lat, east, north, seconds):
    start = datetime(2021, 6, 1)
    times = [start, start + timedelta(seconds=seconds)]
    pings = {"mmsi": [1, 1], "time_utc": times, "lon": [lon, lon + east], "lat": [lat, lat + north]}
    [apart_nm] = great_circle_nm(np.array([east]), lat, lat + north)
    before = ", ".join(f"lag({name}) OVER ()" for name in ("time_utc", "lon", "lat"))
    _, jumps = in_sql(f"out_of_reach({before}, 0, time_utc, lon, lat, 0)", **pings)
    assert jumps == (apart_nm > 0.5 + 60 * seconds / 3600)
    heard = Heard.of(pl.DataFrame(pings).with_columns(speed_kn=0.0))
    assert leaping_mmsis(heard).tolist() == [1] or not jumps


def test_cell_centres_are_those_of_sql_to_the_last_bit():
    """The centres of a grid of 1/128 degree end in a 5 at the eighth decimal."""
    cells = np.arange(-2000.0, 2000.0)
    for grid_deg in (0.1, 0.01, 1 / 128, 1 / 3):
        centres = in_sql("cell_centre(cell)", grid_deg, cell=cells)
        assert centres.tolist() == cell_centres(cells, grid_deg).tolist()
