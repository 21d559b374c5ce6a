"""Distance against speed times hours, and both against the positions."""

from seaplume.readers.noon.model import Report, hours_between, with_previous
from seaplume.readers.noon.positions import Point, apart_nm

_FASTEST_KN, _CLOCK_SLACK_H = 45, 2
# Two positions may lie this much further apart than the distance reported between them.
_BEYOND_RUN_TIMES, _BEYOND_RUN_NM = 1.1, 25
# In hours that a report does not account for: the most, and what is not worth a flag.
_UNLOGGED_KN, _UNREMARKED_KN = 15, 8
_BY_SPEED_SHARE, _BY_SPEED_NM = 0.1, 10  # by which a distance may miss speed times hours
_OF_STRAIGHT, _ROUNDING_NM = (0.95, 1.15), 5  # a distance that the positions bear out
_LONE_SLIP_NM = 300  # beyond twice its reach, where a position has only one neighbour


def _point(report: Report) -> Point | None:
    return (report.values["lat"], report.values["lon"]) if "lat" in report.values else None


def _by_speed_nm(report: Report) -> float | None:
    hours = report.values.get("steaming_hours") or report.values.get("hours")
    speed = report.values.get("speed")
    return speed * hours if speed and hours else None


def _furthest_nm(run_nm: float) -> float:
    return _BEYOND_RUN_TIMES * run_nm + _BEYOND_RUN_NM


def _reach_nm(before: Report, report: Report) -> float:
    """The furthest that the ship can be from where it was."""
    run = max(report.values.get("distance", 0), _by_speed_nm(report) or 0)
    hours = hours_between(before.end, report.end)
    if run and report.follows:
        return _furthest_nm(run) + _UNLOGGED_KN * max(0.0, hours - (report.stated_h or hours))
    return _FASTEST_KN * (max(hours, report.stated_h or 0) + _CLOCK_SLACK_H)


def check_track(reports: list[Report]) -> None:
    _check_positions(reports)
    steps: list[float | None] = []
    too_far = []
    for before, report in with_previous(reports):
        one, other = _point(before) if before and report.follows else None, _point(report)
        steps.append(apart_nm(one, other) if one and other else None)
        if before and (step := steps[-1]) and report.values.get("distance"):
            too_far.append(step > _reach_nm(before, report))
    if sum(too_far) > max(2, len(too_far) / 4):
        first = next(report for report in reports if _point(report))
        message = (
            f"{sum(too_far)} of {len(too_far)} positions do not fit the distances; none is used."
        )
        first.flag("position", "positions_disagree_with_distances", message)
        steps = [None] * len(reports)
        for report in filter(_point, reports):
            del report.values["lat"], report.values["lon"]
    for report, step in zip(reports, steps, strict=True):
        _check_distance(report, step)


def _check_positions(reports: list[Report]) -> None:
    """A position that neither neighbour can reach, though they reach each other, is mistyped."""
    for at, report in enumerate(reports):
        if (point := _point(report)) is None:
            continue
        neighbours = [
            (
                there,
                _reach_nm(
                    *sorted((other, report), key=lambda r: (r.end, r is reports[max(at, near)]))
                ),
            )
            for near in (at - 1, at + 1)
            if 0 <= near < len(reports) and (there := _point(other := reports[near]))
        ]
        if not neighbours or any(apart_nm(point, there) <= reach for there, reach in neighbours):
            continue
        if len(neighbours) == 2:
            (one, first), (other_end, second) = neighbours
            if apart_nm(one, other_end) > first + second:
                continue
        elif not _neighbour_is_supported(reports, at):
            continue
        lat, lon = point
        for mirrored in ((-lat, lon), (lat, -lon), (-lat, -lon)):
            if all(apart_nm(mirrored, there) <= reach for there, reach in neighbours):
                report.values["lat"], report.values["lon"] = mirrored
                message = "The position fits its neighbours only in the other hemisphere."
                now = f"{mirrored[0]:.4f} {mirrored[1]:.4f}"
                report.flag("position", "wrong_hemisphere", message, now)
                break
        else:
            if (
                len(neighbours) == 2
                or apart_nm(point, neighbours[0][0]) > 2 * neighbours[0][1] + _LONE_SLIP_NM
            ):
                del report.values["lat"], report.values["lon"]
                message = "The ship cannot have reached this position, which is not used."
                report.flag("position", "position_off_track", message)


def _neighbour_is_supported(reports: list[Report], at: int) -> bool:
    for first in (at - 2, at + 1):
        if 0 <= first < len(reports) - 1:
            before, after = reports[first : first + 2]
            if (one := _point(before)) and (other := _point(after)):
                return apart_nm(one, other) <= _reach_nm(before, after)
    return False


def _check_distance(report: Report, straight_nm: float | None) -> None:
    distance, by_speed = report.values.get("distance"), _by_speed_nm(report)
    if distance is None:
        return

    def fits_positions(miles: float) -> bool:
        if straight_nm is None:
            return False
        least_nm, most_nm = (times * straight_nm for times in _OF_STRAIGHT)
        return least_nm - _ROUNDING_NM <= miles <= most_nm + _ROUNDING_NM

    if by_speed and abs(distance - by_speed) > _BY_SPEED_NM + _BY_SPEED_SHARE * by_speed:
        cause = "distance_disagrees_with_speed_x_hours"
        message = f"Speed times hours is {by_speed:.1f} nm"
        may_have_stopped = distance < by_speed and not report.values.get("steaming_hours")
        if fits_positions(distance):
            if not may_have_stopped or report.event == "noon":
                message += "; the positions agree with the distance, so the speed is not used."
                report.flag("speed", "speed_disagrees_with_distance", message)
                del report.values["speed"]
        elif fits_positions(by_speed):
            report.values["distance"] = round(by_speed, 1)
            report.flag(
                "distance", cause, f"{message}, and the positions agree.", round(by_speed, 1)
            )
        elif not (may_have_stopped and report.event not in ("noon", None)):
            del report.values["distance"]
            report.flag("distance", cause, f"{message}, so the distance is not used.")
    elif distance > _FASTEST_KN * max(report.period_h, report.stated_h or 0, 1) and report.start:
        del report.values["distance"]
        report.flag("distance", "implausible_distance", "No ship is this fast; it is not used.")
    elif straight_nm is not None and straight_nm > _furthest_nm(distance):
        steamed_h = report.values.get("steaming_hours", report.stated_h or report.period_h)
        unlogged_nm = _UNREMARKED_KN * max(0.0, report.period_h - steamed_h)
        if straight_nm > _furthest_nm(distance) + unlogged_nm or not distance:
            message = f"The position is {straight_nm:.0f} nm from the one before"
            if not by_speed:
                del report.values["distance"]
                message += ", so the distance is not used"
            report.flag("distance", "distance_disagrees_with_positions", f"{message}.")
