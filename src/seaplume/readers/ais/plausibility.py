"""Checking a table's speeds, axes and draughts against what its own tracks show."""

import polars as pl

from seaplume.readers.ais.pings import Run
from seaplume.readers.ais.table import Table, column, within
from seaplume.readers.cells import Cells
from seaplume.readers.mapping import SPEED_UNITS, example, quoted
from seaplume.readers.values import parse_decimal

_SAMPLE_PINGS = 40_000
_MOST_RUNS = 20
_ENOUGH_SHIPS = 30
_FEWEST_STEPS = 5
# A step shorter than this is mostly rounding; a longer one is seldom straight.
_STEP_S = (30, 3 * 3600)
_DENSE_STEP_S = 300
_SHORTEST_STEP_NM = 0.03
_SLOWEST_KN, _FASTEST_KN = 2, 150
_STEADY_SPEED, _STEADY_COURSE_DEG = 0.2, 20
_FITS_SPEED, _FITS_COURSE_DEG = 0.12, 12
_MAJORITY = 0.7
_SHIPS_FOR_ANY_RATIO = 5
_DEEPEST_DRAUGHT_M = 25.5  # the most that AIS can send
# Reported over true speed: what it suggests, how near it must be, and the mapping's words for it.
_WRONG_UNITS = [
    (10.0, "tenths of a knot", 0.15, "scale = 0.1"),
    (100.0, "hundredths of a knot", 0.15, "scale = 0.01"),
    (0.1, "tens of knots", 0.15, "scale = 10"),
    (1 / SPEED_UNITS["km/h"], "km/h", 0.06, 'unit = "km/h"'),
    (1 / SPEED_UNITS["m/s"], "m/s", 0.06, 'unit = "m/s"'),
]


class Plausibility:
    """Gathers steps between moving ships' pings until there are enough to judge a table by."""

    def __init__(self, table: Table) -> None:
        self._table = table
        self._steps: list[pl.DataFrame] = []
        self._judged = False

    def add(self, cells: Cells, run: Run, flags: list[str]) -> None:
        if self._judged:
            return
        if not self._steps:
            _check_draughts(cells, run)
        self._steps.append(_steps(self._sample(cells, run)))
        ships = pl.concat(self._steps)["mmsi"].n_unique()
        if ships >= _ENOUGH_SHIPS or len(self._steps) >= _MOST_RUNS:
            self.judge(cells, flags)

    def judge(self, cells: Cells, flags: list[str]) -> None:
        if self._judged:
            return
        self._judged = True
        steps = pl.concat(self._steps)
        if steps.height < _FEWEST_STEPS:
            return
        _check_axes(cells, steps)
        if "speed_kn" in cells.frame:
            _check_speeds(cells, steps, self._table.scales.get("speed_kn", 1), flags)

    def _sample(self, cells: Cells, run: Run) -> pl.DataFrame:
        """The whole tracks of some ships."""
        one_in = 1 + run.pings.height // _SAMPLE_PINGS
        chosen = run.is_ping & (run.as_given["mmsi"] % 1009 % one_in == 0)
        if not chosen.any():
            chosen = run.is_ping
        written = cells.as_written(chosen, ["course_deg"])
        course = parse_decimal(column(written, "course_deg"), "°|deg").values
        sample = run.as_given.filter(chosen).with_columns(
            course_deg=self._table.scaled("course_deg", course)
        )
        # A column that is always 0 was never filled in.
        angles = [name for name in ("course_deg", "heading_deg") if (sample[name] != 0).any()]
        course_deg = pl.coalesce(*(within(n, 0, 359.99) for n in angles), pl.lit(None, pl.Float64))
        speed = pl.when(~pl.col("speed_kn").round(1).is_in([102.2, 102.3, 1023.0])).then("speed_kn")
        return sample.select("mmsi", "time_utc", "lon", "lat", speed, course_deg=course_deg)


def _turn_deg(a: pl.Expr, b: pl.Expr) -> pl.Expr:
    return ((a - b + 180) % 360 - 180).abs()


def _steps(pings: pl.DataFrame) -> pl.DataFrame:
    """For steady steps, reported over sailed speed and the course's error, as read and swapped."""
    speed, course = pl.col("speed_kn"), pl.col("course_deg")
    seconds = pl.col("time_utc").diff().dt.total_seconds()
    reported = (speed + speed.shift()) / 2
    measures = {}
    for reading, x, y in (("read", "lon", "lat"), ("swapped", "lat", "lon")):
        north_nm = pl.col(y).diff() * 60
        middle = ((pl.col(y) + pl.col(y).shift()) / 2).radians()
        east_nm = ((pl.col(x).diff() + 180) % 360 - 180) * 60 * middle.cos()
        distance_nm = (north_nm**2 + east_nm**2).sqrt()
        measures[f"{reading}_nm"] = distance_nm
        measures[f"{reading}_ratio"] = reported / (distance_nm * 3600 / seconds)
        measures[f"{reading}_off_deg"] = _turn_deg(pl.arctan2(east_nm, north_nm).degrees(), course)
    steady = (
        (pl.col("mmsi") == pl.col("mmsi").shift())
        & seconds.is_between(*_STEP_S)
        & (measures["read_nm"] >= _SHORTEST_STEP_NM)
        & (measures["read_nm"] * 3600 / seconds).is_between(_SLOWEST_KN, _FASTEST_KN)
        & ((reported > 0) & (speed.diff().abs() <= _STEADY_SPEED * reported)).fill_null(True)
        & (_turn_deg(course, course.shift()) <= _STEADY_COURSE_DEG).fill_null(True)
    )
    return (
        pings.sort("mmsi", "time_utc")
        .filter(pl.struct("mmsi", pl.col("time_utc").dt.truncate("1m")).is_first_distinct())
        .select(
            "mmsi", seconds=seconds, steady=steady, swappable=pl.col("lon").abs() <= 90, **measures
        )
        .filter("steady")
    )


def _check_axes(cells: Cells, steps: pl.DataFrame) -> None:
    """Each ship speaks for the reading that alone fits its speeds and courses."""

    def fits(reading: str, with_speed: bool) -> pl.Expr:
        course = pl.col(f"{reading}_off_deg") <= _FITS_COURSE_DEG
        speed = (pl.col(f"{reading}_ratio") - 1).abs() <= _FITS_SPEED
        both = (speed | course.is_not_null() & speed.is_null()) & course.fill_null(True)
        return (both if with_speed else course).fill_null(False)

    # Courses alone still tell when the speed's unit is wrong too, but one ship's could be stuck.
    for with_speed, fewest_ships in ((True, 1), (False, 3)):
        read, swapped = fits("read", with_speed), fits("swapped", with_speed) & pl.col("swappable")
        ships = steps.group_by("mmsi").agg(steps=pl.len(), read=read.mean(), swapped=swapped.mean())
        lead = pl.col("swapped") - pl.col("read")
        for_swap = ships.filter(lead >= 0.4, pl.col("swapped") >= _MAJORITY)
        against = ships.filter(lead <= -0.4).height
        explained = ships.filter(pl.col("swapped") >= _MAJORITY).height
        if (
            for_swap.height >= max(fewest_ships, 4 * against, ships.height / 4)
            and explained > ships.height / 2
            and for_swap["steps"].sum() >= _FEWEST_STEPS
        ):
            cause = (
                f"latitude and longitude look swapped: the tracks of {for_swap.height} of "
                f"{ships.height} moving ships fit their reported speed and course only when "
                f"exchanged{_ratio_words(steps)}"
            )
            raise cells.member.error(cause, swap_remedy(cells))


def _ratio_words(steps: pl.DataFrame) -> str:
    ratio = steps.select(pl.median("read_ratio")).item()
    return f" (as read, speed is {ratio:.2f} times what the positions show)" if ratio else ""


def swap_remedy(cells: Cells) -> str:
    if "lon" not in cells.layout.positions:
        return "Export the points with longitude as x and latitude as y."
    lon, lat = (quoted(cells.layout.column(name)) for name in ("lon", "lat"))
    return "Exchange them in " + _mapping(cells, f'{lon} = "lat"', f'{lat} = "lon"')


def _mapping(cells: Cells, *columns: str) -> str:
    return example("ais", f"files = {quoted(cells.member.path.name)}", "[columns]", *columns)


def _check_speeds(cells: Cells, steps: pl.DataFrame, scale: float, flags: list[str]) -> None:
    """The middle ship's ratio counts if most ships, and most of their steps, agree on it."""
    steps = steps.drop_nulls("read_ratio")
    if steps.height < _FEWEST_STEPS:
        return
    ships = steps.group_by("mmsi").agg(pl.median("read_ratio"))
    ratio = ships.select(pl.median("read_ratio")).item()
    agrees = (pl.col("read_ratio") / ratio - 1).abs() <= 0.15
    agreeing = steps.group_by("mmsi").agg(share=agrees.mean()).filter(pl.col("share") > 0.5).height
    if abs(ratio - 1) <= _FITS_SPEED or agreeing < _MAJORITY * ships.height:
        return
    name = cells.layout.column("speed_kn")
    cause = (
        f"the speeds in column {name} are {ratio:.2f} times what the positions show "
        f"({steps.height:,} steps of {ships.height:,} ship{'s' * (ships.height > 1)})"
    )
    ratio_in_file = ratio / scale
    known = [unit for unit in _WRONG_UNITS if abs(ratio_in_file / unit[0] - 1) <= unit[2]]
    if known:
        _, unit, _, fix = known[0]
    elif abs(ratio_in_file - 1) <= _FITS_SPEED:
        unit, fix = "plain knots", 'unit = "kn"'
    elif ships.height >= _SHIPS_FOR_ANY_RATIO and not 0.7 < ratio < 1.4:
        unit, fix = "another unit than knots", f"scale = {1 / ratio_in_file:.3g}"
    else:
        # Sparse pings cut the corners of a track, and so show too low a speed.
        if not 1 < ratio < 1.5 or steps.select(pl.median("seconds")).item() <= _DENSE_STEP_S:
            flags.append(f"Check the unit, which is taken to be knots: {cause}.")
        return
    line = f'{quoted(name)} = {{ field = "speed_kn", {fix} }}'
    remedy = f'Say so, or set the column to "ignore", in {_mapping(cells, line)}'
    raise cells.member.error(f"{cause}, so they seem to be in {unit}", remedy)


def _check_draughts(cells: Cells, run: Run) -> None:
    if not (run.as_given["draught_m"] > _DEEPEST_DRAUGHT_M).any():
        return
    rows = run.as_given.filter(run.is_ping) if run.pings.height else run.as_given.drop_nulls("mmsi")
    if run.rejects.height * 2 > cells.frame.height:  # the table has a worse fault
        return
    ships = rows.filter(pl.col("draught_m") > 0).group_by("mmsi").agg(pl.median("draught_m"))
    too_deep = ships.filter(pl.col("draught_m") > _DEEPEST_DRAUGHT_M).height
    if too_deep >= 3 and too_deep > ships.height / 3:
        name = cells.layout.column("draught_m")
        cause = (
            f"{too_deep} of {ships.height} ships draw over {_DEEPEST_DRAUGHT_M} m in column {name}"
        )
        line = f'{quoted(name)} = {{ field = "draught_m", unit = "dm" }}'
        raise cells.member.error(cause, f"Give its unit (dm, cm or ft) in {_mapping(cells, line)}")
