-- Number the stretches: runs of legs that follow on in one hour, cell, zone, port and mode.
WITH placed AS (
    SELECT
        vessel_key, start_utc, end_utc, main_load, mode, track_basis, ecas, zones, port, report,
        cell_index(lon) AS cell_x,
        cell_index(if(lat > 89.9999, 89.9999, lat)) AS cell_y,
        hash(
            vessel_key, epoch_us(start_utc) // 3600000000, cell_x, cell_y, ecas, zones, port, mode,
            track_basis, report
        ) AS setting
    FROM legs
    WHERE in_shard(vessel_key)
),

-- An empty OVER () streams in the order in which legs are stored.
flagged AS (
    SELECT
        * EXCLUDE (setting),
        lag(end_utc) OVER () AS earlier_end_utc,
        coalesce(setting <> lag(setting) OVER () OR start_utc <> earlier_end_utc, true) AS is_first
    FROM placed
)

SELECT
    *,
    sum(is_first::INTEGER) OVER (ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW)::INTEGER
        AS stretch
FROM flagged
