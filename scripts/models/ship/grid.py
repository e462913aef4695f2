"""The mesh lines through the hull: stations, levels and buttocks.

Every frame, deck and girder lies on a line at every density, so the density changes the mesh
and not the ship.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import pairwise

from models.deck.geometry import Point
from models.ship import form

# Spacings in metres at density 1. The wetted side is the finest, for the fluid's sake.
_STATION_SPACING = 3.1
_BUTTOCK_SPACING = 4.0
_WET_LEVEL_SPACING = 0.8
_DRY_LEVEL_SPACING = 5.5

# A row drops a node that is nearer to the shell than this fraction of the buttock spacing.
_CLEARANCE = 0.35
_LARGEST_CLEARANCE = _CLEARANCE * form.INNER_GIRDER


def divide(marks: Sequence[float], spacing: float) -> list[float]:
    """The marks, with lines between them. Rounding carries over, so the count grows smoothly."""
    lines = [marks[0]]
    for start, end in pairwise(marks):
        parts = max(round((end - marks[0]) / spacing) - round((start - marks[0]) / spacing), 1)
        lines += [start + (end - start) * n / parts for n in range(1, parts)] + [end]
    return lines


def _levels(density: float) -> list[float]:
    wet, dry = _WET_LEVEL_SPACING / density, _DRY_LEVEL_SPACING / density

    # The waterline lies midway between two levels.
    immersed = form.DRAUGHT - form.TANK_TOP
    rows = max(round(immersed / wet + 0.5), 2)
    step = immersed / (rows - 0.5)
    side = [form.TANK_TOP + step * n for n in range(1, rows + 1)]

    decks = (form.MAIN_DECK, form.UPPER_DECK, form.WEATHER_DECK, *form.DECKHOUSE_DECKS)
    return divide((0.0, form.TANK_TOP), wet) + side + divide((side[-1], *decks), dry)[1:]


def _between(lines: list[float], start: float, end: float) -> list[float]:
    return lines[bisect_left(lines, start) : bisect_right(lines, end)]


def point(station: float, y: float, level: float) -> Point:
    """A node's position, to the 0.1 mm that a deck's eight columns hold."""
    return (round(form.x_at(station, level), 4), round(y, 4), round(form.z_at(station, level), 4))


def shell_point(station: float, level: float) -> Point:
    return point(station, form.half_breadth(station, level), level)


def fits(y: float, stations: Sequence[float], level: float) -> bool:
    """Whether, at every density, buttock y has nodes at these stations from this level up."""
    return all(form.half_breadth(s, level) > y + _LARGEST_CLEARANCE for s in stations)


class Grid:
    def __init__(self, density: float) -> None:
        girders = (0.0, form.INNER_GIRDER, form.OUTER_GIRDER, form.HALF_BREADTH)
        self._stations = divide(form.FRAMES, _STATION_SPACING / density)
        self._buttocks = divide(girders, _BUTTOCK_SPACING / density)
        self._levels = _levels(density)

    def stations(self, aft: float = 0.0, fore: float = form.LENGTH) -> list[float]:
        return _between(self._stations, aft, fore)

    def levels(self, bottom: float, top: float) -> list[float]:
        return _between(self._levels, bottom, top)

    def row(self, station: float, level: float) -> list[Point]:
        """The nodes from the centreline out to the shell."""
        breadth = form.half_breadth(station, level)
        if breadth == 0:
            return [shell_point(station, level)]
        inside = [
            y
            for y, following in pairwise(self._buttocks)
            if y == 0 or y + _CLEARANCE * (following - y) < breadth
        ]
        return [point(station, y, level) for y in (*inside, breadth)]

    def deckhouse_row(self, station: float, level: float) -> list[Point]:
        return [point(station, y, level) for y in _between(self._buttocks, 0, form.OUTER_GIRDER)]
