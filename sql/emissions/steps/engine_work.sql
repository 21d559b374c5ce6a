-- materialized: view
-- The main engine's work leg by leg, since its factors bend with load; the others' by stint.
SELECT
    stretch,
    false AS is_of_stint,
    factor_id,
    leg.start_utc AS from_utc,
    mode,
    main_load AS load,
    main_kw * load AS kw,  --: main_kw
    kw * hours_between(leg.start_utc, leg.end_utc) AS energy_kwh
FROM stretch_legs AS leg
JOIN ruled_stints USING (stint)
JOIN factors USING (rule_set)
WHERE engine = 'main' AND main_load > 0 AND NOT by_time

UNION ALL

SELECT
    first_stretch AS stretch,
    true AS is_of_stint,
    factor_id,
    stint_utc AS from_utc,
    mode,
    0.5 AS load,  --: at a nominal load of 0.5
    CASE
        WHEN by_time THEN 1  --: the model has no work here, so any will do before scaling
        -- Shore power replaces the generators; the boiler stays lit.
        WHEN mode = 'berth' AND engine = 'auxiliary' AND shore_power AND port_gives_power THEN 0
        WHEN mode = 'berth' AND stayed_hours >= working_hours
            THEN least(berth_kw, anchor_kw)  --: the hotel load of a long stay
        WHEN mode = 'berth' AND cargo_work = 'loading' AND loading_kw IS NOT NULL
            THEN loading_kw  --: loading, as the draught rises
        WHEN mode = 'berth' AND cargo_work = 'discharging' AND discharging_kw IS NOT NULL
            THEN discharging_kw  --: discharging, as the draught falls
        WHEN mode = 'berth' THEN berth_kw
        WHEN mode = 'anchor' THEN anchor_kw
        WHEN mode = 'manoeuvring' THEN manoeuvring_kw
        ELSE sea_kw
    END AS kw,
    kw * stint_hours AS energy_kwh
FROM ruled_stints
JOIN factors USING (rule_set)
WHERE (engine <> 'main' OR by_time) AND energy_kwh IS DISTINCT FROM 0
