CREATE MACRO least_cargo_known_share() AS 0.9;

-- What each voyage carried in each calendar year, by each measure that its ship reports, and the
-- fuel that counts against it.
WITH loads AS (
    FROM (
        SELECT
            report, vessel_key, event, end_utc AS report_utc,
            cargo_t AS mass, passengers, cargo_m3 AS volume,
            -- A ship in ballast carries no deadweight, whatever it has on board.
            if(cargo_t = 0 AND deadweight_carried_t > 0, 0, deadweight_carried_t) AS deadweight
        FROM noon_reports
    ) UNPIVOT (amount FOR measure IN (mass, passengers, volume, deadweight))
),

reported AS (
    SELECT
        passage, year, measure,
        sum(distance_nm * amount) AS loaded_nm,
        sum(distance_nm) AS known_nm,
        min(amount) = max(amount) AS is_steady
    FROM spells JOIN loads USING (report) JOIN fleet_passages AS own USING (passage)
    -- A report made later in port tells of the cargo after the ship has worked it.
    WHERE report_utc <= own.end_utc OR event IN ('arrival', 'end_passage')
        AND report_utc <= own.end_utc + to_hours(report_lag_hours())
    GROUP BY ALL
),

-- A short voyage may have no report of its own but the one made on leaving.
on_leaving AS (
    SELECT passage, measure, arg_max(amount, report_utc) AS leaving_amount
    FROM (FROM loads WHERE event = 'departure') AS report
    ASOF JOIN (FROM fleet_passages WHERE voyage_id IS NOT NULL AND after_utc IS NOT NULL) AS voyage
        ON voyage.vessel_key = report.vessel_key AND report_utc >= voyage.after_utc
    WHERE report_utc BETWEEN voyage.start_utc - to_hours(report_lag_hours()) AND voyage.end_utc
    GROUP BY ALL
),

measured AS (
    SELECT
        passage, year, measure, vessel_key, ship_key, record, call_id, in_mrv, distance_nm,
        mrv_year(year, first_year) AS report_year,
        -- Cargo stays the same between two ports. Where calls may have been missed, it is known
        -- only for as far as it is reported.
        CASE
            WHEN call_id IS NOT NULL THEN NULL
            WHEN ends_seen = 2 OR ends_seen = 1 AND is_steady IS NOT false THEN coalesce(
                ratio(sum(loaded_nm) OVER voyage, sum(known_nm) OVER voyage), leaving_amount
            )
            WHEN known_nm >= least_cargo_known_share() * distance_nm THEN ratio(loaded_nm, known_nm)
        END AS amount
    FROM passage_work
    JOIN (FROM fleet_passages JOIN (SELECT DISTINCT vessel_key, measure FROM loads) USING (vessel_key))
        USING (passage)
    LEFT JOIN reported USING (passage, year, measure)
    LEFT JOIN on_leaving USING (passage, measure)
    WINDOW voyage AS (PARTITION BY passage, measure)
),

burnt AS (
    SELECT
        passage, year,
        sum(fuel_t) AS fuel_t, whole_sum(co2_t) AS co2_t, whole_sum(imo_co2_t) AS imo_co2_t
    FROM regime_gases SEMI JOIN (FROM fleet_ships SEMI JOIN loads USING (vessel_key)) USING (ship_key)
    GROUP BY ALL
)

SELECT
    measured.*,
    amount * distance_nm AS work,
    if(amount IS NULL, 0, distance_nm) AS cargo_nm,
    if(burnt.passage IS NULL, 0, COLUMNS('^(fuel|co2|imo_co2)_t$'))
FROM measured LEFT JOIN burnt USING (passage, year)
-- Port fuel counts towards an efficiency if a voyage next to it does.
QUALIFY amount IS NOT NULL OR call_id IS NOT NULL AND count(amount) OVER (
    PARTITION BY vessel_key, measure ORDER BY passage RANGE BETWEEN 1 PRECEDING AND 1 FOLLOWING
) > 0
