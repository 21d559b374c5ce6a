-- materialized: view
WITH hours AS (
    SELECT *, sqrt(east_kn * east_kn + north_kn * north_kn) AS speed_kn FROM track_hours
),

owners AS (FROM track_owners)

SELECT *, date_trunc('hour', time_utc) AS hour_utc FROM by_owner(hours, owners)
