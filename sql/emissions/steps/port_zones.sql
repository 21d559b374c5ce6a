-- The rules that go by a port or a country, and not by a polygon, for each mode that they bind.
WITH rules AS (
    SELECT zone, string_split(places, ' ') AS places, unnest(string_split(modes, ' ')) AS mode FROM rule_ports
),

known AS (
    SELECT port AS place, country FROM ports
    UNION
    SELECT unnest(places), NULL FROM rules
)

SELECT place, mode, string_agg(DISTINCT zone, ';' ORDER BY zone) AS port_zones
FROM (FROM known WHERE place IN (SELECT coalesce(country, port) FROM bare_stints))
JOIN rules ON list_contains(places, place) OR list_contains(places, country)
GROUP BY ALL
