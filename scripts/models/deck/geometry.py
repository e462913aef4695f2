"""Vector algebra on plain tuples."""

import math
from collections.abc import Sequence

Point = tuple[float, float, float]


def difference(a: Point, b: Point) -> Point:
    return (a[0] - b[0], a[1] - b[1], a[2] - b[2])


def cross(a: Point, b: Point) -> Point:
    return (a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0])


def dot(a: Point, b: Point) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def mean(points: Sequence[Point]) -> Point:
    x, y, z = (sum(values) / len(points) for values in zip(*points, strict=True))
    return (x, y, z)


def area_vector(corners: Sequence[Point]) -> Point:
    """Area times unit normal of a triangle, or of a quadrilateral's mean plane."""
    x, y, z = cross(difference(corners[2], corners[0]), difference(corners[-1], corners[1]))
    return (x / 2, y / 2, z / 2)


def area(corners: Sequence[Point]) -> float:
    return math.hypot(*area_vector(corners))
