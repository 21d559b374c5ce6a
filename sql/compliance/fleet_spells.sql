SELECT
    vessel_id, records.year, number, spells.start_utc, spells.end_utc, spells.covered_h, spells.distance_nm,
    own.fueleu_share * coalesce(shore_kwh, 0) * mj_per_kwh() AS shore_power_mj
FROM spells
JOIN fleet_passages AS own USING (passage)
JOIN mrv_records AS records ON records.record = own.record AND records.year = mrv_year(spells.year, first_year)
JOIN fleet_ships ON fleet_ships.vessel_key = spells.vessel_key
