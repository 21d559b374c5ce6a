"""A change to a few ships rebuilds their rows alone, and gives the tables of a clean build."""

from datetime import datetime, timedelta
from pathlib import Path

import pytest
from polars.testing import assert_frame_equal
from pytest import approx

import seaplume
from seaplume.machinery import patching, runner
from seaplume.machinery.contracts import contract
from seaplume.machinery.store import table_and_month
from seaplume.sources import planning
from support.reports import report, write_reports
from support.tracks import BARBOURS_CUT, Track, frame, total

MMSIS = range(211000001, 211000025)
REFITTED, REPORTING, LATER_REPORTING = MMSIS[2], MMSIS[20], MMSIS[23]


def write_noon(main_t, days):
    """One ship reports in June, and the other in July."""
    noons = [datetime(2021, 6, 10, 12) + timedelta(days=day) for day in range(days)]
    reports = [report(REPORTING, noon, 24, main=main_t, distance=240) for noon in noons]
    reports += [report(LATER_REPORTING, f"2021-07-{d} 12:00", 24, main=7) for d in (10, 11)]
    write_reports(Path("noon.csv"), reports)


@pytest.fixture
def fleet(tmp_path, monkeypatch):
    """June and July have two shards each, and all but the two reporting ships sail in both."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(planning, "SHARD_PINGS", 400)
    monkeypatch.setattr(patching, "PIECE_ROWS", 60)
    tracks = [
        Track(mmsi, BARBOURS_CUT, f"2021-{month}-10", 10, ais_type=80, length_m=180)
        .lie(2, status=5)
        .sail(2, 6 + mmsi % 7, 150)
        for mmsi in MMSIS
        for month in {REPORTING: ["06"], LATER_REPORTING: ["07"]}.get(mmsi, ["06", "07"])
    ]
    frame(tracks).write_csv("ais.csv")
    write_noon(main_t=20, days=2)
    (tmp_path / "ships.csv").write_text(f"mmsi,design_speed_kn\n{REFITTED},14\n")
    (tmp_path / "seaplume.toml").write_text(
        'ais = "ais.csv"\nnoon = "noon.csv"\nregistry = "ships.csv"\ncountry = "US"\n'
    )
    return tmp_path


def test_only_the_changed_ships_are_worked_out_again(fleet, monkeypatch):
    tasks, run = [], runner.run_task
    before = seaplume.build("out")
    monkeypatch.setattr(runner, "run_task", lambda *given: tasks.append(given[1]) or run(*given))

    def worked_on(stage):
        return {task.shard.months: task.shard.only for task in tasks if task.stage == stage}

    def june_pieces():
        return {file.stat().st_ino for file in fleet.glob("out/emissions/month=2021-06/*")}

    pieces = june_pieces()
    write_noon(main_t=25, days=3)
    corrected = seaplume.build("out")
    for stage in ("legs", "emissions", "episodes"):
        assert worked_on(stage) == {("2021-06",): (REPORTING,)}
    assert len(pieces) > 2
    assert len(june_pieces() - pieces) == 1
    july = [name for name in before.manifest["files"] if table_and_month(name)[1] == "2021-07"]
    assert set(july) <= set(corrected.manifest["files"])
    assert total(corrected, "fuel_kg", mmsi=REPORTING, fuel_basis="reported") == approx(3 * 25_000)

    tasks.clear()
    (fleet / "ships.csv").write_text(f"mmsi,design_speed_kn\n{REFITTED},17\n{REPORTING},12\n")
    patched = seaplume.build("out")
    for stage in ("legs", "emissions", "episodes", "territorial_episodes"):
        assert worked_on(stage) == {("2021-06",): (REFITTED, REPORTING), ("2021-07",): (REFITTED,)}

    clean = seaplume.build("clean")
    for table in clean.tables:
        exact = [c.name for c in contract(table).columns if c.sql_type != "DOUBLE"]
        found, expected = (each.table(table) for each in (patched, clean))
        order = [*exact, *(name for name in found.columns if name not in exact)]
        assert_frame_equal(found.sort(order), expected.sort(order), rel_tol=1e-9)
