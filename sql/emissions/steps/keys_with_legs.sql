SELECT DISTINCT vessel_key FROM legs
