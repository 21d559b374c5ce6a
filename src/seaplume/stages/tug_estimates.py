"""The tugs of ports whose tugs are not in the AIS, estimated from the calls of other ships."""

import polars as pl

from seaplume.methods import Method
from seaplume.progress import say
from seaplume.stages.port_codes import port_codes
from seaplume.stages.stage import Stage
from seaplume.stages.workspace import Job

# González et al. 2015, section 3.
TUG_HOURS_PER_CALL = 1.0


def _prepare(job: Job) -> None:
    session, tugs = job.session, job.workspace.settings.tugs
    ports = port_codes([tug.port for tug in tugs], job.workspace.atlas.ports, "tugs")
    listed = pl.DataFrame([tug.model_dump() for tug in tugs]).with_columns(port=pl.Series(ports))
    session.add_frame("listed_tugs", listed)
    session.set(tug_hours_per_call=TUG_HOURS_PER_CALL, nox_model="method")
    Method("imo3").add_to(session)
    session.compute("tug_masses")
    for port in dict.fromkeys(ports):
        co2_kg, in_ais = session.frame(
            "SELECT sum(co2_kg), bool_or(tugs_in_ais) FROM tug_masses WHERE port = $port",
            {"port": port},
        ).row(0)
        if co2_kg is None:
            say(f"No ship arrived at {port}, so its tugs have no estimate.")
            continue
        twice = " The AIS shows tugs there too, so it may count them twice." if in_ais else ""
        say(f"Tugs at {port}: {co2_kg / 1000:,.1f} t CO2 in tug_estimates, not in totals.{twice}")


STAGES = [
    Stage(
        ("tug_estimates",),
        ("port_calls", "vessels", "emissions_by_port"),
        _prepare,
        needs=lambda workspace: workspace.settings.tugs,
    )
]
