"""What changed between two manifests: inputs, settings, factor tables and versions."""

from collections.abc import Callable
from importlib.metadata import version
from pathlib import PureWindowsPath
from typing import Any

from seaplume.machinery.steps import step_files
from seaplume.methods import Method
from seaplume.outputs.audit.stored import Row
from seaplume.outputs.folder import OutputFolder
from seaplume.outputs.manifest import described_table
from seaplume.settings.model import METHODS

RULE_TABLES = ("eca_rules", "rule_ports")
# These name files, which are compared by content, or change only how fast a build runs.
NOT_COMPARED = {
    *("out", "threads", "memory_gib", "cluster", "ais", "registry", "noon", "bunkers", "mrv"),
    *("ports", "zones", "port_calls", "mapping", "corrections", "national.fuel_sales"),
    *("indices.tariffs", "indices.certificates", "uncertainty.distributions"),
}


def _base_name(file: str) -> str:
    """A manifest may come from a machine with either kind of slash."""
    return PureWindowsPath(file).name


def changed_inputs(before: Row, after: Row) -> list[Row]:
    """Files are paired by content, then by path, then by name; `moved` is no change."""
    old, new, found = list(before["inputs"]), list(after["inputs"]), []
    pairings: list[tuple[str, Callable[[Row], object]]] = [
        ("", lambda each: (each["sha256"], each["file"])),
        ("moved", lambda each: each["sha256"]),
        ("changed", lambda each: each["file"]),
        ("changed", lambda each: _base_name(each["file"])),
    ]
    for change, key in pairings:
        waiting: dict[object, list[Row]] = {}
        for each in old:
            waiting.setdefault((each["kind"], key(each)), []).append(each)
        unpaired = []
        for each in new:
            if not (partners := waiting.get((each["kind"], key(each)))):
                unpaired.append(each)
                continue
            partner = partners.pop(0)
            found += [_input(change, partner, each)] if change else []
        old, new = [each for rest in waiting.values() for each in rest], unpaired
    found += [_input("removed", each, None) for each in old]
    found += [_input("added", None, each) for each in new]
    return sorted(found, key=lambda each: (each["kind"], each["change"], each["file"]))


def _input(change: str, before: Row | None, after: Row | None) -> Row:
    either = after or before or {}
    sides = {
        side: each and {name: each.get(name) for name in ("file", "sha256", "rows_read")}
        for side, each in (("before", before), ("after", after))
    }
    return {"change": change, "kind": either["kind"], "file": either["file"], **sides}


def changed_settings(before: Row, after: Row) -> list[Row]:
    old, new = _settings(before), _settings(after)
    found = _changed(old, new)
    # The first registry that has a value wins, so their order is a choice too.
    first, second = (
        {each["sha256"]: each["file"] for each in manifest["inputs"] if each["kind"] == "registry"}
        for manifest in (before, after)
    )
    if [sha for sha in first if sha in second] != [sha for sha in second if sha in first]:
        order = {"before": list(first.values()), "after": list(second.values())}
        found.append({"name": "registry (order)", **order})
    return found


def _settings(manifest: Row) -> Row:
    flat = _flat(manifest["settings"])
    if flat["method"] not in METHODS:
        flat["method"] = "own tables"
    return {name: value for name, value in flat.items() if name not in NOT_COMPARED}


def _flat(settings: Row, prefix: str = "") -> Row:
    flat: Row = {}
    for name, value in settings.items():
        is_table = isinstance(value, dict)
        flat |= _flat(value, f"{prefix}{name}.") if is_table else {prefix + name: value}
    return flat


def _changed(old: Row, new: Row) -> list[Row]:
    return [
        {"name": name, "before": old.get(name), "after": new.get(name)}
        for name in sorted(old | new)
        if old.get(name) != new.get(name)
    ]


def changed_versions(before: Row, after: Row) -> list[Row]:
    old, new = ({"format": m["format_version"], **m.get("versions", {})} for m in (before, after))
    return _changed(old, new)


def changed_tables(before: list[Any], after: list[Any]) -> list[Row]:
    old, new = ({_table_name(t["name"]): t["sha256"] for t in each} for each in (before, after))
    kinds = {(False, True): "added", (True, False): "removed", (True, True): "changed"}
    return [
        each | {"change": kinds[each["name"] in old, each["name"] in new]}
        for each in _changed(old, new)
    ]


def _table_name(name: str) -> str:
    """A table is the same one wherever its folder lies, but methods share their tables' names."""
    if PureWindowsPath(name).root:
        return f"own/{_base_name(name)}"
    return name if name.startswith("methods/") else _base_name(name)


def bears_on_factors(table: str) -> bool:
    return table.startswith(("methods/", "own/", *RULE_TABLES))


def release_changes(inventory: OutputFolder, method: Method) -> list[str]:
    """How the release and factor tables at hand differ from those of the build."""
    manifest, now = inventory.manifest, version("seaplume")
    then = manifest.get("versions", {}).get("seaplume")
    found = [f"it was built with Seaplume {then}, and this is {now}"] if then != now else []
    rules = [described_table(step_files()[name]) for name in RULE_TABLES]
    return found + [
        f"factor table {each['name']} was {each['change']}"
        for each in changed_tables(manifest["factor_tables"], method.descriptions + rules)
        if bears_on_factors(each["name"])
    ]
