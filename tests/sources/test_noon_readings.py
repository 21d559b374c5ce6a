"""A changed noon file is read again, and the others are not."""

import os
import pickle
import zlib

import pytest

from seaplume.machinery.workspace import Workspace
from seaplume.readers.noon import assemble, read_noon
from seaplume.settings import Settings
from seaplume.sources import noon_readings
from seaplume.sources.noon import noon_options
from seaplume.sources.noon_readings import Readings

LOG = "IMO,Date UTC,Hours,Distance,ME HFO\n2047181,2024-03-{day} 12:00,24,297,{tonnes}"
CORRECTIONS = "file,sheet,row,column,was,now,reason\n"


@pytest.fixture
def read(tmp_path, monkeypatch):
    """Reads two logs as a build does. It gives the files that were opened, and the tonnes."""
    logs = [tmp_path / "a.csv", tmp_path / "b.csv"]
    for day, log in enumerate(logs, 14):
        log.write_text(LOG.format(day=day, tonnes=20))
    (tmp_path / "fixes.csv").write_text(CORRECTIONS)
    settings = Settings(out=tmp_path / "out", noon=logs, corrections=[tmp_path / "fixes.csv"])
    workspace, opened = Workspace(settings), []
    (folder := workspace.store.work / "read" / "earlier").mkdir(parents=True)

    def watched(path, options):
        opened.append(path.name)
        return read_noon(path, options)

    def read_both():
        opened.clear()
        readings = Readings(workspace, noon_options(settings))
        noon = assemble([readings.of("noon", log) for log in logs])
        readings.keep(folder)
        return opened, noon.fuel["fuel_t"].to_list()

    monkeypatch.setattr(noon_readings, "read_noon", watched)
    assert read_both() == (["a.csv", "b.csv"], [20, 20])
    return read_both


def test_only_a_changed_or_corrected_file_is_read_again(read, tmp_path):
    assert read() == ([], [20, 20])
    (tmp_path / "b.csv").write_text(LOG.format(day=15, tonnes=21.5))
    assert read() == (["b.csv"], [20, 21.5])
    (tmp_path / "fixes.csv").write_text(f"{CORRECTIONS}a.csv,,2,ME HFO,20,22,Mistyped")
    os.utime(tmp_path / "fixes.csv", (1, 1))  # the two writes may fall in one tick of the clock
    assert read() == (["a.csv"], [22, 21.5])


@pytest.mark.parametrize(
    "spoil",
    [
        lambda packed: packed[:-9] + bytes([packed[-9] ^ 1]) + packed[-8:],
        lambda packed: packed[:20],
        lambda _: zlib.compress(pickle.dumps(os.getcwd)),
    ],
    ids=["a bit turned", "cut short", "no reading"],
)
def test_a_spoilt_reading_is_not_used(read, tmp_path, spoil):
    for file in (tmp_path / "out").rglob("*.reading"):
        file.write_bytes(spoil(file.read_bytes()))
    assert read() == (["a.csv", "b.csv"], [20, 20])
