-- materialized: view
FROM stretches JOIN ruled_stints USING (stint)
