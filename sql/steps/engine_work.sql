-- The main engine's work leg by leg, since its factors bend with load; the others' by stretch.
SELECT
    stretch,
    factor_id,
    mode,
    main_load AS load,
    main_kw * main_load * hours_between(leg.start_utc, leg.end_utc) AS energy_kwh
FROM stretch_legs AS leg
JOIN ruled_stretches USING (stretch)
JOIN factors USING (regime)
WHERE engine = 'main' AND main_load > 0 AND NOT by_time

UNION ALL

SELECT
    stretch,
    factor_id,
    mode,
    0.5 AS load,
    hours_between(start_utc, end_utc) * CASE
        -- Fuel is reported where the model has none: any work will do, as it is scaled to match.
        WHEN by_time THEN 1
        -- Shore power replaces the generators; the boiler stays lit.
        WHEN mode = 'berth' AND engine = 'auxiliary' AND shore_power
            AND list_contains(getvariable('shore_ports')::VARCHAR[], port) THEN 0
        WHEN mode = 'berth' THEN berth_kw
        WHEN mode = 'anchor' THEN anchor_kw
        WHEN mode = 'manoeuvring' THEN manoeuvring_kw
        ELSE sea_kw
    END AS energy_kwh
FROM ruled_stretches
JOIN factors USING (regime)
WHERE (engine <> 'main' OR by_time) AND energy_kwh IS DISTINCT FROM 0
