FROM ping_days WHERE in_months(month)
