"""Where tasks run: on this machine's cores, or on a Dask cluster that shares its files."""

import ctypes
import gc
import pickle
import sys
import time
from collections.abc import Callable, Hashable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from typing import Any, TypeVar

from seaplume.errors import SeaplumeError
from seaplume.machinery.stamps import code_version
from seaplume.machinery.workspace import Workspace

Item = TypeVar("Item", bound=Hashable)
Result = TypeVar("Result")
# A module's function of the workspace, one item, and how many tasks share the machine.
Work = Callable[[Workspace, Item, int], Result]

# A shard or a file in hand takes about this much, however large the input.
TASK_MEMORY_GIB = 1
CONNECT_TIMEOUT_S = 15
TRIM_EVERY_S = 10


def on_cores(workspace: Workspace, work: Work[Item, Result], items: Sequence[Item]) -> list[Result]:
    settings = workspace.settings
    workers = max(1, min(settings.threads, int(settings.memory_gib / TASK_MEMORY_GIB), len(items)))
    pool = ThreadPoolExecutor(workers)
    try:
        futures = [pool.submit(work, workspace, item, workers) for item in items]
        return _results(workspace, items, futures)
    finally:
        pool.shutdown(cancel_futures=True)


def on_workers(
    workspace: Workspace, work: Work[Item, Result], items: Sequence[Item]
) -> list[Result]:
    """On the cluster if there is one. `work` must be safe to repeat, as a worker may die."""
    if not (workspace.settings.cluster and items):
        return on_cores(workspace, work, items)
    with _client(workspace.settings.cluster) as client:
        import cloudpickle

        # The plan of a year is large, so it is packed once and not for each task.
        sent = (work, cloudpickle.dumps(workspace), code_version())
        futures = [client.submit(_on_a_worker, *sent, item, pure=False) for item in items]
        return _results(workspace, items, futures)


def _results(workspace: Workspace, items: Sequence[Hashable], futures: Sequence[Any]) -> list[Any]:
    results, trimmed_s = [], time.monotonic()
    for item, future in zip(items, futures, strict=True):
        results.append(future.result())
        workspace.progress.reach(item)
        if time.monotonic() - trimmed_s > TRIM_EVERY_S:
            _trim_memory()
            trimmed_s = time.monotonic()
    return results


def _trim_memory() -> None:
    """glibc keeps the freed memory between blocks in use, which grows with each task."""
    gc.collect()
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)


def _on_a_worker(work: Work[Item, Result], packed: bytes, code: str, item: Item) -> Result:
    from distributed import get_worker

    if code != code_version():
        raise SeaplumeError("A worker has another Seaplume or DuckDB. Install the same everywhere.")
    workspace = pickle.loads(packed)
    if not workspace.store.work.is_dir():
        raise SeaplumeError(f"A worker cannot see {workspace.store.root}. Mount it at that path.")
    return work(workspace, item, get_worker().state.nthreads)


@contextmanager
def _client(address: str) -> Iterator[Any]:
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise SeaplumeError("--cluster needs Dask. Install Seaplume's extra `cluster`.") from None
    try:
        client = Client(address, timeout=CONNECT_TIMEOUT_S, set_as_default=False)
    except (OSError, ValueError) as error:
        remedy = "Check the address, as tcp://HOST:8786, and that `dask scheduler` runs."
        raise SeaplumeError(f"No Dask scheduler at {address} ({error}). {remedy}") from None
    with client:
        try:
            client.wait_for_workers(1, timeout=CONNECT_TIMEOUT_S)
        except TimeoutError:
            raise SeaplumeError(f"{address} has no workers. Start `dask worker`.") from None
        try:
            yield client
        except KilledWorker:
            remedy = "Lower memory_gib, or give the workers more memory."
            raise SeaplumeError(f"Workers at {address} keep dying on one task. {remedy}") from None
