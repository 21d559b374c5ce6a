"""What a column of figures looks like by itself, whatever its header says."""

import numpy as np

from seaplume.readers.noon.roles.series import DAY_H, Array, Series, ratio, share, usual

ROUNDING_T = 0.11
EXACT, CLOSE, _ALIKE = 0.005, 0.05, 0.2  # shares of a figure by which another may miss it
G_PER_KWH = (120, 290)  # from gas engines to small diesels at low load
MOST_T_PER_DAY = 500  # the largest engines built burn about 350
LARGEST_STOCK_T = 25_000
NEARLY_ALL = 0.8
LEAST_T_PER_NM, MOST_T_PER_NM = 0.008, 0.9
_RPM_SCATTER, _DERIVED_SCATTER = 0.03, 0.005
_MOST_AUXILIARY_T_PER_DAY = 100
_SMALLEST_STOCK_T, _SMALLEST_DELIVERY_T = 8, 10
_LARGEST_USUAL_FALL = 0.25  # of the stock
_STEPS_TO_TELL, _STEPS_TO_BE_SURE = 2, 5
_RUNNING_TOTAL_GROWTH = 2.5
_LEAST_COUNTER_READING = 150
_CLOSE_CORRELATION = 0.7


def falls_like_stock(series: Series, at: int) -> bool:
    steps, level = series.steps(at), usual(series.numbers(at))
    is_gentle = usual(np.abs(steps)) < _LARGEST_USUAL_FALL * level
    is_falling = share(steps < 0) >= 0.75 or np.count_nonzero(steps > 0) <= series.size / 20
    return is_gentle and level > _SMALLEST_STOCK_T and bool(is_falling)


def is_surely_stock(series: Series, at: int) -> bool:
    """Fuel burnt may fall for a few days running, but not for many, nor in every report."""
    steps = series.steps(at)
    is_long = steps.size >= max(_STEPS_TO_BE_SURE, series.size / 2)
    return is_long and share(steps < 0) > NEARLY_ALL and falls_like_stock(series, at)


def is_surely_no_stock(series: Series, at: int) -> bool:
    steps = series.steps(at)
    return steps.size >= _STEPS_TO_BE_SURE and share(steps > 0) > 1 / 3


def climbs(series: Series, at: int) -> bool:
    """Whether it could be a running total, which starts again now and then."""
    steps = series.steps(at)
    return steps.size < _STEPS_TO_TELL or share(steps > 0) >= 0.75


def _runs_steadily(series: Series, at: int, sign: int) -> bool:
    """Whether it moves one way by a like step each time, and so comes far."""
    filled, steps = series.filled(at), sign * series.steps(at)
    if steps.size < max(_STEPS_TO_TELL, filled.size / 2) or share(steps > 0) < NEARLY_ALL:
        return False
    # Against its run it moves only to start again, which is a larger step than the usual.
    if usual(-steps[steps < 0]) < 2 * usual(steps) * (steps.min() < 0):
        return False
    if steps.size < 2 * _STEPS_TO_BE_SURE and steps.min() < 0:
        return False
    is_even = usual(steps) * steps.size > NEARLY_ALL * np.ptp(filled)
    is_counter = sign > 0 < steps.min() and usual(filled) > _LEAST_COUNTER_READING
    has_come_far = filled.max() > _RUNNING_TOTAL_GROWTH * filled.min()
    return bool(is_even and (has_come_far or (is_counter and steps.size >= _STEPS_TO_BE_SURE)))


def grows_steadily(series: Series, at: int) -> bool:
    return _runs_steadily(series, at, 1)


def accumulates(series: Series, at: int) -> bool:
    """A running total, or what is left to go."""
    steps = series.steps(at).size
    is_rising = steps > _STEPS_TO_TELL and grows_steadily(series, at)
    return is_rising or (steps >= _STEPS_TO_BE_SURE and _runs_steadily(series, at, -1))


def is_sparse(series: Series, at: int) -> bool:
    filled = series.filled(at)
    return 0 < filled.size <= max(1, series.size / 3) and usual(filled) > _SMALLEST_DELIVERY_T


def explains_rises(series: Series, at: int, stock: int) -> bool:
    """Whether it is filled where the stock rises, and by about as much."""
    given, level = np.nan_to_num(series.numbers(at)), series.numbers(stock)
    fall = series.before(level) - level
    most_fall_t = 2 * np.max(fall[fall > 0], initial=0) + ROUNDING_T
    rises, delivered = fall < -_SMALLEST_DELIVERY_T, given > _SMALLEST_DELIVERY_T
    fits = rises & delivered & (fall + given > -ROUNDING_T) & (fall + given < most_fall_t)
    return bool(fits.sum() > max(rises.sum(), (delivered & series.follows).sum()) / 2)


def is_too_much_for_tonnes(series: Series, at: int, engine: str | None) -> bool:
    """As a whole column. Some figures in kilograms among tonnes are slips, and mended later."""
    values = series.numbers(at)
    filled, daily = series.filled(at), values * DAY_H / np.maximum(series.period_h, DAY_H)
    most = MOST_T_PER_DAY if engine in ("main", None) else _MOST_AUXILIARY_T_PER_DAY
    per_nm = ratio(values, series.distance_nm)[series.speed_kn > 0]
    is_large = usual(daily) > most or (usual(per_nm) > MOST_T_PER_NM and usual(daily) > most / 5)
    in_tonnes = (filled < usual(filled) / 100) & (filled % 1 > 0)
    return is_large and not in_tonnes.any()


def jumps_about(series: Series, at: int) -> bool:
    """Filled nearly always and far from its last figure, as weather is and a consumer is not."""
    values = series.numbers(at)
    steps = np.abs(values - series.before(values))[
        series.period_h == series.before(series.period_h)
    ]
    is_dense = share(values > 0) > NEARLY_ALL and steps.size > _STEPS_TO_BE_SURE
    return is_dense and share(steps > _LARGEST_USUAL_FALL * usual(values)) > 1 / 2


def are_whole(series: Series, at: int) -> bool:
    return not (series.filled(at) % 1).any()


def same(one: Array, other: Array, slack: float = ROUNDING_T / 10) -> bool:
    """Whether the second has the first's figures, where the first has any."""
    filled = np.abs(one) > 0
    return share(np.abs(one - other)[filled] <= slack) >= NEARLY_ALL


def are_alike(one: Array, other: Array, within: float = _ALIKE) -> bool:
    return share((np.abs(ratio(one, other) - 1) < within)[one * other > 0]) >= NEARLY_ALL


def agreement(whole: Array, parts: Array) -> Array:
    """One where the two agree to their rounding, a half where they are close, else nothing."""
    miss = np.abs(whole - parts) - np.minimum(ROUNDING_T, whole / 2)
    return ((miss <= EXACT * whole) * 1.0 + (miss <= CLOSE * whole)) / 2


def is_part_of(series: Series, at: int, whole: int) -> bool:
    """Never more than the other column, often the same, and at times clearly less."""
    ours, theirs = (np.nan_to_num(series.numbers(column)) for column in (at, whole))
    part = ratio(ours, theirs)[theirs > 0]
    is_same, is_less = np.abs(part - 1) < 0.01, part < NEARLY_ALL
    is_within = ours.sum() < theirs.sum() and share(part > 1.01) < 1 - NEARLY_ALL
    return bool(is_within and share(is_same) > 1 / 4 and is_less.any())


def could_drive_the_ship(series: Series, tonnes: Array) -> bool:
    """Whether it has decimals, varies otherwise than rpm does, and is of a size for the miles."""
    per_nm = usual(ratio(tonnes, series.distance_nm))
    by_speed = ratio(tonnes, series.speed_kn)
    is_like_rpm = share(np.abs(by_speed / (usual(by_speed) or 1) - 1) < _RPM_SCATTER) > NEARLY_ALL
    is_measured = np.unique(tonnes[tonnes > 0]).size > 2 and bool((tonnes % 1 > 0).any())
    is_measured &= share(tonnes > 0) > 1 / 4 and usual(tonnes) < MOST_T_PER_DAY / 3
    return (
        is_measured
        and not is_like_rpm
        and (not per_nm or LEAST_T_PER_NM < per_nm < MOST_T_PER_NM / 2)
    )


def follows_the_voyage(series: Series, at: int) -> bool:
    """Whether it is large when the hours or the distance are, as fuel burnt is."""
    others = (series.period_h, series.distance_nm, series.work)
    return any(_go_together(series.numbers(at), other) for other in others)


def drives_the_ship(series: Series, tonnes: Array, others_t: float) -> bool:
    """Whether it is most of what is used, and hour for hour follows the engine's work."""
    hourly = (ratio(each, series.period_h) for each in (tonnes, series.work))
    is_most = np.nansum(tonnes) > 2 * others_t
    return bool(is_most) and _go_together(*hourly) and could_drive_the_ship(series, tonnes)


def _go_together(one: Array, other: Array) -> bool:
    both = ~np.isnan(one + other)
    do_vary = both.sum() > _STEPS_TO_BE_SURE and np.ptp(one[both]) and np.ptp(other[both])
    return bool(do_vary and np.corrcoef(one[both], other[both])[0, 1] > _CLOSE_CORRELATION)


def is_derived(series: Series, values: Array, tonnes: Array) -> bool:
    """Whether it is the fuel times a factor, or by the hour or mile, as CO2 and rates are."""
    for base in (1, series.period_h, series.steaming_h, series.distance_nm):
        factors = ratio(values * base, tonnes)[values > 0]
        is_steady = (
            share(np.abs(factors / (usual(factors) or 1) - 1) < _DERIVED_SCATTER) > NEARLY_ALL
        )
        if is_steady and np.unique(values).size > _STEPS_TO_BE_SURE and not same(values, tonnes):
            return True
    return False
