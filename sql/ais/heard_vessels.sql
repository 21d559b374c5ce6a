CREATE MACRO shortest_ship_m() AS 3;
CREATE MACRO longest_ship_m() AS 460;
CREATE MACRO narrowest_ship_m() AS 1;
CREATE MACRO widest_ship_m() AS 130;
CREATE MACRO imo_numbers_below() AS 10000000;

-- What AIS alone says of each vessel. Crews type the statics, so the value sent most often wins.
WITH heard AS (
    SELECT
        vessel_key,
        mmsi_of(vessel_key) AS mmsi,
        min(first_utc) AS first_utc,
        max(last_utc) AS last_utc,
        sum(pings) AS pings
    FROM vessel_tracks
    GROUP BY vessel_key
),

believable AS (
    SELECT
        vessel_key,
        messages,
        name,
        CASE WHEN imo_is_plausible(imo) THEN imo END AS imo,
        CASE WHEN EXISTS (FROM ais_groups WHERE ais_type BETWEEN code_from AND code_to) THEN ais_type END
            AS ais_type,
        length_m,
        beam_m,
        -- Any other size is kept only if there is no better, since it may be mended.
        coalesce(length_m BETWEEN shortest_ship_m() AND longest_ship_m(), true)
            AND coalesce(beam_m BETWEEN narrowest_ship_m() AND widest_ship_m(), true) AS can_float
    FROM (
        SELECT vessel_key, name, imo, ais_type, length_m, beam_m, sum(messages) AS messages
        FROM vessel_statics
        GROUP BY ALL
    )
),

weighed AS (
    SELECT
        *,
        sum(messages) OVER (PARTITION BY vessel_key, name) AS name_votes,
        sum(messages) OVER (PARTITION BY vessel_key, imo) AS imo_votes,
        sum(messages) OVER (PARTITION BY vessel_key, ais_type) AS type_votes,
        sum(messages) OVER (PARTITION BY vessel_key, length_m, beam_m) AS size_votes
    FROM believable
),

described AS (
    SELECT
        vessel_key,
        arg_max(name, (name_votes, name)) AS name,
        arg_max(imo, (imo_is_valid(imo), imo_votes, imo)) AS imo,
        arg_max(ais_type, (type_votes, ais_type)) AS ais_type,
        arg_max(length_m, (can_float, size_votes, length_m, beam_m)) AS length_m,
        arg_max(beam_m, (can_float, size_votes, length_m, beam_m)) AS beam_m
    FROM weighed
    GROUP BY vessel_key
)

SELECT
    *
    REPLACE (CASE WHEN mmsi < first_stand_in() THEN mmsi END AS mmsi),
    CASE
        WHEN mmsi < first_stand_in() THEN mmsi::VARCHAR
        WHEN mmsi - first_stand_in() < imo_numbers_below() THEN 'IMO' || mmsi - first_stand_in()
        ELSE 'ID' || mmsi
    END || if(number_in_mmsi(vessel_key) = 0, '', '-' || number_in_mmsi(vessel_key) + 1) AS vessel_id
FROM heard LEFT JOIN described USING (vessel_key)
