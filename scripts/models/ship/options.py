"""Command-line values shared by the scripts that generate the ship."""

import argparse
import math

DENSITY_HELP = (
    "elements per length, relative to the default mesh; a number, or coarse, default, benchmark, "
    "and million for the Ro-Ro ship or large for the ferry"
)


def positive_number(text: str) -> float:
    try:
        value = float(text)
    except ValueError:
        value = math.nan
    if not 0 < value < math.inf:
        raise argparse.ArgumentTypeError(f"{text!r} is not a positive number")
    return value
