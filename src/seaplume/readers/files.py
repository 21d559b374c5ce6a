"""Finding input files and opening them, whatever they are packed in."""

import bz2
import glob
import gzip
import io
import lzma
import re
import shutil
import tempfile
import zipfile
import zlib
from collections.abc import Callable, Collection, Generator, Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path, PurePath, PurePosixPath
from typing import IO, Any, Literal, cast

import zstandard

from seaplume.errors import InputError

TEXT_SUFFIXES = frozenset({".csv", ".tsv", ".txt"})
PARQUET_SUFFIXES = frozenset({".parquet", ".pq"})
WORKBOOK_SUFFIXES = frozenset({".xlsx", ".xlsm", ".xls", ".ods"})
ARCHIVE_SUFFIXES = frozenset({".gz", ".zst", ".zip", ".bz2", ".xz"})

_NOT_DATA = re.compile(r"^(\.|~\$|__MACOSX$)")
_NOTES = re.compile(r"read[ _-]?me|^licen[cs]e|(\.shp|\.aux|metadata.*)\.xml$", re.IGNORECASE)
_DAMAGE = (EOFError, zlib.error, lzma.LZMAError, zipfile.BadZipFile, zstandard.ZstdError)
_MAX_NESTING = 4


def expand_paths(patterns: Sequence[str | Path], suffixes: Collection[str]) -> list[Path]:
    """The files that files, folders and globs name, sorted and each once."""
    found: dict[Path, Path] = {}
    for pattern in patterns:
        with _reading(pattern):
            files = _expand(Path(pattern).expanduser(), suffixes) if str(pattern) else []
        if not files:
            raise InputError(
                pattern,
                "no data file is there" if Path(pattern).is_dir() else "no file matches this path",
                f"Name a file, or a folder or glob of {', '.join(sorted(suffixes))} files.",
            )
        for file in files:
            found.setdefault(file.resolve(), file)
    return sorted(found.values())


def _expand(path: Path, suffixes: Collection[str]) -> list[Path]:
    if path.is_dir():
        return _files_under(path, suffixes, frozenset())
    if path.exists():
        return [path]
    # Folders that exist are taken literally, so that "ais [2020]/*.csv" works.
    base = next((parent for parent in path.parents if parent.is_dir()), Path())
    names = glob.glob(str(path.relative_to(base)), root_dir=base, recursive=True)  # noqa: PTH207
    files = []
    for name in sorted(names):
        match = base / name
        if _is_clutter(PurePath(name)):
            continue
        if match.is_dir():
            files += _files_under(match, suffixes, frozenset())
        elif _is_data(match, suffixes) or (path.suffix and match.suffix == path.suffix):
            files.append(match)
    return [file for file in files if not _NOTES.search(file.name)]


def _files_under(folder: Path, suffixes: Collection[str], above: frozenset[Path]) -> list[Path]:
    if folder.resolve() in above:  # a link back to a parent
        return []
    files = []
    for entry in sorted(folder.iterdir()):
        if _NOT_DATA.match(entry.name):
            continue
        if entry.is_dir():
            files += _files_under(entry, suffixes, above | {folder.resolve()})
        elif _is_data(entry, suffixes):
            files.append(entry)
    return files


def _is_clutter(relative: PurePath) -> bool:
    return any(_NOT_DATA.match(part) for part in relative.parts if part != "..")


def _is_data(path: PurePath, suffixes: Collection[str]) -> bool:
    return path.name.lower().endswith(tuple(suffixes)) and not _NOTES.search(path.name)


@dataclass(frozen=True)
class Member:
    """One unpacked file: the input itself, or a file inside its zip."""

    path: Path
    name: str
    kind: Literal["text", "parquet", "workbook"]
    stream: IO[bytes]
    # Opens the file beside this one that has another suffix, as a shapefile's parts do.
    open_beside: Callable[[str], IO[bytes] | None] = field(default=lambda _: None, compare=False)
    # The input itself, which is still packed.
    outer: IO[bytes] | None = None

    def bytes_read(self) -> int:
        """How far into the input the reading has come, or 0 if that can no longer be told."""
        try:
            return self.outer.tell() if self.outer else 0
        except (OSError, ValueError):
            return 0

    def peek(self) -> bytes:
        """The first bytes of a text member, which stay unread."""
        with _reading(self.path, self.name):
            return cast(io.BufferedReader, self.stream).peek(512)[:512]

    def read(self, size: int = -1) -> bytes:
        with _reading(self.path, self.name):
            return self.stream.read(size)

    def error(self, cause: str, remedy: str, place: str = "") -> InputError:
        return InputError(self.path, cause, remedy, ", ".join(filter(None, (self.name, place))))


def open_members(path: Path, suffixes: Collection[str]) -> Iterator[Member]:
    """Each data file in `path`, told by its content. A member is open until the next is taken."""
    with _reading(path), path.open("rb") as stream:
        members = _unpack(path, "", stream, suffixes, 0, partial(_beside_file, path))
        with closing(members):
            yield from (replace(member, outer=stream) for member in members)


def _beside_file(path: Path, suffix: str) -> IO[bytes] | None:
    spellings = (path.with_suffix(suffix), path.with_suffix(suffix.upper()))
    with _reading(path):
        return next((file.open("rb") for file in spellings if file.is_file()), None)


def _beside_entry(archive: zipfile.ZipFile, name: str, suffix: str) -> IO[bytes] | None:
    wanted = str(PurePosixPath(name).with_suffix(suffix)).lower()
    return next((archive.open(n) for n in archive.namelist() if n.lower() == wanted), None)


def _unpack(
    path: Path,
    name: str,
    stream: IO[bytes],
    suffixes: Collection[str],
    depth: int,
    beside: Callable[[str], IO[bytes] | None],
) -> Generator[Member]:
    if depth > _MAX_NESTING:
        raise InputError(path, "archives are nested too deeply", "Unpack the file first.", name)
    with _reading(path, name):
        buffered = stream if depth == 0 else io.BufferedReader(cast(Any, stream))
        magic = cast(io.BufferedReader, buffered).peek(512)[:512]
        if not magic:
            raise InputError(path, "the file is empty", "Fetch or export it again.", name)
        if magic[257:262] == b"ustar" or magic.startswith((b"7z\xbc\xaf", b"Rar!")):
            raise InputError(path, "tar, 7z and rar archives are not read", "Unpack it.", name)
        if inner := _decompressed(magic, buffered):
            with inner:
                yield from _unpack(path, name, inner, suffixes, depth + 1, beside)
        elif magic.startswith((b"PK\x03\x04", b"PK\x05\x06")):
            with _seekable(buffered, depth) as whole:
                yield from _unzip(path, name, whole, suffixes, depth)
        elif magic.startswith(b"PAR1"):
            with _seekable(buffered, depth) as whole:
                yield Member(path, name, "parquet", whole)
        elif magic.startswith(b"\xd0\xcf\x11\xe0"):
            yield Member(path, name, "workbook", buffered)
        else:
            yield Member(path, name, "text", buffered, beside)


def _decompressed(magic: bytes, stream: IO[bytes]) -> IO[bytes] | None:
    if magic.startswith(b"\x1f\x8b"):
        return cast(IO[bytes], gzip.GzipFile(fileobj=stream, mode="rb"))
    if magic.startswith(b"\x28\xb5\x2f\xfd") or magic[1:4] == b"\x2a\x4d\x18":
        return cast(IO[bytes], _ZstdReader(stream))
    if magic.startswith(b"BZh") and magic[4:10] == b"1AY&SY":
        return bz2.BZ2File(stream)
    if magic.startswith(b"\xfd7zXZ\x00"):
        return lzma.LZMAFile(stream)
    return None


def _unzip(
    path: Path, name: str, stream: IO[bytes], suffixes: Collection[str], depth: int
) -> Iterator[Member]:
    with zipfile.ZipFile(stream) as archive:
        # A zip of zips that has lost its end passes for the last zip inside it.
        if min((entry.header_offset for entry in archive.infolist()), default=0):
            raise zipfile.BadZipFile("its list of files is missing")
        entries = [entry for entry in archive.infolist() if not entry.is_dir()]
        if {"[Content_Types].xml", "content.xml"} & {entry.filename for entry in entries}:
            stream.seek(0)
            yield Member(path, name, "workbook", stream)
            return
        entries = [entry for entry in entries if not _is_clutter(PurePosixPath(entry.filename))]
        data = [entry for entry in entries if _is_data(PurePosixPath(entry.filename), suffixes)]
        if not data and len(entries) != 1:
            remedy = f"Give a zip of {', '.join(sorted(suffixes))} files."
            raise InputError(path, "the zip holds no data file", remedy, name)
        for entry in sorted(data or entries, key=lambda entry: entry.filename):
            inner_name = f"{name}/{entry.filename}" if name else entry.filename
            try:
                inner = archive.open(entry)
            except (RuntimeError, NotImplementedError) as error:
                cause = "the zip needs a password or uses an unusual compression"
                raise InputError(path, cause, "Unpack it first.", inner_name) from error
            beside = partial(_beside_entry, archive, entry.filename)
            with inner:
                yield from _unpack(path, inner_name, inner, suffixes, depth + 1, beside)


@contextmanager
def _seekable(stream: IO[bytes], depth: int) -> Iterator[IO[bytes]]:
    """Zip and Parquet are read from their end, which a compressed stream cannot reach cheaply."""
    if depth == 0 and stream.seekable():
        yield stream
        return
    with tempfile.TemporaryFile() as copy:
        shutil.copyfileobj(stream, copy)
        copy.seek(0)
        yield copy


@contextmanager
def _reading(path: Path | str, name: str = "") -> Iterator[None]:
    try:
        yield
    except FileNotFoundError as error:
        raise InputError(path, "the file does not exist", "Check the path.", name) from error
    except PermissionError as error:
        remedy = "Allow reading it, and close it in any program that locks it."
        raise InputError(error.filename or path, "permission denied", remedy, name) from error
    except (OSError, *_DAMAGE) as error:
        if isinstance(error, OSError) and error.strerror:
            cause = f"it cannot be read ({error.strerror})"
            raise InputError(path, cause, "Check the path and the disk.", name) from error
        cause = f"the archive is cut short or corrupt ({error})"
        raise InputError(path, cause, "Fetch or copy the file again.", name) from error


class _ZstdReader(io.RawIOBase):
    """zstandard's own reader takes a truncated file for a whole one."""

    def __init__(self, source: IO[bytes]) -> None:
        self._source = source
        self._decompressor = zstandard.ZstdDecompressor(max_window_size=2**31)
        self._frame = self._decompressor.decompressobj()
        self._ready = memoryview(b"")

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        while not self._ready:
            packed = (self._frame.eof and self._frame.unused_data) or self._source.read(1 << 16)
            if not packed:
                if self._frame.eof:
                    return 0
                raise EOFError("it ends inside a zstd frame")
            if self._frame.eof:
                self._frame = self._decompressor.decompressobj()
            self._ready = memoryview(self._frame.decompress(packed))
        size = min(len(buffer), len(self._ready))
        buffer[:size] = self._ready[:size]
        self._ready = self._ready[size:]
        return size
