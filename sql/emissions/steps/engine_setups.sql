-- What each engine burns under each rule set, and which NOx tier it meets there. An engine has
-- its modelled setup and, in a sound report's period, one more for each fuel reported.
WITH rule_sets AS (
    SELECT DISTINCT
        rule_set, vessel_key, sulphur_limit_frac, tier3_built_from_year, distillate_only, report, delivered_utc
    FROM ruled_stints
),

by_law AS (
    SELECT
        rule_sets.*,
        engine,
        engine_type AS main_engine_type,
        scrubber,
        CASE
            -- The study has no methanol generators or boilers.
            WHEN fuel = 'methanol' AND engine <> 'main' THEN 'mdo'
            WHEN is_residual(fuel) AND distillate_only THEN 'mdo'
            WHEN NOT is_residual(fuel) OR scrubber THEN fuel
            WHEN is_strict(sulphur_limit_frac) THEN 'mdo'
            WHEN is_within_cap(sulphur_limit_frac) THEN 'vlsfo'
            ELSE fuel
        END AS fuel,
        if(tier3_keel_year >= tier3_built_from_year, 3, base_tier) AS nox_tier
    FROM rule_sets
    JOIN vessels USING (vessel_key)
    JOIN ship_tiers USING (vessel_key)
    CROSS JOIN (VALUES ('main'), ('auxiliary'), ('boiler')) AS engines (engine)
),

fuelled AS (
    SELECT
        by_law.*,
        coalesce(replaced, if(factor IS NULL, 'modelled', 'calibrated')) AS fuel_basis,
        coalesce(factor, 1) AS weight,
        false AS by_time
    FROM by_law
    LEFT JOIN calibration USING (vessel_key, engine)
    LEFT JOIN (SELECT DISTINCT report, engine, 'replaced' AS replaced FROM fuel_shares)
        USING (report, engine)

    UNION ALL BY NAME

    SELECT
        by_law.* REPLACE (coalesce(share.fuel, by_law.fuel) AS fuel),
        'reported' AS fuel_basis,
        if(is_strict(sulphur_limit_frac), strict_weight, other_weight) AS weight,
        by_time,
        share.sulphur_frac AS reported_sulphur_frac,
        grade_limit_frac
    FROM by_law JOIN fuel_shares AS share USING (report, engine)
    WHERE weight > 0
),

tanked AS (
    SELECT
        fuelled.*,
        scrubber AND is_residual(fuelled.fuel) AS has_scrubber,
        -- Without a figure for the fuel itself, the ship is taken to obey the limit.
        coalesce(
            reported_sulphur_frac,
            CASE
                WHEN fuel_basis = 'reported' OR has_scrubber
                    OR delivered_sulphur_frac <= sulphur_limit_frac
                THEN delivered_sulphur_frac
            END,
            least(mean_sulphur_frac, grade_limit_frac, if(has_scrubber, 1, sulphur_limit_frac))
        ) AS sulphur_frac
    FROM fuelled
    LEFT JOIN mean_sulphur USING (fuel)
    ASOF LEFT JOIN delivered_sulphur AS note
        ON note.vessel_key = fuelled.vessel_key AND note.fuel = fuelled.fuel
        AND delivered_utc >= note.time_utc
)

SELECT
    row_number() OVER ()::INTEGER AS setup,
    rule_set, vessel_key, engine, fuel, nox_tier, fuel_basis, weight, by_time,
    CASE
        WHEN engine = 'main' THEN engine_for(main_engine_type, fuel)
        WHEN fuel = 'methanol' THEN 'msd'
        ELSE engine
    END AS engine_type,
    sulphur_frac,
    sulphur_limit_frac,
    rpm AS reported_rpm,
    -- A scrubber brings the exhaust down to the limit and no further.
    if(has_scrubber, least(sulphur_frac, sulphur_limit_frac), sulphur_frac) AS exhaust_sulphur_frac,
    has_scrubber AND sulphur_frac > sulphur_limit_frac AS scrubbing
FROM tanked
LEFT JOIN (SELECT report, rpm FROM noon_reports) USING (report)
