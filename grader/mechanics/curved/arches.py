"""The shape of an arch, and where the loads on an arch or a cable stand."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np

from grader.mechanics import polynomials as poly
from grader.mechanics.matrix.loading import intensity_along
from grader.mechanics.model import (
    ROUND_OFF,
    DistributedLoad,
    Load,
    PointLoad,
    Side,
    Span,
    Structure,
    StructureError,
    Vector,
)
from grader.mechanics.piecewise import distinct
from grader.mechanics.polynomials import Polynomial

#: Gauss points between two loads. They integrate a smooth rib's energy to about twelve figures.
_STATIONS = 20


class Station(NamedTuple):
    """A point of the rib, which stands for a short `length` of it in an integral."""

    x: float
    y: float
    tangent: tuple[float, float]
    length: float


@dataclass(frozen=True)
class Parabola:
    left: float
    polynomial: Polynomial

    def height(self, x: float) -> float:
        return poly.evaluate(self.polynomial, x - self.left)

    def tangent(self, x: float) -> tuple[float, float]:
        slope = poly.evaluate(poly.derivative(self.polynomial), x - self.left)
        return 1 / math.hypot(1, slope), slope / math.hypot(1, slope)

    def stations(self, left: float, right: float, count: int = _STATIONS) -> list[Station]:
        points = ((x, run, self.tangent(x)) for x, run in quadrature(left, right, count))
        return [Station(x, self.height(x), tangent, run / tangent[0]) for x, run, tangent in points]


@dataclass(frozen=True)
class Circle:
    centre: tuple[float, float]
    radius: float

    def height(self, x: float) -> float:
        return self.centre[1] + self.radius * self.tangent(x)[0]

    def tangent(self, x: float) -> tuple[float, float]:
        sine = (self.centre[0] - x) / self.radius
        return math.sqrt(1 - sine**2) if abs(sine) < 1 - 1e-14 else 0.0, sine

    def stations(self, left: float, right: float, count: int = _STATIONS) -> list[Station]:
        """Spaced by angle, since a semicircle is vertical at its ends."""
        (x, y), radius = self.centre, self.radius
        first, last = (-math.atan2(*self.tangent(end)[::-1]) for end in (left, right))
        points = ((math.sin(a), math.cos(a), sweep) for a, sweep in quadrature(first, last, count))
        return [
            Station(x + radius * sine, y + radius * cosine, (cosine, -sine), radius * sweep)
            for sine, cosine, sweep in points
        ]


def chain(structure: Structure) -> list[str]:
    """The joints of a cable or an arch, left to right."""
    return sorted(structure.joints, key=lambda joint: structure.joints[joint][0])


def rib(structure: Structure) -> Parabola | Circle:
    return _curve_through(tuple(sorted(structure.joints.values())), structure.shape, structure.size)


@lru_cache(maxsize=64)
def _curve_through(
    points: tuple[tuple[float, ...], ...], shape: str | None, size: float
) -> Parabola | Circle:
    """It is cached because every point of every integral along the rib asks for it."""
    (x0, y0), (x1, y1), (x2, y2) = points
    ax, ay, bx, by = x1 - x0, y1 - y0, x2 - x0, y2 - y0
    turn = 2 * (ax * by - ay * bx)
    if turn >= -ROUND_OFF * size**2:
        raise StructureError("the crown of an arch must lie above the line between its supports", "joints")
    if shape == "parabola":
        return Parabola(x0, poly.through((0.0, ax, bx), (y0, y1, y2)))
    near, far = ax**2 + ay**2, bx**2 + by**2
    cx, cy = (by * near - ay * far) / turn, (ax * far - bx * near) / turn
    if y0 + cy > min(y0, y2) + ROUND_OFF * size:
        raise StructureError("this circle overhangs a support; lower the crown", "joints")
    return Circle((x0 + cx, y0 + cy), math.hypot(cx, cy))


def x_at(structure: Structure, span: Span, distance: float) -> float:
    start = structure.joints[span.start][0]
    return start + math.copysign(distance, structure.joints[span.end][0] - start)


def load_x(structure: Structure, load: PointLoad) -> float:
    return x_at(structure, load.span, load.distance) if load.span else structure.joints[str(load.joint)][0]


def load_range(structure: Structure, load: DistributedLoad) -> tuple[float, float]:
    left, right = sorted(x_at(structure, load.span, distance) for distance in (load.start, load.end))
    return left, right


def intensity_at(structure: Structure, load: DistributedLoad, x: float) -> float:
    return poly.evaluate(intensity_along(load), abs(x - structure.joints[load.span.start][0]))


def load_breaks(structure: Structure, loads: Iterable[Load]) -> list[float]:
    marks = [point[0] for point in structure.joints.values()]
    for load in loads:
        if isinstance(load, PointLoad):
            marks.append(load_x(structure, load))
        elif isinstance(load, DistributedLoad):
            marks += load_range(structure, load)
    return distinct(marks, ROUND_OFF * structure.size)


@cache
def _gauss(count: int) -> list[tuple[float, float]]:
    nodes, weights = np.polynomial.legendre.leggauss(count)
    return list(zip(((nodes + 1) / 2).tolist(), (weights / 2).tolist(), strict=True))


def quadrature(left: float, right: float, count: int) -> list[tuple[float, float]]:
    """Gauss points and weights, exact up to degree 2 * count - 1."""
    return [(left + (right - left) * node, (right - left) * weight) for node, weight in _gauss(count)]


def resultant(
    structure: Structure, loads: Iterable[Load], left: float, right: float, about: Vector
) -> Vector:
    """The force, and the moment about a point, of the loads on the rib strictly between two x."""
    curve = rib(structure)
    pieces: list[tuple[float, Vector, float]] = []
    for load in loads:
        if isinstance(load, PointLoad) and left < (x := load_x(structure, load)) < right:
            pieces.append((x, load.force, load.couple))
        elif isinstance(load, DistributedLoad):
            start, end = load_range(structure, load)
            start, end = max(start, left), min(end, right)
            # Only a sideways load has the curve's height in its moment arm.
            for x, weight in quadrature(start, end, 48 if load.direction[0] else 2) if end > start else ():
                pieces.append((x, poly.scale(load.direction, weight * intensity_at(structure, load, x)), 0.0))
    return (
        sum(force[0] for _, force, _ in pieces),
        sum(force[1] for _, force, _ in pieces),
        sum(c + (x - about[0]) * fy - (curve.height(x) - about[1]) * fx for x, (fx, fy), c in pieces),
    )


def resultant_from(structure: Structure, loads: Sequence[Load], start: float, x: float, side: Side) -> Vector:
    """Of the loads from a joint to a section, about that section. A point load on the joint is left out."""
    about, gap = (x, rib(structure).height(x)), ROUND_OFF * structure.size
    points = [load for load in loads if isinstance(load, PointLoad)]
    spreads = [load for load in loads if isinstance(load, DistributedLoad)]
    return poly.add(
        resultant(structure, points, start + gap, x + (-gap if side == "before" else gap), about),
        resultant(structure, spreads, start, x, about),
    )
