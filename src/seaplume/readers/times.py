"""Times in any usual spelling, as naive UTC."""

from collections.abc import Callable, Iterable
from datetime import datetime
from functools import partial
from typing import Literal

import polars as pl

from seaplume.readers.values import mend

DateOrder = Literal["dmy", "mdy"]

EARLIEST, LATEST = datetime(2000, 1, 1), datetime(2036, 1, 1)
_UNIX_EPOCH, _SPREADSHEET_EPOCH = datetime(1970, 1, 1), datetime(1899, 12, 30)
_MONTHS = ["JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC"]
_EITHER_ORDER = r"^\W*(?<first>\d\d?)[/-](?<second>\d\d?)[/-](?:\d{4}|\d\d)(?:\D|$)"
_NO_DATES = pl.DataFrame(
    schema={"text": pl.String, "count": pl.UInt32, "first": pl.Int64, "second": pl.Int64}
)
_PLAIN_FORMATS = (
    *("%Y-%m-%dT%H:%M:%S", "%Y-%m-%d %H:%M:%S", "%Y-%m-%dT%H:%M:%SZ", "%Y-%m-%dT%H:%M:%S%.fZ"),
    *("%Y-%m-%d %H:%M:%S%.f", "%Y-%m-%d %H:%M:%S%.f +0000 UTC", "%Y%m%d_%H%M%S"),
)
_CLOCK = (
    r"(?:(?:T|_|,?\s+)(?<hour>\d\d?)[:.]?(?<minute>\d\d)"
    r"(?:[:.]?(?<second>\d\d)(?:[.,](?<fraction>\d+))?)?\s*(?<half>[AP]M)?)?"
    r"\s*(?:Z|UTC|GMT)?\s*(?:(?<sign>[-+])(?<zone_h>[01]?\d)(?::?(?<zone_m>[0-5]\d))?)?"
    r"\s*(?:UTC|GMT|\(UTC\))?$"
)


def parse_times(raw: pl.Series, order: DateOrder) -> pl.Series:
    """Null where a time is unreadable or outside the years that AIS can be from."""
    if isinstance(raw.dtype, pl.Datetime):
        if raw.dtype.time_zone:
            raw = raw.dt.convert_time_zone("UTC").dt.replace_time_zone(None)
        return _in_range(raw.dt.cast_time_unit("us"))
    if raw.dtype.is_numeric():
        return _in_range(_from_number(raw.cast(pl.Float64)))
    slashes = "%d/%m/%Y %H:%M:%S" if order == "dmy" else "%m/%d/%Y %H:%M:%S"
    readers: list[Callable[[pl.Series], pl.Series]] = [
        partial(_with_format, form=form) for form in (*_PLAIN_FORMATS, slashes)
    ]
    sample = raw.head(20)
    best = next((read for read in readers if not read(sample).has_nulls()), None) or min(
        [*readers, _from_digits], key=lambda read: read(sample).null_count()
    )
    return mend(raw, best(raw), partial(_forgiving, order=order)).values


def _from_digits(raw: pl.Series) -> pl.Series:
    return _in_range(_from_number(raw.cast(pl.Float64, strict=False)))


def _with_format(raw: pl.Series, form: str) -> pl.Series:
    return _in_range(raw.str.to_datetime(form, time_unit="us", strict=False))


def _in_range(times: pl.Series) -> pl.Series:
    inside = times.is_between(EARLIEST, LATEST, closed="left")
    return times if inside.all() else pl.select(pl.when(inside).then(times)).to_series()


def _from_number(numbers: pl.Series) -> pl.Series:
    """Unix time in s, ms, us or ns, or a spreadsheet's day count: their ranges do not overlap."""
    number = pl.lit(numbers)
    first_s, last_s = ((edge - _UNIX_EPOCH).total_seconds() for edge in (EARLIEST, LATEST))
    days = number - (_UNIX_EPOCH - _SPREADSHEET_EPOCH).days
    readings = [number * scale for scale in (1e6, 1e3, 1, 1e-3)] + [(days * 86400).round() * 1e6]
    micros = pl.coalesce(
        pl.when(us.is_between(first_s * 1e6, last_s * 1e6)).then(us) for us in readings
    )
    return pl.select(micros.round().cast(pl.Int64).cast(pl.Datetime("us"))).to_series()


def _forgiving(text: pl.Series, order: DateOrder) -> pl.Series:
    first, second = ("day", "month") if order == "dmy" else ("month", "day")
    year = r"(?<year>\d{4}|\d\d)"
    dates = [
        r"(?<year>\d{4})[-/.](?<month>\d\d?)[-/.](?<day>\d\d?)",
        rf"(?<{first}>\d\d?)[/-](?<{second}>\d\d?)[/-]{year}",
        rf"(?<day>\d\d?)\. ?(?<month>\d\d?)\. ?{year}",
        r"(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)",
        rf"(?<day>\d\d?)[-\s/]?(?<month>[A-Z]{{3}})[A-Z]*[-\s/,.]*{year}",
        r"(?<month>[A-Z]{3})[A-Z]*\.? (?<day>\d\d?),? (?<year>\d{4})",
    ]
    text = text.str.to_uppercase().str.replace(r"^(?:MON|TUE|WED|THU|FRI|SAT|SUN)[A-Z]*,? ", "")
    text = text.str.replace(r"^(20\d{6})(\d{6})$", "${1}T${2}")
    times = _from_number(text.str.replace(",", ".").cast(pl.Float64, strict=False))
    for date in dates:
        if text.str.contains(f"^{date}").any():
            parts = text.str.extract_groups(f"^{date}{_CLOCK}").struct.unnest()
            times = times.fill_null(_from_parts(parts))
    return _in_range(times)


def _from_parts(parts: pl.DataFrame) -> pl.Series:
    def number(name: str) -> pl.Expr:
        return pl.col(name).cast(pl.Int64, strict=False).fill_null(0)

    year = pl.when(number("year") < 100).then(number("year") + 2000).otherwise(number("year"))
    month = pl.col("month").replace(_MONTHS, [str(n) for n in range(1, 13)])
    date = pl.concat_str(year, month, "day", separator="-").str.to_date("%Y-%m-%d", strict=False)
    half = pl.col("half")
    hour = (
        pl.when(half.is_null())
        .then(number("hour"))
        .otherwise(number("hour") % 12 + 12 * (half == "PM"))
    )
    zone_minutes = number("zone_h") * 60 + number("zone_m")
    zone_minutes = pl.when(pl.col("sign") == "-").then(-zone_minutes).otherwise(zone_minutes)
    micros = pl.col("fraction").str.pad_end(6, "0").str.head(6).cast(pl.Int64, strict=False)
    clock = pl.duration(
        hours=hour,
        minutes=number("minute") - zone_minutes,
        seconds=number("second"),
        microseconds=micros.fill_null(0),
    )
    valid = (number("hour") < 24) & (number("minute") < 60) & (number("second") <= 60)
    return parts.select(pl.when(valid).then(date.cast(pl.Datetime("us")) + clock)).to_series()


def order_dependent(raw: pl.Series) -> pl.DataFrame:
    """The distinct dates whose day and month could be swapped: text, first, second, count."""
    start = (raw[0] or "")[:3] if raw.dtype == pl.String and len(raw) else None
    # That all begin with a year is quicker to see than to search for.
    if start is None or (start.isdigit() and raw.str.starts_with(start).all()):
        return _NO_DATES
    return (
        raw.filter(raw.str.contains(r"^\W*\d\d?[/-]\d"))
        .rename("text")
        .value_counts()
        .with_columns(parts=pl.col("text").str.extract_groups(_EITHER_ORDER))
        .unnest("parts")
        .with_columns(pl.col("first", "second").cast(pl.Int64, strict=False))
        .filter(pl.col("first") != pl.col("second"))
    )


def order_shown_by(dates: Iterable[pl.DataFrame]) -> DateOrder | None:
    """The order that days above 12 prove, in the first run of dates that has any."""
    for run in dates:
        day_first = run.filter(pl.col("first") > 12, pl.col("second") <= 12)["count"].sum()
        month_first = run.filter(pl.col("second") > 12, pl.col("first") <= 12)["count"].sum()
        if day_first or month_first:
            if day_first > 10 * month_first:
                return "dmy"
            return "mdy" if month_first > 10 * day_first else None
    return None


def contradicts(dates: pl.DataFrame, order: DateOrder, rows: int) -> bool:
    """Whether the other order is shown by more of the `rows` than slips would explain."""
    impossible = dates.filter(pl.col("second" if order == "dmy" else "first") > 12)["count"].sum()
    return order_shown_by([dates]) not in (order, None) and int(impossible) * 100 > rows
