"""Estimates of what each ship and company reports under MRV, both ETSs, FuelEU and the IMO."""

from seaplume.assets._recipes import reporting
from seaplume.compliance.steps import set_rules
from seaplume.machinery.stage import Stage, Table

_SPELLS = [
    *("vessels", "registry", "port_calls", "voyages", "noon_reports"),
    *("passage_episodes", "episode_activity"),
]
_BURNT = [*_SPELLS, "episode_emissions", "noon_fuel"]
_YEARS = ["mrv_annual", "uk_ets_annual", "fueleu_annual", "imo_annual"]

REGIMES = Stage(
    Table("mrv_annual", reads=[*_BURNT, "passage_emissions"], satisfies=["fleet_fuel_is_kept"]),
    Table("mrv_voyages", reads=_BURNT),
    Table("mrv_fuel", reads=_BURNT),
    Table("uk_ets_annual", reads=_BURNT),
    Table("fueleu_annual", reads=_BURNT),
    Table("fueleu_fuel", reads=_BURNT),
    Table("fueleu_account", reads=["fueleu_annual"]),
    Table("imo_annual", reads=_BURNT),
    Table("fleet_spells", reads=_BURNT),
    Table("fleet_burns", reads=_BURNT),
    Table("company_ships", reads=[*_SPELLS, "fleet_spells", "fleet_burns", "fueleu_account"]),
    Table("company_annual", reads=["company_ships", "fueleu_annual", "imo_annual"]),
    Table("year_outlook", reads=[*_BURNT, *_YEARS]),
    recipe=reporting,
    setup=set_rules,
    effort=3,
)
