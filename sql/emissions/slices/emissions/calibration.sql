FROM calibration SEMI JOIN vessels_with_legs USING (vessel_key)
