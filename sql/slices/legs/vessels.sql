-- The stage sees no other particulars than these, so that no other can change a leg.
SELECT
    vessel_key, ship_type, size_bin, length_m, design_draught_m, design_speed_kn, design_speed_load
FROM vessels SEMI JOIN vessels_in_reach USING (vessel_key)
WHERE in_shard(vessel_key)
