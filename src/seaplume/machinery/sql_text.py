"""What a query names, read from its text in a twentieth of the time that parsing it would take."""

import re
from functools import lru_cache

TEXTS_KEPT = 2048
_TEXT_OR_COMMENT = re.compile(r"('[^']*')|--.*")
# A name before a bracket is a function's, and FROM has other uses than naming a table.
_READ = re.compile(
    r"(?<!DISTINCT )\b(?:FROM|JOIN|UNPIVOT)\s+(\w+\b(?![(.])(?:(?: AS \w+)?,\s*\w+\b(?![(.]))*)"
)
_OWN = re.compile(
    r"(?:WITH|RECURSIVE|,)\s+(\w+)(?: ?\([^()]*\))?(?: USING KEY \([^()]*\))?"
    r" AS (?:NOT )?(?:MATERIALIZED )?\("
)


def without_comments(sql: str) -> str:
    return _TEXT_OR_COMMENT.sub(r"\1", sql)


@lru_cache(TEXTS_KEPT)
def references_of(query: str) -> list[str]:
    """The tables and steps that a query reads, without the names of its own WITH clauses."""
    bare = _TEXT_OR_COMMENT.sub(" ", query)
    own = set(_OWN.findall(bare))
    named = (each.split()[0] for listed in _READ.findall(bare) for each in listed.split(","))
    return [name for name in dict.fromkeys(named) if name not in own and not name.isupper()]


@lru_cache(TEXTS_KEPT)
def calls_in(sql: str) -> frozenset[str]:
    """The functions and macros that it calls."""
    return frozenset(re.findall(r"\b(\w+)\s*\(", _TEXT_OR_COMMENT.sub(" ", sql)))


@lru_cache(TEXTS_KEPT)
def variables_in(sql: str) -> frozenset[str]:
    """Any quoted word may name one, since a macro can hand it on to getvariable()."""
    return frozenset(re.findall(r"'(\w+)'", without_comments(sql)))
