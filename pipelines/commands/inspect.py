"""Show how a file or folder is understood."""

import json
import sys
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from seaplume.errors import SeaplumeError
from seaplume.pipelines.commands import add_config, add_force, add_reading_aids
from seaplume.user_files import Output, refuse_input

# A mapping is written to be edited, so an earlier one is the user's too.
_MAPPING = Output("the file exists already", "Choose another name, or add --force to replace it.")


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="PATH", type=Path, help="a file or a folder")
    parser.add_argument("--kind", required=True, choices=["ais", "noon", "bunkers", "registry"])
    add_config(parser)
    add_reading_aids(parser)
    form = parser.add_mutually_exclusive_group()
    form.add_argument("--json", dest="as_json", action="store_true", help="print the facts as JSON")
    form.add_argument("--rows", action="store_true", help="print the canonical rows as CSV")
    form.add_argument("--columns", action="store_true", help="list every column")
    form.add_argument(
        "--write-mapping", metavar="FILE", type=Path, help="save how noon columns were read"
    )
    parser.add_argument(
        "--answer", metavar="NUMBER", type=int, help="save this choice for the file's template"
    )
    add_force(parser, "the file that --write-mapping names")


def run(
    file: Path,
    kind: str,
    as_json: bool,
    rows: bool,
    columns: bool,
    answer: int | None,
    write_mapping: Path | None,
    force: bool,
    **aids: Any,
) -> None:
    from seaplume.outputs.inspection import inspect_file, save_mapping
    from seaplume.outputs.noon.answers import next_answer_file
    from seaplume.settings import CONFIG_NAME, answers_folder, load_settings

    settings = load_settings(out=".", ais=[], **aids)
    if write_mapping:
        config = aids["config"] or Path(CONFIG_NAME)
        refuse_input(write_mapping, [file, config, *settings.corrections])
    if answer is not None:
        with inspect_file(file, kind, settings) as inspection:
            asked, text = _chosen(inspection.facts, answer)
        target = write_mapping or next_answer_file(answers_folder(aids["config"]), asked.stem)
        with _MAPPING.draft(target, force) as draft:
            draft.write_text(text, encoding="utf-8")
        use = "Give it as --mapping." if write_mapping else "Builds in this folder will use it."
        print(f"Saved the answer as {target}. {use}\n", file=sys.stderr)
        settings = settings.model_copy(update={"mapping": [*settings.mapping, target]})
    elif write_mapping:
        with _MAPPING.draft(write_mapping, force) as draft:
            save_mapping(file, kind, settings, draft)
        print(f"Wrote {write_mapping}. Edit it, and give it as --mapping.")
        return
    with inspect_file(file, kind, settings, columns) as inspection:
        refusal = inspection.facts.get("refusal")
        if as_json:
            print(json.dumps(inspection.facts, indent=1))
        elif not rows:
            print(inspection.text)
        elif not refusal:
            inspection.rows.sink_csv(sys.stdout.buffer, datetime_format="%Y-%m-%dT%H:%M:%S%.fZ")
            if inspection.facts.get("questions"):
                print(
                    f"The file needs an answer: {inspection.facts['verdict_reason']}",
                    file=sys.stderr,
                )
    if refusal:
        raise SeaplumeError(refusal)


def _chosen(facts: dict[str, Any], number: int) -> tuple[Path, str]:
    """The file that the choice is about, and its mapping."""
    choices = {
        choice["number"]: (Path(question["file"]), choice["mapping"])
        for question in facts.get("questions", ())
        for choice in question["choices"]
    }
    if number not in choices:
        known = f"The choices are 1 to {len(choices)}." if choices else "No question is open."
        raise SeaplumeError(f"--answer {number} is not a choice. {known}")
    return choices[number]
