-- materialized: view
-- In the country's own zones if the user gave any, and else in its territorial sea.
FROM zone_emissions WHERE len(getvariable('home_zones')) > 0
UNION ALL BY NAME
FROM sea_emissions WHERE len(getvariable('home_zones')) = 0
