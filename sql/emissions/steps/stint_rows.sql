-- materialized: view
-- What a row of `emissions` takes from its stint.
SELECT stint, month_of(day) AS month, report, eca, zones, port, mode, track_basis FROM ruled_stints
