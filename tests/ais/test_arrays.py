"""The quick array routines agree with the plain way of doing the same."""

import numpy as np
import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from seaplume.ais import order
from seaplume.ais.conduct import DIGESTED, briefs_of, hours_of
from seaplume.geography.measures import great_circle_nm
from seaplume.readers.lines import Lines
from seaplume.sources.intake import order_by_mmsi

# Stand-ins for ships with no MMSI reach 10^15, and times span the years 2000 to 2035.
SHIPS = st.sampled_from([1, 211000001, 211000002, 10**15 - 1])
TIMES_US = st.integers(0, 5) | st.integers(0, 35 * 365 * 86400 * 10**6)


def pings(rows):
    schema = {"mmsi": pl.Int64, "time_utc": pl.Datetime("us")}
    return pl.DataFrame(rows, schema, orient="row").with_row_index()


@pytest.mark.parametrize("long_run_rows", [0, 2000], ids=["spliced", "copied"])
@given(st.lists(st.lists(st.tuples(SHIPS, TIMES_US)), max_size=4), st.booleans())
def test_track_order_is_that_of_a_sort(long_run_rows, files, each_is_sorted):
    rows = pings([row for file in files for row in (sorted(file) if each_is_sorted else file)])
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(order, "_LONG_RUN_ROWS", long_run_rows)
        found = order.in_track_order(rows, "mmsi")
    assert found.drop("index").equals(rows.sort("mmsi", "time_utc").drop("index"))
    assert found.sort("index").equals(rows)


@pytest.mark.parametrize("copies", [1, 10_000])
@given(st.lists(st.tuples(SHIPS, TIMES_US), min_size=1, max_size=5))
def test_sorting_by_mmsi_keeps_the_order_of_a_ships_rows(copies, rows):
    rows = pl.concat([pings(rows)] * copies)
    assert rows[order_by_mmsi(rows["mmsi"])].equals(rows.sort("mmsi", maintain_order=True))


@given(st.lists(st.text('ab,"', max_size=150), min_size=1))
def test_lines_are_counted_as_by_splitting(texts):
    lines = Lines("".join(f"{text}\n" for text in texts).encode(), 1, ",")
    assert lines.lengths().tolist() == [len(text) for text in texts]
    assert lines.count(",").tolist() == [text.count(",") for text in texts]


@pytest.mark.parametrize(
    ("east_deg", "lat0", "lat1", "arc_deg"),
    [(90, 0, 0, 90), (180, 60, 60, 60), (37, 90, -90, 180), (90, 0, 45, 90), (90, 45, 45, 60)],
)
def test_great_circles_of_known_arcs(east_deg, lat0, lat1, arc_deg):
    """From cos(arc) = sin(lat0) sin(lat1) + cos(lat0) cos(lat1) cos(east)."""
    found_nm = great_circle_nm(*np.array([[east_deg], [lat0], [lat1]], float))
    assert found_nm == approx([3440.065 * np.radians(arc_deg)])


def digests(pings):
    return briefs_of(pings, hours_of(pings))["digest"].to_list()


@pytest.mark.parametrize("name", DIGESTED)
def test_a_days_digest_changes_with_its_own_pings_alone(name):
    """Two changes that are alike, or each other's opposites, must not cancel in the sum."""
    values = dict.fromkeys(DIGESTED[1:], 2.0)
    rows = [{"vessel_key": key, "time_utc": at} | values for key in range(50) for at in (2, 6)]
    types = {"time_utc": pl.Datetime("us"), "status": pl.Int8}
    pings = pl.DataFrame(rows).with_columns(pl.col("time_utc") + 10 * pl.col("vessel_key"))
    before = digests(pings.cast(types))
    assert digests(pings[40:42].cast(types)) == [before[20]]
    changes = [pl.col(name) + 1, pl.col(name) + pl.Series([1, -1] * 50)]
    for change in changes + [pl.lit(None, pl.Float64).alias(name)] * (name in DIGESTED[3:]):
        assert not {*before} & {*digests(pings.with_columns(change).cast(types))}


def test_only_copies_in_their_files_order_need_no_ranking():
    instants = [
        [(1, 1, 9.0)],
        [(1, 2, None), (1, 3, None), (1, 4, None)],
        [(1, 5, 9.0), (1, 6, 9.0), (1, 7, None)],
        [(1, 9, 9.0), (1, 8, 9.0)],
        [(2, 1, 9.0), (1, 10, 9.0)],
    ]
    rows = [(1, at, *ping) for at, instant in enumerate(instants) for ping in instant]
    read = pl.DataFrame(rows, ["mmsi", "time_utc", "source_id", "row", "speed_kn"], orient="row")
    places = np.arange(read.height)
    assert order.unranked_ties(read, places, order.ties(read, places)).tolist() == [*range(4, 11)]
