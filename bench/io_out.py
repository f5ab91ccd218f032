"""Times the files of `--out` for a million cells, as a whole process on one thread.

Usage: io_out.py EARTHWORK [SIDE [COMMAND]...]

SIDE is the number of cells along the site, 1000 unless given. The seconds are CPU
time, less that of the same job without `--out`. The files of a million cells take
2 GB in the temporary folder.
"""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from whole_process import least_cpu

PROJECT = """format = 1
ground = "ground.tif"
design = "aligned.tif"
cell = 0.25
gap = 0.05
"""

JOBS = {
    "grade": "grade ground.tif --cell 0.25 --gap 0.05",
    "site": "site site.toml",
    "haul": "haul ground.tif --design aligned.tif --cell 0.25 --gap 0.05",
    "volume": "volume ground.tif --design aligned.tif --cell 0.25",
}


def main() -> None:
    if len(sys.argv) < 2:
        raise SystemExit(__doc__)
    side = int(sys.argv[2]) if len(sys.argv) > 2 else 1000
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        subprocess.run(["/usr/bin/python3", Path(__file__).resolve().parent / "rolling_site.py",
                        str(side + 1)], cwd=folder, check=True)
        (folder / "site.toml").write_text(PROJECT)
        print(f"{side * side:,} cells")
        for job in sys.argv[3:] or JOBS:
            command = [str(Path(sys.argv[1]).resolve()), *JOBS[job].split(), "--threads", "1"]
            without = least_cpu(command, folder, 1)
            run = least_cpu([*command, "--out", "out"], folder, 1)
            written = sum(file.stat().st_size for file in (folder / "out").iterdir())
            shutil.rmtree(folder / "out")
            seconds = run.cpu_seconds - without.cpu_seconds
            print(f"{job:<8}{seconds:7.1f} s for{written / 1e6:6.0f} MB of files,"
                  f" in{run.megabytes:6.0f} MB of memory", flush=True)


if __name__ == "__main__":
    main()
