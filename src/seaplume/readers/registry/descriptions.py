"""A registry's words for ship types, engines and fuels, read by the rules of words.yaml."""

import re
import unicodedata
from functools import cache

import polars as pl

from seaplume.readers.registry.columns import field_of, vocabulary
from seaplume.readers.registry.faults import Faults
from seaplume.readers.values import parse_name

# Classes by rated speed, as in the Fourth IMO GHG Study.
_SLOW_RPM, _MEDIUM_RPM = 300, 900
_NOT_SEAGOING = {
    "inland": "Inland craft are read as miscellaneous_other, not as seagoing ships",
    "non_propelled": "Non-propelled craft are read as miscellaneous_other, and burn no fuel",
}
# AIS and SOLAS say this of bulk carriers and container ships too, so it is not general_cargo.
_ANY_CARGO_SHIP = r"(?i)^(cargo|freighter)"
_TOO_BROAD = (
    "A cargo ship of no stated kind in column {} counts as of unknown type; write bulk_carrier,"
    " container, general_cargo or another type"
)


@cache
def _rules(field: str) -> list[tuple[str, re.Pattern[str]]]:
    rules = vocabulary("words")[field]
    return [(meaning, re.compile(rf"\b(?:{'|'.join(words)})\b")) for meaning, words in rules]


def meaning(field: str, text: str) -> str | None:
    plain = " ".join(re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", text).casefold()))
    rules = _rules(field)
    canonical = plain.replace(" ", "_")
    if any(canonical == name for name, _ in rules):
        return canonical
    return next((name for name, pattern in rules if pattern.search(plain)), None)


def read_words(faults: Faults, rpm: pl.Series) -> pl.DataFrame:
    """ship_type, engine_type, fuel, stated_nox_tier, scrubber and shore_power."""
    fuel = _by_rule_order(faults, "fuel").replace("unstated", None)
    _flag_lighter_fuel_alone(faults, fuel)
    engines = _meanings(faults, "engine_type")
    return pl.DataFrame(
        {
            "ship_type": _ship_types(faults, engines),
            "engine_type": _engine_types(engines.with_columns(fuel=fuel, rpm=rpm)),
            "fuel": fuel,
            "stated_nox_tier": _nox_tiers(faults),
            "military": _is_military(faults.raw),
            "type_text": _type_text(faults.raw),
            "craft": _crafts(faults.raw),
            **{
                name: _meanings(faults, name)[:, 0] == "true"
                for name in ("scrubber", "shore_power")
            },
        }
    )


def _meanings(faults: Faults, field: str) -> pl.DataFrame:
    """One column for each of the field's slots. A row that none of them explains is flagged."""
    texts = {
        slot: parse_name(faults.raw[slot]) for slot in faults.raw.columns if field_of(slot) == field
    }
    found = pl.DataFrame(
        text.replace_strict(
            {words: meaning(field, words) for words in text.drop_nulls().unique()},
            default=None,
            return_dtype=pl.String,
        ).rename(slot)
        for slot, text in texts.items()
    )
    unexplained = found.select(pl.all_horizontal(pl.all().is_null())).to_series()
    for slot, text in texts.items():
        unknown = unexplained & text.is_not_null()
        if field in ("scrubber", "shore_power"):
            faults.tolerate_few(slot, unknown, "is not yes or no", "Write yes or no.")
        elif field == "ship_type":
            is_broad = unknown & text.str.contains(_ANY_CARGO_SHIP).fill_null(False)
            faults.flag(slot, is_broad, _TOO_BROAD.format(faults.column(slot)))
            faults.flag_missing(slot, unknown & ~is_broad, f"is no known {field}")
        else:
            faults.flag_missing(slot, unknown, f"is no known {field}")
    return found


def _by_rule_order(faults: Faults, field: str) -> pl.Series:
    found = _meanings(faults, field)
    return found.select(_earliest(field, found.columns)).to_series()


def _earliest(field: str, slots: list[str]) -> pl.Expr:
    """Of a row's meanings, the one whose rule comes first."""
    names = dict.fromkeys(name for name, _ in _rules(field))
    return pl.coalesce(pl.when(_any_is(slots, name)).then(pl.lit(name)) for name in names)


def _any_is(slots: list[str], name: str) -> pl.Expr:
    return pl.any_horizontal(pl.col(slots) == name).fill_null(False)


def _flag_lighter_fuel_alone(faults: Faults, fuel: pl.Series) -> None:
    column = faults.column("fuel")
    if re.search(r"(?i)fuel\W*type\W*1", column) and "fuel 2" not in faults.raw:
        remark = f"Column {column} may be only the lighter of two fuels; export FuelType2 as well"
        faults.flag("fuel", (fuel == "mdo").fill_null(False), remark)


def _ship_types(faults: Faults, engines: pl.DataFrame) -> pl.Series:
    found = _meanings(faults, "ship_type")
    types = found.select(pl.coalesce(pl.all())).to_series()
    for craft, remark in _NOT_SEAGOING.items():
        for slot, meanings in (*found.to_dict().items(), *engines.to_dict().items()):
            which = ((meanings == craft) & (types != "service_tug").fill_null(True)).fill_null(
                False
            )
            faults.flag(slot, which & (types != "miscellaneous_other").fill_null(True), remark)
            types = types.set(which, "miscellaneous_other")
    return types.replace(list(_NOT_SEAGOING), "service_tug")


def _nox_tiers(faults: Faults) -> pl.Series:
    return _meanings(faults, "stated_nox_tier")[:, 0].str.tail(1).cast(pl.Int64)


def _crafts(raw: pl.DataFrame) -> pl.Series:
    def joined(*fields: str) -> pl.Expr:
        texts = pl.col(slot for slot in raw.columns if field_of(slot) in fields).cast(pl.String)
        return pl.concat_str(texts, separator=" ", ignore_nulls=True)

    said = raw.select(kind=joined("ship_type"), power=joined("engine_type", "fuel"))
    distinct = said.unique()
    crafts = pl.Series("craft", [_craft(*words) for words in distinct.rows()], pl.String)
    return said.join(distinct.with_columns(crafts), said.columns, maintain_order="left")["craft"]


def _craft(kind: str, power: str) -> str | None:
    ship_type, source = meaning("ship_type", kind), meaning("power_source", power)
    if source in ("battery", "nuclear"):
        return source
    if ship_type == "service_tug":
        return None
    if "non_propelled" in (ship_type, meaning("engine_type", power)):
        return "fixed_unit" if meaning("craft", kind) == "fixed_unit" else "barge"
    craft = "inland" if ship_type == "inland" else meaning("craft", kind)
    return None if craft == "unremarkable" else craft


def _is_military(raw: pl.DataFrame) -> pl.Series:
    ((_, pattern),) = _rules("military")
    words = pl.col(slot for slot in raw.columns if field_of(slot) == "ship_type").cast(pl.String)
    said = pl.any_horizontal(words.str.contains(f"(?i){pattern.pattern}"))
    return raw.select(pl.when(said).then(True)).to_series()


def _type_text(raw: pl.DataFrame) -> pl.Series:
    """The file's most detailed description, by which the regimes tell their finer kinds."""
    texts = [parse_name(raw[slot]) for slot in raw.columns if field_of(slot) == "ship_type"]
    return pl.select(pl.coalesce(texts)).to_series()


def _engine_types(found: pl.DataFrame) -> pl.Series:
    slots = [slot for slot in found.columns if field_of(slot) == "engine_type"]
    rpm, said = pl.col("rpm"), _earliest("engine_type", slots)
    by_rpm = (
        pl.when(rpm <= _SLOW_RPM)
        .then(pl.lit("ssd"))
        .when(rpm <= _MEDIUM_RPM)
        .then(pl.lit("msd"))
        .when(rpm > _MEDIUM_RPM)
        .then(pl.lit("hsd"))
    )
    strokes = {"two_stroke": "ssd", "four_stroke": "msd"}
    by_stroke = pl.coalesce(pl.when(_any_is(slots, s)).then(pl.lit(c)) for s, c in strokes.items())
    on_gas = (pl.col("fuel") == "lng").fill_null(said == "dual_fuel")
    speed_class = pl.coalesce(by_rpm, by_stroke)
    gas_engine = speed_class.replace(
        {"ssd": "lng_otto_ss", "msd": "lng_otto_ms", "hsd": "lng_otto_ms"}
    )
    return found.select(
        pl.when(said.is_in(["dual_fuel", *strokes]))
        .then(pl.when(on_gas).then(gas_engine).otherwise(speed_class))
        .when(~said.is_in(["diesel", "non_propelled"]))
        .then(said)
    ).to_series()
