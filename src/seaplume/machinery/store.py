"""The output folder. Tables are staged out of sight and published together once checked."""

import json
import os
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import cached_property
from pathlib import Path
from typing import Any
from uuid import uuid4

from filelock import FileLock, Timeout

from seaplume.errors import InputError, SeaplumeError
from seaplume.machinery.checksums import Checksums
from seaplume.machinery.contracts import contract, table_names
from seaplume.machinery.renames import rename, swap

FORMAT_VERSION = 2
MANIFEST = "manifest.json"
# Working tables lie here. In format version 1 they stood among the public ones.
WORKING = ".working"


def write_json(path: Path, content: object) -> None:
    draft = path.with_name(f".{path.name}.draft")
    draft.write_text(json.dumps(content, indent=1, default=str) + "\n", encoding="utf-8")
    rename(draft, path)


def partition(table: str, month: str | None = None) -> Path:
    """The folder that is replaced as a whole."""
    folder = Path(table) if contract(table).public else Path(WORKING, table)
    return folder / f"month={month}" if month else folder


def parquet_under(folder: Path) -> list[Path]:
    """In order. A long build lists thousands of folders, and rglob() takes five times as long."""
    found = ((at, name) for at, _, names in os.walk(folder) for name in names)
    return [Path(at, name) for at, name in sorted(found) if name.endswith(".parquet")]


def table_and_month(name: str) -> tuple[str, str | None]:
    """Of a file that a manifest lists."""
    table, second, *_ = name.removeprefix(f"{WORKING}/").split("/")
    return table, second.removeprefix("month=") if second.startswith("month=") else None


def _partition_of(name: str) -> Path:
    """By the name alone, since it may be of a table that an earlier release had."""
    depth = 1 + name.startswith(f"{WORKING}/") + bool(table_and_month(name)[1])
    return Path(*name.split("/")[:depth])


class Store:
    def __init__(self, root: Path) -> None:
        self.root = root
        self.work = root / ".seaplume"
        self.staged = self.work / "staged"
        self.scratch = self.work / "scratch"

    @cached_property
    def checksums(self) -> Checksums:
        return Checksums(self.work / "checksums.json")

    def manifest(self) -> dict[str, Any] | None:
        path = self.root / MANIFEST
        if not path.is_file():
            return None
        try:
            manifest: dict[str, Any] = json.loads(path.read_bytes())
            version = int(manifest["format_version"])
        except (ValueError, KeyError, TypeError):
            remedy = "Choose another folder, or move this file away."
            raise InputError(path, "this is not a Seaplume manifest", remedy) from None
        if version > FORMAT_VERSION:
            cause = f"format version {version} is newer than this release reads ({FORMAT_VERSION})"
            raise InputError(path, cause, "Upgrade Seaplume.")
        return manifest

    def written(self) -> set[str]:
        """The names of the files here that Seaplume wrote; none if this is no output folder."""
        try:
            manifest = json.loads((self.root / MANIFEST).read_bytes())
            names = {MANIFEST, *manifest["files"], *manifest.get("obsolete", [])}
            return names if "format_version" in manifest else set()
        except (OSError, ValueError, KeyError, TypeError):
            return set()

    @contextmanager
    def building(self) -> Iterator[None]:
        """Hold the folder for one build, after finishing what a killed one left half done."""
        self.require_ours()
        self.work.mkdir(parents=True, exist_ok=True)
        try:
            lock = FileLock(self.work / "lock").acquire(timeout=0)
        except Timeout:
            message = f"Another build is writing to {self.root}. Wait, or choose another --out."
            raise SeaplumeError(message) from None
        with lock:
            if (manifest := self.manifest()) and not manifest["complete"]:
                self._finish_publishing(manifest)
            shutil.rmtree(self.scratch, ignore_errors=True)
            try:
                yield
            finally:
                shutil.rmtree(self.scratch, ignore_errors=True)

    def require_ours(self) -> None:
        """Refuse a folder in which a table would mix with someone else's files."""
        if self.root.exists() and not self.root.is_dir():
            raise InputError(self.root, "the output folder is a file", "Choose another --out.")
        ours = self.written() if self.manifest() else set()
        for table in table_names():
            for file in parquet_under(self.root / partition(table)):
                if self.name_of(file) not in ours:
                    cause = f"Seaplume did not write this file, and it would be read as {table}"
                    raise InputError(file, cause, "Move it away, or choose another --out.")

    def files(self, table: str, month: str | None = None) -> list[Path]:
        """The newest files of a partition: staged ones where there are some, else published."""
        part = partition(table, month)
        folder = self.staged / part if (self.staged / part).is_dir() else self.root / part
        return parquet_under(folder)

    def name_of(self, file: Path) -> str:
        """Where a staged or published file stands, or will stand, under the root."""
        # By parts, since relative_to() would take a good share of a rebuild with nothing to do.
        staged = self.staged.parts
        base = staged if file.parts[: len(staged)] == staged else self.root.parts
        return "/".join(file.parts[len(base) :])

    def unstage(self, table: str, month: str | None) -> None:
        self._discard(self.staged / partition(table, month))

    def unstage_all(self) -> None:
        if (self.manifest() or {}).get("complete", True):
            self._discard(self.staged)

    @contextmanager
    def filling(self, target: Path) -> Iterator[Path]:
        """A folder to fill, which takes the place of `target` only if all goes well."""
        draft = self.scratch / uuid4().hex  # not mkdtemp, whose folders others may not read
        draft.mkdir(parents=True)
        try:
            yield draft
            self._discard(target)
            target.parent.mkdir(parents=True, exist_ok=True)
            rename(draft, target)
        except BaseException:
            shutil.rmtree(draft, ignore_errors=True)
            raise

    def publish(self, files: Iterable[Path], manifest: dict[str, Any]) -> None:
        """Make `files` the whole of the output, and remove what earlier builds wrote.

        Writing the manifest is the commit. From then on each file that it lists is either in
        place or staged, so a kill at any moment leaves one whole build to read.
        """
        checksums = {self.name_of(file): self.checksums.of(file) for file in files}
        names = sorted(checksums)
        obsolete = sorted(set((self.manifest() or {}).get("files", [])) - set(names))
        listing = {"files": names, "checksums": checksums, "obsolete": obsolete}
        pending = manifest | {"complete": False} | listing
        self.checksums.remember()
        write_json(self.root / MANIFEST, pending)
        self._finish_publishing(pending)

    def _finish_publishing(self, manifest: dict[str, Any]) -> None:
        names, obsolete = manifest["files"], set(manifest.pop("obsolete"))
        waiting = {_partition_of(name) for name in names if self._is_waiting(name, manifest)}
        gone = set(map(_partition_of, obsolete)) - set(map(_partition_of, names))
        for part in waiting | gone:
            (self.root / part).parent.mkdir(parents=True, exist_ok=True)
            (self.staged / part).parent.mkdir(parents=True, exist_ok=True)
        for part in gone:
            if parquet_under(self.root / part):
                self._discard(self.staged / part)
                rename(self.root / part, self.staged / part)
        for part in waiting:
            swap(self.staged / part, self.root / part)
        for folder in {part.parent for part in gone} - {Path()}:
            with suppress(OSError):  # it still holds something
                (self.root / folder).rmdir()
        self._return_users_files()
        write_json(self.root / MANIFEST, manifest | {"complete": True})
        self._discard(self.staged)

    def _is_waiting(self, name: str, manifest: dict[str, Any]) -> bool:
        return self.place_of(name, manifest) == self.staged / name

    def place_of(self, name: str, manifest: dict[str, Any]) -> Path:
        """Where a listed file is. A build that was killed while publishing left some staged."""
        place, staged = self.root / name, self.staged / name
        if manifest["complete"] or not staged.is_file():
            return place
        # Both can have the name: a shard that was kept, or a damaged file and its mended twin.
        checksum = manifest.get("checksums", {}).get(name)
        is_in_place = place.is_file() and checksum in (None, self.checksums.of(place))
        return place if is_in_place else staged

    def _return_users_files(self) -> None:
        """The old partitions lie in `staged` by now, with anything that a user kept in them."""
        for entry in sorted(self.staged.rglob("*")):
            if entry.is_symlink() or (entry.is_file() and entry.suffix != ".parquet"):
                place = self.root / self.name_of(entry)
                place.parent.mkdir(parents=True, exist_ok=True)
                rename(entry, place)

    def _discard(self, folder: Path) -> None:
        """Moved away first, so that a kill cannot leave half of it where it would be read."""
        if folder.exists():
            self.scratch.mkdir(parents=True, exist_ok=True)
            rename(folder, discarded := self.scratch / uuid4().hex)
            shutil.rmtree(discarded, ignore_errors=True)
