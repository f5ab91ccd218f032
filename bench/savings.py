"""What designing for least haul or cost saves, as a Markdown table: savings.py COMMAND

The real grounds are measured only if EARTHWORK_REAL_DATA names their folder.
"""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any, NamedTuple

SAMPLES = Path(__file__).resolve().parent.parent / "examples" / "data"
DIG, PLACE, HAUL = 3.0, 1.5, 0.01  # Per cubic metre, and per cubic metre and metre.


class Ground(NamedTuple):
    name: str
    file: Path
    cell: float
    reading: str = ""


def grounds() -> list[Ground]:
    found = [Ground("Mulin's site", SAMPLES / "mulin.asc", 20)]
    if folder := os.environ.get("EARTHWORK_REAL_DATA"):
        real = Path(folder).resolve()
        found += [
            Ground("Independence Park", real / "points/independence_park_pnezd_ft.asc", 10,
                   "columns = 'pnez'\nunit = 'ft'\nleave_out = [379]"),
            Ground("Maungawhau", real / "grids/volcano_maungawhau.asc", 20),
            Ground("West Bijou gully", real / "grids/west_bijou_gully.asc", 6),
        ]
    return found


def plan(command: str, ground: Ground, aim: str) -> Any:
    with tempfile.TemporaryDirectory() as folder:
        project = Path(folder) / "project.toml"
        project.write_text(f"""
            format = 1
            unit = "m"
            aim = "{aim}"
            cell = {ground.cell}
            layer = [{{name = "soil", price = {DIG}}}]
            machine = [{{name = "haul", price_per_distance = {HAUL}}}]
            prices = {{placing = {PLACE}}}
            [ground]
            file = {json.dumps(str(ground.file))}
            {ground.reading}""")
        done = subprocess.run([command, "site", str(project), "--json"], check=True,
                              capture_output=True)
    return json.loads(done.stdout)


def main(command: str) -> None:
    print("| Ground | Cell, m | Aim | Saved over least squares | Over least volume "
          "| Proven gap | Haul solves |\n|---|--:|---|--:|--:|--:|--:|")
    for ground in grounds():
        others = [plan(command, ground, aim) for aim in ("squares", "volume")]
        for aim, part, key in (("haul", "haul", "work"), ("cost", "estimate", "direct")):
            best = plan(command, ground, aim)
            saved = [f"{1 - best[part][key] / other[part][key]:.2%}" for other in others]
            evidence = best["evidence"]
            print(f"| {ground.name} | {ground.cell} | {aim} | {saved[0]} | {saved[1]} "
                  f"| {evidence['gap']:.2%} | {evidence['haul_solves']} |", flush=True)


if __name__ == "__main__":
    main(sys.argv[1])
