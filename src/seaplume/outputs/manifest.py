"""Publishing a checked build, with a manifest of all that it rests on."""

import csv
import hashlib
import io
from datetime import UTC, datetime
from importlib.metadata import version
from pathlib import Path
from typing import Any

from seaplume.machinery.checks import checks_of
from seaplume.machinery.steps import PACKAGE
from seaplume.machinery.store import FORMAT_VERSION
from seaplume.machinery.workspace import Workspace
from seaplume.methods import Method
from seaplume.methods.nox_models import nox_stand_ins
from seaplume.progress import say


def publish(workspace: Workspace) -> None:
    """Every stage must be up to date, which means that it has passed its checks."""
    files = [file for table in workspace.stage_of for file in workspace.files(table)]
    earlier = (workspace.store.manifest() or {}).get("months", [])
    workspace.store.publish(files, _describe(workspace))
    if removed := [month for month in earlier if month not in workspace.months()]:
        say(f"Removed {', '.join(removed)}: this build has no input there, or does not count it.")


def _describe(workspace: Workspace) -> dict[str, Any]:
    settings, plan = workspace.settings, workspace.plan
    method = Method(settings.method)
    tables = [file for file in sorted(PACKAGE.glob("*/data/*.csv")) if _bears_on_builds(file)]
    private = {"folder", "pings_by_month", "other_rows"}
    return {
        "format_version": FORMAT_VERSION,
        "built_utc": f"{datetime.now(UTC):%Y-%m-%dT%H:%M:%SZ}",
        "versions": {name: version(name) for name in ("seaplume", "searoute", "basemap-data")},
        "months": workspace.months(),
        "settings": settings.model_dump(mode="json", by_alias=True),
        "inputs": [source.model_dump(mode="json", exclude=private) for source in plan.sources],
        "skipped": [skipped.model_dump() for skipped in plan.skipped],
        "factor_tables": method.descriptions + [described_table(file) for file in tables],
        "stand_ins": method.stand_ins + nox_stand_ins(settings.model.nox_model),
        "checks_passed": {
            table.name: checks_of(table) for stage in workspace.stages for table in stage.tables
        },
    }


def _bears_on_builds(table: Path) -> bool:
    return table.parents[1].name not in ("calculators", "demo")


def described_table(file: Path) -> dict[str, object]:
    content = file.read_bytes()
    rows = list(csv.DictReader(io.StringIO(content.decode(), newline="")))
    return {
        "name": file.relative_to(PACKAGE).as_posix(),
        "sha256": hashlib.sha256(content).hexdigest(),
        "sources": list(dict.fromkeys(row["source"] for row in rows)),
        "status": list(dict.fromkeys(row["status"] for row in rows)),
    }
