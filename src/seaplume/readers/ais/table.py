"""What holds for a whole AIS table, and reading its numbers and codes by that."""

import re
from dataclasses import dataclass

import polars as pl

from seaplume.readers.ais.feed import Feed
from seaplume.readers.ais.identities import Identities
from seaplume.readers.cells import Cells, name_key
from seaplume.readers.values import Parsed, parse_code

METRES = "m|metres|meters"
_FEWEST_ENCODED_ROWS = 5000


@dataclass(frozen=True)
class Table:
    feed: Feed
    scales: dict[str, float]
    identities: Identities

    def scaled(self, name: str, values: pl.Series) -> pl.Series:
        # Rounded, so that 1023 tenths are the 102.3 that means "not available".
        return (values * self.scales[name]).round(7) if name in self.scales else values

    def codes(self, cells: Cells, raw: pl.Series, flags: list[str]) -> pl.Series:
        if raw.dtype != pl.String or len(raw) < _FEWEST_ENCODED_ROWS:
            return self._codes(cells, raw, flags)
        # A long column has few distinct words.
        encoded = raw.rechunk().to_arrow(compat_level=pl.CompatLevel.newest()).dictionary_encode()
        distinct = pl.Series(raw.name, encoded.dictionary)
        return self._codes(cells, distinct, flags).gather(pl.Series(encoded.indices))

    def _codes(self, cells: Cells, raw: pl.Series, flags: list[str]) -> pl.Series:
        words = self.feed.codes[raw.name]
        parsed = parse_code(raw, words)
        if parsed.unreadable.any():
            unknown = raw.filter(parsed.unreadable).unique().cast(pl.String)
            parsed = parse_code(raw, words | self._by_keyword(raw.name, unknown))
        flag_unreadable(cells, raw, parsed, flags)
        own_numbers = {float(word): float(code) for word, code in words.items() if word.isdigit()}
        return parsed.values.replace(own_numbers) if own_numbers else parsed.values

    def _by_keyword(self, name: str, words: pl.Series) -> dict[str, int]:
        rules = list(self.feed.keywords.get(name, {}).items())
        keys = map(name_key, words)
        # Reversed, so that the earliest rule is the one that stays.
        return {key: code for key in keys for rule, code in rules[::-1] if re.search(rule, key)}


def column(frame: pl.DataFrame, name: str) -> pl.Series:
    if name in frame:
        return frame[name]
    return pl.Series(name, [None], pl.Float64).new_from_index(0, frame.height)


def within(name: str, low: float, high: float) -> pl.Expr:
    return pl.when(pl.col(name).is_between(low, high)).then(name)


def flag_unreadable(cells: Cells, raw: pl.Series, parsed: Parsed, flags: list[str]) -> None:
    if parsed.unreadable.any():
        flags.extend(
            f"'{value[:40]}' in column {cells.layout.column(raw.name)} was not understood "
            "and counts as unknown."
            for value in raw.filter(parsed.unreadable).cast(pl.String).unique().sort().head(3)
        )
