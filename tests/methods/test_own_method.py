"""A user's folder of tables: what it changes, and what its contract refuses."""

import shutil

import pytest
from pytest import approx

from seaplume.errors import InputError
from seaplume.methods import FOLDER, Method, engine_factors
from seaplume.settings import load_settings
from seaplume.settings.model import METHODS
from support.hours import Hours

NOX = "engine_type,nox_g_per_kwh,source\n"


def folder_of(folder, start="imo4", encoding="utf-8", **tables):
    folder.mkdir(exist_ok=True)
    for name, text in {"method": f"starts_from,source\n{start},a test\n", **tables}.items():
        (folder / f"{name}.csv").write_bytes(text.encode(encoding))
    return folder


def test_rows_replace_only_what_they_give(tmp_path):
    folder_of(
        tmp_path,
        measured="engine_type,from_tier,nox_g_per_kwh,source\nssd msd,2,12,stack test\n",
        fuels="fuel,co2_g_per_g_fuel,source\nvlsfo,3.151,analysis\n",
        demand="ship_type,size_bin,auxiliary_sea_kw,source\nbulk_carrier,4,500,log\n",
    )
    cases = {"sea": {}, "slow": {"load": 0.08}, "tier 1": {"build_year": 2005}}
    hours = Hours(tmp_path, cases | {"msd": {"engine_type": "msd", "engine_rpm": 500}})
    assert [hours.g_per_kwh(case, "nox") for case in (*cases, "msd")] == approx(
        [12, 12 * 1.35, 17, 12]
    )
    assert hours.g_per_kg("sea", "co2") == approx(3151)
    assert hours.sum("sea", "energy_kwh", "auxiliary") == approx(500)
    main = hours.factors.filter(vessel_key=0, engine="main").row(0, named=True)
    assert (main["nox_source"], main["sfc_source"]) == ("stack test", "IMO4 Table 19")


def test_a_changed_table_is_not_taken_for_the_one_prepared_before(tmp_path):
    for nox in (12, 13):
        folder_of(tmp_path, measured=f"{NOX}ssd,{nox},stack test\n")
        assert Hours(tmp_path, {"sea": {}}).g_per_kwh("sea", "nox") == approx(nox)


@pytest.mark.parametrize("name", METHODS)
def test_a_copy_of_a_published_method_meets_the_contract_and_gives_its_factors(tmp_path, name):
    for file in (FOLDER / name).glob("*.csv"):
        shutil.copy(file, tmp_path)
    copy, published = (
        engine_factors.as_frame(engine_factors.resolve(Method(each).layers)).drop("^.*_source$")
        for each in (str(folder_of(tmp_path)), name)
    )
    assert copy.equals(published)


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("Engine_Type;NOx_g_per_kWh;Source;\r\nSSD;12,5;Prüfstand;\r\n;;;\r\n", "cp1252"),
        (
            "Our engines, 2024\n\nengine_type\tnox_g_per_kwh\tsource\nssd\t12.5\tPrüfstand\n",
            "utf-16",
        ),
        ('sep=,\nengine_type, nox_g_per_kwh, source\n"ssd", "12,5", Prüfstand', "utf-8-sig"),
    ],
)
def test_a_table_as_a_spreadsheet_saves_it(tmp_path, text, encoding):
    method = Method(str(folder_of(tmp_path, encoding=encoding, nox=text)))
    [row] = method.layers[-1].engine_tables[0].rows
    assert (row["engine_type"], row["nox_g_per_kwh"], row["source"]) == ("ssd", 12.5, "Prüfstand")


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("method", "starts_from,source\nimo5,x", "line 2: starts_from is 'imo5'.*imo4, imo3"),
        ("nox", NOX, "no rows"),
        ("nox", "engine_type,nox_g_per_kwh\nssd,12", "no column 'source'"),
        ("nox", NOX + "ssd,12,", "line 2: source is empty"),
        ("nox", NOX + "ssd,12,x\n\nmsd,twelve,x", "line 4: .*not a number"),
        ("nox", NOX + "ssd,1200,x", "outside 0 to 40"),
        ("nox", NOX + "ssd,nan,x", "not a number"),
        ("nox", NOX + "ssd,12,5,x", "more cells"),
        ("nox", NOX + "ssd,,x", "gives no factor"),
        ("nox", NOX + "diesel,12,x", "not known. Use one of: ssd"),
        ("nox", NOX + "ssd,12,x\nmsd ssd,13,x", "line 3: line 2 of nox.csv gives another nox"),
        ("nox", "engine_type,nox_g_kwh,source\nssd,12,x", "Did you mean nox_g_per_kwh"),
        ("nox", "operation,nox_g_per_kwh,source\nsea,12,x", "no row gives .* for manoeuvring"),
        ("nox", "nox_g_per_kwh,nox_g_per_kg_fuel,source\n12,70,x", "do not go together"),
        ("nox", "engine_type,fuel_family,nox_g_per_kwh,source\nssd,lng,2,x", "no ssd burns lng"),
        ("fuels", "fuel,co2_g_per_g_fuel,source\nmdo,3206,x", "outside 0 to 3.67"),
        ("fuels", "fuel,co2_g_per_g_fuel,source\nmdo,3.2,x\nmdo,3.1,x", "also on line 2"),
        ("demand", "ship_type,size_bin,boiler_sea_kw,source\nyacht,7,1,x", "no row yacht 7"),
        ("demand", "ship_type;size_bin;boiler_sea_kw;source\nyacht;1;1.100;x", "thousands"),
        ("constants", "name,value,source\npm25_share_of_pm10,92,x", "outside 0 to 1"),
        ("constants", "name,value,source\nsfc_load_linear,-2,x", "the SFC curve gives"),
    ],
)
def test_a_fault_is_named_with_its_file_and_line(tmp_path, name, text, message):
    with pytest.raises(InputError, match=rf"{name}\.csv.*{message}"):
        load_settings(out="out", method=folder_of(tmp_path, **{name: text}))


def test_a_folder_must_say_where_it_starts(tmp_path):
    with pytest.raises(InputError, match=r"no method\.csv"):
        load_settings(out="out", method=tmp_path)


def test_a_folder_in_the_settings_file_starts_at_that_file(tmp_path):
    folder = folder_of(tmp_path / "ours", start="EPA")
    (tmp_path / "seaplume.toml").write_text('out = "out"\nmethod = "ours"\n')
    method = Method(load_settings(tmp_path / "seaplume.toml").method)
    assert {folder / "method.csv", FOLDER / "epa" / "demand.csv"} <= set(method.tables)
    assert "What the user's folder leaves out is from epa." in method.stand_ins
