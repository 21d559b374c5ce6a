-- The vessels of the month, less what any ping in another month would change.
SELECT * EXCLUDE (first_utc, last_utc, pings)
FROM vessels
WHERE vessel_key IN (SELECT DISTINCT vessel_key FROM month_rows)
