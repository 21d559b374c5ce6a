"""What a stage declares: the tables it writes, those it reads, and what must hold after it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from seaplume.months import with_neighbours
from seaplume.stages.workspace import Job, Shard, Workspace
from seaplume.storage.contracts import contract
from seaplume.storage.session import Session


@dataclass(frozen=True)
class Stage:
    """A stage's session starts with the tables it reads, and no others.

    `prepare` adds the steps that lead up to sql/<table>.sql, which is then run for each table
    that the stage writes and `prepare` does not provide. A monthly stage sees only its month of a
    monthly table. A sharded stage sees only its shard of a sharded table, and must filter others
    on in_shard(). Reading "sources" means using the input files as the readers left them.
    """

    writes: tuple[str, ...]
    reads: tuple[str, ...]
    prepare: Callable[[Job], None] | None = None
    # Queries in sql/checks/, shown as checks of the first table.
    invariants: tuple[str, ...] = ()
    # Monthly tables of which it sees every shard, and also the month before and the month after.
    reads_around: tuple[str, ...] = ()
    # Steps that its queries share with its slices in sql/slices/.
    views: tuple[str, ...] = ()
    # If this gives nothing, its tables are empty and its queries are not run.
    needs: Callable[[Workspace], object] = lambda workspace: True

    @property
    def name(self) -> str:
        return self.writes[0]

    @property
    def monthly(self) -> bool:
        return contract(self.name).monthly

    @property
    def reads_across_months(self) -> bool:
        whole = (table != "sources" and not contract(table).monthly for table in self.reads)
        return bool(self.reads_around) or any(whole)

    def scopes(self, workspace: Workspace) -> Sequence[str | None]:
        """The months that it writes, or None alone if its tables are not monthly."""
        return workspace.months(self.name) if self.monthly else [None]

    def shards(self, workspace: Workspace, month: str | None) -> list[Shard]:
        return workspace.shards(month) if month and contract(self.name).sharded else [Shard(month)]

    def session(self, workspace: Workspace, shard: Shard, sharing: int = 1) -> Session:
        tables = (table for table in self.reads if table != "sources")
        session = workspace.session(*tables, shard=shard, sharing=sharing)
        for table in self.reads_around:
            session.add_parquet(table, workspace.files(table, with_neighbours(shard.month or "")))
        for view in self.views:
            session.view(view)
        return session
