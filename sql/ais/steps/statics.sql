-- Each distinct description of each MMSI, with the row in which it first stood.
SELECT
    mmsi, imo, name, ais_type, length_m, beam_m, draught_m, source_id,
    CASE WHEN draught_m IS NOT NULL THEN read_statics.first_utc::DATE END AS day,
    min("row") AS "row",
    sum(messages)::BIGINT AS messages,
    min(first_utc) AS first_utc,
    max(last_utc) AS last_utc
FROM read_statics
GROUP BY ALL
