"""Emission methods: factor tables laid over those of imo4. All share the same queries."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from pathlib import Path

import polars as pl
import polars.selectors as cs

from seaplume.machinery.session import Session
from seaplume.methods import engine_factors, nox_models
from seaplume.methods.layers import (
    BASE,
    FOLDER,
    KEYS,
    METHODS_KEPT,
    Layer,
    Table,
    merged_table,
    packaged_layer,
    packaged_table,
)
from seaplume.methods.own_method import read_own_method
from seaplume.methods.stand_ins import stand_ins
from seaplume.settings.model import METHODS

__all__ = ["FOLDER", "Method"]


@dataclass(frozen=True)
class Method:
    """`name` is one of METHODS, or the path of a user's folder."""

    name: str

    @cached_property
    def layers(self) -> tuple[Layer, ...]:
        if self.name in METHODS:
            return tuple(map(packaged_layer, dict.fromkeys((BASE, self.name))))
        return read_own_method(Path(self.name), {name: Method(name).layers for name in METHODS})

    @property
    def tables(self) -> list[Path]:
        """The files in force."""
        return [table.file for table in self._tables()]

    @property
    def descriptions(self) -> list[dict[str, object]]:
        """Each file's name, checksum, sources and status, for the manifest."""
        return [table.description for table in self._tables()]

    def _tables(self) -> list[Table]:
        tables = [table for layer in self.layers for table in layer.tables]
        tables += map(packaged_table, nox_models.TABLES)
        return list({table.file: table for table in tables}.values())

    @property
    def stand_ins(self) -> list[str]:
        start = [layer.name for layer in self.layers if not layer.is_users][-1]
        own = f"What the user's folder leaves out is from {start}."
        found = stand_ins(start, engine_factors.resolve(self.layers))
        return found if self.name in METHODS else [own, *found]

    def add_to(self, session: Session) -> None:
        """Add the tables, and each row of constants.csv as a variable.

        The session's variable `nox_model`, if it is set, chooses the NOx model.
        """
        nox_model = session.variable("nox_model")
        frames, variables = _prepared(self.layers, nox_model)
        session.give(**frames)
        session.set(**variables)
        nox_models.choose(session, nox_model)


@lru_cache(METHODS_KEPT)
def _prepared(
    layers: tuple[Layer, ...], nox_model: str | None
) -> tuple[dict[str, pl.DataFrame], dict[str, object]]:
    """Layers are equal if their rows are, so a user's changed table is prepared again."""
    resolved = engine_factors.resolve(layers, *nox_models.factor_tables(nox_model))
    factors = engine_factors.as_frame(resolved)
    frames = {name: merged_table(layers, name) for name in KEYS}
    frames |= {"engine_factors": factors, "demand_by_mode": _by_mode(frames.pop("demand"))}
    # What no engine uses drops out of the queries, so that it costs nothing per leg.
    used = {column.name for column in factors if column.count()} - {"bc_g_per_kg_fuel"}
    return frames, dict(frames["constants"].select("name", "value").rows()) | {
        "has_low_factors": any(name.endswith("_low_when") for name in used),
        "has_fuel_factors": any(name.endswith("_per_kg_fuel") for name in used),
    }


def _by_mode(demand: pl.DataFrame) -> pl.DataFrame:
    """A row for each filled cell of a column such as `boiler_berth_kw`."""
    index = [*KEYS["demand"], "working_hours"]
    cells = demand.unpivot(cs.ends_with("_kw"), index=index, value_name="table_kw")
    duty = pl.col("variable").str.split("_").list
    return cells.drop_nulls("table_kw").select(
        *index, "table_kw", engine=duty.get(0), mode=duty.get(1)
    )
