"""What the input files turned out to hold, which every later stage works from."""

from datetime import datetime
from pathlib import Path

from pydantic import BaseModel

SMALL_SHARDS, LARGE_SHARDS = 0.05, 200


class Source(BaseModel):
    """One input file, or one member of an archive."""

    source_id: int
    kind: str
    file: str
    sha256: str
    size_bytes: int
    feed: str = ""
    mapping: dict[str, str] = {}
    ignored: list[str] = []
    flags: list[str] = []
    # The reporting periods of an MRV workbook.
    years: list[int] = []
    rows_read: int = 0
    # Rows that are kept but are not pings.
    other_rows: int = 0
    pings_by_month: dict[str, int] = {}
    first_utc: datetime | None = None
    last_utc: datetime | None = None
    folder: str = ""


class Skipped(BaseModel):
    file: str
    cause: str


class Plan(BaseModel):
    # Where the readers left their files.
    work: Path
    sources: list[Source] = []
    skipped: list[Skipped] = []
    # Each month with input, and how many shards' worth of work it holds.
    month_sizes: dict[str, float] = {}
    # For each month, the MMSIs at which a new shard of vessels starts.
    shard_starts: dict[str, list[int]] = {}

    @property
    def months(self) -> list[str]:
        return sorted(self.month_sizes)

    @property
    def is_small(self) -> bool:
        """So small that a query's threads would cost more than they save."""
        return 0 < sum(self.month_sizes.values()) < SMALL_SHARDS

    @property
    def is_large(self) -> bool:
        return sum(self.month_sizes.values()) > LARGE_SHARDS

    def is_small_month(self, month: str) -> bool:
        """So small that building it anew costs no more than patching it."""
        return self.month_sizes.get(month, 0) < SMALL_SHARDS

    def repays_a_closer_look(self, month: str) -> bool:
        """A few ships' noon reports are built again sooner than their months are looked at."""
        return not self.is_small_month(month) or any(s.pings_by_month for s in self.sources)

    def of_kind(self, *kinds: str) -> list[Source]:
        return [source for source in self.sources if source.kind in kinds]

    def filing_month(self, source: Source) -> str:
        """The month that takes the rows refused on reading this source."""
        return min(source.pings_by_month or self.month_sizes)

    def files(self, pattern: str, sources: list[Source] | None = None) -> list[Path]:
        """The typed Parquet files that reading left for these sources, or for all."""
        chosen = self.sources if sources is None else sources
        folders = [self.work / source.folder for source in chosen if source.folder]
        return [file for folder in folders for file in sorted(folder.glob(pattern))]
