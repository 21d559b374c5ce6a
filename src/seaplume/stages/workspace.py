"""What every stage needs: the settings, the output folder, the plan and SQL sessions."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime, time, timedelta
from functools import cached_property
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
WHOLE_INPUT_TABLES = ("pings", "rejects", "tracks", "speed_counts")
MMSI_END = 10**16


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

    def files(self, table: str, among: Iterable[str] | None = None) -> list[Path]:
        monthly = contract(table).monthly
        return self.store.files(table, self.months(table, among) if monthly else None)

    def session(self, *tables: str, month: str | None = None, sharing: int = 1) -> Session:
        """A session with these tables and the settings, using one of `sharing` equal shares."""
        settings = self.settings
        self.store.scratch.mkdir(parents=True, exist_ok=True)
        threads = max(1, settings.threads // sharing)
        session = Session(threads, settings.memory_gib / sharing, self.store.scratch)
        session.set(mmsi_from=0, mmsi_below=MMSI_END, grid_deg=settings.grid)
        session.set(**settings.model.model_dump())
        if month:
            start, end = self.period(month)
            session.set(month=month, period_start=start, period_end=end)
        self.add_tables(session, *tables, month=month)
        return session

    def add_tables(self, session: Session, *tables: str, month: str | None = None) -> None:
        for table in tables:
            session.add_parquet(table, self.files(table, [month] if month else None))


@dataclass(frozen=True)
class Job:
    """One session's share of a stage. `month` is empty for a table that is not monthly."""

    workspace: Workspace
    session: Session
    month: str
    part: int
    mmsis: range

    @property
    def method(self) -> Method:
        return self.workspace.method
