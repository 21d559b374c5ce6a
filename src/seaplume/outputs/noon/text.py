"""The facts of noon reports as one screen of text, with the verdict first."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from pathlib import PurePath
from textwrap import fill

from seaplume.outputs.noon.facts import VERDICTS, Facts
from seaplume.progress import counted
from seaplume.readers.noon.questions import listed, shortened

WIDTH = 100
_SAMPLED_COLUMNS, _FLAG_CAUSES, _TEMPLATES, _UNREADABLE = 3, 5, 6, 3
_ROLE_GROUPS = {
    "fuel burnt": ("fuel",),
    "on board": ("stock", "opening_stock"),
    "received": ("received", "mass"),
    "time": ("date", "date_utc", "date_local", "time", "time_utc", "time_local", "start_date"),
    "hours": ("hours", "steaming_hours"),
    "distance": ("distance",),
}


def clipped(line: str) -> str:
    return line if len(line) <= WIDTH else f"{line[: WIDTH - 3]}..."


def first_of(lines: list[str], most: int, rest: str = "--json lists") -> list[str]:
    more = [f"  and {len(lines) - most:,} more, which {rest}"] if len(lines) > most else []
    return [*map(clipped, lines[:most]), *more]


def describe_noon(facts: Facts, all_columns: bool = False) -> str:
    lines = [*_verdict(facts), *_question(facts), "", *_totals(facts)]
    if all_columns:
        lines += ["Columns:", *(f"  {name}: {role}" for name, role in facts["mapping"].items())]
        lines += [f"  {name}: ignored" for name in facts["ignored"]]
    elif "files" in facts:
        lines += _templates(facts["files"])
    elif not facts["questions"]:
        lines += _columns(facts)
    return "\n".join([*lines, *_flags(facts)])


def _wrapped(text: str, indent: str = "") -> str:
    return fill(text, WIDTH, subsequent_indent=indent or "  ", break_on_hyphens=False)


def _verdict(facts: Facts) -> Iterator[str]:
    reason = "" if facts["questions"] else facts["verdict_reason"]
    if "files" in facts:
        counts = Counter(file["verdict"] for file in facts["files"])
        shown = ", ".join(f"{counts[name]:,} {name}" for name in VERDICTS[::-1] if counts[name])
        reason = f"{counted(len(facts['files']), 'file')}: {shown}."
    yield _wrapped(f"Verdict: {facts['verdict']}. {reason}")
    errors = [f"Not read, which stops a build: {error}" for error in facts.get("unreadable", ())]
    yield from first_of(errors, _UNREADABLE)


def _question(facts: Facts) -> Iterator[str]:
    for question in facts["questions"][:1]:
        where = f"{PurePath(question['file']).name}: " if "files" in facts else ""
        yield _wrapped(where + question["question"])
        for name, values in list(question["samples"].items())[:_SAMPLED_COLUMNS]:
            yield clipped(f"  '{shortened(name)}' has {'; '.join(values)}")
        for choice in question["choices"]:
            yield _wrapped(
                f"{choice['number']}. {choice['label']}: {_outcome(choice, question)}", "   "
            )
        more = len(facts["questions"]) - 1
        yield "Answer by giving this command again with --answer NUMBER." + (
            f" {counted(more, 'more question')} will follow." if more else ""
        )
        yield "If no choice is right, --write-mapping FILE lets you name each column yourself."


def _outcome(choice: Facts, question: Facts) -> str:
    """The tonnes, and whatever else tells the choices apart."""
    parts = {
        "fuel_t": f"{choice['fuel_t']:,.2f} t",
        "distance_nm": f"{choice['distance_nm']:,.0f} nm",
        "reports_in_doubt": f"{choice['reports_in_doubt']:,} reports in doubt",
        "last_utc": f"ending {(choice['last_utc'] or '')[:10]}",
    }
    differ = {key for key in parts for other in question["choices"] if other[key] != choice[key]}
    return ", ".join(text for key, text in parts.items() if key in differ or key == "fuel_t")


def _by(sums: dict[str, float]) -> str:
    return ", ".join(f"{name} {tonnes:,.2f}" for name, tonnes in sums.items() if tonnes)


def _totals(facts: Facts) -> Iterable[str]:
    reasons = ", ".join(f"{rows:,} {why}" for why, rows in facts["rejected_by_reason"].items())
    lines = [
        f"Vessels: {facts['vessels']:,} ({', '.join(facts['ships'])})",
        f"Time: {facts['first_utc']} to {facts['last_utc']}"
        + " (no zone is given; read as UTC)" * bool(facts["reports_without_zone"]),
        "Rows: {rows_read:,} read, {rows_kept:,} kept, {rows_rejected:,} rejected".format(**facts)
        + f" ({reasons})" * bool(reasons),
    ]
    if facts["reports"]:
        lines.append("Reports: {reports:,}, of which {reports_in_doubt:,} in doubt".format(**facts))
        lines.append(f"Distance: {facts['distance_nm']:,.1f} nm")
        lines.append(
            f"Fuel: {facts['fuel_t']:,.2f} t" + ", before any answer" * bool(facts["questions"])
        )
    if facts["fuel_t"]:
        lines += [f"  by {key}: {_by(facts[f'fuel_t_by_{key}'])}" for key in ("consumer", "grade")]
    if facts["deliveries"]:
        lines.append(
            f"Bunkered: {facts['bunkered_t']:,.2f} t ({_by(facts['bunkered_t_by_grade'])})"
        )
    return map(clipped, lines)


def _columns(facts: Facts) -> Iterator[str]:
    read, ignored = len(facts["mapping"]), len(facts["ignored"])
    yield f"Columns: {read:,} read, {ignored:,} ignored; --columns lists them all"
    for group, fields in _ROLE_GROUPS.items():
        names = [name for name, role in facts["mapping"].items() if role.split()[0] in fields]
        shown = listed(names)
        if len(shown) > WIDTH - len(group) - 8:
            shown = listed(names[:1]) + f" and {len(names) - 1} more"
        yield from [clipped(f"  {group:<12}{shown}")] * bool(names)


def _templates(files: list[Facts]) -> list[str]:
    groups = defaultdict(list)
    for file in sorted(files, key=lambda file: VERDICTS.index(file["verdict"])):
        groups[file["template"]].append(file)
    lines = [
        f"  {group[0]['verdict']:<13}{sum(file['fuel_t'] for file in group):>12,.2f} t"
        f"  {counted(len(group), 'file')} like {PurePath(template).name}"
        for template, group in groups.items()
    ]
    return [f"Templates: {len(groups):,}", *first_of(lines, _TEMPLATES)]


def _flags(facts: Facts) -> list[str]:
    lines = []
    for cause, count in facts["flags_by_cause"].items():
        first = next(flag for flag in facts["flags"] if flag["cause"] == cause)
        where = [PurePath(first["file"]).name] if "file" in first else []
        where += [f"row {first['row']}"] if first["row"] else list(filter(None, [first["sheet"]]))
        at = f", {'first ' * (count > 1)}at {', '.join(where)}" if where else ""
        lines.append(f"  {count:,} {cause}{at}: {first['message']}")
    return [f"Flags: {len(facts['flags']):,}", *first_of(lines, _FLAG_CAUSES)]
