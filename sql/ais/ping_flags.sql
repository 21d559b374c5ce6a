SELECT
    month_of(min(time_utc)) AS month,
    vessel_key,
    cause,
    min(time_utc) AS start_utc,
    max(time_utc) AS end_utc,
    count(*) AS pings,
    median(clock_offset_s) FILTER (cause = 'clock_offset') AS clock_offset_s
FROM (
    SELECT vessel_key, time_utc, clock_offset_s, coalesce(reason::VARCHAR, 'stale_speed') AS cause
    FROM doubted_pings
    WHERE cause <> 'duplicate'
    UNION ALL BY NAME
    SELECT first_key_of(mmsi) AS vessel_key, time_utc, cause FROM mended_on_reading
    WHERE in_shard(first_key_of(mmsi))
)
GROUP BY vessel_key, cause, date_trunc('hour', time_utc)
ORDER BY vessel_key, cause, start_utc
