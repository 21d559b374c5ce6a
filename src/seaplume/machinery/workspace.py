"""What every stage needs: the settings, the output folder, the plan and SQL sessions."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime, time, timedelta
from functools import reduce
from itertools import pairwise
from operator import lt, or_
from pathlib import Path

import polars as pl

from seaplume.constants import KEYS_PER_MMSI
from seaplume.machinery.contracts import contract
from seaplume.machinery.parquet import no_rows, scan
from seaplume.machinery.plan import Plan
from seaplume.machinery.session import Session
from seaplume.machinery.stage import Months, Stage
from seaplume.machinery.steps import Code
from seaplume.machinery.store import Store
from seaplume.months import end_of, shifted, start_of, with_holes_filled
from seaplume.progress import Progress
from seaplume.settings import Settings

EVERY_MMSI = range(10**16)
MOST_RANGES = 50


@dataclass(frozen=True)
class Shard:
    """What one task works on: some vessels in a month, or all of them in a run of small months.

    With no months it is everything, for a table that is not monthly. For a patch, `only` names
    the MMSIs in the range that are worked on.
    """

    months: tuple[str, ...] = ()
    part: int = 0
    mmsis: range = EVERY_MMSI
    only: tuple[int, ...] = ()

    @property
    def start(self) -> datetime:
        return start_of(self.months[0])

    @property
    def end(self) -> datetime:
        return end_of(self.months[-1])

    @property
    def with_neighbours(self) -> list[str]:
        return [shifted(self.months[0], -1), *self.months, shifted(self.months[-1], 1)]

    def holds(self) -> pl.Expr:
        """As in_shard(vessel_key) in SQL."""
        key = pl.col("vessel_key")
        if len(self.only) > MOST_RANGES:
            return (key // KEYS_PER_MMSI).is_in(self.only)
        # Ranges let a scan skip row groups.
        ranges = [range(mmsi, mmsi + 1) for mmsi in self.only] or [self.mmsis]
        ends = ((KEYS_PER_MMSI * each.start, KEYS_PER_MMSI * each.stop) for each in ranges)
        return reduce(or_, (key.is_between(*its, closed="left") for its in ends))

    def month_of(self, time: str) -> pl.Expr:
        """As month_of() in SQL."""
        if len(self.months) == 1:
            return pl.lit(self.months[0], pl.Enum(self.months))
        return pl.col(time).dt.strftime("%Y-%m")

    @property
    def prefix(self) -> str:
        return f"part-{self.part:04d}-"

    def file_name(self, stamp: str) -> str:
        return f"{self.prefix}{stamp}.parquet"


EVERYTHING = Shard()


def rows_in(files: Sequence[Path], table: str, month: str) -> pl.LazyFrame:
    """With their month, which a public table has only in the name of its folder."""
    return scan(files, like=table).with_columns(month=pl.lit(month, pl.Categorical))


class Workspace:
    def __init__(self, settings: Settings, stages: Sequence[Stage] = ()) -> None:
        self.settings, self.stages = settings, stages
        self.store = Store(settings.out)
        self.plan = Plan(work=self.store.work)
        self.progress = Progress()
        self.stage_of = {table: stage for stage in stages for table in stage.writes}

    def period(self, *months: str) -> tuple[datetime, datetime]:
        """The part of these months that is counted; empty if it starts after it ends."""
        start, end = start_of(months[0]), end_of(months[-1])
        if self.settings.from_date:
            start = max(start, datetime.combine(self.settings.from_date, time()))
        if self.settings.to_date and self.settings.to_date < end.date():
            end = datetime.combine(self.settings.to_date + timedelta(days=1), time())
        return start, end

    def months(self, which: Months = Months.COUNTED, among: Iterable[str] = ()) -> list[str]:
        months, wanted = self.plan.months, set(among)
        months = with_holes_filled(months) if which is Months.ON_THE_CLOCK else months
        months = [month for month in months if month in wanted or not wanted]
        return [month for month in months if which is Months.ALL or lt(*self.period(month))]

    def shards(self, stage: Stage, month: str | None) -> list[Shard]:
        if not month:
            return [EVERYTHING]
        starts = self.plan.shard_starts.get(month, []) if stage.sharded else []
        edges = pairwise([EVERY_MMSI.start, *starts, EVERY_MMSI.stop])
        return [Shard((month,), part, range(*ends)) for part, ends in enumerate(edges)]

    def files(self, table: str, among: Iterable[str] = (), mmsis: range = EVERY_MMSI) -> list[Path]:
        """Of these months, or of all. Of a sharded table, only those that can hold these MMSIs."""
        if not contract(table).monthly:
            return self.store.files(table)
        stage = self.stage_of[table]
        found = []
        for month in self.months(stage.months, among):
            shards = self.shards(stage, month)
            near = (s for s in shards if s.mmsis.start < mmsis.stop and mmsis.start < s.mmsis.stop)
            prefixes = tuple(shard.prefix for shard in near)
            found += [f for f in self.store.files(table, month) if f.name.startswith(prefixes)]
        return found

    @contextmanager
    def stage_session(
        self, stage: Stage, shard: Shard, sharing: int = 1, *, set_up: bool = True
    ) -> Iterator[Session]:
        """A session in which the stage's tables are worked out when they are asked for."""
        with self.session(shard, sharing, stage) as session:
            is_needed = stage.needs(self)
            session.give(**{t: no_rows(t) for t in (stage.without if is_needed else stage.writes)})
            for table in stage.reads if shard.only else ():
                if contract(table).sharded and table not in stage.reads_around:
                    rows = rows_in(
                        self.files(table, shard.months, shard.mmsis), table, *shard.months
                    )
                    session.give(**{table: rows.filter(shard.holds()).collect()})
            if stage.setup and set_up and is_needed:
                session.call(Code(stage.setup))
            yield session

    def session(
        self, shard: Shard = EVERYTHING, sharing: int = 1, stage: Stage | None = None
    ) -> Session:
        """It uses one of `sharing` equal shares. With no stage, it may read every table."""

        def files_of(table: str) -> Callable[..., list[Path]]:
            is_around = stage and table in stage.reads_around
            seen = (shard.with_neighbours, EVERY_MMSI) if is_around else (shard.months, shard.mmsis)
            return lambda *chosen: self.files(table, *(chosen or seen))

        settings = self.settings
        self.store.scratch.mkdir(parents=True, exist_ok=True)
        session = Session(
            {table: files_of(table) for table in (stage.reads if stage else self.stage_of)},
            stage.writes if stage else (),
            threads=1 if self.plan.is_small else max(1, settings.threads // sharing),
            memory_gib=settings.memory_gib / sharing,
            spill_in=self.store.scratch,
        )
        session.give(workspace=self, settings=settings, sources=self.plan, shard=shard)
        session.set(mmsi_from=shard.mmsis.start, mmsi_below=shard.mmsis.stop)
        session.set(grid_deg=settings.grid, **settings.model.model_dump())
        if shard.only:
            session.set(only_mmsis=shard.only)
        if months := shard.months:
            start, end = self.period(*months)
            session.set(first_month=months[0], last_month=months[-1])
            session.set(period_start=start, period_end=end)
        return session
