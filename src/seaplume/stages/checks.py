"""Testing what a stage wrote against its contracts and invariants."""

from collections.abc import Mapping, Sequence
from pathlib import Path

import polars as pl
import pyarrow as pa

from seaplume.stages.stage import Stage
from seaplume.stages.workspace import Shard, Workspace
from seaplume.storage.conformance import breaches
from seaplume.storage.session import Session, sql_text

EXAMPLES = 5
Check = tuple[str, str]  # table and name
Found = dict[Check, list[str]]
# Each table's files or, to spare reading them back, the rows that went into them.
Written = Mapping[str, Sequence[Path] | pa.Table]
# A file's rows are spread over all shards, so this one looks at the whole month.
ROWS_ACCOUNTED = "rows_accounted"


def checks_of(stage: Stage) -> list[Check]:
    contracts = [(table, "contract") for table in stage.writes]
    return contracts + [(stage.name, name) for name in stage.invariants]


def shard_problems(
    workspace: Workspace, stage: Stage, shard: Shard, sharing: int, written: Written
) -> Found:
    """What each check finds wrong. An invariant sees the tables the stage reads and writes."""
    with stage.session(workspace, shard, sharing) as session:
        for table, rows in written.items():
            session.add_written(table, rows)
        found = {(table, "contract"): breaches(session, table) for table in stage.writes}
        # A query cannot be trusted to run on a table of the wrong shape.
        if not any(found.values()):
            names = (name for name in stage.invariants if name != ROWS_ACCOUNTED)
            found |= {(stage.name, name): _offenders(session, name) for name in names}
    return _placed(found, shard.month)


def month_problems(workspace: Workspace, stage: Stage, month: str | None) -> Found:
    if not month or ROWS_ACCOUNTED not in stage.invariants:
        return {}
    with workspace.session(*stage.writes, shard=Shard(month)) as session:
        session.add_frame("rows_read", _rows_read(workspace, month))
        return _placed({(stage.name, ROWS_ACCOUNTED): _offenders(session, ROWS_ACCOUNTED)}, month)


def _offenders(session: Session, check: str) -> list[str]:
    query = f"FROM ({sql_text(f'checks/{check}')}\n) LIMIT {EXAMPLES}"
    return list(map(str, session.frame(query).to_dicts()))


def _placed(found: Found, month: str | None) -> Found:
    return {
        check: [f"{month}: {each}" if month else each for each in said]
        for check, said in found.items()
    }


def _rows_read(workspace: Workspace, month: str) -> pl.DataFrame:
    """Each file's rows that this month must account for."""
    plan = workspace.plan
    rows = []
    for source in plan.sources:
        due = source.pings_by_month.get(month, 0)
        if plan.filing_month(source) == month:
            # Whatever the reader counted and handed on to no month must be in `rejects`.
            due += source.rows_read - sum(source.pings_by_month.values()) - source.other_rows
        rows.append({"source_id": source.source_id, "file": source.file, "rows_read": due})
    return pl.DataFrame(rows)
