"""Runs a command and measures its time and its peak memory."""

import os
import subprocess
import time
from pathlib import Path
from typing import NamedTuple


class Run(NamedTuple):
    seconds: float
    cpu_seconds: float
    megabytes: float
    output: str


def run_once(command: list[str], folder: Path, quiet: bool = False) -> Run:
    """A child's peak memory starts at its parent's, so keep the caller small."""
    start = time.perf_counter()
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True,
                          stderr=subprocess.DEVNULL if quiet else None) as child:
        assert child.stdout is not None
        output = child.stdout.read()
        _, status, usage = os.wait4(child.pid, 0)
    if status != 0:
        raise SystemExit(f"This failed: {' '.join(command)}")
    return Run(time.perf_counter() - start, usage.ru_utime + usage.ru_stime,
               usage.ru_maxrss * 1024 / 1e6, output)


def least_cpu(command: list[str], folder: Path, times: int) -> Run:
    """CPU time suffers less than the clock from whatever else the machine does."""
    return min((run_once(command, folder, quiet=True) for _ in range(times)),
               key=lambda run: run.cpu_seconds)
