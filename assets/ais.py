"""Pings as they were read become clean tracks, and each track gets its ship."""

from seaplume.ais.steps import set_months
from seaplume.assets._recipes import cleaning
from seaplume.machinery.stage import INPUT, Months, Stage, Table

PINGS = Stage(
    Table("pings", reads=[INPUT], satisfies=["rows_accounted"]),
    Table("rejects", reads=[INPUT]),
    Table("ping_flags", reads=[INPUT]),
    Table("ping_days", reads=["pings"]),
    Table("track_hours", reads=["pings"]),
    Table("track_days", reads=["pings"]),
    recipe=cleaning,
    months=Months.ALL,
    setup=set_months,
    effort=16,
)

IDENTITIES = Stage(
    Table("track_owners", reads=[INPUT, "pings", "ping_days"]),
    Table("heard_vessels", reads=[INPUT, "pings", "ping_days", "track_owners"]),
    Table("draughts", reads=[INPUT, "pings", "ping_days"]),
    recipe=cleaning,
)
