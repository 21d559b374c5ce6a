WITH sums AS (
    SELECT
        ship_key,
        gases.year,
        sum(if(uk_part > 0, fuel_t, 0)) AS uk_fuel_t,
        whole_sum(if(uk_part > 0, co2_t, 0)) AS uk_co2_t,
        whole_sum(if(uk_part > 0, ch4_t, 0)) AS ch4_t,
        whole_sum(if(uk_part > 0, n2o_t, 0)) AS n2o_t,
        whole_sum(if(uk_part > 0 AND uk_zero_rated, co2_t, 0)) AS claimed_co2_t,
        whole_sum(if(uk_part > 0 AND uk_leg = 'in_port', uk_gases_t, 0)) AS in_port_t,
        whole_sum(if(uk_part > 0 AND uk_leg = 'domestic', uk_gases_t, 0)) AS domestic_t,
        whole_sum(if(uk_part > 0 AND uk_leg = 'northern_ireland', uk_gases_t, 0)) AS northern_ireland_t,
        whole_sum(counted(uk_part, uk_gases_t)) AS owed_t,
        whole_sum(counted(uk_most_part - uk_part, uk_gases_t)) AS unseen_t,
        coalesce(
            ratio(sum(modelled_t) FILTER (uk_part > 0), uk_fuel_t), ratio(sum(modelled_t), sum(fuel_t))
        ) AS modelled,
        bool_or(uk_part > 0 AND slips) AS slips,
        bool_or(uk_part > 0 AND fuel_class <> 'fossil' AND NOT uk_zero_rated) AS is_unclaimed,
        sentences(if(uk_part > 0 AND uk_gases_t IS NULL, lack, NULL)) AS fuel_note
    FROM regime_gases AS gases
    JOIN regime_factors USING (factor_id)
    LEFT JOIN uk_passages USING (passage)
    GROUP BY ship_key, gases.year
)

SELECT
    *,
    uk_fuel_t AS fuel_t,
    uk_co2_t AS co2_t,
    mrv_co2e_t(co2_t, ch4_t, n2o_t) AS co2e_t,
    counted(uk_ets_applies::INTEGER, owed_t) AS uk_ets_allowances_t,
    counted(uk_ets_applies::INTEGER, unseen_t) AS uk_ets_unseen_end_t,
    uk_ets_allowances_t * getvariable('uka_price_gbp')::DOUBLE AS uk_ets_cost_gbp,
    least(modelled, 1) AS modelled_share,
    nullif(concat_ws(
        ' ',
        ship_note,
        fuel_note,
        CASE
            WHEN year < (SELECT year(min(from_date)) FROM uk_ets_shares)
                THEN 'The UK ETS does not apply in this year.'
            WHEN scottish_ferry AND NOT uk_ets_applies
                THEN 'Taken as an exempt Scottish ferry, from where it sails.'
            WHEN NOT uk_ets_applies THEN 'The UK ETS does not cover this type, size or year.'
        END,
        CASE WHEN unseen_t > 0 THEN 'Some voyages have an unseen end.' END,
        CASE WHEN is_unclaimed THEN 'No reduction is claimed for renewable fuel: see uk_eligible.' END,
        CASE WHEN slips AND engine_estimated THEN 'Methane slip rests on an assumed engine type.' END
    ), '') AS note
FROM sums JOIN ship_years USING (ship_key, year)
ORDER BY vessel_id, year
