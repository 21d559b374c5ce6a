-- The energy that an ice-classed ship may leave out of its balance (Annex V). The fuel of a report
-- is put down to ice as its distance is.
WITH burnt AS (
    SELECT spell, whole_sum(fuel_mj) AS fuel_mj
    FROM regime_gases SEMI JOIN (FROM fleet_ships WHERE ice_classed) USING (ship_key)
    GROUP BY spell
),

voyaged AS (
    SELECT
        spells.ship_key, year, ice_class_ia,
        sum(fueleu_share * fuel_mj) AS voyage_mj,
        sum(fueleu_share * fuel_mj * ice_share) AS in_ice_mj,
        sum(fueleu_share * distance_nm * ice_share) AS ice_nm,
        sum(fueleu_share * distance_nm * (1 - ice_share)) AS open_nm
    FROM spells
    JOIN fleet_ships USING (vessel_key)
    JOIN fleet_passages USING (passage)
    LEFT JOIN burnt USING (spell)
    WHERE ice_classed AND voyage_id IS NOT NULL
    GROUP BY ALL
)

SELECT
    ship_key,
    year,
    voyage_mj - in_ice_mj AS open_mj,
    CASE WHEN year <= getvariable('fueleu_ice_until_year') AND open_nm > 0
        THEN least(greatest(in_ice_mj - ice_nm * open_mj / open_nm, 0), getvariable('fueleu_ice_cap') * open_mj)
        ELSE 0
    END AS conditions_mj,
    conditions_mj
        + if(ice_class_ia, getvariable('fueleu_ice_class_share') * (voyage_mj - conditions_mj), 0) AS ice_mj
FROM voyaged
