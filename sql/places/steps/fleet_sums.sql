-- All vessels together, from which the sums by ECA, port and zone are soon made.
SELECT month, eca, zones, port, ship_type, mode, engine, fuel, is_tug_estimate, sum(COLUMNS('_(kg|kwh)$'))
FROM counted_sums
GROUP BY ALL
