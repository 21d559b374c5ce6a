"""Each check fires on a table that was spoiled on purpose, and a failed check blocks."""

import shutil
from datetime import timedelta

import polars as pl
import pytest

import seaplume
from seaplume.settings import load_settings
from seaplume.stages.checks import month_problems, shard_problems
from seaplume.stages.flow import STAGES, stage_named
from seaplume.stages.workspace import Shard, Workspace
from seaplume.storage import session
from support.reports import report, write_reports
from support.tracks import Track, build, total

INVARIANTS = [(stage, check) for stage in STAGES for check in stage.invariants]


@pytest.fixture(scope="module")
def sound(tmp_path_factory):
    track = Track(211000001, ais_type=70, length_m=200).sail(20, 12)
    folder = tmp_path_factory.mktemp("checks")
    noon = write_reports(folder / "noon.csv", [report(211000001, "2021-06-10 06:00", 6, main=5)])
    return build(folder, [track, Track(2190064).lie(1)], noon=noon).path


@pytest.fixture
def workspace(sound, tmp_path):
    return Workspace(load_settings(out=shutil.copytree(sound, tmp_path / "out")))


def spoil(workspace, table, change):
    file = workspace.files(table)[0]
    change(pl.read_parquet(file.read_bytes())).write_parquet(file)


def problems(workspace, stage):
    (month,) = stage.scopes(workspace)
    files = {table: workspace.files(table) for table in stage.writes}
    found = shard_problems(workspace, stage, Shard(month), 1, files)
    return found | month_problems(workspace, stage, month)


def twice(rows):
    return pl.concat([rows, rows])


SPOILERS = {
    "rows_accounted": lambda rows: rows[1:],
    "legs_do_not_overlap": lambda rows: rows.with_columns(pl.col("end_utc") + timedelta(seconds=1)),
    "engine_hours_within_clock": twice,
    "reported_fuel_is_kept": twice,
    "vessels_sum_to_emissions": twice,
    "hours_within_clock": lambda rows: pl.concat([rows, rows.with_columns(mode=pl.lit("berth"))]),
    "fleet_fuel_is_kept": lambda rows: rows.with_columns(pl.col("co2_t") + 1),
    "same_totals": lambda rows: rows.with_columns(pl.col("sox_kg") * 1.001),
    "voyages_and_stays_sum_to_vessel": lambda rows: rows.with_columns(pl.col("nox_kg") * 1.001),
}


@pytest.mark.parametrize(("stage", "check"), INVARIANTS, ids=[check for _, check in INVARIANTS])
def test_invariants_fire(workspace, stage, check):
    assert not any(problems(workspace, stage).values())
    spoil(workspace, stage.name, SPOILERS[check])
    assert problems(workspace, stage)[stage.name, check]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda rows: rows.with_columns(co2_kg=-1.0), '"co2_kg" < 0'),
        (lambda rows: rows.with_columns(co2_kg=float("nan")), 'isfinite("co2_kg")'),
        (lambda rows: rows.with_columns(co2_kg=pl.lit(None, pl.Float64)), '"co2_kg" IS NULL'),
        (lambda rows: rows.with_columns(mode=pl.lit("flying")), '"mode" NOT IN'),
        (lambda rows: rows.with_columns(pl.col("co2_kg").cast(pl.String)), "co2_kg is VARCHAR"),
        (lambda rows: rows.drop("nox_kg"), "nox_kg is missing"),
        (twice, "repeated keys"),
    ],
)
def test_contracts_fire(workspace, change, message):
    spoil(workspace, "emissions_by_eca", change)
    found = problems(workspace, stage_named("emissions_by_eca"))
    (breach,) = found["emissions_by_eca", "contract"]
    assert message in breach


def test_a_failed_check_publishes_nothing(workspace, sound, monkeypatch):
    before = total(seaplume.open(workspace.store.root), "co2_kg", "emissions_by_eca")
    real = session.sql_text

    def lossy(name):
        query = real(name)
        return query.replace("GROUP BY", "WHERE false GROUP BY") if name.endswith("_eca") else query

    monkeypatch.setattr(session, "sql_text", lossy)
    with pytest.raises(seaplume.SeaplumeError, match="emissions_by_eca, same_totals"):
        seaplume.build(workspace.store.root, ais=sound.parent / "ais.csv", grid=1)
    assert total(seaplume.open(workspace.store.root), "co2_kg", "emissions_by_eca") == before
