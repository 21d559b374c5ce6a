"""Single reports whose fuel is far from the ship's habit, where no stock confirms it."""

from statistics import median

from seaplume.readers.noon.model import Flag, Report
from seaplume.readers.noon.roles.shapes import G_PER_KWH

_SAILED_NM, _SHORTEST_PERIOD_H, _FEWEST_REPORTS = 50, 6, 5
_MOST_TIMES_USUAL, _LEAST_TIMES_USUAL = 3, 0.2
_USUAL_SPEED = (0.8, 1.5)  # in times the median
_FOR_THE_POWER = (0.4, 1.7)  # likewise
_LOW_ENERGY_GRADES = ("METHANOL", "ETHANOL", "AMMONIA")


def _doubt(report: Report, cause: str, message: str) -> None:
    if report.sound and ("stock" not in report.confirmations or not report.fuel_t):
        figure = max(report.of("fuel") or report.of("stock"), key=lambda f: f.tonnes, default=None)
        place, written = (figure.place, figure.written) if figure else (report.place, None)
        report.flags.append(Flag(place, cause, message, written, doubt=True))


def flag_too_much(reports: list[Report]) -> None:
    """A slipped decimal point shows against the ship's other days under way."""

    def hourly_t(report: Report) -> float:
        return report.fuel_t / max(report.period_h, report.stated_h or 0, _SHORTEST_PERIOD_H)

    burning = [report for report in reports if report.fuel_t]
    sailing = [report for report in burning if report.values.get("distance", 0) > _SAILED_NM]
    rates = sorted(map(hourly_t, sailing or burning))
    for report in burning if len(rates) >= _FEWEST_REPORTS else ():
        times = hourly_t(report) / rates[int((len(rates) - 1) * (0.75 if sailing else 0.9))]
        if times > _MOST_TIMES_USUAL:
            message = f"{report.fuel_t:.2f} t is {times:.0f} times this ship's usual rate."
            _doubt(report, "implausible_fuel", message)


def flag_too_little(reports: list[Report]) -> None:
    """A zero for the fuel of a day at the usual speed is a blank, not a saving."""
    miles = {r: r.values.get("distance", 0) for r in reports if r.fuel and r.period_h > 3}
    miles = {report: nm for report, nm in miles.items() if nm > _SAILED_NM}
    usual_t_per_nm = median([report.fuel_t / nm for report, nm in miles.items()] or [0])
    usual_kn = median([nm / report.period_h for report, nm in miles.items()] or [0])
    for report, nm in miles.items():
        is_at_speed = _USUAL_SPEED[0] < nm / report.period_h / usual_kn < _USUAL_SPEED[1]
        is_little = report.fuel_t < _LEAST_TIMES_USUAL * usual_t_per_nm * nm
        if not report.fuel_t or (is_little and is_at_speed):
            _doubt(
                report, "implausible_fuel", f"{report.fuel_t:.2f} t is too little for {nm:.0f} nm."
            )


def flag_against_power(reports: list[Report]) -> None:
    rates = {}  # tonnes an hour, and grams a kilowatt-hour
    for report in (report for report in reports if report.values.get("power")):
        main = [fuel for fuel in report.fuel if fuel.engine == "main" and fuel.tonnes]
        hours = report.values.get("steaming_hours") or report.stated_h or report.period_h
        tonnes = sum(fuel.tonnes for fuel in main)
        if tonnes > 1 and hours and all(fuel.grade not in _LOW_ENERGY_GRADES for fuel in main):
            rates[report] = tonnes / hours, tonnes * 1e6 / hours / report.values["power"]
    usual = [median([rate[at] for rate in rates.values()] or [0]) for at in (0, 1)]
    for report, rate in rates.items() if G_PER_KWH[0] <= usual[1] <= G_PER_KWH[1] else ():
        # The power may be the slip, so the fuel must also be off for this ship.
        times = rate[0] / usual[0], rate[1] / usual[1]
        if min(times) > _FOR_THE_POWER[1] or max(times) < _FOR_THE_POWER[0]:
            message = f"The main engine's fuel is {rate[1]:,.0f} g/kWh, and usually {usual[1]:.0f}."
            _doubt(report, "fuel_disagrees_with_power", message)
