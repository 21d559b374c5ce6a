FROM delivered_sulphur SEMI JOIN vessels_with_legs USING (vessel_key)
