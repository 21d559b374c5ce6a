-- The time between calls, cut where the ship was out of sight long enough to have called elsewhere.
WITH calls AS (
    FROM stays WHERE purpose = 'call'
),

intervals AS (
    SELECT
        vessel_key,
        call_id AS from_call_id,
        lead(call_id) OVER track AS to_call_id,
        departure_utc AS from_utc,
        coalesce(lead(arrival_utc) OVER track, last_utc) AS to_utc,
        -- Those who name the ports know that there was none between.
        coalesce(port <> lead(port) OVER track AND (
            'user' IN (source, lead(source) OVER track)
            OR 'ais' NOT IN (source, lead(source) OVER track)
        ), false) AS is_vouched
    FROM calls JOIN track_spans USING (vessel_key)
    WINDOW track AS (PARTITION BY vessel_key ORDER BY call_id)

    UNION ALL
    SELECT vessel_key, NULL, min(call_id), first_utc, coalesce(min(arrival_utc), last_utc), false
    FROM track_spans LEFT JOIN calls USING (vessel_key)
    GROUP BY vessel_key, first_utc, last_utc
),

-- A ship that is known to have lain in dry dock with its AIS off did not call elsewhere.
long_gaps AS (
    SELECT *, call_gap_hours() + (
        SELECT coalesce(sum(hours_between(greatest(arrival_utc, gap_from_utc), least(departure_utc, gap_to_utc))), 0)
        FROM stays AS stop
        WHERE stop.vessel_key = gap.vessel_key AND purpose <> 'call'
            AND arrival_utc < gap_to_utc AND gap_from_utc < departure_utc
    ) AS cutting_hours
    FROM track_gaps AS gap
    WHERE hours_between(gap_from_utc, gap_to_utc) >= call_gap_hours()
),

starts AS (
    SELECT *, from_utc AS start_utc, NULL::TIMESTAMP AS lost_utc FROM intervals
    UNION ALL
    SELECT intervals.*, least(gap_to_utc, to_utc) AS start_utc, greatest(gap_from_utc, from_utc) AS lost_utc
    FROM intervals
    JOIN long_gaps AS gap
        ON gap.vessel_key = intervals.vessel_key AND gap_from_utc < to_utc AND from_utc < gap_to_utc
    WHERE NOT is_vouched AND hours_between(lost_utc, start_utc) >= cutting_hours
),

parts AS (
    SELECT
        vessel_key,
        if(lost_utc IS NULL, from_call_id, NULL) AS from_call,
        if(lead(lost_utc) OVER between_calls IS NULL, to_call_id, NULL) AS to_call,
        start_utc AS departure_utc,
        coalesce(lead(lost_utc) OVER between_calls, to_utc) AS arrival_utc
    FROM starts
    WINDOW between_calls AS (PARTITION BY vessel_key, from_call_id ORDER BY start_utc)
)

SELECT
    row_number() OVER (ORDER BY vessel_key, departure_utc, arrival_utc, from_call) AS voyage_id,
    vessel_key, departure_utc, arrival_utc,
    from_call AS from_call_id,
    to_call AS to_call_id
FROM parts
WHERE departure_utc < arrival_utc OR from_call + to_call IS NOT NULL
