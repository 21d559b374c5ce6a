SELECT month_of(start_utc) AS month, cell_lon, cell_lat, ship_type, sum(COLUMNS('_(kg|kwh)$'))
FROM emissions
GROUP BY ALL
