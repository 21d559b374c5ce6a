"""The command line: arguments and exit status. Heavy imports wait for the command."""

import argparse
import atexit
import ctypes
import gc
import os
import pkgutil
import sys
from collections.abc import Sequence
from importlib import import_module

from seaplume.errors import SeaplumeError
from seaplume.pipelines import commands

BAD_INPUT, INTERRUPTED, PIPE_CLOSED = 2, 130, 141
M_TRIM_THRESHOLD, M_TOP_PAD, M_MMAP_THRESHOLD, M_ARENA_MAX = -1, -2, -3, -8  # glibc's malloc.h


class _ShowVersion(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        from importlib.metadata import version

        print(f"seaplume {version('seaplume')}")
        parser.exit()


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="seaplume",
        description="Bottom-up ship emission inventories. Start with `seaplume demo`.",
        allow_abbrev=False,
    )
    parser.add_argument(
        "--version",
        action=_ShowVersion,
        nargs=0,
        default=argparse.SUPPRESS,
        help="show the version",
    )
    subparsers = parser.add_subparsers(metavar="COMMAND", required=True)
    for found in pkgutil.iter_modules(commands.__path__):
        module = import_module(f"{commands.__name__}.{found.name}")
        purpose = module.__doc__
        command = subparsers.add_parser(
            found.name, help=purpose, description=purpose, allow_abbrev=False
        )
        module.add_arguments(command)
        command.set_defaults(run=module.run)
    return parser


def _tune_memory() -> None:
    """Settings of the whole process, and so not for `seaplume.build` to change."""
    # Dagster makes millions of lasting objects; collecting among them takes a fifth of a rebuild.
    gc.set_threshold(200_000, 50, 50)
    atexit.register(gc.freeze)
    # Arrays that go back to the system at once must be faulted in again for the next shard.
    os.environ.setdefault(
        "_RJEM_MALLOC_CONF", "dirty_decay_ms:10000,muzzy_decay_ms:0,oversize_threshold:0,narenas:1"
    )  # Polars
    os.environ.setdefault("NUMPY_MADVISE_HUGEPAGE", "0")
    # Our matrices are small, and idle threads of BLAS spin.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if sys.platform == "linux" and (mallopt := getattr(ctypes.CDLL(None), "mallopt", None)):
        mallopt(M_MMAP_THRESHOLD, 32 << 20)
        mallopt(M_TRIM_THRESHOLD, 256 << 20)
        mallopt(M_TOP_PAD, 64 << 20)
        # Each arena keeps what it was given, and there would be eight for each core.
        mallopt(M_ARENA_MAX, os.cpu_count() or 1)


def main(argv: Sequence[str] | None = None) -> int:
    _tune_memory()
    arguments = vars(_parser().parse_args(argv))
    try:
        arguments.pop("run")(**arguments)
        sys.stdout.flush()
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return PIPE_CLOSED
    except SeaplumeError as error:
        print(f"seaplume: {error}", file=sys.stderr)
        return BAD_INPUT
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        remedy = "Check the path, its permissions and the free space."
        print(f"seaplume: {place}{error.strerror or error}. {remedy}", file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        print("seaplume: interrupted.", file=sys.stderr)
        return INTERRUPTED
    return 0


if __name__ == "__main__":
    sys.exit(main())
