"""Each ship's voluntary indices beside what it emits, and the port discounts that they earn."""

import polars as pl

from seaplume.progress import say
from seaplume.readers.lists.certificates import read_certificates
from seaplume.readers.lists.tariffs import port_code
from seaplume.reporting.indices.damage import damage_cost_eur
from seaplume.reporting.indices.discounts import Tariffs
from seaplume.reporting.indices.fleet import discount_calls, score_periods
from seaplume.stages.stage import Stage
from seaplume.stages.workspace import Job
from seaplume.storage.session import sql_text

_SHIPS_NAMED = 5


def _prepare(job: Job) -> None:
    session, settings = job.session, job.workspace.settings.indices

    def step(name: str) -> pl.DataFrame:
        return session.frame(sql_text(f"steps/{name}"))

    session.add_frame("read_certificates", read_certificates(settings.certificates))
    engines, periods = step("certified_engines"), step("index_periods")
    strangers = engines.filter(pl.col("vessel_id").is_null()).select(pl.coalesce("imo", "mmsi"))
    _tell_of_strangers("Engine certificates", set(strangers.to_series()))
    if settings.ships:
        _tell_of_strangers(
            "indices.ships", settings.ships.keys() - {*periods["imo"], *periods["mmsi"]}
        )
    scores = score_periods(
        periods, engines.drop_nulls("vessel_id"), step("index_bunkers"), settings
    )
    damage = damage_cost_eur(pl.col("nox_kg"), pl.col("sox_kg"), settings)
    session.add_frame("scored_periods", scores.with_columns(damage_cost_eur=damage))
    tariffs = Tariffs(settings.tariffs)
    if settings.tariffs:
        listed = {port_code(port) for port in job.workspace.atlas.ports["port"]}
        if unlisted := ", ".join(sorted(tariffs.by_port.keys() - listed)):
            say(
                f"{settings.tariffs}: the port list has no {unlisted}. Use the codes of port_calls."
            )
    session.add_frame("discounted_calls", discount_calls(step("scored_calls"), tariffs))


def _tell_of_strangers(where: str, numbers: set[int]) -> None:
    if numbers:
        named = ", ".join(map(str, sorted(numbers)[:_SHIPS_NAMED]))
        more = f" and {len(numbers) - _SHIPS_NAMED} more" if len(numbers) > _SHIPS_NAMED else ""
        say(f"{where}: no ship of this build is {named}{more}.")


STAGES = [
    Stage(
        ("indices", "port_discounts"),
        ("vessels", "bunker_notes", "emissions_by_vessel", "activity_by_vessel", "port_calls"),
        _prepare,
    )
]
