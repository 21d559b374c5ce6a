-- Fuel of each spell, by what decides its factors.
SELECT
    spell,
    year,
    coalesce(real_fuel, burnt.fuel) AS fuel,
    part,
    CASE
        WHEN NOT ends_with(coalesce(real_fuel, burnt.fuel), 'lng') THEN 'any'
        WHEN engine = 'boiler' OR engine = 'main' AND engine_type LIKE '%turbine' THEN 'boiler_or_turbine'
        WHEN engine = 'main' THEN engine_for(engine_type, 'lng')
        -- No registry says what the generators are; nearly all gas ones are four-stroke Otto.
        ELSE if(engine_type = 'lbsi', 'lbsi', 'lng_otto_ms')
    END AS consumer,
    sum(fuel_kg * coalesce(mix_share, 1)) / 1000 AS fuel_t,
    sum(if(engine = 'main', fuel_kg * coalesce(mix_share, 1), 0)) / 1000 AS main_t,
    sum(if(engine = 'auxiliary', fuel_kg * coalesce(mix_share, 1), 0)) / 1000 AS auxiliary_t,
    sum(if(engine = 'boiler', fuel_kg * coalesce(mix_share, 1), 0)) / 1000 AS boiler_t,
    sum(if(fuel_basis = 'reported', 0, fuel_kg)) / 1000 AS modelled_t,
    sum(if(mode IN ('berth', 'anchor'), fuel_kg * coalesce(mix_share, 1), 0)) / 1000 AS at_rest_t
FROM episode_emissions AS burnt
JOIN spells ON spells.vessel_key = burnt.vessel_key AND start_utc = episode_utc
JOIN fleet_ships ON fleet_ships.vessel_key = burnt.vessel_key
LEFT JOIN grade_mixes AS mix
    ON mix.report = if(fuel_basis = 'reported', burnt.report, NULL) AND mix_engine IN ('any', engine)
WHERE fuel_kg > 0
GROUP BY ALL
