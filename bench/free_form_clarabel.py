"""Give the site of free_form_bench to Clarabel, a general solver for cones.

Usage: free_form_clarabel.py HEIGHTS HAUL_PRICE GAP. HEIGHTS holds the ground at the nodes of a
square of side 500, in rows from the south. Prints the solver's seconds on one thread and the
optimum: cut and fill, or with a price of haul the cost at 3 for digging and 1.5 for placing.
"""

import importlib
import math
import sys
import time
from typing import Any

import numpy as np

clarabel = importlib.import_module("clarabel")  # Neither has type hints.
sparse = importlib.import_module("scipy.sparse")

PADS = [(75, 275, 225, 400), (300, 300, 425, 400)]
CAR_PARK = (100, 100, 400, 225)


class Program:
    """Rules of the form `sum of matrix @ variables + constant` in a cone."""

    def __init__(self, sizes: dict[str, int]) -> None:
        self.sizes = sizes
        self.rows: list[Any] = []
        self.constants: list[Any] = []
        self.cones: list[Any] = []

    def wide(self, height: int, parts: dict[str, Any]) -> Any:
        return sparse.hstack([parts.get(name, sparse.csr_matrix((height, size)))
                              for name, size in self.sizes.items()], format="csr")

    def add(self, cone: Any, constant: Any, **parts: Any) -> None:
        self.rows.append(self.wide(len(constant), parts))
        self.constants.append(constant)
        self.cones.append(cone(len(constant)))

    def add_round(self, constants: list[Any], parts: list[dict[str, Any]]) -> None:
        count = len(constants[0])
        order = np.argsort(np.tile(np.arange(count), 3), kind="stable")
        self.rows.append(sparse.vstack([self.wide(count, one) for one in parts], "csr")[order])
        self.constants.append(np.concatenate(constants)[order])
        self.cones += [clarabel.SecondOrderConeT(3)] * count

    def solve(self, costs: dict[str, Any], gap: float) -> tuple[float, float]:
        settings = clarabel.DefaultSettings()
        settings.verbose = False
        settings.max_threads = 1
        settings.tol_gap_rel = gap
        settings.tol_feas = 1e-7
        cost = np.concatenate([costs.get(name, np.zeros(size))
                               for name, size in self.sizes.items()])
        matrix = -sparse.vstack(self.rows, "csc")
        start = time.process_time()
        found = clarabel.DefaultSolver(sparse.csc_matrix((len(cost), len(cost))), cost, matrix,
                                       np.concatenate(self.constants), self.cones,
                                       settings).solve()
        if "Solved" not in str(found.status):
            sys.exit(f"Clarabel ended with {found.status}")
        return time.process_time() - start, found.obj_val


def main() -> None:
    ground = np.loadtxt(sys.argv[1]).ravel()
    haul, gap = float(sys.argv[2]), float(sys.argv[3])
    nodes = len(ground)
    side = math.isqrt(nodes)
    step = 500 / (side - 1)
    row, column = np.divmod(np.arange(nodes), side)
    pick = sparse.identity(nodes, format="csr")

    def within(box: tuple[int, int, int, int]) -> Any:
        return ((abs(column * step - (box[0] + box[2]) / 2) < (box[2] - box[0]) / 2 + 1e-6)
                & (abs(row * step - (box[1] + box[3]) / 2) < (box[3] - box[1]) / 2 + 1e-6))

    # Each cell is a face below its rising diagonal and one above.
    sw = np.flatnonzero((row < side - 1) & (column < side - 1))
    se, nw, ne = sw + 1, sw + side, sw + side + 1
    east = sparse.vstack([pick[se] - pick[sw], pick[ne] - pick[nw]], "csr") / step
    north = sparse.vstack([pick[ne] - pick[se], pick[nw] - pick[sw]], "csr") / step
    faces = east.shape[0]
    share = np.bincount(np.concatenate([sw, se, ne, sw, ne, nw])) / 3  # In faces' areas.

    sizes = {"lift": nodes, "cut": nodes, "level": len(PADS)}
    if haul > 0:
        sizes |= {"flux": faces, "flux_east": faces, "flux_north": faces}
    program = Program(sizes)
    zero, positive = clarabel.ZeroConeT, clarabel.NonnegativeConeT
    rim = (row % (side - 1) == 0) | (column % (side - 1) == 0)
    program.add(zero, np.zeros(rim.sum()), lift=pick[rim])
    for k, pad in enumerate(PADS):
        on = within(pad)
        level = sparse.csr_matrix(np.tile(np.arange(len(PADS)) == k, (on.sum(), 1)) * -1.0)
        program.add(zero, ground[on], lift=pick[on], level=level)
    program.add(positive, np.zeros(nodes), cut=pick)
    program.add(positive, np.zeros(nodes), cut=pick, lift=pick)

    paved = np.tile(within(CAR_PARK)[sw] & within(CAR_PARK)[ne], 2)
    azimuth = math.radians(240)
    fall = -(math.sin(azimuth) * east + math.cos(azimuth) * north)[paved]
    program.add(positive, fall @ ground - 0.01, lift=fall)
    steepest = np.where(paved, 0.05, np.maximum(1 / 3, np.hypot(east @ ground, north @ ground)))
    program.add_round([steepest, east @ ground, north @ ground],
                      [{}, {"lift": east}, {"lift": north}])

    dig, place = (3, 1.5) if haul > 0 else (1, 1)
    costs = {"lift": place * share, "cut": (dig + place) * share}
    if haul > 0:
        each = sparse.identity(faces, format="csr")
        program.add(zero, np.zeros(nodes), lift=sparse.diags(share), flux_east=east.T,
                    flux_north=north.T)
        program.add_round([np.zeros(faces)] * 3,
                          [{"flux": each}, {"flux_east": each}, {"flux_north": each}])
        costs["flux"] = np.full(faces, haul)
    else:
        program.add(zero, np.zeros(1), lift=sparse.csr_matrix(share))
    seconds, optimum = program.solve(costs, gap)
    print(seconds, optimum * step * step / 2)


if __name__ == "__main__":
    main()
