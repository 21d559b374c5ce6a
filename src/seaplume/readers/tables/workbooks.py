"""The sheets of a workbook as text."""

import polars as pl

from seaplume.readers.files import Member


def text_sheets(member: Member, remedy: str) -> dict[str, pl.DataFrame]:
    """Each sheet by name, from its first row and with no header."""
    import fastexcel

    try:
        book = fastexcel.read_excel(member.read())
        return {
            name: book.load_sheet(name, header_row=None, skip_rows=0, dtypes="string").to_polars()
            for name in book.sheet_names
        }
    except fastexcel.FastExcelError as error:
        cause = f"the workbook cannot be opened ({str(error).splitlines()[0]})"
        raise member.error(cause, remedy) from error
