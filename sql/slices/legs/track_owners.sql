-- Days further off than the longest routed gap and held gap together cannot reach the month.
-- A row bears on the shard of its owner and on that of its track.
SELECT * REPLACE (unnest([vessel_key, track_key]) AS vessel_key), vessel_key AS owner_key
FROM track_owners
WHERE first_utc < getvariable('period_end') + to_days((getvariable('routed_gap_days') + 12)::INTEGER)
    AND last_utc > getvariable('period_start') - to_days((getvariable('routed_gap_days') + 12)::INTEGER)
