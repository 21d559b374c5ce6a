CREATE MACRO mmsi_bits() AS 30;
CREATE MACRO ghost_pings_share() AS 0.2;
CREATE MACRO ghost_pings_per_hour() AS 2;
CREATE MACRO ghost_near_share() AS 0.8;
CREATE MACRO least_flying_share() AS 0.25;
CREATE MACRO is_ships_mmsi(mmsi) AS mmsi BETWEEN 201000000 AND 775999999;

-- Senders with a ship's messages that are no ships. A valid IMO number, a row in the registry or a
-- noon report vouches for a vessel.
WITH unvouched AS (
    SELECT vessel.*, conduct.* EXCLUDE (vessel_key)
    FROM known_vessels AS vessel
    JOIN vessel_conduct AS conduct USING (vessel_key)
    ANTI JOIN (FROM registered_vessels WHERE ship_type IS NOT NULL OR main_kw IS NOT NULL)
        USING (vessel_key)
    WHERE NOT has_reports AND NOT coalesce(imo_is_valid(imo), false)
),

buoys AS (
    SELECT vessel_key, 'buoy' AS cause, format('Its name, {}, is that of a net buoy.', name) AS detail
    FROM unvouched JOIN name_matches USING (name)
    WHERE 'buoy' IN named_as OR 'buoy_if_odd_mmsi' IN named_as AND NOT is_ships_mmsi(mmsi)
),

aircraft AS (
    SELECT vessel_key, 'aircraft' AS cause, 'It moves at the speed of an aircraft.' AS detail
    FROM unvouched
    WHERE flying_share >= least_flying_share()
),

-- A ghost is a ship's own message with a wrong bit in the MMSI, and so is heard only now and then.
suspects AS MATERIALIZED (
    SELECT ghost.vessel_key, host.vessel_key AS host_key, host.vessel_id AS host_id, hours_heard
    FROM (
        SELECT *, xor(mmsi, 1 << unnest(range(mmsi_bits()))) AS host_mmsi
        FROM unvouched
        WHERE name IS NULL AND ais_type IS NULL AND length_m IS NULL
            AND pings <= ghost_pings_per_hour() * hours_heard
    ) AS ghost
    JOIN known_vessels AS host ON host.mmsi = host_mmsi
    WHERE ghost.pings <= ghost_pings_share() * host.pings
),

hours AS MATERIALIZED (
    FROM vessel_hours SEMI JOIN (SELECT unnest([vessel_key, host_key]) AS vessel_key FROM suspects) USING (vessel_key)
),

ghosts AS (
    SELECT
        suspects.vessel_key,
        'ghost' AS cause,
        format('It repeats the positions of {}, whose MMSI differs by one bit.', host_id) AS detail
    FROM suspects
    JOIN hours AS own USING (vessel_key)
    JOIN hours AS host ON host.vessel_key = host_key AND host.hour_utc = own.hour_utc
    WHERE great_circle_nm(own.lon, own.lat, host.lon, host.lat) <= slack_nm()
        + top_speed_ratio() * coalesce(host.speed_kn, 0) * abs(hours_between(host.time_utc, own.time_utc))
    GROUP BY suspects.vessel_key, host_id, hours_heard
    HAVING count(*) >= ghost_near_share() * hours_heard
)

SELECT vessel_key, min(cause) AS cause, arg_min(detail, (cause, detail)) AS detail
FROM (FROM buoys UNION ALL FROM aircraft UNION ALL FROM ghosts)
GROUP BY vessel_key
