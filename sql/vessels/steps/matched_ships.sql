-- Find each ship of the noon reports and bunker notes among the AIS vessels: by IMO number,
-- then MMSI, then a name that only one vessel has. A ship with reports and no match is new.
WITH named AS (
    SELECT
        ship, max(imo) AS imo, max(mmsi) AS mmsi, max(name) AS name, bool_or(reports) AS reports,
        plain_name(coalesce(max(name), ship)) AS ship_plain
    FROM (
        SELECT ship, imo, mmsi, name, true AS reports FROM read_reports
        UNION ALL
        SELECT ship, imo, mmsi, name, false FROM read_deliveries
    )
    GROUP BY ship
),

listed_names AS (
    SELECT plain_name(name) AS plain, max(imo) AS imo, max(mmsi) AS mmsi
    FROM registry
    GROUP BY plain
    HAVING count(DISTINCT imo) <= 1 AND count(DISTINCT mmsi) <= 1
),

ships AS (
    SELECT
        ship,
        name,
        reports,
        named.imo IS NOT NULL AS gave_imo,
        ship_plain,
        -- One file may know a ship by its IMO number and another by its MMSI.
        coalesce(
            named.imo,
            by_name.imo,
            (SELECT min(other.imo) FROM named AS other WHERE other.mmsi = named.mmsi),
            (SELECT arg_min(imo, (precedence, "row")) FROM registry WHERE registry.mmsi = named.mmsi)
        ) AS imo,
        coalesce(
            named.mmsi,
            by_name.mmsi,
            (SELECT arg_min(mmsi, (precedence, "row")) FROM registry WHERE registry.imo = named.imo)
        ) AS mmsi
    FROM named
    LEFT JOIN listed_names AS by_name
        ON by_name.plain = ship_plain AND coalesce(named.imo, named.mmsi) IS NULL
),

heard AS (
    SELECT
        *,
        count(*) OVER (PARTITION BY plain) = 1 AND coalesce(ais_type NOT IN (36, 37), true)
            AS name_tells
    FROM (
        SELECT
            vessel_key, mmsi, pings, ais_type,
            coalesce(listed.imo, vessel.imo) AS heard_imo,
            plain_name(coalesce(vessel.name, listed.name)) AS plain
        FROM heard_vessels AS vessel LEFT JOIN registered_heard_vessels AS listed USING (vessel_key)
    )
),

candidates AS (
    SELECT ship, vessel_key, pings, 1 AS rank FROM ships JOIN heard ON imo = heard_imo
    UNION ALL
    SELECT ship, vessel_key, pings, 2 FROM ships JOIN heard USING (mmsi)
    WHERE NOT gave_imo OR NOT coalesce(imo_is_valid(heard_imo), false)
    UNION ALL
    SELECT ship, vessel_key, pings, 3 FROM ships JOIN heard ON ship_plain = plain
    WHERE name_tells AND ships.mmsi IS NULL AND (imo IS NULL OR heard_imo IS NULL)
),

keyed AS (
    SELECT
        ships.*,
        coalesce('IMO' || imo, ship) AS own_id,
        (
            SELECT arg_min(vessel_key, (rank, -pings, vessel_key)) FROM candidates
            WHERE candidates.ship = ships.ship
        ) AS heard_key
    FROM ships
)

SELECT *, coalesce(heard_key, (hash(own_id) % 1000000000)::BIGINT * 100 + 99) AS vessel_key
FROM keyed
QUALIFY heard_key IS NOT NULL OR bool_or(reports) OVER (PARTITION BY own_id)
