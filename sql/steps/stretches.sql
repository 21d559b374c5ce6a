-- A stretch ends with the leg before the next one's first.
WITH firsts AS (
    SELECT *, lead(earlier_end_utc) OVER () AS last_end_utc FROM stretch_legs WHERE is_first
)

SELECT
    stretch, vessel_key, start_utc, cell_x, cell_y, ecas, zones, port, mode, track_basis, report,
    coalesce(last_end_utc, (
        SELECT max(end_utc) FROM stretch_legs WHERE stretch = (SELECT max(stretch) FROM stretch_legs)
    )) AS end_utc,
    start_utc::DATE AS day,
    coalesce(CASE WHEN mode = 'berth' THEN country END, '') AS berth_country
FROM firsts
LEFT JOIN ports USING (port)
