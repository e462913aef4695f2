"""Conforming faces between rows of points."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from models.deck.geometry import Point

Face = tuple[Point, ...]


def _strip(first: Sequence[Point], second: Sequence[Point]) -> Iterator[Face]:
    shared = min(len(first), len(second)) - 1
    for n in range(shared - 1):
        yield (first[n], first[n + 1], second[n + 1], second[n])

    # Where one row is longer, triangles fan out from the other's last two points. The last
    # quadrilateral takes the place in the fan where its edges across the strip are shortest.
    swapped = len(first) > len(second)
    short, long = (second, first) if swapped else (first, second)
    if shared == 0:
        faces: list[Face] = [(short[0], outer, inner) for inner, outer in pairwise(long)]
    else:
        start, end = short[-2:]
        places = range(shared - 1, len(long) - 1)
        place = min(places, key=lambda n: math.dist(start, long[n]) + math.dist(end, long[n + 1]))
        faces = [(start, long[n + 1], long[n]) for n in places if n < place]
        faces.append((start, end, long[place + 1], long[place]))
        faces += [(end, long[n + 1], long[n]) for n in places if n > place]
    yield from (face[::-1] if swapped else face for face in faces)


def faces_between(rows: Iterable[Sequence[Point]]) -> Iterator[Face]:
    """Quadrilaterals between successive rows, and triangles where their lengths differ.

    The normals point along (direction of a row) x (direction from row to row).
    """
    for first, second in pairwise(rows):
        yield from _strip(first, second)
