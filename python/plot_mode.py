#!/usr/bin/env python3
"""Draws a mode from the side and from above."""

import argparse
from pathlib import Path

from wetmodes import Results


def main() -> None:
    """Draws the mode that the command line names."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("results", type=Path, help="a run's folder, or its results.h5")
    parser.add_argument("mode", help="a number from 1, or a name")
    parser.add_argument("picture", type=Path, help="the .png, .svg or .pdf to write")
    arguments = parser.parse_args()

    try:
        which = int(arguments.mode) if arguments.mode.isdigit() else arguments.mode
        Results(arguments.results).plot_mode(which).savefig(arguments.picture, dpi=150)
    except (OSError, KeyError, ValueError) as error:
        parser.error(str(error))


if __name__ == "__main__":
    main()
