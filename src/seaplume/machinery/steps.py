"""Steps by name. Each says what it reads by referring to it, and runs when something needs it.

A step is one of three things, and all share one set of names with the tables:

    sql/<subject>/**/<name>.sql     a query, which refers to what follows its FROM and JOIN
    <subject>/steps.py              a function marked @step, which refers to its parameters
    <package>/data/<name>.csv       a table of rules or factors
"""

import inspect
import re
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass
from functools import cache, cached_property
from importlib import import_module
from importlib.resources import files
from pathlib import Path
from typing import Any, TypeVar

import polars as pl

from seaplume.machinery.sql_text import references_of

PACKAGE = Path(__file__).parents[1]
SQL = Path(str(files("seaplume.sql")))
# In a query's file: its rows are not kept, as only one step reads them.
VIEW_MARK = "-- materialized: view"
DATE = r"\d{4}-\d\d-\d\d"

# The type of a parameter whose step runs only if the function calls it.
Later = Callable[[], pl.DataFrame]
# The type of a parameter that takes the files of a table, for given months and MMSIs.
Stored = Callable[[Iterable[str], range], list[Path]]
Function = TypeVar("Function", bound=Callable[..., Any])


@dataclass(frozen=True)
class Query:
    """A file may start with macros, which name the thresholds of its query."""

    text: str
    is_view: bool

    @classmethod
    def read(cls, file: Path) -> "Query":
        whole = file.read_text(encoding="utf-8")
        *_, last = re.finditer(r"\A|^CREATE MACRO [^;]*;", whole, re.MULTILINE)
        return cls(whole[last.end() :].lstrip(), VIEW_MARK in whole)

    @property
    def references(self) -> list[str]:
        return references_of(self.text)


@dataclass(frozen=True)
class Code:
    function: Callable[..., Any]
    is_view: bool = False

    @cached_property
    def parameters(self) -> dict[str, Any]:
        signature = inspect.signature(self.function)
        return {name: each.annotation for name, each in signature.parameters.items()}

    @property
    def references(self) -> list[str]:
        return list(self.parameters)


@dataclass(frozen=True)
class Data:
    file: Path

    @cached_property
    def rows(self) -> pl.DataFrame:
        # Polars would try every cell of text in every format of date.
        rows = pl.read_csv(self.file.read_bytes(), infer_schema_length=None)
        texts = (column for column in rows if column.dtype == pl.String and column.count())
        dated = (text for text in texts if re.fullmatch(DATE, text.drop_nulls()[0]))
        return rows.with_columns(text.str.to_date("%Y-%m-%d") for text in dated)

    @property
    def references(self) -> list[str]:
        return []


Step = Query | Code | Data
_functions: dict[str, Code] = {}


def step(function: Function) -> Function:
    """Make a function the step of its name. Each parameter's type says in what form it arrives."""
    _add(_functions, function.__name__, Code(function))
    return function


def view(function: Function) -> Function:
    """As `step`, for a large result that should not outlive the one step that reads it."""
    _add(_functions, function.__name__, Code(function, is_view=True))
    return function


def _add(steps: dict[str, Any], name: str, found: object) -> None:
    if name in steps:
        raise ValueError(f"The step {name} is defined twice.")
    steps[name] = found


@cache
def step_files() -> dict[str, Path]:
    queries = (file for file in SQL.glob("*/**/*.sql") if "slices" not in file.parts[-3:])
    found: dict[str, Path] = {}
    for file in sorted([*queries, *PACKAGE.glob("*/data/*.csv")]):
        if file.stem != "macros":
            _add(found, file.stem, file)
    return found


@cache
def step_functions() -> dict[str, Code]:
    for module in sorted(PACKAGE.glob("*/steps.py")):
        import_module(f"seaplume.{module.parent.name}.steps")
    for name in _functions.keys() & step_files().keys():
        _add(_functions, name, None)
    return _functions


@cache
def step_named(name: str) -> Step | None:
    if file := step_files().get(name):
        return Query.read(file) if file.suffix == ".sql" else Data(file)
    return step_functions().get(name)


@cache
def packaged(name: str) -> pl.DataFrame:
    """A table of rules or factors: a step, or else by its path, as "methods/common/gwp"."""
    found = step_named(name) if name.isidentifier() else Data(PACKAGE / f"{name}.csv")
    assert isinstance(found, Data)
    return found.rows


def constants_in(table: str) -> dict[str, float]:
    return dict(packaged(table).select("name", "value").rows())


def query_text(name: str) -> str:
    return Query.read(step_files()[name]).text


def leads_from(name: str, ends: Collection[str]) -> list[str]:
    """All that a step needs, however indirectly, each before its readers. It stops at `ends`."""
    found: dict[str, None] = {}

    def visit(reader: str) -> None:
        for each in getattr(step_named(reader), "references", ()):
            if each not in found and each not in ends:
                visit(each)
            found[each] = None

    visit(name)
    return list(found)


def as_one_query(name: str, ends: Collection[str]) -> str:
    """A query with its steps as WITH clauses, for a plain connection: none may use a macro."""
    steps = (each for each in leads_from(name, ends) if each not in ends)
    clauses = ", ".join(f"{each} AS ({query_text(each)}\n)" for each in (*steps, name))
    return f"WITH {clauses} FROM {name}"
