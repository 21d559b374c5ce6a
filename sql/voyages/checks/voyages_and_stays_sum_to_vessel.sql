-- Vessels whose voyages and port stays do not add up to their total.
WITH parts AS (
    SELECT vessel_id, COLUMNS('_(kg|kwh)$') FROM voyages
    UNION ALL BY NAME
    SELECT vessel_id, COLUMNS('_(kg|kwh)$') FROM port_calls
),

totals AS (
    SELECT vessel_id, 1 AS side, sum(COLUMNS('_(kg|kwh)$')) FROM parts GROUP BY ALL
    UNION ALL BY NAME
    SELECT vessel_id, -1 AS side, sum(COLUMNS('_(kg|kwh)$')) FROM place_sums GROUP BY ALL
),

compared AS (
    SELECT
        vessel_id,
        abs(sum(side * COLUMNS('_(kg|kwh)$'))) - rounding_error() * max(COLUMNS('_(kg|kwh)$'))
    FROM totals
    GROUP BY vessel_id
)

FROM compared WHERE greatest(*COLUMNS('_(kg|kwh)$')) > rounding_error()
