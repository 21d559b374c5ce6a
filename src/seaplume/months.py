"""Months as partition keys, written 2020-01."""

from collections.abc import Collection
from datetime import datetime

# A longer silence of the whole input is a stray timestamp, not a period to report on.
LONGEST_HOLE_MONTHS = 12


def shifted(month: str, months: int) -> str:
    year, index = divmod(int(month[:4]) * 12 + int(month[5:]) - 1 + months, 12)
    return f"{year:04d}-{index + 1:02d}"


def start_of(month: str) -> datetime:
    return datetime(int(month[:4]), int(month[5:]), 1)


def end_of(month: str) -> datetime:
    return start_of(shifted(month, 1))


def with_neighbours(month: str) -> list[str]:
    return [shifted(month, step) for step in (-1, 0, 1)]


def with_holes_filled(months: Collection[str]) -> list[str]:
    """Add the silent months between these, so that their hours show as unobserved."""
    filled = set(months)
    for month in months:
        if shifted(month, 1) in months:
            continue
        following = [shifted(month, step) for step in range(1, LONGEST_HOLE_MONTHS + 2)]
        hole = next((index for index, later in enumerate(following) if later in months), 0)
        filled.update(following[:hole])
    return sorted(filled)
