"""Progress on standard error: a bar on a terminal, a line now and then in a log."""

import sys
import time
from collections.abc import Iterable, Iterator
from typing import TypeVar

from tqdm import tqdm

Item = TypeVar("Item")
LOG_EVERY_S = 15


def say(message: str) -> None:
    tqdm.write(message, file=sys.stderr)


def track(items: Iterable[Item], label: str, total: int | None = None) -> Iterator[Item]:
    if sys.stderr.isatty():
        yield from tqdm(items, desc=label, total=total, leave=False, unit=" parts", delay=0.5)
        return
    last_s = time.monotonic()
    for done, item in enumerate(items, start=1):
        yield item
        if time.monotonic() - last_s > LOG_EVERY_S:
            say(f"  {label}: part {done}" + (f" of {total}" if total else ""))
            last_s = time.monotonic()


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"
