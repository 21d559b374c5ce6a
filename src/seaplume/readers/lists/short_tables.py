"""Tables that people keep by hand, read whole as text. Any fault in one stops the build."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path

import polars as pl

from seaplume.readers.cells import Cells, Layout, TableKind, locate, name_key
from seaplume.readers.registry import REGISTRY_SUFFIXES
from seaplume.readers.tables import read_cells
from seaplume.readers.values import tidy

SUFFIXES = REGISTRY_SUFFIXES


@dataclass(frozen=True)
class ShortTable:
    """`rows` has `row` and every field as tidy text, null where the file has none."""

    cells: Cells
    rows: pl.DataFrame

    def refuse(self, wrong: pl.Expr | pl.Series, field: str, cause: str, remedy: str) -> None:
        for row, text in self.rows.filter(wrong).select("row", field).head(1).rows():
            column = self.cells.layout.column(field)
            said = f"{column} is empty" if text is None else f"{column} '{text}' {cause}"
            raise self.cells.error(row, said, remedy)

    def looked_up(self, field: str, meaning: Callable[[str], str | None], remedy: str) -> pl.Series:
        """What each cell of a column means. One that is filled in and means nothing is a fault."""
        texts = self.rows[field]
        known = {text: meaning(text) for text in texts.drop_nulls().unique()}
        meant = pl.Series(field, [known.get(text) for text in texts], dtype=pl.String)
        self.refuse(meant.is_null() & texts.is_not_null(), field, "is not known", remedy)
        return meant


def table_kind(
    suffixes: frozenset[str],
    names: dict[str, list[str]],
    needs: Mapping[str, Sequence[str]],
    remedy: str,
) -> TableKind:
    """`names` spells each field. `needs` lists, for each thing needed, the fields that give it."""

    def lacks(header: Sequence[str]) -> list[str]:
        found = locate(header, names).keys()
        return [what for what, fields in needs.items() if not found & set(fields)]

    def recognise(header: Sequence[str]) -> Layout | None:
        return None if lacks(header) else Layout("table", tuple(header), locate(header, names))

    return TableKind(suffixes, recognise, lacks, remedy)


def whole_tables(
    path: Path, names: dict[str, list[str]], needs: Sequence[Sequence[str]], remedy: str
) -> Iterator[list[Cells]]:
    """Each table in the file. Its header must have one field of each group in `needs`."""
    kind = table_kind(SUFFIXES, names, {" or ".join(group): group for group in needs}, remedy)
    for _, runs in groupby(read_cells(path, kind), key=lambda cells: cells.member):
        yield list(runs)


def fitting_rows(run: Cells, suspects: pl.Expr | bool = True) -> pl.DataFrame:
    """Without the `suspects` that repeat the header. Any other misfit row is a fault."""
    headers = run.headers_among(pl.concat([run.frame.filter(suspects)["row"], run.rejects["row"]]))
    for row, _, _, detail in run.rejects.filter(~pl.col("row").is_in(headers)).iter_rows():
        remedy = "Give every row the header's columns, and quote cells with a delimiter."
        raise run.error(row, detail, remedy)
    return run.frame.filter(~pl.col("row").is_in(headers))


def read_short_tables(
    path: Path, names: dict[str, list[str]], needs: Sequence[Sequence[str]], remedy: str
) -> Iterator[ShortTable]:
    for runs in whole_tables(path, names, needs, remedy):
        cells = runs[-1]
        raw = pl.concat(map(fitting_rows, runs), how="diagonal").sort("row")
        rows = raw.select("row", *(_text(raw, field).alias(field) for field in names))
        first, column = next(iter(cells.layout.mapping.items()))
        is_header = _key(pl.col(first)).eq_missing(name_key(column))
        filled = pl.any_horizontal(pl.exclude("row").is_not_null())
        yield ShortTable(cells, rows.filter(filled & ~is_header))


def _key(text: pl.Expr) -> pl.Expr:
    return text.str.to_lowercase().str.replace_all(r"[\W_]", "")


def _text(raw: pl.DataFrame, field: str) -> pl.Expr:
    if field not in raw:
        return pl.lit(None, pl.String)
    text = pl.col(field).cast(pl.String)
    is_namibia = (text.str.strip_chars() == "NA") & (field == "country")
    return pl.when(is_namibia).then(pl.lit("NA")).otherwise(tidy(text))
