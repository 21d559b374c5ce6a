-- Cut legs where a report's period starts or ends, and note which period holds each.
WITH periods AS (
    SELECT vessel_key, report, start_utc, end_utc, draught_m
    FROM reports_in_reach
    WHERE on_timeline AND end_utc > getvariable('period_start') AND start_utc < getvariable('period_end')
),

timeline AS (
    FROM periods

    UNION ALL BY NAME
    SELECT
        vessel_key,
        end_utc AS start_utc,
        lead(periods.start_utc, 1, 'infinity') OVER (PARTITION BY vessel_key ORDER BY periods.start_utc)
            AS end_utc
    FROM periods

    UNION ALL BY NAME
    SELECT vessel_key, '-infinity'::TIMESTAMP AS start_utc, min(start_utc) AS end_utc
    FROM periods
    GROUP BY vessel_key
)

SELECT
    leg.* REPLACE (
        greatest(leg.start_utc, slot.start_utc) AS start_utc,
        least(leg.end_utc, slot.end_utc) AS end_utc,
        distance_nm / hours_between(leg.start_utc, leg.end_utc) * hours_between(
            greatest(leg.start_utc, slot.start_utc), least(leg.end_utc, slot.end_utc)
        ) AS distance_nm,
        coalesce(leg.draught_m, slot.draught_m) AS draught_m
    ),
    report
FROM reporters_legs AS leg
LEFT JOIN (FROM timeline WHERE start_utc < end_utc) AS slot
    ON slot.vessel_key = leg.vessel_key
    AND slot.start_utc < leg.end_utc AND leg.start_utc < slot.end_utc
