"""A table that is held in memory is tested by its extremes and dictionaries, part by part."""

import polars as pl
import pyarrow as pa
import pytest

from seaplume.machinery.conformance import breaches
from seaplume.machinery.contracts import contract
from seaplume.machinery.parquet import as_stored
from seaplume.machinery.session import Session

NAN, INFINITY = float("nan"), float("inf")
SOUND = {"VARCHAR": "x", "DOUBLE": 0.0, "TIMESTAMP": 0, "BIGINT": 1, "TINYINT": 1}


def found(table, **columns):
    """Three sound rows but for `columns`, twice over as two parts."""
    terms = contract(table)
    sound = {c.name: [c.values[0] if c.values else SOUND[c.sql_type]] * 3 for c in terms.columns}
    rows = as_stored(pl.DataFrame(sound | columns), terms)
    with Session() as session:
        session.give(**{table: pa.concat_tables([rows, rows])})
        return breaches(session, table)


@pytest.mark.parametrize(
    ("columns", "problems"),
    [
        ({"cell_lon": [None, -180.0, 180.0]}, []),
        ({"cell_lon": [None, 180.5, 0.0]}, ['2 rows where "cell_lon" > 180']),
        ({"nox_tier": [4, 4, 0]}, ['4 rows where "nox_tier" > 3']),
        ({"co2_kg": [1.0, INFINITY, 0.0]}, ['2 rows where NOT isfinite("co2_kg")']),
        (
            {"co2_kg": [NAN, -1.0, -2.0]},
            ['4 rows where "co2_kg" < 0', '2 rows where NOT isfinite("co2_kg")'],
        ),
        ({"engine": pl.Series(["main"] * 3, dtype=pl.Enum(["main", "sail"]))}, []),
        (
            {"engine": ["main", "sail", "main"]},
            ["""2 rows where "engine" NOT IN ('main', 'auxiliary', 'boiler')"""],
        ),
    ],
)
def test_each_offending_row_is_counted(columns, problems):
    assert found("emissions", **columns) == problems


def test_repeated_keys_are_counted():
    assert found("modelled_fuel", report=[1, 2, 2])[0].startswith("2 repeated keys")
