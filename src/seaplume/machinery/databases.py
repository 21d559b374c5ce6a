"""In-memory DuckDB databases. Starting one costs more than a small query, so they are reused."""

import re
import threading
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache, lru_cache
from pathlib import Path
from tempfile import gettempdir
from uuid import uuid4

import duckdb

from seaplume import constants
from seaplume.machinery.sql_text import TEXTS_KEPT, calls_in, without_comments
from seaplume.machinery.steps import SQL

Connection = duckdb.DuckDBPyConnection
IDLE_KEPT = 6
_idle: deque["Database"] = deque(maxlen=IDLE_KEPT)
_lock = threading.Lock()


def connect(**config: str | int) -> Connection:
    offline = {"autoinstall_known_extensions": False, "autoload_known_extensions": False}
    return _quiet_utc(duckdb.connect(config={**offline, **config}))


def reader() -> Connection:
    """A connection for temporary views and SELECTs, to a database that all readers share."""
    with _lock:
        return _quiet_utc(_shared().cursor())


@cache
def _shared() -> Connection:
    return connect(enable_external_file_cache=False)


@lru_cache(TEXTS_KEPT)
def parsed(sql: str) -> duckdb.Statement:
    """One statement, which any connection can run."""
    with _lock:
        (statement,) = _shared().extract_statements(sql)
    return statement


def syntax_of(query: str) -> str:
    """The query's syntax tree as JSON."""
    with _lock:
        tree = _shared().execute("SELECT json_serialize_sql($query)", {"query": query})
        return str(tree.fetchall()[0][0])


@cache
def _macros() -> dict[str, str]:
    """The statement that makes each macro, of whichever file."""
    figures = ((name.lower(), value) for name, value in vars(constants).items() if name.isupper())
    found = {name: f"CREATE MACRO {name}() AS {value}" for name, value in figures}
    for file in SQL.rglob("*.sql"):
        if "CREATE MACRO" in (text := file.read_text(encoding="utf-8")):
            made = re.finditer(r"CREATE MACRO (\w+)(?:'[^']*'|[^;'])*", without_comments(text))
            found |= {each[1]: each[0] for each in made}
    return found


@lru_cache(TEXTS_KEPT)
def _macros_of(sql: str) -> tuple[str, ...]:
    """Those that it calls, however indirectly, each before its callers."""
    called = (_macros()[name] for name in sorted(calls_in(sql) & _macros().keys()))
    needed = (each for macro in called if macro != sql for each in (*_macros_of(macro), macro))
    return tuple(dict.fromkeys(needed))


def with_macros(query: str) -> str:
    return "\n".join((*_macros_of(query), query))


class Database:
    """One session uses it at a time. Only its macros outlive the session."""

    def __init__(self) -> None:
        self.own = connect(
            threads=1,
            # An idle database should hold no memory.
            enable_external_file_cache=False,
            # Idle threads would hand back all the process's free memory, to be faulted in again.
            async_threads=0,
            allocator_background_threads=True,
            # Our queries put the large table first; size estimates through windows are far out.
            disabled_optimizers="join_order,build_side_probe_side",
        )
        self._settings: dict[str, object] = {"threads": 1}
        self._macros: set[str] = set()
        self._name = f"seaplume-spill-{uuid4()}"

    @property
    def has_spilled(self) -> bool:
        return Path(str(self._settings["temp_directory"])).exists()

    def fit(self, threads: int, memory_gib: float, spill_in: Path | None) -> None:
        wanted = {
            "temp_directory": str((spill_in or Path(gettempdir())).absolute() / self._name),
            "threads": threads,
            "memory_limit": f"{int(memory_gib * 1024)}MiB",
        }
        for name, value in wanted.items():
            if self._settings.get(name) != value:
                self.own.execute(f"SET {name} = $value", {"value": value})
        self._settings = wanted

    def define_macros(self, query: str) -> None:
        for macro in _macros_of(query):
            if macro not in self._macros:
                self.own.execute(parsed(macro))
                self._macros.add(macro)


@contextmanager
def borrowed(
    threads: int, memory_gib: float, spill_in: Path | None
) -> Iterator[tuple[Database, Connection]]:
    """A database, and a connection whose variables and temporary objects go when it is returned."""
    with _lock:
        idle = _idle.pop() if _idle else None
    database = idle or Database()
    database.fit(threads, memory_gib, spill_in)
    with _quiet_utc(database.own.cursor()) as connection:
        yield database, connection
    # DuckDB keeps to the folder that it once spilled in, which goes when the build ends.
    if not database.has_spilled:
        _idle.append(database)


def _quiet_utc(connection: Connection) -> Connection:
    connection.execute("SET enable_progress_bar = false; SET TimeZone = 'UTC'")
    return connection
