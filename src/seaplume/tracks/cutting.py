"""Legs: pieces cut where they cross an hour or a grid line."""

from datetime import datetime

import numpy as np
import polars as pl

from seaplume.geography.edges import Edges, Floats, Ints, expand
from seaplume.geography.measures import HOUR_US, cell_index
from seaplume.tracks.pieces import ENDS

CARRIED = (
    *("vessel_key", "speed_kn", "draught_m", "mode", "mode_basis", "track_basis"),
    *("ecas", "zones", "port"),
)


def legs_of(
    pieces: pl.DataFrame, grid_deg: float, period: tuple[datetime, datetime]
) -> pl.DataFrame:
    """The legs that start in the period, in the order of the pieces.

    Cuts are whole microseconds, so that the legs of a span add up to it exactly.
    """
    pieces = pieces.select(
        *CARRIED, *ENDS, "start_utc", "end_utc", "from_frac", "to_frac", "distance_nm"
    ).filter(pl.col("end_utc") > period[0], pl.col("start_utc") < period[1])
    spans = Edges(*(pieces[name].to_numpy() for name in ENDS))
    span_us = pieces["start_utc"].to_physical().to_numpy()
    length_us = pieces["end_utc"].to_physical().to_numpy() - span_us

    def time_us(piece: Ints | slice, frac: Floats) -> Ints:
        at_us: Ints = span_us[piece] + np.rint(frac * length_us[piece]).astype(np.int64)
        return at_us

    from_us, to_us = (time_us(slice(None), pieces[n].to_numpy()) for n in ("from_frac", "to_frac"))
    piece, hour = _lines_between(from_us // HOUR_US, (to_us - 1) // HOUR_US)
    cuts = [(piece, hour * HOUR_US)]
    for start_deg, end_deg in ((spans.lon0, spans.lon1), (spans.lat0, spans.lat1)):
        cells = [cell_index(each, grid_deg).astype(np.int64) for each in (start_deg, end_deg)]
        piece, line = _lines_between(np.minimum(*cells), np.maximum(*cells))
        frac = (line * grid_deg - start_deg[piece]) / (end_deg[piece] - start_deg[piece])
        cuts.append((piece, time_us(piece, frac.clip(0, 1))))
    piece, start_us, end_us = _divided(
        from_us, to_us, *map(np.concatenate, zip(*cuts, strict=True))
    )

    first_us, after_us = pl.Series(period).to_physical()
    kept = np.flatnonzero((end_us > start_us) & (start_us >= first_us) & (start_us < after_us))
    piece, start_us, end_us = piece[kept], start_us[kept], end_us[kept]
    span_us, length_us = span_us[piece], length_us[piece]
    lon, lat = spans.take(piece).at((start_us + end_us - 2 * span_us) / (2 * length_us))
    return pieces.select(CARRIED)[piece].with_columns(
        start_utc=pl.Series(start_us).cast(pl.Datetime("us")),
        end_utc=pl.Series(end_us).cast(pl.Datetime("us")),
        lon=lon - 360 * ((lon >= 180) * 1 - (lon < -180)),
        lat=lat,
        distance_nm=pieces["distance_nm"].to_numpy()[piece] * (end_us - start_us) / length_us,
    )


def _lines_between(low: Ints, high: Ints) -> tuple[Ints, Ints]:
    """Each row beside every number above `low`, up to `high`."""
    rows = np.flatnonzero(high > low)
    row, step = expand(high[rows] - low[rows])
    return rows[row], low[rows][row] + 1 + step


def _divided(from_us: Ints, to_us: Ints, piece: Ints, cut_us: Ints) -> tuple[Ints, Ints, Ints]:
    """The piece, start and end of each part that the cuts inside the pieces leave."""
    inside = np.flatnonzero((cut_us > from_us[piece]) & (cut_us < to_us[piece]))
    piece, cut_us = piece[inside], cut_us[inside]
    # On a clock on which the pieces follow each other, one plain sort orders the cuts.
    ahead_us = np.cumsum(to_us - from_us) - to_us
    clock_us, piece = (np.sort(each, kind="stable") for each in (cut_us + ahead_us[piece], piece))
    cut_us = clock_us - ahead_us[piece]
    parent = np.repeat(np.arange(len(from_us)), np.bincount(piece, minlength=len(from_us)) + 1)
    start_us, end_us = from_us[parent], to_us[parent]
    before_cut = piece + np.arange(len(piece))
    end_us[before_cut], start_us[before_cut + 1] = cut_us, cut_us
    return parent, start_us, end_us
