"""The synthetic files in cases/, against the answers that they were generated from."""

import json
from pathlib import Path

import polars as pl
import pytest

from seaplume.errors import InputError
from seaplume.outputs.noon.answers import write_mapping
from seaplume.outputs.noon.facts import inspect_noon
from seaplume.outputs.noon.text import describe_noon
from seaplume.readers.noon import NoonOptions, assemble, read_noon

CASES = Path(__file__).parent / "cases"
EXPECTED = json.loads((CASES / "expected.json").read_text())
READABLE = [name for name, answer in EXPECTED.items() if "refuse" not in answer]
LOGS = [name for name in READABLE if EXPECTED[name]["reports"]]


def read(*names):
    return assemble([read_noon(CASES / name, NoonOptions()) for name in names])


@pytest.mark.parametrize("name", LOGS)
def test_reads_right_unaided(name):
    answer = EXPECTED[name]
    facts, rows = inspect_noon(CASES / name, "noon", NoonOptions())
    assert [(f["cause"], f["row"]) for f in facts["flags"]] == [
        (f["cause"], f["row"]) for f in answer["flags"]
    ]
    assert (facts["imos"], facts["reports"]) == (answer["imos"], answer["reports"])
    assert facts["first_utc"].startswith(answer["first_utc"])
    assert facts["last_utc"].startswith(answer["last_utc"])
    assert facts["distance_nm"] == pytest.approx(answer["distance_nm"], abs=0.5)
    for key in ("fuel_t", "fuel_t_by_consumer", "fuel_t_by_grade"):
        assert facts[key] == pytest.approx(answer[key], abs=0.05)
    assert facts["bunkered_t"] == (0 if "companion" in answer else answer["bunkered_t"])
    assert rows["fuel_t"].sum() == pytest.approx(answer["fuel_t"], abs=0.05)
    assert rows["sound"].all()
    assert f"Reports: {answer['reports']}," in describe_noon(facts)


@pytest.mark.parametrize(
    ("name", "setting"), [("ambiguous_dates.csv", "date_order"), ("no_period.csv", "period_h")]
)
def test_ambiguity_is_refused_with_its_setting(name, setting):
    with pytest.raises(InputError) as caught:
        read(name)
    assert EXPECTED[name]["refuse"] in caught.value.cause
    assert setting in caught.value.remedy


def test_flags_keep_the_original_and_the_correction():
    flags = read("kg_among_tonnes.csv", "transposed_2584361.xlsx").flags
    assert flags.select("row", "column", "original").rows() == [
        (5, "ME VLSFO mt", "25010"),
        (8, "AE MGO mt", "2420"),
        (10, "Boiler MGO mt", "800"),
        (8, "G", "101.2"),
    ]
    corrected = flags["corrected"].cast(float).to_list()
    assert corrected == pytest.approx([25.01, 2.42, 0.8, 301.25], abs=0.06)


def test_totals_and_footer_are_rejected():
    rejects = read("grouped_header.xlsx").rejects
    assert rejects.select("row", "reason").rows() == [(21, "totals_row"), (23, "footer")]


def test_bunker_notes_set_the_sulphur_from_their_delivery_on():
    result = read("ovd_log_abstract.csv", "ovd_bunker_report.csv")
    assert result.flags.is_empty()
    assert result.deliveries.select("grade", "mass_t").rows() == [("HFO", 415), ("MGO", 42.5)]
    main = result.fuel.filter(pl.col("fuel_t") > 0, engine="main")["sulphur_frac"].to_list()
    assert main == [None] * 4 + [pytest.approx(0.0047)] * 7


def test_all_files_together_balance_and_do_not_depend_on_order():
    files = [read_noon(CASES / name, NoonOptions()) for name in READABLE]
    result, backwards = assemble(files), assemble(files[::-1])
    for table in ("reports", "fuel", "deliveries", "flags", "rejects"):
        assert getattr(result, table).equals(getattr(backwards, table))
    # utf16_tabs.txt repeats the voyage of semicolon_cp1252.csv.
    total = sum(EXPECTED[name]["fuel_t"] for name in LOGS if name != "utf16_tabs.txt")
    assert result.fuel["fuel_t"].sum() == pytest.approx(total, abs=0.2)
    notes = 2
    assert sum(result.rows_read.values()) == result.reports.height + notes + result.rejects.height
    before = pl.col("end_utc").shift().over("ship")
    assert result.reports.filter(pl.col("start_utc") < before).is_empty()


@pytest.mark.parametrize("name", READABLE)
def test_a_written_mapping_reproduces_the_reading(name, tmp_path):
    write_mapping(CASES / name, "noon", NoonOptions(), tmp_path / "map.toml")
    mapped = inspect_noon(CASES / name, "noon", NoonOptions(mappings=[tmp_path / "map.toml"]))
    unaided = inspect_noon(CASES / name, "noon", NoonOptions())
    assert mapped[1].equals(unaided[1])
    assert mapped[0]["mapping"] == unaided[0]["mapping"]


def test_nothing_gives_empty_tables_of_the_same_types():
    empty, full = assemble([]), read("flat.csv")
    for table in ("reports", "fuel", "deliveries", "flags", "rejects"):
        assert getattr(empty, table).is_empty()
        assert getattr(empty, table).schema == getattr(full, table).schema
