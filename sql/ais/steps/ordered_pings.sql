-- The pings of MMSIs that may have jumped. An empty OVER () streams in their track order.
-- `n` numbers them all; `ping_number` passes over duplicates.
WITH paired AS (
    SELECT
        n, mmsi, time_utc, lon, lat, speed_kn, heading_deg, is_duplicate,
        lag(mmsi) OVER () AS mmsi0,
        lag(time_utc) OVER () AS time0,
        lag(lon) OVER () AS lon0,
        lag(lat) OVER () AS lat0,
        lag(speed_kn) OVER () AS speed0
    FROM leaping_pings
)

SELECT
    * EXCLUDE (mmsi0, time0, lon0, lat0, speed0),
    mmsi = mmsi0 AND out_of_reach(time0, lon0, lat0, speed0, time_utc, lon, lat, speed_kn)
        AND hours_between(time0, time_utc) <= witness_hours() AS is_jump,
    sum((NOT is_duplicate)::INTEGER) OVER (ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW)::INTEGER
        AS ping_number
FROM paired
