-- A sum is empty if one ship's part of it is.
WITH held AS (
    SELECT
        company,
        year,
        count(DISTINCT vessel_id) AS ships,
        count(DISTINCT vessel_id) FILTER (mrv_applies) AS mrv_ships,
        count(*) FILTER (start_utc > new_year(year) OR NOT at_year_end) AS changes,
        avg(year_covered) AS year_covered,
        least(ratio(sum(modelled_share * world_fuel_t), sum(world_fuel_t)), 1) AS modelled_share,
        whole_sum(COLUMNS('^world_|ets_|_eur$')),
        whole_sum(counted(mrv_applies::INTEGER, COLUMNS('^mrv_.*_t$|co2_undecided_t')))
    FROM company_ships
    GROUP BY company, year
),

fueleu AS (
    SELECT
        company,
        year,
        whole_sum(counted(fueleu_applies::INTEGER, energy_mj)) AS energy_mj,
        whole_sum(counted(fueleu_applies::INTEGER, balance_t)) AS balance_t,
        whole_sum(penalty_eur) AS penalty_eur
    FROM fueleu_annual
    GROUP BY ALL
),

rated AS (
    SELECT
        company,
        year,
        count(*) FILTER (gt_estimated) AS estimated_ships,
        ratio(
            whole_sum(if(transport_work_t_nm IS NULL, 0, eeoi_co2_t)) * 1e6, sum(transport_work_t_nm)
        ) AS eeoi_g_per_t_nm,
        count(transport_work_t_nm) AS ships_with_cargo,
        count(cii_rating) AS rated_ships,
        count(*) FILTER (cii_rating IN ('D', 'E')) AS poor_ships
    FROM imo_annual
    GROUP BY company, year
)

SELECT
    held.* REPLACE (
        CASE WHEN held.year >= getvariable('mrv_all_gases_from_year') THEN mrv_co2e_t END AS mrv_co2e_t
    ),
    eeoi_g_per_t_nm,
    coalesce(rated_ships, 0) AS ships_rated,
    coalesce(poor_ships, 0) AS ships_rated_d_or_e,
    if(fueleu.year IS NULL, 0, energy_mj) AS fueleu_energy_mj,
    if(fueleu.year IS NULL, 0, balance_t) AS fueleu_balance_t,
    if(fueleu.year IS NULL, 0, penalty_eur) AS fueleu_penalty_eur,
    nullif(concat_ws(
        ' ',
        CASE WHEN held.company IS NULL THEN 'Ships with no company in the registry.' END,
        CASE WHEN mrv_co2_t + ets_allowances_t + fueleu_penalty_eur + world_co2_t IS NULL
            THEN 'A sum is empty where a ship''s figure is: see its note.' END,
        CASE WHEN changes > 0
            THEN 'A ship changed company; its FuelEU, CII and EEOI go to the company of 31 December.' END,
        CASE WHEN estimated_ships > 0
            THEN format('GT is estimated for {} of {} ships.', estimated_ships, ships) END,
        CASE WHEN ships_with_cargo < ships
            THEN format('Cargo is reported for {} of {} ships.', ships_with_cargo, ships) END
    ), '') AS note
FROM held
LEFT JOIN fueleu ON fueleu.company IS NOT DISTINCT FROM held.company AND fueleu.year = held.year
LEFT JOIN rated ON rated.company IS NOT DISTINCT FROM held.company AND rated.year = held.year
ORDER BY held.company, held.year
