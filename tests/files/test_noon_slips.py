"""Thousands typed as text, AIS among the reports, and mistyped years."""

from datetime import datetime, timedelta

import pytest
import xlsxwriter

import seaplume
from seaplume.outputs.summary import summarise
from seaplume.readers.noon import NoonOptions, assemble, read_noon
from seaplume.readers.noon.reading import NotReportsError
from seaplume.readers.noon.vocabulary import words

NOONS = [datetime(2024, 12, 29, 12) + timedelta(days) for days in range(6)]


def read(*paths):
    return assemble([read_noon(path, NoonOptions()) for path in paths])


def flagged(result, cause):
    return result.flags.filter(cause=cause)["row"].to_list()


def write_book(path, **columns):
    columns = {"IMO": [2047181] * 2, "Date UTC": [f"{noon}" for noon in NOONS[:2]], **columns}
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        for at, (name, cells) in enumerate(columns.items()):
            sheet.write_column(0, at, [name.replace("_", " "), *cells])
    return path


def write_log(path, times, hours=24):
    lines = [f"2047181,{time:%Y-%m-%d %H:%M},{hours},297,24.{time.day}" for time in times]
    path.write_text("\n".join(["IMO,Date UTC,Hours,Distance,ME HFO", *lines]))
    return path


def test_a_point_among_decimal_commas_sets_off_thousands(cases):
    result = read(cases / "noon_cargo_as_text.xlsx")
    assert result.reports.select("cargo_t", "distance_nm").unique().rows() == [(54_270, 297.6)]


@pytest.mark.parametrize(
    ("distances", "cargoes", "cargo_t", "flagged_rows"),
    [
        (["297,6", "288,1"], ["54.270 mt", 54_270], [54_270, 54_270], []),
        (["297,6", "288,1"], [54.275, 54.125], [54.275, 54.125], []),
        (["297,6", "288,1"], ["54.270", 54.125], [54.27, 54.125], [2]),
        (["297,6", "288.1"], ["54.270", "54.270"], [54.27, 54.27], [2, 3]),
        (["297.6", "288.1"], ["54.270", "54.270"], [54.27, 54.27], []),
    ],
)
def test_only_typed_text_has_thousands(tmp_path, distances, cargoes, cargo_t, flagged_rows):
    columns = {"Distance": distances, "Cargo": cargoes, "ME_HFO": [24.125, 24.5]}
    result = read(write_book(tmp_path / "a.xlsx", **columns))
    assert result.reports["cargo_t"].to_list() == cargo_t
    assert result.fuel["fuel_t"].to_list() == [24.125, 24.5]
    assert flagged(result, "ambiguous_number") == flagged_rows


def test_ais_among_the_reports_is_passed_over_and_named(built):
    inventory = seaplume.open(built / "out")
    reports = inventory.table("noon_reports")
    assert (reports.height, reports["sound"].all()) == (24, True)
    assert "AIS_2025_06_30.csv: it has no noon reports" in summarise(inventory)


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("MMSI,BaseDateTime,LAT,LON", "219900025,{:%FT%T},55.5,7.6"),
        (
            "# Timestamp,Type of mobile,MMSI,Latitude,Longitude",
            "{:%d/%m/%Y %T},Class A,219900025,55,7",
        ),
        ("mmsi;timestamp;lat;lon;sog;cog", "219900025;{:%F %T};55,5;7,6;12,1;90"),
        ("imo,time,latitude,longitude", "2047181,{:%F %T},55.5,7.6"),
        ("", '{{"mmsi": 219900025, "time": "{:%F %T}", "sog": 9, "lon": 7.6, "lat": 55}}'),
        ("", "{:%F %T} !AIVDM,1,1,,A,13u?etPv2;0n:dDPwUM1U1Cb069D,0*24"),
    ],
)
def test_any_feed_is_no_log(tmp_path, header, row):
    rows = [row.format(NOONS[0] + timedelta(hours=hours)) for hours in range(6)]
    (tmp_path / "a.csv").write_text("\n".join([header, *rows]))
    with pytest.raises(NotReportsError, match="--ais"):
        read(tmp_path / "a.csv")


@pytest.mark.parametrize(
    ("header", "cells"),
    [("Speed", "12"), ("Course,Distance", "90,288"), ("Course,ME HFO", "90,24")],
)
def test_a_log_with_an_mmsi_and_positions_is_still_read(tmp_path, header, cells):
    rows = [f"219900025,{noon},55.5,7.6,{cells}" for noon in NOONS]
    (tmp_path / "a.csv").write_text("\n".join([f"MMSI,Date UTC,Lat,Lon,{header}", *rows]))
    assert read(tmp_path / "a.csv").reports["end_utc"].to_list() == NOONS


@pytest.mark.parametrize("hours", [24, ""])
@pytest.mark.parametrize("newest_first", [False, True])
@pytest.mark.parametrize(
    "years", [{5: 2035}, {5: 2024}, {0: 2014}, {0: 2025}, {3: 2024}, {4: 2024, 5: 2024}]
)
def test_a_mistyped_year_is_mended(tmp_path, years, newest_first, hours):
    times = [noon.replace(year=years.get(at, noon.year)) for at, noon in enumerate(NOONS)]
    result = read(write_log(tmp_path / "a.csv", times[:: -1 if newest_first else 1], hours))
    assert result.reports["end_utc"].to_list() == NOONS
    assert result.reports["sound"].all()
    assert (len(flagged(result, "date_out_of_sequence")), flagged(result, "gap")) == (
        len(years),
        [],
    )


def test_a_year_that_cannot_be_mended_is_in_doubt(tmp_path):
    typo = NOONS[5].replace(year=2035)
    files = write_log(tmp_path / "a.csv", NOONS[:5]), write_log(tmp_path / "b.csv", [typo])
    assert read(*files).reports["sound"].to_list() == [True] * 5 + [False]
    one_against_one = write_log(tmp_path / "c.csv", [NOONS[4], typo])
    assert read(one_against_one).reports["sound"].to_list() == [False, False]


def test_a_last_report_in_another_month_is_only_noted(tmp_path):
    times = [*NOONS[:5], NOONS[5].replace(month=3)]
    result = read(write_log(tmp_path / "a.csv", times))
    assert (result.reports["end_utc"].to_list(), result.reports["sound"].all()) == (times, True)
    assert flagged(result, "date_out_of_sequence") == [7]


@pytest.mark.parametrize(("gap_days", "reports_after"), [(45, 1), (200, 1), (400, 2), (365, 4)])
def test_a_true_gap_stays(tmp_path, gap_days, reports_after):
    later = [NOONS[-1] + timedelta(gap_days + 1 + day) for day in range(reports_after)]
    result = read(write_log(tmp_path / "a.csv", NOONS + later))
    assert result.reports["end_utc"].to_list() == NOONS + later
    assert result.flags["cause"].to_list() == ["gap"]


@pytest.mark.parametrize(
    ("folder", "ship"), [("noon", "UNNAMED SHIP IN NOON"), ("Tern noon", "TERN NOON")]
)
def test_a_folders_usual_name_is_no_ships(tmp_path, folder, ship):
    (tmp_path / folder).mkdir()
    files = [tmp_path / folder / f"{noon:%Y-%m-%d}.csv" for noon in NOONS[:2]]
    for file, noon in zip(files, NOONS, strict=False):
        file.write_text(f"Date UTC,Hours,Distance,ME HFO\n{noon},24,297,24.5")
    assert read(*files).reports["ship"].to_list() == [ship] * 2


def test_text_without_a_date_is_not_searched_for_labels(tmp_path):
    lines = [f"Remark {at}: all is well,on deck {at}" for at in range(5000)]
    (tmp_path / "remarks.txt").write_text("\n".join(lines))
    words.cache_clear()
    with pytest.raises(NotReportsError):
        read(tmp_path / "remarks.txt")
    assert words.cache_info().misses < len(lines) / 5
