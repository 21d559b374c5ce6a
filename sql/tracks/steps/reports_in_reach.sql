-- All that legs take from noon reports, so that nothing else in one can make them stale.
SELECT
    vessel_key, report, start_utc, end_utc, on_timeline, event, lon, lat, draught_m, distance_nm,
    speed_kn, has_main_fuel
FROM noon_reports
LEFT JOIN (
    SELECT report, coalesce(max(fuel_t) > 0, false) AS has_main_fuel
    FROM noon_fuel
    WHERE engine = 'main'
    GROUP BY report
) USING (report)
WHERE in_shard(vessel_key) AND end_utc >= reach_start() AND least(start_utc, end_utc) < reach_end()
    AND vessel_key IN (
        SELECT vessel_key FROM vessels
        WHERE first_utc < getvariable('period_end') AND last_utc > getvariable('period_start')
    )
