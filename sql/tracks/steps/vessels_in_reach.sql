-- materialized: view
-- The vessels that can have a leg in the month.
SELECT vessel_key FROM tracks_heard_now
UNION
SELECT vessel_key FROM reports_in_reach
UNION
SELECT vessel_key FROM owners_in_reach
