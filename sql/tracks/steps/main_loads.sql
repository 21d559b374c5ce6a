-- materialized: view
CREATE MACRO least_draught_ratio() AS 0.2;
CREATE MACRO most_draught_ratio() AS 1.25;
CREATE MACRO cutoff_load() AS 0.07;
CREATE MACRO most_rating_ratio() AS 3;

-- Fourth IMO GHG Study, Eq. 8. With its own tables it is also the EPA's formula. Where a method
-- has measured a class, that power at its usual speed takes the place of the engine's rating.
WITH ships AS (
    SELECT
        vessel_key,
        design_draught_m,
        draught_factor AS mean_draught_factor,
        usual_kw * CASE
            WHEN dwt IS NULL THEN main_kw / mean_main_kw  --: with no size, by main_kw over the class's
            ELSE pow(dwt / mean_dwt, dwt_exponent)
        END * pow(
            yearly_gain, least(greatest(build_year, first_gain_year()), last_gain_year()) - first_gain_year()
        ) / main_kw / pow(usual_kn, 3) AS measured_load_at_1_kn,
        CASE
            WHEN has_measured_level(dwt, least_dwt, design_speed_load)
                -- An engine far from what such a hull needs shows that the hull is of another kind.
                AND measured_load_at_1_kn * pow(design_speed_kn, 3)
                    BETWEEN 1 / most_rating_ratio() AND most_rating_ratio()
                THEN measured_load_at_1_kn / draught_factor
            -- Delta is the method's guess at the share of power that gives the design speed.
            ELSE coalesce(design_speed_load, speed_power_delta)
                / (pow(design_speed_kn, 3) * weather_eta * fouling_eta)
        END AS load_at_1_kn,
        ship_type = 'service_tug' AND getvariable('tug_load') = 'duty' AS works_by_duty
    FROM hulls
    JOIN propulsion USING (ship_type, size_bin)
    JOIN ship_classes USING (ship_type, size_bin)
    JOIN draught_factors USING (ship_type)
),

demanded AS (
    SELECT
        leg.*,
        works_by_duty,
        coalesce(getvariable('max_load'), getvariable('default_max_load')) AS max_load,
        load_at_1_kn * speed_kn * speed_kn * speed_kn * CASE
            -- Crews type the draught; one far from the design draught is a slip.
            WHEN draught_m / design_draught_m BETWEEN least_draught_ratio() AND most_draught_ratio()
            THEN pow(
                draught_m / design_draught_m,
                coalesce(getvariable('draught_exponent'), getvariable('default_draught_exponent'))
            )
            ELSE mean_draught_factor  --: the type's mean draught term
        END * if(mode = 'sea', getvariable('sea_margin'), getvariable('manoeuvring_margin'))
            AS free_load
    FROM leg_states AS leg LEFT JOIN ships USING (vessel_key)
)

SELECT
    leg,
    CASE
        -- A tug pulls hardest when slow, so its speed says little of its load (tug_duty.csv).
        WHEN works_by_duty THEN tug_duty.main_load  --: a tug's load by duty
        WHEN work_loads.main_load > free_load THEN work_loads.main_load  --: the load of slow work
        WHEN mode IN ('berth', 'anchor') THEN 0  --: the main engine is off at berth and at anchor
        WHEN getvariable('low_load') = 'cutoff' AND free_load < cutoff_load() THEN 0  --: under the cut-off
        WHEN free_load < getvariable('min_load') THEN greatest(free_load, getvariable('min_load'))
        WHEN free_load > max_load THEN least(free_load, max_load)
        ELSE free_load
    END AS main_load
FROM demanded
LEFT JOIN work_loads ON work_loads.work = mode_basis
LEFT JOIN tug_duty ON duty = CASE WHEN works_by_duty THEN
    tug_duty_in(mode, mode_basis IN ('status', 'swing', 'overruled', 'roads') OR track_basis = 'unlocated')
END
