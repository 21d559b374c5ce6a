"""The inventory's sums in tonnes: in all, over time, and by ship type, mode and place."""

from collections import Counter
from typing import Any

import polars as pl

from seaplume.outputs.exports.filters import NO_PLACE
from seaplume.outputs.folder import OutputFolder
from seaplume.outputs.report.part import Part
from seaplume.outputs.ship_counts import ship_counts
from seaplume.outputs.wording import (
    HOUR,
    QUANTITIES,
    SUM_TONNES,
    label,
    period,
    place,
    short,
)

Record = dict[str, Any]
Ranges = dict[str, dict[str, list[float]]]

TOP_PLACES = 12
MOST_DAYS = 366
# A period this short has a view by hour, and one this short opens on it.
MOST_SHORT_DAYS, MOST_HOURLY_DAYS = 14, 3


def scope(part: Part) -> Record:
    days, (vessels, other_vessels) = part.days, ship_counts(part)
    span = (days[-1] - days[0]).days + 1 if days else 0
    tugs = "SELECT sum(co2_kg) / 1000 FROM emissions_by_vessel WHERE track_basis = 'tug_estimate'"
    return {
        "vessels": vessels,
        "other_vessels": other_vessels,
        "last": max(days, default=None),
        "days": span,
        "is_short": span <= MOST_SHORT_DAYS,
        "is_hourly": span <= MOST_HOURLY_DAYS,
        "days_with_data": len(days),
        "period": period(days[0], days[-1]) if days else "",
        "place": place(part.places),
        "ports": len(part.places.get("port", ())),
        "is_narrowed": part.is_narrowed,
        "listed_tugs_t": part.sql(tugs).item(),
        "unplaced_fuel_t": part.unplaced_fuel_kg / 1000,
        "synthetic": is_synthetic(part.whole),
    }


def is_synthetic(inventory: OutputFolder) -> bool:
    """The demo's registry names both its ships and their companies so."""
    query = "SELECT count(*) > 0 FROM vessels WHERE name LIKE 'DEMO %' AND company LIKE 'Demo %'"
    return bool(inventory.sql(query).item())


def totals(inventory: OutputFolder) -> Record:
    [sums] = inventory.sql(f"SELECT {SUM_TONNES} FROM emissions_by_eca").to_dicts()
    return _part("Total", sums, _ranges(inventory, "total", ["total"]).get("total"))


def breakdowns(inventory: OutputFolder) -> dict[str, list[Record]]:
    modes = inventory.sql(f"SELECT mode, engine, {SUM_TONNES} FROM emissions_by_eca GROUP BY ALL")
    by_type = inventory.sql(
        f"SELECT ship_type, mode, {SUM_TONNES} FROM emissions_by_eca GROUP BY ALL ORDER BY 1, 2"
    )
    ships = inventory.sql(
        "SELECT ship_type, count(*) FROM vessels"
        " WHERE vessel_id IN (SELECT vessel_id FROM emissions_by_vessel) GROUP BY 1"
    )
    return {
        "types_by_mode": [
            {"name": label(ship_type), "ships": dict(ships.rows()).get(ship_type, 0)}
            | {row["mode"]: _tonnes(row) for row in rows.to_dicts()}
            for (ship_type,), rows in by_type.group_by("ship_type", maintain_order=True)
        ],
        "modes": [
            {"mode": row["mode"], "engine": row["engine"], "t": _tonnes(row)}
            for row in modes.sort("mode", "engine").to_dicts()
        ],
        "ship_types": _by(inventory, "ship_type", "emissions_by_eca"),
        "ecas": _by(inventory, "eca", "emissions_by_eca"),
        "ports": _by(inventory, "port", "emissions_by_port"),
        "zones": _by(inventory, "zone", "emissions_by_zone"),
    }


def over_time(inventory: Part, covered: Record) -> Record:
    """Tonnes by mode in each month and, over a short enough period, each day and hour."""
    daily = inventory.sql(
        f"SELECT date::VARCHAR AS step, mode, {SUM_TONNES} FROM emissions_by_vessel GROUP BY ALL"
    ).sort("step", "mode")
    month = pl.col("step").str.head(7)
    monthly = daily.group_by(month, "mode", maintain_order=True).agg(pl.col(*QUANTITIES).sum())
    hourly = f"SELECT {HOUR} AS step, mode, {SUM_TONNES} FROM facts GROUP BY ALL ORDER BY 1, 2"
    return {
        "by_month": _series(monthly),
        "by_day": _series(daily) if covered["days"] <= MOST_DAYS else None,
        "by_hour": _series(inventory.sql(hourly)) if covered["is_short"] else None,
        "days_in_month": Counter(f"{day:%Y-%m}" for day in inventory.days),
    }


def national(inventory: OutputFolder) -> list[Record]:
    return inventory.sql(
        "SELECT country, year, nfr, category, in_national_total, days_covered,"
        f" bool_or(sales_ratio IS NOT NULL) AS scaled, {SUM_TONNES}"
        " FROM national_inventory GROUP BY ALL ORDER BY year, in_national_total DESC, nfr"
    ).to_dicts()


def _by(inventory: OutputFolder, key: str, table: str) -> list[Record]:
    """A part per key. Ports and zones that lead in no quantity are summed as `rest`."""
    name = {"port": "coalesce(max(port_name), port)"}.get(key, key)
    sums = inventory.sql(
        f"SELECT {key} AS key, {name} AS name, {SUM_TONNES} FROM {table} GROUP BY {key} ORDER BY 1"
    )
    is_place = ~pl.col("key").is_in(NO_PLACE)
    has_own_names = key in ("port", "zone")
    if has_own_names:
        ranks = [(pl.col(q) * is_place).rank("ordinal", descending=True) for q in QUANTITIES]
        kept = sums.filter(~is_place | (pl.min_horizontal(ranks) <= TOP_PLACES))
    else:
        kept = sums
    ranges = _ranges(inventory, key, kept["key"].to_list())
    parts = [
        _part(row["name"] if has_own_names else label(row["key"]), row, ranges.get(row["key"]))
        | {"key": row["key"], "kind": row["key"] if row["key"] in NO_PLACE else "named"}
        for row in kept.to_dicts()
    ]
    if (rest := sums.join(kept, on="key", how="anti")).height:
        [row] = rest.select(pl.col(*QUANTITIES).sum()).to_dicts()
        parts.append(_part("Others", row, None) | {"kind": "rest", "count": rest.height})
    return parts


def _ranges(inventory: OutputFolder, scope: str, keys: list[str]) -> Ranges:
    """The 95 % interval in tonnes, by key and quantity."""
    ranges: Ranges = {}
    if keys and "uncertainty" in inventory.tables:
        rows = inventory.sql(
            "SELECT key, quantity, p2_5 / 1000, p97_5 / 1000 FROM uncertainty"
            " WHERE scope = $scope AND list_contains($keys, key) ORDER BY ALL",
            {"scope": scope, "keys": keys},
        )
        for key, quantity, low, high in rows.rows():
            ranges.setdefault(key, {})[quantity.removesuffix("_kg")] = [low, high]
    return ranges


def _part(name: str, sums: Record, ranges: dict[str, list[float]] | None) -> Record:
    return {"name": name, "t": _tonnes(sums), "range": ranges or {}}


def _tonnes(sums: Record) -> Record:
    return {name: short(sums[name]) for name in QUANTITIES}


def _series(sums: pl.DataFrame) -> Record:
    return {
        mode: {"steps": rows["step"].to_list()}
        | {name: [short(value) for value in rows[name]] for name in QUANTITIES}
        for (mode,), rows in sums.group_by("mode", maintain_order=True)
    }
