import re
from pathlib import Path

import pytest
from audit.fleets import BOTH, FASTER, GAS, GONE, LATER, NEW, REFITTED

from seaplume.outputs.audit.difference import diff
from seaplume.outputs.audit.difference_text import as_text
from seaplume.outputs.audit.manifest_changes import changed_inputs, changed_settings, changed_tables


def main_co2_kg(knots, main_kw=10000):
    """An hour of the bulk carrier at its design draught."""
    load = (knots / 15) ** 3 / (0.867 * 0.917)
    return main_kw * load * 175 * (0.455 * load**2 - 0.71 * load + 1.28) / 1000 * 3.114


@pytest.fixture(scope="module")
def found(first, second):
    return diff(first, second)


def test_each_change_goes_to_its_cause_though_the_grids_differ(found):
    causes = {part["cause"]: part["change"]["co2_kg"] for part in found["causes"]}
    ships = {int(part["key"]): part["change"]["co2_kg"] for part in found["by"]["ship"]}
    an_hour = main_co2_kg(12) + 410 * 195 / 1000 * 3.114
    # The gas ship's reported fuel is scaled cell by cell, so its mass is fixed and its NOx is not.
    assert causes.pop("grid") == ships.pop(GAS) == 0
    assert set(ships) == {REFITTED, FASTER, GONE, NEW, BOTH, LATER}
    assert causes == pytest.approx(
        {
            "activity": 2 * (main_co2_kg(13) - main_co2_kg(12)),
            "particulars": 2 * (main_co2_kg(12, 11000) - main_co2_kg(12)),
            "activity: ships added": an_hour,
            "activity: ships removed": -an_hour,
            "activity: days in one build only": ships[LATER],
            "activity + particulars": ships[BOTH],
        }
    )
    assert sum(causes.values()) == pytest.approx(found["total"]["change"]["co2_kg"])


@pytest.mark.parametrize("breakdown", ["ship_type", "eca", "port", "ship"])
def test_each_breakdown_adds_up_and_starts_with_the_largest(found, breakdown):
    changes = [part["change"]["co2_kg"] for part in found["by"][breakdown]]
    assert sum(changes) == pytest.approx(found["total"]["change"]["co2_kg"])
    assert changes == sorted(changes, key=abs, reverse=True)


def test_the_text_names_what_changed(found):
    page = as_text(found)
    for line in (
        rf"{GONE} .* only in A",
        rf"{NEW} .* only in B",
        r"changed +registry .*registry\.csv",
        r"grid +0\.1 -> 0\.25",
        rf"{REFITTED} +main_kw +10000 \(registry\) -> 11000 \(registry\)",
        "Factor tables: no change",
    ):
        assert re.search(line, page), line
    assert "noon.csv" not in page


def test_a_moved_build_of_moved_files_is_identical(first, altered, run):
    def move(manifest):
        manifest["settings"] |= {"out": "elsewhere", "ais": ["elsewhere"], "threads": 64}
        for each in manifest["inputs"]:
            each["file"] = f"D:\\elsewhere\\{Path(each['file']).stem}.txt"

    assert "The builds are identical" in run("diff", first.path, altered(move))


def test_a_change_of_nox_alone_goes_to_the_factors_and_is_ranked_by_nox(first, altered, run):
    def edit(manifest):
        manifest["settings"]["model"]["nox_model"] = "constant"

    found = run("diff", first.path, altered(edit, doubled="nox_kg"), "--json")
    [part] = found["causes"]
    assert (part["cause"], found["ranked_by"], part["change"]["co2_kg"]) == ("factors", "nox_kg", 0)
    assert part["change"]["nox_kg"] == pytest.approx(first.table("emissions")["nox_kg"].sum())


def test_a_change_without_a_known_cause_is_called_unexplained(first, altered, run):
    assert re.search(r"unexplained +14 ", run("diff", first.path, altered(doubled="co2_kg")))


def test_builds_that_lack_tables_are_compared_as_far_as_they_go(second, altered, run):
    lacking = altered(without=("national_inventory", "legs", "emissions_by_port", "vessels"))
    page = run("diff", lacking, second.path)
    assert "By national category: not compared" in page and "By cause: not worked out" in page
    assert re.search(r"By port\n.*\n  none ", page) and re.search(r"legs +only in B", page)


def test_national_categories_are_set_side_by_side(first, altered, run):
    folder = altered(lambda manifest: manifest.pop("checksums"))
    national = first.table("national_inventory")
    [file] = folder.glob("national_inventory/*.parquet")
    national.with_columns(co2_kg=national["co2_kg"] + 500).write_parquet(file)
    found = run("diff", first.path, folder, "--json")
    changes = {part["key"]: part["change"]["co2_kg"] for part in found["by"]["national_category"]}
    assert changes == pytest.approx({f"US 2021 {nfr}": 500 for nfr in national["nfr"]})
    assert changes and not found["identical"]


def manifest(*files, kind="ais"):
    inputs = [{"kind": kind, "file": file, "sha256": content} for file, content in files]
    return {"inputs": inputs, "settings": {"method": "imo4"}}


def test_inputs_are_paired_by_content_before_name():
    before = manifest(("a/1", "one"), ("a/2", "two"), ("a/3", "three"), ("a/4", "four"))
    after = manifest(("a/2", "one"), ("b/3", "edited"), ("a/4", "four"), ("a/5", "five"))
    assert [(each["change"], each["file"]) for each in changed_inputs(before, after)] == [
        ("added", "a/5"),
        ("changed", "b/3"),
        ("moved", "a/2"),
        ("removed", "a/2"),
    ]


def test_the_order_of_registries_is_a_change():
    files = [("a", "one"), ("b", "two")]
    before, after = (manifest(*each, kind="registry") for each in (files, files[::-1]))
    assert [each["name"] for each in changed_settings(before, after)] == ["registry (order)"]


def test_own_factor_tables_are_compared_wherever_their_folder_is():
    before = [{"name": "/a/nox.csv", "sha256": "1"}, {"name": "/a/pm.csv", "sha256": "2"}]
    after = [{"name": "C:/b/nox.csv", "sha256": "1"}, {"name": "C:/b/pm.csv", "sha256": "3"}]
    [table] = changed_tables(before, after)
    assert (table["name"], table["change"]) == ("own/pm.csv", "changed")
