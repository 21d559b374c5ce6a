"""The facts that `seaplume inspect` gives of noon reports and bunker notes."""

from collections import Counter
from pathlib import Path
from typing import Any, Literal

import polars as pl

from seaplume.errors import InputError
from seaplume.outputs.noon.answers import answer_text, with_answer
from seaplume.readers.noon import NOON_SUFFIXES, NoonFile, NoonOptions, NoonReports, assemble
from seaplume.readers.noon.meanings import ENGINES
from seaplume.readers.noon.model import Choice
from seaplume.readers.noon.reading import NotReportsError, passed_over, read_file
from seaplume.sources.files import input_files

Kind = Literal["noon", "bunkers"]
Facts = dict[str, Any]
VERDICTS = ("needs_answer", "plausible", "proved")  # a folder has the first that a file has
_CONSUMERS = (*ENGINES, "unspecified")


def inspect_noon(path: Path, kind: Kind, options: NoonOptions) -> tuple[Facts, pl.DataFrame]:
    """The facts of a file or folder, and its reports or, if it has none, its deliveries."""
    files, unreadable = _read_folder(path, kind, options) if path.is_dir() else ([], [])
    files = files or [read_file(path, kind, options)]
    read = assemble(files, [path] * path.is_dir())
    verdict = min(read.verdicts.values(), key=lambda each: VERDICTS.index(each.name))
    facts = {
        "verdict": verdict.name,
        "verdict_reason": verdict.reason,
        "questions": open_questions(files, read, kind, options),
        **totals(read),
        "mapping": {name: role for file in files for name, role in file.mapping.items()},
        "ignored": list(dict.fromkeys(name for file in files for name in file.ignored)),
        "flags": read.flags.drop("report", *["file"] * path.is_file()).to_dicts(),
        "flags_by_cause": dict(Counter(read.flags["cause"]).most_common()),
    }
    if path.is_dir():
        facts |= {"files": file_totals(read), "unreadable": list(map(str, unreadable))}
    elif files[0].refusal:
        facts["refusal"] = str(files[0].refusal)
    return facts, _rows(read).drop(*["file"] * path.is_file())


def _read_folder(
    folder: Path, kind: Kind, options: NoonOptions
) -> tuple[list[NoonFile], list[InputError]]:
    files, errors = [], []
    for path in input_files(folder, NOON_SUFFIXES):
        try:
            files.append(read_file(path, kind, options))
        except NotReportsError as error:
            files.append(passed_over(error))
        except InputError as error:
            errors.append(error)
    if not any(file.reports or file.deliveries for file in files):
        cause = "no file in it has noon reports or bunker notes"
        raise errors[0] if errors else InputError(folder, cause, "Check the folder and --kind.")
    return files, errors


def totals(read: NoonReports) -> Facts:
    reports, fuel, deliveries = read.reports, read.fuel, read.deliveries
    rows, times = (reports, "end_utc") if reports.height else (deliveries, "time_utc")
    first, last = (
        time and f"{time:%Y-%m-%dT%H:%M:%SZ}"
        for time in rows.select(a=pl.min(times), b=pl.max(times)).row(0)
    )
    rows_read = sum(read.rows_read.values())
    return {
        "rows_read": rows_read,
        "rows_kept": rows_read - read.rejects.height,
        "rows_rejected": read.rejects.height,
        "rejected_by_reason": dict(read.rejects.group_by("reason").len().sort("reason").rows()),
        "vessels": rows["ship"].n_unique(),
        "ships": rows["ship"].unique().sort().to_list(),
        "imos": rows["imo"].drop_nulls().unique().sort().to_list(),
        "first_utc": first,
        "last_utc": last,
        "reports": reports.height,
        "reports_in_doubt": reports.filter(~pl.col("sound")).height,
        "reports_without_zone": reports.filter(time_basis="assumed_utc").height,
        "distance_nm": round(float(reports["distance_nm"].sum()), 2),
        "fuel_t": round(float(fuel["fuel_t"].sum()), 4),
        "fuel_t_by_consumer": dict.fromkeys(_CONSUMERS, 0.0) | _sums(fuel, "engine", "fuel_t"),
        "fuel_t_by_grade": _sums(fuel, "grade", "fuel_t"),
        "deliveries": deliveries.height,
        "bunkered_t": round(float(deliveries["mass_t"].sum()), 4),
        "bunkered_t_by_grade": _sums(deliveries, "grade", "mass_t"),
    }


def _sums(frame: pl.DataFrame, key: str, value: str) -> dict[str, float]:
    sums = frame.group_by(pl.col(key).fill_null("unspecified")).agg(pl.col(value).sum())
    return {name: round(total, 4) for name, total in sums.sort(key).rows() if round(total, 4)}


def open_questions(
    files: list[NoonFile], read: NoonReports, kind: Kind, options: NoonOptions
) -> list[Facts]:
    """Those of the first open file of each template, since its answers serve the others."""
    asked: list[Facts] = []
    templates, number = set(), 0
    for file in files:
        verdict = read.verdicts.get(file.file)
        if not verdict or not verdict.questions or verdict.template in templates:
            continue
        templates.add(verdict.template)
        for question in verdict.questions:
            choices = [
                {"number": (number := number + 1), **_outcome(file, choice, kind, options)}
                for choice in question.choices
            ]
            about = {"file": file.file, "cause": question.cause, "question": question.text}
            asked.append(about | {"samples": question.samples, "choices": choices})
    return asked


def _outcome(file: NoonFile, choice: Choice, kind: Kind, options: NoonOptions) -> Facts:
    """What the file gives when it is read again with this answer."""
    try:
        found = totals(assemble([read_file(Path(file.file), kind, with_answer(options, choice))]))
    except InputError:  # the answer leaves nothing to read
        found = totals(assemble([]))
    shown = ("fuel_t", "distance_nm", "reports_in_doubt", "first_utc", "last_utc")
    return {"label": choice.label, **{key: found[key] for key in shown}} | {
        "mapping": answer_text(file, choice)
    }


def file_totals(read: NoonReports) -> list[Facts]:
    burnt = read.fuel.group_by("report").agg(pl.sum("fuel_t"))
    of_file = (
        read.reports.join(burnt, "report", "left")
        .group_by("file")
        .agg(
            ships=pl.col("ship").unique().sort(),
            reports=pl.len(),
            reports_in_doubt=(~pl.col("sound")).sum(),
            fuel_t=pl.sum("fuel_t").round(4),
        )
    )
    return read.files.join(of_file, "file", "left", maintain_order="left").fill_null(0).to_dicts()


def _rows(read: NoonReports) -> pl.DataFrame:
    if not read.reports.height:
        return read.deliveries
    tonnes = pl.col("fuel_t")
    by_consumer = {
        f"{name}_fuel_t": pl.when((mine := pl.col("engine") == name).any()).then(
            tonnes.filter(mine).sum().round(6)
        )
        for name in _CONSUMERS
    }
    burnt = read.fuel.group_by("report").agg(tonnes.sum().round(6), **by_consumer)
    rows = read.reports.join(burnt, "report", "left", maintain_order="left").drop("report")
    # Scripts may count on the places of the older columns.
    later = read.reports.columns[read.reports.columns.index("sound") + 1 :]
    return rows.select(pl.exclude(later), *later)
