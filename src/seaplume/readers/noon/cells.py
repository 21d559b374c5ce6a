"""Numbers, durations, identifiers and events as crews type them. None means unreadable."""

import re
from collections.abc import Iterable
from functools import lru_cache

from seaplume.readers.noon.vocabulary import GRADE_OF_TANK, VOCABULARY, words

_PLACEHOLDERS = frozenset(VOCABULARY["placeholders"].split("|"))
_BARE_UNIT = re.compile(r"(?:kwh?|mt|m\.t\.|mt/teu|nm|kn|kts|hrs?|rpm|%|[/\s-]+|[/\s]+mt)\.?")
_PLAIN = re.compile(r"-?\d+(?:\.\d+)?")
_NUMBER = re.compile(
    r"(?:abt\.?|approx\.?|ca\.?|[~$€£]|bft?\.?|force)?\s*([-+]?)\s*"
    r"(\d{1,3}(?:[ '\u2019]\d{3})+(?:[.,]\d+)?|\d[\d.,]*|[.,]\d+)(e[-+]?\d{1,2})?"
    r"\s*(\(?[a-z%°][a-z%°./ ]*(?:3|24 ?h\w*)?\)?)?\*?"
)
_COMMA_DECIMAL = re.compile(r"-?[\d.]*\d,(?:\d{1,2}|\d{4,})|-?(?:0|\d{4,}),\d+")
_POINT_DECIMAL = re.compile(r"-?[\d,]*\d\.(?:\d{1,2}|\d{4,})|-?(?:0|\d{4,})\.\d+")
_BAND = re.compile(r"(over|above|max|below|under|[<>≤])?[\s.=]*(\d[.,]\d+)")
_EVENTS = [(name, re.compile(pattern)) for name, pattern in VOCABULARY["events"].items()]
_STOP_PURPOSES = [(n, re.compile(p, re.IGNORECASE)) for n, p in VOCABULARY["stop_purposes"].items()]


@lru_cache(maxsize=1 << 16)
def is_blank(text: str) -> bool:
    text = text.lower()
    return text in _PLACEHOLDERS or bool(_BARE_UNIT.fullmatch(text))


def decimal_mark(cells: Iterable[str]) -> str:
    """The mark that the numbers prove: "," or "."; both if they mix; none if nothing shows."""
    distinct = set(cells)
    comma = any("," in cell and _COMMA_DECIMAL.fullmatch(cell) for cell in distinct)
    point = any("." in cell and _POINT_DECIMAL.fullmatch(cell) for cell in distinct)
    return "," * comma + "." * point


@lru_cache(maxsize=1 << 16)
def number(text: str, mark: str = "") -> float | None:
    """`mark` settles whether the sign in 1,234 or 1.234 sets off decimals or thousands."""
    if mark != "," and _PLAIN.fullmatch(text):
        return float(text) if len(text) < 40 else None
    return quantity(text, mark)[0]


@lru_cache(maxsize=1 << 16)
def quantity(text: str, mark: str = "") -> tuple[float | None, str]:
    """A number and the unit written after it."""
    text = text.lower().replace("\u2212", "-")
    if text in ("nil", "nill", "zero"):
        return 0.0, ""
    if bracketed := re.fullmatch(r"\(([\d.,]+)\)|([\d.,]+)-", text):
        text = f"-{bracketed[1] or bracketed[2]}"
    match = _NUMBER.fullmatch(text) if len(text) < 40 else None
    if not match:
        return None, ""
    digits = re.sub("[ '\u2019]", "", match[2]).rstrip(".,")
    if re.fullmatch(r"[1-9]\d{0,2}(?:,\d{2,3})*,\d{3}(?:\.\d+)?", digits) and (
        "," not in mark or "." in digits or digits.count(",") > 1
    ):
        digits = digits.replace(",", "")
    elif re.fullmatch(r"[1-9]\d{0,2}(?:\.\d{3})+(?:,\d+)?", digits) and (
        mark == "," or "," in digits or digits.count(".") > 1
    ):
        digits = digits.replace(".", "")
    try:
        value = float(match[1] + digits.replace(",", ".") + (match[3] or ""))
    except ValueError:
        return None, ""
    return value, (match[4] or "").strip("(). ")


def slots_total(text: str, mark: str = "") -> float | None:
    """The last of slots such as "/ / 19.90/ / 19.90", when it is the sum of the others."""
    slots = [slot.strip() for slot in text.split("/")]
    values = [0.0 if is_blank(slot) else number(slot, mark) for slot in slots]
    known = [value for value in values if value is not None]
    if len(slots) < 3 or len(known) < len(slots):
        return None
    if is_blank(slots[-1]):
        return sum(known)
    return known[-1] if abs(sum(known[:-1]) - known[-1]) < 0.06 else None


def sulphur_bands(text: str) -> list[str]:
    """The limits in a legend such as "over0.5/max0.5/max0.1/total", as "> 0.5%" and "< 0.5%"."""
    slots = [_BAND.findall(slot) for slot in text.lower().split("/")] if "/" in text else []
    limits = [found[-1] for found in slots if found]
    is_worded = any(bound for bound, _ in limits) or "%" in text
    if len(limits) < max(2, len(slots) - 1) or not is_worded or re.search(r"\d\d[.,]", text):
        return []
    return [f"{'>' if bound[:1] in ('>', 'o', 'a') else '<'} {limit}%" for bound, limit in limits]


def mean_of(text: str, mark: str = "") -> float | None:
    """One number, or the mean of several, as in "F 9.35 / A 10.15" or "4-5"."""
    if (value := number(text, mark)) is not None:
        return value
    values = [number(part, ",.") or 0.0 for part in re.findall(r"\d+(?:[.,]\d+)?", text)]
    return sum(values) / len(values) if 1 <= len(values) <= 3 else None


@lru_cache(maxsize=1 << 14)
def duration_h(text: str, mark: str = "") -> float | None:
    text = text.lower()
    # Spreadsheets keep a duration as a time that has passed since their day zero.
    if match := re.fullmatch(r"(1899-12-3[01]|1900-01-(\d\d))[ t](\d\d):(\d\d):(\d\d).*", text):
        return 24 * int(match[2] or 0) + int(match[3]) + int(match[4]) / 60 + int(match[5]) / 3600
    if match := re.fullmatch(r"(?:(\d) days?,? )?(\d{1,3}):([0-5]\d)(?::\d\d)?\s*[a-z.]*", text):
        return 24 * int(match[1] or 0) + int(match[2]) + int(match[3]) / 60
    match = re.fullmatch(
        r"(?:pt)?(?:(\d+)\s*d[a-z]*[\s,]*)?(?:(\d+)\s*h[a-z.]*[\s,]*)?"
        r"(?:(\d+)\s*(?:m[a-z.]*|(?<=h\d\d)))?(?:\d+s)?",
        text,
    )
    if match and any(match.groups()):
        return 24 * int(match[1] or 0) + int(match[2] or 0) + int(match[3] or 0) / 60
    return number(text, mark)


def any_number(text: str, mark: str = "") -> float | None:
    """A figure of any kind: plain, in slots, or a duration in hours."""
    if is_blank(text):
        return None
    if ":" in text or "h" in text.lower():
        return duration_h(text, mark)
    return value if (value := number(text, mark)) is not None else slots_total(text, mark)


@lru_cache(maxsize=1 << 10)
def identifier(text: str, digits: int) -> int | None:
    text = re.sub(r"(?<=\d)[ ,.'](?=\d{3}(?!\d))", "", text)
    if re.fullmatch(rf"\d[.,]\d{{{digits - 1}}}[eE]\+?0?{digits - 1}", text):
        return int(text[0] + text[2 : digits + 1])
    match = re.search(rf"(?<![\d.,])[1-9]\d{{{digits - 1}}}(?!\d)", text)
    return int(match[0]) if match else None


def has_check_digit(imo: int) -> bool:
    digits = [int(digit) for digit in str(imo)]
    return sum(digit * (7 - at) for at, digit in enumerate(digits[:6])) % 10 == digits[-1]


@lru_cache(maxsize=1 << 10)
def ship_name(text: str) -> str | None:
    text = re.sub(r"(?i)[\s/,(-]*\bIMO\b.*", "", text)
    text = re.sub(r"(?i)^(?:m[./]?[vt]\b\.?|m/s\b)\s*:?", "", text)
    return text.strip(" \"':-") or None


@lru_cache(maxsize=1 << 12)
def event(text: str) -> str | None:
    text = text.lower().replace("_", " ")
    return next((name for name, pattern in _EVENTS if pattern.search(text)), None)


@lru_cache(maxsize=1 << 12)
def stop_purposes(text: str) -> tuple[str, ...]:
    text = text.replace("_", " ")
    return tuple(name for name, pattern in _STOP_PURPOSES if pattern.search(text))


def consumer(text: str) -> str | None:
    tags = words(text).tags
    engines = [engine for engine in ("main", "auxiliary", "boiler") if engine in tags]
    return engines[0] if len(engines) == 1 else "other" if "consumer" in tags else None


def named_grade(text: str) -> str | None:
    return GRADE_OF_TANK.get(words(text).tank or "")
