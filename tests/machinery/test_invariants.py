"""Properties that hold for any fleet, however its pings are filed, dated or worked through."""

import random
from datetime import date, timedelta
from pathlib import Path
from tempfile import TemporaryDirectory

import polars as pl
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from polars.testing import assert_frame_equal
from pytest import approx

import seaplume
from seaplume.sources import planning
from support.tracks import BARBOURS_CUT, NORTH_SEA, Track, frame, hours, total

PLACES = [BARBOURS_CUT, NORTH_SEA, (179.7, -10.0), (-5.1, 49.5), (-118.214, 33.729)]
FEW = settings(max_examples=2, phases=[Phase.generate])
# Hypothesis starts from its simplest example, so it draws a seed and not an empty fleet.
seeds = st.integers(0, 10**6)


def fleet(seed):
    """Twenty ships that sail, lie, swing and fall silent around the end of June."""
    dice = random.Random(seed)
    tracks = []
    for mmsi in range(211000001, 211000021):
        statics = {"ais_type": dice.choice([31, 60, 70, 80]), "length_m": dice.randint(20, 300)}
        track = Track(
            mmsi, dice.choice(PLACES), "2021-06-30 06:07", dice.choice([3, 20, 60]), **statics
        )
        for _ in range(5):
            length_h, knots, course = dice.randint(1, 9), dice.uniform(2, 16), dice.uniform(0, 360)
            match dice.choice(["sail", "sail", "lie", "swing", "silent"]):
                case "sail":
                    track.sail(length_h, knots, course)
                case "lie":
                    track.lie(length_h)
                case "swing":
                    track.move(0.1).swing(length_h)
                case "silent":
                    track.move(length_h, dice.choice([0, knots]), course)
        track.move(0.05).ping(0.0)
        dice.choice(track.pings)["lat"] += 5
        tracks.append(track)
    return frame(tracks)


def built(folder, *parts, **options):
    Path(folder, "ais").mkdir(parents=True, exist_ok=True)
    for part in parts:
        part.write_csv(Path(folder, "ais", f"{len(list(Path(folder, 'ais').iterdir()))}.csv"))
    return seaplume.build(Path(folder, "out"), ais=Path(folder, "ais"), **options)


def per_vessel(inventory):
    return inventory.sql(
        "SELECT vessel_id, mode, engine, fuel, port, eca, track_basis, sum(COLUMNS('_kg$'))"
        " FROM emissions GROUP BY ALL ORDER BY ALL"
    )


@FEW
@given(seeds)
def test_order_files_shards_and_history_do_not_matter(seed):
    pings = fleet(seed)
    shuffled = pings.sample(fraction=1, shuffle=True, seed=seed)
    with TemporaryDirectory() as whole, TemporaryDirectory() as pieces:
        expected = built(whole, pings, threads=1)
        built(pieces, shuffled[:500])
        usual, planning.SHARD_PINGS = planning.SHARD_PINGS, 1000
        try:
            found = built(pieces, shuffled[400:900], shuffled[900:], threads=2)
        finally:
            planning.SHARD_PINGS = usual
        assert_frame_equal(per_vessel(found), per_vessel(expected), rel_tol=1e-9)

        for table in ("eca", "port", "grid", "vessel"):
            assert total(found, "nox_kg", f"emissions_by_{table}") == approx(total(found, "nox_kg"))
        assert found.table("pings").height + found.table("rejects").height == pings.height + 100
        clock = found.sql("SELECT sum(epoch(last_utc - first_utc)) / 3600 FROM vessels").item()
        assert hours(found) == approx(clock)


@FEW
@given(seeds)
def test_month_edges_and_the_grid_do_not_matter(seed):
    pings = fleet(seed)
    mid_month = pings.with_columns(pl.col("time_utc") - timedelta(days=15))
    with TemporaryDirectory() as edge, TemporaryDirectory() as middle:
        found, expected = built(edge, pings), built(middle, mid_month, grid=1)
        assert found.manifest["months"] == ["2021-06", "2021-07"]
        assert_frame_equal(per_vessel(found), per_vessel(expected), rel_tol=1e-6)


def test_two_periods_add_up_to_the_whole(tmp_path):
    whole = total(built(tmp_path, fleet(1)), "co2_kg")
    june = total(built(tmp_path, to_date=date(2021, 6, 30)), "co2_kg")
    july = built(tmp_path, from_date="2021-07-01")
    assert 0 < june < whole
    assert june + total(july, "co2_kg") == approx(whole)
    assert not (july.path / "emissions_by_eca" / "month=2021-06").exists()
