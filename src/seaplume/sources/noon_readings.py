"""What each noon file was read as, kept so that one changed file does not have all read again."""

import io
import pickle
import zlib
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from typing import Any

from seaplume.machinery.workspace import Workspace
from seaplume.readers.noon import NoonFile, NoonOptions, model, read_bunkers, read_noon
from seaplume.readers.noon.corrections import corrections_of
from seaplume.readers.noon.meanings import Meaning
from seaplume.sources.files import Kind
from seaplume.sources.intake import READ_FOLDER, cache_folder

_SUFFIX = ".reading"
_PARTS = (
    *(NoonFile, Meaning, datetime, model.Report, model.Figure, model.Delivery, model.Ship),
    *(model.Place, model.Flag, model.Reject, model.Question, model.Choice, model.Mapping),
)
_PART_NAMED = {(part.__module__, part.__name__): part for part in _PARTS}


class _OnlyReadings(pickle.Unpickler):
    """An output folder may be someone else's, so what it holds must not be able to run code."""

    def find_class(self, module: str, name: str) -> Any:
        if (module, name) not in _PART_NAMED:
            raise pickle.UnpicklingError(f"{module}.{name} is no part of a reading")
        return _PART_NAMED[module, name]


class Readings:
    """Those that earlier builds left, and those that this one will leave."""

    def __init__(self, workspace: Workspace, options: NoonOptions) -> None:
        self._settings, self._options = workspace.settings, options
        left = (workspace.store.work / READ_FOLDER).glob(f"*/*{_SUFFIX}")
        self._left = {file.stem: file for file in left}
        self._packed: dict[str, bytes] = {}

    def of(self, kind: Kind, path: Path) -> NoonFile:
        fixes = [(source.name, fix) for source, _, fix in corrections_of(path, self._options)]
        name = cache_folder(self._settings, [(kind, path)], context=fixes).name
        # zlib's checksum tells a damaged one.
        with suppress(KeyError, OSError, zlib.error, pickle.UnpicklingError):
            packed = self._left[name].read_bytes()
            kept: NoonFile = _OnlyReadings(io.BytesIO(zlib.decompress(packed))).load()
            self._packed[name] = packed
            return kept
        file = (read_noon if kind == "noon" else read_bunkers)(path, self._options)
        self._packed[name] = zlib.compress(pickle.dumps(file), level=1)
        return file

    def keep(self, folder: Path) -> None:
        for name, packed in self._packed.items():
            (folder / f"{name}{_SUFFIX}").write_bytes(packed)
