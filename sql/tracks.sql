SELECT
    vessel_key,
    min(time_utc) AS first_utc,
    max(time_utc) AS last_utc,
    count(*) AS pings
FROM kept_pings
GROUP BY vessel_key
ORDER BY vessel_key
