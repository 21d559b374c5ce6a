-- Each ship's registry values: from the first file that has one, matched by IMO, then MMSI. The
-- registry helps to find the reporting ships among the AIS vessels, and then serves them all.
CREATE MACRO registry_values(ships, listed) AS TABLE
WITH entries AS (
    SELECT * REPLACE (CASE WHEN imo_is_plausible(imo) THEN imo END AS imo)
    FROM query_table(listed)
),

sharing_mmsi AS (
    SELECT
        vessel.vessel_key,
        entry.*,
        coalesce(
            vessel.imo = entry.imo OR plain_name(vessel.name) = plain_name(entry.name)
            OR vessel.length_m / entry.length_m BETWEEN 0.9 AND 1.1,
            false
        ) AS fits
    FROM query_table(ships) AS vessel
    JOIN entries AS entry USING (mmsi)
    -- An MMSI passes to another ship when its holder changes flag.
    WHERE NOT coalesce(
        imo_is_valid(vessel.imo) AND imo_is_valid(entry.imo) AND vessel.imo <> entry.imo, false
    )
),

-- Of an MMSI's holders, the row is for the one that it fits by number, name or length, if any.
by_mmsi AS (
    SELECT * EXCLUDE (fits) FROM sharing_mmsi
    QUALIFY fits OR NOT bool_or(fits) OVER (PARTITION BY source_id, "row")
),

-- A vessel that sends no sound IMO number may learn one from the registry.
numbered AS (
    SELECT
        vessel.vessel_key,
        vessel.mmsi,
        vessel.imo AS sent_imo,
        if(imo_is_valid(vessel.imo), vessel.imo, coalesce(learnt.imo, vessel.imo)) AS imo
    FROM query_table(ships) AS vessel
    LEFT JOIN (
        SELECT vessel_key, arg_min(imo, (precedence, "row")) AS imo FROM by_mmsi GROUP BY ALL
    ) AS learnt USING (vessel_key)
),

matches AS (
    SELECT
        vessel.vessel_key,
        entry.*,
        if(entry.imo = vessel.sent_imo, 'imo', 'mmsi') AS matched_by,
        if(entry.mmsi = vessel.mmsi, 1, 2) AS closeness
    FROM numbered AS vessel
    JOIN entries AS entry USING (imo)
    -- A wrong check digit is believed only where the registry has it too and no other MMSI.
    WHERE imo_is_valid(entry.imo) OR coalesce(entry.mmsi = vessel.mmsi, true)

    UNION ALL BY NAME

    SELECT *, 'mmsi' AS matched_by, 3 AS closeness FROM by_mmsi
)

SELECT
    vessel_key,
    min(matched_by) AS registry_match,
    arg_min(
        COLUMNS(* EXCLUDE (vessel_key, source_id, precedence, "row", mmsi, matched_by, closeness)),
        (precedence, closeness, "row")
    )
FROM matches
GROUP BY vessel_key;

-- What a vessel's numbers, name and cargo code hint at. hull_groups.csv has the share of each
-- group that gives each of these clues. IMO numbers of seven million and up are issued in order.
CREATE MACRO learnt_clues(mmsi, imo, name, ais_type, flags, named_as) AS [
    CASE
        WHEN imo >= 9600000 THEN 'numbered_since_2011'
        WHEN imo >= 9300000 THEN 'numbered_since_2004'
        WHEN imo >= 9000000 THEN 'numbered_since_1990'
        WHEN imo >= 5000000 THEN 'numbered_before_1990'
        WHEN imo IS NOT NULL THEN 'numbered'
        WHEN name IS NOT NULL OR ais_type IS NOT NULL THEN 'not_numbered'
    END,
    CASE WHEN list_contains(flags, mmsi // 1000000) THEN 'deep_sea_flag' END,
    CASE WHEN ais_type BETWEEN 71 AND 74 THEN 'dangerous_goods' END
] || [clue FOR clue IN coalesce(named_as, []) IF imo IS NOT NULL AND starts_with(clue, 'named_as_')];

-- Rows of track_days or track_hours, under the key of the vessel that sent them.
CREATE MACRO by_owner(sampled, owners) AS TABLE
SELECT sample.* REPLACE (coalesce(owner.vessel_key, sample.vessel_key) AS vessel_key)
FROM query_table(sampled) AS sample
LEFT JOIN query_table(owners) AS owner
    ON owner.track_key = sample.vessel_key AND owner.first_utc::DATE = sample.time_utc::DATE
    AND sample.time_utc BETWEEN owner.first_utc AND owner.last_utc;

-- ITU-R M.585 gives MMSIs of the form 98MIDxxxx to the boats of a parent ship.
CREATE MACRO is_boat_of_a_ship(mmsi) AS coalesce(mmsi BETWEEN 982010000 AND 987759999, false);

-- A day within this distance is spent in one place, however the hull swings.
CREATE MACRO same_place_nm() AS 0.75;
