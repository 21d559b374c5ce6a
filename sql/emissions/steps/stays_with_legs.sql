-- The stays that the month's legs can belong to.
FROM berth_stays
WHERE vessel_key IN (FROM keys_with_legs) AND start_utc < getvariable('period_end')
QUALIFY lead(start_utc, 1, 'infinity') OVER (PARTITION BY vessel_key ORDER BY start_utc)
    > getvariable('period_start')
