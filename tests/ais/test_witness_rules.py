"""The rules of seaplume.ais.witnesses on arrays, with synthetic tracks."""

import math
from datetime import timedelta

import numpy as np
import polars as pl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from seaplume.ais import witnesses
from seaplume.ais.heard import Heard
from seaplume.ais.order import ties
from support.tracks import Track, frame

QUAY = (4.12031, 51.94517)
BLANK = {"heading_deg": None, "status": None, "is_false": False}


def judged(*tracks):
    pings = frame(tracks).sort("mmsi", "time_utc", "lat")
    pings = pings.cast(dict.fromkeys(("speed_kn", "heading_deg", "status"), pl.Float64))
    order, is_chosen = np.arange(pings.height), np.ones(pings.height, bool)
    verdicts = witnesses.Verdicts(
        pings.with_row_index("row").with_columns(source_id=1), order, ties(pings, order)
    )
    # As if the search for spikes and second ships had cleared every ping.
    verdicts.revise(verdicts.leaping_pings().select("n", subtrack=0, reason=pl.lit(None, str)))
    reasons = verdicts.doubted(is_chosen).select("row", "reason")
    pings = verdicts.pings.with_columns(has_stale_speed=verdicts.is_stale)
    return pings.join(reasons, "row", "left", maintain_order="left")


def voyage(every_min=3, mmsi=1):
    """Out of one port and into another, with two turns."""
    track = Track(mmsi, QUAY, every_min=every_min, **BLANK).lie(4)
    for knots, course_deg in ((8, 280), (13, 230), (11, 170)):
        track.move(every_min / 60, knots, course_deg).sail(3, knots, course_deg)
    return track.move(every_min / 60, 4, 170).lie(4)


def at_anchor():
    return Track(1, QUAY, every_min=3, **BLANK).swing(17)


def displaced(track, *stretches):
    """Each stretch is its first ping, the one after its last, and how far north it is put."""
    for first, end, north_deg in stretches:
        for ping in track.pings[first:end]:
            ping |= {"lon": 4, "lat": 52 + north_deg, "speed_kn": 0, "is_false": True}
    return track


def ringed(track, first, end):
    lon, lat = (track.pings[first][name] for name in ("lon", "lat"))
    for at, ping in enumerate(track.pings[first:end]):
        ping |= {"lon": lon + math.sin(at) / 37, "lat": lat + math.cos(at) / 60}
        ping |= {"speed_kn": 20, "is_false": True}
    return track


SPOOFS = {
    "once": lambda: displaced(voyage(), (100, 160, 1)),
    "three times": lambda: displaced(voyage(), (30, 60, 1), (120, 150, 1), (220, 260, 1)),
    "from place to place": lambda: displaced(voyage(), (100, 130, 1), (130, 170, 2)),
    "at anchor": lambda: displaced(at_anchor(), (100, 200, 0.1)),
    "a ring at anchor": lambda: ringed(at_anchor(), 100, 200),
    "a ring under way": lambda: ringed(voyage(), 150, 190),
    "a ring to the end": lambda: ringed(at_anchor(), 250, None),
}


@pytest.mark.parametrize("case", SPOOFS)
def test_the_false_positions_are_dropped_and_no_others(case):
    pings = judged(SPOOFS[case]())
    assert (pings["reason"] == "spoofed_position").fill_null(False).equals(pings["is_false"])
    assert pings.filter(~pl.col("is_false"))["reason"].is_null().all()


@settings(max_examples=15)
@given(
    st.sampled_from([-150, -60, -5, 2, 9, 30, 60, 120]), st.sampled_from([2, 3, 6]), st.booleans()
)
def test_two_clocks_leave_the_distance_of_one(offset_min, every_min, is_shared_out):
    first, second = voyage(every_min), voyage(every_min)
    if is_shared_out:
        first.pings, second.pings = first.pings[::2], second.pings[1::2]
    for ping in second.pings:
        ping["time_utc"] += timedelta(minutes=offset_min)
    kept = judged(first, second).filter(pl.col("reason").is_null())
    sound_nm, kept_nm = (
        Heard.of(pings).step_nm[:-1].sum() for pings in (judged(voyage(every_min)), kept)
    )
    assert kept_nm == pytest.approx(sound_nm, rel=0.03)


def test_sound_tracks_that_look_odd_are_left_alone(monkeypatch):
    monkeypatch.setattr(witnesses, "BLOCK_PINGS", 100)
    ferry = Track(2, (4.1, 52), every_min=2, **BLANK | {"status": 5})
    for trip in range(12):
        ferry.lie(0.6).sail(0.2, 25, 180 * trip)
    seen_in_port_only = Track(3, QUAY, **BLANK)
    for trip in range(6):
        seen_in_port_only.lie(1).move(0.5, 20, 180 * trip)
    trials = Track(4, QUAY, every_min=1, **BLANK).sail(1, 12)
    for step in range(90):
        trials.move(1 / 60, 12, 12 * step).ping(12)
    rounded = Track(5, QUAY, every_min=1, **BLANK).sail(3, 5, 40)
    for ping in rounded.pings:
        ping |= {name: round(ping[name], 2) for name in ("lon", "lat")}
    two_ships = Track(6, QUAY, **BLANK).sail(5, 12), Track(6, (3, 55), **BLANK).sail(5, 12)
    pings = judged(voyage(), ferry, seen_in_port_only, trials, rounded, *two_ships)
    doubted = pings.filter(pl.col("reason").is_not_null() | pl.col("has_stale_speed"))
    assert doubted["mmsi", "reason"].rows() == []


def test_a_position_that_sticks_with_no_speed_is_dropped():
    track = voyage()
    for ping in track.pings[151:190]:
        ping |= {name: track.pings[150][name] for name in ("lon", "lat")}
        ping |= {"speed_kn": 0, "is_false": True}
    pings = judged(track)
    assert (pings["reason"] == "stuck_position").fill_null(False).equals(pings["is_false"])


def test_a_ships_echoes_do_not_depend_on_the_ships_beside_it():
    """Rounded positions make many pings equally near each other."""

    def twice_heard(mmsi):
        first, second = voyage(1, mmsi), voyage(1, mmsi)
        for ping in second.pings:
            ping["time_utc"] += timedelta(minutes=mmsi + 1.5)
        for ping in first.pings + second.pings:
            ping |= {name: round(ping[name], 2) for name in ("lon", "lat")}
        return first, second

    ships = [twice_heard(mmsi) for mmsi in (1, 2, 3)]
    alone = pl.concat(judged(*feeds)["reason"] for feeds in ships)
    assert (alone == "clock_offset").any()
    assert judged(*sum(ships, ()))["reason"].equals(alone)
