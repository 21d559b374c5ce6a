-- materialized: view
-- The days of the neighbouring months whose pings can bear on this month's legs: the near ones,
-- and the next beyond, from which a gap may be routed.
WITH around AS (
    SELECT
        *,
        date >= getvariable('period_end') AS is_after,
        greatest(
            hours_between(date + INTERVAL 1 DAY, getvariable('period_start')),
            hours_between(getvariable('period_end'), date::TIMESTAMP)
        ) AS away_h
    FROM ping_days
    WHERE NOT in_months(month) AND in_shard(vessel_key)
)

SELECT vessel_key, month, date, digest
FROM around
WINDOW side AS (PARTITION BY vessel_key, is_after)
QUALIFY vessel_key IN (SELECT vessel_key FROM tracks_heard_now)
    AND date + INTERVAL 1 DAY > reach_start() AND date < reach_end()
    AND away_h <= coalesce(min(CASE WHEN away_h > near_hours() THEN away_h END) OVER side, away_h)
    -- Any ping can be the witness of a reported position.
    OR vessel_key IN (SELECT vessel_key FROM reports_in_reach)
