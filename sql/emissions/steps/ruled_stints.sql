-- Stints have one rule set, and so the same factors, if they are of one vessel under the same
-- limits, in one report's period and since the same delivery of fuel.
SELECT
    *,
    hash(vessel_key, sulphur_limit_frac, tier3_built_from_year, distillate_only, report, delivered_utc)
        AS rule_set
FROM stints JOIN place_rules USING (ecas, day)
