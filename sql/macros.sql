-- Each figure of src/seaplume/constants.py is a macro as well, such as earth_radius_nm().

-- The eastward step from one longitude to another, the short way round.
CREATE MACRO lon_step(lon0, lon1) AS
    CASE WHEN abs(lon1 - lon0) <= 180 THEN lon1 - lon0 ELSE lon1 - lon0 - 360 * sign(lon1 - lon0) END;

CREATE MACRO wrapped_lon(lon) AS
    CASE WHEN lon >= 180 THEN lon - 360 WHEN lon < -180 THEN lon + 360 ELSE lon END;

CREATE MACRO great_circle_nm(lon0, lat0, lon1, lat1) AS
    2 * earth_radius_nm() * asin(sqrt(least(1,
        sin(radians(lat1 - lat0) / 2) * sin(radians(lat1 - lat0) / 2)
        + cos(radians(lat0)) * cos(radians(lat1))
        * sin(radians(lon1 - lon0) / 2) * sin(radians(lon1 - lon0) / 2)
    )));

CREATE MACRO hours_between(earlier, later) AS (epoch_us(later) - epoch_us(earlier)) / 3.6e9;

-- A task of one month, as all large ones are, need not format each time.
CREATE MACRO month_of(time_utc) AS if(
    getvariable('first_month') = getvariable('last_month'),
    getvariable('first_month'),
    strftime(time_utc, '%Y-%m')
);
CREATE MACRO in_months(month) AS month BETWEEN getvariable('first_month') AND getvariable('last_month');

CREATE MACRO cell_index(degrees) AS floor(degrees / getvariable('grid_deg') + cell_nudge())::INTEGER;

CREATE MACRO cell_centre(cell) AS round((cell + 0.5) * getvariable('grid_deg'), 7);

-- A vessel's key is its MMSI and two more digits, so that a shard is a range of either.
CREATE MACRO first_key_of(mmsi) AS mmsi * keys_per_mmsi();
CREATE MACRO mmsi_of(key) AS key // keys_per_mmsi();
CREATE MACRO number_in_mmsi(key) AS key % keys_per_mmsi();
CREATE MACRO in_shard(vessel_key) AS
    vessel_key >= first_key_of(getvariable('mmsi_from')::BIGINT)
    AND vessel_key < first_key_of(getvariable('mmsi_below')::BIGINT)
    AND (
        getvariable('only_mmsis') IS NULL
        OR list_contains(getvariable('only_mmsis')::BIGINT[], mmsi_of(vessel_key))
    );

-- Pings this near the period can bear on it: a held gap, and the day around it on which a stop is
-- judged, in spans of up to an hour.
CREATE MACRO near_hours() AS
    greatest(getvariable('held_gap_hours'), getvariable('straight_gap_hours')) + (stop_evidence_hours() + 2);

-- And nothing can from further off than a routed gap beyond that.
CREATE MACRO reach() AS to_hours(ceil(near_hours() + 24 * getvariable('routed_gap_days'))::BIGINT);

CREATE MACRO reach_start() AS getvariable('period_start')::TIMESTAMP - reach();

CREATE MACRO reach_end() AS getvariable('period_end')::TIMESTAMP + reach();

-- Seven digits that are not a well-known stand-in.
CREATE MACRO imo_is_plausible(imo) AS
    imo BETWEEN 1000001 AND 9999998 AND imo % 1111111 <> 0 AND imo NOT IN (1234567, 7654321);

CREATE MACRO imo_is_valid(imo) AS
    imo_is_plausible(imo)
    AND (
        7 * (imo // 1000000) + 6 * (imo // 100000 % 10) + 5 * (imo // 10000 % 10)
        + 4 * (imo // 1000 % 10) + 3 * (imo // 100 % 10) + 2 * (imo // 10 % 10)
    ) % 10 = imo % 10;

-- A ship's name without case, punctuation or the "M/V" before it.
CREATE MACRO plain_name(name) AS
    nullif(regexp_replace(upper(strip_accents(name)), '^M[/.]?[VTS]\b|[^\pL\d]', '', 'g'), '');

-- By how much of itself a figure may be off from floating point alone, and once fuel is shared out.
CREATE MACRO rounding_error() AS 1e-9;
CREATE MACRO sharing_error() AS 1e-6;

-- Whether the method has measured ships as small as this one. A registry that gives the load at
-- design speed has stated the ship's own curve, which holds instead.
CREATE MACRO has_measured_level(dwt, least_dwt, design_speed_load) AS
    coalesce(coalesce(dwt, least_dwt) >= least_dwt AND design_speed_load IS NULL, false);

CREATE MACRO is_residual(fuel) AS fuel IN ('hfo', 'vlsfo', 'lfo');

-- Factors exist only for an engine that can burn the fuel, so the nearest one stands in.
CREATE MACRO engine_for(engine_type, fuel) AS CASE
    WHEN fuel = 'methanol' THEN if(engine_type IN ('ssd', 'lng_otto_ss', 'lng_diesel'), 'ssd', 'msd')
    WHEN fuel = 'lng' AND engine_type = 'ssd' THEN 'lng_otto_ss'
    WHEN fuel = 'lng' AND engine_type IN ('msd', 'hsd') THEN 'lng_otto_ms'
    WHEN fuel <> 'lng' AND engine_type IN ('lng_otto_ss', 'lng_diesel') THEN 'ssd'
    WHEN fuel <> 'lng' AND engine_type IN ('lng_otto_ms', 'lbsi') THEN 'msd'
    ELSE engine_type
END;
