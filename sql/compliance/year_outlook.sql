CREATE MACRO least_outlook_days() AS 7;
CREATE MACRO sound_outlook_days() AS 60;
CREATE MACRO unbroken_share() AS 0.9;

-- The inventory's last year, if each ship goes on to its end as it has from first to last seen.
WITH seen AS (
    SELECT
        ship_key,
        year,
        max(end_utc) AS as_of_utc,
        hours_between(min(start_utc), as_of_utc) / 24 AS days_seen,
        hours_between(as_of_utc, new_year(year + 1)) / 24 AS days_left,
        days_left / days_seen AS growth,
        hours_between(greatest(as_of_utc, any_value(uk_from)), new_year(year + 1)) / 24 AS uk_days_left,
        sum(covered_h) / 24 / days_seen AS seen_share
    FROM spells, (SELECT min(from_date) AS uk_from FROM uk_ets_shares)
    WHERE year = (SELECT max(year) FROM spells)
    GROUP BY ship_key, year
    HAVING days_seen >= least_outlook_days() AND days_left >= 1
),

-- The rate is that of the UK routes, also from before the scheme began.
uk AS (
    SELECT ship_key, year, whole_sum(counted(uk_route_part, uk_gases_t)) AS uk_routes_t
    FROM regime_gases
    GROUP BY ALL
),

projected AS (
    SELECT
        vessel_id, ship.imo, ship.name, ship.company, year, as_of_utc, days_seen, days_left, seen_share,
        imo.fuel_t * (1 + growth) AS projected_fuel_t,
        cii_attained AS projected_cii,
        cii_rating AS projected_cii_rating,
        CASE WHEN cii_rating IS NOT NULL THEN cii_c_up_to + (cii_c_up_to - cii_attained) / growth END
            AS rest_cii,
        CASE WHEN rest_cii > 0 THEN rest_cii END AS cii_needed_for_c,
        ets_allowances_t * (1 + growth) AS projected_ets_allowances_t,
        projected_ets_allowances_t * getvariable('eua_price_eur')::DOUBLE AS projected_ets_cost_eur,
        uk_ets_allowances_t + counted(ship.uk_ets_applies::INTEGER, uk_routes_t) * uk_days_left / days_seen
            AS projected_uk_ets_allowances_t,
        projected_uk_ets_allowances_t * getvariable('uka_price_gbp')::DOUBLE AS projected_uk_ets_cost_gbp,
        balance_t * (1 + growth) AS projected_fueleu_balance_t,
        if(NOT ship.fueleu_applies, 0, fueleu_penalty_eur(
            (projected_fueleu_balance_t + banked_in_t - repaid_t) * 1e6, intensity_g_per_mj, earlier_years + 1
        )) AS projected_fueleu_penalty_eur
    FROM seen
    JOIN ship_years AS ship USING (ship_key, year)
    JOIN uk USING (ship_key, year)
    JOIN imo_annual AS imo USING (vessel_id, year)
    JOIN mrv_annual USING (vessel_id, year)
    JOIN uk_ets_annual USING (vessel_id, year)
    JOIN fueleu_annual USING (vessel_id, year)
    LEFT JOIN fueleu_transfers USING (vessel_id, year)
)

SELECT
    *,
    nullif(concat_ws(
        ' ',
        'A projection, not an actual figure.',
        CASE WHEN days_seen < sound_outlook_days() THEN format('It rests on only {:.0f} days.', days_seen) END,
        CASE WHEN seen_share < unbroken_share() THEN format(
            'The ship was seen for {:.0f} % of those days, and the rest counts as no fuel.', 100 * seen_share
        ) END,
        CASE WHEN days_seen + days_left < whole_year_share() * dayofyear(make_date(year, 12, 31))
            THEN 'The time before the ship was first seen is not in it.' END,
        CASE WHEN rest_cii <= 0 THEN 'A rating of C is out of reach.' END
    ), '') AS note
FROM projected
ORDER BY vessel_id
