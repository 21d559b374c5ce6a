"""Verdicts, the questions that a file raises, and the answers that serve its template."""

import json
from contextlib import chdir
from dataclasses import replace
from datetime import timedelta

import pytest
from noon.voyage import (
    AUX,
    BOILER,
    BURNT,
    DAYS,
    FUEL,
    MAIN,
    STOCK,
    plain,
    read,
    table,
    verdict,
    write_csv,
)
from pytest import approx

import seaplume
from seaplume.outputs.noon.facts import inspect_noon
from seaplume.outputs.noon.review import Review
from seaplume.pipelines.cli import main
from seaplume.readers.noon import NoonOptions
from seaplume.readers.noon.model import Correction

# The boiler's fuel is under a word that means nothing, and no stock shows whether it counts.
OPEN = plain("Boiler MGO", *STOCK) | {"Kuvoza (t)": lambda d: round(d.boiler + d.hours % 5 / 50, 2)}
KUVOZA = sum(map(OPEN["Kuvoza (t)"], DAYS))
WATER = {day.time: 5 + at * 7 % 4 + at / 10 for at, day in enumerate(DAYS)}


def tonnes_by_choice(path):
    (question, *_) = inspect_noon(path, "noon", NoonOptions())[0]["questions"]
    return [choice["fuel_t"] for choice in question["choices"]]


def test_the_three_verdicts(log):
    logs = (log(columns) for columns in (plain(), plain(*STOCK), OPEN))
    assert [verdict(read(path)) for path in logs] == ["proved", "plausible", "needs_answer"]


def test_a_check_that_fails_on_many_rows_is_a_question(log):
    assert verdict(read(log(plain() | {"ME HFO": lambda d: d.main / 2}))) == "needs_answer"


def test_a_stock_and_its_use_under_an_unknown_word_may_be_water(log):
    water = {
        "Kuvoza cons MT": lambda d: WATER[d.time],
        "Kuvoza ROB": lambda d: round(300 - sum(t for at, t in WATER.items() if at <= d.time), 1),
    }
    assert sorted(tonnes_by_choice(log(plain() | water)))[0] == approx(FUEL)


def test_each_grade_balances_its_own_stock_under_unknown_words(log):
    columns = plain(*BURNT, *STOCK) | {
        "F/O kuvoza": lambda d: d.main,
        "D/O kuvoza": lambda d: round(d.aux + d.boiler, 2),
        "F/O bipedu": lambda d: d.hfo,
        "D/O bipedu": lambda d: d.mgo,
    }
    result = read(log(columns))
    assert (verdict(result), result.fuel["fuel_t"].sum()) == ("proved", approx(FUEL))


def test_one_choice_takes_all_the_columns_that_could_be_fuel(log):
    litres = {
        "Kuvoza ME (ltr)": lambda d: round(d.main / 0.00086),
        "Kuvoza AE (ltr)": lambda d: round(d.aux / 0.00086),
    }
    assert max(tonnes_by_choice(log(plain(*BURNT, *STOCK) | litres))) == approx(MAIN + AUX, 0.001)


def test_a_figure_worked_out_from_the_fuel_is_no_rival(log):
    result = read(log(plain(*STOCK) | {"Kuvoza (t)": lambda d: round(d.main * 3.114, 2)}))
    assert (verdict(result), result.fuel["fuel_t"].sum()) == ("plausible", approx(FUEL))


def test_short_periods_are_compared_within_one_ship(log):
    rows = [["Ship", "Date UTC", "Hours", "Distance", "ME HFO consumed (t)"]]
    rows += [["A", f"2024-03-09 0{2 * n}:00", 2, 24, 2] for n in range(1, 5)]
    rows += [["B", f"2024-03-09 {4 * n:02}:00", 4, 48, 2] for n in range(1, 5)]
    result = read(log(rows))
    assert (verdict(result), result.fuel["fuel_t"].sum()) == ("plausible", 16)


@pytest.mark.parametrize(
    ("files", "ships"),
    [
        (["fleet/Tern/at sea.csv", "fleet/Tern/voyage 2.csv"], ["TERN"]),
        (["fleet/Tern 01.csv", "fleet/Tern 02.csv"], ["TERN"]),
        (["fleet/Tern/log.csv", "fleet/Skua/log.csv"], ["SKUA", "TERN"]),
    ],
)
def test_files_that_name_no_ship(tmp_path, files, ships):
    for name, days in zip(files, (DAYS[:6], DAYS[6:]), strict=True):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        write_csv(tmp_path / name, table(plain("IMO"), days))
    assert inspect_noon(tmp_path / "fleet", "noon", NoonOptions())[0]["ships"] == ships


def test_a_build_stops_until_one_answer_serves_the_template(tmp_path, capsys):
    (tmp_path / "noon").mkdir()
    later = [replace(day, time=day.time + timedelta(days=30)) for day in DAYS]
    write_csv(tmp_path / "noon" / "march.csv", table(OPEN))
    with chdir(tmp_path):
        assert main(["build", "--out", "out", "--noon", "noon"]) == 2
        assert "march.csv: it needs an answer" in capsys.readouterr().err
        main(["inspect", "noon", "--kind", "noon", "--json"])
        (question,) = json.loads(capsys.readouterr().out)["questions"]
        right = next(c for c in question["choices"] if c["fuel_t"] > MAIN + AUX + BOILER)
        assert main(["inspect", "noon", "--kind", "noon", "--answer", str(right["number"])]) == 0
        write_csv(tmp_path / "noon" / "april.csv", table(OPEN, later))
        built = seaplume.build("out", noon=["noon"])
        assert built.table("noon_fuel")["fuel_t"].sum() == approx(2 * (MAIN + AUX + KUVOZA))
        assert built.table("noon_files")["verdict"].to_list() == ["plausible"] * 2


def test_a_review_is_changed_step_by_step_and_saved(log, tmp_path):
    first = Review(log(OPEN))
    named = first.with_role("Kuvoza (t)", field="fuel", engine="boiler")
    assert (first.summary["verdict"], named.summary["verdict"]) == ("needs_answer", "plausible")
    column = list(OPEN).index("ME HFO")
    mended = named.corrected(0, 2, column, str(DAYS[2].main + 1), "Checked with the ship")
    assert mended.summary["fuel_t"] == approx(MAIN + AUX + KUVOZA + 1)
    (tmp_path / "form.toml").write_text(mended.mapping_text())
    write_csv(tmp_path / "fixes.csv", [Correction._fields, *mended.options.trial_corrections])
    again = read(
        first.path, mappings=[tmp_path / "form.toml"], corrections=[tmp_path / "fixes.csv"]
    )
    assert again.fuel["fuel_t"].sum() == approx(MAIN + AUX + KUVOZA + 1)
