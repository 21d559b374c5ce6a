import csv
import io
from datetime import datetime

import polars as pl
import pytest
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st
from readers.gathering import gather

from seaplume.errors import InputError
from seaplume.readers import decoding, delimited
from seaplume.readers.ais import REJECT_REASONS, statics

NOAA = (
    "MMSI,BaseDateTime,LAT,LON,SOG,COG,Heading,VesselName,IMO,CallSign,VesselType,Status,"
    "Length,Width,Draft,Cargo,TransceiverClass"
)
GOOD = (
    "366000001,2024-03-15T12:00:03,29.5,-94.5,12.5,90.0,91.0,ALPHA,IMO9307839,WA,70,0,200,32,9.5,,A"
)
TIME = datetime(2024, 3, 15, 12, 0, 3)
PING = (366000001, TIME, -94.5, 29.5, 12.5, 91.0, 9.5, 0)
STATIC = (366000001, 9307839, "ALPHA", 70, 200.0, 32.0)
DMA = (
    "# Timestamp,Type of mobile,MMSI,Latitude,Longitude,Navigational status,ROT,SOG,COG,Heading,"
    "IMO,Callsign,Name,Ship type,Cargo type,Width,Length,Type of position fixing device,Draught,"
    "Destination,ETA,Data source type"
)
DMA_ROW = (
    "03/04/2024 00:00:01,Class A,219000001,55.5,10.5,Moored,0.0,0.1,,62,Unknown,Unknown,"
    "BETA,Tanker,,20,120,GPS,6.1,Unknown,,AIS"
)


def row(**changes):
    return ",".join((dict(zip(NOAA.split(","), GOOD.split(","), strict=True)) | changes).values())


def test_a_noaa_row(read):
    batch = read(NOAA, GOOD)
    assert batch.pings.rows() == [(2, *PING)]
    assert batch.statics.rows() == [(*STATIC, 1, TIME, TIME, None, 2)]
    assert (batch.feed, batch.mapping["speed_kn"], batch.flags) == ("noaa", "SOG", [])
    assert batch.ignored == ["CallSign", "Cargo", "TransceiverClass"]


def test_types_do_not_depend_on_the_columns_given(read):
    batch = read("mmsi,time_utc,lon,lat", "366000001,2024-03-15 12:00,1,2")
    whole, real, time = pl.Int64, pl.Float64, pl.Datetime("us")
    assert batch.pings.dtypes == [whole, whole, time, *[real] * 5, pl.Int8]
    assert batch.statics.dtypes == [
        whole,
        whole,
        pl.String,
        pl.Int16,
        real,
        real,
        whole,
        time,
        time,
        real,
        whole,
    ]
    assert batch.rejects.dtypes == [whole, whole, pl.String, pl.String]


def test_noaa_from_2025_has_longitude_first(read):
    batch = read(
        "mmsi,base_date_time,longitude,latitude,sog,cog,heading,vessel_name,imo,call_sign,"
        "vessel_type,status,length,width,draft,cargo,transceiver",
        row(LAT="-94.5", LON="29.5", BaseDateTime="2024-03-15 12:00:03"),
    )
    assert (batch.feed, batch.pings.rows()) == ("noaa", [(2, *PING)])


def test_not_available_codes_become_null(read):
    blank = row(SOG="102.3", Heading="511.0", Draft="0", Status="15", IMO="IMO0000000", Width="0")
    batch = read(NOAA, blank)
    assert batch.pings.row(0)[5:] == (None,) * 4
    assert batch.statics.select("imo", "beam_m").row(0) == (None, None)


def test_statics_merge_spellings_and_count_rows_without_a_position(read):
    later = row(BaseDateTime="2024-03-15T13:00:00", LAT="91", VesselName="ALPHA@@", Length="200.0")
    statics = read(NOAA, GOOD, later, row(MMSI="993660001")).statics
    assert statics.rows() == [(*STATIC, 2, TIME, datetime(2024, 3, 15, 13), None, 2)]


def test_coast_guard_service_codes(read):
    assert read(NOAA, row(VesselType="1024.0")).statics["ais_type"].item() == 80


@pytest.mark.parametrize(
    "lines",
    [
        [DMA, DMA_ROW],
        [DMA + ",A,B,C,D", DMA_ROW + ",100,20,10,10"],
        [DMA_ROW.replace(",", ";").replace(".", ",")],
    ],
    ids=["22 columns", "26 columns", "no header"],
)
def test_danish_files(read, lines):
    batch = read(*lines, lines[-1].replace("Class A", "AtoN"))
    time = datetime(2024, 4, 3, 0, 0, 1)
    assert batch.pings.rows() == [(len(lines), 219000001, time, 10.5, 55.5, 0.1, 62, 6.1, 5)]
    assert batch.statics.row(0)[:6] == (219000001, None, "BETA", 80, 120, 20)
    assert batch.rejects["reason"].to_list() == ["not_a_ship"]


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        (GOOD + ",extra", "malformed_row"),
        (GOOD[:40], "malformed_row"),
        (GOOD.replace(",ALPHA,IMO9307839", ',"AL,PHA"'), "malformed_row"),
        (NOAA, "repeated_header"),
        ("\ufeff" + NOAA.replace("ceiver", "ciever"), "repeated_header"),
        *((row(MMSI=m), "bad_mmsi") for m in ("", "x", "0", "999999999", "1072211352", "3.67E+08")),
        *(
            (row(MMSI=m), "not_a_ship")
            for m in ("003669884", "993661001", "111366001", "972000001")
        ),
        (row(MMSI="190000001", VesselName="NET 12-87%"), "not_a_ship"),
        *(
            (row(BaseDateTime=time), "bad_time")
            for time in ("", "1999-12-31T23:59:59", "2036-01-01T00:00:00", "2024-02-30T00:00:00")
        ),
        (row(BaseDateTime="2024-03-15 12:00:03 EST"), "bad_time"),
        *((row(LAT=lat), "no_position") for lat in ("", "91", "NaN")),
        (row(LON="181"), "no_position"),
        (row(LAT="0", LON="0.0"), "no_position"),
        *((row(LAT=lat), "bad_position") for lat in ("95", "north", "inf", "\u0663")),
        (row(SOG="I.5"), "unreadable_number"),
    ],
)
def test_rejects(read, line, reason):
    batch = read(NOAA, GOOD, "", GOOD, line)
    assert batch.pings["row"].to_list() == [2, 4]
    assert batch.rejects.select("row", "reason").rows() == [(5, reason)]
    assert reason in REJECT_REASONS


def test_a_reject_shows_ship_and_value(read):
    rejects = read(NOAA, GOOD, row(SOG="I.5")).rejects
    assert rejects.rows() == [(3, 366000001, "unreadable_number", "SOG=I.5")]


@pytest.mark.parametrize("mmsi", [123456789, 836612345, 983661234, 111111111])
def test_odd_but_usable_mmsis_are_kept(read, mmsi):
    assert read(NOAA, row(MMSI=str(mmsi))).pings["mmsi"].item() == mmsi


@pytest.mark.parametrize(
    "changes",
    [
        *({"MMSI": m} for m in ("366000001.0", "3.66000001E8", " 366000001", '"366,000,001"')),
        *({"LON": lon} for lon in ("94.5W", "\u221294.5", "94°30'W", '"-94,5"', "(94.5)")),
        {"SOG": "12.5 kn"},
        {"Status": "Under way using engine"},
        *(
            {"BaseDateTime": time}
            for time in (
                "2024-03-15 12:00:03Z",
                "2024-03-15T20:00:03+08:00",
                "2024-03-15T08:30:03.000-0330",
                "2024-03-15 12:00:03.000000000 +0000 UTC",
                "2024/03/15 12:00:03",
                "15.03.2024 12:00:03",
                "3/15/24 12:00:03 PM",
                "15-Mar-2024 12:00:03",
                "20240315_120003",
                "20240315120003",
                "1710504003",  # 19,797 days and 43,203 s
                "1710504003000",
                "45366.500034722",  # 19,797 + 25,569 days
            )
        ),
    ],
    ids=str,
)
def test_other_spellings_give_the_same_ping(read, changes):
    assert read(NOAA, row(**changes), GOOD).pings.rows() == [(2, *PING), (3, *PING)]


@pytest.mark.parametrize(
    ("text", "line"),
    [
        (f"{NOAA}\r\n{GOOD}\r\n", 2),
        (f"{NOAA}\r{GOOD}\r", 2),
        (f"Export of 2024\n\n{NOAA.lower()}\n{GOOD}", 4),
        (f"sep=;\n{NOAA}\n{GOOD}".replace(",", ";").replace(".", ","), 3),
        (f"{NOAA}\n{GOOD}".replace(",", "\t"), 2),
        (f"{NOAA}\n{GOOD}".replace(",", " | "), 2),
        (f"{NOAA}\n\n{GOOD},\n,,,\n", 3),
        (f"{NOAA},,\n{GOOD}", 2),
        ('"' + f'{NOAA}"\n"{GOOD}"'.replace(",", '","'), 2),
    ],
)
def test_other_dialects_give_the_same_ping(read, text, line):
    batch = read(text)
    assert (batch.pings.rows(), batch.rejects.height) == ([(line, *PING)], 0)


@pytest.mark.parametrize(
    ("cell", "name"),
    [('"A, ""B"""', 'A, "B"'), ('12" GUN', '12" GUN'), ('"OPEN', '"OPEN'), ('"A\nB"', "A B")],
)
def test_quotes_in_names_lose_no_row(read, cell, name):
    batch = read(NOAA, row(VesselName=cell), row(VesselName=cell), GOOD)
    assert batch.pings.drop("row").rows() == [PING] * 3
    assert set(batch.statics["name"]) == {name, "ALPHA"}


def test_joined_files_with_other_columns_are_refused(read):
    with pytest.raises(InputError, match="line 3: a second header"):
        read(NOAA, GOOD, NOAA.replace("LAT,LON", "LON,LAT"), GOOD)


def test_a_mostly_unreadable_file_is_refused(read):
    with pytest.raises(InputError, match=r"line 3: .*3\.67E\+08.*nine digits"):
        read(NOAA, GOOD, row(MMSI="3.67E+08"), row(MMSI="3.68E+08"))


def test_date_and_clock_in_two_columns(read):
    batch = read("MMSI,Date,Time,Lon,Lat", "366000001,2024-03-15,12:00:03,1,2")
    assert batch.pings["time_utc"].item() == TIME
    with pytest.raises(InputError, match="no time of day"):
        read("MMSI,Date,Lon,Lat", "366000001,2024-03-15,1,2")


def test_ambiguous_dates_need_the_setting(read):
    lines = NOAA, row(BaseDateTime="03/04/2024 00:00:00")
    with pytest.raises(InputError, match=r"line 2: .*03/04/2024.*date_order"):
        read(*lines)
    assert read(*lines, date_order="dmy").pings["time_utc"].item() == datetime(2024, 4, 3)
    assert read(*lines, date_order="mdy").pings["time_utc"].item() == datetime(2024, 3, 4)


def test_a_late_date_settles_the_order_or_exposes_a_wrong_setting(read, monkeypatch):
    monkeypatch.setattr(decoding, "BLOCK_BYTES", 1000)
    lines = [NOAA, *(row(BaseDateTime=f"03/{day}/2024 00:00") for day in [12] * 30 + [13] * 20)]
    assert set(read(*lines).pings["time_utc"]) == {datetime(2024, 3, 12), datetime(2024, 3, 13)}
    with pytest.raises(InputError, match="does not fit the order dmy"):
        read(*lines, date_order="dmy")


def test_parquet_with_typed_columns(tmp_path):
    pl.DataFrame(
        {
            "mmsi": [366000001.0, None, 366000001.0],
            "timestamp": pl.Series([TIME] * 3).dt.convert_time_zone("Asia/Tokyo"),
            "lon": [-94.5, 1, float("nan")],
            "lat": "29.5",
            "sog": pl.Series([12.3] * 3, dtype=pl.Float32),
            "name": pl.Series(["ALPHA"] * 3, dtype=pl.Categorical),
            "imo": pl.Series([9307839] * 3, dtype=pl.UInt32),
            "status": None,
        }
    ).write_parquet(tmp_path / "ais.parquet")
    batch = gather(tmp_path / "ais.parquet")
    assert batch.pings.rows() == [(1, 366000001, TIME, -94.5, 29.5, 12.3, None, None, None)]
    assert batch.rejects.select("row", "reason").rows() == [(2, "bad_mmsi"), (3, "no_position")]
    assert batch.statics.row(0)[:3] == STATIC[:3]


def test_a_workbook(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "ais.xlsx", {"default_date_format": "d/m/yy h:mm"}) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["MMSI", "Time", "Lon", "Lat"])
        sheet.write_row(1, 0, [366000001, TIME, -94.5, 29.5])
    assert gather(tmp_path / "ais.xlsx").pings.row(0)[:5] == (2, *PING[:4])


@settings(max_examples=40)
@given(
    names=st.lists(st.text('AØ ,"', max_size=5) | st.none(), min_size=1, max_size=20),
    block_bytes=st.integers(300, 900),
    ending=st.sampled_from(["\n", "\r\n", "\r"]),
)
def test_every_line_is_counted_wherever_blocks_end(tmp_path_factory, names, block_bytes, ending):
    text = io.StringIO()
    writer = csv.writer(text, lineterminator=ending)
    cells = GOOD.split(",")
    writer.writerows([NOAA.split(","), *[cells] * len(names)])
    writer.writerows(cells[:5] if n is None else [*cells[:7], n, *cells[8:]] for n in names)
    path = tmp_path_factory.mktemp("blocks") / "ais.csv"
    path.write_bytes(text.getvalue().encode())
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(decoding, "BLOCK_BYTES", block_bytes)
        batch = gather(path)
    short = [at for at, name in enumerate(names, len(names) + 2) if name is None]
    assert batch.rejects["row"].to_list() == short
    assert batch.pings.rows() == [
        (n, *PING) for n in range(2, 2 * len(names) + 2) if n not in short
    ]


@pytest.mark.parametrize(
    ("name", "rows"),
    [
        ("noaa_csv/2022-01-03_head99999.csv.gz", 99_999),
        ("dma_csv/aisdk_2026-04-26_head.csv.gz", 19_999),
    ],
)
def test_real_files_are_read_whole(real_data, name, rows):
    batch = gather(real_data / name)
    assert batch.pings.height + batch.rejects.height == rows
    assert set(batch.rejects["reason"]) <= {"bad_mmsi", "not_a_ship", "no_position"}
    assert batch.flags == []


ODD_NUMBERS = ["", " 7", "7 ", "+7", "07", "7.", "1e1", "1e999", "-nan", "NaN", "7kn", "181", "x"]
ODD_CELLS = st.tuples(
    st.sampled_from(["MMSI", "LAT", "LON", "SOG", "COG", "Heading", "Status", "Draft"]),
    st.sampled_from([*ODD_NUMBERS, '"7"', '""', '"7,5"', "7,5", "-0", "0x7", "7_0", "003669999"]),
) | st.tuples(st.just("VesselName"), st.sampled_from(['"A, B"', '12" GUN', '"A\nB"', '"A']))


@settings(max_examples=30, deadline=None)
@given(st.lists(st.lists(ODD_CELLS, max_size=2), min_size=1, max_size=5))
def test_numbers_read_at_once_give_what_their_text_gives(tmp_path_factory, changes):
    path = tmp_path_factory.mktemp("typed") / "ais.csv"
    odd = [row(**dict(cells)) for cells in changes]
    path.write_text("\n".join([NOAA, *[GOOD] * 7, *odd, row(LAT="91.00"), GOOD]), encoding="utf-8")
    as_text = gather(path)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(delimited, "_FEWEST_TYPED_LINES", 1)
        patch.setattr(delimited, "_SAMPLE_LINES", 1)
        typed = gather(path)
    assert typed.rejects["detail"][-1] == "LON=-94.5 LAT=91.00"
    for name in ("pings", "statics", "rejects"):
        assert getattr(typed, name).equals(getattr(as_text, name))
    assert typed.flags == as_text.flags


def test_a_description_is_given_once_however_many_blocks_repeat_it(read, monkeypatch):
    monkeypatch.setattr(decoding, "BLOCK_BYTES", 400)
    monkeypatch.setattr(statics, "_MOST_RUNS_HELD", 2)
    later = row(BaseDateTime="2024-03-16T00:00:00", VesselName="ALPHA@@")
    found = read(NOAA, *[GOOD] * 15, later, *[GOOD] * 4).statics
    assert found.rows() == [(*STATIC, 20, TIME, datetime(2024, 3, 16), None, 2)]
