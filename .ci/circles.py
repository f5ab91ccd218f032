"""Prints the headers that may not compile alone in the header-only form.

A header's bodies may include a header that includes the first one back. That is harmless once the
first has made its declarations. This follows the includes from each header, as the preprocessor
would, and prints one header for each way of meeting a file before it has made them.
"""

import re
from pathlib import Path

INCLUDE = Path(__file__).resolve().parent.parent / "include"
INCLUDES = {
    str(path.relative_to(INCLUDE)):
    re.findall(r"^#\s*include <(earthwork/.*)>", path.read_text(encoding="utf-8"), re.MULTILINE)
    for path in sorted(INCLUDE.rglob("*.[hi]pp"))
}


def has_declared(circle: list[str]) -> bool:
    """Whether the first of these open files, which the last includes, is already at its end."""
    if len(circle) == 1 or circle[1].endswith(".ipp"):
        return True
    return len(circle) == 2 and "/impl/" in circle[1]


def follow(stack: list[str], seen: set[str], circles: set[tuple[str, ...]]) -> None:
    seen.add(stack[-1])
    for file in INCLUDES[stack[-1]]:
        if file not in seen:
            follow([*stack, file], seen, circles)
        elif file in stack:
            circle = stack[stack.index(file):]
            # A body that is read first includes its header, which then skips it.
            if not file.endswith(".ipp") and not has_declared(circle):
                circles.add((file, circle[1], circle[-1]))


def main() -> None:
    met = []
    for header in INCLUDES:
        if "/impl/" not in header and header.endswith(".hpp"):
            seen: set[str] = set()
            circles: set[tuple[str, ...]] = set()
            follow([header], seen, circles)
            met.append((len(seen), header, circles))

    covered: set[tuple[str, ...]] = set()
    for _, header, circles in sorted(met):
        if not circles <= covered:
            covered |= circles
            print(header)


if __name__ == "__main__":
    main()
