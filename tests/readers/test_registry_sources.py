"""Registries in the words of commercial databases. The ships are invented."""

import pytest
import xlsxwriter

from seaplume.errors import InputError
from seaplume.readers.registry import read_registry
from seaplume.readers.registry.descriptions import meaning

TYPES = {
    "bulk_carrier": "Bulk Carrier, Self-discharging, Laker; Bulk/Oil Carrier (OBO); "
    "Ore/Oil Carrier; Bulk/Oil/Chemical Carrier (CLEANBU); Bulk/Sulphuric Acid Carrier; "
    "Wood Chips Carrier; Dry Bulk; Limestone Carrier; Refined Sugar Carrier; Open Hatch Carrier; "
    "Capesize; A21A2BC; Bulk Carrier (with Vehicle Decks)",
    "chemical_tanker": "Chemical/Products Tanker; Chemical & Oil Carrier; Molten Sulphur Tanker; "
    "Chemical Bulk Tanker; Edible Oil Tanker; Wine Tanker; Chem Parcel Tanker; A12B2TR",
    "container": "Container Ship (Fully Cellular/Ro-Ro Facility); Fully Cellular Container; "
    "Containership; Passenger/Container Ship; A33A2CC",
    "cruise": "Passenger/Cruise; Cruise Ship; Passenger ship (Cruise Passenger ship)",
    "ferry_pax_only": "Passenger Ship; Passenger Vessel; Air Cushion Vehicle Passenger; Ferry",
    "ferry_ropax": "Passenger/Ro-Ro Ship (Vehicles/Rail); Pass./Car Ferry; "
    "Ro-Ro Freight/Passenger; Passenger/Landing Craft; Ro-pax ship; A36A2PR",
    "general_cargo": "General Cargo Ship (with Ro-Ro facility); General Cargo/Passenger Ship; "
    "Heavy Load Carrier, semi submersible; Yacht Carrier, semi submersible; Barge Carrier; "
    "Livestock Carrier; Multi-Purpose; Deck Cargo Ship; Open Hatch Cargo Ship; Sea-river Dry Cargo",
    "liquefied_gas_tanker": "LPG/Chemical Tanker; Combination Gas Tanker (LNG/LPG); CO2 Tanker; "
    "Ethylene/LPG; LNG Carrier; Bunkering Tanker (LNG); L.P.G. Carrier",
    "miscellaneous_fishing": "Factory Stern Trawler; Fish Factory Ship; "
    "Live Fish Carrier (Well Boat)",
    "miscellaneous_other": "Replenishment Tanker; Logistics Vessel (Naval Ro-Ro Cargo); Frigate; "
    "Aircraft Carrier; Other ship types",
    "offshore": "Anchor Handling Tug Supply; Offshore Tug/Supply Ship; FSO, Gas; FPSO, Oil; "
    "Drilling Rig, jack up; Crew/Supply Vessel; Pipe Layer Crane Vessel; Gas Processing Vessel",
    "oil_tanker": "Crude/Oil Products Tanker; Product Carrier; Asphalt/Bitumen Tanker; Tanker; "
    "Bunkering Tanker (Oil); Shuttle Tanker; Coal/Oil Mixture Tanker; A13A2TV",
    "other_liquids_tanker": "Fruit Juice Carrier, Refrigerated; Water Tanker; Molasses Tanker",
    "refrigerated_bulk": "Refrigerated Cargo Ship; Reefer; Reefer Fish Carrier",
    "ro_ro": "Ro-Ro Cargo Ship; Container/Ro-Ro Cargo Ship; Rail Vehicles Carrier; Landing Craft",
    "service_other": "Trailing Suction Hopper Dredger; Fishery Patrol Vessel; "
    "Buoy & Lighthouse Tender; Research Survey Vessel; Search & Rescue Vessel; Cable Layer; "
    "Pollution Control Vessel",
    "service_tug": "Tug; Articulated Pusher Tug; Towing/Pushing, Inland Waterways; Salvage Tug",
    "vehicle": "Vehicles Carrier; Pure Car Carrier; Car and Truck Carrier",
    "yacht": "Yacht (Sailing); Motor Yacht; Superyacht",
    "inland": "Chemical Tanker, Inland Waterways; Cruise Ship, Inland Waterways; W11A5TC; "
    "Container Ship (Fully Cellular), Inland Waterways; River Cruise Ship",
    "non_propelled": "Crude Oil Tank Barge, non propelled; Deck Cargo Pontoon, semi submersible; "
    "Hopper Barge; Cement Storage Barge, non-propelled",
}


@pytest.mark.parametrize(("expected", "phrases"), TYPES.items(), ids=list(TYPES))
def test_ship_types(expected, phrases):
    phrases = [expected, *phrases.split("; ")]
    assert {p: meaning("ship_type", p) for p in phrases} == dict.fromkeys(phrases, expected)


@pytest.fixture
def ship(tmp_path):
    """The particulars and flags of one ship, given as its columns and cells."""

    def read_one(cells, mapping=None):
        lines = (
            "\t".join(f'"{c}"' for c in row)
            for row in (["imo", *cells], [9307839, *cells.values()])
        )
        (tmp_path / "ships.csv").write_text("\n".join(lines), encoding="utf-8")
        (tmp_path / "mapping.toml").write_text(mapping or "")
        registry = read_registry(tmp_path / "ships.csv", [tmp_path / "mapping.toml"])
        (row,) = registry.rows.drop("row", "imo", "type_text").to_dicts()
        return {name: value for name, value in row.items() if value is not None}, registry.flags

    return read_one


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        ({"HP Total\nPropulsion": "10,000"}, {"main_kw": 7355}),
        (
            {
                "HP Total Propulsion": 9999,
                "Engine Derived Total Main Engine Mechanical kW": "9,480",
            },
            {"main_kw": 9480},
        ),
        ({"TotalKilowattsofMainEngines": 0, "Powerkwmax": 9480}, {"main_kw": 9480}),
        ({"Main engine power": "2 x 5,000 BHP"}, {"main_kw": 7355}),
        ({"MCR": "9,480 kW @ 127 rpm"}, {"main_kw": 9480}),
        ({"Power (MW)": "9.480"}, {"main_kw": 9480}),
        ({"No. of engines": 2, "Power per engine (kW)": 4500}, {"main_kw": 9000}),
        ({"NumberofMainEngines": 2, "TotalKilowattsofMainEngines": 9000}, {"main_kw": 9000}),
        ({"Aux power (kW)": "3 x 600"}, {"aux_kw": 1800}),
        ({"LOA (ft)": "1,000", "Beam": "105' 6"}, {"length_m": 304.8, "beam_m": 32.1564}),
        ({"Length / Beam": "183 / 32 m"}, {"length_m": 183, "beam_m": 32}),
        ({"Size (m)": "183x32"}, {"length_m": 183, "beam_m": 32}),
        ({"LOA x Beam (ft)": "600 x 100"}, {"length_m": 182.88, "beam_m": 30.48}),
        ({"GT / DWT": "30,100 / 49,990"}, {"gt": 30100, "dwt": 49990}),
        ({"Size": "8,500", "Unit": "TEU"}, {"teu": 8500}),
        ({"Built Date": 41050}, {"build_year": 2012}),  # 112.4 years after 1899-12-30
        ({"DateOfBuild": "201205"}, {"build_year": 2012}),
        ({"Service Speed (knots)": 14}, {"design_speed_kn": 14}),
        ({"Type": "Dry Cargo/Passenger"}, {"ship_type": "general_cargo"}),
        ({"Speedmax": 15}, {"design_speed_kn": 15, "design_speed_load": 1}),
        # (13.5 / 15) cubed
        ({"Speed": 13.5, "Speedmax": 15}, {"design_speed_kn": 13.5, "design_speed_load": 0.729}),
        ({"Speed": 15, "Speedmax": 14}, {"design_speed_kn": 15}),
        ({"Speed at 85% MCR (kn)": 14}, {"design_speed_kn": 14, "design_speed_load": 0.85}),
        (
            {"Speed": 14, "Powerkwmax": 10000, "Powerkwservice": 9000},
            {"design_speed_kn": 14, "design_speed_load": 0.9, "main_kw": 10000},
        ),
        ({"Power Type": "Diesel 2-Stroke"}, {"engine_type": "ssd"}),
        (
            {"Power Type": "Diesel 4-Stroke", "RPM": 1800},
            {"engine_type": "hsd", "engine_rpm": 1800},
        ),
        ({"Main Engine": "MAN B&W 6S50MC-C"}, {"engine_type": "ssd"}),
        ({"Engine model": "5G70ME-C9.5-GI"}, {"engine_type": "lng_diesel"}),
        ({"Engine model": "Wartsila 12V50DF"}, {"engine_type": "lng_otto_ms"}),
        ({"Engine model": "WinGD 6X62DF"}, {"engine_type": "lng_otto_ss"}),
        ({"Engine type": "Diesel"}, {}),
        (
            {"Power Type": "Diesel 2-Stroke", "Main Engine Fuel Type": "LNG, VLS IFO"},
            {"engine_type": "lng_otto_ss", "fuel": "lng"},
        ),
        ({"Main Engine Fuel Type": "VLS IFO (LNG ready)"}, {"fuel": "vlsfo"}),
        ({"Fuel": "Marine diesel oil"}, {"fuel": "mdo"}),
        (
            {"FuelType1First": "Distillate Fuel", "FuelType2Second": "Residual Fuel"},
            {"fuel": "hfo"},
        ),
        ({"SOx Scrubber Status": "Pending"}, {"scrubber": False}),
        ({"StatCode5": "A21A2BC", "ShiptypeLevel5": ""}, {"ship_type": "bulk_carrier"}),
    ],
    ids=str,
)
def test_particulars(ship, cells, expected):
    assert ship(cells) == (pytest.approx(expected), [])


@pytest.mark.parametrize(
    ("cells", "expected", "flag"),
    [
        (
            {"Type": "Oil Tanker, Inland Waterways"},
            {"ship_type": "miscellaneous_other", "craft": "inland"},
            "Inland",
        ),
        (
            {"Type": "Tank Barge"},
            {"ship_type": "miscellaneous_other", "craft": "barge"},
            "Non-propelled",
        ),
        (
            {"Type": "Tanker", "Power Type": "Non Propelled"},
            {"ship_type": "miscellaneous_other", "craft": "barge"},
            "Non-",
        ),
        ({"Engine power": 9000}, {"main_kw": 9000}, "names no unit"),
        ({"Power per engine (kW)": 4500}, {}, "no number of engines"),
        ({"FuelType1Code": "DF"}, {"fuel": "mdo"}, "lighter of two fuels"),
    ],
)
def test_what_is_doubtful_is_flagged(ship, cells, expected, flag):
    particulars, (remark,) = ship(cells)
    assert particulars == expected
    assert flag in remark


def test_a_mapping_names_columns_and_units(ship):
    cells = {"Leistung": 10000, "Length": 1000, "Type": "A"}
    with pytest.raises(InputError, match=r'(?s)mapping.*"Length" = .*unit = "ft"'):
        ship(cells)
    mapping = """
        kind = "registry"
        [columns]
        Leistung = { field = "main_kw", unit = "hp" }
        Length = { field = "length_m", unit = "ft" }
        Type = "ignore"
    """
    assert ship(cells, mapping) == ({"main_kw": 7355, "length_m": 304.8}, [])


def test_units_in_a_second_header_row(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "ships.xlsx") as book:
        sheet = book.add_worksheet()
        rows = [["Fleet"], [], ["IMO", "LOA", "Power"], ["", "(ft)", "BHP"], [9307839, 400, 10000]]
        for at, row in enumerate(rows):
            sheet.write_row(at, 0, row)
    rows = read_registry(tmp_path / "ships.xlsx").rows
    assert rows.select("length_m", "main_kw").rows() == [(121.92, 7355)]


def test_the_marad_fleet_list(real_data):
    registry = read_registry(real_data / "particulars/marad_us_flag_2023.csv")
    assert (registry.rows.height, registry.flags) == (178, [])
    first = registry.rows.select("imo", "ship_type", "gt", "dwt", "build_year").row(0)
    assert first == (9244661, "oil_tanker", 110693, 193049, 2005)
    assert registry.rows["ship_type"].null_count() == 0


def test_a_cargo_ship_of_no_stated_kind_gets_no_type_but_a_remedy(ship):
    particulars, flags = ship({"Type": "Cargo ship"})
    assert "ship_type" not in particulars
    assert ["write bulk_carrier, container" in flag for flag in flags] == [True]
