"""A finished build, opened for reading."""

from pathlib import Path
from typing import Any

import duckdb
import polars as pl

from seaplume.errors import InputError, SeaplumeError
from seaplume.machinery.databases import connect, reader
from seaplume.machinery.parquet import add_view, is_readable
from seaplume.machinery.store import MANIFEST, WORKING, Store, table_and_month


class OutputFolder:
    """The tables of one output folder."""

    def __init__(self, path: Path | str) -> None:
        self.path = Path(path)
        self._store = Store(self.path.absolute())
        manifest = self._store.manifest()
        if manifest is None:
            remedy = "Give the folder that `seaplume build --out` wrote."
            raise InputError(self.path, f"there is no {MANIFEST} here", remedy)
        self.manifest: dict[str, Any] = manifest
        self._names: dict[str, list[str]] = {}
        self._whole: set[Path] = set()
        # A copy that left out the hidden folders still has all the public tables.
        has_working = any((f / WORKING).is_dir() for f in (self._store.root, self._store.staged))
        for name in manifest["files"]:
            if has_working or not name.startswith(WORKING):
                self._names.setdefault(table_and_month(name)[0], []).append(name)

    def __repr__(self) -> str:
        return f"{type(self).__name__}({str(self.path)!r}, built {self.manifest['built_utc']})"

    @property
    def tables(self) -> list[str]:
        return sorted(self._names)

    def table(self, name: str) -> pl.DataFrame:
        """A whole table as a Polars frame."""
        with self._connect([name], reader()) as db:
            return pl.DataFrame(db.table(name).to_arrow_table())

    def sql(self, query: str, parameters: dict[str, object] | None = None) -> pl.DataFrame:
        """Run DuckDB SQL in which each table is a view and `$name` is a parameter."""
        # A script could leave something behind, and so has a database to itself.
        db = connect() if ";" in query else reader()
        with self._connect([name for name in self.tables if name in query.lower()], db):
            return pl.DataFrame(db.sql(query, params=parameters).to_arrow_table())

    def connect(self) -> duckdb.DuckDBPyConnection:
        """A new DuckDB connection, in memory and in UTC, in which each table is a view."""
        return self._connect(self.tables, connect())

    def _connect(
        self, tables: list[str], db: duckdb.DuckDBPyConnection
    ) -> duckdb.DuckDBPyConnection:
        for name in tables:
            self._add_view(db, name, name)
        return db

    def _add_view(self, db: duckdb.DuckDBPyConnection, table: str, view: str) -> None:
        add_view(db, view, self._stored(table))

    def _stored(self, table: str) -> list[Path]:
        return list(self._files(table).values())

    def _files(self, table: str) -> dict[str, Path]:
        if table not in self._names:
            raise SeaplumeError(f"{self.path} has no table {table!r}. It has {self.tables}.")
        return {name: self._checked(name) for name in self._names[table]}

    def _checked(self, name: str) -> Path:
        file = self._store.place_of(name, self.manifest)
        if file not in self._whole:
            remedy = "Run the build again, or copy the folder again."
            if not file.is_file():
                raise InputError(file, "this part of the inventory is gone", remedy)
            checksum = self.manifest.get("checksums", {}).get(name)
            if not (self._store.checksums.of(file) == checksum if checksum else is_readable(file)):
                raise InputError(file, "this part of the inventory is damaged", remedy)
            self._whole.add(file)
        return file
