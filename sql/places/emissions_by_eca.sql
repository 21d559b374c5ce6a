SELECT month, eca, ship_type, mode, engine, fuel, sum(COLUMNS('_(kg|kwh)$'))
FROM fleet_sums
GROUP BY ALL
