"""Mapping files, corrections files, limits and files that cannot be read."""

import zipfile

import pytest
import xlsxwriter
from noon.voyage import (
    BURNT,
    DAYS,
    IMO,
    MAIN,
    PLAIN,
    STOCK,
    assert_voyage,
    edited,
    plain,
    read,
    table,
    write_book,
    write_csv,
)

from seaplume.errors import InputError
from seaplume.outputs.noon.answers import write_mapping
from seaplume.readers.noon import NoonOptions, assemble, read_bunkers
from seaplume.readers.noon.layouts import sheets

CORRECTIONS = ["file", "sheet", "row", "column", "was", "now", "reason"]


def toml(tmp_path, text):
    (tmp_path / "map.toml").write_text(text)
    return [tmp_path / "map.toml"]


def test_a_mapping_overrides_a_wrong_header_only_where_it_fits(tmp_path):
    columns = plain("ME HFO") | {"Cyl oil": PLAIN["ME HFO"]}
    mappings = toml(tmp_path, "[columns]\n'cyl oil' = {field='fuel', engine='main', grade='HFO'}")
    assert_voyage(write_csv(tmp_path / "wrong.csv", table(columns)), mappings=mappings)
    assert_voyage(write_csv(tmp_path / "right.csv", table(PLAIN)), mappings=mappings)


def test_a_mapping_names_headers_in_another_language(tmp_path):
    rows = table({"Päivä": PLAIN["Date UTC"], "Matka": PLAIN["Distance"], "PK": PLAIN["ME HFO"]})
    path = write_csv(tmp_path / "loki.csv", rows)
    write_mapping(path, "noon", NoonOptions(), tmp_path / "map.toml")
    text = (tmp_path / "map.toml").read_text(encoding="utf-8")
    text = text.replace("# utc_offset_h", "utc_offset_h")
    for field in ('"distance"', '{ field = "fuel", engine = "main" }'):
        text = text.replace('= "ignore"', f"= {field}", 1)
    (tmp_path / "map.toml").write_text(text.replace("# imo", "imo"), encoding="utf-8")
    assert_voyage(path, [], (MAIN, 0, 0, 0), False, mappings=[tmp_path / "map.toml"])


def test_a_written_mapping_keeps_what_the_values_showed_and_serves_other_files(tmp_path):
    columns = plain(*BURNT, *STOCK) | {"ME HFO (t/day)": PLAIN["ME HFO"]}
    first, second = (write_csv(tmp_path / name, table(columns)) for name in ("a.csv", "b.csv"))
    write_mapping(first, "noon", NoonOptions(), tmp_path / "map.toml")
    assert_voyage(second, [], (MAIN, 0, 0, 0), mappings=[tmp_path / "map.toml"])


def test_a_mapping_that_nearly_fits_says_so(tmp_path):
    mappings = toml(tmp_path, "[columns]\nHours = 'hours'\nDistanse = 'distance'")
    path = write_csv(tmp_path / "a.csv", table(PLAIN))
    assert_voyage(path, ["mapping_not_applied"], mappings=mappings)


def test_a_mapping_applies_to_the_files_that_it_names(tmp_path):
    mappings = toml(tmp_path, "files = ['star*.csv']\nimo = 2135926")
    paths = [write_csv(tmp_path / name, table(PLAIN)) for name in ("STAR 1.csv", "moon.csv")]
    assert set(read(*paths, mappings=mappings).reports["imo"]) == {IMO, 2135926}


@pytest.mark.parametrize(
    ("text", "told"),
    [
        ("imo = ", "not TOML"),
        ("zone = 3", "`zone` is not a key"),
        ("utc_offset_h = 30", "-14 to 14"),
        ("[columns]\nHours = 'hourz'", "hourz"),
        ("files = '*'\n[columns]\nAbsent = 'hours'", "no column or sheet 'Absent'"),
    ],
)
def test_a_faulty_mapping_is_refused(tmp_path, text, told):
    with pytest.raises(InputError, match=told):
        read(write_csv(tmp_path / "a.csv", table(PLAIN)), mappings=toml(tmp_path, text))


@pytest.mark.parametrize("column", ["ME HFO", "I"])
def test_a_correction_holds_until_the_source_changes(tmp_path, column):
    path = write_book(tmp_path / "a.xlsx", {"Log": edited(table(PLAIN), 6, "ME HFO", 52.9)})
    line = ["a.xlsx", "Log", 6, column, "52.90", DAYS[4].main, "Digits swapped"]
    other = ["b.xlsx", "", 2, "A", 1, 2, ""]
    corrections = [write_csv(tmp_path / "fix.csv", [CORRECTIONS, line, other])]
    facts, _ = assert_voyage(path, ["corrected_by_user"], corrections=corrections)
    assert (facts["flags"][0]["original"], facts["flags"][0]["corrected"]) == ("52.9", "25.92")
    write_book(path, {"Log": table(PLAIN)})
    with pytest.raises(InputError, match=r"line 2: .*no longer '52\.90'"):
        read(path, corrections=corrections)


def test_bunker_notes_with_a_column_for_each_grade(tmp_path):
    rows = [
        ["Vessel", "Date", "Port", "VLSFO (MT)", "VLSFO sulphur %", "MGO (MT)", "MGO sulphur ppm"]
    ]
    rows += [
        ["Star", "14.03.2024", "Santos", 640, 0.48, 55, 900],
        ["Star", "20.05.2024", "Vigo", 0, "", 0, ""],
    ]
    result = assemble([read_bunkers(write_csv(tmp_path / "a.csv", rows), NoonOptions())])
    assert result.deliveries.select("port", "grade", "mass_t").rows() == [
        ("Santos", "VLSFO", 640),
        ("Santos", "MGO", 55),
    ]
    assert result.deliveries["sulphur_frac"].to_list() == pytest.approx([0.0048, 0.0009])
    assert result.rejects["reason"].to_list() == ["empty_row"]


@pytest.mark.parametrize(
    "content",
    [
        b"",
        b"\n",
        b"%PDF-1.7",
        b"Dear all,\nno report today.",
        b"IMO,Date,ME HFO\n",
        b"\xd0\xcf\x11\xe0x",
        bytes(range(256)),
    ],
)
def test_what_is_no_report_is_refused(tmp_path, content):
    (tmp_path / "a.xls").write_bytes(content)
    with pytest.raises(InputError):
        read(tmp_path / "a.xls")


@pytest.mark.parametrize("limit", ["MAX_FILE_BYTES", "MAX_UNPACKED_BYTES", "MAX_CELLS"])
def test_limits(tmp_path, monkeypatch, limit):
    path = write_book(tmp_path / "a.xlsx", {"Log": table(PLAIN)})
    monkeypatch.setattr(sheets, limit, 100)
    with pytest.raises(InputError, match="more than"):
        read(path)


def test_a_zip_of_logs(tmp_path):
    with zipfile.ZipFile(tmp_path / "all.zip", "w") as archive:
        archive.write(write_csv(tmp_path / "a.csv", table(PLAIN, DAYS[:6])), "a.csv")
        archive.write(write_book(tmp_path / "b.xlsx", {"Log": table(PLAIN, DAYS[6:])}), "b.xlsx")
    assert_voyage(tmp_path / "all.zip")


def test_a_repeated_ods_cell_is_refused_before_it_is_laid_out(tmp_path):
    cell = '<table:table-cell table:number-columns-repeated="9000" office:value-type="float"/>'
    row = f'<table:table-row table:number-rows-repeated="900000">{cell}</table:table-row>'
    with zipfile.ZipFile(tmp_path / "a.ods", "w") as archive:
        archive.writestr("content.xml", f"<table:table>{row}</table:table>")
    with pytest.raises(InputError, match="spans more than"):
        read(tmp_path / "a.ods")


def test_chart_sheets_and_empty_sheets_are_passed_over(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as book:
        chart = book.add_chart({"type": "line"})
        chart.add_series({"values": "=Log!$I$2:$I$9"})
        book.add_chartsheet("Trend").set_chart(chart)
        book.add_worksheet("Spare")
        sheet = book.add_worksheet("Log")
        for at, row in enumerate(table(PLAIN)):
            sheet.write_row(at + 3, 2, row)
    assert_voyage(tmp_path / "a.xlsx")
