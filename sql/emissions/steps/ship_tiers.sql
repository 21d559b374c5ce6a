-- From a keel to delivery, as a rule.
CREATE MACRO building_years() AS 1;

-- MARPOL Annex VI, regulation 13, goes by the date of the keel. A ship meets `base_tier` everywhere,
-- and Tier III in the areas whose rule had begun by `tier3_keel_year`.
WITH keels AS (
    SELECT
        vessel_key, stated_nox_tier, keel_year,
        CASE WHEN build_year_source = 'registry' THEN build_year END AS delivery_year,
        coalesce(keel_year, delivery_year - building_years(), build_year) AS likely_keel_year
    -- A build of an earlier release has neither column.
    FROM (FROM vessels UNION ALL BY NAME (SELECT 0 AS keel_year, 0 AS stated_nox_tier LIMIT 0))
),

tiers AS (
    SELECT
        max(built_from_year) FILTER (tier = 1) AS tier1_year,
        max(built_from_year) FILTER (tier = 2) AS tier2_year,
        max(built_from_year) FILTER (tier = 3) AS tier3_year
    FROM nox_tiers
)

SELECT
    vessel_key,
    CASE
        WHEN stated_nox_tier IS NOT NULL THEN least(stated_nox_tier, 2)
        ELSE coalesce((likely_keel_year >= tier1_year)::INTEGER + (likely_keel_year >= tier2_year)::INTEGER, 0)
    END AS base_tier,
    CASE
        WHEN stated_nox_tier = 3 THEN greatest(coalesce(keel_year, delivery_year), tier3_year)
        -- Yards laid keels early to escape Tier III. It cuts NOx by three quarters, which is too
        -- much to grant on an estimated age.
        WHEN stated_nox_tier IS NULL THEN coalesce(keel_year, delivery_year - getvariable('early_keel_years'))
    END AS tier3_keel_year
FROM keels CROSS JOIN tiers
