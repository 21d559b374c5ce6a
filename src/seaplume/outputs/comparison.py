"""Several methods on the activity that one build has stored."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import polars as pl

from seaplume.machinery.parquet import scan
from seaplume.methods import Method
from seaplume.methods.nox_models import nox_stand_ins
from seaplume.methods.own_method import MODES
from seaplume.outputs.audit.stored import files_of, model_of, ports_of, rerun
from seaplume.outputs.folder import OutputFolder
from seaplume.progress import track
from seaplume.settings import method_named, require_method
from seaplume.settings.model import METHODS
from seaplume.text import QUANTITIES


def compare(inventory: OutputFolder, names: Sequence[str] = ()) -> dict[str, Any]:
    """The plain model of each method: reported fuel and calibration would hide the differences."""
    settings = inventory.manifest["settings"]
    model = model_of(inventory)
    methods = [Method(name) for name in _chosen(settings["method"], names)]
    ports = ports_of(inventory)
    tasks = [(method, file) for method in methods for file in inventory._stored("legs")]
    sums: dict[Method, list[pl.DataFrame]] = {method: [] for method in methods}
    for method, legs in track(tasks, "methods"):
        sums[method].append(_by_mode(inventory, legs, method, ports))
    return {
        "built_with": settings["method"],
        "nox_model": model.nox_model,
        "methods": [
            {
                "method": method.name,
                **_totals(pl.concat(frames)),
                "stand_ins": method.stand_ins + nox_stand_ins(model.nox_model),
            }
            for method, frames in sums.items()
        ],
    }


def _chosen(built_with: str, names: Sequence[str]) -> list[str]:
    """The build's own method leads, as the yardstick, unless others alone are asked for."""
    if not names:
        is_there = built_with in METHODS or Path(built_with).is_dir()
        names = [built_with, *METHODS] if is_there else METHODS
    chosen = list(dict.fromkeys(map(method_named, names)))
    for name in chosen:
        require_method(name)
    return chosen


def _by_mode(
    inventory: OutputFolder, legs: Path, method: Method, ports: pl.DataFrame
) -> pl.DataFrame:
    """One file of legs is one shard of one month, which bounds the memory."""
    names = ("vessels", "berth_stays", "idle_spells", "noon_reports", "bunker_notes")
    tables = {name: files for name in names if (files := files_of(inventory, name))}
    with rerun(inventory, scan([legs], "legs").collect(), tables, method, ports) as session:
        return session.frame("masses_by_mode")


def _totals(sums: pl.DataFrame) -> dict[str, Any]:
    masses = sums.select("energy_kwh", *QUANTITIES)
    return {
        "total": masses.sum().row(0, named=True),
        "by_mode": {m: masses.filter(sums["mode"] == m).sum().row(0, named=True) for m in MODES},
    }


def as_text(comparison: dict[str, Any]) -> str:
    methods = comparison["methods"]
    names = [Path(each["method"]).name for each in methods]
    rows = [["tonnes", *names]]
    for quantity, label in QUANTITIES.items():
        totals = [each["total"][quantity] for each in methods]
        decimals = next((d for d in range(6) if max(totals) >= 10 ** (6 - d)), 6)
        rows += [[""] * len(rows[0]), [label, *(_tonnes(kg, decimals) for kg in totals)]]
        if len(methods) > 1 and totals[0]:
            changes = (f"{100 * (kg / totals[0] - 1):+z,.1f} %" for kg in totals[1:])
            rows.append([f"  against {names[0]}", "", *changes])
        for mode in MODES:
            masses = (each["by_mode"][mode][quantity] for each in methods)
            rows.append([f"  {mode}", *(_tonnes(kg, decimals) for kg in masses)])
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = [
        row[0].ljust(widths[0]) + "".join(map(str.rjust, row[1:], (w + 3 for w in widths[1:])))
        for row in rows
    ]
    lines += ["", "All figures are modelled: reported fuel and calibration are left out."]
    if comparison["nox_model"] != "method":
        lines.append(f"Every method uses the build's NOx model, {comparison['nox_model']}.")
    lines.append("Where a method has no factor, another stands in; --json lists them.")
    return "\n".join(line.rstrip() for line in lines)


def _tonnes(kg: float, decimals: int) -> str:
    return f"{kg / 1000:,.{decimals}f}"
