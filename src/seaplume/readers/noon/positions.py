"""Latitudes and longitudes in their many spellings."""

import re
from functools import lru_cache

from seaplume.geography.measures import great_circle_nm
from seaplume.readers.noon.cells import quantity

_ANGLE = r"\d[\d.,]*(?:[\s°º˚*'\u2019\u2032\"\u201d\u2033:-]+\d[\d.,]*){0,2}[\s°º˚'\u2019\u2032\"\u201d\u2033-]*"  # noqa: E501
_BETWEEN = r"[\s,;/|-]*(?:LONG?\w*[\s.:]*)?"
_PAIRS = [
    re.compile(rf"({_ANGLE}[NS]){_BETWEEN}({_ANGLE}[EW])(?![A-Z])"),
    re.compile(rf"(?<![A-Z])([NS]\s*{_ANGLE}){_BETWEEN}([EW]\s*{_ANGLE})"),
    re.compile(r"^\(?([-+]?\d+\.\d+)°?[\s,;/]+([-+]?\d+\.\d+)°?\)?$"),
]

Point = tuple[float, float]  # latitude, longitude


def split_position(text: str) -> tuple[str, str] | None:
    if len(text) > 200:
        return None
    match = next(filter(None, (pattern.search(text.upper()) for pattern in _PAIRS)), None)
    return (match[1], match[2]) if match else None


def has_minutes(text: str) -> bool:
    return bool(re.search(r"\d[^\d.,]+\d", text))


@lru_cache(maxsize=1 << 14)
def angle(text: str, limit: int, point_is_minutes: bool = False) -> float | None:
    """Signed degrees. `limit` is 90 or 180; `point_is_minutes` reads 01.57 N as 1°57' N."""
    text = text.strip()
    plain, unit = quantity(text, ",.")
    if plain is not None and not unit and re.search(r"(?i)e[-+]?\d|[)-]$", text):
        text = f"{plain:.6f}"
    text = text.upper().replace("\u2212", "-")
    text = re.sub(r"DEG\w*|MIN\w*|(?<=[NS])O[RU]TH|(?<=[EW])[AE]ST|LAT\w*|LON\w*", " ", text)
    letters = re.findall(r"[A-Z]", text)
    parts = [part.replace(",", ".") for part in re.findall(r"\d+(?:[.,]\d+)?", text)]
    sides = "NS" if limit == 90 else "EW"
    if not 1 <= len(parts) <= 3 or len(letters) > 1 or (letters and letters[0] not in sides):
        return None
    if dotted := re.search(r"(\d+)[.,](\d\d)[.,](\d+)", text):
        parts = [dotted[1], f"{dotted[2]}.{dotted[3]}"]
    whole, _, decimals = parts[0].partition(".")
    if len(parts) == 1 and (len(whole) > 3 or (letters and len(whole) == 3 and limit == 90)):
        cut = -4 if len(whole) > 5 else -2  # degrees, minutes and perhaps seconds run together
        parts = [whole[:cut], *re.findall(r"\d\d", whole[cut:])]
        parts[-1] += f".{decimals or 0}"
    elif len(parts) == 1 and point_is_minutes and letters and len(decimals) == 2:
        parts = [whole, decimals]
    numbers = [float(part) for part in parts]
    degrees = sum(value / 60**at for at, value in enumerate(numbers))
    if degrees > limit or any(value > 60 for value in numbers[1:]):
        return None
    return -degrees if letters == [sides[1]] or text.strip().startswith("-") else degrees


@lru_cache(maxsize=1 << 14)
def apart_nm(one: Point, other: Point) -> float:
    return float(great_circle_nm(other[1] - one[1], one[0], other[0]))
