"""The pipeline, table by table. Each module is a subject, and a group of assets in Dagster.

    sources -> ais, lists -> vessels -> noon -> tracks -> emissions -> voyages -> places
            -> national, compliance, indices, uncertainty

A table's contract is data_contracts/<subject>/<table>.odcs.yaml. Its query is
sql/<subject>/<table>.sql, or else it is the function of its name in <subject>/steps.py.
"""

from seaplume.assets import (
    ais,
    compliance,
    emissions,
    indices,
    lists,
    national,
    noon,
    places,
    tracks,
    uncertainty,
    vessels,
    voyages,
)
from seaplume.machinery.stage import Stage, in_waves

_INVENTORY = (ais, lists, vessels, noon, tracks, emissions, voyages, places)
_REPORTS = (national, compliance, indices, uncertainty)
_DECLARED = [
    each
    for subject in (*_INVENTORY, *_REPORTS)
    for each in vars(subject).values()
    if isinstance(each, Stage)
]
STAGES = [stage for wave in in_waves(_DECLARED) for stage in wave]
