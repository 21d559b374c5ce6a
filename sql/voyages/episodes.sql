SELECT
    month, vessel_key, state,
    episode_port AS port,
    episode_utc AS start_utc,
    max(end_utc) AS end_utc,
    sum(distance_nm) AS distance_nm,
    sum(if(episode_parts.port IN ('none', 'unlocated'), distance_nm, 0)) AS away_nm,
    hours_of(sum(if(track_basis = 'routed', length_us, 0))) AS routed_hours,
    hours_of(sum(if(state = 'berth', status_us, 0))) AS moored_hours,
    round(sum(lon_us) FILTER (first_lon IS NOT NULL) / sum(length_us), 7) AS lon,
    round(sum(lat_us) FILTER (first_lat IS NOT NULL) / sum(length_us), 7) AS lat,
    arg_min(COLUMNS('^first_'), part),
    arg_max(COLUMNS('^last_'), part)
FROM episode_parts
GROUP BY month, vessel_key, state, episode_port, episode_utc
ORDER BY vessel_key, start_utc
