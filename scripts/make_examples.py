#!/usr/bin/env python3
"""Writes the decks of the small examples under inputs/. Their TOML cases lie beside them."""

import argparse
import math
from collections.abc import Iterable, Sequence
from pathlib import Path

from models.deck.geometry import Point
from models.deck.model import Fluid, Material, Model, Shell, ShellSection, Support
from models.deck.strips import faces_between
from models.deck.symmetry import whole_model
from models.deck.writer import write_deck

STEEL = Material(youngs_modulus=2.06e11, poissons_ratio=0.3, density=7850.0)


def spaced(length: float, parts: int) -> list[float]:
    return [round(length * n / parts, 9) for n in range(parts + 1)]


def add_skin(model: Model, rows: Iterable[Sequence[Point]], section: ShellSection) -> None:
    for face in faces_between(rows):
        model.shells.append(Shell(model.nodes_at(face), section, skin=True))


def lindholm_plate(squares: int = 12) -> Model:
    """A square cantilever in unbounded water, in inches, pounds-force and seconds."""
    steel = Material(youngs_modulus=30e6, poissons_ratio=0.3, density=7.3240e-4)
    water = Fluid(density=9.3168e-5, both_sides=True)
    model = Model("Lindholm's plate 10", steel, mode_count=5, fluid=water)

    lines = spaced(8.0, squares)
    add_skin(model, ([(x, y, 0.0) for x in lines] for y in lines), ShellSection("plate", 0.1048))
    model.supports.append(Support(model.nodes_at((0.0, y, 0.0) for y in lines), "123456"))
    return model


def sphere_octant(squares: int = 10, radius: float = 5.0) -> Model:
    """Three faces of a cube's corner, in equal angles, projected on the sphere."""
    model = Model("Spherical shell, one octant", STEEL, mode_count=6)
    section = ShellSection("shell", 0.05)
    slopes = [math.tan(angle) for angle in spaced(math.pi / 4, squares)[:-1]] + [1.0]

    def projected(axis: int, u: float, v: float) -> Point:
        ray = [1.0, u, v]
        length = math.hypot(*sorted(ray))  # sorted: the faces then agree exactly on their edges
        x, y, z = (radius * ray[n - axis] / length for n in range(3))
        return (x, y, z)

    for axis in range(3):
        add_skin(model, ([projected(axis, u, v) for u in slopes] for v in slopes), section)
    return model


def half_open_box() -> Model:
    """The side y >= 0 of a box that is open at the top and towards the wall at x = 0."""
    model = Model("Open box on a wall", STEEL, mode_count=10)
    section = ShellSection("sheet", 0.002)
    xs, ys, zs = spaced(0.48, 24), spaced(0.14, 7), spaced(0.18, 9)

    bottom = ([(x, y, 0.0) for y in ys] for x in xs)
    side = ([(x, ys[-1], z) for z in zs] for x in xs)
    end = ([(xs[-1], y, z) for y in ys] for z in zs)
    for rows in (bottom, side, end):
        add_skin(model, rows, section)
    return model


def examples() -> dict[str, Model]:
    return {
        "lindholm-plate/plate.bdf": lindholm_plate(),
        "sphere-octant/octant.bdf": sphere_octant(),
        "open-box/half.bdf": half_open_box(),
        "open-box/whole.bdf": whole_model(half_open_box()),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    inputs = Path(__file__).resolve().parents[1] / "inputs"
    parser.add_argument("directory", nargs="?", type=Path, default=inputs, help="default: inputs/")
    directory = parser.parse_args().directory

    for name, model in examples().items():
        write_deck(model, directory / name)
        print(f"{directory / name}: {len(model.nodes)} nodes, {len(model.shells)} shells")


if __name__ == "__main__":
    main()
