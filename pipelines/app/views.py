"""What each page shows. A function has the name of its address and of its template."""

from collections.abc import Mapping
from typing import Any

from seaplume.errors import InputError
from seaplume.outputs.inventory import Inventory
from seaplume.outputs.noon.review import ROLE_CHOICES
from seaplume.pipelines.app import mending, results
from seaplume.pipelines.app.ships import found
from seaplume.pipelines.app.survey import plainly, survey
from seaplume.settings import load_settings

Asked = Mapping[str, str]
Facts = dict[str, Any]
ROWS_TO_A_PAGE = 100
MOST_IGNORED_SHOWN = 8


def files(asked: Asked) -> Facts:
    return {"survey": survey(), "answers": mending.answers(), "fixes": mending.corrections()}


def sheets(asked: Asked) -> Facts:
    return files(asked) | {"guessed": survey().ship_guesses}


def sheet(asked: Asked) -> Facts:
    entry = survey().entry(asked["file"])
    facts = files(asked) | {"entry": entry, "questions": mending.questions(entry)}
    review = mending.review_of(entry)
    try:
        tables = review.tables
    except InputError as error:
        return facts | {"refusal": plainly(error)}
    number = min(int(asked.get("table", 0)), len(tables) - 1)
    table = tables[number] if tables else {"columns": [], "rows": []}
    flagged = [(at, row) for at, row in enumerate(table["rows"]) if row["flags"] or row["rejected"]]
    rows = flagged if asked.get("flagged") else list(enumerate(table["rows"]))
    pages = max(1, -(-len(rows) // ROWS_TO_A_PAGE))
    page = min(max(int(asked.get("page", 1)), 1), pages)
    columns = list(enumerate(table["columns"]))
    read = [(at, column) for at, column in columns if column["role"]["field"] != "ignore"]
    is_narrowed = len(columns) - len(read) > MOST_IGNORED_SHOWN and not asked.get("all")
    reports = (row["report"] for each in tables for row in each["rows"])
    flags = survey().noon.flags.filter(file=str(entry.path))
    return facts | {
        "summary": review.summary,
        "doubted_t": sum(its["fuel_t"] or 0 for its in reports if its and not its["sound"]),
        "flags": flags.to_dicts(),
        "tables": tables,
        "number": number,
        "columns": read if is_narrowed else columns,
        "hidden": (len(columns) - len(read)) * is_narrowed,
        "rows": rows[(page - 1) * ROWS_TO_A_PAGE : page * ROWS_TO_A_PAGE],
        "flagged": len(flagged),
        "page": page,
        "pages": pages,
        "choices": ROLE_CHOICES,
    }


def ships(asked: Asked) -> Facts:
    return {"ships": found(), "guessed": survey().ship_guesses}


def build(asked: Asked) -> Facts:
    inventory = results.last_build()
    return {
        "survey": survey(),
        "ships": found(),
        "prices": load_settings().fleet,
        "has_results": bool(inventory),
        "is_current": inventory and not results.is_stale(inventory),
    }


def _standing(inventory: Inventory) -> Facts:
    return {
        "is_stale": results.is_stale(inventory),
        "left_out": survey().having("refused", "aside", "passed_over"),
        "skipped": inventory.manifest["skipped"],
    }


def fleet(asked: Asked) -> Facts:
    if inventory := results.last_build():
        return results.fleet(inventory, int(asked.get("year", 0))) | _standing(inventory)
    return {}


def ship(asked: Asked) -> Facts:
    inventory = results.built()
    return results.ship(inventory, asked["ship"], int(asked["year"])) | _standing(inventory)


PAGES = {view.__name__: view for view in (files, sheets, sheet, ships, build, fleet, ship)}
