FROM calibration SEMI JOIN keys_with_legs USING (vessel_key)
