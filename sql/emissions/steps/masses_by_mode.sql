-- materialized: view
SELECT mode, sum(COLUMNS('_(kg|kwh)$'))
FROM stretch_masses JOIN stretches USING (stretch) JOIN ruled_stints USING (stint)
GROUP BY mode
