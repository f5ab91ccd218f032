"""Times real jobs on rasters of 4097 a side, beside the pixel count by GDAL and NumPy.

Usage: io_jobs.py EARTHWORK [WORD]...

Each is a whole process on one thread. The seconds are CPU time less the start-up,
which is the time of the aligned job on rasters of 33 a side. Words pick the jobs
whose names hold them.

The target is to be no slower than the peer.
"""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from whole_process import Run, least_cpu

HERE = Path(__file__).resolve().parent
SYSTEM_PYTHON = "/usr/bin/python3"  # Debian's, which has GDAL and NumPy.

# The command's arguments, and the peer's if it can do the job.
JOBS = {
    "volume, aligned": ("volume ground.tif --design aligned.tif", "ground.tif aligned.tif"),
    "volume, boundary": ("volume ground.tif --design aligned.tif --boundary boundary.gpkg",
                         "ground.tif aligned.tif boundary.gpkg"),
    "volume, TIN": ("volume ground.tif --design design.csv", ""),
    "volume, shifted": ("volume ground.tif --design shifted.tif", "ground.tif shifted.tif"),
    "volume, turned": ("volume ground.tif --design turned.tif", "ground.tif turned.tif"),
    "haul --cell 5": ("haul ground.tif --design aligned.tif --cell 5", ""),
    "grade --boundary": ("grade ground.tif --boundary boundary.gpkg", ""),
}


def write_site(folder: Path, side: int) -> Path:
    folder.mkdir()
    subprocess.run([SYSTEM_PYTHON, HERE / "rolling_site.py", str(side)], cwd=folder, check=True)
    return folder


def best(command: list[str], folder: Path) -> Run:
    """A short job is run more often."""
    first = least_cpu(command, folder, 1)
    if first.cpu_seconds > 3:
        return first
    return min(first, least_cpu(command, folder, 4), key=lambda run: run.cpu_seconds)


def figures(run: Run, start_up: Run) -> str:
    return (f"{run.cpu_seconds - start_up.cpu_seconds:8.3f}{run.megabytes:6.0f}"
            f"{json.loads(run.output)['cut']:12.1f}")


def main() -> None:
    if len(sys.argv) < 2:
        raise SystemExit(__doc__)
    os.environ["OPENBLAS_NUM_THREADS"] = "1"

    def ours(job: str) -> list[str]:
        return [str(Path(sys.argv[1]).resolve()), *JOBS[job][0].split(), "--json", "--threads", "1"]

    def peer(job: str) -> list[str]:
        return [SYSTEM_PYTHON, str(HERE / "pixel_count.py"), *JOBS[job][1].split()]

    with tempfile.TemporaryDirectory() as name:
        tiny, site = write_site(Path(name, "tiny"), 33), write_site(Path(name, "site"), 4097)
        our_start = best(ours("volume, aligned"), tiny)
        peer_start = best(peer("volume, aligned"), tiny)
        print(f"{'':<18}{'earthwork':>26}{'pixel count':>26}")
        print(f"{'':<18}" + 2 * f"{'s':>8}{'MB':>6}{'cut':>12}")
        print(f"{'start-up':<18}" + "".join(f"{run.cpu_seconds:8.3f}{run.megabytes:6.0f}{'':12}"
                                            for run in (our_start, peer_start)).rstrip())
        for job, (_, for_peer) in JOBS.items():
            if any(word in job for word in sys.argv[2:] or [""]):
                print(f"{job:<18}{figures(best(ours(job), site), our_start)}"
                      f"{figures(best(peer(job), site), peer_start) if for_peer else ''}",
                      flush=True)


if __name__ == "__main__":
    main()
