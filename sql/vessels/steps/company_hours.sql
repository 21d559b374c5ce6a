CREATE MACRO company_from_kn() AS 3;
CREATE MACRO tow_up_to_kn() AS 14;
CREATE MACRO company_cells_per_deg() AS 15;
CREATE MACRO company_cell(degrees) AS floor(degrees * company_cells_per_deg())::INTEGER;
CREATE MACRO carrier_from_m() AS 40;
CREATE MACRO carried_up_to_m() AS 20;
CREATE MACRO barge_from_m() AS 50;
CREATE MACRO on_deck_slack_m() AS 100;
CREATE MACRO towline_m() AS 1000;
CREATE MACRO same_speed_kn() AS 1.5;
CREATE MACRO reckoning_error() AS 0.1;
CREATE MACRO nm_in_degree() AS 60;
CREATE MACRO metres_in_nm() AS 1852;

-- The hours under way of each vessel that may be carried or towed, and whom it then went with.
WITH roles AS MATERIALIZED (
    SELECT
        vessel_key, vessel_id, mmsi, usual_length_m,
        CASE
            WHEN is_boat_of_a_ship(mmsi) THEN 'carried'
            WHEN has_reports OR main_kw IS NOT NULL OR own_craft IS NOT NULL THEN NULL
            WHEN 'barge' IN named_as THEN 'barge'
            WHEN weighed_type = 'service_tug' THEN NULL
            WHEN read_length_m <= carried_up_to_m() THEN 'carried'
            WHEN NOT is_measured AND (
                'boat' IN named_as OR imo IS NULL AND ais_group IN ('launch', 'pleasure')
            ) THEN 'carried'
            WHEN read_length_m >= barge_from_m() OR ais_group IN ('cargo', 'tanker') THEN 'barge'
        END AS could_be,
        CASE
            WHEN weighed_type = 'service_tug' AND could_be IS NULL THEN 'barge'
            WHEN usual_length_m >= carrier_from_m() AND could_be IS DISTINCT FROM 'carried'
                THEN 'carried'
        END AS could_move
    FROM judged_vessels
),

under_way AS MATERIALIZED (
    FROM (FROM vessel_hours WHERE speed_kn >= company_from_kn()) JOIN roles USING (vessel_key)
),

-- Each looks in the four cells that are nearest to it.
searching AS NOT MATERIALIZED (
    SELECT *, company_cell(lon + east / company_cells_per_deg()) AS x,
        company_cell(lat + north / company_cells_per_deg()) AS y
    FROM under_way, (VALUES (-0.5, -0.5), (-0.5, 0.5), (0.5, -0.5), (0.5, 0.5)) AS corners (east, north)
    WHERE could_be = 'carried' OR could_be = 'barge' AND speed_kn <= tow_up_to_kn()
),

-- Few boats are under way, and nearly every ship could carry one.
hosts AS (
    FROM under_way WHERE could_move = 'barge'
    UNION ALL
    FROM (FROM under_way WHERE could_move = 'carried') AS ship
    SEMI JOIN (FROM searching WHERE could_be = 'carried') AS boat
        ON boat.hour_utc = ship.hour_utc AND company_cell(ship.lon) = x AND company_cell(ship.lat) = y
),

met AS MATERIALIZED (
    SELECT
        own.vessel_key, own.hour_utc,
        host.vessel_id AS host_id,
        hours_between(host.time_utc, own.time_utc) AS later_h,
        -- From where the other has got to by then.
        sqrt(
            (lon_step(host.lon, own.lon) * cos(radians(own.lat)) * nm_in_degree() - host.east_kn * later_h) ** 2
            + ((own.lat - host.lat) * nm_in_degree() - host.north_kn * later_h) ** 2
        ) AS apart_nm
    FROM searching AS own
    JOIN hosts AS host ON host.hour_utc = own.hour_utc AND host.could_move = own.could_be
        AND company_cell(host.lon) = x AND company_cell(host.lat) = y
    WHERE sqrt((own.east_kn - host.east_kn) ** 2 + (own.north_kn - host.north_kn) ** 2)
            <= same_speed_kn() + reckoning_error() * host.speed_kn
        AND apart_nm <= reckoning_error() * host.speed_kn * abs(later_h)
            + if(own.could_be = 'barge', towline_m(), host.usual_length_m + on_deck_slack_m()) / metres_in_nm()
)

SELECT vessel_key, could_be, hour_utc, min(host_id) AS host_id
FROM under_way
SEMI JOIN (SELECT vessel_key FROM met UNION SELECT vessel_key FROM roles WHERE is_boat_of_a_ship(mmsi))
    USING (vessel_key)
LEFT JOIN met USING (vessel_key, hour_utc)
GROUP BY ALL
