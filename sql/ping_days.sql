SELECT vessel_key, date, digest % 9223372036854775807 AS digest FROM track_days ORDER BY ALL
