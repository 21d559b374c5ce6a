"""A position or a speed that stays the same while the other says that it cannot."""

import numpy as np

from seaplume.ais.heard import LONGEST_STRETCH_HOURS, Heard, rows_between, stretches
from seaplume.constants import AT_REST_KN, FASTEST_KN, SLACK_NM, TOP_SPEED_RATIO, USUAL_TOP_KN
from seaplume.geography.edges import Ints, expand, run_starts
from seaplume.geography.measures import MINUTE_US

# Pings that are further apart may be of a ship that left and came back.
REPEAT_HOURS, NEIGHBOUR_HOURS = 6, 2
# The least way that a ship must miss, which is more than rounding explains.
MISSED_NM = 1
LEAST_STUCK_HOURS = 0.1
UNDER_WAY_KN = 3
# No ship stops dead from this share of the speed that it goes on reporting.
FULL_SPEED_SHARE = 0.7

# Speed is judged from the first ping in each such time to the first in the next.
MARK_US = 10 * MINUTE_US
LEAST_BELIED_STEPS = 3
# A longer step cuts corners, and so belies a speed only if it leads nowhere.
STRAIGHT_HOURS, NOWHERE_NM = 0.5, 0.05
BELIED_SHARE, BELIED_KN = 0.25, 2


def stuck_positions(heard: Heard) -> Ints:
    """The pings that repeat a position from which the ship had sailed on."""
    first, last = stretches((heard.step_nm == 0) & (heard.step_hours <= REPEAT_HOURS))
    # Most are of ships that neither say that they move nor were seen to.
    has_moved = heard.step_nm[first - 1] > AT_REST_KN * heard.step_hours[first - 1]
    is_tried = has_moved | (heard.speed_kn[last] > AT_REST_KN)
    first, last = first[is_tried], last[is_tried]
    hours = heard.hours(first, last)
    is_judged = (hours >= LEAST_STUCK_HOURS) & (hours <= LONGEST_STRETCH_HOURS)
    first, last, hours = first[is_judged], last[is_judged], hours[is_judged]
    before, after = first - 1, heard.after(last)
    claimed_kn = np.minimum(heard.speed_kn[first + 1], heard.speed_kn[last])
    claims_way = (claimed_kn > AT_REST_KN) & (claimed_kn * hours >= MISSED_NM)
    with np.errstate(invalid="ignore", divide="ignore"):
        came_kn = heard.step_nm[before] / heard.step_hours[before]
    came_sailing = (heard.step_hours[before] <= NEIGHBOUR_HOURS) & (came_kn > UNDER_WAY_KN)
    came_sailing &= ~heard.outruns(before, first, USUAL_TOP_KN)

    # It turns up where it would have got to, and unlike a spike it stays there.
    least_kn = np.where(claims_way, claimed_kn, USUAL_TOP_KN)
    catches_up = (
        (claims_way | came_sailing)
        & heard.outruns(last, after, least_kn)
        & (heard.apart_nm(last, heard.after(after)) > SLACK_NM)
        & ~heard.outruns(first, after, np.fmax(UNDER_WAY_KN, TOP_SPEED_RATIO * came_kn))
    )
    # Or it stops dead at full speed, and is not seen to go on from there.
    halts = claims_way & came_sailing & (came_kn >= FULL_SPEED_SHARE * claimed_kn)
    halts &= (heard.step_hours[last] > NEIGHBOUR_HOURS) & ~heard.says_at_rest(last)
    is_stuck = catches_up | halts
    return rows_between(first[is_stuck] + 1, last[is_stuck] + 1)


def stale_speeds(heard: Heard, track: Ints) -> Ints:
    """The pings whose speed the positions belie for a while. `track` tells an MMSI's ships apart.

    Either the speed never changes in that time, or the position does not.
    """
    marks = run_starts(heard.mmsi, heard.time_us // MARK_US)
    marked, speed_kn = heard.take(marks), heard.speed_kn
    hours, apart_nm = marked.step_hours[:-1], marked.step_nm[:-1]
    said_kn, made_good_kn = np.minimum(marked.speed_kn[:-1], marked.speed_kn[1:]), apart_nm / hours
    goes_nowhere = (apart_nm <= NOWHERE_NM) & (hours <= REPEAT_HOURS)
    goes_nowhere &= (said_kn > AT_REST_KN) & (made_good_kn < BELIED_SHARE * said_kn)
    differs = np.abs(made_good_kn - said_kn) > np.maximum(BELIED_KN, BELIED_SHARE * said_kn)
    differs &= (hours <= STRAIGHT_HOURS) & (made_good_kn < FASTEST_KN)
    is_belied = goes_nowhere | differs
    tried = np.flatnonzero(is_belied & ~(goes_nowhere & (apart_nm == 0)))
    step, later = expand(marks[tried + 1] - marks[tried])
    rows = marks[tried][step] + later
    changes = (speed_kn[rows] != speed_kn[rows + 1]) | (track[rows] != track[rows + 1])
    is_belied[tried[step[changes]]] = False
    first, last = stretches(is_belied)
    is_lasting = last - first >= LEAST_BELIED_STEPS
    first, last = first[is_lasting], last[is_lasting]

    # The pings up to the next mark on either side share the verdict if they share the speed.
    outer = marks[np.maximum(first - 1, 0)], np.append(marks, len(heard))[last + 1]
    rows, sizes = rows_between(*outer), outer[1] - outer[0]
    nearest = rows.clip(np.repeat(marks[first], sizes), np.repeat(marks[last], sizes))
    is_same = (speed_kn[rows] == speed_kn[nearest]) & (track[rows] == track[nearest])
    stale: Ints = rows[is_same]
    return stale
