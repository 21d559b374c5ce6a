SELECT
    * EXCLUDE (penalty_eur, note),
    if(final_balance_t < 0, 0, final_balance_t) AS banked_t,
    -- A ship that borrowed and then had no call pays at the intensity of the year of the loan.
    fueleu_penalty_eur(
        final_balance_t * 1e6,
        last_value(intensity_g_per_mj IGNORE NULLS) OVER (PARTITION BY vessel_id ORDER BY year),
        penalty_years
    ) AS penalty_eur,
    nullif(concat_ws(
        ' ',
        remark,
        CASE
            WHEN balance_t IS NULL THEN 'The year''s own balance is unknown: see fueleu_annual.'
            WHEN banked_in_t IS NULL THEN 'An earlier balance is unknown: give the ship an opening.'
        END,
        CASE WHEN year_covered < whole_year_share() THEN 'The balance is that of a part of the year.' END
    ), '') AS note
FROM fueleu_annual JOIN fueleu_transfers USING (vessel_id, year)
ORDER BY vessel_id, year
