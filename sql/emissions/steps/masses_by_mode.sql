-- materialized: view
SELECT mode, sum(COLUMNS('_(kg|kwh)$'))
FROM stretch_masses JOIN ruled_stretches USING (stretch)
GROUP BY mode
