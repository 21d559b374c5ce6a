SELECT eca, zones, port, ship_type, mode, engine, fuel, sum(COLUMNS('_(kg|kwh)$'))
FROM fine_sums
GROUP BY ALL
