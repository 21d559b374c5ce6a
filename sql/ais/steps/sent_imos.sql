-- materialized: view
-- The valid IMO numbers of each MMSI. A stand-in MMSI holds the number itself.
SELECT mmsi, imo FROM (SELECT DISTINCT mmsi, imo FROM statics) WHERE imo_is_valid(imo)
UNION
SELECT mmsi_of(vessel_key) AS mmsi, mmsi - first_stand_in() AS imo
FROM heard_tracks
WHERE imo_is_valid(imo)
