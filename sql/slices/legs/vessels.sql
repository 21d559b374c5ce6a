SELECT * EXCLUDE (name, company, first_utc, last_utc, pings)
FROM vessels SEMI JOIN vessels_in_reach USING (vessel_key)
