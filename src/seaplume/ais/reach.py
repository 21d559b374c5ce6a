"""Whether one ship can have sent two pings."""

import numpy as np

from seaplume.ais.heard import Heard
from seaplume.constants import SLACK_DEG, SLACK_NM, TOP_SPEED_RATIO, USUAL_TOP_KN
from seaplume.geography.edges import Floats, Ints
from seaplume.geography.measures import great_circle_nm

# Of two tracks that are about as near, the one heard last is the likelier.
STALE_KN = 3
# Where neither ping gives a speed.
UNREPORTED_KN = 40


def leaping_mmsis(heard: Heard) -> Ints:
    """Those that ever move too fast for the quick test in out_of_reach()."""
    moved_deg, north_deg = np.diff(heard.lon), np.diff(heard.lat)
    np.abs(moved_deg, out=moved_deg)
    moved_deg += np.abs(north_deg, out=north_deg)
    return np.unique(heard.mmsi[:-1][moved_deg >= SLACK_DEG + heard.step_hours[:-1]])


def misfit_nm(before: Floats, after: Floats) -> Floats:
    """How badly `after` continues `before`; infinite if it cannot.

    The last axis of both holds hours, longitude, latitude and reported knots, which may be NaN.
    """
    hours = after[..., 0] - before[..., 0]
    apart_nm = great_circle_nm(after[..., 1] - before[..., 1], before[..., 2], after[..., 2])
    reported_kn = np.fmax(before[..., 3], after[..., 3])
    reported_kn[np.isnan(reported_kn)] = UNREPORTED_KN
    top_kn = np.maximum(USUAL_TOP_KN, TOP_SPEED_RATIO * reported_kn)
    return np.where(apart_nm <= SLACK_NM + top_kn * hours, apart_nm + STALE_KN * hours, np.inf)
