CREATE MACRO same_berth_nm() AS 0.2;
-- How long a berthing of each kind must last to be a call.
CREATE MACRO unlocated_call_hours() AS 12;
CREATE MACRO lock_call_hours() AS 8;
CREATE MACRO ferry_call_hours() AS 2 / 60;
CREATE MACRO wayside_call_hours() AS 3;
CREATE MACRO short_call_hours() AS 0.25;
CREATE MACRO call_hours() AS 0.5;
CREATE MACRO most_creep_nm() AS 0.5;
CREATE MACRO most_creep_kn() AS 0.25;

-- Time at one berth, and whether it is long and still enough to be a call. See docs/voyages.md.
WITH flagged AS (
    SELECT
        *,
        hours_between(start_utc, end_utc) AS hours,
        coalesce(
            log_nm - distance_nm - lag(log_nm) OVER berths <= same_berth_nm()
            AND coalesce(
                great_circle_nm(lag(last_lon) OVER berths, lag(last_lat) OVER berths, first_lon, first_lat)
                    <= same_berth_nm(),
                start_utc = lag(end_utc) OVER berths
            ),
            false
        ) AS continues
    FROM logged_episodes
    WHERE state = 'berth'
    WINDOW berths AS (PARTITION BY vessel_key ORDER BY start_utc)
),

numbered AS (
    SELECT *, sum((NOT continues)::INTEGER) OVER (PARTITION BY vessel_key ORDER BY start_utc) AS berthing
    FROM flagged
),

berthings AS (
    SELECT
        vessel_key,
        min(start_utc) AS arrival_utc,
        max(end_utc) AS departure_utc,
        sum(hours) AS berth_hours,
        sum(moored_hours) AS moored_hours,
        coalesce(arg_min(nullif(nullif(port, 'none'), 'unlocated'), start_utc), 'none') AS port,
        round(weighted_avg(lon, hours), 5) AS lon,
        round(weighted_avg(lat, hours), 5) AS lat,
        great_circle_nm(
            arg_min(first_lon, start_utc), arg_min(first_lat, start_utc),
            arg_max(last_lon, start_utc), arg_max(last_lat, start_utc)
        ) AS crept_nm,
        arg_min_null(COLUMNS('^came_'), start_utc),
        arg_max_null(COLUMNS('^went_'), start_utc),
        min(COLUMNS('^log_(.*)')) AS 'in_\1',
        max(COLUMNS('^log_(.*)')) AS 'out_\1',
        arg_min(previous_end_utc IS DISTINCT FROM start_utc, start_utc)
            OR arg_max(next_start_utc IS DISTINCT FROM end_utc, start_utc) AS cut_short
    FROM numbered
    GROUP BY vessel_key, berthing
),

at_locks AS (
    SELECT (vessel_key, arrival_utc)
    FROM berthings
    JOIN (SELECT *, degrees(radius_nm / earth_radius_nm()) AS radius_deg FROM locks) AS locks
        ON berthings.lat BETWEEN locks.lat - radius_deg AND locks.lat + radius_deg
    WHERE great_circle_nm(berthings.lon, berthings.lat, locks.lon, locks.lat) <= radius_nm
),

judged AS (
    SELECT
        berthings.*,
        ship_type,
        coalesce(craft IN ('fixed_unit', 'carried'), false) AS never_calls,
        starts_with(ship_type, 'ferry') AS is_ferry,
        great_circle_nm(came_lon, came_lat, lon, lat) AS came_nm,
        great_circle_nm(went_lon, went_lat, lon, lat) AS went_nm,
        -- The ways in and out make an angle of over 120 degrees, by the law of cosines.
        CASE WHEN came_lon + went_lon + lon IS NOT NULL THEN
            great_circle_nm(came_lon, came_lat, went_lon, went_lat) ** 2
                > came_nm ** 2 + went_nm ** 2 + came_nm * went_nm
        END AS carried_on,
        CASE
            WHEN lon IS NULL THEN unlocated_call_hours()
            -- Ferry piers and boats' stations lie beside locks.
            WHEN coalesce(carried_on OR length_m >= boat_below_m() AND NOT is_ferry, true)
                AND (vessel_key, arrival_utc) IN (FROM at_locks) THEN lock_call_hours()
            WHEN is_ferry THEN ferry_call_hours()
            WHEN carried_on OR length_m >= boat_below_m() AND port = 'none' AND moored_hours = 0
                THEN wayside_call_hours()
            WHEN length_m < boat_below_m() OR cut_short THEN short_call_hours()
            ELSE call_hours()
        END AS least_hours
    FROM berthings JOIN (SELECT vessel_key, ship_type, length_m, craft FROM vessels) USING (vessel_key)
)

SELECT
    * EXCLUDE (came_lon, came_lat, went_lon, went_lat, came_nm, went_nm),
    NOT never_calls AND berth_hours >= least_hours - rounding_error()
        AND (lon IS NULL OR crept_nm <= greatest(most_creep_nm(), most_creep_kn() * berth_hours))
            AS is_call
FROM judged
