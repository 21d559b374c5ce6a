"""The mapping files that `seaplume inspect` writes: an answer, or a file's whole reading."""

import glob
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from seaplume.errors import InputError
from seaplume.readers.noon import NoonFile, NoonOptions
from seaplume.readers.noon.layouts.layout import headless_table
from seaplume.readers.noon.layouts.sheets import read_sheets
from seaplume.readers.noon.mapping import as_toml, column_line, mapping_text
from seaplume.readers.noon.meanings import FIELDS, IGNORED
from seaplume.readers.noon.model import Choice
from seaplume.readers.noon.reading import mapped_tables, read_file
from seaplume.readers.noon.rows.columns import guess_columns

_TEMPLATE_HEADERS = 5
_SAMPLE_CHARACTERS, _FIELDS_TO_A_LINE = 40, 7
_EXAMPLES = {
    "ship": '"NAME"',
    "imo": "1234567",
    "mmsi": "123456789",
    "date_order": '"dmy"  # or "mdy"',
    "utc_offset_h": "0  # hours that the times are ahead of UTC",
    "period_h": "24  # for reports that give no hours",
    "basis": '"amount"  # or "rate" (per 24 h), "hourly", "cumulative"',
    "density_t_per_m3": "0.86  # for fuel in litres or cubic metres",
    "hemispheres": '"NE"  # for positions that give none',
    "sheets": '["Sheet1"]',
    "accepted": '["overlap"]  # flags that are the crew\'s slips, however many',
}


def with_answer(options: NoonOptions, choice: Choice) -> NoonOptions:
    return replace(options, trial_mappings=[*options.trial_mappings, choice.mapping])


def answer_text(file: NoonFile, choice: Choice) -> str:
    """A mapping for every file that has the columns in question and this one's longest headers."""
    filled = [name for name in file.columns if file.samples.get(name)]
    telling = sorted(filled, key=len, reverse=True)[:_TEMPLATE_HEADERS]
    left_out = [name for name, meaning in choice.mapping.columns.items() if meaning == IGNORED]
    mapping = replace(choice.mapping, headers=tuple(dict.fromkeys(telling + left_out[:1])))
    if not mapping.header:  # letters are the same in every such file
        mapping = replace(mapping, files=(glob.escape(Path(file.file).name),))
    return f"# {_printable(choice.label)}.\n{mapping_text(mapping)}"


def next_answer_file(folder: Path, stem: str) -> Path:
    """Numbered, because later mappings override earlier ones."""
    numbers = (path.name.partition(" ")[0] for path in folder.glob("*.toml"))
    last = max((int(number) for number in numbers if number.isdecimal()), default=0)
    return folder / f"{last + 1:03d} {stem}.toml"


def _printable(text: str) -> str:
    return "".join(filter(str.isprintable, text))


def write_mapping(path: Path, kind: str, options: NoonOptions, target: Path) -> None:
    """A mapping that reads `path` as it is read now; for a refused file, one to complete."""
    target.write_text("\n".join(_mapping_lines(path, kind, options)) + "\n", encoding="utf-8")


def _mapping_lines(path: Path, kind: str, options: NoonOptions) -> Iterator[str]:
    sheets = read_sheets(path)
    mapping, tables = mapped_tables(path, sheets, options, [])
    settings = {"date_order": options.date_order} | {
        k: v for k, v in vars(mapping).items() if v or v == 0
    }
    yield "# How to read these files. Without `files`, it applies to all that have these columns."
    files = f"files = {as_toml(mapping.files or [glob.escape(path.name)])}"
    yield files if mapping.files else f"# {files}"
    if not tables or not mapping.header:
        yield "header = false"
        tables = [headless_table(sheet) for sheet in sheets[:1]]
    for key, example in _EXAMPLES.items():
        given = settings.get(key)
        yield f"# {key} = {example}" if given is None else f"{key} = {as_toml(given)}"
    yield "\n# Give each column a field, or {field, engine, grade, unit, basis, part}. Fields:"
    names = [*sorted(FIELDS), "ignore"]
    for at in range(0, len(names), _FIELDS_TO_A_LINE):
        yield f"# {', '.join(names[at : at + _FIELDS_TO_A_LINE])}"
    yield "[columns]"
    roles = {
        table.headers[at].name: meaning
        for table in tables
        for at, meaning in guess_columns(table, mapping, []).chosen.items()
        if meaning.field in FIELDS
    }
    with suppress(InputError):
        roles = read_file(path, kind, options).columns
    lines: dict[str, str] = {}
    for table in tables:
        for at, header in enumerate(table.headers):
            sample = next((row.cells[at] for row in table.rows if row.cells[at].strip("0")), "")
            if sample or header.name in roles:
                line = column_line(header.name, roles.get(header.name, IGNORED))
                shown = _printable(sample[:_SAMPLE_CHARACTERS])
                lines.setdefault(header.name, f"{line}  # {shown}".rstrip("# "))
    yield from lines.values()
