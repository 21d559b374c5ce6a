"""Columns that share a name: they are one column if no row tells them apart."""

from collections.abc import Sequence
from dataclasses import replace

import polars as pl

from seaplume.readers.cells import Cells, Layout, NumberTypes, TableKind

# Between a field's name and the place of a further column that gives it.
_AGAIN = " again at "
_REMEDY = "Rename or remove one."


def with_twins(kind: TableKind) -> TableKind:
    """The same kind, but its layouts also read each column that repeats a used one's name."""

    def recognise(header: Sequence[str]) -> Layout | None:
        if (layout := kind.recognise(header)) is None:
            return None
        fields = {column: field for field, column in layout.mapping.items() if column}
        twins = {
            f"{fields[name.strip()]}{_AGAIN}{at}": at
            for at, name in enumerate(layout.header)
            if name.strip() in fields and at not in layout.positions.values()
        }
        return replace(layout, positions=layout.positions | twins)

    def number_types(layout: Layout) -> NumberTypes:
        return {} if any(_AGAIN in name for name in layout.positions) else kind.number_types(layout)

    return replace(kind, recognise=recognise, number_types=number_types)


def without_twins(cells: Cells) -> Cells:
    """Each field in one column, in which a twin fills the blanks."""
    layout, frame = cells.layout, cells.frame
    for column in set(layout.mapping.values()) & set(layout.ignored):
        raise cells.member.error(f"two columns are named '{column}'", _REMEDY)
    twins = [name for name in layout.positions if _AGAIN in name]
    for twin in twins:
        field = twin.partition(_AGAIN)[0]
        first, second = (pl.col(n).str.strip_chars().replace("", None) for n in (field, twin))
        is_same_number = first.cast(float, strict=False) == second.cast(float, strict=False)
        differing = frame.filter(first != second, ~is_same_number.fill_null(False))
        if differing.height:
            row, one, other = differing.sort("row").select("row", field, twin).row(0)
            cause = (
                f"two columns are named '{layout.column(field)}', and hold '{one}' and '{other}'"
            )
            raise cells.error(row, cause, _REMEDY)
        frame = frame.with_columns(pl.coalesce(first, second)).drop(twin)
    positions = {name: at for name, at in layout.positions.items() if name not in twins}
    return replace(cells, layout=replace(layout, positions=positions), frame=frame)
