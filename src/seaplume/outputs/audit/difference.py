"""How two builds differ, and what changed between them."""

import polars as pl

from seaplume.outputs.audit import manifest_changes
from seaplume.outputs.audit.builds import SHIP_TABLES, Build
from seaplume.outputs.audit.causes import causes, change, factors_changed, paired
from seaplume.outputs.audit.origins import PARTICULARS
from seaplume.outputs.audit.stored import Row
from seaplume.outputs.folder import OutputFolder
from seaplume.text import LEADING, QUANTITIES

BY_PLACE = ("emissions_by_eca", "emissions_by_port")
# For each breakdown, the tables that can give it and its key.
BREAKDOWNS = {
    "national_category": (("national_inventory",), "concat_ws(' ', country, year, nfr)"),
    "ship_type": ((*BY_PLACE, *SHIP_TABLES), "ship_type"),
    "eca": (("emissions_by_eca", "emissions"), "eca"),
    "port": (("emissions_by_port", "emissions"), "port"),
}
COMPARED = (*PARTICULARS, "small_craft", "build_year_source", "military", "imo", "name", "company")


def diff(first: OutputFolder, second: OutputFolder) -> Row:
    before, after = Build(first), Build(second)
    old, new = before.manifest, after.manifest
    fleets = _fleets(before, after)
    changes: Row = {
        "inputs": manifest_changes.changed_inputs(old, new),
        "settings": manifest_changes.changed_settings(old, new),
        "factor_tables": manifest_changes.changed_tables(
            old["factor_tables"], new["factor_tables"]
        ),
        "versions": manifest_changes.changed_versions(old, new),
        "particulars": _particulars(*fleets) if fleets else None,
        "tables": [
            {"name": name, "only_in": "before" if name in first.tables else "after"}
            for name in sorted({*first.tables} ^ {*second.tables})
        ],
    }
    total = _breakdown(
        *(b.sums((*BY_PLACE, *SHIP_TABLES), "'all' AS key") for b in (before, after))
    )
    by = {
        name: _breakdown(*(build.sums(tables, f"{key} AS key") for build in (before, after)))
        for name, (tables, key) in BREAKDOWNS.items()
    } | {"ship": _breakdown(_by_ship(before), _by_ship(after))}
    ranked_by = _ranking(by)
    names = _names(before, after, fleets)
    for breakdown, parts in by.items():
        for part in parts or ():
            part["name"] = names.get(breakdown, {}).get(part["key"])
        (parts or []).sort(key=lambda part: (-abs(part["change"][ranked_by]), part["key"]))
    by = {name: parts and [p for p in parts if _is_changed(p)] for name, parts in by.items()}
    is_same = not any(by.values())
    edits = [each for each in changes["inputs"] if each["change"] != "moved"]
    factors = factors_changed(changes["settings"], changes["factor_tables"])
    is_comparable = total is not None
    return {
        "before": _describe(first),
        "after": _describe(second),
        "identical": is_comparable and is_same and not any((changes | {"inputs": edits}).values()),
        "same_emissions": is_same if is_comparable else None,
        "total": {side: total[0][side] for side in ("before", "after", "change")}
        if total
        else None,
        "causes": [] if is_same else causes(before, after, changes["particulars"] or [], factors),
        "ranked_by": ranked_by,
        "by": by,
        "changes": changes,
    }


def _describe(inventory: OutputFolder) -> Row:
    manifest = inventory.manifest
    return {
        "folder": str(inventory.path),
        **{name: manifest.get(name) for name in ("built_utc", "months")},
        **{name: manifest["settings"].get(name) for name in ("method", "grid", "from", "to")},
    }


def _fleets(before: Build, after: Build) -> tuple[pl.DataFrame, pl.DataFrame] | None:
    """Both `vessels` tables. A ship whose vessel_id changed is paired by its IMO number."""
    old, new = before.vessels(), after.vessels()
    if old is None or new is None:
        return None
    gone, come = (
        one.join(other, on="vessel_id", how="anti").filter(pl.col("imo").is_unique())
        for one, other in ((old, new), (new, old))
    )
    before.aliases = dict(gone.join(come, on="imo").select("vessel_id", "vessel_id_right").rows())
    return old.with_columns(pl.col("vessel_id").replace(before.aliases)), new


def _particulars(old: pl.DataFrame, new: pl.DataFrame) -> list[Row]:
    both, found = old.join(new, on="vessel_id", suffix="_after"), []
    for name in (name for name in COMPARED if name in old.columns and name in new.columns):
        was, now = pl.col(name), pl.col(f"{name}_after")
        is_float = old[name].dtype.is_float()
        changed = was.ne_missing(now) & (~was.is_close(now).fill_null(False) if is_float else True)
        found += [
            {
                "vessel_id": ship["vessel_id"],
                "ship": ship["name_after"],
                "name": name,
                "before": ship[name],
                "after": ship[f"{name}_after"],
                "source_before": ship.get(f"{name}_source"),
                "source_after": ship.get(f"{name}_source_after"),
            }
            for ship in both.filter(changed).iter_rows(named=True)
        ]
    return sorted(found, key=lambda each: each["vessel_id"])


def _by_ship(build: Build) -> pl.DataFrame | None:
    if build.ship_days is None:
        return None
    return build.ship_days.group_by(key="vessel_id").agg(pl.col(*QUANTITIES).sum())


def _breakdown(old: pl.DataFrame | None, new: pl.DataFrame | None) -> list[Row] | None:
    if old is None or new is None:
        return None
    in_one = pl.when(~pl.col("present")).then(pl.lit("after"))
    return (
        paired(old, new, ["key"])
        .select(
            "key",
            only_in=in_one.when(~pl.col("present_after")).then(pl.lit("before")),
            before=pl.struct(*QUANTITIES),
            after=pl.struct(pl.col(f"{name}_after").alias(name) for name in QUANTITIES),
            change=pl.struct(change(name).alias(name) for name in QUANTITIES),
        )
        .to_dicts()
    )


def _is_changed(part: Row) -> bool:
    return bool(part["only_in"] or any(part["change"].values()))


def _ranking(by: dict[str, list[Row] | None]) -> str:
    """CO2, unless the change leaves it alone, as another NOx model does."""
    changes = [part["change"] for parts in by.values() for part in parts or ()]
    changed = (name for name in (*LEADING, *QUANTITIES) if any(each[name] for each in changes))
    return next(changed, LEADING[0])


def _names(
    before: Build, after: Build, fleets: tuple[pl.DataFrame, pl.DataFrame] | None
) -> dict[str, dict[str, str]]:
    names: dict[str, dict[str, str]] = {"ship": {}, "port": {}, "national_category": {}}
    for fleet in fleets or ():
        names["ship"] |= dict(fleet.select("vessel_id", "name").drop_nulls().rows())
    for breakdown, column in (("port", "port_name"), ("national_category", "category")):
        tables, key = BREAKDOWNS[breakdown]
        for build in (before, after):
            if (named := build.sums(tables[:1], f"{key} AS key, {column}")) is not None:
                names[breakdown] |= dict(named.select("key", column).drop_nulls().rows())
    return names
