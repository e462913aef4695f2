"""Weight and buoyancy of a model, from its mesh."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from models.deck.geometry import Point, area, cross, difference, dot, mean
from models.deck.model import Model, Shell

Triangle = tuple[Point, Point, Point]


@dataclass(frozen=True)
class Weight:
    mass: float
    centre: Point


def combined(parts: Iterable[tuple[float, Point]]) -> Weight:
    """The sum of masses at points."""
    total = x = y = z = 0.0
    for mass, position in parts:
        total += mass
        x, y, z = x + mass * position[0], y + mass * position[1], z + mass * position[2]
    return Weight(total, (x / total, y / total, z / total))


def _masses(model: Model) -> Iterator[tuple[float, Point]]:
    density = model.material.density
    for shell in model.shells:
        corners = model.positions(shell.nodes)
        per_area = density * shell.section.thickness + shell.section.added_mass_per_area
        yield per_area * area(corners), mean(corners)
    for members in (model.bars, model.rods):
        for member in members:
            ends = model.positions(member.nodes)
            yield density * member.section.area * math.dist(*ends), mean(ends)
    for mass in model.masses:
        yield mass.mass, model.nodes[mass.node]


def weight(model: Model) -> Weight:
    return combined(_masses(model))


def _split(model: Model, shell: Shell) -> list[list[Point]]:
    """The solver's triangles: by the shorter diagonal, or else the one at the smallest id."""
    if len(shell.nodes) == 3:
        return [model.positions(shell.nodes)]
    start = shell.nodes.index(min(shell.nodes))
    a, b, c, d = model.positions(shell.nodes[start:] + shell.nodes[:start])
    if math.dist(b, d) < math.dist(a, c) * (1 - 1e-9):
        return [[a, b, d], [b, c, d]]
    return [[a, b, c], [a, c, d]]


def _part_below(corners: Sequence[Point], waterline: float) -> Iterator[Point]:
    for a, b in pairwise([*corners, corners[0]]):
        if a[2] <= waterline:
            yield a
        if (a[2] - waterline) * (b[2] - waterline) < 0:
            t = (waterline - a[2]) / (b[2] - a[2])
            yield (a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1]), waterline)


def wet_triangles(model: Model, waterline: float) -> Iterator[Triangle]:
    """The skin below the waterline, counter-clockwise seen from the water."""
    for shell in model.shells:
        if shell.skin:
            for triangle in _split(model, shell):
                wet = list(_part_below(triangle, waterline))
                yield from ((wet[0], b, c) for b, c in pairwise(wet[1:]))


def displacement(model: Model, waterline: float, density: float) -> Weight:
    """The displaced liquid, as tetrahedra from the wet triangles to one apex.

    The apex lies in the waterplane and in y = 0, so neither needs a lid.
    """
    apex = (0.0, 0.0, waterline)

    def tetrahedron(triangle: Triangle) -> tuple[float, Point]:
        a, b, c = (difference(corner, apex) for corner in triangle)
        return density * dot(a, cross(b, c)) / 6, mean([*triangle, apex])

    return combined(map(tetrahedron, wet_triangles(model, waterline)))
