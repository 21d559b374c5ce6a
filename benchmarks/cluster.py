"""Build on a Dask cluster of two worker processes and without one, and compare every table.

python benchmarks/cluster.py AIS.csv
"""

import sys
from tempfile import TemporaryDirectory

import polars as pl
from build_speed import SEAPLUME, measure
from distributed import LocalCluster
from polars.testing import assert_frame_equal

import seaplume
from seaplume.outputs.inventory import Inventory


def in_order(inventory: Inventory, table: str) -> pl.DataFrame:
    """Floats come last, and rounded, since sums that are added in another order differ a little."""
    floats = pl.selectors.float()
    rows = inventory.table(table)
    return rows.sort(*rows.select(~floats), *rows.select(floats.round_sig_figs(6)))


def main(csv: str) -> None:
    with TemporaryDirectory() as folder:
        build = (SEAPLUME, "build", "--ais", csv, "--out")
        print(f"without a cluster: {measure(*build, f'{folder}/alone')[0]:.0f} s", flush=True)
        with LocalCluster(n_workers=2, threads_per_worker=1, dashboard_address=None) as cluster:
            seconds, _ = measure(*build, f"{folder}/spread", "--cluster", cluster.scheduler_address)
            with cluster.get_client() as client:
                done = client.run(lambda dask_worker: dask_worker.state.executed_count)
        print(f"on the cluster: {seconds:.0f} s, in {sorted(done.values())} tasks", flush=True)
        alone, spread = (seaplume.open(f"{folder}/{name}") for name in ("alone", "spread"))
        for table in alone.tables:
            assert_frame_equal(in_order(alone, table), in_order(spread, table), rel_tol=1e-9)
        print(f"all {len(alone.tables)} tables are the same to nine digits")


if __name__ == "__main__":
    main(sys.argv[1])
