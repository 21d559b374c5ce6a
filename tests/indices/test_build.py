"""One build of three ships that lie in Houston over the middle of a year."""

from datetime import date

import pytest
from pytest import approx

from seaplume.demo.certificates import certificates
from seaplume.demo.simulation import simulate
from seaplume.readers.lists.certificates import read_certificates
from support.tracks import BARBOURS_CUT, Track, build, bulk_carrier, total

DOCUMENTED, BY_MMSI, UNDOCUMENTED = 211000001, 211000002, 211000003
CERTIFICATES = f"""\
imo,mmsi,count,power_kw,rpm,tier 1 limit,nox
9074729,,1,9480,127,,15
9074729,,3,970,900,11.5,11
,{BY_MMSI},1,10000,100,,8.5
9176187,,1,5000,100,,10
"""
# The first half-year's high class has a mean of 2 %. The first note is too old to count for ESI.
NOTES = """\
IMO number,Delivery date,Grade,Quantity (t),Sulphur (%)
9074729,2018-11-20,HFO,900,3.4
9074729,2019-02-20,HFO,300,2.2
9074729,2019-03-20,HFO,100,1.4
9074729,2019-04-20,MDO,100,0.4
9074729,2019-05-20,MGO,100,0.05
"""
SCORE = 2 * 10.023 / 3 + 41.25 / 3 + 5 + 10


@pytest.fixture(scope="module")
def inventory(tmp_path_factory):
    folder = tmp_path_factory.mktemp("indices")
    files = {
        "certificates": CERTIFICATES,
        "notes": NOTES,
        "tariffs": "port,min_score,discount_pct,dues_eur_per_gt\nUSHOU,30,10,0.5\n",
    }
    for name, text in files.items():
        (folder / f"{name}.csv").write_text(text)
    ships = [
        bulk_carrier(DOCUMENTED, imo=9074729, main_kw=9480, gt=40000, shore_power=True),
        bulk_carrier(BY_MMSI),
        bulk_carrier(UNDOCUMENTED),
    ]
    tracks = [Track(s["mmsi"], BARBOURS_CUT, "2019-06-30 12:00").lie(24) for s in ships]
    indices = {
        "certificates": folder / "certificates.csv",
        "tariffs": folder / "tariffs.csv",
        "reports_efficiency": True,
        "nox_damage_eur_per_kg": 10,
        "csi_sox_steps": [{"up_to_pct": 2, "points": 20}, {"up_to_pct": 3, "points": 6}],
        "ships": {9074729: {"csi_points": {"co2": 10, "chemicals": 11, "water_waste": 12}}},
    }
    return build(folder, tracks, ships, bunkers=folder / "notes.csv", indices=indices)


def row(inventory, mmsi, half=1):
    return inventory.table("indices").filter(mmsi=mmsi, half=half).row(named=True)


@pytest.mark.parametrize("half", [1, 2])
def test_the_worked_example_from_files(inventory, half):
    ship = row(inventory, DOCUMENTED, half)
    assert (ship["esi_sox_points"], ship["esi_score"]) == approx((41.25, SCORE), abs=0.001)
    assert ship["bunkers_from"] == date(2019, 1, 1)
    assert ship["covered_hours"] == approx(12)


def test_csi_takes_a_year_of_notes_and_the_ships_own_points(inventory):
    # With the old note the mean is 3905 / 1500 = 2.6 %, and without it 845 / 600 = 1.4 %.
    first, second = (row(inventory, DOCUMENTED, half) for half in (1, 2))
    assert (first["csi_sox_points"], second["csi_sox_points"]) == (6, 20)
    # The engines meet only Tier I, and the ship is of 2012.
    assert (first["csi_total_points"], first["csi_class"]) == (0 + 6 + 33, "yellow")


def test_what_is_missing_is_empty_with_its_reason(inventory):
    half_known, unknown = row(inventory, BY_MMSI), row(inventory, UNDOCUMENTED)
    assert (half_known["esi_nox_points"], half_known["esi_score"]) == (50, None)
    assert half_known["esi_reason"] == "no bunker notes"
    assert unknown["esi_reason"] == "no engine certificates; no bunker notes"


def test_every_ships_emissions_are_priced(inventory):
    nox_kg, sox_kg = total(inventory, "nox_kg"), total(inventory, "sox_kg")
    assert nox_kg > 0
    assert total(inventory, "damage_cost_eur", "indices") == approx(10 * nox_kg + 5.6 * sox_kg)


def test_each_call_has_a_discount_or_a_reason(inventory):
    calls = inventory.table("port_discounts")
    assert sorted(calls["call_id"]) == sorted(inventory.table("port_calls")["call_id"])
    assert calls.filter(imo=9074729)["discount_eur"].to_list() == [approx(40000 * 0.5 * 0.1)]
    assert calls["reason"].drop_nulls().to_list() == ["no ESI score"] * 2


def test_the_demos_certificates_cover_its_numbered_ships(tmp_path):
    sailings = list(simulate(days=1))
    (tmp_path / "certificates.csv").write_bytes(certificates(sailings))
    numbered = {each.ship.particulars["imo"] for each in sailings} - {None}
    assert set(read_certificates([tmp_path])["imo"]) == numbered
