-- materialized: view
-- When each vessel's draught changes, for feeds that give it apart from the positions. Each
-- value is known by its first and last message: the one that began last holds until it ends.
WITH moments AS (
    SELECT DISTINCT vessel_key, unnest([first_utc, last_utc]) AS at_utc FROM draughts_in_reach
)

SELECT
    vessel_key,
    if(at_utc = min(at_utc) OVER (PARTITION BY vessel_key), '-infinity', at_utc) AS from_utc,
    arg_max(draught_m, (least(last_utc, at_utc), first_utc = at_utc, last_utc > at_utc, first_utc, draught_m))
        AS draught_m
FROM moments JOIN draughts_in_reach USING (vessel_key)
WHERE first_utc <= at_utc
GROUP BY vessel_key, at_utc
