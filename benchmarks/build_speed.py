"""Time a whole `seaplume build` against DuckDB's plain copy and the per-ping libraries.

    python benchmarks/build_speed.py [AIS.csv]

Without a file, the demo's generator makes one. SEAPLUME_PEER_PYTHON may name the Python that has
cetos and poeminv.
"""

import os
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

PLAIN_COPY = (
    "import duckdb, sys; duckdb.execute('SET enable_progress_bar = false');"
    "duckdb.execute('COPY (FROM read_csv($csv)) TO $to', {'csv': sys.argv[1], 'to': sys.argv[2]})"
)
SYNTHETIC = (
    "import sys; from seaplume.demo import ais, simulation;"
    "ais.receive(list(simulation.simulate(ships=500, days=30)), 30).write_csv(sys.argv[1])"
)
SEAPLUME = "import sys; from seaplume.pipelines.cli import main; sys.exit(main())"


def measure(code: str, *arguments: str) -> tuple[float, float]:
    """Seconds from start-up to exit, and peak memory in GiB."""
    start_s = time.perf_counter()
    process = subprocess.Popen([sys.executable, "-c", code, *arguments], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"{arguments} failed")
    return time.perf_counter() - start_s, usage.ru_maxrss / 2**20


def size_mb(folder: Path) -> int:
    return round(sum(file.stat().st_size for file in folder.rglob("*") if file.is_file()) / 1e6)


def main(csv: str | None) -> None:
    with TemporaryDirectory() as folder:
        if csv is None:
            measure(SYNTHETIC, csv := f"{folder}/synthetic.csv")
        copy_s, _ = measure(PLAIN_COPY, csv, f"{folder}/copy.parquet")
        build = (SEAPLUME, "build", "--ais", csv, "--out", f"{folder}/out")
        build_s, peak_gib = measure(*build)
        print(f"plain copy: {copy_s:.1f} s")
        print(f"build: {build_s:.1f} s, {build_s / copy_s:.1f} times the copy, {peak_gib:.2f} GiB")
        print(f"output folder: {size_mb(Path(folder, 'out'))} MB")
        print(f"rebuild with nothing changed: {measure(*build)[0]:.1f} s")
        print(f"--help: {measure(SEAPLUME, '--help')[0]:.2f} s", flush=True)
        peers = [Path(__file__).with_name("per_ping_libraries.py"), csv]
        if subprocess.run(
            [os.environ.get("SEAPLUME_PEER_PYTHON", sys.executable), *peers]
        ).returncode:
            print("cetos and poeminv were not timed; are they installed?")


if __name__ == "__main__":
    main(sys.argv[1] if len(sys.argv) > 1 else None)
