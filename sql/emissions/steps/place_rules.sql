CREATE MACRO never_year() AS 9999;

-- The law at each place and day. Where rules overlap, the strictest holds.
WITH places AS (
    SELECT DISTINCT ecas, day FROM stints
),

in_force AS (
    SELECT places.*, rule.zone, kind, rule.sulphur_limit_frac, rule.tier3_built_from_year, distillate_only
    FROM places, eca_rules AS rule
    WHERE day BETWEEN rule.from_date AND coalesce(rule.to_date, day)
        AND (kind = 'global' OR list_contains(string_split(ecas, ';'), rule.zone))
)

SELECT
    ecas,
    day,
    coalesce(
        arg_min(zone, (coalesce(sulphur_limit_frac, 1), zone)) FILTER (kind = 'eca'),
        if(ecas = 'unlocated', ecas, 'none')
    ) AS eca,
    coalesce(min(sulphur_limit_frac), 1) AS sulphur_limit_frac,
    coalesce(min(tier3_built_from_year), never_year()) AS tier3_built_from_year,
    coalesce(bool_or(distillate_only), false) AS distillate_only
FROM places LEFT JOIN in_force USING (ecas, day)
GROUP BY ecas, day
