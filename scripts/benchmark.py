"""Runs the benchmarks on the example ships, and writes their tables into the manual.

Only the terminal shows the targets. scripts/benchmark.sh installs what this needs and runs it.
"""

import argparse
import os
import re
from pathlib import Path

from benchmarks import accuracy, band, chain, moordyn_surge, moorpy_lines, scaling, skin, tables
from benchmarks.bench import Bench
from models.ship.options import positive_number

ROOT = Path(__file__).resolve().parents[1]

BENCHMARKS = {
    "band": band.against_slepc,
    "libraries": band.against_the_libraries,
    "large": band.largest_ferry,
    "accuracy": accuracy.against_convergence,
    "skin": skin.against_reading,
    "chain": chain.against_the_chain,
    "dense": scaling.dense_path,
    "compression": scaling.compression_and_modes,
    "scale": scaling.ranks_and_size,
    "lines": moorpy_lines.against_moorpy,
    "cables": moordyn_surge.against_moordyn,
}


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=BENCHMARKS, default=list(BENCHMARKS))
    parser.add_argument(
        "--size",
        type=positive_number,
        default=1.0,
        help="factor on the mesh densities, for a quick trial that only prints",
    )
    parser.add_argument(
        "--cores", type=int, default=len(os.sched_getaffinity(0)), help="default: all"
    )
    parser.add_argument("--build", type=Path, default=ROOT / "build", help="holds the programs")
    parser.add_argument(
        "-o", "--output", type=Path, default=ROOT / "build/benchmark", help="for decks and logs"
    )
    arguments = parser.parse_args()

    if arguments.cores < 1:
        parser.error("--cores must be at least 1")
    for name in ("wetmodes", "kernel_benchmark", "lu_benchmark", "skin_benchmark"):
        if not (arguments.build / name).is_file():
            parser.error(f"{arguments.build / name} is missing; scripts/quickstart.sh builds it")
    return arguments


def machine(cores: int) -> str:
    name = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    return f"Measured on {cores} cores ({name[1] if name else 'an unknown processor'})."


def page_of(name: str) -> Path:
    return (
        ROOT / "docs" / ("guide/accuracy.md" if name == "accuracy" else "reference/performance.md")
    )


def main() -> None:
    arguments = parse_arguments()
    arguments.output.mkdir(parents=True, exist_ok=True)
    bench = Bench(
        arguments.build.resolve(), arguments.output.resolve(), arguments.cores, arguments.size
    )

    for name in arguments.only:
        text = f"{machine(bench.cores)}\n\n{BENCHMARKS[name](bench)}"
        print(f"\n## {name}\n\n{text}", flush=True)
        if bench.size == 1:
            tables.replace_section(page_of(name), name, tables.without_targets(text))


if __name__ == "__main__":
    main()
