"""The program behind `.ci/api`."""

import argparse
import sys
from pathlib import Path

from api_headers import read_headers
from api_pages import pages_of
from api_usage import unused_names

FOLDER = Path("docs/api")


def main() -> int:
    parser = argparse.ArgumentParser(prog=".ci/api")
    parser.add_argument("--check", action="store_true", help="write nothing, and fail if stale")
    check = parser.parse_args().check

    headers = read_headers()
    wanted = {FOLDER / name: text.encode() for name, text in pages_of(headers).items()}
    found = {path: path.read_bytes() for path in FOLDER.glob("*.md")}
    stale = sorted(path for path in {*wanted, *found} if wanted.get(path) != found.get(path))
    if not check:
        FOLDER.mkdir(exist_ok=True)
        for path in stale:
            if path in wanted:
                path.write_bytes(wanted[path])
            else:
                path.unlink()
        return 0

    faults = [f"{path} is stale: run .ci/api" for path in stale]
    faults += [f"tests/public does not use {name}" for name in unused_names(headers)]
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
