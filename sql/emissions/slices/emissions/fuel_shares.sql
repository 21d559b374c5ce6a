SELECT vessel_key, fuel_shares.* FROM fuel_shares JOIN reports_in_period USING (report)
