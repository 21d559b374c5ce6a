"""Position, reported speed, status and clock are witnesses of which any one can lie.

The pings stay as they were read. A few ships at a time are put in order, and all rules share the
lengths and times of their steps.
"""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
import polars as pl

from seaplume.ais.clocks import echoes
from seaplume.ais.coarse import coarse_among_fine
from seaplume.ais.heard import Heard
from seaplume.ais.reach import leaping_mmsis
from seaplume.ais.spoofing import spoofed
from seaplume.ais.sticking import stale_speeds, stuck_positions
from seaplume.constants import KEYS_PER_MMSI
from seaplume.geography.edges import Flags, Ints

# Longer arrays leave the cache.
BLOCK_PINGS = 262_144
_CAUSES = (
    *("duplicate", "position_spike", "coarse_position"),
    *("clock_offset", "stuck_position", "spoofed_position"),
)
_CODES = {cause: code for code, cause in enumerate(_CAUSES)}
_KEPT = len(_CAUSES)
_REASON = pl.Enum(_CAUSES)


class Verdicts:
    """What is found against each row of `pings`.

    `order` gives the rows by MMSI and time, and `ties` its places that repeat an instant.
    """

    def __init__(self, pings: pl.DataFrame, order: Ints, ties: Ints) -> None:
        self.pings, self._order, self._all = pings, order, Heard.of(pings)
        self._causes = np.full(pings.height, _KEPT, np.uint8)
        self._offset_s = np.zeros(pings.height, np.float32)
        self._subtrack = np.zeros(pings.height, np.int16)
        self.is_stale: Flags = np.zeros(pings.height, np.bool_)
        # A ping at the same instant but elsewhere may be the other clock's, and so is still heard.
        tied, before, lon, lat = order[ties], order[ties - 1], self._all.lon, self._all.lat
        self._drop(tied[(lon[tied] == lon[before]) & (lat[tied] == lat[before])], "duplicate")

        leaping, repeats = [order[:0]], [order[:0]]
        for heard in self._in_blocks(order):
            self._screen(heard)
            if len(mmsis := leaping_mmsis(heard)):
                leaping.append(self._kept(heard.rows[np.isin(heard.mmsi, mmsis, kind="sort")]))
            repeats.append(self._repeats(heard))
            self._drop(repeats[-1], "duplicate")
            is_kept = self._causes[heard.rows] == _KEPT
            kept = heard if is_kept.all() else heard.take(np.flatnonzero(is_kept))
            self._cross_examine(kept, kept.mmsi)
        self._leaping = np.concatenate(leaping)
        self._is_repeat = np.isin(self._leaping, np.concatenate(repeats), kind="sort")

    @property
    def is_dropped(self) -> Flags:
        is_dropped: Flags = self._causes != _KEPT
        return is_dropped

    def leaping_pings(self) -> pl.DataFrame:
        """Those among which to search for spikes and second ships, in order and numbered by `n`."""
        numbers = np.arange(len(self._leaping))
        return self.pings[self._leaping].with_columns(n=numbers, is_duplicate=self._is_repeat)

    def revise(self, strays: pl.DataFrame) -> None:
        """Judge those pings again, given the `subtrack` and `reason` that the search found."""
        rows = self._leaping
        self._causes[rows] = np.where(self._is_repeat, _CODES["duplicate"], _KEPT)
        self.is_stale[rows] = False
        found = rows[strays["n"].to_numpy()]
        self._subtrack[found] = strays["subtrack"]
        self._causes[found] = strays["reason"].cast(_REASON).to_physical().fill_null(_KEPT)
        heard = self._all.take(self._kept(rows))
        self._cross_examine(heard, self._keys(heard.rows))
        if self._subtrack.any():
            is_leaping = np.zeros(self.pings.height, np.bool_)
            is_leaping[rows] = True
            self._order[is_leaping[self._order]] = rows[np.argsort(self._keys(rows), kind="stable")]

    def kept(self, is_chosen: Flags) -> pl.DataFrame:
        """In order of track and time. A speed that the positions belie is unknown."""
        rows = self._in_order(is_chosen & ~self.is_dropped)
        pings = self.pings[rows]
        if self.is_stale.any():
            pings = pings.with_columns(pings["speed_kn"].set(pl.Series(self.is_stale[rows]), None))
        keys = pings["mmsi"].to_numpy() * KEYS_PER_MMSI
        if self._subtrack.any():
            keys += self._subtrack[rows]
        return pings.with_columns(vessel_key=keys)

    def doubted(self, is_chosen: Flags) -> pl.DataFrame:
        """Those with a `reason` for being dropped, and those without whose speed is stale."""
        rows = self._in_order(is_chosen & (self.is_dropped | self.is_stale))
        return self.pings["source_id", "row", "mmsi", "time_utc", "lon", "lat"][rows].with_columns(
            vessel_key=self._keys(rows),
            reason=pl.Series([*_CAUSES, None], dtype=_REASON)[self._causes[rows]],
            clock_offset_s=self._offset_s[rows],
        )

    def _screen(self, heard: Heard) -> None:
        """Before the search for spikes and second ships, which these faults would mislead."""
        echoed, late_s = echoes(heard)
        self._offset_s[heard.rows[echoed]] = late_s
        self._drop(heard.rows[echoed], "clock_offset")
        self._drop(heard.rows[coarse_among_fine(heard)], "coarse_position")
        self._drop(heard.rows[stuck_positions(heard)], "stuck_position")

    def _repeats(self, heard: Heard) -> Ints:
        """The rows that screening has kept, and that share their instant with an earlier such."""
        is_tied = heard.step_hours == 0
        tied = np.flatnonzero(is_tied | np.roll(is_tied, 1))
        tied = tied[self._causes[heard.rows[tied]] == _KEPT]
        rows: Ints = heard.rows[tied[1:][heard.hours(tied[:-1], tied[1:]) == 0]]
        return rows

    def _cross_examine(self, heard: Heard, track: Ints) -> None:
        if len(heard):
            self.is_stale[heard.rows[stale_speeds(heard, track)]] = True
            self._drop(heard.rows[spoofed(heard)], "spoofed_position")

    def _in_blocks(self, order: Ints) -> Iterator[Heard]:
        """The pings not yet dropped, whole MMSIs at a time."""
        mmsi = self._all.mmsi
        starts = np.searchsorted(mmsi, np.unique(mmsi[order[::BLOCK_PINGS]]), sorter=order)
        for first, end in pairwise([*starts, len(order)]):
            yield self._all.take(self._kept(order[first:end]))

    def _drop(self, rows: Ints, cause: str) -> None:
        self._causes[rows] = _CODES[cause]

    def _kept(self, rows: Ints) -> Ints:
        kept: Ints = rows[self._causes[rows] == _KEPT]
        return kept

    def _keys(self, rows: Ints) -> Ints:
        return self._all.mmsi[rows] * KEYS_PER_MMSI + self._subtrack[rows]

    def _in_order(self, is_chosen: Flags) -> Ints:
        return self._order[is_chosen[self._order]]
