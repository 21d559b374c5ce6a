"""Small months share a task, and come out as they do one by one."""

from datetime import datetime, timedelta

from polars.testing import assert_frame_equal

import seaplume
from seaplume.machinery import runner
from seaplume.machinery.contracts import contract
from support.reports import report, write_reports
from support.tracks import NORTH_SEA, Track, write_inputs


def test_months_built_together_equal_months_built_apart(tmp_path, monkeypatch):
    heard = Track(211000001, NORTH_SEA, "2021-11-30 20:00", ais_type=70, length_m=200)
    heard.sail(6, 12).lie(3).move(24 * 30.5, 0).lie(30)
    noons = [datetime(2021, 11, 28, 12) + timedelta(days=day) for day in range(37)]
    reports = [
        report(9074729, noon, 24, (-30, -40 + 2 * day), main=9 + day % 3, distance=120)
        for day, noon in enumerate(noons)
    ]
    inputs = write_inputs(tmp_path, [heard]) | {"noon": write_reports(tmp_path / "n.csv", reports)}
    spans, run = set(), runner.run_task
    monkeypatch.setattr(runner, "run_task", lambda *a: spans.add(a[1].shard.months) or run(*a))
    together = seaplume.build(tmp_path / "together", country="DK", **inputs)
    assert spans == {(), ("2021-11", "2021-12"), ("2022-01",)}

    monkeypatch.setattr(runner, "_can_join", lambda *_: False)
    apart = seaplume.build(tmp_path / "apart", country="DK", **inputs)
    assert together.manifest["files"] == apart.manifest["files"]
    for table in (name for name in together.tables if contract(name).monthly):
        query = f"FROM {table} ORDER BY ALL"
        assert_frame_equal(together.sql(query), apart.sql(query), rel_tol=1e-9)
