#!/usr/bin/env python3
"""Shows how a ship's wet frequencies fall as its draught grows.

The ship keeps its mass, so the table shows the effect of the water alone. The deck's keel must be
at z = 0, and its units metres and kilograms.
"""

import argparse
from pathlib import Path

import wetmodes

NAMES = ("vertical 2-node", "horizontal 2-node", "vertical 3-node")


def solve(deck: Path, draughts: list[float], output: Path) -> dict[float, wetmodes.Results]:
    """One run for each draught, in a folder of its own."""
    return {
        draught: wetmodes.run(
            "modes",
            deck,
            output=output / f"draught-{draught}",
            waterline=draught,
            fluid_density=1025,
            modes=10,
            no_error_estimates=True,
        )
        for draught in draughts
    }


def print_row(label: str, displacement: float, results: wetmodes.Results, dry: bool) -> None:
    """Modes may change places from one draught to the next, so they are found by name."""
    modes = (results.mode(name, "dry" if dry else "wet") for name in NAMES)
    frequencies = "".join(f"{mode.frequency_hz:24.4f}" for mode in modes)
    print(f"{label:>11}{displacement / 1000:18.0f}{frequencies}")


def main() -> None:
    """Prints the dry frequencies, and then a row for each draught."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("deck", type=Path)
    parser.add_argument("--draughts", type=float, nargs="+", default=[4.0, 5.0, 6.0, 7.0, 8.0])
    parser.add_argument("--output", type=Path, default=Path("results/draughts"))
    arguments = parser.parse_args()

    runs = solve(arguments.deck, arguments.draughts, arguments.output)
    print("draught (m)  displacement (t)" + "".join(f"{name + ' (Hz)':>24}" for name in NAMES))
    print_row("dry", 0, runs[arguments.draughts[0]], dry=True)
    for draught, results in runs.items():
        print_row(f"{draught:g}", results.summary["fluids"][0]["mass"], results, dry=False)


if __name__ == "__main__":
    main()
