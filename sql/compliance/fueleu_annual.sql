WITH fuel AS (
    SELECT
        ship_key,
        gases.year,
        whole_sum(counted(fueleu_share, fuel_mj)) AS scope_mj,
        whole_sum(counted(fueleu_most_share - fueleu_share, fuel_mj)) AS unseen_end_mj,
        sum(fueleu_share * fuel_t) AS scope_fuel_t,
        coalesce(
            ratio(sum(fueleu_share * modelled_t), scope_fuel_t), ratio(sum(modelled_t), sum(fuel_t))
        ) AS modelled,
        bool_or(fueleu_share > 0 AND slips) AS slips,
        sentences(if(fueleu_share > 0, if(g_per_mj + mj_per_t IS NULL, lack, fuel_remark), NULL)) AS fuel_note
    FROM regime_gases AS gases JOIN regime_factors USING (factor_id)
    GROUP BY ship_key, gases.year
),

allocated AS (
    SELECT
        ship_key,
        year,
        whole_sum(counted_mj * g_per_mj) AS co2e_g,
        whole_sum(counted_mj * reward) AS rewarded_mj,
        any_value(deducted_mj) AS deducted_mj,
        sum(by_route_mj * g_per_mj) AS by_route_g,
        sum(by_route_mj * reward) AS by_route_rewarded_mj
    FROM fueleu_allocation
    GROUP BY ALL
),

shore AS (
    SELECT ship_key, year, sum(fueleu_share * shore_power_kwh) * mj_per_kwh() AS shore_mj
    FROM passage_work JOIN fleet_passages USING (passage)
    WHERE shore_power_kwh > 0
    GROUP BY ALL
),

balanced AS (
    SELECT
        *,
        scope_fuel_t AS fuel_t,
        coalesce(shore_mj, 0) AS shore_power_mj,
        CASE WHEN co2e_g IS NOT NULL THEN deducted_mj WHEN NOT ice_classed OR scope_mj = 0 THEN 0 END
            AS ice_deduction_mj,
        scope_mj - ice_deduction_mj + shore_power_mj AS energy_mj,
        wind_factor * ratio(if(scope_mj = 0, 0, co2e_g), if(scope_mj = 0, 0, rewarded_mj) + shore_power_mj)
            AS intensity_g_per_mj,
        CASE WHEN fueleu_applies THEN counted(energy_mj, limit_g_per_mj - intensity_g_per_mj) END
            AS balance_g,
        (limit_g_per_mj - wind_factor * by_route_g / (by_route_rewarded_mj + shore_power_mj))
            * (scope_mj + shore_power_mj) / 1e6 AS plain_balance_t
    FROM fuel
    JOIN ship_years USING (ship_key, year)
    LEFT JOIN allocated USING (ship_key, year)
    LEFT JOIN shore USING (ship_key, year)
    ASOF JOIN fueleu_wind ON wind_power_share >= from_power_share
    ASOF LEFT JOIN fueleu_limits ON year >= from_year
),

-- Years of deficit that follow one another share a streak.
streaks AS (
    SELECT
        *,
        year - row_number() OVER (PARTITION BY ship_key, balance_g < 0 ORDER BY year) AS streak
    FROM balanced
)

SELECT
    *,
    balance_g / 1e6 AS balance_t,
    CASE
        WHEN balance_g < 0 THEN row_number() OVER (PARTITION BY ship_key, balance_g < 0, streak ORDER BY year)
        WHEN balance_g >= 0 THEN 0
    END AS deficit_years,
    if(NOT fueleu_applies, 0, fueleu_penalty_eur(balance_g, intensity_g_per_mj, deficit_years))
        AS penalty_eur,
    least(modelled, 1) AS modelled_share,
    nullif(concat_ws(
        ' ',
        ship_note,
        fuel_note,
        CASE
            WHEN limit_g_per_mj IS NULL THEN 'FuelEU does not apply in this year.'
            WHEN NOT fueleu_applies THEN 'FuelEU does not cover this type or size.'
        END,
        CASE WHEN energy_mj = 0 THEN 'No energy in scope, so no intensity.' END,
        CASE WHEN round(balance_t - plain_balance_t, 1) <> 0 THEN format(
            'The cleanest fuel counts first{}; with each fuel at its route''s share the balance is {:.1f} t.',
            if(ice_deduction_mj > 0, ' and ice is deducted, by rules confirmed only in part', ', as guidance allows'),
            plain_balance_t
        ) END,
        CASE WHEN unseen_end_mj > 0 THEN 'Some voyages have an unseen end.' END,
        CASE WHEN slips AND engine_estimated THEN 'Methane slip rests on an assumed engine type.' END
    ), '') AS note
FROM streaks
ORDER BY vessel_id, year
