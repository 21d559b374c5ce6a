"""A build has one bar, which never goes back."""

from pytest import approx

import seaplume
from seaplume import progress
from seaplume.progress import Progress


def test_a_phase_with_nothing_to_do_leaves_its_share_to_the_others():
    bar = Progress()
    with bar.shown(effort=10):
        bar.begin("reading", 2, {"small": 1, "large": 3})
        bar.reach("large", 0.5)
        assert bar.done == approx(2 / 10 * 3 / 4 * 0.5)
        for part, done in (("large", 0.2), ("large", 1), ("small", 1)):
            bar.reach(part, done)
        assert bar.done == approx(0.2)
        bar.begin("kept", 4, {})
        bar.begin("built", 1, {"task": 1})
        bar.reach("task")
        assert bar.done == approx(0.2 + 0.8 * 1 / 4)


def test_a_log_gets_one_rising_count_with_the_time_left(project, days, monkeypatch, capsys):
    monkeypatch.setattr(progress, "LOG_EVERY_S", 0)
    days["2021-07-26"].write_csv("ais/late.csv")
    seaplume.build()
    lines = [line for line in capsys.readouterr().err.splitlines() if " left: " in line]
    counts = [int(line.split()[0]) for line in lines]
    assert counts == sorted(counts)
    assert lines[0].endswith("left: reading")
    assert counts[-1] == 100
