SELECT
    month, vessel_key, episode_utc, mode, track_basis,
    hours_of(sum(length_us)) AS hours,
    sum(distance_nm) AS distance_nm
FROM episode_parts
GROUP BY ALL
