SELECT
    vessel_key, eca, port, fuel_basis,
    engine = 'main' AS is_main,
    track_basis IN ('routed', 'unlocated') AS is_routed,
    sum(COLUMNS('_kg$'))
FROM fine_sums
GROUP BY ALL
