"""Runs one program and measures it."""

import os
import subprocess
import sys
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Cost:
    seconds: float
    peak_bytes: int


def threads(*, own: int, blas: int) -> dict[str, str]:
    """The environment that gives one process these numbers of OpenMP and BLAS threads."""
    return {"OMP_NUM_THREADS": str(own), "OPENBLAS_NUM_THREADS": str(blas)}


def measure(command: Sequence[str | Path], log: Path, environment: Mapping[str, str]) -> Cost:
    """Wall time and peak resident memory of a command run in the directory of its log."""
    print(f"running {log.stem}, log in {log}", file=sys.stderr)
    start = time.perf_counter()
    with (
        log.open("w") as output,
        subprocess.Popen(
            command,
            cwd=log.parent,
            env={**os.environ, **environment},
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=subprocess.STDOUT,
        ) as process,
    ):
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)

    if process.returncode != 0:
        raise SystemExit(f"{log.stem} failed with status {process.returncode}; see {log}")
    return Cost(time.perf_counter() - start, usage.ru_maxrss * 1024)
