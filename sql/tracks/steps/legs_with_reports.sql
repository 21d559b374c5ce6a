-- materialized: view
CREATE MACRO unreported_share_of_design() AS 0.8;

-- The time of a report's period that no track covers becomes legs with no position, so that
-- its fuel stays in the totals.
WITH periods AS (
    SELECT
        vessel_key, report, noon.draught_m, event,
        greatest(start_utc, getvariable('period_start')) AS from_utc,
        least(end_utc, getvariable('period_end')) AS to_utc,
        distance_nm / hours_between(start_utc, end_utc) AS made_good_kn,
        coalesce(made_good_kn, speed_kn, CASE
            WHEN coalesce(has_main_fuel, coalesce(event, 'noon') IN ('noon', 'arrival', 'end_passage'))
            THEN unreported_share_of_design() * design_speed_kn
            ELSE 0
        END) AS mean_kn
    FROM reports_in_reach AS noon JOIN hulls USING (vessel_key)
    WHERE on_timeline AND from_utc < to_utc
),

covered AS (
    SELECT report, start_utc, end_utc FROM period_legs WHERE report IS NOT NULL
    UNION ALL
    SELECT report, unnest([from_utc, to_utc]), unnest([from_utc, to_utc]) FROM periods
),

holes AS (
    SELECT
        report,
        lag(end_utc) OVER (PARTITION BY report ORDER BY start_utc, end_utc) AS hole_from_utc,
        start_utc AS hole_to_utc
    FROM covered
    QUALIFY hole_from_utc < hole_to_utc
),

hourly AS (
    SELECT
        *,
        unnest(range(date_trunc('hour', hole_from_utc), hole_to_utc, INTERVAL 1 HOUR)) AS hour_utc
    FROM holes
)

FROM period_legs

UNION ALL BY NAME

SELECT
    vessel_key, report, draught_m,
    greatest(hole_from_utc, hour_utc) AS start_utc,
    least(hole_to_utc, hour_utc + INTERVAL 1 HOUR) AS end_utc,
    least(mean_kn, fastest_kn()) AS speed_kn,
    coalesce(made_good_kn, 0) * hours_between(start_utc, end_utc) AS distance_nm,
    CASE
        WHEN mean_kn > at_rest_kn() THEN 'sea'
        WHEN event IN ('anchor', 'drifting') THEN 'anchor'
        ELSE 'berth'
    END AS mode,
    'speed' AS mode_basis,
    'unlocated' AS track_basis,
    'unlocated' AS ecas,
    '' AS zones,
    'unlocated' AS port
FROM hourly JOIN periods USING (report)
