"""The record of which partitions were built from what, and passed their checks."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from seaplume.storage.store import Store, partition, write_json

# The published build's, and those of later builds that failed before they were published.
RECORDS_KEPT = 4


class Ledger:
    """For the tables that one stage writes in one month, or whole if `month` is None."""

    def __init__(self, store: Store, tables: Sequence[str], month: str | None) -> None:
        self._store, self._tables, self._month = store, tables, month
        self._file = store.work / "ledger" / f"{tables[0]}-{month or 'all'}.json"

    def adopt(self, stamp: str) -> bool:
        """If whole, checked files with this stamp exist, make them the ones that are read."""
        for record in self._records():
            if stamp not in record["stamps"]:
                continue
            if self._sizes() == record["sizes"]:
                return True
            if self._sizes(self._store.root) == record["sizes"]:
                for table in self._tables:
                    self._store.unstage(table, self._month)
                return True
        return False

    def sound_files(self) -> dict[str, Path]:
        """The files that are as they were when they passed their checks, by name."""
        checked = {entry for record in self._records() for entry in record["sizes"].items()}
        files = [*self._files(self._store.root), *self._files()]
        named = ((self._store.name_of(file), file) for file in files)
        return {name: file for name, file in named if (name, file.stat().st_size) in checked}

    def record(self, *stamps: str) -> None:
        records = [{"stamps": stamps, "sizes": self._sizes()}, *self._records()]
        self._file.parent.mkdir(exist_ok=True)
        write_json(self._file, records[:RECORDS_KEPT])

    def _records(self) -> list[dict[str, Any]]:
        try:
            return list(json.loads(self._file.read_bytes()))
        except (OSError, ValueError):
            return []

    def _sizes(self, base: Path | None = None) -> dict[str, int]:
        return {self._store.name_of(file): file.stat().st_size for file in self._files(base)}

    def _files(self, base: Path | None = None) -> list[Path]:
        months = [self._month] if self._month else None
        return [
            file
            for table in self._tables
            for file in (
                (base / partition(table, self._month)).rglob("*.parquet")
                if base
                else self._store.files(table, months)
            )
        ]
