"""An in-memory DuckDB session over Parquet files. Values reach SQL only as bound variables."""

from collections.abc import Sequence
from contextlib import ExitStack
from functools import cache
from pathlib import Path
from typing import Any, Self

import polars as pl
import pyarrow as pa

from seaplume.storage.contracts import Contract, contract
from seaplume.storage.databases import borrowed, sql_text
from seaplume.storage.parquet import add_view, as_stored, in_folder_names, write_arrow

__all__ = ["Session", "sql_text"]

WRITE_OPTIONS = "FORMAT parquet, DICTIONARY_SIZE_LIMIT 4000, WRITE_BLOOM_FILTER false"


@cache
def _packaged_table(file: Path) -> pl.DataFrame:
    return pl.read_csv(file.read_bytes(), infer_schema_length=None, try_parse_dates=True)


class Session:
    """A private namespace in a database that no other session is using."""

    def __init__(
        self, threads: int = 1, memory_gib: float = 3, spill_in: Path | None = None
    ) -> None:
        self._loan = ExitStack()
        self._ready: dict[str, pa.Table] = {}
        self.db = self._loan.enter_context(borrowed(threads, memory_gib, spill_in))

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *failure: Any) -> None:
        self._loan.__exit__(*failure)

    def set(self, **variables: object) -> None:
        """Make values readable in SQL as getvariable('name')."""
        for name, value in variables.items():
            self.db.execute(f"SET VARIABLE {name} = $value", {"value": value})

    def variable(self, name: str) -> Any:
        return self.db.execute(f"SELECT getvariable('{name}')").fetchall()[0][0]

    def add_frame(self, name: str, frame: pl.DataFrame) -> None:
        self.db.register(name, frame.to_arrow(compat_level=pl.CompatLevel.oldest()))

    def add_packaged(self, *csv_files: Path) -> None:
        """Add tables that ship with Seaplume, each named as its file."""
        for file in csv_files:
            self.add_frame(file.stem, _packaged_table(file))

    def add_parquet(self, name: str, paths: Sequence[Path], like: str | None = None) -> None:
        """Add files as a view. No files give an empty one, shaped by the contract `like`."""
        if not paths:
            columns = contract(like or name).columns
            nulls = ", ".join(f'NULL::{column.sql_type} AS "{column.name}"' for column in columns)
            self.view(name, f"SELECT {nulls} LIMIT 0")
            return
        add_view(self.db, name, paths)

    def view(self, name: str, query: str | None = None) -> None:
        """Define a step that is read once; the default query is sql/steps/<name>.sql."""
        self.db.execute(f"CREATE OR REPLACE TEMP VIEW {name} AS {query or _step(name)}")

    def compute(self, name: str, query: str | None = None) -> None:
        """Run a step that is read several times, and keep its rows."""
        self.db.execute(f"CREATE OR REPLACE TEMP TABLE {name} AS {query or _step(name)}")

    def frame(self, query: str, parameters: dict[str, object] | None = None) -> pl.DataFrame:
        return pl.DataFrame(self.db.sql(query, params=parameters).to_arrow_table())

    def has_rows(self, rows: str) -> bool:
        """`rows` is what follows FROM."""
        return bool(self.db.execute(f"SELECT 1 FROM {rows} LIMIT 1").fetchall())

    def provide(self, table: str, rows: pl.DataFrame) -> None:
        """Give the rows to write for a sharded table that has no query."""
        month = pl.lit(self.variable("month"), pl.Categorical)
        self._ready[table] = as_stored(rows.with_columns(month=month), contract(table))

    def keep(self, table: str) -> None:
        """Run a sharded table's query now, so that later steps can read it."""
        self._ready[table] = self.db.sql(_typed_query(contract(table))).to_arrow_table()
        self.add_written(table, self._ready[table])

    def write(self, table: str, folder: Path, name: str) -> list[Path] | pa.Table:
        """Store sql/<table>.sql in `folder`, with the contract's columns and types.

        Returns the files or, for a sharded table, the rows.
        """
        terms, file = contract(table), folder / f"{name}.parquet"
        if not terms.sharded:
            self._copy(terms, file)
            return sorted(folder.rglob("*.parquet"))
        if table not in self._ready:
            self._ready[table] = self.db.sql(_typed_query(terms)).to_arrow_table()
        write_arrow(self._ready[table], file, public=terms.public)
        return self._ready.pop(table)

    def add_written(self, table: str, written: Sequence[Path] | pa.Table) -> None:
        """Add what `write` returned in a session of the same month."""
        if not isinstance(written, pa.Table):
            self.add_parquet(table, written)
            return
        self.db.register(f"{table}_rows", written)
        from_folder = "getvariable('month') AS month, " if in_folder_names(table) else ""
        self.view(table, f"SELECT {from_folder}* FROM {table}_rows")

    def _copy(self, terms: Contract, file: Path) -> None:
        query = _typed_query(terms)
        # Users' tables keep the encodings that every reader knows; the newer ones are faster.
        options = WRITE_OPTIONS + ("" if terms.public else ", PARQUET_VERSION V2")
        if len(terms.partitions) < 2:
            copy = f"COPY ({query}) TO $to ({options}, USE_TMP_FILE false)"
            self.db.execute(copy, {"to": str(file)})
            return
        inner, folder = terms.partitions[1], file.parent
        self.compute("to_write", f"{query} ORDER BY {', '.join(terms.key[1:])}")
        self.db.execute(
            f"COPY to_write TO $to ({options}, PARTITION_BY ({inner}), OVERWRITE_OR_IGNORE,"
            f" FILENAME_PATTERN '{file.stem}-')",
            {"to": str(folder)},
        )
        if not any(folder.iterdir()):
            # Readers need one file to learn the columns of an empty table from.
            empty = folder / f"{inner}=none" / file.name
            empty.parent.mkdir()
            copy = f"COPY (SELECT * EXCLUDE ({inner}) FROM to_write) TO $to ({options})"
            self.db.execute(copy, {"to": str(empty)})


def _typed_query(terms: Contract) -> str:
    typed = ", ".join(
        f'"{column.name}"::{column.sql_type} AS "{column.name}"'
        for column in terms.columns
        if column.name not in in_folder_names(terms.name)[:1]
    )
    month = ", getvariable('month') AS month" if terms.monthly else ""
    return f"SELECT {typed} FROM (SELECT *{month} FROM ({sql_text(terms.name)}\n))"


def _step(name: str) -> str:
    return sql_text(f"steps/{name}")
