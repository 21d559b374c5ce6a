"""The output folder. Tables are staged out of sight and published together once checked."""

import json
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import mkdtemp
from typing import Any

from filelock import FileLock, Timeout

from seaplume.errors import InputError, SeaplumeError
from seaplume.storage.contracts import table_names
from seaplume.storage.swap import swap

FORMAT_VERSION = 1
MANIFEST = "manifest.json"


def write_json(path: Path, content: object) -> None:
    draft = path.with_name(f".{path.name}.draft")
    draft.write_text(json.dumps(content, indent=1, default=str) + "\n", encoding="utf-8")
    draft.replace(path)


def partition(table: str, month: str | None) -> Path:
    """The folder that is replaced as a whole."""
    return Path(table) / f"month={month}" if month else Path(table)


def _partition_of(name: str) -> Path:
    table, second, *_ = name.split("/")
    return Path(table, second) if second.startswith("month=") else Path(table)


class Store:
    def __init__(self, root: Path) -> None:
        self.root = root
        self.work = root / ".seaplume"
        self.staged = self.work / "staged"
        self.scratch = self.work / "scratch"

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
        manifest = self.manifest() or {}
        ours = {*manifest.get("files", []), *manifest.get("obsolete", [])}
        for table in table_names():
            for file in (self.root / table).rglob("*.parquet"):
                if file.relative_to(self.root).as_posix() not in ours:
                    cause = f"Seaplume did not write this file, and it would be read as {table}"
                    raise InputError(file, cause, "Move it away, or choose another --out.")

    def files(self, table: str, months: Iterable[str] | None = None, name: str = "*") -> list[Path]:
        """The newest files of a table: staged ones where there are some, else published."""
        parts = [partition(table, month) for month in ([None] if months is None else months)]
        folders = [self.staged / p if (self.staged / p).is_dir() else self.root / p for p in parts]
        return [file for folder in folders for file in sorted(folder.rglob(f"{name}.parquet"))]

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
        holder = self._new_scratch()
        try:
            # Named as the target, since folder names can hold columns.
            draft = holder.joinpath(*target.parts[-2:])
            draft.mkdir(parents=True)
            yield draft
            self._discard(target)
            target.parent.mkdir(parents=True, exist_ok=True)
            draft.replace(target)
        finally:
            shutil.rmtree(holder, ignore_errors=True)

    def publish(self, files: Iterable[Path], manifest: dict[str, Any]) -> None:
        """Make `files` the whole of the output, and remove what earlier builds wrote.

        Writing the manifest is the commit. From then on each file that it lists is either in
        place or staged, so a kill at any moment leaves one whole build to read.
        """
        names = sorted(map(self.name_of, files))
        obsolete = sorted(set((self.manifest() or {}).get("files", [])) - set(names))
        pending = manifest | {"complete": False, "files": names, "obsolete": obsolete}
        write_json(self.root / MANIFEST, pending)
        self._finish_publishing(pending)

    def _finish_publishing(self, manifest: dict[str, Any]) -> None:
        names, obsolete = manifest["files"], set(manifest.pop("obsolete"))
        waiting = {_partition_of(name) for name in names if (self.staged / name).is_file()}
        gone = set(map(_partition_of, obsolete)) - set(map(_partition_of, names))
        for part in waiting | gone:
            (self.root / part).parent.mkdir(exist_ok=True)
            (self.staged / part).parent.mkdir(parents=True, exist_ok=True)
        for part in gone:
            if any((self.root / part).rglob("*.parquet")):
                self._discard(self.staged / part)
                (self.root / part).replace(self.staged / part)
        for part in waiting:
            swap(self.staged / part, self.root / part)
        # The old partitions now lie in `staged`, with anything that a user kept in them.
        for file in [f for f in self.staged.rglob("*") if f.is_file() and f.suffix != ".parquet"]:
            place = self.root / self.name_of(file)
            place.parent.mkdir(parents=True, exist_ok=True)
            file.replace(place)
        write_json(self.root / MANIFEST, manifest | {"complete": True})
        self._discard(self.staged)

    def _new_scratch(self) -> Path:
        self.scratch.mkdir(parents=True, exist_ok=True)
        return Path(mkdtemp(dir=self.scratch))

    def _discard(self, folder: Path) -> None:
        """Moved away first, so that a kill cannot leave half of it where it would be read."""
        if folder.exists():
            holder = self._new_scratch()
            folder.replace(holder / "discarded")
            shutil.rmtree(holder, ignore_errors=True)
