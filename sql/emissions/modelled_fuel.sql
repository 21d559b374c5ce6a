WITH burnt AS (
    SELECT stint, engine, sum(fuel_kg) AS fuel_kg
    FROM masses JOIN stretches USING (stretch) JOIN factors USING (factor_id)
    GROUP BY ALL
),

timed AS (
    SELECT
        stint, report, engine, track_basis,
        month_of(day) AS month,
        is_strict(sulphur_limit_frac) AS strict,
        stint_hours AS length_h
    FROM ruled_stints CROSS JOIN (VALUES ('main'), ('auxiliary'), ('boiler')) AS engines (engine)
)

SELECT
    month,
    report,
    engine,
    coalesce(sum(fuel_kg), 0) AS fuel_kg,
    coalesce(sum(fuel_kg) FILTER (strict), 0) AS strict_fuel_kg,
    sum(length_h) AS hours,
    sum(if(strict, length_h, 0)) AS strict_hours,
    sum(if(track_basis <> 'unlocated', length_h, 0)) AS located_hours,
    sum(if(track_basis = 'observed', length_h, 0)) AS observed_hours,
    any_value(sailed.distance_nm) AS distance_nm
FROM timed
LEFT JOIN burnt USING (stint, engine)
JOIN (
    SELECT month_of(min(start_utc)) AS month, report, sum(distance_nm) AS distance_nm
    FROM legs
    GROUP BY report, month(start_utc)
) AS sailed USING (month, report)
GROUP BY month, report, engine
