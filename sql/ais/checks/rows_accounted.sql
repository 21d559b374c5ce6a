-- Files for which rows read differ from rows kept plus rows rejected.
WITH counted AS (
    SELECT source_id, refused_rows AS read FROM source_files WHERE is_filed_here
    UNION ALL BY NAME
    SELECT source_id, pings AS read FROM read_counts WHERE in_shard(first_key_of(mmsi))
    UNION ALL BY NAME
    FROM kept_counts
    UNION ALL BY NAME
    SELECT source_id, count(*) AS rejected FROM rejects GROUP BY ALL
)

SELECT
    file,
    coalesce(sum(read), 0) AS rows_read,
    coalesce(sum(kept), 0) AS kept_rows,
    coalesce(sum(rejected), 0) AS rejected_rows
FROM counted LEFT JOIN source_files USING (source_id)
GROUP BY source_id, file
HAVING rows_read <> kept_rows + rejected_rows
