WITH dropped AS (
    SELECT source_id, sheet, "row", mmsi, reason, detail, NULL AS own_month FROM refused_rows

    UNION ALL

    SELECT
        source_id,
        NULL,
        "row",
        mmsi,
        reason,
        if(reason = 'duplicate', time_utc::VARCHAR, format('{} at lat {}, lon {}', time_utc, lat, lon)),
        month_of(time_utc)
    FROM doubted_pings
    WHERE reason IS NOT NULL
)

SELECT *, coalesce(own_month, filing_month) AS month FROM dropped LEFT JOIN source_files USING (source_id)
