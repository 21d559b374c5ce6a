-- Episodes with running totals, as in a ship's log, so that what lies between two is a subtraction.
-- Only those at a berth or beside a gap are kept.
SELECT
    vessel_key, start_utc, end_utc, state, port, lon, lat, first_lon, first_lat, last_lon, last_lat,
    moored_hours, distance_nm,
    lag(end_utc) OVER track AS previous_end_utc,
    lead(start_utc) OVER track AS next_start_utc,
    sum(distance_nm) OVER so_far AS log_nm,
    sum(away_nm) OVER so_far AS log_away_nm,
    epoch_us(end_utc) - (sum(epoch_us(end_utc) - epoch_us(start_utc)) OVER so_far)::BIGINT
        AS log_unobserved_us,
    last_value(last_fast_lon IGNORE NULLS) OVER so_far AS came_lon,
    last_value(last_fast_lat IGNORE NULLS) OVER so_far AS came_lat,
    first_value(first_fast_lon IGNORE NULLS) OVER to_come AS went_lon,
    first_value(first_fast_lat IGNORE NULLS) OVER to_come AS went_lat
FROM episodes
WINDOW
    track AS (PARTITION BY vessel_key ORDER BY start_utc),
    so_far AS (track ROWS UNBOUNDED PRECEDING),
    to_come AS (track ROWS BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING)
QUALIFY state = 'berth' OR previous_end_utc IS DISTINCT FROM start_utc OR next_start_utc IS NULL
