-- Exports run this without macros, so month_of() is written out.
SELECT
    if(
        getvariable('first_month') = getvariable('last_month'),
        getvariable('first_month'),
        strftime(start_utc, '%Y-%m')
    ) AS month,
    cell_lon, cell_lat, ship_type, sum(COLUMNS('_(kg|kwh)$'))
FROM emissions
GROUP BY ALL
