-- materialized: view
-- low_load.csv has a row for each whole per cent, and its last is all ones.
CREATE MACRO first_low_load_pct() AS 2;
CREATE MACRO last_low_load_pct() AS 20;

WITH rated AS (
    SELECT
        *,
        CASE
            WHEN is_low(sfc_low_when, mode, load)
                THEN low_sfc_g_per_kwh  --: its figure for low load or manoeuvring
            WHEN has_low(sfc_low_when) OR NOT follows_load THEN sfc_g_per_kwh
            ELSE sfc_g_per_kwh * sfc_curve(load)
        END AS sfc_at_load,
        if(is_pilot, 0, energy_kwh / 1000) AS mwh,
        if(
            follows_load AND getvariable('low_load_factors'),
            least(greatest((load * 100)::INTEGER, first_low_load_pct()), last_low_load_pct()),
            last_low_load_pct()
        ) AS load_pct
    FROM engine_work JOIN factors USING (factor_id)
),

burnt AS (
    SELECT
        *,
        energy_kwh / 1000 * sfc_at_load * if(has_low(sfc_low_when), 1, fuel_factor) AS fuel_kg,
        if(is_pilot, 0, fuel_kg / 1000) AS fuel_t,
        emitted_kg(
            mwh, fuel_t, mode, load, ch4_factor, ch4_g_per_kwh, ch4_g_per_kg_fuel,
            ch4_low_when, low_ch4_g_per_kwh, low_ch4_g_per_kg_fuel
        ) AS ch4_kg,
        emitted_kg(
            mwh, fuel_t, mode, load, n2o_factor, n2o_g_per_kwh, n2o_g_per_kg_fuel,
            n2o_low_when, low_n2o_g_per_kwh, low_n2o_g_per_kg_fuel
        ) AS n2o_kg,
        pm10_g_per_kwh + sfc_at_load * pm10_g_per_g_fuel AS pm10_at_load,
        emitted_kg(
            mwh, fuel_t, mode, load, pm_factor, pm10_at_load, pm10_g_per_kg_fuel,
            pm10_low_when, low_pm10_g_per_kwh, low_pm10_g_per_kg_fuel
        ) AS pm10_kg,
        pm10_kg * getvariable('pm25_share_of_pm10') AS pm25_kg,
        -- A day's mean rpm says nothing of a manoeuvre.
        coalesce(
            CASE WHEN mode = 'sea' THEN reported_speed_frac END,  --: the reported rpm over engine_rpm
            if(getvariable('nox_curve')['constant_speed'], 1, propeller_law_speed(load))
        ) AS speed_frac,
        -- Exhaust treatment stops when the exhaust runs cold.
        if(
            getvariable('tier3_min_load') > 0 AND nox_tier = 3 AND follows_load
            AND load < getvariable('tier3_min_load'),
            coalesce(tier2_nox_g_per_kwh, nox_g_per_kwh),  --: Tier II at low load
            nox_g_per_kwh
        ) AS nox_at_load
    FROM rated JOIN low_load USING (load_pct)
)

SELECT
    stretch,
    is_of_stint,
    factor_id,
    mwh * 1000 AS energy_kwh,
    fuel_kg,
    fuel_kg * co2_g_per_g_fuel AS co2_kg,
    ch4_kg,
    n2o_kg,
    co2e_of(co2_kg, ch4_kg, n2o_kg, gwp.ch4, gwp.n2o) AS co2e_kg,
    CASE
        WHEN getvariable('has_nox_curve') AND nox_curve_source IS NOT NULL
            AND nox_curve_holds(getvariable('nox_curve'), load, speed_frac)
        THEN mwh * nox_curve_g_per_kwh(getvariable('nox_curve'), load, speed_frac)
        ELSE emitted_kg(
            mwh, fuel_t, mode, load, nox_factor, nox_at_load, nox_g_per_kg_fuel,
            nox_low_when, low_nox_g_per_kwh, low_nox_g_per_kg_fuel
        )
    END AS nox_kg,
    fuel_kg * exhaust_sulphur_frac * getvariable('so2_g_per_g_sulphur') * if(
        -- The EPA's multiplier is for 0.1 % sulphur. Reported fuel yields the sulphur that it holds.
        sox_factor <> fuel_factor AND is_strict(exhaust_sulphur_frac) AND fuel_basis <> 'reported',
        sox_factor / fuel_factor,
        1
    ) AS sox_kg,
    pm10_kg,
    pm25_kg,
    CASE
        WHEN is_low(bc_low_when, mode, load)
            THEN coalesce(mwh * low_bc_g_per_kwh, fuel_t * low_bc_g_per_kg_fuel)  --: as for low load
        WHEN has_low(bc_low_when) AND bc_g_per_kwh IS NOT NULL THEN mwh * bc_g_per_kwh
        -- At low load the four-stroke curves give more soot than there are particles.
        ELSE least(
            coalesce(
                mwh * bc_g_per_kwh,
                fuel_t * bc_g_per_kg_fuel * pow(load, coalesce(bc_load_exponent, 0)),
                pm10_kg * bc_share_of_pm10
            ),
            pm25_kg
        )
    END AS bc_kg,
    emitted_kg(
        mwh, fuel_t, mode, load, co_factor, co_g_per_kwh, co_g_per_kg_fuel,
        co_low_when, low_co_g_per_kwh, low_co_g_per_kg_fuel
    ) AS co_kg,
    emitted_kg(
        mwh, fuel_t, mode, load, nmvoc_factor, nmvoc_g_per_kwh, nmvoc_g_per_kg_fuel,
        nmvoc_low_when, low_nmvoc_g_per_kwh, low_nmvoc_g_per_kg_fuel
    ) AS nmvoc_kg
FROM burnt
JOIN gwp ON gwp.gwp = getvariable('gwp')
