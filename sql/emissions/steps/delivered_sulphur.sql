-- The sulphur of each fuel from the time of a delivery on.
SELECT
    vessel_key,
    time_utc,
    sets_fuel AS fuel,
    round(weighted_avg(sulphur_frac, coalesce(mass_t, 1)), 9) AS delivered_sulphur_frac
FROM sulphur_notes
GROUP BY ALL
