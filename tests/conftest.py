import gc
import os
import shutil
from pathlib import Path

import pytest
from hypothesis import settings

import seaplume
from support.tracks import Track, frame

gc.set_threshold(200_000, 50, 50)  # as the command line does; builds are faster for it
settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

# These start first, so that no worker is left to finish one alone.
LONGEST = ("test_dagster", "test_scheduling", "test_invariants", "test_cluster", "test_rebuilds")


def pytest_collection_modifyitems(items):
    items.sort(key=lambda item: item.path.stem not in LONGEST)


@pytest.fixture(scope="session")
def real_data():
    folder = os.environ.get("SEAPLUME_TEST_DATA")
    if not folder:
        pytest.skip("SEAPLUME_TEST_DATA does not name a folder of real AIS files")
    return Path(folder)


@pytest.fixture(scope="session")
def days():
    """Three ships sail an hour on a day of June and on two days of July, a file for each day."""
    return {
        day: frame(
            Track(211000001 + n, start=day, ais_type=70, length_m=200, status=0).sail(1, 10 + n)
            for n in range(3)
        )
        for day in ("2021-06-05", "2021-07-25", "2021-07-26")
    }


@pytest.fixture(scope="session")
def _first_two_days(tmp_path_factory, days):
    folder = tmp_path_factory.mktemp("built")
    (folder / "ais").mkdir()
    for day in list(days)[:2]:
        days[day].write_csv(folder / "ais" / f"{day}.csv")
    (folder / "seaplume.toml").write_text('out = "out"\nais = "ais"\n')
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        seaplume.build()
    return folder


@pytest.fixture
def project(_first_two_days, tmp_path, monkeypatch):
    """The current folder is a project in which the first two days are built."""
    folder = shutil.copytree(_first_two_days, tmp_path / "project")
    monkeypatch.chdir(folder)
    return folder
