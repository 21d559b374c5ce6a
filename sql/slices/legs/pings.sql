-- The neighbouring months' pings that can reach this month's legs; see tracks/points.py.
WITH margins AS (
    SELECT
        greatest(getvariable('held_gap_hours'), getvariable('straight_gap_hours')) + 26 AS near_h,
        near_h + 24 * getvariable('routed_gap_days') AS far_h
),

around AS (
    SELECT
        pings.* EXCLUDE (source_id, "row"),
        time_utc >= getvariable('period_end') AS is_after,
        greatest(
            hours_between(time_utc, getvariable('period_start')),
            hours_between(getvariable('period_end'), time_utc)
        ) AS away_h,
        near_h
    FROM pings, margins
    WHERE month <> getvariable('month') AND away_h <= far_h
)

-- All near ones, and all of a ship that has reports or a tangled identity.
SELECT hash(around) AS digest
FROM around
WHERE away_h <= near_h
    OR vessel_key IN (SELECT vessel_key FROM noon_reports)
    OR vessel_key IN (SELECT track_key FROM track_owners)

UNION ALL

-- Of the rest only the nearest, to which a gap may be routed from a ping in the month.
SELECT arg_min(hash(around), away_h)
FROM around
WHERE vessel_key IN (SELECT vessel_key FROM tracks)
GROUP BY vessel_key, is_after
