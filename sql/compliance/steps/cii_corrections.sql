-- What MEPC.355(78) takes off the CO2 and the distance of a ship's year.
WITH ships AS (
    FROM fleet_ships
    WHERE cii_type IS NOT NULL AND (
        imo IN (SELECT imo FROM ship_facts) OR vessel_key IN (SELECT vessel_key FROM noon_reports)
    )
),

burnt AS (
    SELECT
        spell,
        whole_sum(imo_co2_t) AS co2_t,
        -- Electricity is made from the generators' fuel, where that is told apart.
        coalesce(
            sum(auxiliary_t * imo_factor) FILTER (auxiliary_t > 0) / sum(auxiliary_t), co2_t / sum(fuel_t)
        ) AS generator_cf
    FROM (SELECT spell, ship_key, factor_id, fuel_t, auxiliary_t, imo_co2_t FROM regime_gases)
    SEMI JOIN ships USING (ship_key)
    JOIN (SELECT factor_id, imo_factor FROM regime_factors) USING (factor_id)
    GROUP BY spell
),

emergencies AS (
    SELECT spell, sum(share_within(start_utc, end_utc, from_utc, until_utc)) AS emergency_share
    FROM spells JOIN ships USING (vessel_key) JOIN stated_emergencies USING (imo)
    GROUP BY spell
),

sts_voyages AS (
    SELECT passage
    FROM (FROM spells SEMI JOIN ships USING (vessel_key)) AS spells
    JOIN fleet_passages USING (passage)
    LEFT JOIN noon_reports USING (report)
    GROUP BY passage
    HAVING bool_or(has_reason(stop_purpose, 'ship_to_ship')) AND min(ends_seen) = 2
        AND sum(spells.distance_nm) <= getvariable('cii_sts_most_nm')
        AND sum(under_way_h) <= getvariable('cii_sts_most_h')
),

parts AS (
    SELECT
        spells.ship_key, year, spells.distance_nm,
        if(burnt.spell IS NULL, 0, co2_t) AS spell_co2_t,
        greatest(if(ice_classed, ice_share, 0), coalesce(emergency_share, 0)) AS left_out_share,
        CASE
            WHEN cii_type <> 'tanker' THEN 0
            WHEN shuttle_tanker THEN 1 - getvariable('cii_shuttle_a') * pow(dwt, -getvariable('cii_shuttle_c'))
            WHEN passage IN (FROM sts_voyages)
                THEN 1 - getvariable('cii_sts_a') * pow(dwt, -getvariable('cii_sts_c'))
        END AS tanker_share,
        time_share * (
            coalesce(reefer_kwh, 0)
            + if(cii_type IN ('gas_carrier', 'lng_carrier'), coalesce(cargo_cooling_kwh, 0), 0)
            + if(cii_type = 'tanker', coalesce(discharge_pump_kwh, 0), 0)
        ) * coalesce(generator_g_per_kwh, getvariable('cii_generator_g_per_kwh')) / 1e6 * generator_cf
            AS electrical_co2_t
    FROM spells
    JOIN ships USING (vessel_key)
    LEFT JOIN burnt USING (spell)
    LEFT JOIN emergencies USING (spell)
    LEFT JOIN noon_reports USING (report)
    WHERE year >= getvariable('cii_corrections_from_year')
)

-- No tonne is taken off twice, and no more than was burnt.
SELECT
    ship_key,
    year,
    sum(left_out_share * distance_nm) AS left_out_nm,
    sum(left_out_share * spell_co2_t) AS left_out_t,
    sum((1 - left_out_share) * greatest(tanker_share, 0) * spell_co2_t) AS tanker_t,
    sum(if(
        tanker_share > 0, 0, (1 - left_out_share) * least(coalesce(electrical_co2_t, 0), spell_co2_t)
    )) * (
        getvariable('cii_electrical_share')
        - getvariable('cii_electrical_step') * (year - getvariable('cii_corrections_from_year'))
    ) AS electrical_t
FROM parts
GROUP BY ship_key, year
