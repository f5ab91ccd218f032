"""What including earthwork costs, beside Eigen: the least processor time of three compiles."""

import os
import resource
import subprocess
from pathlib import Path

INCLUDE = Path(__file__).resolve().parent.parent / "include"
PROGRAMS = {
    "<Eigen/Dense>, unused": "#include <Eigen/Dense>\nint main() {}",
    "Grid volumes, used": """
        #include <earthwork/volume/grid_cut_fill.hpp>
        namespace ew = earthwork;
        int main(int count, char**) {
            const std::vector<double> heights(9, count);
            const ew::grid_view ground(heights, {.columns = 3, .rows = 3});
            return ew::cut_fill(ground, ew::level{0}, ew::method::triangles{}).cut < 0;
        }""",
    "<earthwork/earthwork.hpp>, unused": "#include <earthwork/earthwork.hpp>\nint main() {}",
}


def seconds_to_compile(source: str, level: str) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run([os.environ.get("CXX", "g++"), "-std=c++20", level, "-I", str(INCLUDE),
                    "-isystem", "/usr/include/eigen3", "-x", "c++", "-c", "-", "-o", os.devnull],
                   input=source, text=True, check=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


if __name__ == "__main__":
    for name, program in PROGRAMS.items():
        least = min(seconds_to_compile(program, "-O2") for _ in range(3))
        print(f"{name:36}{least:6.2f} s", flush=True)
