-- materialized: view
-- The vessels of the month, less what has no bearing on it.
SELECT * EXCLUDE (name, company, first_utc, last_utc, pings)
FROM vessels
WHERE vessel_key IN (FROM keys_with_legs)
