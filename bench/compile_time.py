"""What including earthwork costs, beside Eigen: the least processor time of some compiles.

Usage: compile_time.py [COMPILES], which is 3 unless given.

Targets, in times Eigen: for the README's program, 4 against earthwork::compiled and
15 header-only; for a grid's volumes header-only, 1.5. `examples/run` builds in 90 s.
"""

import os
import resource
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
UMBRELLA = "#include <earthwork/earthwork.hpp>\n"
NARROW = "".join(f"#include <earthwork/{name}.hpp>\n" for name in (
    "design/fit_plane", "haul/plan_haul", "terrain/triangulate", "volume/make_cartogram"))
README = (ROOT / "README.md").read_text(encoding="utf-8").split("```cpp\n")[1].split("```")[0]
EIGEN = "#include <Eigen/Dense>\nint main() {}"
FORMS: dict[str, list[str]] = {"compiled": ["-DEARTHWORK_COMPILED"], "header-only": []}
PROGRAMS = {
    "The README's program": README,
    "The same, with narrow headers": README.replace(UMBRELLA, NARROW),
    "Grid volumes, used": """
        #include <earthwork/volume/grid_cut_fill.hpp>
        #include <earthwork/volume/method/triangles.hpp>
        namespace ew = earthwork;
        int main(int count, char**) {
            const std::vector<double> heights(9, count);
            const ew::grid_view ground(heights, {.columns = 3, .rows = 3});
            return ew::cut_fill(ground, ew::level{0}, ew::method::triangles{}).cut < 0;
        }""",
    "<earthwork/earthwork.hpp>, unused": UMBRELLA + "int main() {}",
}


def seconds_to_compile(source: str, *flags: str) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run([os.environ.get("CXX", "g++"), "-std=c++20", "-O2", *flags,
                    "-I", str(ROOT / "include"), "-isystem", "/usr/include/eigen3",
                    "-x", "c++", "-c", "-", "-o", os.devnull],
                   input=source, text=True, check=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def main() -> None:
    compiles = int(sys.argv[1]) if len(sys.argv) > 1 else 3
    # Every ratio rests on this one, and it is quick.
    eigen = min(seconds_to_compile(EIGEN) for _ in range(max(compiles, 3)))
    print(f"{'<Eigen/Dense>, unused':48}{eigen:6.2f} s", flush=True)
    for name, program in PROGRAMS.items():
        for form, flags in FORMS.items():
            least = min(seconds_to_compile(program, *flags) for _ in range(compiles))
            print(f"{name:36}{form:12}{least:6.2f} s{least / eigen:6.1f} times Eigen", flush=True)


if __name__ == "__main__":
    main()
