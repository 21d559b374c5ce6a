"""Real ships with measured fuel, and the model's fuel for them. The fit and its scores share it."""

import gzip
from datetime import datetime, timedelta
from pathlib import Path
from tempfile import TemporaryDirectory

import polars as pl

import seaplume
from seaplume.emissions.plain_model import plain_session
from seaplume.machinery.session import Session
from seaplume.machinery.steps import packaged
from seaplume.methods import Method
from seaplume.readers.mrv import read_mrv
from seaplume.readers.registry import read_registry
from seaplume.settings.model import ModelSettings

CLASS = ["ship_type", "size_bin"]
# A shorter year's fuel per mile is mostly chance.
LEAST_NM = 3000
START = datetime(2023, 6, 10)
_NO_PORTS = pl.DataFrame(schema=dict.fromkeys(("port", "name", "country"), pl.String))
_KOREAN_COLUMNS = ["mmsi", "name", "ais_type", "imo", "call", "a", "b", "c", "d", "draught_m", "t"]
_AT_SEA = {"mode": "sea", "mode_basis": "speed", "track_basis": "observed", "port": "none"}


def workbooks(data: Path) -> list[Path]:
    return sorted((data / "eu_mrv").glob("*.xlsx"))


def mrv_reports(data: Path) -> pl.DataFrame:
    with Session() as session:
        session.give(mrv_reports=pl.concat(read_mrv(book).rows for book in workbooks(data)))
        return session.frame("FROM mrv_figures WHERE sound AND ship_type IS NOT NULL")


def korean_statics(data: Path) -> pl.DataFrame:
    """What ships sent of themselves. Nothing is quoted, so a name with a comma spoils its row."""
    text = gzip.decompress((data / "particulars/korea_statics_2021.csv.gz").read_bytes())
    lines = [line.split(",") for line in text.decode("cp949", "replace").splitlines()[1:]]
    whole = [line for line in lines if len(line) == len(_KOREAN_COLUMNS)]
    statics = pl.DataFrame(whole, _KOREAN_COLUMNS, orient="row").with_columns(
        pl.col("mmsi", "ais_type", "imo").cast(pl.Int64, strict=False),
        pl.col("a", "b", "c", "d", "draught_m").cast(pl.Float64, strict=False),
    )
    return statics.select(
        *("mmsi", "name", "ais_type", "imo", "draught_m"),
        length_m=pl.col("a") + pl.col("b"),
        beam_m=pl.col("c") + pl.col("d"),
    )


def hulls(data: Path) -> pl.DataFrame:
    """Length and beam by IMO number."""
    names = ("noaa_dimensions.csv", "marinevessels_2015.csv.gz")
    rows = (read_registry(data / "particulars" / name).rows for name in names)
    sent = korean_statics(data).select("imo", "length_m", "beam_m")
    length_m = pl.col("length_m")
    return (
        pl.concat([*(each[sent.columns] for each in rows), sent], how="vertical_relaxed")
        .filter(length_m.is_between(70, 420), (length_m / pl.col("beam_m")).is_between(4, 10))
        .drop_nulls()
        .unique("imo", keep="first", maintain_order=True)
    )


def as_built(ships: pl.DataFrame, **settings: object) -> dict[str, pl.DataFrame]:
    """The particulars and factors that a build gives ships of a known type, length and beam."""
    ships = ships.with_row_index("mmsi", offset=211_000_001)
    pings = pl.concat(
        ships.select("mmsi", "imo", time_utc=START + timedelta(minutes=minutes), lon=-30, lat=-20)
        for minutes in (0, 5)
    )
    with TemporaryDirectory() as folder:
        files = {name: Path(folder, f"{name}.csv") for name in ("ais", "registry")}
        pings.write_csv(files["ais"])
        ships.write_csv(files["registry"])
        build = seaplume.build(Path(folder, "out"), **files, **settings)
        return {name: build.table(name) for name in ("vessels", "calibration")}


def classes() -> pl.DataFrame:
    """The study's classes, with the speed at which a year's fuel is burnt."""
    speeds = packaged("passage_speeds").select("ship_type", "over_class_speed")
    usual_kn = pl.col("mean_sea_speed_kn") * pl.col("over_class_speed").fill_null(1)
    table = packaged("ship_classes").join(speeds, on="ship_type", how="left")
    return table.select(*CLASS, "mean_dwt", "mean_sea_speed_kn", usual_kn=usual_kn.round(1))


def sailing_at(vessels: pl.DataFrame, speed: str) -> pl.DataFrame:
    return vessels.join(classes(), on=CLASS).select("vessel_key", *CLASS, "imo", speed_kn=speed)


def an_hour(hours: pl.DataFrame, tables: dict[str, pl.DataFrame], method: str) -> pl.DataFrame:
    """Each row of vessel_key and speed_kn, with the load and the kg that the method gives it."""
    hours = hours.sort("vessel_key", maintain_order=True).with_row_index("stretch")
    start = pl.lit(START) + pl.duration(hours=pl.int_range(pl.len()).over("vessel_key"))
    legs = hours.select(
        *("vessel_key", "speed_kn"),
        **{name: pl.lit(value) for name, value in (_AT_SEA | {"ecas": "", "zones": ""}).items()},
        **{"start_utc": start, "end_utc": start + pl.duration(hours=1), "lon": 0.0, "lat": 0.0},
        draught_m=pl.lit(None, pl.Float64),
        report=pl.lit(None, pl.Int64),
    )
    with plain_session(legs, tables, Method(method), ModelSettings(), _NO_PORTS, 1) as session:
        burnt = session.frame(
            """SELECT stretch, any_value(main_load) AS load,
                sum(fuel_kg * weight) FILTER (engine = 'main') AS main_kg,
                sum(fuel_kg * weight) - main_kg AS other_kg
            FROM stretch_masses JOIN factors USING (factor_id) JOIN stretch_legs USING (stretch)
            GROUP BY stretch"""
        )
    return hours.join(burnt, on="stretch", maintain_order="left").drop("stretch")


def noon_periods(files: list[Path]) -> pl.DataFrame:
    """The sound periods of noon reports in order, with each engine's kg."""
    with TemporaryDirectory() as folder:
        return seaplume.build(Path(folder), noon=files).sql(
            """SELECT vessel_id, end_utc, draught_m,
                epoch(end_utc - start_utc) / 3600 AS hours,
                coalesce(distance_nm, speed_kn * hours) AS distance_nm,
                1000 * sum(if(engine = 'main', noon_fuel.fuel_t, 0)) AS main_kg,
                1000 * sum(if(engine = 'auxiliary', noon_fuel.fuel_t, 0)) AS auxiliary_kg,
                1000 * sum(noon_fuel.fuel_t) - main_kg - auxiliary_kg AS boiler_kg
            FROM noon_reports JOIN noon_fuel USING (report)
            WHERE sound AND start_utc < end_utc
            GROUP BY ALL
            ORDER BY vessel_id, end_utc"""
        )
