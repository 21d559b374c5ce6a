"""What happened between consecutive points of a track. docs/tracks.md gives the reasons."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np
import polars as pl
from numpy.typing import NDArray

from seaplume.constants import (
    AT_REST_KN,
    FASTEST_KN,
    FASTEST_MARGIN,
    GAP_SLACK_NM,
    SLACK_NM,
    TOP_SPEED_RATIO,
)
from seaplume.geography.edges import Flags, Floats, Ints
from seaplume.geography.measures import HOUR_US, great_circle_nm, lon_step
from seaplume.settings.model import ModelSettings
from seaplume.tracks.clipping import Box, leaves_and_returns
from seaplume.tracks.points import Points

TRACK_BASIS = pl.Enum(["observed", "interpolated", "routed", "unlocated"])
UNOBSERVED, OBSERVED, INTERPOLATED, ROUTED = range(-1, 3)
UNDER_WAY_KN, REPORT_TOP_KN = 3, 45
INSTANT_HOURS = 0.008
BRIEF_HOURS = 4 / 60
SPAN_MINUTES = 5
OBSERVED_HOURS = 1
RETURN_HOURS = 2
NOISE_NM = 0.027  # 50 m
SWING_NM = 1
# A ship that is slower by this factor than it says, or than it was designed to be, went elsewhere.
STRAYING_RATIO = 3
LEAST_DETOURED_NM, MOST_DETOUR_RATIO = 15, 4
# A reported speed is too low if twice it, with this slack, does not cover the distance.
SPEED_SLACK_NM, SPEED_SLACK_KN = 0.25, 1
NEARLY_FULL_SHARE = 0.9


class Pairs:
    """Each point but the last, `start`, with the one after it, `end`.

    Most pairs are brief, and their positions bear out their speeds. No rule in `Doubts` would hold
    for them, so only the others are put to it.
    """

    def __init__(self, points: Points, model: ModelSettings, box: Box) -> None:
        start, end = self.start, self.end = points.take(slice(-1)), points.take(slice(1, None))
        is_one_track = start.vessel_key == end.vessel_key
        hours = self.hours = (end.time_us - start.time_us) / HOUR_US
        hours[~is_one_track] = 1 / HOUR_US
        self.east_deg = lon_step(start.lon, end.lon)
        self.apart_nm = great_circle_nm(self.east_deg, start.lat, end.lat)
        self.by_report: Flags = start.from_report | end.from_report
        self.has_left_area = leaves_and_returns(points, hours, box) & is_one_track
        self.speed_kn: Floats = (start.speed_kn + end.speed_kn) / 2
        self.at_rest: Flags = self.speed_kn <= AT_REST_KN
        self.track_basis = np.full(len(hours), OBSERVED, np.int8)
        self.is_gap = np.zeros(len(hours), np.bool_)

        most_kn = (2 * self.speed_kn + SPEED_SLACK_KN).clip(0, FASTEST_KN)
        is_plain = (
            (hours < min(BRIEF_HOURS, model.short_leg_minutes / 60))
            & (self.apart_nm <= SPEED_SLACK_NM + most_kn * hours)
            & (self.speed_kn <= TOP_SPEED_RATIO * end.design_kn)
            & is_one_track
            & ~self.by_report
        )
        rows = np.flatnonzero(~is_plain)
        doubts = Doubts(self, rows, model)
        self.speed_kn[rows], self.at_rest[rows] = doubts.speed_kn, doubts.at_rest
        self.track_basis[rows], self.is_gap[rows] = doubts.track_basis, doubts.is_gap

    def logged_nm(self, rows: Ints) -> Floats:
        """The distance that a report gives for just this pair."""
        is_logged = self.end.logged_us[rows] == self.start.time_us[rows]
        return np.where(is_logged, self.end.logged_nm[rows], np.nan)


class Doubts:
    """The rules in full, for some of the pairs."""

    def __init__(self, pairs: Pairs, rows: Ints, model: ModelSettings) -> None:
        self._model = model
        start, end = pairs.start, pairs.end
        self.hours, self.apart_nm = pairs.hours[rows], pairs.apart_nm[rows]
        self.by_report, self.logged_nm = pairs.by_report[rows], pairs.logged_nm(rows)
        self.design_kn = end.design_kn[rows]
        self._is_parted = (start.vessel_key[rows] != end.vessel_key[rows]) | pairs.has_left_area[
            rows
        ]
        speeds_kn = start.speed_kn[rows], end.speed_kn[rows]
        self._slower_kn, self._faster_kn = np.fmin(*speeds_kn), np.fmax(*speeds_kn)
        self._reported_kn = (self._slower_kn + self._faster_kn) / 2
        self._is_long = self.hours * 60 > max(SPAN_MINUTES, model.short_leg_minutes)

    @cached_property
    def top_kn(self) -> Floats:
        """The fastest that the ship can have gone."""
        lasting_kn = TOP_SPEED_RATIO * np.fmax(self.design_kn, self._faster_kn)
        rules = [(self.by_report, REPORT_TOP_KN), (self.hours > OBSERVED_HOURS, lasting_kn)]
        return _first_that_holds(rules, np.fmax(FASTEST_KN, FASTEST_MARGIN * self._reported_kn))

    @cached_property
    def least_kn(self) -> Floats:
        """Any slower along its route, and the ship did something unknown on the way."""
        long = np.flatnonzero((self.hours > RETURN_HOURS) & ~self.by_report)
        hours, slower_kn = self.hours[long], self._slower_kn[long]
        # Under way at both ends, yet hardly further on: it left coverage and came back.
        returning_kn = np.where(slower_kn > UNDER_WAY_KN, slower_kn / STRAYING_RATIO, 0)
        lasting_kn = np.fmax(UNDER_WAY_KN, self.design_kn[long] / STRAYING_RATIO)
        is_lasting = hours > 2 * self._model.straight_gap_hours
        least_kn = np.zeros(len(self.hours))
        least_kn[long] = np.maximum(returning_kn, lasting_kn * is_lasting)
        return least_kn

    @cached_property
    def track_basis(self) -> Ints:
        hours, apart_nm, model = self.hours, self.apart_nm, self._model
        reach_nm = self.top_kn * hours
        is_routable = hours <= 24 * model.routed_gap_days
        has_not_moved = (apart_nm <= SWING_NM) & ~(self._faster_kn > UNDER_WAY_KN)
        # Whether a way round the land or through a canal makes up the distance is seen once routed.
        longest_nm = np.where(apart_nm > LEAST_DETOURED_NM, MOST_DETOUR_RATIO * apart_nm, apart_nm)
        rules = [
            (self._is_parted, UNOBSERVED),
            # A report vouches for its time at any speed that a ship can make.
            (self.by_report & is_routable & (apart_nm <= GAP_SLACK_NM + reach_nm), ROUTED),
            (self.by_report | (apart_nm > SLACK_NM + reach_nm), UNOBSERVED),
            (hours <= OBSERVED_HOURS, OBSERVED),
            ((hours <= model.held_gap_hours) & has_not_moved, INTERPOLATED),
            (longest_nm < self.least_kn * hours, UNOBSERVED),
            (hours <= model.straight_gap_hours, INTERPOLATED),
            (is_routable, ROUTED),
        ]
        return _first_that_holds(rules, UNOBSERVED)

    @cached_property
    def speed_kn(self) -> Floats:
        hours, apart_nm = self.hours, self.apart_nm
        reported_kn, slower_kn, faster_kn = self._reported_kn, self._slower_kn, self._faster_kn
        made_good_kn = apart_nm / hours
        capped_kn = np.minimum(made_good_kn, FASTEST_KN)
        borne_out_kn = np.minimum(made_good_kn, faster_kn)
        has_no_speed = np.isnan(reported_kn)
        is_too_low = apart_nm > SPEED_SLACK_NM + (2 * reported_kn + SPEED_SLACK_KN) * hours
        is_too_high = reported_kn > TOP_SPEED_RATIO * self.design_kn
        starts_or_stops = (slower_kn <= AT_REST_KN) & (faster_kn > UNDER_WAY_KN)
        spurt_kn = np.cbrt((NEARLY_FULL_SHARE * faster_kn) ** 2 * borne_out_kn)
        rules = [
            (~np.isnan(self.logged_nm), np.clip(self.logged_nm / hours, capped_kn, FASTEST_KN)),
            (hours * 60 > self._model.short_leg_minutes, made_good_kn),
            # With no speed reported, position noise is not movement.
            (has_no_speed & (apart_nm < NOISE_NM) & (hours > INSTANT_HOURS), 0),
            # The positions overrule a speed that is plainly too low or too high.
            (has_no_speed | is_too_low, capped_kn),
            (is_too_high, np.minimum(reported_kn, made_good_kn)),
            (hours < BRIEF_HOURS, reported_kn),
            # Leaving or arriving, it covered the distance at nearly full speed in part of the time.
            (starts_or_stops, np.maximum(reported_kn, spurt_kn)),
        ]
        # Otherwise the distance shows how much of the time went at the faster speed.
        return _first_that_holds(rules, np.maximum(reported_kn, borne_out_kn))

    @cached_property
    def at_rest(self) -> Flags:
        """Little headway in a long time is no rest if it was under way, or did more than drift."""
        drift_nm = SWING_NM + self._faster_kn * self.hours
        was_moving = (self._faster_kn > UNDER_WAY_KN) | (self.apart_nm > drift_nm)
        has_sailed = self._is_long & ~self.by_report & was_moving
        at_rest: Flags = (self.speed_kn <= AT_REST_KN) & ~has_sailed
        return at_rest

    @cached_property
    def is_gap(self) -> Flags:
        """Whether it sailed unseen."""
        is_gap: Flags = ~self.at_rest & (self._is_long | (self.track_basis > OBSERVED))
        return is_gap


def _first_that_holds(rules: Sequence[tuple[Flags, Any]], otherwise: Any) -> NDArray[Any]:
    """As np.select, but a rule that holds nowhere costs next to nothing."""
    chosen = np.full(len(rules[0][0]), otherwise)
    for holds, value in reversed(rules):
        if holds.any():
            np.copyto(chosen, value, where=holds)
    return chosen
