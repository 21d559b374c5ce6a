"""A block of text seen as lines, without a Python loop over them."""

from functools import cached_property

import numpy as np
import polars as pl
import pyarrow as pa
from numpy.typing import NDArray

_STEP_BYTES = 1 << 18  # the masks then stay in the processor's cache


class Lines:
    """The lines of `block`, which ends in a line feed, numbered from `first_row`."""

    def __init__(self, block: bytes, first_row: int, counted: str = "") -> None:
        """Only the characters in `counted` can be counted."""
        self.block, self.first_row, self.counted = block, first_row, counted
        self._bitmaps = _bitmaps(block, "\n" + counted)
        self._ends = _set_bits(self._bitmaps["\n"])

    def __len__(self) -> int:
        return len(self._ends)

    @cached_property
    def rows(self) -> pl.Series:
        return pl.int_range(self.first_row, self.first_row + len(self), eager=True).rename("row")

    def lengths(self) -> NDArray[np.int64]:
        return np.diff(self._ends, prepend=-1) - 1

    def count(self, character: str) -> NDArray[np.int64]:
        """How often each line has the character, from a running count of bits, one for a byte."""
        words = self._bitmaps[character]
        word, bit = self._ends >> 6, (self._ends & 63).astype(np.uint64)
        through_word = np.bitwise_count(words).astype(np.int32).cumsum(dtype=np.int32)[word]
        before_end = through_word.astype(np.int64) - np.bitwise_count(words[word] >> bit)
        counts: NDArray[np.int64] = np.diff(before_end, prepend=0)
        return counts

    def take(self, rows: pl.Series) -> pl.DataFrame:
        """`row` and `line` for the given rows."""
        buffers = pa.py_buffer(self._starts), pa.py_buffer(self.block)
        every_line = pa.LargeStringArray.from_buffers(len(self), *buffers)
        taken = pl.Series(every_line.take((rows - self.first_row).to_arrow()))
        return pl.DataFrame({"row": rows, "line": taken.str.strip_suffix("\n")})

    def joined(self, rows: pl.Series) -> bytes:
        """A block of the given rows alone, which must rise. They are copied run by run."""
        if len(rows) == len(self):
            return self.block
        chosen = np.zeros(len(self), np.bool_)
        chosen[rows.to_numpy() - self.first_row] = True
        edges = self._starts[np.flatnonzero(np.diff(chosen, prepend=False, append=False))]
        block = memoryview(self.block)
        return b"".join(block[start:end] for start, end in edges.reshape(-1, 2).tolist())

    @cached_property
    def _starts(self) -> NDArray[np.int64]:
        return np.concatenate(([0], self._ends + 1)).astype(np.int64)


def _bitmaps(block: bytes, characters: str) -> dict[str, NDArray[np.uint64]]:
    """For each character, a bit for each byte that says whether it is that character."""
    data = np.frombuffer(block, np.uint8)
    bitmaps = {each: np.zeros(len(data) // 64 + 1, "<u8") for each in characters}
    for at in range(0, len(data), _STEP_BYTES):
        for character, words in bitmaps.items():
            bits = np.packbits(data[at : at + _STEP_BYTES] == ord(character), bitorder="little")
            words.view(np.uint8)[at // 8 :][: len(bits)] = bits
    return bitmaps


def _set_bits(words: NDArray[np.uint64]) -> NDArray[np.int64]:
    """Their places, in order. Each round takes the lowest bit of every word that has one left."""
    places, word = [np.empty(0, np.int64)], np.arange(len(words))
    while len(left := np.flatnonzero(words != 0)):
        word, words = word[left], words[left]
        below = words - np.uint64(1)
        places.append(64 * word + np.bitwise_count(below & ~words))
        words &= below
    return np.sort(np.concatenate(places), kind="stable")
