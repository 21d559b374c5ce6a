"""Times that are 1,024 weeks early, from a receiver whose count of GPS weeks has run over.

A time alone does not show it. The input does, if it falls into two periods that far apart.
"""

import shutil
from datetime import datetime, timedelta
from itertools import pairwise
from pathlib import Path

import polars as pl

from seaplume.machinery.parquet import load
from seaplume.machinery.plan import Source
from seaplume.machinery.workspace import Workspace
from seaplume.months import end_of, start_of
from seaplume.sources.intake import store_mended, store_pings, store_rows

ROLLOVER = timedelta(weeks=1024)
LEAST_HOLE = timedelta(weeks=520)
# The early period, once moved, must lie within this time of the rest.
NEAR = timedelta(days=62)
NOTE = "Times before {:%Y} were moved on by 1,024 weeks, the error of a GPS week rollover."


def with_weeks_restored(workspace: Workspace, sources: list[Source]) -> list[Source]:
    months = sorted({month for source in sources for month in source.pings_by_month})
    for last_early, first_late in pairwise(months):
        if (
            start_of(first_late) - end_of(last_early) >= LEAST_HOLE
            and start_of(months[0]) + ROLLOVER >= start_of(first_late) - NEAR
            and end_of(last_early) + ROLLOVER <= end_of(months[-1]) + NEAR
        ):
            before = datetime(end_of(last_early).year + 1, 1, 1)
            return [
                _moved(workspace, source, before)
                if source.kind == "ais" and (source.first_utc or before) < before
                else source
                for source in sources
            ]
    return sources


def _moved(workspace: Workspace, source: Source, before: datetime) -> Source:
    """A copy of the source beside it, since other input may not call for the move."""
    blank: dict[str, object] = {"pings_by_month": {}, "first_utc": None, "last_utc": None}
    moved = source.model_copy(update=blank | {"folder": f"{source.folder}-moved"})
    moved.flags = [*source.flags, NOTE.format(before)]
    times = pl.col(pl.Datetime)
    restored = pl.when(times < before).then(times + ROLLOVER).otherwise(times)
    work = workspace.store.work
    with workspace.store.filling(work / moved.folder) as draft:
        for part, file in enumerate(sorted(Path(work, source.folder).iterdir())):
            kind = file.name.partition("-")[0]
            if kind == "rejects":
                shutil.copy(file, draft)
            elif kind != "counts":
                as_read = load([file], like="pings")
                rows = as_read.with_columns(restored)
                if kind == "statics":
                    store_rows(rows, source, draft / file.name)
                elif kind == "mended":
                    store_mended(rows, rows["cause"][0], draft, part)
                else:
                    store_pings(rows, moved, draft, part)
                    store_mended(
                        rows.filter(as_read["time_utc"] < before), "week_rollover", draft, part
                    )
    return moved
