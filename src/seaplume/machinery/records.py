"""The record of which partitions were built from what, and passed their checks."""

import json
from pathlib import Path
from typing import Any

import polars as pl

from seaplume.machinery.stage import Stage
from seaplume.machinery.stamps import NO_SHIPS, Stamps
from seaplume.machinery.store import Store, parquet_under, partition, table_and_month, write_json

# The published build's, and those of later builds that failed before they were published.
ENTRIES_KEPT = 4


def _by_shard(checksums: dict[str, str]) -> dict[str, dict[str, str]]:
    found: dict[str, dict[str, str]] = {}
    for name, checksum in checksums.items():
        shard = "-".join(Path(name).stem.split("-")[:3])  # part-<number>-<stamp>
        found.setdefault(f"{shard}.parquet", {})[name] = checksum
    return found


class Record:
    """For the tables that one stage writes in one month, or whole if `month` is None."""

    def __init__(self, store: Store, stage: Stage, month: str | None) -> None:
        self._store, self._tables, self.stage, self.month = store, stage.writes, stage, month
        self._file = store.work / "records" / f"{stage.name}-{month or 'all'}.json"
        self._ships_file = self._file.with_suffix(".ships")

    def adopt(self, stamp: str) -> bool:
        """If whole, checked files with this stamp exist, make them the ones that are read."""
        for entry in self._entries():
            if stamp not in entry["stamps"]:
                continue
            if self._checksums(self._newest()) == entry["checksums"]:
                return True
            if self._checksums(self._published()) == entry["checksums"]:
                for table in self._tables:
                    self._store.unstage(table, self.month)
                return True
        return False

    def sound_shards(self) -> dict[str, dict[str, list[Path]]]:
        """By a shard's file name and table: its pieces, if all are as when they were checked."""
        found: dict[str, dict[str, list[Path]]] = {}
        entries = self._entries() if self.stage.sharded else []
        for files in (self._published(), self._newest()) if entries else ():
            places = {self._store.name_of(file): file for file in files}
            checked = [_by_shard(entry["checksums"]) for entry in entries]
            for shard, checksums in _by_shard(self._checksums(files)).items():
                if any(checksums == each.get(shard) for each in checked):
                    found[shard] = {table: [] for table in self._tables}
                    for name in checksums:
                        found[shard][table_and_month(name)[0]].append(places[name])
        return found

    def ship_stamps(self) -> Stamps | None:
        """Those that were added last. They need no checksum, as damaged ones name no file."""
        try:
            common, mmsis, digests = json.loads(self._ships_file.read_bytes())
            return Stamps(common, pl.DataFrame([mmsis, digests], NO_SHIPS.schema, orient="col"))
        except (OSError, ValueError, TypeError, OverflowError, pl.exceptions.PolarsError):
            return None

    def add(self, by_ship: Stamps, *stamps: str) -> None:
        entry = {"stamps": stamps, "checksums": self._checksums(self._newest())}
        self._file.parent.mkdir(exist_ok=True)
        write_json(self._file, [entry, *self._entries()][:ENTRIES_KEPT])
        if self.stage.by_ship and by_ship.ships.height:
            columns = (column.to_list() for column in by_ship.ships)
            self._ships_file.write_text(json.dumps([by_ship.common, *columns]), encoding="utf-8")

    def _entries(self) -> list[dict[str, Any]]:
        try:
            return list(json.loads(self._file.read_bytes()))
        except (OSError, ValueError):
            return []

    def _checksums(self, files: list[Path]) -> dict[str, str]:
        return {self._store.name_of(file): self._store.checksums.of(file) for file in files}

    def _newest(self) -> list[Path]:
        return [file for table in self._tables for file in self._store.files(table, self.month)]

    def _published(self) -> list[Path]:
        folders = (self._store.root / partition(table, self.month) for table in self._tables)
        return [file for folder in folders for file in parquet_under(folder)]
