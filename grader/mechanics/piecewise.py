"""Piecewise polynomials: diagrams and influence lines, with exact extremes."""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal, NamedTuple

from . import polynomials as poly
from .model import ROUND_OFF, Side
from .polynomials import Polynomial

Sense = Literal["max", "min", "peak"]
Interval = tuple[float, float]


class Extremum(NamedTuple):
    value: float
    #: Every place that reaches the value, in order. A point is an interval of no length.
    places: tuple[Interval, ...]


def rank(value: float, sense: Sense) -> float:
    """A sort key that is greatest for the wanted extreme: the max, the min or the peak magnitude."""
    return abs(value) if sense == "peak" else value if sense == "max" else -value


def distinct(values: Iterable[float], gap: float) -> list[float]:
    """Sorted, without those that lie within `gap` of the one before."""
    kept: list[float] = []
    for value in sorted(values):
        if not kept or value - kept[-1] > gap:
            kept.append(value)
    return kept


@dataclass(frozen=True, slots=True)
class Piecewise:
    """`pieces[i]` holds from `breaks[i]` to `breaks[i + 1]`, as a polynomial in x - breaks[i]."""

    breaks: tuple[float, ...]
    pieces: tuple[Polynomial, ...]

    @classmethod
    def joined(cls, curves: Sequence[Piecewise]) -> Piecewise:
        breaks = [x for curve in curves for x in curve.breaks[:-1]]
        return cls((*breaks, curves[-1].end), tuple(piece for curve in curves for piece in curve.pieces))

    @property
    def start(self) -> float:
        return self.breaks[0]

    @property
    def end(self) -> float:
        return self.breaks[-1]

    @property
    def gap(self) -> float:
        """Positions closer than this are the same position."""
        return ROUND_OFF * (self.breaks[-1] - self.breaks[0])

    def segments(self) -> Iterator[tuple[float, float, Polynomial]]:
        return zip(self.breaks, self.breaks[1:], self.pieces, strict=False)

    def local(self, x: float, side: Side = "after") -> Polynomial:
        """The piece on that side of x, as a polynomial in the distance from x."""
        index = self._index(x, side) if len(self.pieces) > 1 else 0
        return poly.shift(self.pieces[index], x - self.breaks[index])

    def value(self, x: float, side: Side = "after") -> float:
        """At either end, the value just inside."""
        index = self._index(x, side) if len(self.pieces) > 1 else 0
        return poly.evaluate(self.pieces[index], x - self.breaks[index])

    def _index(self, x: float, side: Side) -> int:
        count = len(self.pieces)
        if side == "before":
            return bisect_left(self.breaks, x - self.gap, 1, count) - 1
        return bisect_right(self.breaks, x + self.gap, 1, count) - 1

    def scaled(self, factor: float) -> Piecewise:
        return Piecewise(self.breaks, tuple(poly.scale(piece, factor) for piece in self.pieces))

    def moved(self, by: float) -> Piecewise:
        return Piecewise(tuple(x + by for x in self.breaks), self.pieces)

    def mirrored(self) -> Piecewise:
        """The same curve, read from its other end."""
        pieces = [poly.stretch(poly.shift(piece, high - low), -1.0) for low, high, piece in self.segments()]
        return Piecewise(tuple(self.start + self.end - x for x in self.breaks[::-1]), tuple(pieces[::-1]))

    def plus(self, polynomial: Polynomial) -> Piecewise:
        """With a polynomial in x added throughout."""
        pieces = (poly.add(piece, poly.shift(polynomial, low)) for low, _, piece in self.segments())
        return Piecewise(self.breaks, tuple(pieces))

    def integral(self) -> Piecewise:
        """The area under the curve from its start up to x."""
        total, pieces = 0.0, []
        for low, high, piece in self.segments():
            pieces.append(poly.integral(piece, total))
            total = poly.evaluate(pieces[-1], high - low)
        return Piecewise(self.breaks, tuple(pieces))

    def derivative(self) -> Piecewise:
        return Piecewise(self.breaks, tuple(poly.derivative(piece) or (0.0,) for piece in self.pieces))

    def added(self, other: Piecewise) -> Piecewise:
        """The sum of two curves that cover the same range."""
        starts = distinct((*self.breaks[:-1], *other.breaks[:-1]), self.gap)
        return Piecewise((*starts, self.end), tuple(poly.add(self.local(x), other.local(x)) for x in starts))

    def macaulay_terms(self, noise: float) -> list[tuple[float, Polynomial]]:
        """The first piece in x itself, and then what is added at each break, in the distance from there."""
        reach = self.end - self.start
        terms = [(0.0, poly.trim(poly.shift(self.pieces[0], -self.start), self.end, noise))]
        for x in self.breaks[1:-1]:
            change = poly.add(self.local(x, "after"), self.local(x, "before"), -1.0)
            terms.append((x, poly.trim(change, reach, noise)))
        return terms

    def between(self, start: float, end: float) -> Piecewise:
        breaks = (start, *(x for x in self.breaks if start + self.gap < x < end - self.gap), end)
        return Piecewise(breaks, tuple(self.local(x) for x in breaks[:-1]))

    def simplified(self, noise: float) -> Piecewise:
        """Without terms under `noise`, and without breaks at which nothing changes."""
        breaks: list[float] = []
        pieces: list[Polynomial] = []
        for low, high, piece in self.segments():
            if pieces:
                change = poly.add(piece, poly.shift(pieces[-1], low - breaks[-1]), -1.0)
                if poly.trim(change, high - low, noise) == (0.0,):
                    continue
            breaks.append(low)
            pieces.append(poly.trim(piece, high - low, noise))
        return Piecewise((*breaks, self.end), tuple(pieces))

    def area(self, weight: Polynomial = (1.0,)) -> float:
        """The integral of the curve times a polynomial in x."""
        return sum(
            poly.evaluate(poly.integral(poly.multiply(piece, poly.shift(weight, low))), high - low)
            for low, high, piece in self.segments()
        )

    def parts_with_sign(self, sign: float, noise: float) -> list[Interval]:
        parts: list[Interval] = []
        for low, high, piece in self.segments():
            cuts = [low + x for x in poly.roots(piece, high - low) if self.gap < x < high - low - self.gap]
            for left, right in pairwise([low, *cuts, high]):
                if sign * poly.evaluate(piece, (left + right) / 2 - low) > noise:
                    parts.append((parts.pop()[0] if parts and parts[-1][1] == left else left, right))
        return parts

    def turning_points(self) -> Iterator[tuple[float, float]]:
        """Each x at which an extreme can lie, with the value there: both sides of a jump are given."""
        for low, high, piece in self.segments():
            yield from poly.turning_points(piece, low, high - low)

    @property
    def peak(self) -> float:
        return max([abs(value) for _, value in self.turning_points()])

    def extreme(self, sense: Sense, noise: float = 0.0) -> Extremum:
        """Values within `noise` of each other tie. A peak is a size, so never negative."""
        points = list(self.turning_points())
        best = max(rank(value, sense) for _, value in points)
        floor = best - max(noise, ROUND_OFF * max(abs(value) for _, value in points))
        places: list[Interval] = []
        for x in distinct((x for x, value in points if rank(value, sense) >= floor), self.gap):
            is_plateau = places and self._stays_above(places[-1][1], x, sense, floor)
            places.append((places.pop()[0] if is_plateau else x, x))
        return Extremum(-best if sense == "min" else best, tuple(places))

    def _stays_above(self, start: float, end: float, sense: Sense, floor: float) -> bool:
        stretch = self.between(start, end)
        values = [value for _, value in stretch.turning_points()]
        values += [stretch.value((low + high) / 2) for low, high, _ in stretch.segments()]
        return all(rank(value, sense) >= floor for value in values)


def summit(score: Callable[[float], float], low: float, high: float) -> float:
    """A golden-section search for the one peak between two positions."""
    share = (math.sqrt(5) - 1) / 2
    left, right = high - share * (high - low), low + share * (high - low)
    at_left, at_right = score(left), score(right)
    for _ in range(30):
        if at_left >= at_right:
            high, right, at_right = right, left, at_left
            left = high - share * (high - low)
            at_left = score(left)
        else:
            low, left, at_left = left, right, at_right
            right = low + share * (high - low)
            at_right = score(right)
    return (low + high) / 2
