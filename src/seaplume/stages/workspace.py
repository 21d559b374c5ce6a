"""What every stage needs: the settings, the output folder, the plan and SQL sessions."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime, time, timedelta
from functools import cached_property
from itertools import pairwise
from pathlib import Path

from seaplume.errors import SeaplumeError
from seaplume.geography.atlas import Atlas
from seaplume.methods import Method
from seaplume.months import end_of, start_of, with_holes_filled
from seaplume.readers.places import load_atlas
from seaplume.settings import Settings
from seaplume.stages.plan import Plan
from seaplume.storage.contracts import contract
from seaplume.storage.session import Session
from seaplume.storage.store import Store

# Tables of the input as such. All others cover only the period between `from` and `to`.
WHOLE_INPUT_TABLES = ("pings", "rejects", "tracks", "ping_days", "speed_counts")
MMSI_END = 10**16
EVERY_MMSI = range(MMSI_END)


@dataclass(frozen=True)
class Shard:
    """What one task works on: some vessels in a month, a whole month, or all months at once."""

    month: str | None = None
    part: int = 0
    mmsis: range = EVERY_MMSI

    def file_name(self, stamp: str) -> str:
        return f"part-{self.part:04d}-{stamp}"


EVERYTHING = Shard()


class Workspace:
    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.store = Store(settings.out)
        self.plan_file = self.store.work / "plan.json"

    @cached_property
    def plan(self) -> Plan:
        if not self.plan_file.is_file():
            raise SeaplumeError("The input files have not been read. Materialise `sources` first.")
        return Plan.model_validate_json(self.plan_file.read_bytes())

    @property
    def atlas(self) -> Atlas:
        return load_atlas(self.settings.ports, self.settings.zones)[0]

    @cached_property
    def method(self) -> Method:
        return Method(self.settings.method)

    def period(self, month: str) -> tuple[datetime, datetime]:
        """The part of the month that the inventory covers; empty if it starts after it ends."""
        start, end = start_of(month), end_of(month)
        if self.settings.from_date:
            start = max(start, datetime.combine(self.settings.from_date, time()))
        if self.settings.to_date and self.settings.to_date < end.date():
            end = datetime.combine(self.settings.to_date + timedelta(days=1), time())
        return start, end

    def months(self, table: str, among: Iterable[str] | None = None) -> list[str]:
        """The months for which a table has a partition."""
        months = self.plan.noon_months if table == "modelled_fuel" else self.plan.months
        if table == "activity_by_vessel":
            months = with_holes_filled(months)
        months = [month for month in months if among is None or month in among]
        if table in WHOLE_INPUT_TABLES:
            return months
        return [month for month in months if self.period(month)[0] < self.period(month)[1]]

    def shards(self, month: str) -> list[Shard]:
        edges = [0, *self.plan.shard_starts.get(month, []), MMSI_END]
        return [Shard(month, part, range(*ends)) for part, ends in enumerate(pairwise(edges))]

    def files(
        self, table: str, among: Iterable[str] | None = None, mmsis: range = EVERY_MMSI
    ) -> list[Path]:
        """Those of a sharded table are only the ones that can hold these MMSIs."""
        terms = contract(table)
        if not terms.sharded or mmsis == EVERY_MMSI:
            return self.store.files(table, self.months(table, among) if terms.monthly else None)
        return [
            file
            for month in self.months(table, among)
            for shard in self.shards(month)
            if shard.mmsis.start < mmsis.stop and mmsis.start < shard.mmsis.stop
            for file in self.store.files(table, [month], shard.file_name("*"))
        ]

    def session(self, *tables: str, shard: Shard = EVERYTHING, sharing: int = 1) -> Session:
        """A session with these tables and the settings, using one of `sharing` equal shares."""
        settings = self.settings
        self.store.scratch.mkdir(parents=True, exist_ok=True)
        threads = max(1, settings.threads // sharing)
        session = Session(threads, settings.memory_gib / sharing, self.store.scratch)
        session.set(mmsi_from=shard.mmsis.start, mmsi_below=shard.mmsis.stop)
        session.set(grid_deg=settings.grid, **settings.model.model_dump())
        if shard.month:
            start, end = self.period(shard.month)
            session.set(month=shard.month, period_start=start, period_end=end)
        self.add_tables(session, *tables, shard=shard)
        return session

    def add_tables(self, session: Session, *tables: str, shard: Shard = EVERYTHING) -> None:
        for table in tables:
            months = [shard.month] if shard.month else None
            session.add_parquet(table, self.files(table, months, shard.mmsis))


@dataclass(frozen=True)
class Job:
    """One session's share of a stage."""

    workspace: Workspace
    session: Session
    shard: Shard

    @property
    def month(self) -> str:
        """Empty for a table that is not monthly."""
        return self.shard.month or ""

    @property
    def method(self) -> Method:
        return self.workspace.method
