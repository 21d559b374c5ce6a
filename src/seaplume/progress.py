"""Progress on standard error: a bar on a terminal, a line now and then in a log."""

import sys
import threading
import time
from collections.abc import Hashable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, TypeVar

from tqdm import tqdm

Item = TypeVar("Item")
LOG_EVERY_S = 15
_BAR = "{percentage:3.0f} % |{bar:30}| {elapsed} gone, about {remaining} left: {desc}"


def say(message: str) -> None:
    tqdm.write(message, file=sys.stderr)


class Progress:
    """One bar for work in phases. It shows nothing outside `shown`, nor on a cluster's worker.

    How much a phase has to do is known only when it begins. It then takes its share of what is
    left of the bar, so the bar never goes back, and does not leap over a phase with nothing to do.
    """

    def __init__(self) -> None:
        self.done = 0.0
        self._effort_left = 0.0
        self._parts: dict[
            Hashable, tuple[float, float]
        ] = {}  # share of the bar, and how much is done
        self._label = ""
        self._bar: tqdm[Any] | None = None
        self._began_s = self._said_s = time.monotonic()
        self._lock = threading.Lock()

    def __reduce__(self) -> tuple[type, tuple[()]]:
        return Progress, ()

    @contextmanager
    def shown(self, effort: float) -> Iterator[None]:
        """`effort` is the sum for all phases."""
        self._effort_left, self._began_s = effort, time.monotonic()
        options: dict[str, Any] = {"leave": False, "delay": 1, "smoothing": 0, "miniters": 0}
        with tqdm(
            total=1, bar_format=_BAR, disable=not sys.stderr.isatty(), **options
        ) as self._bar:
            yield

    def begin(self, label: str, effort: float, parts: Mapping[Any, float]) -> None:
        """`parts` has the size of each part of the phase, in any unit."""
        share = (1 - self.done) * min(1, effort / self._effort_left) if self._effort_left > 0 else 0
        self._effort_left -= effort
        whole = sum(parts.values())
        self._parts = {part: (share * size / whole, 0) for part, size in parts.items() if size}
        self._label = label
        self._show()

    def reach(self, part: Hashable, done: float = 1) -> None:
        with self._lock:
            share, before = self._parts.get(part, (0, 1))
            if share and done > before:
                self._parts[part] = share, min(1, done)
                self.done = min(1, self.done + share * (min(1, done) - before))
                self._show()

    def _show(self) -> None:
        if self._bar is None or not self._parts:
            return
        now_s = time.monotonic()
        if not self._bar.disable:
            self._bar.set_description_str(self._label, refresh=False)
            self._bar.update(self.done - self._bar.n)
        elif self.done and now_s - self._said_s > LOG_EVERY_S:
            left = tqdm.format_interval((now_s - self._began_s) * (1 - self.done) / self.done)
            say(f"  {100 * self.done:.0f} % done, about {left} left: {self._label}")
            self._said_s = now_s


def track(items: Iterable[Item], label: str) -> Iterator[Item]:
    """The progress of work that has one phase."""
    listed, progress = list(items), Progress()
    with progress.shown(effort=1):
        progress.begin(label, 1, dict.fromkeys(range(len(listed)), 1))
        for number, item in enumerate(listed):
            yield item
            progress.reach(number)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"
