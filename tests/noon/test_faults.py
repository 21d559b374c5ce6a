"""Synthetic files, each with one fault that was first met in a real file."""

import json
from pathlib import Path

import pytest

from seaplume.outputs.noon.facts import inspect_noon
from seaplume.readers.noon import NoonOptions

FAULTS = Path(__file__).parent / "faults"
EXPECTED = json.loads((FAULTS / "expected.json").read_text())


@pytest.mark.parametrize("name", EXPECTED)
def test_every_field_is_right_unaided(name):
    facts, _ = inspect_noon(FAULTS / name, "noon", NoonOptions())
    assert facts["verdict"] != "needs_answer"
    for key, answer in EXPECTED[name].items():
        if key != "fault":
            is_figure = isinstance(answer, float | dict)
            assert facts[key] == (pytest.approx(answer, abs=0.05) if is_figure else answer), key
