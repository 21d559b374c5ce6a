"""The position of each row of a table, from one cell, two, or six."""

from seaplume.readers.noon.cells import number
from seaplume.readers.noon.model import Flag, Row
from seaplume.readers.noon.positions import Point, angle, apart_nm, has_minutes, split_position
from seaplume.readers.noon.rows.columns import Columns

_Parts = tuple[str, str, str]  # degrees, what is below a degree, hemisphere
_AXES = (("lat", "NS", 90), ("lon", "EW", 180))


def positions(columns: Columns, hemispheres: str | None, flags: list[Flag]) -> list[Point | None]:
    table = columns.table
    if not (named := columns.of("position", "lat", "lon")):
        return [None] * len(table.rows)
    place = table.headers[named[0]].place
    written = [_parts(columns, row, hemispheres or "") for row in table.rows]
    filled = [part for pair in written for part in pair if part[0]]
    in_minutes = sum(bool(rest) or has_minutes(degrees) for degrees, rest, _ in filled) * 2 > len(
        filled
    )
    run_together = sum(abs(number(degrees, ",.") or 0) > 180 for degrees, _, _ in filled) * 2 > len(
        filled
    )
    signed = any(
        side or "-" in degrees[:1] or any(c in "NSEW" for c in degrees.upper())
        for degrees, _, side in filled
    )
    if (in_minutes or run_together) and not signed:
        message = (
            "The positions have no hemisphere and are not used; set `hemispheres` in a mapping."
        )
        flags.append(Flag(place, "no_hemisphere", message))
        return [None] * len(table.rows)
    points = [_point(lat, lon, in_minutes) for lat, lon in written]
    distances = [number(columns.text(row, "distance"), ",.") for row in table.rows]
    fit = _fit(points, distances)
    if _impossible(points, distances, len(filled) // 2) > 0.08 * len(filled) / 2:
        for swapped in (
            [_point((lon[0], *lat[1:]), (lat[0], *lon[1:]), in_minutes) for lat, lon in written],
            [_point((*lon[:2], lat[2]), (*lat[:2], lon[2]), in_minutes) for lat, lon in written],
        ):
            if (better := _fit(swapped, distances)) > 1.05 * fit + 1:
                points, fit = swapped, better
                message = "Latitude and longitude are swapped, and were read the other way round."
                flag = Flag(place, "lat_lon_swapped", message, "lat, lon", "lon, lat")
                flags += [flag] if flag not in flags else []
    for row, pair, point in zip(table.rows, written, points, strict=True):
        text = " ".join(filter(None, (*pair[0], *pair[1]))) or columns.text(row, "position")
        if point is None and any(digit in text for digit in "123456789"):
            message = "The position cannot be read and is not used."
            row.flags.append(
                Flag(table.locate(row, named[0]), "unreadable_position", message, text)
            )
    return points


def _parts(columns: Columns, row: Row, hemispheres: str) -> tuple[_Parts, _Parts]:
    together = split_position(columns.text(row, "position")) or ("", "")
    # A hemisphere is told by its letter, because exports mislabel these columns.
    letters = [row.cells[at][:1].upper() for at in columns.of("hemisphere")] + list(hemispheres)
    parts = []
    for (axis, sides, _), whole in zip(_AXES, together, strict=True):
        degrees = columns.text(row, axis) or whole
        rest = f"{columns.text(row, f'{axis}_minutes')} {columns.text(row, f'{axis}_seconds')}"
        has_side = any(side in f"{degrees}{rest}".upper() for side in sides)
        side = next((letter for letter in letters if letter and letter in sides), "")
        parts.append((degrees, rest.strip(), "" if has_side else side))
    return parts[0], parts[1]


def _point(lat: _Parts, lon: _Parts, in_minutes: bool) -> Point | None:
    if not (lat[0] and lon[0]):
        return None
    north, east = angle(" ".join(lat), 90, in_minutes), angle(" ".join(lon), 180, in_minutes)
    return None if north is None or east is None or north == east == 0 else (north, east)


def _impossible(points: list[Point | None], distances: list[float | None], written: int) -> int:
    """Positions that cannot be read or reached. A winding course explains a step that is short."""
    count = written - sum(point is not None for point in points)
    for at in range(1, len(points)):
        runs = [run for run in distances[at - 1 : at + 1] if run]
        if (one := points[at - 1]) and (other := points[at]) and runs:
            count += apart_nm(one, other) > 1.05 * max(runs) + 5
    return count


def _fit(points: list[Point | None], distances: list[float | None]) -> float:
    """Half for each readable position, and half where its step matches a distance reported."""
    fit = sum(point is not None for point in points) / 2
    for at in range(1, len(points)):
        if (one := points[at - 1]) and (other := points[at]):
            step = apart_nm(one, other)
            fit += (
                any(abs(step - (d or 0)) <= 0.1 * step + 5 for d in distances[at - 1 : at + 1]) / 2
            )
    return fit
