-- materialized: view
-- Of several pings at one instant the fullest comes first, whatever file or row it is in.
SELECT n
FROM tied_pings
ORDER BY
    mmsi,
    time_utc,
    (speed_kn IS NULL)::TINYINT * 2 + (status IS NULL)::TINYINT + (draught_m IS NULL)::TINYINT,
    -- A short key sorts faster than the values themselves.
    hash(speed_kn, heading_deg, status, draught_m, lat, lon),
    source_id,
    "row"
