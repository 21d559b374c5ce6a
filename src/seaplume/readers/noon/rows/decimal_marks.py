"""Whether the point in a column's 54.270 sets off decimals or thousands."""

from collections import defaultdict

from seaplume.readers.noon.cells import decimal_mark, number
from seaplume.readers.noon.model import Flag, Table

EITHER = ",."
_SAMPLE = 500


def decimal_marks(
    table: Table, texts: dict[int, list[str]], may_be_thousands: list[int], flags: list[Flag]
) -> dict[int, str]:
    """The mark of each column of numbers. Any other column has that of the whole table."""
    sample = {cell for column in texts.values() for cell in column[:_SAMPLE]}
    overall = decimal_mark(sample)
    marks = {at: decimal_mark(column) or overall for at, column in texts.items()}
    in_sheet = any(row.place.sheet for row in table.rows[:1])
    if overall == EITHER or in_sheet:
        marks = {at: EITHER if mark == "," else mark for at, mark in marks.items()}
    marks = defaultdict(lambda: overall, marks)
    if not in_sheet or "," not in overall:
        return marks
    # A workbook gives its numbers with a point, whatever it shows. Only its text is as typed.
    for at in texts.keys() & may_be_thousands:
        open_cells = [cell for cell in texts[at] if number(cell, ",") != number(cell, EITHER)]
        stored = table.stored_numbers() if open_cells else frozenset()
        typed = [cell for cell in open_cells if cell not in stored]
        if not typed or "." in decimal_mark(set(texts[at]) - stored):
            continue
        has_points = typed != open_cells or "." in decimal_mark(texts[at])
        if decimal_mark(sample - stored) == "," and not has_points:
            marks[at] = ","
            continue
        message = "The sheet has both decimal marks; the point in this text was read as decimal."
        for row in table.rows:
            if row.cells[at] in typed:
                flags.append(
                    Flag(table.locate(row, at), "ambiguous_number", message, row.cells[at])
                )
    return marks
