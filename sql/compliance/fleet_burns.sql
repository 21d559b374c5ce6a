SELECT
    vessel_id, gases.report_year AS year, number, start_utc, end_utc, in_mrv, factor_id, gases.fuel,
    fuel_t, modelled_t, co2_t, imo_co2_t,
    mrv_co2e_t(co2_t, ch4_t, n2o_t) AS co2e_t,
    if(leg = 'undecided', co2_t, 0) AS co2_undecided_t,
    counted(allowances_per_t, counted(ets_part, ets_gases_t)) AS ets_allowances_t,
    counted(allowances_per_t, counted(ets_most_part - ets_part, ets_gases_t)) AS ets_unseen_end_t,
    counted(uk_ets_applies::INTEGER, counted(uk_part, uk_gases_t)) AS uk_ets_allowances_t,
    if(fueleu_share > 0, fuel_mj, 0) AS used_mj,
    counted(fueleu_share, fuel_mj) AS by_route_mj,
    g_per_mj,
    reward
FROM regime_gases AS gases
JOIN regime_factors USING (factor_id)
JOIN (SELECT record, year AS report_year, number, leg, in_mrv FROM mrv_records) USING (record, report_year)
JOIN ship_years ON ship_years.ship_key = gases.ship_key AND ship_years.year = report_year
JOIN ets_years ON ets_years.ship_key = gases.ship_key AND ets_years.year = report_year
