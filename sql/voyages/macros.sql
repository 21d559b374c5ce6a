-- A ship that is out of sight for this long may have called somewhere.
CREATE MACRO call_gap_hours() AS 6;
-- Reports or positions further apart than this are of two stops.
CREATE MACRO same_stop_nm() AS 50;

CREATE MACRO hours_of(microseconds) AS microseconds / 3.6e9;

-- Countries are looked up to about 100 m.
CREATE MACRO roughly(degrees) AS round(degrees, 3);

-- `reasons` are why a ship stopped, with commas between.
CREATE MACRO has_reason(reasons, reason) AS coalesce(list_contains(string_split(reasons, ','), reason), false);
-- These can hold a ship for days, unlike an errand for fuel, stores or crew.
CREATE MACRO is_detained(reasons) AS
    has_reason(reasons, 'dry_dock') OR has_reason(reasons, 'repair') OR has_reason(reasons, 'shelter');
CREATE MACRO carries_passengers(ship_type) AS ship_type = 'cruise' OR starts_with(ship_type, 'ferry');
-- Such a ship does not load at a call as much as it lands, as a liner may.
CREATE MACRO carries_bulk(ship_type) AS ship_type = 'bulk_carrier' OR ends_with(ship_type, 'tanker');
CREATE MACRO is_merchant(ship_type) AS NOT regexp_matches(ship_type, '^(service|miscellaneous|offshore|yacht)');
