"""Refuse now what the late stages would refuse only after the long work."""

from seaplume.readers.lists.certificates import read_certificates
from seaplume.readers.lists.port_calls import read_port_calls
from seaplume.readers.lists.tariffs import read_tariffs
from seaplume.stages.national import fuel_sales_of, require_country
from seaplume.stages.port_codes import port_codes
from seaplume.stages.workspace import Workspace
from seaplume.uncertainty.distributions import load_distributions


def check_late_inputs(workspace: Workspace) -> None:
    """The files are short, so their own stages simply read them again."""
    settings = workspace.settings
    require_country(settings)
    fuel_sales_of(settings)
    read_certificates(settings.indices.certificates)
    if settings.indices.tariffs:
        read_tariffs(settings.indices.tariffs)
    load_distributions(settings.uncertainty.distributions)

    tug_ports, shore_ports = [tug.port for tug in settings.tugs], settings.model.shore_power_ports
    # The atlas is slow to load, and a build with nothing to do does not need it.
    if settings.port_calls or tug_ports or shore_ports:
        ports = workspace.atlas.ports
        read_port_calls(settings.port_calls, ports, settings.date_order)
        port_codes(tug_ports, ports, "tugs")
        port_codes(shore_ports, ports, "model.shore_power_ports")
