-- The regimes' formulas. Their constants are the rows of compliance/data/regime_constants.csv.

-- A report of an arrival or a departure may be timed this far from the call that the track shows.
CREATE MACRO report_lag_hours() AS 6;
CREATE MACRO whole_known_share() AS 0.999;
CREATE MACRO whole_year_share() AS 0.95;
CREATE MACRO mj_per_kwh() AS 3.6;

-- A sum with an unknown term is unknown.
CREATE MACRO whole_sum(term) AS CASE WHEN count(term) = count(*) THEN sum(term) END;

-- What is not counted need not be known.
CREATE MACRO counted(share, amount) AS if(share = 0, 0, share * amount);

CREATE MACRO ratio(above, below) AS above / nullif(below, 0);

CREATE MACRO sentences(text) AS array_to_string(list_sort(list_distinct(list(text) FILTER (text IS NOT NULL))), ' ');

CREATE MACRO new_year(year) AS make_timestamp(year::BIGINT, 1, 1, 0, 0, 0);

-- The share of a spell that lies within a period. What is burnt in it is spread evenly.
CREATE MACRO share_within(start_utc, end_utc, from_utc, until_utc) AS
    greatest(hours_between(greatest(start_utc, from_utc), least(end_utc, until_utc)), 0)
    / hours_between(start_utc, end_utc);

-- A zone is 'member', 'outermost' or 'third'; NULL is an end that was not seen.
CREATE MACRO in_area(zone) AS coalesce(zone <> 'third', false);

CREATE MACRO mrv_leg(is_stay, from_zone, to_zone) AS CASE
    WHEN from_zone IS NULL OR to_zone IS NULL
        THEN if(in_area(from_zone) OR in_area(to_zone), 'unseen_end', 'undecided')
    WHEN in_area(from_zone) AND in_area(to_zone) THEN if(is_stay, 'in_port', 'between')
    WHEN in_area(from_zone) THEN 'departing'
    WHEN in_area(to_zone) THEN 'arriving'
    ELSE 'outside'
END;

-- Before the split came in, a voyage over New Year belonged wholly to its first year.
CREATE MACRO mrv_year(year, first_year) AS
    if(year < getvariable('mrv_split_from_year'), least(year, first_year), year);

-- Fuel that slips through the engine leaves as methane, and forms no other gas.
CREATE MACRO gas_t(fuel_t, slip_pct, factor) AS fuel_t * (1 - slip_pct / 100) * factor;

CREATE MACRO methane_t(fuel_t, slip_pct, factor) AS
    gas_t(fuel_t, slip_pct, factor) + fuel_t * slip_pct / 100;

CREATE MACRO mrv_co2e_t(co2_t, ch4_t, n2o_t) AS
    co2_t + getvariable('mrv_gwp_ch4') * ch4_t + getvariable('mrv_gwp_n2o') * n2o_t;

CREATE MACRO ets_share(from_zone, to_zone, exemption, year) AS CASE
    WHEN exemption = 'outermost' AND year <= getvariable('ets_outermost_until_year') THEN 0
    WHEN exemption IN ('island', 'public_service') AND year <= getvariable('ets_islands_until_year') THEN 0
    WHEN in_area(from_zone) AND in_area(to_zone) THEN 1
    WHEN in_area(from_zone) OR in_area(to_zone) THEN getvariable('ets_third_country_share')
    ELSE 0
END;

CREATE MACRO fueleu_share(is_stay, from_zone, to_zone) AS CASE
    WHEN from_zone = 'member' AND to_zone = 'member' OR is_stay AND in_area(from_zone) THEN 1
    WHEN in_area(from_zone) OR in_area(to_zone) THEN getvariable('fueleu_partial_share')
    ELSE 0
END;

-- Tank to wake, in tonnes of CO2e for a tonne of fuel.
CREATE MACRO fueleu_ttw(slip_pct, co2, ch4, n2o) AS
    gas_t(1, slip_pct, co2)
    + getvariable('fueleu_gwp_ch4') * methane_t(1, slip_pct, ch4)
    + getvariable('fueleu_gwp_n2o') * gas_t(1, slip_pct, n2o);

-- The energy in scope is filled with the cleanest fuel that was used. The deduction for ice is a
-- right and not a duty, so it is taken only from fuel that is over the limit.
CREATE MACRO cleanest_first(fuels) AS TABLE
SELECT
    *,
    sum(by_route_mj) OVER ship AS scope_mj,
    least(ice_mj, greatest(
        scope_mj - sum(if(g_per_mj / reward > limit_g_per_mj, 0, used_mj)) OVER ship, 0
    )) AS deducted_mj,
    sum(used_mj) OVER (ship ORDER BY g_per_mj / reward, factor_id) - used_mj AS cleaner_mj,
    CASE WHEN bool_and(g_per_mj + used_mj IS NOT NULL) OVER ship
        THEN least(used_mj, greatest(scope_mj - deducted_mj - cleaner_mj, 0)) END AS counted_mj
FROM query_table(fuels)
WINDOW ship AS (PARTITION BY ship_key, year);

CREATE MACRO fueleu_penalty_eur(balance_g, intensity_g_per_mj, years_running) AS CASE
    WHEN balance_g >= 0 THEN 0
    ELSE -balance_g / (intensity_g_per_mj * getvariable('fueleu_penalty_mj_per_t'))
        * getvariable('fueleu_penalty_eur_per_t')
        * (1 + (years_running - 1) * getvariable('fueleu_penalty_step'))
END;

-- A value on a boundary takes the better grade.
CREATE MACRO cii_rating(attained, a_to, b_to, c_to, d_to) AS CASE
    WHEN attained <= a_to THEN 'A'
    WHEN attained <= b_to THEN 'B'
    WHEN attained <= c_to THEN 'C'
    WHEN attained <= d_to THEN 'D'
    WHEN attained > d_to THEN 'E'
END;

CREATE MACRO applies(regime, within, unsure) AS CASE
    WHEN list_contains(within, regime) THEN true
    WHEN list_contains(unsure, regime) THEN NULL
    ELSE false
END;

CREATE MACRO cargo_remark(known_share, work_t_nm) AS CASE
    WHEN work_t_nm IS NULL THEN 'No cargo is reported, so there is no figure per transport work.'
    WHEN work_t_nm = 0 THEN 'No cargo was carried, so there is no figure per transport work.'
    WHEN known_share < whole_known_share()
        THEN 'Figures per transport work cover only voyages with reported cargo.'
END;
