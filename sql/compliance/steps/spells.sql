-- A spell is unbroken time under way, at anchor or at a berth, within one voyage or stay, one month
-- and one report. It takes its part of what that report says.
WITH tracked AS (
    SELECT
        vessel_key,
        episode_utc,
        sum(hours) AS covered_h,
        sum(if(mode IN ('sea', 'manoeuvring'), hours, 0)) AS under_way_h,
        sum(if(mode = 'berth', hours, 0)) AS berth_h,
        sum(distance_nm) AS track_nm
    FROM episode_activity SEMI JOIN fleet_ships USING (vessel_key)
    GROUP BY ALL
),

placed AS MATERIALIZED (
    SELECT row_number() OVER () AS spell, tracked.*, passage, ship_key, episode.end_utc
    FROM tracked
    JOIN passage_episodes AS episode USING (vessel_key, episode_utc)
    JOIN fleet_passages AS own
        ON coalesce(own.voyage_id, -1 - own.call_id) = coalesce(episode.voyage_id, -1 - episode.call_id)
),

shared AS (
    SELECT
        spell, report,
        -- A period that `from` or `to` cuts counts pro rata.
        sum(covered_h) OVER period / hours_between(noon.start_utc, noon.end_utc) AS period_share,
        covered_h / sum(covered_h) OVER period * period_share AS time_share,
        coalesce(ratio(track_nm, sum(track_nm) OVER period) * period_share, time_share) AS way_share,
        noon.distance_nm * way_share AS logged_nm,
        ice_distance_nm * way_share AS logged_ice_nm,
        shore_power_kwh
            * coalesce(ratio(berth_h, sum(berth_h) OVER period) * period_share, time_share) AS shore_kwh
    FROM (FROM placed SEMI JOIN noon_reports USING (vessel_key)) AS placed
    ASOF JOIN (FROM noon_reports WHERE on_timeline) AS noon
        ON noon.vessel_key = placed.vessel_key AND episode_utc >= noon.start_utc
    WHERE episode_utc < noon.end_utc
    WINDOW period AS (PARTITION BY report)
)

SELECT
    spell, vessel_key, ship_key, passage, report, episode_utc AS start_utc, end_utc,
    year(episode_utc) AS year,
    covered_h, under_way_h, time_share, logged_nm, shore_kwh,
    coalesce(logged_nm, track_nm) AS distance_nm,
    least(coalesce(ratio(logged_ice_nm, distance_nm), 0), 1) AS ice_share
FROM placed LEFT JOIN shared USING (spell)
