-- The pings that belong to another ship's track, or to none.
FROM untangled
UNION ALL
SELECT n, 0, 'position_spike' FROM spikes ANTI JOIN untangled USING (n)
