"""Points on the page are complex numbers, in pixels, with the imaginary part pointing down."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

Point = complex

RIGHT, LEFT, UP, DOWN = 1 + 0j, -1 + 0j, -1j, 1j


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @classmethod
    def around(cls, points: Sequence[Point], margin: float = 0.0) -> Box:
        xs, ys = [point.real for point in points], [point.imag for point in points]
        return cls(min(xs) - margin, min(ys) - margin, max(xs) + margin, max(ys) + margin)

    @property
    def centre(self) -> Point:
        return complex(self.left + self.right, self.top + self.bottom) / 2

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    def nearest(self, point: Point) -> Point:
        x, y = min(max(point.real, self.left), self.right), min(max(point.imag, self.top), self.bottom)
        return complex(x, y)


def unit(vector: Point) -> Point:
    return vector / abs(vector) if abs(vector) > 1e-9 else RIGHT


def dot(first: Point, second: Point) -> float:
    return first.real * second.real + first.imag * second.imag


def heading(degrees: float) -> Point:
    """The direction that many degrees anticlockwise from the right, as the reader sees it."""
    return cmath.rect(1, -math.radians(degrees))


def bearing(direction: Point) -> float:
    return -math.degrees(cmath.phase(direction))


def clearance(direction: Point, taken: Iterable[Point]) -> float:
    """The angle in degrees from `direction` to the nearest of the directions already `taken`."""
    return min((abs(bearing(other / direction)) for other in taken), default=180.0)


def arc(centre: Point, radius: float, start: float, end: float) -> list[Point]:
    steps = max(3, int(abs(end - start) / 10))
    return [centre + radius * heading(start + (end - start) * step / steps) for step in range(steps + 1)]


def distance_to_segment(point: Point, start: Point, end: Point) -> float:
    along = unit(end - start)
    return abs(point - start - along * min(max(dot(point - start, along), 0.0), abs(end - start)))


_TURNS = tuple(heading(sign * turn) for turn in range(0, 181, 20) for sign in (1, -1))[1:-1]


def fan(direction: Point) -> list[Point]:
    """Directions all round the circle, starting with those nearest to this one."""
    return [direction * turn for turn in _TURNS]


def openings(taken: Sequence[Point], preferred: Point) -> list[Point]:
    """The direction through the middle of each gap between those `taken`, with the widest gaps first."""
    angles = sorted(bearing(direction) for direction in taken)
    if not angles:
        return [preferred]
    gaps = zip(angles, [*angles[1:], angles[0] + 360], strict=True)
    middles = [(high - low, heading((low + high) / 2)) for low, high in gaps if high - low > 15]
    middles.sort(key=lambda gap: -min(gap[0], 170) - 12 * dot(gap[1], preferred))
    return [direction for _, direction in middles] or [preferred]
