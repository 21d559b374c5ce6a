"""Time a new day on a built year: first a plain one, and then one that changes 20 ships.

    python benchmarks/new_day.py AIS.csv [DAYS_PER_MONTH]

The file is NOAA-style, and its second day leads back to where its first began. The two days are
laid end to end from the 20th of every month. The ships sail in every month, and get a new design
speed, which bears on all their legs.
"""

import sys
from datetime import datetime, timedelta
from pathlib import Path
from tempfile import TemporaryDirectory

import polars as pl
from build_speed import SEAPLUME, measure, size_mb

TIME = pl.col("BaseDateTime")
CHANGED_SHIPS = 20


def day_of(pings: pl.DataFrame, month: int, number: int) -> pl.DataFrame:
    start = pings.select(TIME.min().dt.truncate("1d")).item() + timedelta(days=number % 2)
    shift = datetime(2020, month, 20) + timedelta(days=number) - start
    return pings.filter(TIME.dt.date() == start.date()).with_columns(TIME + shift)


def write_year(csv: str, days: int, folder: Path) -> None:
    pings = pl.read_csv(csv, infer_schema=False).with_columns(TIME.str.to_datetime())
    (folder / "ais").mkdir()
    for month in range(1, 13):
        for number in range(days):
            day_of(pings, month, number).write_csv(folder / "ais" / f"{month:02d}-{number}.csv")
    for number in (days, days + 1):
        day_of(pings, 12, number).write_csv(folder / f"12-{number}.csv")
    changed = pings["MMSI"].unique().sort().sample(CHANGED_SHIPS, seed=1).to_frame("mmsi")
    changed.with_columns(design_speed_kn=17).write_csv(folder / "ships.csv")


def time_builds(folder: Path) -> None:
    build = (SEAPLUME, "build", "--out", str(folder / "out"), "--ais", str(folder / "ais"))
    year_s, peak_gib = measure(*build)
    print(f"the year: {year_s:.0f} s, {peak_gib:.2f} GiB, {size_mb(folder / 'out')} MB", flush=True)
    changes = ([], ["--registry", str(folder / "ships.csv")])
    for day, change in zip(sorted(folder.glob("12-*.csv")), changes, strict=True):
        day.rename(folder / "ais" / day.name)
        day_s, _ = measure(*build, *change)
        name = f"a new day that changes {CHANGED_SHIPS if change else 'no'} ships"
        print(f"{name}: {day_s:.0f} s, {100 * day_s / year_s:.0f} % of the year", flush=True)


def main(csv: str, days: int) -> None:
    with TemporaryDirectory() as folder:
        write_year(csv, days, Path(folder))
        time_builds(Path(folder))


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]) if len(sys.argv) > 2 else 6)
