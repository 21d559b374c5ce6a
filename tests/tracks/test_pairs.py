import numpy as np
import polars as pl
import pytest

from seaplume.settings.model import ModelSettings
from seaplume.tracks.clipping import Box
from seaplume.tracks.pairs import Doubts, Pairs
from seaplume.tracks.points import point_blocks


@pytest.mark.parametrize("short_leg_minutes", [2, 15])
def test_the_pairs_that_are_spared_the_rules_get_what_the_rules_would_give(short_leg_minutes):
    chance, count = np.random.default_rng(1), 20_000
    steps_s = chance.choice([40, 120, 230, 240, 400, 1000, 9000], count)
    points = pl.DataFrame(
        {
            "vessel_key": np.arange(count) // 50,
            "time_utc": np.cumsum(steps_s) * 10**6,
            "lon": np.cumsum(chance.choice([0, 1e-4, 4e-3, 0.01, 0.03, 0.08], count)) % 360 - 180,
            "lat": np.zeros(count),
            "speed_kn": chance.choice([np.nan, 0, 0.4, 1, 2, 6, 14, 28, 45, 70], count),
            "from_report": chance.random(count) < 0.05,
        }
    )
    vessels = pl.DataFrame({"key": np.arange(400), "design_kn": chance.choice([10.0, 45], 400)})
    model = ModelSettings(short_leg_minutes=short_leg_minutes)
    (block,) = point_blocks(points, vessels)
    pairs = Pairs(block, model, Box(*[np.nan] * 4))
    ruled = Doubts(pairs, np.arange(len(pairs.hours)), model)
    for verdict in ("speed_kn", "at_rest", "track_basis", "is_gap"):
        np.testing.assert_array_equal(getattr(pairs, verdict), getattr(ruled, verdict), verdict)
