"""Plates, panels, shells and a frame in steel and SI units, each at any number of divisions."""

import math
from collections.abc import Callable
from itertools import pairwise

Point = tuple[float, float, float]
Patch = Callable[[float, float], Point]


class Deck:
    """Free-field cards, with one node for each place."""

    def __init__(self, thickness: float) -> None:
        self._nodes: dict[tuple[float, ...], int] = {}
        self._count = 0
        self._cards = ["MAT1,1,2.07e11,,0.29,7750.", f"PSHELL,1,1,{thickness},1,,1"]

    def node(self, place: Point) -> int:
        return self._nodes.setdefault(tuple(round(x, 9) + 0.0 for x in place), len(self._nodes) + 1)

    def card(self, *fields: object) -> None:
        texts = [f"{field:.9e}" if isinstance(field, float) else str(field) for field in fields]
        self._cards.append(",".join(texts[:9]))
        if texts[9:]:
            self._cards.append(",".join(["", *texts[9:]]))

    def element(self, name: str, *fields: object) -> None:
        self._count += 1
        self.card(name, self._count, *fields)

    def patch(self, at: Patch, along: int, across: int, triangles: bool = False) -> None:
        for i in range(along):
            for j in range(across):
                steps = ((i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1))
                a, b, c, d = (self.node(at(u / along, v / across)) for u, v in steps)
                if triangles:
                    self.element("CTRIA3", 1, a, b, c)
                    self.element("CTRIA3", 1, a, c, d)
                else:
                    self.element("CQUAD4", 1, a, b, c, d)

    def bars(self, start: Point, end: Point, count: int, *fields: object) -> None:
        def at(step: int) -> int:
            x, y, z = (a + (b - a) * step / count for a, b in zip(start, end, strict=True))
            return self.node((x, y, z))

        for first, second in pairwise(range(count + 1)):
            self.element("CBAR", 2, at(first), at(second), *fields)

    def hold(self, components: int, where: Callable[..., bool]) -> None:
        for place, node in self._nodes.items():
            if where(*place):
                self.card("SPC1", 1, components, node)

    def text(self) -> str:
        grids = [f"GRID,{n},,{x:.9e},{y:.9e},{z:.9e}" for (x, y, z), n in self._nodes.items()]
        held = ["SPC=1"] if any(card.startswith("SPC1") for card in self._cards) else []
        return "\n".join(["SOL 103", "CEND", *held, "BEGIN BULK", *grids, *self._cards, "ENDDATA"])


def _is_on_rim(x: float, y: float, length: float, width: float) -> bool:
    return min(x, y, length - x, width - y) < 1e-6


def supported_plate(divisions: int) -> Deck:
    deck = Deck(0.01)
    deck.patch(lambda u, v: (1.6 * u, v, 0), 3 * divisions // 2, divisions)
    deck.hold(123, lambda x, y, _: _is_on_rim(x, y, 1.6, 1))
    return deck


def clamped_triangles(divisions: int) -> Deck:
    """A skew plate."""
    deck = Deck(0.01)
    deck.patch(lambda u, v: (1.2 * u + 0.4 * v, v, 0), divisions, divisions, triangles=True)
    deck.hold(123456, lambda x, y, _: _is_on_rim(x - 0.4 * y, y, 1.2, 1))
    return deck


def cantilever_plate(divisions: int) -> Deck:
    deck = Deck(0.012)
    deck.patch(lambda u, v: (u, v, 0), divisions, divisions)
    deck.hold(123456, lambda x, _, __: x == 0)
    return deck


def stiffened_panel(divisions: int) -> Deck:
    """Four bays of 0.8 m, with offset tees of 200 x 9 and 90 x 12 mm."""
    deck = Deck(0.012)
    deck.patch(lambda u, v: (3.2 * u, 3.2 * v, 0), 4 * divisions, 4 * divisions)
    deck.card("PBAR", 2, 1, 2.88e-3, 1.36e-5, 7.4e-7, 1.0e-7)
    for bay in (1, 2, 3):
        offsets = (0.0, 0.0, 0.146) * 2
        ends = (0, 0.8 * bay, 0), (3.2, 0.8 * bay, 0)
        deck.bars(*ends, 4 * divisions, 0.0, 0.0, 1.0, "", "", "", *offsets)
    deck.hold(3, lambda x, y, _: _is_on_rim(x, y, 3.2, 3.2))
    deck.hold(2, lambda x, _, __: min(x, 3.2 - x) < 1e-6)
    deck.hold(1, lambda x, y, _: x == 0 and y == 0)
    return deck


def _blown_up_box(deck: Deck, divisions: tuple[int, int, int], bend: Callable[..., Point]) -> None:
    """The cube from -1 to 1, with each point moved by `bend`."""
    for axis in range(3):
        for side in (-1, 1):

            def at(u: float, v: float, axis: int = axis, side: int = side) -> Point:
                place = [side, 2 * u - 1, side * (2 * v - 1)]
                return bend(*place[-axis:], *place[:-axis]) if axis else bend(*place)

            deck.patch(at, divisions[(axis + 1) % 3], divisions[(axis + 2) % 3])


def sphere(divisions: int) -> Deck:
    def bend(*place: float) -> Point:
        x, y, z = (math.tan(math.pi / 4 * part) for part in place)
        size = math.hypot(x, y, z) / 5
        return x / size, y / size, z / size

    deck = Deck(0.05)
    _blown_up_box(deck, (divisions,) * 3, bend)
    return deck


def capped_cylinder(divisions: int) -> Deck:
    """Price and Randall's, with four times `divisions` around it."""

    def bend(x: float, y: float, z: float) -> Point:
        ring = max(abs(y), abs(z))
        if ring == 0:
            return 0.642 * x, 0, 0
        u, v = (math.tan(math.pi / 4 * part / ring) for part in (y, z))
        round_y, round_z = (ring * part / math.hypot(u, v) for part in (u, v))
        y, z = (0.75 * (1 - ring) * a + ring * b for a, b in ((y, round_y), (z, round_z)))
        return 0.642 * x, 0.1785 * y, 0.1785 * z

    deck = Deck(0.003)
    _blown_up_box(deck, (2 * divisions, divisions, divisions), bend)
    return deck


def space_frame(divisions: int) -> Deck:
    """Four legs and a rectangle on top of them."""
    deck = Deck(0.01)
    deck.card("PBAR", 2, 1, 5e-3, 3e-5, 1e-5, 2e-5)
    corners = [(0.0, 0.0), (6.0, 0.0), (6.0, 4.0), (0.0, 4.0)]
    for (x, y), (next_x, next_y) in pairwise([*corners, corners[0]]):
        deck.bars((x, y, 0), (x, y, 5), divisions, 1.0, 0.0, 0.0)
        deck.bars((x, y, 5), (next_x, next_y, 5), divisions, 0.0, 0.0, 1.0)
    deck.hold(123456, lambda _, __, z: z == 0)
    return deck
