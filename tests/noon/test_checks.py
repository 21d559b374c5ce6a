"""Traps and slips, each put into a voyage that is otherwise right."""

from dataclasses import replace
from datetime import timedelta

import polars as pl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from noon.voyage import (
    AUX,
    BOILER,
    BURNT,
    DAYS,
    FUEL,
    IMO,
    MAIN,
    MILES,
    PLAIN,
    START,
    STOCK,
    assert_voyage,
    causes,
    edited,
    plain,
    read,
    table,
    write_book,
    write_csv,
)

from seaplume.errors import InputError


def total(result):
    return result.fuel["fuel_t"].sum()


def unsound(result):
    return result.reports.filter(~pl.col("sound"))["row"].to_list()


@pytest.mark.parametrize(
    ("without", "column", "value", "expected", "doubted"),
    [
        ((), "ME HFO", 42.0, ["stock_does_not_balance"], [6]),
        ((), "ME HFO", 259.2, ["implausible_fuel"], [6]),
        (STOCK, "ME HFO", 259.2, ["implausible_fuel"], [6]),
        ((), "ME HFO", "2S.9", ["unreadable_number"], [6]),
        ((), "ME HFO", -25.9, ["negative_fuel"], [6]),
        ((), "HFO ROB", 696.72, ["stock_mistyped"] * 2, []),
        (STOCK, "ME HFO", 25920, ["kg_among_tonnes"], []),
        (STOCK, "AE MGO", 2400, ["kg_among_tonnes"], []),
        (STOCK, "ME HFO", 0, ["implausible_fuel"], [6]),
        (STOCK, "Hours", 44, ["overlap"], [6]),
        ((), "Lat", -9.5, ["position_off_track"], []),
        ((), "Lon", 30.5, ["wrong_hemisphere"], []),
        ((), "Distance", 2976, ["distance_disagrees_with_speed_x_hours"], []),
        ((), "Speed", 21.4, ["speed_disagrees_with_distance"], []),
        ((), "Date UTC", "2023-03-12 12:00", ["date_out_of_sequence"], []),
        ((), "Date UTC", "12th", ["no_time", "gap"], []),
        (BURNT, "HFO ROB", 696.72, ["stock_does_not_balance", "stock_rise"], [6, 7]),
    ],
)
def test_one_wrong_cell(log, without, column, value, expected, doubted):
    result = read(
        log(edited(table(plain(*without, *["Speed"] * (column == "Hours"))), 6, column, value))
    )
    assert causes(result) == expected
    assert result.flags["row"][0] == 6
    assert unsound(result) == doubted
    if not doubted and "no_time" not in expected:
        assert total(result) == pytest.approx(FUEL)
        assert result.reports["distance_nm"].sum() == pytest.approx(MILES)


def test_a_unit_in_the_cell_overrides_the_header(log):
    assert_voyage(log(edited(table(PLAIN), 6, "ME HFO", "25920 kg")))


def test_a_whole_column_in_unlabelled_kg(log):
    columns = plain(*STOCK) | {"Boiler MGO": lambda d: round(d.boiler * 1000)}
    assert total(read(log(table(columns)))) == pytest.approx(FUEL)


def test_a_day_on_gas_oil_is_not_kilograms(log):
    switched = DAYS[4]
    columns = plain(*STOCK) | {
        "ME HFO": lambda d: 0 if d is switched else d.main,
        "ME MGO": lambda d: d.main if d is switched else d.hours / 1000,
    }
    assert causes(read(log(table(columns)))) == []


def test_totals_and_counters_beside_the_parts_add_nothing(log):
    columns = PLAIN | {
        "Total HFO cons": lambda d: d.main,
        "Total fuel consumed": lambda d: round(d.main + d.aux + d.boiler, 2),
        "ME HFO cons (mt/day)": lambda d: 25,
        "Total consumption": lambda d: round(1020 - d.hfo - d.mgo, 2),
        "Voyage HFO consumption": lambda d: round(900 - d.hfo, 2),
    }
    assert_voyage(log(table(columns)))


def test_fuel_from_a_counter_alone(log):
    columns = plain(*BURNT, *STOCK) | {"ME HFO consumed": lambda d: round(900 - d.hfo, 2)}
    assert_voyage(log(table(columns)), ["fuel_not_reconciled"], (MAIN, 0, 0, 0))


def test_a_total_beyond_its_parts_is_unspecified(log):
    columns = plain("AE MGO", "Boiler MGO") | {"Total cons": lambda d: d.main + d.aux + d.boiler}
    assert_voyage(log(table(columns)), consumers=(MAIN, 0, 0, AUX + BOILER))


def test_stock_that_also_feeds_an_unreported_consumer(log):
    result = read(log(table(plain("AE MGO"))))
    assert (causes(result), unsound(result)) == (["consumer_not_reported"], [])


def test_a_row_for_each_fuel(log):
    rows = [["IMO", "Date UTC", "Hours", "Distance", "Fuel type", "Consumption (t)"]]
    for d in DAYS:
        rows += [
            [IMO, d.time, d.hours, d.miles, *fuel] for fuel in (("HFO", d.main), ("MGO", d.aux))
        ]
    facts, _ = assert_voyage(log(rows), [], (0, 0, 0, MAIN + AUX), positions=False)
    assert facts["fuel_t_by_grade"] == pytest.approx({"HFO": MAIN, "MGO": AUX})


def test_a_rate_header_over_amounts(log):
    columns = plain(*BURNT, *STOCK) | {"ME HFO (t/day)": lambda d: d.main}
    assert_voyage(log(table(columns)), ["amount_not_rate"], (MAIN, 0, 0, 0))


@pytest.mark.parametrize(("hours", "without"), [(54, STOCK), (0, STOCK), (0, ())])
def test_a_departure_that_restates_the_port_stay(log, hours, without):
    last = replace(DAYS[-1], miles=0, speed=0, main=0, boiler=0, event="In port", hours=24, aux=3)
    stay = [replace(last, time=last.time + timedelta(days=n), mgo=last.mgo - 3 * n) for n in (1, 2)]
    leaving = replace(
        last,
        time=last.time + timedelta(hours=54),
        event="Departure",
        hours=hours,
        aux=6.75,
        mgo=last.mgo - 6.75,
    )
    result = read(log(table(plain(*without), [*DAYS, *stay, leaving])))
    assert causes(result) == ["restates_earlier_reports"]
    assert total(result) == pytest.approx(FUEL + 6.75)


def test_a_missing_report_leaves_a_gap(log):
    result = read(log(table(PLAIN, DAYS[:3] + DAYS[4:])))
    assert (causes(result), unsound(result)) == (["gap"], [])
    assert result.reports["start_utc"][3] == DAYS[3].time


def test_an_unrecorded_bunkering_hides_fuel_known_only_from_stock(log):
    days = [replace(d, hfo=d.hfo + 400 * (at >= 5)) for at, d in enumerate(DAYS)]
    path = log(table(plain(*BURNT), days))
    assert (causes(read(path)), unsound(read(path))) == (["stock_rise"], [7])
    note = [
        ["Date", "Grade", "Quantity (MT)", "Sulphur %"],
        [DAYS[5].time.date(), "IFO 380", 400, 2.5],
    ]
    result = read(path, log(note, "bdn.csv"))
    assert (total(result), unsound(result)) == (pytest.approx(FUEL), [])


def test_a_delivery_in_the_log_and_in_a_note_counts_once(log):
    columns = plain(*STOCK) | {"HFO received": lambda d: 400 * (d is DAYS[5])}
    note = [["IMO", "BDN No", "Date", "Product", "Mass"], [IMO, "7", DAYS[5].time, "HSFO", 401.2]]
    result = read(log(table(columns)), log(note, "a.csv"), log(note, "b.csv"))
    assert result.deliveries.select("note_number", "mass_t").rows() == [("7", 401.2)]
    assert result.rejects["reason"].to_list() == ["duplicate"]


def test_a_day_repeated_at_the_date_line_without_zones(log):
    days = [replace(d, time=d.time - timedelta(days=at >= 4)) for at, d in enumerate(DAYS)]
    rows = table(PLAIN, days)
    rows[0][1] = "Date"
    result = read(log(rows))
    assert sorted(causes(result)) == ["equal_timestamps", "time_zone_assumed"]
    assert (total(result), unsound(result)) == (pytest.approx(FUEL), [])


def test_a_later_row_replaces_an_earlier_but_files_that_differ_conflict(log):
    revised = replace(DAYS[3], main=30.0)
    columns = plain(*STOCK)
    result = read(log(table(columns, [*DAYS, revised])))
    assert causes(result) == ["superseded_report"]
    assert total(result) == pytest.approx(FUEL - DAYS[3].main + 30)
    result = read(log(table(columns)), log(table(columns, [revised]), "other.csv"))
    assert set(causes(result)) == {"superseded_report", "conflicting_reports"}
    assert len(unsound(result)) == 1


def test_one_report_a_file_gives_fuel_from_stock_under_one_ship(log):
    named = plain(*BURNT) | {"Ship": lambda d: "M/V Synthetic Star"}
    unnumbered = plain(*BURNT, "IMO") | {"Ship": lambda d: "SYNTHETIC STAR"}
    paths = [log(table(unnumbered if n else named, [d]), f"{n}.csv") for n, d in enumerate(DAYS)]
    result = read(*paths)
    assert set(result.reports["ship"]) == {f"IMO{IMO}"}
    assert total(result) == pytest.approx(FUEL)


@pytest.mark.parametrize(
    "zone", ["-2", "2 W", "UTC -02:00", "(UTC-02:00) Mid-Atlantic", "-2,0", "+2"]
)
def test_zones(log, zone):
    local = {"Date": lambda d: d.time - timedelta(hours=2), "Zone": lambda d: zone}
    assert_voyage(log(table(plain("Date UTC") | local)), ["zone_sign_reversed"] * (zone == "+2"))


def test_dates_that_a_spreadsheet_turned_round(tmp_path):
    def typed(d):
        day = d.time.day
        return d.time.replace(month=day, day=3) if day <= 12 else f"{d.time:%d/%m/%Y %H:%M}"

    rows = table(PLAIN | {"Date UTC": typed})
    assert_voyage(write_book(tmp_path / "a.xlsx", {"Log": rows}), ["day_month_swapped"])


def test_litres_need_a_density(log, tmp_path):
    path = log(table(plain(*BURNT, *STOCK) | {"ME MGO cons (Ltr)": lambda d: d.main * 1250}))
    with pytest.raises(InputError, match="density_t_per_m3"):
        read(path)
    (tmp_path / "m.toml").write_text("density_t_per_m3 = 0.8")
    assert_voyage(path, consumers=(MAIN, 0, 0, 0), mappings=[tmp_path / "m.toml"])


def test_a_row_with_a_stray_delimiter_is_not_misread(log):
    rows = table(PLAIN)
    rows[5].insert(7, 6)
    result = read(log(rows))
    assert result.rejects.select("row", "reason").rows() == [(6, "malformed_row")]


LINES = st.tuples(
    st.integers(0, 4),
    st.sampled_from([0, 6, 12, 23]),
    st.sampled_from(["", 0, 0.5, 12, 24, 70]),
    st.sampled_from(["", 0, 2, 25, 25000]),
    st.sampled_from(["", 0, 480, 500]),
    st.sampled_from(["", "Noon", "Arrival", "Departure", "In port"]),
)


@settings(derandomize=True, max_examples=150, deadline=None)
@given(st.lists(LINES, min_size=1, max_size=10), st.sampled_from(["%F", "%F %R", "%F %RZ"]))
def test_any_log_keeps_the_invariants(tmp_path_factory, lines, form):
    rows = [["IMO", "Date", "Hours", "ME HFO", "HFO ROB", "Event"]]
    rows += [
        [IMO, f"{START.replace(hour=h) + timedelta(days=d):{form}}", *rest] for d, h, *rest in lines
    ]
    rows.append([IMO, f"{START + timedelta(days=5):{form}}", 24, 25, 455, "Noon"])
    result = read(write_csv(tmp_path_factory.getbasetemp() / "any.csv", rows))
    reports = result.reports
    assert reports.height + result.rejects.height == len(rows) - 1
    periods = reports.filter("sound").drop_nulls("start_utc").sort("start_utc")
    assert periods.filter(pl.col("start_utc") < pl.col("end_utc").shift()).is_empty()
    burning = reports.join(result.fuel.filter(pl.col("fuel_t") > 0), "report")
    assert (burning["start_utc"] < burning["end_utc"]).fill_null(False).all()
    assert (result.fuel["fuel_t"] >= 0).all()


def test_columns_named_only_for_a_consumer_are_fuel_if_they_add_up(log):
    bare = dict(zip(("M/E", "A/E", "Boiler"), map(PLAIN.get, BURNT), strict=True))
    burnt = {"Fuel consumed": lambda d: d.main + d.aux + d.boiler}
    assert_voyage(log(table(plain(*BURNT) | bare | burnt)))


def test_a_little_of_a_grade_that_no_consumer_shows_is_kept(log):
    columns = plain("AE MGO", "Boiler MGO", *STOCK) | {"MGO used": lambda d: d.hours / 240}
    little = sum(day.hours for day in DAYS) / 240
    assert_voyage(log(table(columns)), consumers=(MAIN, 0, 0, little))


def test_totals_by_grade_correct_a_consumer_headed_fuel_oil(log):
    switched = DAYS[4]
    columns = plain(*BURNT, *STOCK) | {
        "ME FO": lambda d: d.main,
        "Total VLSFO used": lambda d: 0 if d is switched else d.main,
        "Total MGO used": lambda d: d.main if d is switched else 0,
    }
    facts, _ = assert_voyage(log(table(columns)), consumers=(MAIN, 0, 0, 0))
    assert facts["fuel_t_by_grade"]["MGO"] == switched.main
