"""Fit the groups of like hulls from which a vessel's type and size are weighed, and score them.

    python benchmarks/fit_hull_groups.py DATA_FOLDER

The folder has eu_mrv/, particulars/ and noaa_csv/. A fifth of the ships is left out of a first fit,
and scored. The table that is written rests on all of them. It needs scikit-learn.
"""

import sys
from pathlib import Path

import numpy as np
import polars as pl
from measured import korean_statics, workbooks
from sklearn.mixture import GaussianMixture

from seaplume import vessels
from seaplume.machinery.session import Session
from seaplume.machinery.steps import packaged
from seaplume.readers.mrv import read_mrv
from seaplume.readers.registry.descriptions import meaning
from seaplume.vessels.weighing import Fleet, weigh

TABLE = Path(vessels.__file__).parent / "data" / "hull_groups.csv"
MOST_GROUPS, SHIPS_PER_ROOT_GROUP = 16, 12
LEAST_SPREAD = 0.012
# A group's own figure counts as much as its kind's when it has this many ships.
SHRINK_SHIPS = 10
LEAST_SHARE = {"not_numbered": 0.04, "deep_sea_flag": 0.003, "dangerous_goods": 0.02}
LEAST_OTHER_SHARE = 0.002
# A year's miles over its hours at sea, by the speed that the same ships are seen to hold.
HELD_OVER_YEARS_MEAN = 1.18
# The list of 2015 has a few names of AIS types, which the registry's words do not know.
AIS_WORDS = {
    **dict.fromkeys(("SAR", "Law enforcment", "Anti-polution", "Medical"), "service_other"),
    **dict.fromkeys(("Sailing vessel", "Sailing Vessel"), "sailing_yacht"),
    **{"Cargo ship": "general_cargo", "HSC": "ferry_pax_only", "LNG Tanker": "lng_carrier"},
    "Vessel (function unknown)": "offshore",
}
SHIPS = """
    WITH reported AS (
        SELECT
            imo,
            arg_max(if(carries_lng, 'lng_carrier', ship_type), year) AS kind,
            median(implied_speed_kn) FILTER (sound AND implied_speed_kn BETWEEN 6 AND 30) AS year_kn
        FROM mrv_figures GROUP BY imo
    ),
    hulls AS (
        SELECT * REPLACE (CASE WHEN imo_is_valid(imo) THEN imo END AS imo)
        FROM (FROM listed UNION ALL BY NAME FROM heard)
    ),
    labelled AS (
        SELECT
            hulls.* EXCLUDE (kind, design_draught_m),
            coalesce(hulls.imo, -row_number() OVER (ORDER BY name, mmsi, length_m, beam_m)) AS ship,
            coalesce(reported.kind, by_number.kind, hulls.kind, CASE
                -- Only boats are told by their AIS type, and only in the US, which has few buoys.
                WHEN lon IS NULL THEN NULL
                WHEN ais_type = 70 AND lon BETWEEN -93 AND -76 AND lat > 41.3 THEN 'bulk_carrier'
                WHEN length_m >= 55 THEN NULL
                WHEN ais_type = 30 THEN 'miscellaneous_fishing'
                WHEN ais_type IN (31, 52) THEN 'service_tug'
                WHEN ais_type = 36 THEN 'sailing_yacht'
                WHEN ais_type = 37 THEN 'yacht'
                WHEN ais_type = 60 THEN 'ferry_pax_only'
                WHEN ais_type = 70 THEN 'general_cargo'
                WHEN ais_type IN (33, 50, 51, 53, 54, 55) THEN 'service_other'
            END) AS trade,
            length_m / beam_m AS beams_long,
            CASE
                WHEN trade = 'bulk_carrier' AND length_m > 170 AND beams_long > 8.6 THEN 'laker'
                WHEN hulls.imo IS NULL AND length_m >= 38 AND beams_long >= 6.3 AND beam_m < 23
                    AND trade IN ('general_cargo', 'oil_tanker', 'ferry_pax_only')
                THEN MAP {
                    'general_cargo': 'inland_cargo',
                    'oil_tanker': 'inland_tanker',
                    'ferry_pax_only': 'inland_passenger'
                }[trade]
                WHEN trade = 'miscellaneous_other' AND length_m < 45 THEN 'service_other'
                -- These sizes are of tows, or in feet.
                WHEN trade = 'service_tug' AND (length_m > 60 OR beams_long > 5) THEN NULL
                WHEN hulls.imo IS NULL AND length_m > 60 AND trade <> 'miscellaneous_other'
                    THEN NULL
                WHEN trade LIKE '%yacht' AND length_m > 28 AND beams_long < 3.6 THEN NULL
                ELSE trade
            END AS kind,
            by_number.design_draught_m,
            coalesce(year_kn * $held_over_mean, seen_kn) AS cruise_kn
        FROM hulls
        LEFT JOIN reported USING (imo)
        LEFT JOIN (
            SELECT imo, min(kind) AS kind, max(design_draught_m) AS design_draught_m
            FROM listed GROUP BY imo
        ) AS by_number USING (imo)
    )
    SELECT
        labelled.*, ship_type, ais_group,
        learnt_clues(
            mmsi, imo, coalesce(name, ''), ais_type,
            (SELECT list(mid) FROM deep_sea_flags), named_as
        ) AS clues,
        gt_coef * pow(length_m, gt_length_exponent) * pow(beam_m, gt_beam_exponent) AS gt,
        coalesce(
            dwt_coef * pow(length_m, dwt_length_exponent) * pow(beam_m, dwt_beam_exponent), gt / 5
        ) AS dwt
    FROM labelled
    JOIN hull_kinds USING (kind)
    JOIN ship_types USING (ship_type)
    JOIN size_from_dimensions USING (hull)
    LEFT JOIN name_matches USING (name)
    LEFT JOIN ais_groups ON ais_type BETWEEN code_from AND code_to
    WHERE length_m BETWEEN 4 AND 420 AND beam_m BETWEEN 2 AND 110
        AND beams_long BETWEEN if(kind IN ('offshore', 'service_other'), 1, 1.6)
            AND if(craft IS NULL, 9, 16)
        -- A boat that sends a ship's number would teach a wrong size.
        AND (imo IS NULL OR family NOT IN ('cargo', 'tanker') OR length_m >= if(
            kind IN ('general_cargo', 'oil_tanker', 'other_liquids_tanker'), 25, 55
        ))
    -- What a ship sent of late stands for it.
    QUALIFY 1 = row_number() OVER (
        PARTITION BY ship ORDER BY ais_type IS NULL, lon IS NULL, mmsi, length_m, beam_m
    )
    ORDER BY ship
"""
NOAA = """
    SELECT
        MMSI AS mmsi,
        mode(VesselName) AS name,
        try_cast(mode(IMO)[4:] AS BIGINT) AS imo,
        mode(VesselType) AS ais_type,
        mode(Length)::DOUBLE AS length_m,
        mode(Width)::DOUBLE AS beam_m,
        nullif(mode(Draft), 0) AS draught_m,
        max(SOG) FILTER (SOG BETWEEN 5 AND 45) AS seen_kn,
        median(LON) AS lon,
        median(LAT) AS lat
    FROM read_csv($file) GROUP BY ALL
"""


def labelled_ships(data: Path) -> pl.DataFrame:
    listed = pl.read_csv(data / "particulars/marinevessels_2015.csv.gz", infer_schema_length=None)
    kinds = {t: AIS_WORDS.get(t) or meaning("ship_type", t) for t in listed["type"].drop_nulls()}
    listed = listed.select(
        "name",
        imo=pl.col("IMO").cast(pl.Int64),
        mmsi=pl.col("MMSI").cast(pl.Int64),
        kind=pl.col("type").replace_strict(kinds, default=None),
        length_m="length",
        beam_m="beam",
        design_draught_m="ship_draught",
    )
    reports = pl.concat(read_mrv(book).rows for book in workbooks(data))
    with Session() as session:
        noaa = session.frame(NOAA, file=str(data / "noaa_csv/2022-01-03_head99999.csv.gz"))
        heard = pl.concat([noaa, korean_statics(data)], how="diagonal_relaxed")
        session.give(listed=listed, heard=heard, mrv_reports=reports)
        session.give(vessel_names=pl.concat([listed["name"], heard["name"]]).unique().to_frame())
        return session.frame(SHIPS, held_over_mean=HELD_OVER_YEARS_MEAN)


def shrunk_mean(values: np.ndarray, members: np.ndarray, usual: np.ndarray | float) -> np.ndarray:
    """Each group's mean of the values that are known, drawn towards what is usual."""
    known = np.isfinite(values)
    total = values[known] @ members[known] + SHRINK_SHIPS * usual
    return total / (members[known].sum(0) + SHRINK_SHIPS)


def log_normal(
    values: pl.Series, members: np.ndarray, usual: np.ndarray, usual_spread: float
) -> tuple[np.ndarray, np.ndarray]:
    logs = values.log().to_numpy()
    mean = shrunk_mean(logs, members, np.log(usual))
    squares = shrunk_mean(logs**2, members, np.log(usual) ** 2 + usual_spread**2)
    return np.exp(mean), np.sqrt(squares - mean**2)


def groups_of(ships: pl.DataFrame) -> pl.DataFrame:
    """The groups of one kind."""
    random = np.random.default_rng(0)
    # AIS gives whole metres.
    sizes = ships.select("length_m", "beam_m").to_numpy()
    logs = np.log(sizes + random.uniform(-0.5, 0.5, sizes.shape))
    count = int(np.clip(np.sqrt(ships.height / SHIPS_PER_ROOT_GROUP), 1, MOST_GROUPS))
    mixture = GaussianMixture(count, reg_covar=LEAST_SPREAD**2, n_init=2, random_state=0).fit(logs)
    members = mixture.predict_proba(logs)
    length_m, beam_m = np.exp(mixture.means_.T)
    spreads = np.sqrt(mixture.covariances_.diagonal(axis1=1, axis2=2)).T
    ratio = ships["design_draught_m"] / ships["beam_m"]
    draughts = ships["design_draught_m"].set(~ratio.is_between(0.08, 0.7).fill_null(False), None)
    is_inland = ships["kind"][0].startswith("inland")
    usual_draught_m = beam_m * (0.28 if is_inland else ratio.median() or 0.3)
    speeds = ships["cruise_kn"].drop_nulls()
    usual_kn = speeds.median() if len(speeds) >= SHRINK_SHIPS else 8 if is_inland else 13
    columns = {
        "kind": ships["kind"][0],
        "vessels": members.sum(0),
        "length_m": length_m,
        "beam_m": beam_m,
        "length_spread": spreads[0],
        "beam_spread": spreads[1],
        "correlation": mixture.covariances_[:, 0, 1] / spreads.prod(0),
    }
    for tonnage in ("dwt", "gt"):
        columns[tonnage] = np.exp(ships[tonnage].log().to_numpy() @ members / members.sum(0))
    columns["draught_m"], columns["draught_spread"] = log_normal(
        draughts, members, usual_draught_m, 0.2
    )
    columns["cruise_kn"], columns["cruise_spread"] = log_normal(
        ships["cruise_kn"], members, np.full(count, usual_kn), 0.25
    )
    ages = [f"numbered_{age}" for age in ("before_1990", "since_1990", "since_2004", "since_2011")]
    others = ["numbered", "not_numbered", "deep_sea_flag", "dangerous_goods"]
    names = [clue for clue in packaged("name_clues")["clue"] if clue.startswith("named_as_")]
    for clue in (*ages, *others, *names):
        gives = pl.col("clues").list.contains(clue)
        if clue == "numbered":
            gives = pl.col("imo").is_not_null()
        if clue == "dangerous_goods":
            gives = pl.when(pl.col("ais_type").is_not_null()).then(gives)
        given = ships.select(gives.cast(pl.Float64)).to_series()
        share = shrunk_mean(given.to_numpy(), members, given.mean() or 0.0)
        columns[f"clue_{clue}"] = np.maximum(share, LEAST_SHARE.get(clue, LEAST_OTHER_SHARE))
    return pl.DataFrame(columns).filter(pl.col("vessels") >= SHRINK_SHIPS).sort("length_m")


def fit(ships: pl.DataFrame) -> pl.DataFrame:
    groups = pl.concat(groups_of(kind) for kind in ships.sort("kind", "ship").partition_by("kind"))
    return groups.with_columns(pl.selectors.float().round_sig_figs(3))


def score(ships: pl.DataFrame, fleet: Fleet) -> None:
    """On ships that sent their own description, and whose type is known from another source."""
    ships = ships.filter(pl.col("ais_type").is_not_null(), pl.col("imo").is_not_null())
    ships = ships.filter(pl.col("length_m") >= 55)
    code = pl.concat_list(pl.lit("sends_") + pl.col("ais_group").fill_null("unknown"))
    evidence = ships.select(
        *("length_m", "beam_m", "draught_m"),
        vessel_key="ship",
        clues=pl.col("clues").list.concat(code),
        held_kn="seen_kn",
        ship_type=pl.lit(None, pl.String),
        **dict.fromkeys(("size_is_sure", "sends_tow", "is_at_sea"), False),
        **dict.fromkeys(("dwt", "gt", "least_length_m", "most_length_m"), pl.lit(None, pl.Float64)),
    )
    nothing = pl.lit(None, pl.Float64)
    no_size = dict.fromkeys(("length_m", "beam_m", "draught_m"), nothing)
    no_type = {"clues": ships["clues"]}
    for label, changes in {
        "all": {},
        "no AIS type": no_type,
        "no size or draught": no_size,
    }.items():
        found = weigh(evidence.with_columns(**changes), fleet)
        hits = ships.select("ship_type", hit=found["ship_type"] == ships["ship_type"])
        print(f"{label}: {hits['hit'].mean():.1%} of {hits.height} ships left out")
        if not changes:
            print(*hits.group_by("ship_type").agg(pl.len(), pl.mean("hit").round(2)).rows())
            print(f"sizes changed: {(found['size_reading'] != 'as_sent').sum()}")


def main(data: str) -> None:
    ships = labelled_ships(Path(data))
    # The last digit of an IMO number is its check digit, and says nothing of the ship.
    is_left_out = pl.col("ship") % 5 == 0
    score(ships.filter(is_left_out), Fleet.of(fit(ships.filter(~is_left_out))))
    source = "own fit to MarineVessels (2015), EMSA THETIS-MRV, and NOAA and Korean AIS"
    fit(ships).with_columns(source=pl.lit(source), status=pl.lit("own fit")).write_csv(TABLE)


if __name__ == "__main__":
    main(*sys.argv[1:])
