"""Time builds of one synthetic ship's noon reports against importing the libraries.

python benchmarks/noon_speed.py
"""

import random
from collections.abc import Iterator
from datetime import datetime, timedelta
from itertools import cycle, islice, pairwise
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import polars as pl
from build_speed import SEAPLUME, measure

from seaplume.geography.measures import great_circle_nm

IMPORTS = "import dagster, duckdb, polars, shapely"
# From Rotterdam to New York, by the noon positions of a ship that makes about 12 knots.
NOONS = [(4.05, 51.96), (-2.6, 50.1), *np.linspace((-9.5, 49), (-68.5, 40.2), 10), (-74.14, 40.68)]
DAYS_IN_PORT = 3
RUNS = 3


def reports() -> Iterator[dict[str, object]]:
    chance, noon = random.Random(1), datetime(2020, 1, 1, 12)
    out, home = (way + way[-1:] * DAYS_IN_PORT for way in (NOONS, NOONS[::-1]))
    for (lon0, lat0), (lon, lat) in pairwise(cycle([*out, *home])):
        distance_nm = round(float(great_circle_nm(np.array(lon - lon0), lat0, lat)))
        noon += timedelta(days=1)
        yield {
            "IMO number": 9074729,
            "Report time (UTC)": noon,
            "Longitude (deg)": round(lon, 3),
            "Latitude (deg)": round(lat, 3),
            "Hours since last report (h)": 24,
            "Distance since last report (nm)": distance_nm,
            "Main engine VLSFO consumed (t)": round(distance_nm * chance.uniform(0.07, 0.09), 1),
            "Auxiliary engine MGO consumed (t)": round(chance.uniform(2, 3), 1),
        }


def write_log(file: Path, days: int) -> Path:
    pl.DataFrame(list(islice(reports(), days))).write_excel(file)
    return file


def main() -> None:
    def least_s(code: str, *arguments: str) -> float:
        return min(measure(code, *(a.format(run) for a in arguments))[0] for run in range(RUNS))

    with TemporaryDirectory() as folder:
        imports_s = least_s(IMPORTS)
        month_s, years_s = (
            least_s(SEAPLUME, "build", "--noon", str(log), "--out", f"{log}-{{}}")
            for log in (write_log(Path(folder, f"{days}.xlsx"), days) for days in (30, 1825))
        )
    print(f"importing the libraries: {imports_s:.1f} s")
    print(f"a month: {month_s:.1f} s, {month_s / imports_s:.1f} times the imports")
    print(f"five years: {years_s:.1f} s, {years_s / month_s:.1f} times the month")


if __name__ == "__main__":
    main()
