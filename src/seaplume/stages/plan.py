"""What the input files turned out to hold, which every later stage works from."""

from datetime import datetime
from functools import cached_property
from pathlib import Path
from typing import Literal

from pydantic import BaseModel

Kind = Literal["ais", "registry", "mrv", "noon", "bunkers", "places", "aid", "model", "reporting"]


class Source(BaseModel):
    """One input file, or one member of an archive."""

    source_id: int
    kind: Kind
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
    sources: list[Source]
    skipped: list[Skipped]
    noon_months: list[str]
    # For each month, the MMSIs at which a new shard of vessels starts.
    shard_starts: dict[str, list[int]]

    @cached_property
    def months(self) -> list[str]:
        heard = {month for source in self.sources for month in source.pings_by_month}
        return sorted(heard | set(self.noon_months))

    def of_kind(self, *kinds: Kind) -> list[Source]:
        return [source for source in self.sources if source.kind in kinds]

    def filing_month(self, source: Source) -> str:
        """The partition of `rejects` that takes the rows refused on reading this source."""
        return min(source.pings_by_month, default=self.months[0])


def source_files(work: Path, sources: list[Source], pattern: str) -> list[Path]:
    """The typed Parquet files that reading left for these sources."""
    folders = [work / source.folder for source in sources if source.folder]
    return [file for folder in folders for file in sorted(folder.glob(pattern))]
