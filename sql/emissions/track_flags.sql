WITH flags AS (
    SELECT
        vessel_key, start_utc, end_utc, cause, action, pings,
        replace(detail, '{}', coalesce(
            place,
            format('{:.1f} min {}', abs(clock_offset_s) / 60, if(clock_offset_s > 0, 'later', 'earlier')),
            ''
        )) AS detail
    FROM flagged_periods JOIN flag_causes USING (cause)

    UNION ALL BY NAME

    SELECT vessel_key, vessel_id AS own_id, start_utc, end_utc, cause, action, detail FROM vessel_flags
),

numbered AS MATERIALIZED (SELECT *, row_number() OVER () AS flag FROM flags),

-- A vessel can have many flags, so they find their emissions by the day.
flag_days AS (
    SELECT DISTINCT flag, day.vessel_key, date, start_utc AS from_utc, end_utc AS to_utc
    FROM place_sums AS day
    JOIN numbered ON numbered.vessel_key = day.vessel_key AND date >= start_utc::DATE AND date < end_utc
),

counted AS (
    SELECT
        flag,
        sum(
            co2_kg * hours_between(greatest(from_utc, start_utc), least(to_utc, end_utc))
            / hours_between(start_utc, end_utc)
        ) AS co2_kg
    FROM emissions AS mass
    JOIN flag_days ON flag_days.vessel_key = mass.vessel_key AND date = start_utc::DATE
    WHERE least(to_utc, end_utc) > greatest(from_utc, start_utc)
    GROUP BY flag
)

SELECT
    coalesce(vessel_id, own_id, mmsi_of(period.vessel_key)::VARCHAR) AS vessel_id,
    CASE WHEN mmsi_of(period.vessel_key) < first_stand_in() THEN mmsi_of(period.vessel_key) END AS mmsi,
    start_utc, end_utc, cause, action, detail, period.pings,
    round(coalesce(co2_kg, 0), 3) AS co2_kg
FROM numbered AS period
LEFT JOIN vessels USING (vessel_key)
LEFT JOIN counted USING (flag)
ORDER BY period.vessel_key, start_utc, cause, detail
