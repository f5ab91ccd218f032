"""Run methods_bench, and put its tables and its plot into docs/methods.md.

Usage: methods_report.py METHODS_BENCH
"""

import json
import math
import platform
import re
import statistics
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple


class Run(NamedTuple):
    """One method on one grid. Errors are shares of the true volumes."""

    cells: int
    microseconds: float
    cut: float
    fill: float

    @property
    def error(self) -> float:
        return max(abs(self.cut), abs(self.fill))


Methods = dict[str, list[Run]]

DOCS = Path(__file__).resolve().parent.parent / "docs"
BEGIN, END = "<!-- measured -->", "<!-- end of measured -->"
TITLES = {
    "hill": "Smooth hill",
    "ridges": "Smooth ridges",
    "heap": "Conical heap",
    "survey": "Real survey",
}
# Colour, width and dashes. The rest lie close together and are drawn grey.
STYLES = {
    "pixels": ("#e69f00", 2, "2 3"),
    "squares": ("#009e73", 2, "7 3"),
    "triangles": ("#0072b2", 2, "none"),
    "simpson": ("#d55e00", 3, "none"),
}
GREY = ("#aaaaaa", 1, "none")
WIDTH, HEIGHT = 340, 250
TIMES = (0, 5)  # Powers of ten, in microseconds.
ERRORS = (-12, 0)


def measure(program: str) -> dict[str, Methods]:
    output = subprocess.check_output([program, "--benchmark_format=json"])
    surfaces: dict[str, Methods] = {}
    for entry in json.loads(output)["benchmarks"]:
        surface, method, cells = entry["name"].split("/")[:3]
        run = Run(int(cells), entry["cpu_time"], entry["cut_error"],
                  entry["fill_error"])
        surfaces.setdefault(surface, {}).setdefault(method, []).append(run)
    return surfaces


def order(runs: list[Run], errors: list[float]) -> float:
    """The least-squares slope of log error against log spacing."""
    spacings = [-math.log(run.cells) for run in runs]
    logs = [math.log(max(abs(error), 1e-16)) for error in errors]
    return statistics.linear_regression(spacings, logs).slope


def table(methods: Methods) -> str:
    shown = (16, 128, 2048)
    lines = ["| Method | " + " | ".join(f"{n} cells" for n in shown)
             + f" | Order, cut | Order, fill | ms at {shown[-1]} |",
             "|---|" + "--:|" * (len(shown) + 3)]
    for name, runs in methods.items():
        cells = [f"{run.error:.1e}" for run in runs if run.cells in shown]
        cells += [f"{order(runs, [run.cut for run in runs]):.1f}",
                  f"{order(runs, [run.fill for run in runs]):.1f}",
                  f"{runs[-1].microseconds / 1000:.1f}"]
        lines.append(f"| {name} | " + " | ".join(cells) + " |")
    return "\n".join(lines)


def place(log_time: float, log_error: float) -> tuple[float, float]:
    across = (log_time - TIMES[0]) / (TIMES[1] - TIMES[0])
    down = (ERRORS[1] - log_error) / (ERRORS[1] - ERRORS[0])
    return round(WIDTH * across, 1), round(HEIGHT * min(down, 1), 1)


def label(x: float, y: float, words: str, anchor: str = "middle") -> str:
    return f'<text x="{x}" y="{y}" text-anchor="{anchor}">{words}</text>'


def stroke(points: list[tuple[float, float]],
           style: tuple[str, int, str]) -> str:
    colour, width, dashes = style
    path = " ".join(f"{x},{y}" for x, y in points)
    return (f'<polyline points="{path}" fill="none" stroke="{colour}" '
            f'stroke-width="{width}" stroke-dasharray="{dashes}"/>')


def panel(title: str, methods: Methods) -> list[str]:
    rule = ("#e4e4e4", 1, "none")
    parts = [f'<text y="-10" font-weight="bold">{title}</text>']
    for power in range(TIMES[0], TIMES[1] + 1):
        x = place(power, 0)[0]
        words = (f"{10 ** power:g} µs" if power < 3
                 else f"{10 ** (power - 3)} ms")
        parts += [stroke([(x, 0), (x, HEIGHT)], rule),
                  label(x, HEIGHT + 18, words)]
    for power in range(ERRORS[0], ERRORS[1] + 1, 2):
        y = place(0, power)[1]
        parts += [stroke([(0, y), (WIDTH, y)], rule),
                  label(-6, y + 4, f"1e{power}" if power else "1", "end")]
    for name in [m for m in methods if m not in STYLES] + list(STYLES):
        points = [place(math.log10(run.microseconds),
                        math.log10(max(run.error, 1e-16)))
                  for run in methods[name]]
        parts.append(stroke(points, STYLES.get(name, GREY)))
        if name in STYLES:
            parts += [f'<circle cx="{x}" cy="{y}" r="2.5" '
                      f'fill="{STYLES[name][0]}"/>' for x, y in points]
    return parts


def plot(surfaces: dict[str, Methods]) -> str:
    width = 2 * (WIDTH + 80) + 20
    height = (len(surfaces) + 1) // 2 * (HEIGHT + 65) + 85
    parts = [f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" '
             f'height="{height}" viewBox="0 0 {width} {height}" '
             'font-family="sans-serif" font-size="13">',
             f'<rect width="{width}" height="{height}" fill="white"/>',
             label(width / 2, 22, "Relative error in cut or fill against "
                   "time, from 16 to 2048 cells a side")]
    for i, (name, style) in enumerate({**STYLES, "the others": GREY}.items()):
        x = 130 + 125 * i
        parts += [stroke([(x, 44), (x + 30, 44)], style),
                  label(x + 36, 48, name, "start")]
    for i, (name, methods) in enumerate(surfaces.items()):
        x, y = 60 + i % 2 * (WIDTH + 80), 95 + i // 2 * (HEIGHT + 65)
        parts += [f'<g transform="translate({x} {y})">',
                  *panel(TITLES[name], methods), "</g>"]
    return "\n".join([*parts, "</svg>\n"])


def processor() -> str:
    facts = Path("/proc/cpuinfo")
    found = re.search(r"model name\s*: (.*)(?s:.*?)cpu MHz\s*: (\d+)(?s:.*?)flags(.*)",
                      facts.read_text() if facts.exists() else "")
    if not found:
        return platform.machine()
    wide = ", with AVX-512" if "avx512dq" in found[3] else ""
    return f"{found[1]} at {int(found[2]) / 1000:.1f} GHz{wide}"


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    surfaces = measure(sys.argv[1])
    if "survey" not in surfaces:
        sys.exit("The page needs the real survey too: set EARTHWORK_REAL_DATA.")
    parts = [f"### {TITLES[name]}\n\n{table(methods)}" for name, methods in surfaces.items()]
    parts.append(f"Times are processor time on one thread of: {processor()}.")
    page = DOCS / "methods.md"
    before, _, rest = page.read_text(encoding="utf-8").partition(BEGIN)
    after = rest.partition(END)[2]
    page.write_text("\n\n".join([before + BEGIN, *parts, END + after]), encoding="utf-8")
    (DOCS / "images" / "methods.svg").write_text(plot(surfaces), encoding="utf-8")


if __name__ == "__main__":
    main()
