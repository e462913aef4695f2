"""The hull form and general arrangement, in metres.

A point of the hull is named by a `station` and a `level`. They equal x and z except that
stations lean with the stem forward of the collision bulkhead, and levels under the main deck
rise with the keel towards the transom.
"""

import math

LENGTH = 180.0
HALF_BREADTH = 13.5
DRAUGHT = 6.6
BILGE_RADIUS = 2.6

TANK_TOP = 1.8
MAIN_DECK = 9.6
UPPER_DECK = 15.6
WEATHER_DECK = 21.0
DECKHOUSE_DECKS = (23.8, 26.6, 29.4)

FRAMES = tuple(7.5 * n for n in range(25))  # each has a floor, and a web frame or a bulkhead
BULKHEADS = FRAMES[3:-1:3]  # up to the main deck
COLLISION_BULKHEAD = BULKHEADS[-1]
FULL_HEIGHT_BULKHEADS = (45.0, 90.0, 135.0, COLLISION_BULKHEAD)
DECKHOUSE = (135.0, COLLISION_BULKHEAD)
ENGINE_FRAMES = (30.0, 37.5)

INNER_GIRDER = 4.5
OUTER_GIRDER = 9.0  # also the line of the wing bulkheads, pillars and deckhouse sides

_STEM_RAKE = 9.0
_KEEL_RISE = 5.0
_RUN_LENGTH = 60.0
_BILGE_START = math.radians(20)  # slope where the bilge leaves the flat of bottom


def _blend(start: float, end: float, fraction: float) -> float:
    return start + (end - start) * min(max(fraction, 0.0), 1.0)


def x_at(station: float, level: float) -> float:
    setback = _STEM_RAKE * (1 - min(level / WEATHER_DECK, 1.0) ** 1.3)
    forward = (station - COLLISION_BULKHEAD) / (LENGTH - COLLISION_BULKHEAD)
    return station - _blend(0.0, setback, forward)


def z_at(station: float, level: float) -> float:
    keel = _KEEL_RISE * max(1 - station / (0.75 * _RUN_LENGTH), 0.0) ** 1.6
    return level + _blend(keel, 0.0, level / MAIN_DECK)


def _midship_section(level: float) -> float:
    below_centre = max(BILGE_RADIUS * math.cos(_BILGE_START) - level, 0.0)
    return HALF_BREADTH - BILGE_RADIUS + math.sqrt(BILGE_RADIUS**2 - below_centre**2)


def _entrance(station: float, level: float) -> float:
    """Waterlines are long and fine low down, and short and full at the deck: the flare."""
    height = level / WEATHER_DECK
    length = _blend(80.0, 42.0, height)
    from_stem = min((x_at(LENGTH, level) - x_at(station, level)) / length, 1.0)
    return 1 - math.pow(1 - from_stem, _blend(1.5, 2.4, height))


def _run(station: float, level: float) -> float:
    """Waterlines narrow to a transom that is rounded below and nearly full at the main deck."""
    transom = 0.92 - 0.4 * max(1 - level / MAIN_DECK, 0.0) ** 2
    return _blend(1.0, transom, max(1 - station / _RUN_LENGTH, 0.0) ** 2)


def half_breadth(station: float, level: float) -> float:
    return _midship_section(level) * _entrance(station, level) * _run(station, level)
