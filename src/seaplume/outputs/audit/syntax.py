"""One SELECT of a build's query, opened up: the terms of its columns and their values in each row.

It works from DuckDB's own syntax tree, so whatever is shown is what the build ran.
"""

import json
import re
from dataclasses import dataclass
from functools import cache
from typing import Any

from seaplume.machinery.databases import syntax_of
from seaplume.machinery.session import Session
from seaplume.machinery.steps import SQL, step_files
from seaplume.outputs.audit.stored import Row, rows

Node = dict[str, Any]
ARITHMETIC = ("+", "-", "*", "/", "pow", "cbrt", "least", "greatest")
# A comment with this mark is shown when a figure on its line is used.
NOTE = re.compile(r"--: (.*)")
MACRO = re.compile(r"^CREATE MACRO (\w+)\(([^)]*)\) AS\s+(?!TABLE)([^;]*);", re.MULTILINE)


@dataclass(frozen=True)
class Figure:
    """Anything that is not arithmetic. `name` is that of its column or variable, if it has one."""

    value: int  # its place among the values of a row
    name: str
    is_column: bool
    note: str


@dataclass(frozen=True)
class Operation:
    operator: str
    operands: tuple["Term", ...]


@dataclass(frozen=True)
class Choice:
    """The first term whose test is true holds. A test is a place among the values of a row."""

    options: tuple[tuple[int, "Term"], ...]
    otherwise: "Term"


Term = Figure | Operation | Choice


class Select:
    """`part` is one of the query's WITH clauses, or else its result. `branch` is of a UNION."""

    def __init__(
        self, session: Session, query: str, part: str = "", key: str = "", branch: str = ""
    ) -> None:
        self._session, self._key = session, key.split()
        result = _parsed(session.text(query))
        self._macros = _macros() | _macros_in(step_files()[query].read_text(encoding="utf-8"))
        parts = {each["key"]: each["value"]["query_node"] for each in result["cte_map"]["map"]}
        select = parts[part] if part else result
        if branch:
            select = select["children"][("left", "right").index(branch)]
        self._select = select | {"cte_map": result["cte_map"]}
        self._values: dict[str, tuple[int, Node]] = {}
        self.terms = {name: self._term(node) for name, node in _named(select["select_list"])}
        self._rows: dict[object, list[Any]] | None = None

    def values(self, row: Row) -> list[Any] | None:
        """Those of the row with the same key, if this SELECT gives one."""
        if self._rows is None:
            keys = [_parsed(f"SELECT {name}")["select_list"][0] for name in self._key]
            added = [*keys, *(node for _, node in self._values.values())]
            found = self._session.db.execute(self._with(added)).fetchall()
            lines = (list(line[-len(added) :]) for line in found)
            self._rows = {tuple(line[: len(keys)]): line[len(keys) :] for line in lines}
        return self._rows.get(tuple(row.get(name) for name in self._key))

    def rows(self, also: str = "NULL") -> list[Row]:
        return rows(self._session, self._with(_parsed(f"SELECT {also}")["select_list"]))

    def _with(self, columns: list[Node]) -> str:
        select = self._select | {"select_list": [*self._select["select_list"], *columns]}
        tree = json.dumps({"error": False, "statements": [{"node": select}]})
        [(query,)] = self._session.db.execute("SELECT json_deserialize_sql(?)", [tree]).fetchall()
        return str(query)

    def _place(self, node: Node) -> int:
        plain = node | {"alias": ""}
        text = re.sub(r'"query_location\w*": \d+', "", json.dumps(plain))
        return self._values.setdefault(text, (len(self._values), plain))[0]

    def _term(self, node: Node) -> Term:
        name, operands = node.get("function_name"), _arguments(node)
        if node["class"] == "CAST":
            return self._term(node["child"])
        if name in self._macros and operands:  # a threshold is a figure, and keeps its note
            parameters, body = self._macros[name]
            return self._term(_substituted(body, dict(zip(parameters, operands, strict=True))))
        if name in ARITHMETIC:
            return Operation(name, tuple(map(self._term, operands)))
        if name == "if":
            test, then, otherwise = operands
            return Choice(((self._place(test), self._term(then)),), self._term(otherwise))
        if node["class"] == "CASE":
            checks = ((each["when_expr"], each["then_expr"]) for each in node["case_checks"])
            options = tuple((self._place(test), self._term(term)) for test, term in checks)
            return Choice(options, self._term(node["else_expr"]))
        if node["type"] == "OPERATOR_COALESCE":
            is_there = _parsed("SELECT x IS NOT NULL")["select_list"][0]
            *firsts, last = node["children"]
            options = tuple(
                (self._place(_substituted(is_there, {"x": each})), self._term(each))
                for each in firsts
            )
            return Choice(options, self._term(last))
        is_column = len(node.get("column_names", ())) == 1
        return Figure(self._place(node), _name_of(node), is_column, node.get("note", ""))


def _named(select_list: list[Node]) -> list[tuple[str, Node]]:
    replaced = [each for node in select_list for each in node.get("replace_list", ())]
    aliased = [(node["alias"], node) for node in select_list if node.get("alias")]
    return aliased + [(each["key"], each["value"]) for each in replaced]


def _arguments(node: Node) -> list[Node]:
    return [each["expression"] for each in node.get("arguments", ())]


def _name_of(node: Node) -> str:
    if node.get("function_name") == "getvariable":
        return str(_arguments(node)[0]["literal"]["text"])
    if node["type"] == "ARRAY_EXTRACT":
        return _name_of(node["children"][0])
    return str(node.get("column_names", [""])[-1])


def _substituted(tree: Any, arguments: dict[str, Node]) -> Any:
    if isinstance(tree, list):
        return [_substituted(each, arguments) for each in tree]
    if not isinstance(tree, dict):
        return tree
    if (names := tree.get("column_names")) and len(names) == 1 and names[0] in arguments:
        given = arguments[names[0]]
        return given | {"note": tree.get("note") or given.get("note", "")}
    return {key: _substituted(value, arguments) for key, value in tree.items()}


@cache
def _parsed(query: str) -> Node:
    """Each node has the note of its line."""
    source = query.encode()

    def noted(node: Node) -> Node:
        rest_of_line = source[min(node.get("query_location", len(source)), len(source)) :]
        note = NOTE.search(rest_of_line.partition(b"\n")[0].decode(errors="ignore"))
        return node | {"note": note[1]} if note else node

    statement: Node = json.loads(syntax_of(query), object_hook=noted)["statements"][0]["node"]
    return statement


@cache
def _macros() -> dict[str, tuple[list[str], Node]]:
    return _macros_in((SQL / "emissions" / "macros.sql").read_text(encoding="utf-8"))


def _macros_in(text: str) -> dict[str, tuple[list[str], Node]]:
    return {
        name: (re.findall(r"\w+", parameters), _parsed(f"SELECT {body}")["select_list"][0])
        for name, parameters, body in MACRO.findall(text)
    }
