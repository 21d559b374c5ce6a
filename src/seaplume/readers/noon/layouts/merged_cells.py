"""What the merged cells of a workbook span."""

import re
import zipfile

from seaplume.readers.tables.sheet_xml import column_number, xlsx_parts

_MERGE = re.compile(rb'<mergeCell ref="([A-Z]{1,3})(\d{1,7}):([A-Z]{1,3})\d')


def merged_ends(archive: zipfile.ZipFile) -> dict[str, dict[tuple[int, int], int]]:
    """For each sheet of an .xlsx, the last column of what is merged from a row and column on."""
    return {
        name: {
            (int(row), column_number(first.decode()) - 1): column_number(last.decode()) - 1
            for first, row, last in _MERGE.findall(archive.read(part))
        }
        for name, part in xlsx_parts(archive).items()
    }
