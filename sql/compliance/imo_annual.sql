WITH fuel AS (
    SELECT
        ship_key,
        year,
        sum(fuel_t) AS all_fuel_t,
        sum(if(fuel IN ('hfo', 'vlsfo'), fuel_t, 0)) AS hfo_t,
        sum(if(fuel = 'lfo', fuel_t, 0)) AS lfo_t,
        sum(if(fuel = 'mdo', fuel_t, 0)) AS mdo_t,
        sum(if(fuel = 'lng', fuel_t, 0)) AS lng_t,
        sum(if(fuel = 'methanol', fuel_t, 0)) AS methanol_t,
        sum(if(fuel IN ('hfo', 'vlsfo', 'lfo', 'mdo', 'lng', 'methanol'), 0, fuel_t)) AS other_fuel_t,
        sum(main_t) AS main_fuel_t,
        sum(auxiliary_t) AS auxiliary_fuel_t,
        sum(boiler_t) AS boiler_fuel_t,
        sum(at_rest_t) AS not_under_way_fuel_t,
        least(sum(modelled_t) / all_fuel_t, 1) AS modelled_share,
        whole_sum(imo_co2_t) AS co2_t,
        sentences(if(imo_co2_t IS NULL, lack, NULL)) AS fuel_note
    FROM regime_gases JOIN (SELECT factor_id, lack FROM regime_factors) USING (factor_id)
    GROUP BY ship_key, year
),

work AS (
    SELECT
        ship_key,
        year,
        sum(distance_nm) AS distance_nm,
        coalesce(sum(reported_nm), 0) AS reported_distance_nm,
        sum(under_way_h) AS under_way_h,
        sum(shore_power_kwh) AS shore_power_kwh,
        sum(distance_nm) FILTER (voyage_id IS NOT NULL) AS voyage_nm
    FROM passage_work JOIN fleet_passages USING (passage)
    GROUP BY ship_key, year
),

carried AS (
    SELECT
        ship_key,
        year,
        sum(work) AS transport_work_t_nm,
        sum(cargo_nm) AS cargo_nm,
        whole_sum(imo_co2_t) AS cargo_co2_t
    FROM passage_cargo
    WHERE measure = 'mass'
    GROUP BY ALL
),

sized AS (
    SELECT
        *,
        least(ratio(coalesce(cargo_nm, 0), voyage_nm), 1) AS cargo_known_share,
        CASE WHEN co2_t IS NOT NULL THEN coalesce(left_out_t, 0) END AS cii_left_out_co2_t,
        coalesce(left_out_nm, 0) AS cii_left_out_nm,
        CASE WHEN co2_t IS NOT NULL THEN coalesce(tanker_t, 0) END AS cii_tanker_co2_t,
        CASE WHEN co2_t IS NOT NULL THEN coalesce(electrical_t, 0) END AS cii_electrical_co2_t,
        if(capacity_unit = 'gt', gt_estimated, dwt_estimated) AS capacity_estimated,
        CASE WHEN NOT capacity_estimated THEN CASE capacity_unit WHEN 'gt' THEN gt WHEN 'dwt' THEN dwt END END
            AS capacity
    FROM fuel
    JOIN work USING (ship_key, year)
    JOIN ship_years USING (ship_key, year)
    LEFT JOIN carried USING (ship_key, year)
    LEFT JOIN cii_corrections USING (ship_key, year)
    LEFT JOIN (SELECT DISTINCT cii_type, capacity_unit FROM cii_lines) USING (cii_type)
),

lines AS (
    SELECT ships.*, a, c, fixed_capacity, d1, d2, d3, d4
    FROM (SELECT DISTINCT cii_type, capacity FROM sized WHERE capacity IS NOT NULL) AS ships
    ASOF LEFT JOIN cii_lines AS line ON line.cii_type = ships.cii_type AND capacity >= line.from_size
    ASOF LEFT JOIN cii_boundaries AS band ON band.cii_type = ships.cii_type AND capacity >= band.from_size
),

rated AS (
    SELECT
        sized.*,
        z_pct,
        ratio(co2_t * 1e6, capacity * distance_nm) AS cii_uncorrected,
        ratio(
            (co2_t - cii_left_out_co2_t - cii_tanker_co2_t - cii_electrical_co2_t) * 1e6,
            cii_capacity_factor * capacity * (distance_nm - cii_left_out_nm)
        ) AS cii_attained,
        -- The fixed capacity belongs to the reference line alone.
        a * pow(coalesce(fixed_capacity, capacity), -c) AS cii_reference,
        cii_reference * (1 - z_pct / 100) AS cii_required,
        cii_required * d1 AS cii_a_up_to,
        cii_required * d2 AS cii_b_up_to,
        cii_required * d3 AS cii_c_up_to,
        cii_required * d4 AS cii_d_up_to
    FROM sized
    LEFT JOIN lines USING (cii_type, capacity)
    LEFT JOIN cii_reductions USING (year)
)

SELECT
    *,
    all_fuel_t AS fuel_t,
    CASE WHEN cii_applies THEN
        cii_rating(cii_attained, cii_a_up_to, cii_b_up_to, cii_c_up_to, cii_d_up_to)
    END AS cii_rating,
    CASE WHEN transport_work_t_nm IS NOT NULL THEN cargo_co2_t END AS eeoi_co2_t,
    ratio(eeoi_co2_t * 1e6, transport_work_t_nm) AS eeoi_g_per_t_nm,
    nullif(concat_ws(
        ' ',
        ship_note,
        fuel_note,
        CASE
            WHEN year < (SELECT min(from_year) FROM ship_scope WHERE regime = 'dcs')
                THEN 'The DCS does not cover this year.'
            WHEN NOT dcs_applies THEN 'The DCS does not cover a ship of this size.'
        END,
        CASE
            WHEN cii_type IS NULL THEN 'No CII: this type has no reference line.'
            WHEN capacity IS NULL THEN 'No CII: give ' || capacity_unit || ' in the registry.'
            WHEN distance_nm = cii_left_out_nm THEN 'No CII: no distance that counts was sailed.'
            WHEN year < (SELECT min(from_year) FROM ship_scope WHERE regime = 'cii')
                THEN 'No rating: the CII does not cover this year.'
            WHEN NOT cii_applies THEN 'No rating: the CII does not cover a ship of this size.'
            WHEN z_pct IS NULL THEN 'No rating: no reduction factor is set for this year.'
            WHEN year_covered < whole_year_share() THEN 'The CII is that of a part of the year.'
        END,
        CASE WHEN cii_attained <> cii_uncorrected
            THEN 'The CII is corrected by MEPC.355(78), which is not checked against its text.' END,
        CASE WHEN gas_type_inferred THEN 'Taken as ' || cii_type || ' from its fuel and size.' END,
        cargo_remark(cargo_known_share, transport_work_t_nm)
    ), '') AS note
FROM rated
ORDER BY vessel_id, year
