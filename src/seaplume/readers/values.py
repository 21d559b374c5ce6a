"""Numbers, identifiers and words as people write them.

Each parser tries a plain cast first, and reads forgivingly only the distinct values that fail.
"""

import math
from collections.abc import Callable, Mapping
from typing import NamedTuple

import polars as pl

from seaplume.readers.cells import name_key

_MISSING_WORDS = [
    *("", "-", "--", "\u2013", "\u2014", ".", "?", "\\n", "<na>", "#n/a", "n/a", "n.a.", "na"),
    *("nan", "nat", "none", "null", "(null)", "unknown", "undefined", "not available", "tba"),
]
# Full-width digits and signs, and the typographer's minus.
_PLAIN_FORMS = {chr(ord(plain) + 0xFEE0): plain for plain in "0123456789+,-./:%"} | {"\u2212": "-"}


class Parsed(NamedTuple):
    values: pl.Series
    unreadable: pl.Series  # true where something other than a blank could not be read


def nowhere(rows: int) -> pl.Series:
    """A mask that is false throughout, in a twentieth of the time of `pl.repeat`."""
    return pl.Series([False]).new_from_index(0, rows)


def tidy(text: pl.Expr) -> pl.Expr:
    """Text without padding or a spreadsheet's text markers; null where it means "missing"."""
    text = text.str.strip_chars().str.replace(r"""^(?:="(.*)"|'([^']*)'?)$""", "${1}${2}")
    return _unless_missing(text.str.replace_many(_PLAIN_FORMS))


def _unless_missing(text: pl.Expr) -> pl.Expr:
    return pl.when(~text.str.to_lowercase().is_in(_MISSING_WORDS)).then(text)


def mend(raw: pl.Series, values: pl.Series, forgiving: Callable[[pl.Series], pl.Series]) -> Parsed:
    """Fill the nulls that a plain cast of `raw` left in `values`."""
    if values.null_count() == raw.null_count():
        return Parsed(values, nowhere(len(raw)))
    failed = raw.filter(values.is_null()).drop_nulls().unique()
    text = pl.select(tidy(pl.lit(failed.cast(pl.String)))).to_series()
    mended = forgiving(text).cast(values.dtype)
    if mended.is_not_null().any():
        values = values.fill_null(raw.replace_strict(failed, mended, default=None))
    hopeless = failed.filter(text.is_not_null() & mended.is_null())
    return Parsed(values, raw.is_in(hopeless.implode()).fill_null(False))


def _finite(raw: pl.Series) -> pl.Series:
    values = raw.cast(pl.Float64, strict=False)
    if math.isfinite(values.sum()):
        return values
    return values.set(~values.is_finite().fill_null(True), None)


def parse_decimal(raw: pl.Series, unit: str = "") -> Parsed:
    """Numbers below a thousand, where a comma can only be a decimal mark. `unit` is a regex."""

    def forgiving(text: pl.Series) -> pl.Series:
        text = text.str.replace(rf"(?i)(\d)\s*(?:{unit})\.?$", "${1}")
        return _finite(text.str.replace(",", "."))

    return mend(raw, _finite(raw), forgiving)


def parse_degrees(raw: pl.Series, hemispheres: str) -> Parsed:
    """Decimal degrees, or degrees, minutes and seconds. `hemispheres` is "NS" or "EW"."""
    number = r"\d+(?:\.\d+)?"
    pattern = (
        rf"^(?<before>[-+{hemispheres}])?\s*(?<degrees>{number})\s*[°º]?"
        rf"(?:\s*\b(?<minutes>[0-5]?\d(?:\.\d+)?)\s*['\u2032]?"
        rf"(?:\s*\b(?<seconds>[0-5]?\d(?:\.\d+)?)\s*[\"\u2033]?)?)?\s*(?<after>[{hemispheres}])?$"
    )

    def forgiving(text: pl.Series) -> pl.Series:
        text = text.str.replace_all(",", ".").str.to_uppercase()
        text = text.str.replace(r"^(?:\(([\d.]+)\)|([\d.]+)-)$", "-${1}${2}")  # as in accounts
        plain = _finite(text)
        if plain.null_count() == text.null_count():
            return plain
        minutes, seconds = (pl.col(n).cast(pl.Float64).fill_null(0) for n in ("minutes", "seconds"))
        size = pl.col("degrees").cast(pl.Float64) + minutes / 60 + seconds / 3600
        negative = pl.any_horizontal(pl.col("before", "after").is_in(["-", hemispheres[1]]))
        parts = text.str.extract_groups(pattern.replace(r"\d", "[0-9]")).struct.unnest()
        return plain.fill_null(parts.select(pl.when(negative).then(-size).otherwise(size))[:, 0])

    return mend(raw, _finite(raw), forgiving)


def parse_identifier(raw: pl.Series, digits: int, prefix: str) -> Parsed:
    """Whole numbers such as IMO 9307839 or 366012617.0, but not 3.66E+08, which lost digits."""

    def forgiving(text: pl.Series) -> pl.Series:
        text = text.str.replace(rf"(?i)^{prefix}(?:\s*no)?[\s.:#-]*", "")
        mantissa = text.str.extract(r"^\d[.,](\d+)[eE]\+?\d+$")
        # A writer that keeps every digit of one value only drops trailing zeros from the others.
        if (mantissa.str.len_chars() >= digits - 1).any():
            exact = _finite(text.str.replace(",", ".")).cast(pl.String)
            text = exact.zip_with(mantissa.is_not_null(), text)
        whole = text.str.extract(r"^(\d+|\d{1,3}(?:[\s,.'\u2019]\d{3})+)(?:[.,]0{1,2})?$")
        whole = whole.fill_null(text.str.extract(r"^(\d{4,})[.,]0+$"))
        return whole.str.replace_all(r"\D", "").cast(pl.Int64, strict=False)

    if raw.dtype.is_float() or raw.dtype.is_decimal():
        raw = raw.cast(pl.String)
    values = raw.cast(pl.Int64, strict=False)
    if values.null_count() > raw.null_count() and raw.dtype == pl.String:
        values = raw.str.strip_prefix(prefix.upper()).cast(pl.Int64, strict=False)
    return mend(raw, values, forgiving)


def parse_code(raw: pl.Series, words: Mapping[str, int]) -> Parsed:
    """Codes given as numbers or as words; `words` is keyed by `name_key`."""

    def forgiving(text: pl.Series) -> pl.Series:
        codes = pl.Series([words.get(name_key(word or "")) for word in text], dtype=pl.Float64)
        return codes.fill_null(_finite(text.str.replace(",", ".")))

    return mend(raw, _finite(raw), forgiving)


def parse_name(raw: pl.Series) -> pl.Series:
    """Text without the spaces and @ signs that AIS pads it with."""
    text = (
        pl.lit(raw.cast(pl.String))
        .str.normalize()
        .str.replace_all(r"[\s\x00]{2,}|[^\S ]|\x00", " ")
    )
    text = text.str.strip_chars_start().str.strip_chars_end("@ ")
    return pl.select(text).select(_unless_missing(pl.first())).to_series()
