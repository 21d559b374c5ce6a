from datetime import datetime, timedelta

import duckdb
import numpy as np
import polars as pl
import pyarrow.parquet as pq
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from polars.testing import assert_frame_equal

from seaplume.machinery import packing, parquet

START = datetime(2021, 6, 1)


@pytest.fixture(autouse=True, scope="module")
def small_tables_are_packed():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(packing, "FEWEST_PACKED_ROWS", 1)
        yield


def stored(folder, *frames, **options):
    files = [folder / f"{number}.parquet" for number in range(len(frames))]
    for frame, file in zip(frames, files, strict=True):
        parquet.write_arrow(frame.to_arrow(), file, **options)
    return files


def each_reading(files):
    db = duckdb.connect()
    parquet.add_view(db, "stored", files)
    yield pl.DataFrame(db.sql("FROM stored").to_arrow_table())
    yield parquet.scan(files, "pings").collect()
    yield parquet.load(files, "pings")


def pings(count):
    n = np.arange(count)
    return pl.DataFrame(
        {
            "mmsi": 211_000_000 + n // 10,
            "time_utc": [START + timedelta(seconds=int(each)) for each in n],
            "lon": [float(f"-79.{each:05}") for each in n],
            "speed_kn": [float(f"{each}e-1") if each % 3 else None for each in n],
            "row": n + 1,
        }
    )


def test_decimals_and_whole_seconds_are_packed_and_come_back_exactly(tmp_path):
    parts = pings(1000), pings(1000)[7:8], pings(1000)[101:]
    files = stored(tmp_path, *parts)
    names = ["mmsi", "time_utc s", "lon x100000", "speed_kn x10", "row int"]
    assert pq.read_schema(files[0]).names == names
    for rows in each_reading(files):
        assert_frame_equal(rows, pl.concat(parts), check_exact=True)


@pytest.mark.parametrize(
    "odd", [{"lon": 1 / 3}, {"time_utc": START + timedelta(microseconds=1)}, {"row": 2**31}]
)
def test_one_value_that_does_not_fit_keeps_its_column_plain(tmp_path, odd):
    ((name, value),) = odd.items()
    rows = pings(1000)
    rows[1, name] = value  # a row that the sample passes over
    files = stored(tmp_path, pings(50), rows)
    assert name in pq.read_schema(files[1]).names
    for found in each_reading(files):
        assert_frame_equal(found, pl.concat([pings(50), rows]), check_exact=True)


@settings(max_examples=15, deadline=None, derandomize=True)
@given(st.lists(st.floats() | st.integers(-(2**32), 2**32).map(lambda n: n / 1000), min_size=1))
def test_any_doubles_keep_every_bit(tmp_path_factory, values):
    for numbers in (np.array(values), np.array([-0.0, 1.0])):
        files = stored(tmp_path_factory.mktemp("doubles"), pl.DataFrame({"lon": numbers}))
        assert parquet.load(files, "pings")["lon"].to_numpy().tobytes() == numbers.tobytes()


def test_a_public_table_is_not_packed(tmp_path):
    (file,) = stored(tmp_path, pings(100), public=True)
    assert_frame_equal(pl.read_parquet(file), pings(100), check_exact=True)


def test_loading_spans_skips_the_other_row_groups(tmp_path):
    (file,) = stored(tmp_path, pings(100), row_group_rows=10)
    spans = {
        "mmsi": (211_000_002, 211_000_009),
        "time_utc": (START, START + timedelta(seconds=40, microseconds=1)),
    }
    limits = {"mmsi": spans["mmsi"], "time_utc s": packing.packed_span("t s", spans["time_utc"])}
    assert parquet._groups_within(pq.ParquetFile(file), limits) == [2, 3, 4]
    assert parquet.load([file], "pings", **spans)["row"].to_list() == list(range(21, 42))


def test_loading_keeps_only_the_rows_and_columns_asked_for(tmp_path):
    files = stored(tmp_path, pings(10)[[5, 0, 6, 9, 4]], pings(10)[[0, 9]])
    span = START + timedelta(seconds=4), START + timedelta(seconds=9)
    assert parquet.load(files, "pings", ["row"], time_utc=span).rows() == [(6,), (7,), (5,)]
