-- materialized: view
-- Reported positions stand in for pings where AIS is silent for longer than a short gap.
WITH points AS (
    SELECT
        vessel_key, end_utc AS time_utc, lon, lat, draught_m,
        CASE
            WHEN event IN ('departure', 'in_port', 'bunkering') THEN status_moored()
            WHEN event = 'anchor' THEN status_anchored()
        END::TINYINT AS status,
        true AS from_report,
        start_utc AS report_start_utc,
        distance_nm AS report_nm
    FROM reports_in_reach
    WHERE lon IS NOT NULL AND end_utc < reach_end()
    QUALIFY row_number() OVER (PARTITION BY vessel_key, end_utc ORDER BY on_timeline DESC, report) = 1
),

heard AS MATERIALIZED (
    SELECT vessel_key, time_utc, lon, lat FROM vessel_pings
    WHERE vessel_key IN (SELECT vessel_key FROM points)
)

SELECT point.*
FROM points AS point
ASOF LEFT JOIN heard AS before
    ON before.vessel_key = point.vessel_key AND point.time_utc >= before.time_utc
ASOF LEFT JOIN heard AS after
    ON after.vessel_key = point.vessel_key AND point.time_utc <= after.time_utc
WHERE NOT coalesce(
    hours_between(before.time_utc, after.time_utc) <= getvariable('straight_gap_hours')
    -- AIS is the better witness of where the ship can have been.
    OR before.lon IS NOT NULL AND great_circle_nm(before.lon, before.lat, point.lon, point.lat)
        > gap_slack_nm() + usual_top_kn() * hours_between(before.time_utc, point.time_utc)
    OR after.lon IS NOT NULL AND great_circle_nm(after.lon, after.lat, point.lon, point.lat)
        > gap_slack_nm() + usual_top_kn() * hours_between(point.time_utc, after.time_utc),
    false
)
