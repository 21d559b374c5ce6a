SELECT
    month_of(episode_utc) AS month,
    emissions.vessel_key, episode_utc, mode, engine, fuel, fuel_basis, track_basis, report,
    sum(COLUMNS('_(kg|kwh)$'))
FROM emissions
JOIN episode_days
    ON episode_days.vessel_key = emissions.vessel_key AND day = start_utc::DATE
    AND start_utc >= episode_utc AND start_utc < episode_end_utc
WHERE in_shard(emissions.vessel_key)
GROUP BY ALL
