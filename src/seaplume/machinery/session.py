"""An in-memory DuckDB session, in which each step runs when a query first refers to it.

Values reach SQL only as bound variables.
"""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from typing import Any, Self, TypeAlias

import polars as pl
import pyarrow as pa

from seaplume.machinery.contracts import contract, table_names
from seaplume.machinery.databases import Connection, borrowed, parsed, with_macros
from seaplume.machinery.parquet import PLANNED_ON_USE, add_view, as_stored, no_rows, scan
from seaplume.machinery.sql_text import references_of, variables_in
from seaplume.machinery.steps import Code, Data, Later, Query, Stored, step_named

# What a step gives to a query: rows, or the Parquet files that hold them.
Rows: TypeAlias = pl.DataFrame | pa.Table | list[Path]
# A table of all months is copied out of DuckDB only up to this size.
HELD_ROWS = 200_000


class Session:
    """A private namespace in a database that no other session is using.

    `stored` gives the files of each table that it may read. It works out the tables in `builds`,
    with their contracts' columns and types.
    """

    def __init__(
        self,
        stored: Mapping[str, Callable[..., list[Path]]] | None = None,
        builds: Collection[str] = (),
        *,
        threads: int = 1,
        memory_gib: float = 3,
        spill_in: Path | None = None,
    ) -> None:
        self._stored, self._builds = stored or {}, builds
        self._values: dict[str, Any] = {"session": self}
        self._defined: set[str] = set()
        self._variables: dict[str, object] = {}
        self._asked_for: set[str] = set()
        self._loan = ExitStack()
        self._database, self._db = self._loan.enter_context(borrowed(threads, memory_gib, spill_in))

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *failure: Any) -> None:
        self._values.clear()  # it holds the session, which would keep every frame alive
        self._loan.__exit__(*failure)

    @property
    def db(self) -> Connection:
        """The connection, for SQL that uses only the steps that are defined already."""
        self._bind(self._variables)
        return self._db

    def set(self, **variables: object) -> None:
        """Make values readable in SQL as getvariable('name'). Each is bound once it is named."""
        self._variables |= variables
        named = self._asked_for & variables.keys()
        self._asked_for -= named
        self._bind(named)

    def variable(self, name: str) -> Any:
        return self._variables.get(name)

    def give(self, **values: object) -> None:
        """Supply what these names stand for, in place of any step or table."""
        if late := self._defined & values.keys():
            raise ValueError(f"A query has read {late} already.")
        self._values |= values

    def run(self, query: str, **parameters: object) -> Any:
        """Run a query after the steps that it refers to, and return DuckDB's result."""
        return self._execute(self.prepared(query), **parameters)

    def frame(self, query: str, **parameters: object) -> pl.DataFrame:
        """The rows of a query, or of the step or table of this name."""
        if not query.isidentifier():
            return pl.DataFrame(self._arrow(self.prepared(query), **parameters))
        found = self._step(query)
        if isinstance(found, Query) and found.is_view and query not in self._builds:
            return self.frame(self.text(query))
        rows = self.value(query) if self._is_python(query) else None
        return rows if isinstance(rows, pl.DataFrame) else self.frame(f"FROM {query}")

    def types(self, name: str) -> dict[str, str]:
        self.define(name)
        rows = self._db.table(name)
        return dict(zip(rows.columns, map(str, rows.types), strict=True))

    def held(self, name: str) -> pa.Table | None:
        """The table's rows, if they are in memory as Arrow."""
        self.define(name)
        rows = self._values.get(name)
        return rows if isinstance(rows, pa.Table) else None

    def batches(self, name: str) -> Iterator[pa.Table | pa.RecordBatch]:
        """A table in parts that fit in memory."""
        held = self.held(name)
        yield from self._db.table(name).to_arrow_reader() if held is None else [held]

    def value(self, name: str) -> Any:
        """What a function or a file of data gives, or what was given."""
        if name in self._values:
            return self._values[name]
        found = self._step(name)
        if isinstance(found, Data):
            return found.rows
        if not isinstance(found, Code):
            raise KeyError(f"Nothing gives {name}.")
        result = self.call(found)
        if not found.is_view:
            self._values[name] = result
        return result

    def call(self, code: Code) -> Any:
        """Call a function with the steps that its parameters name."""
        forms: dict[object, Callable[[str], object]]
        forms = {pl.DataFrame: self.frame, pl.LazyFrame: self.scan, Later: self._later}
        forms[Stored] = self._stored.__getitem__
        named = code.parameters.items()
        return code.function(*(forms.get(form, self.value)(name) for name, form in named))

    def scan(self, name: str) -> pl.LazyFrame:
        """A stored table straight from its files, which spares the large ones a copy."""
        if name in self._stored and name not in self._values:
            return scan(self._stored[name](), like=name)
        rows = self.value(name) if self._is_python(name) else None
        if isinstance(rows, pl.LazyFrame | pl.DataFrame):
            return rows.lazy()
        if isinstance(rows, pa.Table):
            return pl.DataFrame(rows).lazy()
        return self.frame(name).lazy()

    def text(self, name: str) -> str:
        """The query of this name, ready to run in this session."""
        query = step_named(name)
        if not isinstance(query, Query):
            raise KeyError(f"There is no query {name}.")
        return self.prepared(query.text)

    def prepared(self, query: str) -> str:
        for name in references_of(query):
            self.define(name)
        self._database.define_macros(query)
        self._bind(variables_in(with_macros(query)))
        return query

    def define(self, name: str) -> None:
        """Make the name readable in SQL."""
        if name in self._defined:
            return
        found = self._step(name)
        if name in self._builds:
            self._build(name)
        elif self._is_python(name):
            self._register(name, self.value(name))
        elif name in self._stored:
            self._register(name, self._stored[name]() or no_rows(name))
        elif isinstance(found, Query):
            made = f"VIEW {name} {PLANNED_ON_USE}" if found.is_view else f"TABLE {name}"
            self._execute(f"CREATE TEMP {made} AS {self.text(name)}")
        self._defined.add(name)

    def keep(self, name: str, query: str, **parameters: object) -> None:
        """Keep a query's rows under a new name."""
        self._db.execute(f"CREATE TEMP TABLE {name} AS {self.prepared(query)}", parameters)
        self._defined.add(name)

    def _execute(self, sql: str, /, **parameters: object) -> Connection:
        return self._db.execute(parsed(sql), parameters)

    def _bind(self, names: Iterable[str]) -> None:
        for name in set(names) - self._asked_for:
            self._asked_for.add(name)
            if name in self._variables:
                self._execute(f"SET VARIABLE {name} = $value", value=self._variables[name])

    def _later(self, name: str) -> Later:
        return partial(self.frame, name)

    def _step(self, name: str) -> object:
        if name in self._values or name in self._stored or name in self._defined:
            return None
        if name in table_names() and name not in self._builds:
            raise KeyError(f"The table {name} is read, but assets/ does not say so.")
        return step_named(name)

    def _is_python(self, name: str) -> bool:
        return name in self._values or isinstance(self._step(name), Code | Data)

    def _register(self, name: str, rows: Rows) -> None:
        if isinstance(rows, list):
            add_view(self._db, name, rows)
        elif isinstance(rows, pl.DataFrame):
            self._db.register(name, rows.to_arrow(compat_level=pl.CompatLevel.oldest()))
        else:
            self._db.register(name, rows)

    def _build(self, table: str) -> None:
        """It is held as Arrow to be checked and written, unless it may have to spill to disk."""
        terms = contract(table)
        if self._is_python(table):
            self._values[table] = as_stored(self.value(table), terms)
            self._register(table, self._values[table])
            return
        typed = ", ".join(f'"{c.name}"::{c.sql_type} AS "{c.name}"' for c in terms.columns)
        query = f"SELECT {typed} FROM ({self.text(table)}\n)"
        if terms.monthly:
            self._values[table] = self._arrow(query)
            self._register(table, self._values[table])
        elif self._execute(f"CREATE TEMP TABLE {table} AS {query}").fetchall()[0][0] <= HELD_ROWS:
            self._values[table] = self._arrow(f"FROM {table}")

    def _arrow(self, query: str, /, **parameters: object) -> pa.Table:
        return self._db.sql(query, params=parameters or None).to_arrow_table()
