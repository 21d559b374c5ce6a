-- materialized: view
-- The part of each row in the territorial sea: by work for the main engine, else by time.
WITH shares AS (
    SELECT
        vessel_key, mode,
        date_trunc('hour', start_utc) AS hour_utc,
        cell_index(lon) AS cell_x,
        cell_index(least(lat, northmost_deg())) AS cell_y,
        sum(hours * inside) / sum(hours) AS time_frac,
        sum(hours * main_load * inside) / nullif(sum(hours * main_load), 0) AS work_frac
    FROM (
        SELECT
            fine_legs.*,
            hours_between(start_utc, end_utc) AS hours,
            (home_cells.fine_x IS NOT NULL)::INTEGER AS inside
        FROM fine_legs LEFT JOIN home_cells USING (fine_x, fine_y)
        WHERE start_utc < end_utc
    )
    GROUP BY ALL
    HAVING time_frac > 0
)

SELECT
    vessel_key, start_utc, fuel,
    'approximate_territorial_sea' AS boundary,
    COLUMNS('_(kg|kwh)$') * if(engine = 'main', coalesce(work_frac, time_frac), time_frac)
FROM (SELECT *, date_trunc('hour', start_utc) AS hour_utc FROM emissions WHERE in_shard(vessel_key))
JOIN (SELECT *, cell_centre(cell_x) AS cell_lon, cell_centre(cell_y) AS cell_lat FROM shares)
    USING (vessel_key, hour_utc, cell_lon, cell_lat, mode)
