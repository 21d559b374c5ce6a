SELECT
    stint.* EXCLUDE (ecas, country),
    concat_ws(';', ecas, port_zones) AS ecas,
    stint.port IN (FROM shore_ports) AS port_gives_power
FROM bare_stints AS stint
LEFT JOIN port_zones ON port_zones.place = coalesce(country, port) AND port_zones.mode = stint.mode
WHERE NOT is_idle
