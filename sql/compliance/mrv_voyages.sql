CREATE MACRO whole_voyage_share() AS 0.99;

-- A voyage joined across a transhipment port may have cargo for one part only.
WITH carried AS (
    SELECT record, year, measure, sum(work) AS work
    FROM (SELECT record, report_year AS year, measure, work, cargo_nm FROM passage_cargo)
    JOIN mrv_records USING (record, year)
    GROUP BY ALL
    HAVING sum(cargo_nm) >= whole_voyage_share() * any_value(distance_nm)
),

works AS (
    SELECT
        record,
        year,
        any_value(work) FILTER (measure = 'mass') AS transport_work_t_nm,
        any_value(work) FILTER (measure = 'passengers') AS pax_nm,
        any_value(work) FILTER (measure = 'volume') AS m3_nm,
        any_value(work) FILTER (measure = 'deadweight') AS dwt_nm
    FROM carried
    GROUP BY ALL
)

SELECT
    vessel_id, imo, year, number, leg, from_port, to_port, via_ports, confidence,
    record_start_utc AS start_utc,
    record_end_utc AS end_utc,
    covered_h, at_sea_h, distance_nm, fuel_t, co2_t, ch4_t, n2o_t, year_covered,
    mrv_co2e_t(co2_t, ch4_t, n2o_t) AS co2e_t,
    transport_work_t_nm,
    ratio(pax_nm, distance_nm) AS passengers,
    ratio(m3_nm, distance_nm) AS cargo_m3,
    ratio(dwt_nm, distance_nm) AS deadweight_carried_t,
    ratio(transport_work_t_nm, distance_nm) AS cargo_t,
    ratio(co2_t * 1e6, transport_work_t_nm) AS co2_g_per_t_nm,
    ets_share(from_zone, to_zone, ets_exemption, year) AS ets_share,
    counted(allowances_per_t, ets_t) AS ets_allowances_t,
    counted(allowances_per_t, ets_unseen_t) AS ets_unseen_end_t,
    ets_allowances_t * getvariable('eua_price_eur')::DOUBLE AS ets_cost_eur,
    counted(uk_ets_applies::INTEGER, uk_ets_t) AS uk_ets_allowances_t,
    fueleu_share,
    least(ratio(modelled_t, fuel_t), 1) AS modelled_share,
    nullif(concat_ws(
        ' ',
        fuel_note,
        CASE WHEN NOT is_stay AND coalesce(transport_work_t_nm, pax_nm, m3_nm, dwt_nm) IS NULL THEN 'No cargo is reported.' END,
        CASE WHEN from_port = 'none' AND from_zone IS NULL OR to_port = 'none' AND to_zone IS NULL
            THEN 'The country of a port is unknown, so it counts as an unseen end.' END,
        CASE WHEN ets_applies IS NULL THEN 'GT is unknown.' END,
        CASE WHEN ets_share = 0 AND ets_applies THEN 'Exempt from the ETS: ' || CASE ets_exemption
            WHEN 'outermost' THEN 'outermost region and its own state.'
            WHEN 'island' THEN 'a ferry between a listed island and its own state.'
            WHEN 'public_service' THEN 'taken to sail under the listed public service contract.'
        END END,
        CASE WHEN year(record_start_utc) <> year(record_end_utc - INTERVAL 1 SECOND)
            THEN 'Runs over New Year.' END
    ), '') AS note
FROM mrv_records
JOIN ship_years USING (ship_key, year)
JOIN ets_years USING (ship_key, year)
LEFT JOIN works USING (record, year)
ORDER BY ship_key, year, number
