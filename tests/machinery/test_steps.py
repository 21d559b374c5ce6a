"""assets/ says what the queries do, and each name means one thing."""

import re
import shutil
from pathlib import Path

import polars as pl
import pytest

from seaplume import constants, machinery
from seaplume.assets import STAGES
from seaplume.machinery.conformance import breaches
from seaplume.machinery.contracts import contract, table_names
from seaplume.machinery.databases import syntax_of
from seaplume.machinery.session import Session
from seaplume.machinery.stage import INPUT
from seaplume.machinery.stamps import slices_of
from seaplume.machinery.steps import (
    SQL,
    leads_from,
    query_text,
    references_of,
    step,
    step_files,
    step_functions,
)
from seaplume.machinery.writing import write_table

ENDS = {INPUT, *table_names()}
TABLES = [(stage, table) for stage in STAGES for table in stage.tables]


def tables_read(name):
    return ENDS.intersection(leads_from(name, ENDS))


@pytest.mark.parametrize(("stage", "table"), TABLES, ids=[table.name for _, table in TABLES])
def test_a_table_reads_what_its_asset_says(stage, table):
    by_checks = {each for check in table.satisfies for each in tables_read(check)}
    read = tables_read(table.name) | (by_checks - set(stage.writes))
    assert set(table.reads) == read - set(stage.without)


def test_a_table_has_one_subject_in_assets_contracts_and_queries():
    assert sorted(table.name for _, table in TABLES) == table_names()
    for name in table_names():
        subject = contract(name).subject
        assert f'"{name}"' in (SQL.parent / "assets" / f"{subject}.py").read_text()
        if name in step_files():
            assert step_files()[name].parent == SQL / subject
        else:
            assert step_functions()[name].function.__module__ == f"seaplume.{subject}.steps"


def test_no_step_is_left_unused():
    slices = (query for stage in STAGES for query in slices_of(stage).values())
    roots = {name for query in slices for name in references_of(query)}
    roots |= {name for _, table in TABLES for name in (table.name, *table.satisfies)}
    used = roots | {each for name in roots for each in leads_from(name, ENDS)}
    code = "".join(file.read_text() for file in Path(machinery.__file__).parents[1].rglob("*.py"))
    queries = {name for name, file in step_files().items() if file.suffix == ".sql"}
    unused = (queries | step_functions().keys()) - used
    assert {n for n in unused if not re.search(rf'"{n}"|FROM {n}\b|[(, ]{n}: ', code)} == set()


def test_the_machinery_names_no_table():
    code = "".join(file.read_text() for file in Path(machinery.__file__).parent.glob("*.py"))
    assert [name for name in table_names() if re.search(rf"[\"']{name}[\"'/]", code)] == []


def test_a_macro_has_one_home_and_a_querys_own_are_used_by_it_alone():
    """All share one namespace, in which the last to be defined would win."""
    texts = {file: file.read_text(encoding="utf-8") for file in SQL.rglob("*.sql")}
    homes = [(n, file) for file in texts for n in re.findall(r"CREATE MACRO (\w+)", texts[file])]
    shared = [name.lower() for name in vars(constants) if name.isupper()]
    names = [*shared, *(name for name, _ in homes)]
    assert {name for name in names if names.count(name) > 1} == set()
    for name, home in homes:
        if home.stem != "macros":
            calls = re.compile(rf"(?<!MACRO )\b{name}\(")
            callers = [file for file, text in texts.items() if name in text and calls.search(text)]
            assert callers == [home], name


def test_a_query_starts_with_its_own_first_line_after_its_macros():
    assert query_text("spikes").startswith("-- Pings that")


def test_a_step_cannot_be_defined_twice():
    def ports():
        pass

    step_functions()
    with pytest.raises(ValueError, match="ports is defined twice"):
        step(ports)


def test_a_query_runs_the_steps_that_it_refers_to_and_reads_no_undeclared_table():
    halves = "SELECT list(half ORDER BY report) FROM report_halves"
    reports = pl.DataFrame({"report": [1, 2, 3, 4], "vessel_key": 7, "end_utc": [4, 3, 2, 1]})
    with Session() as session:
        session.give(noon_reports=reports)
        assert session.frame(halves).item().to_list() == [1, 1, 0, 0]
    with Session() as session, pytest.raises(KeyError, match="noon_reports is read"):
        session.frame(halves)


def test_the_references_of_every_query_are_those_that_duckdb_parses():
    queries = [query_text(name) for name, file in step_files().items() if file.suffix == ".sql"]
    for query in [*queries, *(each for stage in STAGES for each in slices_of(stage).values())]:
        tree = syntax_of(query)
        own = set(re.findall(r'"key":"(\w+)","value":\{', tree))
        assert set(references_of(query)) == set(re.findall(r'"table_name":"(\w+)"', tree)) - own


def test_a_variable_reaches_a_view_through_a_macro_whenever_it_is_set_and_ends_with_its_session():
    centre = "SELECT cell_centre(2)::DOUBLE"
    with Session() as session:
        session.run(f"CREATE TEMP VIEW centre AS {centre}")
        for grid_deg, expected in [(1, 2.5), (2, 5)]:
            session.set(grid_deg=grid_deg)
            assert session.frame("FROM centre").item() == expected
    with Session() as session:
        assert session.frame(centre).item() is None


def test_a_session_spills_in_its_own_folder_after_another_has_spilled(tmp_path):
    for folder in (tmp_path / "first", tmp_path / "first", tmp_path / "second"):
        folder.mkdir()
        with Session(memory_gib=0.01, spill_in=folder) as session:
            session.keep("numbers", "SELECT hash(range) FROM range(2_000_000)")
            assert list(folder.glob("*/*"))
        shutil.rmtree(folder)


@pytest.mark.parametrize("held_rows", [0, 10])
def test_a_table_is_checked_and_written_whether_or_not_it_is_held(held_rows, tmp_path, monkeypatch):
    monkeypatch.setattr("seaplume.machinery.session.HELD_ROWS", held_rows)
    ships = pl.DataFrame({"ship": ["a", "b"], "vessel_key": [100, None]})
    with Session(builds=["noon_ships"]) as session:
        session.give(matched_ships=ships)
        assert breaches(session, "noon_ships") == ['1 rows where "vessel_key" IS NULL']
        write_table(session, "noon_ships", {None: tmp_path / "ships.parquet"})
    assert pl.read_parquet(tmp_path / "ships.parquet").equals(ships)
