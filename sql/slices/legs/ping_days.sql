-- The neighbouring months' days that can reach this month's legs; see tracks/points.py.
WITH margins AS (
    SELECT
        greatest(getvariable('held_gap_hours'), getvariable('straight_gap_hours')) + 26 AS near_h,
        near_h + 24 * getvariable('routed_gap_days') AS far_h
),

around AS (
    SELECT
        *,
        date >= getvariable('period_end') AS is_after,
        greatest(
            hours_between(date + INTERVAL 1 DAY, getvariable('period_start')),
            hours_between(getvariable('period_end'), date::TIMESTAMP)
        ) AS away_h
    FROM ping_days, margins
    WHERE month <> getvariable('month') AND away_h <= far_h
)

-- All near ones, and all of a ship that has reports. Of the rest only the nearest, to which a gap
-- may be routed from a ping in the month.
SELECT vessel_key, digest
FROM around
QUALIFY away_h <= near_h
    OR vessel_key IN (SELECT vessel_key FROM noon_reports)
    OR vessel_key IN (SELECT vessel_key FROM tracks)
    AND away_h = min(away_h) OVER (PARTITION BY vessel_key, is_after)

UNION ALL

-- And all of a tangled identity.
SELECT DISTINCT owner.vessel_key, digest
FROM around JOIN track_owners AS owner ON track_key = around.vessel_key
