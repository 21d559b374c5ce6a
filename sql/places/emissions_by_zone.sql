SELECT month, zone, ship_type, mode, engine, fuel, sum(COLUMNS('_(kg|kwh)$'))
FROM (
    SELECT
        * EXCLUDE (zones),
        unnest(CASE
            WHEN eca = 'unlocated' THEN ['unlocated']
            WHEN zones = '' THEN ['none']
            ELSE string_split(zones, chr(31))
        END) AS zone
    FROM fleet_sums
)
GROUP BY ALL
ORDER BY zone, ship_type, mode, engine, fuel
