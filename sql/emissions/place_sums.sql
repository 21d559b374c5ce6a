-- `emissions` by all that any sum but the grid's tells apart, so that it is grouped only once.
SELECT summed.*, vessel_id, mmsi, imo, track_basis IN ('routed', 'unlocated') AS is_routed
FROM (
    SELECT
        month, vessel_key, ship_type, start_utc::DATE AS date, eca, zones, port, mode, engine, fuel,
        track_basis, fuel_basis,
        sum(COLUMNS('_(kg|kwh)$'))
    FROM emissions
    GROUP BY ALL
) AS summed
LEFT JOIN vessels USING (vessel_key)
