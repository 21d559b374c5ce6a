import csv
import re
from datetime import datetime, timedelta
from pathlib import Path

import polars as pl
import pytest
from audit.calculator import close, redo
from audit.fleets import GAS, REPORTING, SHARED, SILENT, STEADY, TUG, UNHEARD, VARIED

from support.tracks import BARBOURS_CUT, Track, build, bulk_carrier

HOUR_0 = "2021-06-10T00:30"


def stored(inventory, mmsi, hour, column):
    start = datetime(2021, 6, 10, hour)
    in_hour = pl.col("start_utc").is_between(start, start + timedelta(hours=1), closed="left")
    return inventory.table("emissions").filter(in_hour, mmsi=mmsi)[column].sum()


@pytest.mark.parametrize(
    ("mmsi", "hour", "shows"),
    [
        (VARIED, 0, ["44 x 500^-0.23", "m_nox", "min(", "The scrubber", "north_sea, since 2015"]),
        (REPORTING, 3, ["noon.csv, row 4", "1500 kg of this fuel", "replaced by", "kg per hour"]),
        (REPORTING, 6, ["calibrated", "learnt from 2 periods", "does not meet the sulphur limit"]),
        (GAS, 0, ["600 kg of this fuel", "mean draught term"]),
        (GAS, 5, ["as pilot", "calibrated"]),
        (UNHEARD, 5, ["unlocated", "No AIS ping", "at a nominal load of 0.5"]),
        (TUG, 2, ["a tug's load by duty", "150 x 0.42"]),
    ],
)
def test_an_auditor_can_redo_the_hour_from_the_page(first, run, mmsi, hour, shows):
    page = run("explain", first.path, "--vessel", mmsi, "--at", f"2021-06-10T{hour:02d}:10Z")
    totals = redo(page)
    for name in ("Fuel", "CO2e", "NOx", "SOx", "PM2.5", "BC", "NMVOC"):
        column = f"{name.lower().replace('.', '')}_kg"
        assert totals[name] == close(stored(first, mmsi, hour, column)) and totals[name] > 0
    assert [text for text in [*shows, "totals agree"] if text not in page] == []
    assert "status unknown" not in page and "not broken down" not in page


@pytest.mark.parametrize(
    ("method", "nox_model", "mmsi"),
    [
        ("imo3", "trodden", STEADY),
        ("epa", "method", VARIED),
        ("cooper", "constant", TUG),
        ("lindstad", "method", VARIED),
        ("emep", "mode", VARIED),
    ],
)
def test_every_method_can_be_redone_and_a_mismatch_is_told(altered, run, method, nox_model, mmsi):
    def edit(manifest):
        manifest["settings"]["method"] = method
        manifest["settings"]["model"]["nox_model"] = nox_model
        manifest["versions"]["seaplume"] = "0.0.1"

    at = "2021-06-10T02:00" if mmsi == TUG else HOUR_0
    page = run("explain", altered(edit), "--vessel", mmsi, "--at", at)
    assert redo(page)["NOx"] > 0
    assert "DIFFER" in page and "built with Seaplume 0.0.1" in page
    assert f"factor table methods/{method}/" in page
    assert "status unknown" not in page and "not broken down" not in page


def test_the_hour_is_the_one_worked_on_paper_and_its_rows_are_the_files(first, run):
    at = "2021-06-10 03:15+02:00"
    hour = run("explain", first.path, "--vessel", "IMO 9074729", "--at", at, "--json")["hour"]
    load = (12 / 15) ** 3 / (0.867 * 0.917)
    main_kg = 10000 * load * 175 * (0.455 * load**2 - 0.71 * load + 1.28) / 1000
    assert hour["start_utc"] == "2021-06-10T01:00:00Z"
    assert hour["total"]["fuel_kg"] == pytest.approx(main_kg + 410 * 195 / 1000)
    assert len(hour["pings"]) == 13
    with Path(hour["pings"][0]["file"]).open(encoding="utf-8") as file:
        lines = [None, None, *csv.DictReader(file)]
    for ping in hour["pings"]:
        line = lines[ping["row"]]
        assert (int(line["mmsi"]), line["time_utc"][:19]) == (STEADY, ping["time_utc"][:19])


def test_a_vessel_shows_its_files_rejects_particulars_and_largest_hour(first, run):
    page = run("explain", first.path, "--vessel", "steady")
    assert re.search(r"ais +37 +2 +\d+ .*ais\.csv", page)  # every 5 minutes for 3 hours
    assert re.search(r"dropped +1 +duplicate", page)
    assert re.search(r"main_kw +10000 .*registry\.csv, row 2\n", page)
    assert re.search(r"scrubber +no +assumed", page)
    assert re.search(r"sea +3\.00 +36\.0 ", page)
    assert redo(page)["CO2"] == close(stored(first, STEADY, 1, "co2_kg"))


def test_the_worked_hour_is_the_largest(first, run):
    found = run("explain", first.path, "--vessel", REPORTING, "--json")
    largest = max(stored(first, REPORTING, hour, "co2_kg") for hour in range(8))
    assert found["hour"]["total"]["co2_kg"] == pytest.approx(largest)
    assert {each["key"] for each in found["by"]["fuel_basis"]} >= {"reported", "calibrated"}
    assert "main" in [each["engine"] for each in found["calibration"]]


@pytest.mark.parametrize(
    ("at", "says"),
    [
        ("2021-06-10T12:00", "unknown, not zero"),
        ("2021-06-09T23:59", "first known at 2021-06-10 00:00"),
        ("2030-01-01", "last known at 2021-06-11 08:00"),
    ],
)
def test_an_hour_without_emissions_says_why(first, run, at, says):
    page = run("explain", first.path, "--vessel", SILENT, "--at", at)
    assert says in page and "Kilograms" not in page


@pytest.mark.parametrize(
    ("arguments", "says"),
    [
        (["twin"], ["fits 2 vessels", str(VARIED), str(REPORTING)]),
        (["stedy"], ["The nearest are", str(STEADY)]),
        (["'; DROP --"], ["none like it"]),
        ([STEADY, "--at", "10/06/2021"], ["not an ISO time"]),
    ],
)
def test_a_request_that_cannot_be_met_says_what_can(first, run, arguments, says):
    message = run("explain", first.path, "--vessel", *arguments, status=2)
    assert [text for text in says if text not in message] == []


def test_without_its_own_tables_a_build_still_shows_what_it_stored(altered, run, tmp_path):
    folder = altered(lambda manifest: manifest["settings"].update(method=str(tmp_path / "gone")))
    page = run("explain", folder, "--vessel", TUG)
    assert "CANNOT BE WORKED AGAIN" in page and "Stored kilograms" in page
    assert "\x1b" not in page


def test_a_users_own_factor_is_cited_with_its_own_status(altered, run, tmp_path):
    ours = tmp_path / "ours"
    ours.mkdir()
    (ours / "method.csv").write_text("starts_from,source\nimo4,Port authority\n")
    (ours / "stack.csv").write_text(
        "engine_type,nox_g_per_kwh,source,status\nssd,11.5,Tests,draft\n"
    )
    folder = altered(lambda manifest: manifest["settings"].update(method=str(ours)))
    page = run("explain", folder, "--vessel", STEADY, "--at", HOUR_0)
    number = re.search(r"NOx += kWh x 11\.5 / 1000 .*(\[\d+\])", page)[1]
    assert f"{number}  Tests (draft)" in page and "own/stack.csv was added" in page


def test_an_hour_outside_the_builds_period_says_so(altered, run):
    folder = altered(lambda manifest: manifest["settings"].update(to="2021-06-10"))
    page = run("explain", folder, "--vessel", SILENT, "--at", "2021-06-11T01:00")
    assert "the build runs to 2021-06-10" in page


def test_a_ship_that_shares_its_mmsi_names_the_other(first, run):
    page = run("explain", first.path, "--vessel", f"{SHARED}-2", "--at", HOUR_0)
    assert f"are not included: {SHARED}." in page
    assert len(set(re.findall(r"2021-06-10 \S+ +(-?\d+\.\d{4})", page))) == 1  # one meridian


def test_an_hour_in_which_no_engine_runs_says_why(run, tmp_path):
    """Below 150 kW a vessel has no generator or boiler, so at a berth it burns nothing."""
    boat = Track(STEADY, BARBOURS_CUT).lie(2, status=5)
    built = build(tmp_path, [boat], [bulk_carrier(STEADY) | {"main_kw": 100}])
    page = run("explain", built.path, "--vessel", STEADY, "--at", HOUR_0)
    assert "its load is 0" in page and "no demand in mode berth" in page
