"""Reports that cover time already reported."""

from seaplume.readers.noon.logbook.stock import stock_fall_t
from seaplume.readers.noon.model import CLOCK_CHANGE_H, Flag, Fuel, Report

_IN_PORT = ("in_port", "anchor", "bunkering", "noon", "other", None)
_LONGEST_SHIFT_NM = 30
_MOST_REPORTS_OF_A_STAY = 200


def settle_overlaps(reports: list[Report]) -> None:
    for at, report in enumerate(reports):
        stay = _restated(reports, at)
        written = report.fuel_t
        if stay and _subtract(report, stay):
            report.values.pop("steaming_hours", None)
            report.values["hours"] = report.period_h
            message = f"The report restates the {len(stay)} before it, whose fuel was taken off."
            place = max(report.of("fuel"), key=lambda figure: figure.tonnes).place
            now = f"{report.fuel_t:.2f}"
            report.flags.append(
                Flag(place, "restates_earlier_reports", message, f"{written:.2f}", now)
            )
        elif overlap_h := report.values.get("overlap_h"):
            fall = stock_fall_t(reports[at - 1], report)
            balanced = fall is not None and abs(fall - written) <= 0.2 + 0.02 * written
            message = f"The hours reach {overlap_h:.1f} h back into the report before."
            shift_h = report.values.get("zone_h", 0) - reports[at - 1].values.get("zone_h", 0)
            if is_zone_slip := abs(overlap_h - shift_h) <= CLOCK_CHANGE_H < shift_h:
                message += " They fit the ship's clock, so one of the two zones is mistyped."
            about = "hours" if "hours" in report.values else "steaming_hours"
            report.flag(about, "overlap", message, doubt=not (balanced or is_zone_slip))


def _restated(reports: list[Report], at: int) -> list[Report]:
    """The earlier reports that this one includes: a departure often sums up the port stay."""
    report = reports[at]
    if not report.follows or not report.fuel_t or report.fuel[0].basis != "amount":
        return []
    overlap_h = report.values.get("overlap_h")
    if report.event != "departure" and not overlap_h:
        return []
    fall = stock_fall_t(reports[at - 1], report)
    stay: list[Report] = []
    for other in reversed(reports[max(0, at - _MOST_REPORTS_OF_A_STAY) : at]):
        if not overlap_h and (
            other.event not in _IN_PORT or other.values.get("distance", 0) > _LONGEST_SHIFT_NM
        ):
            break
        stay.append(other)
        if overlap_h and abs(sum(one.period_h for one in stay) - overlap_h) <= CLOCK_CHANGE_H:
            return stay
    stay_t, stay_h = sum(one.fuel_t for one in stay), sum(one.period_h for one in stay)
    if overlap_h or not stay_t or not stay_h:
        return []
    if fall is not None and fall >= 0:
        fits = abs(report.fuel_t - stay_t - fall) < min(0.3 + 0.03 * stay_t, stay_t / 3)
        return stay if fits else []
    own_t = stay_t / stay_h * report.period_h
    fits = report.fuel_t > 2.5 * own_t and abs(report.fuel_t - stay_t - own_t) < 0.2 * stay_t
    return stay if fits and stay_h > report.period_h else []


def _subtract(report: Report, stay: list[Report]) -> bool:
    def earlier_t(fuel: Fuel) -> float:
        key = fuel.engine, fuel.grade
        return sum(f.tonnes for one in stay for f in one.fuel if (f.engine, f.grade) == key)

    def share(fuel: Fuel) -> float:
        own = (f.tonnes for f in report.fuel if (f.engine, f.grade) == (fuel.engine, fuel.grade))
        return fuel.tonnes / all_t if (all_t := sum(own)) else 0.0

    taken = [earlier_t(fuel) * share(fuel) for fuel in report.fuel]
    if abs(sum(taken) - sum(one.fuel_t for one in stay)) > 0.1 or any(
        tonnes > fuel.tonnes + 0.1 for fuel, tonnes in zip(report.fuel, taken, strict=True)
    ):
        return False
    for fuel, tonnes in zip(report.fuel, taken, strict=True):
        fuel.tonnes = max(0.0, fuel.tonnes - tonnes)
    return True
