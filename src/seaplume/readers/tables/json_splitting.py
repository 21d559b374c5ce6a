"""Finding the objects in JSON text of any size, without parsing it or looping over them."""

from dataclasses import dataclass

import numpy as np
import polars as pl
from numpy.typing import NDArray


@dataclass(frozen=True)
class Nesting:
    """Where objects lie: under how many brackets, and whether as a key's value."""

    depth: int
    keyed: bool


class Brackets:
    """The brackets of a piece of JSON that starts outside any string, under `depth` of them."""

    def __init__(self, text: bytes, depth: int) -> None:
        self.text = text
        # With escapes blanked out, every quote opens or closes a string.
        data = np.frombuffer(text.replace(b"\\\\", b"  ").replace(b'\\"', b"  "), np.uint8)
        is_mark = np.zeros(256, np.bool_)
        is_mark[list(b'{}[]:"')] = True
        at = np.flatnonzero(is_mark[data])
        quote = data[at] == ord('"')
        at = at[~quote & ~np.logical_xor.accumulate(quote)]
        colon = data[at] == ord(":")
        self._keyed = np.concatenate(([False], colon))[:-1][~colon]
        self._at = at[~colon]
        self._marks = data[self._at]
        self._opens = (self._marks == ord("{")) | (self._marks == ord("["))
        self._after = depth + np.cumsum(np.where(self._opens, 1, -1))
        self._around = self._after - self._opens
        self.depth_at_end = int(self._after[-1]) if len(self._at) else depth

    def nestings(self) -> list[Nesting]:
        """Those that have objects; the outermost first, and those in arrays before keyed ones."""
        objects = self._marks == ord("{")
        codes = np.unique(self._around[objects] * 2 + self._keyed[objects])
        found = [Nesting(int(code // 2), bool(code % 2)) for code in codes]
        return sorted(found, key=lambda nesting: nesting.keyed)

    def objects(self, nesting: Nesting) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
        """The start and end of each whole object."""
        level = np.flatnonzero(self._around == nesting.depth)
        first, last = level[:-1], level[1:]
        wanted = (self._marks[first] == ord("{")) & (self._keyed[first] == nesting.keyed)
        return self._at[first[wanted]], self._at[last[wanted]] + 1

    def texts(self, starts: NDArray[np.int64], ends: NDArray[np.int64]) -> pl.Series:
        import pyarrow as pa

        if not len(starts):
            return pl.Series(dtype=pl.Binary)
        offsets = np.column_stack((starts, ends)).astype(np.int64).ravel()
        buffers = [None, pa.py_buffer(offsets), pa.py_buffer(self.text)]
        with_gaps = pa.Array.from_buffers(pa.large_binary(), len(offsets) - 1, buffers)
        return pl.Series(with_gaps).gather_every(2)
