-- `emissions` by all that any sum but the grid's tells apart, so that it is grouped only once.
SELECT
    summed.*, strftime(date, '%Y-%m') AS month, vessel_id, mmsi, imo, ship_type,
    track_basis IN ('routed', 'unlocated') AS is_routed
FROM (
    SELECT
        vessel_key, start_utc::DATE AS date, eca, zones, port, mode, engine, fuel, track_basis, fuel_basis,
        sum(COLUMNS('_(kg|kwh)$'))
    FROM emissions
    GROUP BY ALL
) AS summed
LEFT JOIN vessels USING (vessel_key)
