"""Time a new day on a built year against a build of that day's month alone.

    python benchmarks/new_day.py AIS.csv [DAYS_PER_MONTH]

The file is NOAA-style, and its second day leads back to where its first began. The two days are
laid end to end from the 20th of every month.
"""

import sys
from datetime import datetime, timedelta
from pathlib import Path
from tempfile import TemporaryDirectory

import polars as pl
from build_speed import SEAPLUME, measure

TIME = pl.col("BaseDateTime")
CHANGED_SHIPS = (1, 20)


def day_of(pings: pl.DataFrame, month: int, number: int) -> pl.DataFrame:
    start = pings.select(TIME.min().dt.truncate("1d")).item() + timedelta(days=number % 2)
    shift = datetime(2020, month, 20) + timedelta(days=number) - start
    return pings.filter(TIME.dt.date() == start.date()).with_columns(TIME + shift)


def build(out: Path, *inputs: Path, registry: Path | None = None) -> float:
    more = ["--registry", str(registry)] if registry else []
    return measure(SEAPLUME, "build", "--out", str(out), "--ais", *map(str, inputs), *more)[0]


def main(csv: str, days: int) -> None:
    pings = pl.read_csv(csv, infer_schema=False).with_columns(TIME.str.to_datetime())
    mmsis = pings["MMSI"].unique().sort()
    with TemporaryDirectory() as name:
        folder = Path(name)
        (ais := folder / "ais").mkdir()
        for month in range(1, 13):
            for number in range(days):
                day_of(pings, month, number).write_csv(ais / f"{month:02d}-{number}.csv")
        day_of(pings, 12, days).write_csv(folder / "new.csv")
        del pings
        print(f"the year: {build(folder / 'year', ais):.0f} s", flush=True)
        (folder / "new.csv").rename(ais / "12-new.csv")
        print(f"a new day: {build(folder / 'year', ais):.1f} s", flush=True)
        print(f"its month alone: {build(folder / 'month', *ais.glob('12-*')):.1f} s", flush=True)
        for ships in CHANGED_SHIPS:
            listed = mmsis.sample(ships, seed=1).to_frame("mmsi").with_columns(design_speed_kn=17)
            listed.write_csv(folder / "ships.csv")
            seconds = build(folder / "year", ais, registry=folder / "ships.csv")
            print(f"a new design speed for {ships} of the ships: {seconds:.1f} s", flush=True)


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]) if len(sys.argv) > 2 else 4)
