"""A build: read the input, bring every stage up to date, and publish. Dagster runs this too."""

import errno
import os

import duckdb
import polars as pl

from seaplume.assets import STAGES
from seaplume.errors import InputError, SeaplumeError, require_text
from seaplume.machinery.runner import refresh
from seaplume.machinery.workspace import Workspace
from seaplume.outputs.exports.recognition import is_export
from seaplume.outputs.folder import OutputFolder
from seaplume.outputs.manifest import publish
from seaplume.outputs.registry_to_fill import write_registry_to_fill
from seaplume.settings import Settings
from seaplume.sources.planning import READING_EFFORT, forget_other_files, read_sources

NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
EFFORT = READING_EFFORT + sum(stage.effort for stage in STAGES)


def build_inventory(settings: Settings) -> None:
    require_text(settings.out.absolute())
    workspace = Workspace(settings, STAGES)
    try:
        with workspace.store.building(), workspace.progress.shown(EFFORT):
            read_sources(workspace, is_export)
            refresh(workspace, *STAGES)
            publish(workspace)
            write_registry_to_fill(OutputFolder(settings.out), settings.registry)
            forget_other_files(workspace)
    except duckdb.OutOfMemoryException:
        remedy = "Raise memory_gib or lower threads in seaplume.toml, or free some disk."
        raise SeaplumeError(f"A query ran out of memory. {remedy}") from None
    except (OSError, duckdb.IOException, pl.exceptions.ComputeError) as error:
        if not any(os.strerror(code).lower() in str(error).lower() for code in NO_ROOM):
            raise
        workspace.store.unstage_all()
        remedy = "Free some space, or choose another --out. Earlier output is as it was."
        raise InputError(settings.out, "there is no room left on the disk", remedy) from None
