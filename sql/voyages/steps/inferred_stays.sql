CREATE MACRO ferry_shift_away_nm() AS 0.2;
CREATE MACRO fishing_shift_nm() AS 2;
CREATE MACRO shift_nm() AS 5;
CREATE MACRO shift_away_nm() AS 1;
CREATE MACRO firm_call_hours() AS 6;

-- Berthings between which the ship only shifted berth make one stay.
WITH paired AS (
    SELECT
        *,
        in_nm - lag(out_nm) OVER calls AS sailed_nm,
        in_away_nm - lag(out_away_nm) OVER calls AS away_nm,
        (in_unobserved_us - lag(out_unobserved_us) OVER calls) / 3.6e9 AS unseen_hours,
        port = lag(port) OVER calls AND port <> 'none' AS same_port,
        country IS NOT DISTINCT FROM lag(country) OVER calls AS same_country,
        coalesce(CASE
            WHEN NOT same_country OR unseen_hours >= call_gap_hours() THEN false
            WHEN is_ferry THEN same_port AND away_nm <= ferry_shift_away_nm()
            WHEN ship_type = 'miscellaneous_fishing' THEN sailed_nm <= fishing_shift_nm()
            ELSE sailed_nm <= shift_nm() OR same_port AND away_nm <= shift_away_nm()
        END AND sailed_nm IS NOT NULL, false) AS shifted
    FROM placed_berthings
    WHERE is_call
    WINDOW calls AS (PARTITION BY vessel_key ORDER BY arrival_utc)
),

numbered AS (
    SELECT *, sum((NOT shifted)::INTEGER) OVER (PARTITION BY vessel_key ORDER BY arrival_utc) AS stay
    FROM paired
)

SELECT
    vessel_key,
    min(arrival_utc) AS arrival_utc,
    max(departure_utc) AS departure_utc,
    -- The longest berthing at a listed port names the stay.
    arg_max_null(
        COLUMNS('^(port|country|lon|lat)$'), (port <> 'none', round(berth_hours, 6), arrival_utc)
    ),
    sum(moored_hours) > 0 OR bool_or(berth_hours >= firm_call_hours() OR is_ferry) AS is_firm
FROM numbered
GROUP BY vessel_key, stay
