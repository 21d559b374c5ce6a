-- Joins are outer ones, so that a missing factor fails the contract and is not counted as zero.
WITH setups AS (
    SELECT
        setup.*,
        ship_type, size_bin, main_kw, aux_kw, small_craft, build_year, engine_rpm, shore_power,
        coalesce(craft = 'inland', false) AS is_inland,
        fuel_family, co2_g_per_g_fuel,
        fuels.source AS co2_source,
        -- No registry gives the generators' speed; those of a high-speed ship are high-speed too.
        if(
            setup.engine_type = 'auxiliary' AND vessels.engine_type = 'hsd',
            'auxiliary_hsd',
            setup.engine_type
        ) AS factor_engine_type
    FROM engine_setups AS setup
    -- A build of format 1 has no `craft`.
    JOIN (FROM vessels UNION ALL BY NAME (SELECT NULL::VARCHAR AS craft LIMIT 0)) AS vessels
        USING (vessel_key)
    LEFT JOIN fuels ON fuels.fuel = setup.fuel
),

demands AS (
    SELECT
        setup,
        mode,
        working_hours,
        CASE
            WHEN main_kw < getvariable('no_auxiliary_below_main_kw') THEN 0
            WHEN engine = 'boiler' THEN if(small_craft OR is_inland, 0, table_kw)
            -- A pleasure boat in its marina runs no generator.
            WHEN small_craft AND ship_type = 'yacht' AND mode = 'berth' THEN 0
            WHEN main_kw <= getvariable('small_auxiliary_up_to_main_kw')
                THEN getvariable('small_auxiliary_share') * main_kw  --: a share of main_kw
            WHEN small_craft OR is_inland AND ship_type <> 'ferry_pax_only'
                THEN least(table_kw, getvariable('small_auxiliary_share') * main_kw)
            ELSE table_kw  --: the class's demand in this mode
        END AS class_kw,
        CASE
            WHEN ship_type <> 'service_tug' OR engine <> 'auxiliary' THEN class_kw
            WHEN mode = 'berth' AND getvariable('tug_shore_power') THEN 0
            WHEN aux_kw IS NULL OR getvariable('tug_load') <> 'duty' THEN class_kw
            -- The paper's idle tug is on shore power. Off it, the class's hotel load stands in.
            WHEN mode = 'berth' THEN least(class_kw, aux_kw * (SELECT max(auxiliary_load) FROM tug_duty))
            ELSE aux_kw * auxiliary_load  --: aux_kw at a tug's generator load
        END AS demand_kw
    FROM setups
    JOIN demand_by_mode USING (ship_type, size_bin, engine)
    JOIN tug_duty ON tug_duty.duty = tug_duty_in(mode, false)
),

burners AS (
    SELECT
        setups.*,
        demand.* EXCLUDE (setup),
        listed.* EXCLUDE (
            engine_type, fuel_family, nox_tier, built_from_year, built_before_year, nox_follows_rpm,
            reference_sulphur_frac, sulphate_g_per_g_sulphur
        ) REPLACE (
            if(scrubbing, getvariable('scrubber_pm10_g_per_kwh'), listed.pm10_g_per_kwh)
                AS pm10_g_per_kwh,
            if(scrubbing, NULL, listed.pm10_g_per_kg_fuel) AS pm10_g_per_kg_fuel,
            if(scrubbing, NULL, listed.pm10_low_when) AS pm10_low_when,
            if(scrubbing, scrubber.source, listed.pm10_source) AS pm10_source,
            coalesce(marpol_nox_g_per_kwh(limits, engine_rpm), listed.nox_g_per_kwh) AS nox_g_per_kwh,
            coalesce(limits.source, listed.nox_source) AS nox_source
        ),
        -- Turbines, generators and boilers use the base value at every load.
        engine = 'main' AND setups.engine_type NOT LIKE '%turbine' AS follows_load,
        if(
            scrubbing,
            0,
            coalesce(sulphate_g_per_g_sulphur, 0) * (sulphur_frac - coalesce(reference_sulphur_frac, 0))
        ) AS pm10_g_per_g_fuel,
        -- The curves were fitted to slow-speed two-strokes built under Annex VI, with no NOx control.
        CASE
            WHEN getvariable('has_nox_curve') AND setups.engine_type = 'ssd'
                AND setups.fuel <> 'methanol' AND setups.nox_tier IN (1, 2)
            THEN getvariable('nox_curve')['source']
        END AS nox_curve_source,
        nullif(reported_rpm, 0) / engine_rpm AS reported_speed_frac
    FROM setups
    LEFT JOIN (
        SELECT
            setup,
            max(demand_kw) FILTER (mode = 'berth') AS berth_kw,
            max(demand_kw) FILTER (mode = 'loading') AS loading_kw,
            max(demand_kw) FILTER (mode = 'discharging') AS discharging_kw,
            max(working_hours) AS working_hours,
            max(demand_kw) FILTER (mode = 'anchor') AS anchor_kw,
            max(demand_kw) FILTER (mode = 'manoeuvring') AS manoeuvring_kw,
            max(demand_kw) FILTER (mode = 'sea') AS sea_kw
        FROM demands
        GROUP BY setup
    ) AS demand USING (setup)
    LEFT JOIN engine_factors AS listed
        ON listed.engine_type = factor_engine_type AND listed.fuel_family = setups.fuel_family
        AND listed.nox_tier = setups.nox_tier
        AND build_year >= built_from_year AND build_year < built_before_year
    LEFT JOIN nox_tiers AS limits
        ON limits.tier = if(nox_follows_rpm AND engine_rpm IS NOT NULL, setups.nox_tier, NULL)
    CROSS JOIN (FROM constants WHERE name = 'scrubber_pm10_g_per_kwh') AS scrubber
)

SELECT *, 2 * setup AS factor_id, false AS is_pilot FROM burners

UNION ALL

-- Pilot diesel is a row of its own; the engine's work and other exhaust stay with the gas.
SELECT
    burners.* REPLACE (
        'mdo' AS fuel,
        pilot_g_per_kwh AS sfc_g_per_kwh,
        pilot_source AS sfc_source,
        NULL AS sfc_low_when,
        fuels.source AS co2_source,
        fuels.co2_g_per_g_fuel AS co2_g_per_g_fuel,
        least(mean_sulphur_frac, sulphur_limit_frac) AS sulphur_frac,
        least(mean_sulphur_frac, sulphur_limit_frac) AS exhaust_sulphur_frac,
        false AS follows_load
    ),
    2 * setup + 1,
    true
FROM burners
JOIN fuels ON fuels.fuel = 'mdo'
JOIN mean_sulphur ON mean_sulphur.fuel = 'mdo'
WHERE pilot_g_per_kwh > 0
