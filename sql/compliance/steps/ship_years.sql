-- Each ship in each year: how much of it is covered, and which regimes apply.
WITH worked AS (
    SELECT ship_key, year, first_year, covered_h FROM passage_work JOIN fleet_passages USING (passage)
),

years AS (
    SELECT ship_key, year, sum(covered_h) AS covered_h
    FROM (
        SELECT ship_key, year, covered_h FROM worked
        UNION ALL
        SELECT DISTINCT ship_key, mrv_year(year, first_year), 0 FROM worked
    )
    GROUP BY ALL
),

-- A ferry that makes most of its voyages within Scotland is taken to run a Scottish ferry service.
scottish AS (
    SELECT ship_key, year, avg(coalesce(within_scotland, false)::INTEGER) > 0.5 AS mostly_scottish
    FROM passage_work JOIN fleet_passages USING (passage) LEFT JOIN uk_passages USING (passage)
    WHERE voyage_id IS NOT NULL AND ends_seen = 2
    GROUP BY ship_key, year
),

ships AS (
    SELECT
        ship.* EXCLUDE (vessel_key, company), years.year, covered_h, span.company,
        coalesce(is_ferry AND mostly_scottish, false) AS scottish_ferry
    FROM years
    JOIN fleet_ships AS ship ON vessel_key = years.ship_key
    LEFT JOIN scottish ON scottish.ship_key = years.ship_key AND scottish.year = years.year
    JOIN company_spans AS span ON span.ship_key = years.ship_key
        AND from_utc < new_year(years.year + 1) AND new_year(years.year + 1) <= until_utc
),

stated AS (
    SELECT DISTINCT ship_key, year, regime, applies
    FROM ships JOIN stated_regimes USING (imo) JOIN ship_scope USING (regime)
    WHERE year >= from_year
),

-- Empty where a rule covers the type and year, but the ship's GT is not known.
ruled AS (
    SELECT
        ship_key, year, regime,
        bool_or(gt > limit_gt OR limit_included AND gt = limit_gt) AS applies
    FROM ships
    JOIN ship_scope AS rule ON year >= from_year AND rule.ship_group IN ('any', ships.ship_group)
    WHERE regime IS DISTINCT FROM exempt_from AND NOT (regime = 'uk_ets' AND scottish_ferry)
    GROUP BY ALL
),

covered AS (FROM stated UNION ALL FROM ruled ANTI JOIN stated USING (ship_key, year, regime)),

scopes AS (
    SELECT
        ship_key,
        year,
        list(regime) FILTER (applies) AS within,
        list(regime) FILTER (applies IS NULL) AS unsure
    FROM covered
    GROUP BY ALL
)

SELECT
    ships.* EXCLUDE (covered_h),
    least(covered_h / 24 / dayofyear(make_date(year, 12, 31)), 1) AS year_covered,
    applies('mrv', within, unsure) AS mrv_applies,
    applies('ets', within, unsure) AS ets_applies,
    applies('uk_ets', within, unsure) AS uk_ets_applies,
    applies('fueleu', within, unsure) AS fueleu_applies,
    applies('dcs', within, unsure) AS dcs_applies,
    cii_type IS NOT NULL AND applies('cii', within, unsure) AS cii_applies,
    nullif(concat_ws(
        ' ',
        CASE WHEN gt IS NULL THEN 'GT is unknown, and so is the scope: give gt in the registry.' END,
        CASE WHEN gt_estimated THEN 'The scope rests on an estimated GT.' END,
        CASE WHEN type_estimated THEN 'The ship type is not from the registry.' END,
        'Kind of ship: ' || kind || '.',
        CASE WHEN imo IN (SELECT imo FROM stated_regimes) THEN 'The setting covered_by overrules the scope.' END
    ), '') AS ship_note
FROM ships LEFT JOIN scopes USING (ship_key, year)
