CREATE MACRO laid_up_days() AS 30;
CREATE MACRO usual_stay_days() AS 7;
-- A ship at anchor swings further than this, and keeps its crew and its generators.
CREATE MACRO alongside_nm() AS 0.05;
CREATE MACRO most_unheard_days() AS 3;

-- Reported fuel is always believed, so a ship with reports has no spell.
WITH lives AS (
    SELECT
        vessel_key, craft,
        date_trunc('hour', first_utc) AS born_utc,
        date_trunc('hour', last_utc) + INTERVAL 1 HOUR AS gone_utc,
        coalesce(craft IN ('barge', 'carried', 'fixed_unit', 'battery', 'nuclear'), false) AS is_idle
    FROM vessels SEMI JOIN (FROM known_vessels WHERE NOT has_reports) USING (vessel_key)
),

-- A carried boat burns fuel in the hours in which it goes its own way.
breaks AS (
    SELECT vessel_key, hour_utc
    FROM company_hours SEMI JOIN (FROM lives WHERE craft = 'carried') USING (vessel_key)
    WHERE host_id IS NULL
    UNION ALL
    SELECT vessel_key, gone_utc FROM lives WHERE is_idle
),

by_craft AS (
    SELECT
        vessel_key,
        coalesce(lag(hour_utc) OVER (PARTITION BY vessel_key ORDER BY hour_utc) + INTERVAL 1 HOUR, born_utc)
            AS start_utc,
        hour_utc AS end_utc,
        craft AS cause
    FROM breaks JOIN lives USING (vessel_key)
    QUALIFY start_utc < end_utc
),

days_alongside AS (
    SELECT
        vessel_key, time_utc, last_utc,
        span_nm <= alongside_nm() AND cruise_pings = 0 AS is_still,
        coalesce(
            is_still AND lag(is_still) OVER days
            AND great_circle_nm(lag(lon) OVER days, lag(lat) OVER days, lon, lat) <= alongside_nm()
            AND time_utc <= lag(last_utc) OVER days + to_days(most_unheard_days()),
            false
        ) AS stays
    FROM vessel_days
    SEMI JOIN (
        FROM lives WHERE NOT is_idle AND gone_utc >= born_utc + to_days(laid_up_days())
    ) USING (vessel_key)
    WINDOW days AS (PARTITION BY vessel_key ORDER BY time_utc)
),

laid_up AS (
    SELECT
        vessel_key,
        date_trunc('hour', min(time_utc)) + to_days(usual_stay_days()) AS start_utc,
        date_trunc('hour', max(last_utc)) + INTERVAL 1 HOUR AS end_utc,
        'laid_up' AS cause
    FROM (
        SELECT *, sum((NOT stays)::INTEGER) OVER (PARTITION BY vessel_key ORDER BY time_utc) AS stay
        FROM days_alongside
        WHERE is_still
    )
    GROUP BY vessel_key, stay
    HAVING max(last_utc) >= min(time_utc) + to_days(laid_up_days())
)

FROM by_craft UNION ALL FROM laid_up ORDER BY vessel_key, start_utc
