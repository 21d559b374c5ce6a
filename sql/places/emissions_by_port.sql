SELECT summed.*, ports.name AS port_name
FROM (
    SELECT month, port, ship_type, mode, engine, fuel, is_tug_estimate, sum(COLUMNS('_(kg|kwh)$'))
    FROM fleet_sums
    GROUP BY ALL
) AS summed
LEFT JOIN ports USING (port)
