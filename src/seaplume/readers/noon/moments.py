"""Dates, clock times and zones in one cell."""

import re
from collections.abc import Iterable
from datetime import datetime, timedelta
from functools import lru_cache
from typing import NamedTuple

from seaplume.readers.times import DateOrder

_MONTHS = {
    name: at
    for at, names in enumerate(
        "jan,feb,mar mär mrz,apr,may mai,jun,jul,aug,sep,oct okt,nov,dec dez".split(","),  # noqa: SIM905
        1,
    )
    for name in names.split()
}
_MONTH = rf"(?P<name>{'|'.join(_MONTHS)})[a-z]*\.?"
_YEAR = r"(?P<year>(?:19|20)\d\d|\d\d(?![:\d]))"
_DAY = r"(?P<day>\d\d?)(?:st|nd|rd|th)?"
_DATE_FORMS = (
    r"(?P<year>(?:19|20)\d\d)(?P<sep>[-/.])(?P<month>\d\d?)(?P=sep)(?P<day>\d\d?)",
    rf"(?P<year>(?:19|20)\d\d)[-/. ]{_MONTH}[-/. ]{_DAY}(?![-/. ,]+20\d\d\b)",
    rf"(?P<day>\d\d?)(?P<either>[-/.]) ?(?P<month>\d\d?)(?P=either) ?{_YEAR}",
    rf"{_DAY}[-/. ]*(?:of )?{_MONTH}[-/., ']*{_YEAR}",
    rf"\b{_MONTH}[-/ ]*{_DAY}[-/, ]+{_YEAR}",
    r"^(?P<year>20\d\d)(?P<month>[01]\d)(?P<day>[0-3]\d)(?P<run>\d{4}(?:\d\d)?)?(?![.,]\d)",
    r"(?P<year>20\d\d)[年년] ?(?P<month>\d\d?)[月월] ?(?P<day>\d\d?)[日일]",
)
_DATES = [re.compile(rf"(?<![\d.])(?:{form})(?!\d)") for form in _DATE_FORMS]
_DATES_ANYWHERE = [re.compile(form.removeprefix("^")) for form in _DATE_FORMS]
_CLOCK = re.compile(
    r"(?<![\d+:.-])(?:(\d\d?)[:.h](\d\d)(?:[:.](\d\d)(?:[.,]\d+)?)?|(\d\d)(\d\d)(\d\d)?"
    r"|(\d\d?)(?= ?[ap]\.?m))(?!\d)\s*(?:([ap])\.?m\b\.?)?"
)
_OFFSET = re.compile(r"([-+])\s*(\d\d?)(?::?([0-5]\d)|[.,](\d\d?))?(?!\d)")
_SPREADSHEET_EPOCH = datetime(1899, 12, 30)


class Clock(NamedTuple):
    hours: float
    offset_h: float | None = None  # 0 where the cell says UTC
    local: bool = False


class Moment(NamedTuple):
    year: int
    month: int
    day: int
    either: str  # the separator of a date whose day and month could be the other way round
    clock: Clock | None

    def date(self, order: DateOrder = "dmy") -> datetime | None:
        swap = self.either and order == "mdy"
        month, day = (self.day, self.month) if swap else (self.month, self.day)
        try:
            return datetime(self.year, month, day)
        except ValueError:
            return None


@lru_cache(maxsize=1 << 16)
def moment(text: str) -> Moment | None:
    """A written date, with its time if it has one."""
    if not 6 <= len(text) <= 80:
        return None
    text = text.lower()
    for pattern in _DATES:
        if match := pattern.search(text):
            parts = match.groupdict()
            year = int(parts["year"])
            year += 0 if year > 99 else 2000 if year < 70 else 1900
            month = _MONTHS[parts["name"]] if "name" in parts else int(parts["month"])
            day = int(parts["day"])
            if year < 1970 or not 0 < min(day, month) <= 12 or max(day, month) > 31:
                return None
            after = re.sub(r"^(?:[t_]|\s*-\s*(?=\d\d?:?\d\d))", " ", text[match.end() :])
            rest = f"{text[: match.start()]} {parts.get('run') or ''} {after}"
            return Moment(year, month, day, parts.get("either") or "", _clock_in(rest))
    return None


@lru_cache(maxsize=1 << 16)
def any_moment(text: str) -> Moment | None:
    """Also a spreadsheet's day count or Unix time, for a column known to hold dates."""
    if re.fullmatch(r"[345]\d{4}(?:[.,]\d+)?", text):
        days = float(text.replace(",", "."))
        time = _SPREADSHEET_EPOCH + timedelta(minutes=round(days * 1440))
        zone = None
    elif re.fullmatch(r"1\d{9}(?:\d{3})?(?:\.0+)?", text):
        time, zone = datetime(1970, 1, 1) + timedelta(seconds=int(text[:10])), 0.0
    else:
        return moment(text)
    return Moment(time.year, time.month, time.day, "", Clock(time.hour + time.minute / 60, zone))


def may_hold_date(texts: Iterable[str]) -> bool:
    """A quick test that spares the search for labels, which costs a millisecond a line."""
    joined = " ".join(" ".join(texts).lower().split())
    return any(pattern.search(joined) for pattern in _DATES_ANYWHERE)


def _clock_in(text: str) -> Clock | None:
    clocks = [match for match in _CLOCK.finditer(text) if _hours(match) is not None]
    if not clocks:
        return Clock(12.0, local=True) if "noon" in text else None
    match = clocks[0]
    hours = _hours(match) or 0.0
    after = text[match.end() :]
    if len(clocks) > 1:  # "1200 LT / 0400 UTC" gives the zone as a difference
        after = text[match.end() : clocks[1].start()]
        if re.match(r"\W*(?:utc|gmt|z)\b", text[clocks[1].end() :]) and not _OFFSET.search(after):
            ahead = (hours - (_hours(clocks[1]) or 0.0) + 11) % 24 - 11
            return Clock(hours, ahead, local=True)
    local = bool(re.search(r"\b(?:lt|smt|lmt|local)\b", after))
    if (offset := _OFFSET.search(after)) and abs(ahead := _offset_h(offset)) <= 14:
        return Clock(hours, ahead, local=True)
    if not local and re.search(r"\b(?:utc|gmt|z)\b", f"{text[: match.start()]} {after}"):
        return Clock(hours, 0.0)
    return Clock(hours, None, local)


def _hours(match: re.Match[str]) -> float | None:
    hour, minute = int(match[1] or match[4] or match[7]), int(match[2] or match[5] or 0)
    if match[8] and hour <= 12:
        hour = hour % 12 + 12 * (match[8] == "p")
    hours = hour + minute / 60 + int(match[3] or match[6] or 0) / 3600
    return hours if minute < 60 and hours <= 24 else None


@lru_cache(maxsize=1 << 14)
def clock(text: str) -> Clock | None:
    """The time of day in a cell of its own."""
    text = text.lower()
    if match := re.fullmatch(r"(?:1899-12-3[01]|1900-01-0(1)|1970-01-01)[ t](.*)", text):
        return Clock(24.0) if match[1] and match[2] == "00:00:00" else _clock_in(match[2])
    if match := re.fullmatch(r"pt(\d+)h(\d+)m.*", text):
        return Clock(int(match[1]) + int(match[2]) / 60)
    if re.fullmatch(r"0[.,](?:\d|\d{3,}|[6-9]\d|25)", text):  # a spreadsheet's share of a day
        return Clock(round(float(text.replace(",", ".")) * 1440) / 60)
    if re.fullmatch(r"\d{1,4}(?:\.0)?", text):  # 800 has lost its leading zero; 12 is noon
        whole = text.removesuffix(".0")
        text = f"{whole}:00" if len(whole) < 3 and int(whole) <= 24 else whole.zfill(4)
    elif re.fullmatch(r"\d\d?\.\d", text):
        text += "0"
    dated = moment(text)
    return dated.clock if dated else _clock_in(text) if len(text) < 40 else None


def _offset_h(match: re.Match[str]) -> float:
    decimals = match[4] or "0"
    fraction = int(decimals) / 60 if decimals in ("30", "45") else float(f"0.{decimals}")
    hours = int(match[2]) + int(match[3] or 0) / 60 + fraction
    return -hours if match[1] == "-" else hours


@lru_cache(maxsize=1 << 10)
def zone_h(text: str) -> float | None:
    """Hours ahead of UTC."""
    text = re.sub(r"^1899-12-3[01] ", "", text.lower().replace("\u2212", "-"))
    if compass := re.fullmatch(r"(\d[\d.,:]*)\s*h?\s*([ew])?(?:rs|ours)?", text):
        text = f"{'-' if compass[2] == 'w' else '+'}{compass[1]}"
    if match := _OFFSET.search(text):
        return hours if abs(hours := _offset_h(match)) <= 14 else None
    return 0.0 if re.match(r"\(?(?:utc|gmt|z)\b\)?(?!\s*\d)", text) else None


def zone_in_remarks(text: str) -> float | None:
    match = re.search(r"(?i)\b(?:gmt|utc|zd|zone)\s*[:=]?\s*([-+]\s*\d[\d:.,]*)", text)
    return zone_h(match[1].rstrip(".,")) if match else None
