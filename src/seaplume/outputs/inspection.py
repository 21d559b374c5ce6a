"""`seaplume inspect`: how a file or folder is understood, by the same stages that a build runs."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Literal

import polars as pl

from seaplume.assets import ais
from seaplume.errors import SeaplumeError
from seaplume.machinery.contracts import contract
from seaplume.machinery.runner import refresh
from seaplume.machinery.workspace import Workspace
from seaplume.outputs.noon.answers import write_mapping
from seaplume.outputs.noon.facts import inspect_noon
from seaplume.outputs.noon.text import clipped, describe_noon, first_of
from seaplume.readers.ais import AIS_SUFFIXES
from seaplume.readers.registry import REGISTRY_SUFFIXES, read_registry
from seaplume.settings import Settings
from seaplume.sources.files import input_files
from seaplume.sources.intake import mappings_of, take_in
from seaplume.sources.noon import noon_options
from seaplume.sources.planning import READING_EFFORT, begin_reading, make_plan

_COLUMNS, _NOTES = 20, 5
NOON_KINDS: dict[str, Literal["noon", "bunkers"]] = {"noon": "noon", "bunkers": "bunkers"}


@dataclass(frozen=True)
class Inspection:
    facts: dict[str, Any]
    rows: pl.LazyFrame
    text: str


@contextmanager
def inspect_file(
    path: Path, kind: str, settings: Settings, all_columns: bool = False
) -> Iterator[Inspection]:
    if kind == "registry":
        facts, ships = _inspect_registry(path, settings)
        yield Inspection(facts, ships, _describe(facts, all_columns))
    elif kind in NOON_KINDS:
        facts, rows = inspect_noon(path, NOON_KINDS[kind], noon_options(settings))
        yield Inspection(facts, rows.lazy(), describe_noon(facts, all_columns))
    else:
        with TemporaryDirectory(prefix="seaplume-") as folder:
            here = settings.model_copy(update={"out": Path(folder), "cluster": None})
            facts, pings = _inspect_ais(path, Workspace(here, [ais.PINGS]))
            yield Inspection(facts, pings, _describe(facts, all_columns))


def save_mapping(path: Path, kind: str, settings: Settings, target: Path) -> None:
    if kind not in NOON_KINDS:
        raise SeaplumeError("--write-mapping is for --kind noon and --kind bunkers.")
    if path.is_dir():
        raise SeaplumeError("--write-mapping takes one file. Name one of those in the folder.")
    write_mapping(path, NOON_KINDS[kind], noon_options(settings), target)


def _inspect_ais(path: Path, workspace: Workspace) -> tuple[dict[str, Any], pl.LazyFrame]:
    files = input_files(path, AIS_SUFFIXES)
    with workspace.progress.shown(READING_EFFORT + ais.PINGS.effort):
        begin_reading(workspace, [("ais", file) for file in files])
        sources = [source for file in files for source in take_in(workspace, "ais", file)]
        make_plan(workspace, sources, [])
        refresh(workspace, ais.PINGS)
    with workspace.session() as session:
        session.give(rejects=workspace.files("rejects") or workspace.plan.files("rejects-*"))
        reasons = session.frame(
            "SELECT reason, count(*) FROM rejects GROUP BY 1 ORDER BY 2 DESC, 1"
        )
        kept, vessels, first, last = session.frame(
            "SELECT count(*), count(DISTINCT vessel_key), min(time_utc), max(time_utc) FROM pings"
        ).row(0)
        hidden = ("month", "vessel_key", "source_id", "row")
        columns = [name for name in contract("pings").names if name not in hidden]
        rows = session.scan("pings")
    facts = {
        "feed": ", ".join(dict.fromkeys(source.feed for source in sources)),
        "rows_read": sum(source.rows_read for source in sources),
        "rows_kept": kept + sum(source.other_rows for source in sources),
        **_rejected(reasons),
        "vessels": vessels,
        "first_utc": first and f"{first:%Y-%m-%dT%H:%M:%SZ}",
        "last_utc": last and f"{last:%Y-%m-%dT%H:%M:%SZ}",
        "mapping": {name: column for s in sources for name, column in s.mapping.items()},
        "ignored": list(dict.fromkeys(name for source in sources for name in source.ignored)),
        "flags": [flag for source in sources for flag in source.flags],
    }
    return facts, rows.select(columns)


def _inspect_registry(path: Path, settings: Settings) -> tuple[dict[str, Any], pl.LazyFrame]:
    mappings = mappings_of(settings, "registry")
    read = [read_registry(file, mappings) for file in input_files(path, REGISTRY_SUFFIXES)]
    rows = pl.concat((registry.rows for registry in read), how="diagonal_relaxed")
    reasons = pl.concat(registry.rejects.select("reason") for registry in read)
    facts = {
        "rows_read": sum(registry.rows_read for registry in read),
        "rows_kept": rows.height,
        **_rejected(reasons.group_by("reason").len().sort("reason")),
        "vessels": rows.select(pl.coalesce("imo", "mmsi").n_unique()).item(),
        "first_utc": None,
        "last_utc": None,
        "mapping": {name: column for each in read for name, column in each.mapping.items()},
        "ignored": list(dict.fromkeys(name for registry in read for name in registry.ignored)),
        "flags": [flag for registry in read for flag in registry.flags],
    }
    return facts, rows.lazy().drop("row")


def _rejected(reasons: pl.DataFrame) -> dict[str, Any]:
    by_reason = dict(reasons.rows())
    return {"rows_rejected": sum(by_reason.values()), "rejected_by_reason": by_reason}


def _describe(facts: dict[str, Any], all_columns: bool) -> str:
    """The facts as text for a person."""
    lines = [f"Feed: {facts['feed']}"] if facts.get("feed") else []
    lines.append(
        "Rows: {rows_read:,} read, {rows_kept:,} kept, {rows_rejected:,} rejected".format(**facts)
    )
    lines += [f"  {reason:<20}{rows:>12,}" for reason, rows in facts["rejected_by_reason"].items()]
    lines.append(f"Vessels: {facts['vessels']:,}")
    if facts["first_utc"]:
        lines.append(f"Time: {facts['first_utc']} to {facts['last_utc']}")
    columns = [f"  {name:<20}{column}" for name, column in facts["mapping"].items()]
    lines += [
        "Columns:",
        *(columns if all_columns else first_of(columns, _COLUMNS, "--columns lists")),
    ]
    if facts["ignored"]:
        ignored = f"Ignored: {', '.join(facts['ignored'])}"
        lines.append(ignored if all_columns else clipped(ignored))
    notes = [f"Note: {flag}" for flag in dict.fromkeys(facts["flags"])]
    more = [f"  and {len(notes) - _NOTES:,} more, which --json lists"] * (len(notes) > _NOTES)
    return "\n".join(lines + notes[:_NOTES] + more)
