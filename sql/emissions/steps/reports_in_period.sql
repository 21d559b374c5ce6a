-- materialized: view
SELECT * EXCLUDE (file, sheet, "row")
FROM noon_reports
WHERE end_utc > getvariable('period_start') AND start_utc < getvariable('period_end')
