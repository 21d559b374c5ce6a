"""NOx models that can take the place of a method's own NOx factors."""

from pathlib import Path

from seaplume.machinery.session import Session
from seaplume.methods.layers import Table, packaged_table

FOLDER = Path(__file__).with_name("nox")
_FACTOR_FILES = {
    "constant": [FOLDER / "nox_constant.csv"],
    "mode": [FOLDER.with_name("cooper") / "cooper.csv", FOLDER / "nox_mode.csv"],
    "tier": [FOLDER.with_name("imo4") / "nox.csv"],
}
CURVES = FOLDER / "nox_curves.csv"
TABLES = [CURVES, *(file for each in _FACTOR_FILES.values() for file in each)]

_CURVE = "slow-speed Tier I and II main engines on oil, from {} % load"
_SCOPES = {
    "constant": "slow-speed main engines on oil below Tier III",
    "mode": "diesel engines on oil below Tier III",
    "murphy10": _CURVE.format(15),
    "murphy11": _CURVE.format(25),
    "trodden": _CURVE.format(25),
}


def nox_stand_ins(model: str) -> list[str]:
    if model not in _SCOPES:
        return []
    return [f"The NOx model {model} covers {_SCOPES[model]}. Elsewhere the method's NOx stands in."]


def factor_tables(model: str | None) -> tuple[Table, ...]:
    return tuple(map(packaged_table, _FACTOR_FILES.get(model or "", [])))


def choose(session: Session, model: str | None) -> None:
    """Set `has_nox_curve`, and `nox_curve` to the model's row; without one, any row will bind."""
    curves = packaged_table(CURVES).rows
    chosen = [curve for curve in curves if curve["model"] == model]
    session.set(has_nox_curve=bool(chosen), nox_curve=(chosen or curves)[0])
