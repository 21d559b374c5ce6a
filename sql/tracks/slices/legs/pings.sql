-- A day's digest stands for its pings. Those of the month itself are in ping_days.sql.
SELECT vessel_key, digest FROM days_in_reach

UNION ALL

SELECT owner.vessel_key, digest
FROM ping_days AS day
JOIN owners_in_reach AS owner ON track_key = day.vessel_key AND date = owner.first_utc::DATE
