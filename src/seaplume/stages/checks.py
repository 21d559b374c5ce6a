"""Testing what a stage wrote against its contracts and invariants."""

from collections.abc import Sequence

import polars as pl

from seaplume.stages.stage import Stage
from seaplume.stages.workers import on_cores
from seaplume.stages.workspace import Shard, Workspace
from seaplume.storage.conformance import breaches
from seaplume.storage.session import sql_text

EXAMPLES = 5
Check = tuple[str, str]  # table and name
Found = dict[Check, list[str]]
# A file's rows are spread over all shards, so this one looks at the whole month.
ROWS_ACCOUNTED = "rows_accounted"


def checks_of(stage: Stage) -> list[Check]:
    contracts = [(table, "contract") for table in stage.writes]
    return contracts + [(stage.name, name) for name in stage.invariants]


def problems(workspace: Workspace, stage: Stage, shards: Sequence[Shard]) -> Found:
    """What each check finds wrong. An invariant sees the tables the stage reads and writes."""
    by_shard = [check for check in checks_of(stage) if check[1] != ROWS_ACCOUNTED]
    work = [(shard, by_shard) for shard in shards]
    if ROWS_ACCOUNTED in stage.invariants:
        months = dict.fromkeys(shard.month for shard in shards)
        work[:0] = [(Shard(month), [(stage.name, ROWS_ACCOUNTED)]) for month in months]

    def run(workspace: Workspace, item: tuple[Shard, list[Check]], sharing: int) -> Found:
        shard, checks = item
        found: Found = {}
        with stage.session(workspace, shard, sharing) as session:
            workspace.add_tables(session, *stage.writes, shard=shard)
            for table, name in checks:
                if name == "contract":
                    found[table, name] = breaches(session, table)
                # A query cannot be trusted to run on a table of the wrong shape.
                elif not any(found.get((each, "contract")) for each in stage.writes):
                    if name == ROWS_ACCOUNTED:
                        session.add_frame("rows_read", _rows_read(workspace, shard.month or ""))
                    query = f"FROM ({sql_text(f'checks/{name}')}\n) LIMIT {EXAMPLES}"
                    found[table, name] = list(map(str, session.frame(query).to_dicts()))
        place = f"{shard.month}: " if shard.month else ""
        return {check: [place + each for each in said] for check, said in found.items()}

    results = on_cores(workspace, f"{stage.name} checks", run, work)
    return {
        check: [problem for found in results for problem in found.get(check, [])]
        for check in checks_of(stage)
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
