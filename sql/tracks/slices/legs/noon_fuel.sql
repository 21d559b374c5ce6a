SELECT vessel_key, report, has_main_fuel FROM reports_in_reach
