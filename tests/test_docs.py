import re
from pathlib import Path

import pytest

from seaplume.outputs.dictionary import data_dictionary

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def test_the_data_dictionary_matches_the_contracts():
    written = (ROOT / "docs" / "data-dictionary.md").read_text(encoding="utf-8")
    assert written == data_dictionary(), "run `make docs`"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:|#)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def anchors(page):
    headings = re.findall(r"^#+ (.+)", page.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_to_sections_find_their_heading(page):
    links = re.findall(r"\]\(([\w./-]*)#([^)]+)\)", page.read_text(encoding="utf-8"))
    lost = [(file, at) for file, at in links if at not in anchors(page.parent / (file or page))]
    assert lost == []


def test_the_code_names_only_pages_that_exist():
    folders = ("src", "sql", "pipelines", "assets", "data_contracts", "benchmarks", "examples")
    files = (file for folder in folders for file in (ROOT / folder).rglob("*"))
    texts = (f.read_text("utf-8") for f in files if f.suffix in (".py", ".sql", ".toml", ".yaml"))
    named = {page for text in texts for page in re.findall(r"docs/[\w-]+\.md", text)}
    assert {page for page in named if not (ROOT / page).exists()} == set()


def test_the_readme_leads_to_every_page():
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []
