WITH sums AS (
    SELECT
        ship_key,
        year,
        count(*) FILTER (in_mrv AND NOT is_stay) AS voyages,
        sum(if(in_mrv, fuel_t, 0)) AS mrv_fuel_t,
        whole_sum(if(in_mrv, co2_t, 0)) AS mrv_co2_t,
        whole_sum(if(in_mrv, ch4_t, 0)) AS mrv_ch4_t,
        whole_sum(if(in_mrv, n2o_t, 0)) AS mrv_n2o_t,
        whole_sum(if(leg = 'between', co2_t, 0)) AS co2_between_t,
        whole_sum(if(leg = 'departing', co2_t, 0)) AS co2_departing_t,
        whole_sum(if(leg = 'arriving', co2_t, 0)) AS co2_arriving_t,
        whole_sum(if(leg = 'in_port', co2_t, 0)) AS co2_in_port_t,
        whole_sum(if(leg = 'in_port', at_rest_co2_t, 0)) AS co2_at_berth_t,
        whole_sum(if(leg = 'unseen_end', co2_t, 0)) AS co2_unseen_end_t,
        whole_sum(if(leg = 'undecided', co2_t, 0)) AS co2_undecided_t,
        whole_sum(if(leg = 'outside', co2_t, 0)) AS co2_outside_t,
        sum(if(in_mrv, distance_nm, 0)) AS distance_nm,
        sum(if(in_mrv, at_sea_h, 0)) AS at_sea_h,
        whole_sum(ets_t) AS ets_t,
        whole_sum(ets_unseen_t) AS ets_unseen_t,
        coalesce(
            ratio(sum(modelled_t) FILTER (in_mrv), mrv_fuel_t), ratio(sum(modelled_t), sum(fuel_t))
        ) AS modelled,
        bool_or(slips AND in_mrv) AS slips,
        bool_or(leg IN ('unseen_end', 'undecided')) AS has_unseen_ends,
        sum(uk_ets_t) > 0 AS has_uk_emissions,
        min(ets_exemption) FILTER (ets_share(from_zone, to_zone, ets_exemption, year) = 0) AS ets_exemption
    FROM mrv_records
    GROUP BY ship_key, year
),

fuels AS (
    SELECT
        ship_key, report_year AS year,
        sentences(if(co2_t + ets_gases_t IS NULL, lack, fuel_remark)) AS fuel_note
    FROM regime_gases JOIN (SELECT factor_id, lack, fuel_remark FROM regime_factors) USING (factor_id)
    GROUP BY ALL
),

carried AS (
    SELECT
        ship_key, report_year AS year, measure, transport_measure,
        sum(work) AS all_work,
        sum(cargo_nm) AS known_nm,
        -- A ro-pax ship's fuel is shared between its passengers and its freight.
        any_value(CASE
            WHEN transport_measure <> 'passengers_and_freight' THEN 1
            WHEN measure = 'passengers' THEN passenger_share
            ELSE 1 - passenger_share
        END) AS fuel_share,
        fuel_share * ratio(sum(fuel_t) * 1e6, all_work) AS fuel_g,
        fuel_share * ratio(whole_sum(co2_t) * 1e6, all_work) AS co2_g
    FROM passage_cargo JOIN (SELECT * EXCLUDE (ship_key) FROM fleet_ships) USING (vessel_key)
    WHERE in_mrv AND (measure <> 'mass' OR transport_measure NOT IN ('passengers', 'volume'))
    GROUP BY ship_key, report_year, measure, transport_measure
),

works AS (
    SELECT
        ship_key,
        year,
        map(list(measure), list(all_work)) AS work_of,
        map(list(measure), list(fuel_g)) AS fuel_of,
        map(list(measure), list(co2_g)) AS co2_of,
        -- The measure that MRV asks of the type comes first, and then mass.
        first({'nm': known_nm, 'work': all_work} ORDER BY
            all_work IS NULL, NOT starts_with(transport_measure, measure), measure <> 'mass', measure
        ) AS main
    FROM carried
    GROUP BY ALL
),

measured AS (
    SELECT
        *,
        year >= getvariable('mrv_all_gases_from_year') AS all_gases,
        least(ratio(coalesce(main.nm, 0), distance_nm), 1) AS cargo_known_share
    FROM sums
    JOIN ship_years USING (ship_key, year)
    JOIN ets_years USING (ship_key, year)
    LEFT JOIN fuels USING (ship_key, year)
    LEFT JOIN works USING (ship_key, year)
)

SELECT
    *,
    mrv_fuel_t AS fuel_t,
    mrv_co2_t AS co2_t,
    CASE WHEN all_gases THEN mrv_ch4_t END AS ch4_t,
    CASE WHEN all_gases THEN mrv_n2o_t END AS n2o_t,
    mrv_co2e_t(co2_t, ch4_t, n2o_t) AS co2e_t,
    ratio(fuel_t * 1e3, distance_nm) AS fuel_kg_per_nm,
    ratio(co2_t * 1e3, distance_nm) AS co2_kg_per_nm,
    work_of['mass'] AS transport_work_t_nm,
    fuel_of['mass'] AS fuel_g_per_t_nm,
    co2_of['mass'] AS co2_g_per_t_nm,
    work_of['passengers'] AS transport_work_pax_nm,
    fuel_of['passengers'] AS fuel_g_per_pax_nm,
    co2_of['passengers'] AS co2_g_per_pax_nm,
    work_of['volume'] AS transport_work_m3_nm,
    fuel_of['volume'] AS fuel_g_per_m3_nm,
    co2_of['volume'] AS co2_g_per_m3_nm,
    work_of['deadweight'] AS transport_work_dwt_nm,
    fuel_of['deadweight'] AS fuel_g_per_dwt_nm,
    co2_of['deadweight'] AS co2_g_per_dwt_nm,
    counted(ets_applies::INTEGER, ets_t) AS ets_emissions_t,
    phase_in AS ets_phase_in,
    counted(allowances_per_t, ets_t) AS ets_allowances_t,
    counted(allowances_per_t, ets_unseen_t) AS ets_unseen_end_t,
    ets_allowances_t * getvariable('eua_price_eur')::DOUBLE AS ets_cost_eur,
    least(modelled, 1) AS modelled_share,
    nullif(concat_ws(
        ' ',
        ship_note,
        fuel_note,
        CASE WHEN NOT mrv_applies THEN 'MRV does not cover this type, size or year.' END,
        CASE
            WHEN phase_in = 0 THEN 'The ETS, CH4 and N2O do not apply in this year.'
            WHEN NOT ets_applies THEN 'The ETS does not cover this type or size.'
            WHEN ets_exemption IS NOT NULL THEN 'Some voyages are exempt from the ETS: see mrv_voyages.'
        END,
        CASE WHEN has_uk_emissions AND uk_ets_applies THEN 'UK allowances are in uk_ets_annual.' END,
        CASE WHEN has_unseen_ends THEN 'Some voyages have an unseen end.' END,
        CASE WHEN slips AND engine_estimated THEN 'Methane slip rests on an assumed engine type.' END,
        CASE
            WHEN distance_nm = 0 THEN 'No distance in scope, so no intensity.'
            WHEN transport_measure IN ('passengers', 'volume') AND work_of[transport_measure] IS NULL
                THEN 'No transport work: MRV counts ' || transport_measure || ', which no report gives.'
            ELSE cargo_remark(cargo_known_share, main.work)
        END,
        CASE
            WHEN main.work IS NULL THEN NULL
            WHEN transport_measure = 'deadweight' AND transport_work_dwt_nm IS NULL
                THEN 'Transport work is by cargo mass, not deadweight carried.'
            WHEN transport_measure = 'passengers_and_freight' AND passenger_share IS NULL
                THEN 'Give passenger_share to share the fuel between passengers and freight.'
            WHEN cii_type = 'lng_carrier' THEN 'The volume is that on board, not that discharged.'
        END
    ), '') AS note
FROM measured
ORDER BY vessel_id, year
