-- Quantities whose totals by ECA, port, grid cell and vessel differ.
WITH totals AS (
    UNPIVOT (
        SELECT 'eca' AS "table", sum(COLUMNS('_(kg|kwh)$')) FROM emissions_by_eca
        UNION ALL BY NAME
        SELECT 'port' AS "table", sum(COLUMNS('_(kg|kwh)$')) FROM emissions_by_port
        UNION ALL BY NAME
        SELECT 'grid' AS "table", sum(COLUMNS('_(kg|kwh)$')) FROM emissions_by_grid
        UNION ALL BY NAME
        SELECT 'vessel' AS "table", sum(COLUMNS('_(kg|kwh)$')) FROM emissions_by_vessel
    ) ON COLUMNS('_(kg|kwh)$') INTO NAME quantity VALUE total
)

SELECT quantity, list("table" || ' ' || total ORDER BY total) AS totals
FROM totals
GROUP BY quantity
HAVING count(*) < 4 OR max(total) - min(total) > 1e-9 * max(total)
