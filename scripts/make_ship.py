#!/usr/bin/env python3
"""Writes the Nastran deck of a ship at its draught: a 180 m Ro-Ro ship, or a 144 m ferry."""

import argparse
from pathlib import Path

from models import ferry
from models.deck.model import Model
from models.deck.statics import Weight, displacement, weight, wet_triangles
from models.deck.symmetry import half_model, whole_model
from models.deck.writer import write_deck
from models.ship import NAMED_DENSITIES, form, port_side
from models.ship.loading import SEA_DENSITY
from models.ship.options import DENSITY_HELP, positive_number


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("deck", type=Path, help="the file to write")
    parser.add_argument(
        "--ferry", action="store_true", help="the ferry, whose stiffeners are all beams"
    )
    parser.add_argument("--density", default="default", help=DENSITY_HELP)
    parser.add_argument(
        "--panel-stiffness",
        type=positive_number,
        default=1.0,
        help="factor on the plating's bending stiffness; small values bring local modes down",
    )
    parser.add_argument(
        "--half",
        choices=("symmetric", "antisymmetric"),
        help="write only the side y >= 0, for motion of this kind",
    )
    arguments = parser.parse_args()

    if arguments.ferry and (arguments.half or arguments.panel_stiffness != 1):
        parser.error("--half and --panel-stiffness are for the Ro-Ro ship only")
    names = ferry.NAMED_DENSITIES if arguments.ferry else NAMED_DENSITIES
    try:
        arguments.density = names.get(arguments.density) or positive_number(arguments.density)
    except argparse.ArgumentTypeError as error:
        parser.error(f"argument --density: {error}")
    return arguments


def tonnes(load: Weight) -> str:
    return f"{load.mass / 1000:,.1f} t at x = {load.centre[0]:.3f} m, z = {load.centre[2]:.3f} m"


def print_facts(model: Model, draught: float) -> None:
    print(f"  nodes          {len(model.nodes):,} ({6 * len(model.nodes):,} DOFs)")
    print(
        f"  elements       {len(model.shells):,} shells, {len(model.bars):,} bars, "
        f"{len(model.rods):,} rods, {len(model.masses):,} point masses"
    )
    print(f"  wet triangles  {sum(1 for _ in wet_triangles(model, draught)):,}")
    print(f"  mass           {tonnes(weight(model))}")
    print(f"  displacement   {tonnes(displacement(model, draught, SEA_DENSITY))}")


def ship_model(arguments: argparse.Namespace) -> Model:
    if arguments.ferry:
        return ferry.ferry(arguments.density)
    part = port_side(arguments.density, arguments.panel_stiffness)
    if arguments.half:
        return half_model(part, symmetric=arguments.half == "symmetric")
    return whole_model(part)


def main() -> None:
    arguments = parse_arguments()
    model = ship_model(arguments)
    draught = ferry.DRAUGHT if arguments.ferry else form.DRAUGHT

    try:
        write_deck(model, arguments.deck)
    except OSError as error:
        raise SystemExit(f"cannot write {arguments.deck}: {error.strerror}") from error
    print(f"{arguments.deck}: {model.title}, draught {draught} m")
    print_facts(model, draught)


if __name__ == "__main__":
    main()
