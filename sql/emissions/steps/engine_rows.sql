-- materialized: view
-- What a row of `emissions` takes from its vessel and its factors.
SELECT
    factor_id, vessel_key, vessel_id, mmsi, imo, factors.ship_type,
    engine, factors.fuel, fuel_basis, sulphur_frac, nox_tier::TINYINT AS nox_tier,
    weight, by_time, is_pilot
FROM factors JOIN vessels USING (vessel_key)
