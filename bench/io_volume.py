"""Times `earthwork volume` beside `gmt grdvolume`, each as a whole process.

Usage: io_volume.py EARTHWORK [--large]

It needs gdal_translate and gmt. --large adds a GeoTIFF of ten times the
pixels (5.4 GB in the temporary folder), for its peak memory.

Targets: four times GMT's speed, and under 300 MB on the large file.
"""

import json
import math
import struct
import subprocess
import sys
import tempfile
from pathlib import Path

from whole_process import Run, run_once

LEVEL = "480"
PERIOD = 1024  # Rows, after which the hills repeat.


def write_hills(raw: Path, side: int) -> None:
    """Holds one row at a time, as a child's peak memory starts at its parent's."""
    wave = [25 * math.sin(column / 170) for column in range(side)]
    with raw.open("wb", buffering=0) as out, raw.open("rb", buffering=0) as earlier:
        for row in range(PERIOD):
            scale = math.cos(2 * math.pi * row / PERIOD)
            out.write(struct.pack(f"<{side}f", *(480 + scale * z for z in wave)))
        for _ in range(PERIOD, side):
            out.write(earlier.read(4 * side))


def write_geotiff(folder: Path, side: int) -> Path:
    raw, tiff = folder / "hills.flt", folder / f"hills{side}.tif"
    write_hills(raw, side)
    raw.with_suffix(".hdr").write_text(
        f"ncols {side}\nnrows {side}\nxllcorner 500000\nyllcorner 5400000\n"
        "cellsize 1\nbyteorder LSBFIRST\n")
    subprocess.run(["gdal_translate", "-q", "-a_srs", "EPSG:32632", raw, tiff],
                   check=True)
    raw.unlink()
    return tiff


def best_run(name: str, command: list[str], folder: Path, times: int) -> Run:
    best = min(run_once(command, folder) for _ in range(times))
    print(f"{name:<26}{best.seconds:7.2f} s {best.cpu_seconds:7.2f} s CPU"
          f"{best.megabytes:7.0f} MB")
    return best


def main() -> None:
    if len(sys.argv) < 2:
        raise SystemExit(__doc__)
    volume = [str(Path(sys.argv[1]).resolve()), "volume", "--json",
              "--level", LEVEL]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        tiff = str(write_geotiff(folder, 8193))
        ours = best_run("earthwork, 8193 a side", [*volume, tiff], folder, 3)
        peer = best_run("gmt grdvolume", ["gmt", "grdvolume", tiff,
                                          f"-C{LEVEL}"], folder, 2)
        print(f"{peer.seconds / ours.seconds:.1f} times as fast; cut "
              f"{json.loads(ours.output)['cut']:.0f} against "
              f"{float(peer.output.split()[2]):.0f}")
        if "--large" in sys.argv:
            tiff = str(write_geotiff(folder, 25909))
            best_run("earthwork, 25909 a side", [*volume, tiff], folder, 1)


if __name__ == "__main__":
    main()
