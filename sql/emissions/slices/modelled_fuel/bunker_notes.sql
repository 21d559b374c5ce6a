FROM delivered_sulphur SEMI JOIN keys_with_legs USING (vessel_key)
