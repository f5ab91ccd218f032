"""Time POT's emd, with its distance matrix, on the smooth field of haul_bench.

Usage: haul_pot.py N. Prints the seconds, the mean distance and the peak megabytes, for N by N
cells.
"""

import importlib
import resource
import sys
import time

import numpy as np


def main() -> None:
    ot = importlib.import_module("ot")  # It has no type hints.
    n = int(sys.argv[1])
    centres = (np.arange(n) + 0.5) / n
    x, y = np.tile(centres, n), np.repeat(centres, n)
    height = np.sin(7 * x + 1) * np.cos(5 * y)
    height += 0.5 * np.sin(13 * x * y + 2) + 0.6 * x
    height -= height.mean()
    places = np.column_stack([x, y])
    cut = height > 0

    start = time.perf_counter()
    costs = ot.dist(places[cut], places[~cut], metric="euclidean")
    supply = height[cut] / height[cut].sum()
    demand = height[~cut] / height[~cut].sum()
    _, log = ot.emd(supply, demand, costs, numItermax=10**9, log=True)
    seconds = time.perf_counter() - start
    print(seconds, log["cost"], resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024)


if __name__ == "__main__":
    main()
