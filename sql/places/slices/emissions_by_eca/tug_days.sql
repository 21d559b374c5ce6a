SELECT *, NULL::BIGINT AS vessel_key FROM tug_days WHERE in_months(month)
