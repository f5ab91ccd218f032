"""Writes the generated samples into this folder: python3 make_samples.py"""

import math
import random
from pathlib import Path
from typing import Callable

Height = Callable[[float, float], float]

HERE = Path(__file__).parent
EAST, NORTH = 512_000, 6_204_000


def mound(x: float, y: float, at: tuple[float, float], spread: float) -> float:
    return math.exp(-((x - at[0]) ** 2 + (y - at[1]) ** 2) / spread**2)


def hillside(x: float, y: float) -> float:
    return (84 + 0.021 * x - 0.009 * y + 3.1 * mound(x, y, (60, 115), 42)
            - 2.2 * mound(x, y, (135, 55), 48) + 0.4 * math.sin(x / 17 + y / 29))


def mistyped(x: float, y: float) -> float:
    """The hillside, with one height 9 m too great."""
    return hillside(x, y) + (9 if math.hypot(x - 40, y - 30) < 5 else 0)


def works_ground(x: float, y: float) -> float:
    return (120 + 0.034 * x + 0.011 * y + 4.2 * mound(x, y, (255, 165), 70)
            - 2.0 * mound(x, y, (110, 70), 60) + 0.5 * math.sin(x / 31 - y / 23))


def works_rock(x: float, y: float) -> float:
    cover = 4.6 - 3.9 * mound(x, y, (262, 170), 75) + 0.5 * math.cos(x / 40 + y / 33)
    return works_ground(x, y) - cover


def yard_floor(x: float, y: float) -> float:
    return 52 + 0.015 * x - 0.01 * y - 1.8 * mound(x, y, (66, 12), 6)


def yard(x: float, y: float) -> float:
    """Three cones, of which two lean on each other."""
    cones = ((18, 24, 12), (43, 35, 11), (57, 35, 11))
    return yard_floor(x, y) + max(0, *(0.6 * (r - math.hypot(x - a, y - b)) for a, b, r in cones))


def write_outlines(name: str, outlines: list[list[tuple[int, int]]]) -> None:
    words = ["0", "SECTION", "2", "ENTITIES"]
    for ring in outlines:
        words += ["0", "LWPOLYLINE", "8", "Piles", "90", str(len(ring)), "70", "1"]
        for x, y in ring:
            words += ["10", str(EAST + x), "20", str(NORTH + y)]
    (HERE / name).write_text("\n".join(words + ["0", "ENDSEC", "0", "EOF"]) + "\n")


def retail_ground(x: float, y: float) -> float:
    return (52 + 0.012 * x + 0.034 * y + 2.2 * mound(x, y, (95, 135), 48)
            - 1.1 * mound(x, y, (170, 75), 40) + 0.25 * math.sin(x / 19 + y / 27))


def field_ground(x: float, y: float) -> float:
    return (31 + 0.0052 * y - 6e-6 * y * y + 0.3 * math.sin(x / 75 + 0.6)
            + 0.22 * mound(x, y, (250, 90), 45) - 0.26 * mound(x, y, (110, 190), 55)
            + 0.04 * math.sin(x / 13 + y / 17))


def write_survey(name: str, height: Height, size: tuple[int, int], step: int) -> None:
    """Shots about `step` apart, and along the sides of the rectangle."""
    dice = random.Random(1)
    rows = ["point,easting,northing,height"]
    for j in range(0, size[1] + 1, step):
        for i in range(0, size[0] + 1, step):
            x = i + (dice.uniform(-0.35, 0.35) * step if 0 < i < size[0] else 0)
            y = j + (dice.uniform(-0.35, 0.35) * step if 0 < j < size[1] else 0)
            rows.append(f"{len(rows)},{EAST + x:.3f},{NORTH + y:.3f},{height(x, y):.3f}")
    (HERE / name).write_text("\n".join(rows) + "\n")


if __name__ == "__main__":
    write_survey("hillside.csv", hillside, (200, 160), 10)
    write_survey("spike.csv", mistyped, (80, 50), 10)
    write_survey("works_ground.csv", works_ground, (380, 260), 10)
    write_survey("works_rock.csv", works_rock, (380, 260), 20)
    write_survey("yard_empty.csv", yard_floor, (80, 50), 2)
    write_survey("yard.csv", yard, (80, 50), 2)
    write_outlines("yard_piles.dxf", [
        [(12, 10), (24, 10), (31, 18), (31, 28), (24, 38), (12, 38), (4, 30), (4, 18)],
        [(37, 22), (50, 22), (50, 48), (37, 48), (31, 41), (31, 30)],
        [(50, 22), (63, 22), (70, 29), (70, 41), (63, 48), (50, 48)]])
    write_survey("retail_ground.csv", retail_ground, (260, 200), 10)
    write_survey("field_ground.csv", field_ground, (400, 300), 10)
