WITH dropped AS (
    SELECT source_id, sheet, "row", mmsi, reason, detail FROM refused_rows

    UNION ALL

    SELECT
        source_id,
        NULL,
        "row",
        mmsi,
        reason,
        if(reason = 'duplicate', time_utc::VARCHAR, format('{} at lat {}, lon {}', time_utc, lat, lon))
    FROM dropped_pings
)

SELECT * FROM dropped LEFT JOIN source_names USING (source_id)
