"""A sketched deflected shape, as the curve that it stands for.

The student gives points, and which way each segment bends. The curve through them is as smooth as those
choices allow, and level at a fixed support if they allow that. Where they do not, it shows a kink. The
editor's smooth.js follows the same rules, so what is marked is what the student saw.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from .strokes import Stroke

_STEPS = 24
#: A point is on a support or a hinge within this share of the length.
NEAR = 0.02
#: How far a curved segment's ends turn from its chord: at least, and where nothing else decides it.
#: Each is in units of the sketch's height times the segment's length, over the whole length squared.
_LEAST_TURN, _USUAL_TURN = 0.1, 3.0


class Arc(NamedTuple):
    """One segment, with its slope at each end."""

    stroke: Stroke
    first_slope: float
    last_slope: float

    def points(self) -> list[tuple[float, float]]:
        """Along a quadratic Bézier curve, which never changes the way that it bends."""
        low, high, first, last, _, bend = self.stroke
        if not bend or self.first_slope == self.last_slope:
            return [(low, first), (high, last)]
        reach = (high - low) * (self.last_slope - _chord(self.stroke)) / (self.last_slope - self.first_slope)
        corner = low + reach, first + self.first_slope * reach
        return [
            (
                (1 - t) ** 2 * low + 2 * t * (1 - t) * corner[0] + t**2 * high,
                (1 - t) ** 2 * first + 2 * t * (1 - t) * corner[1] + t**2 * last,
            )
            for t in (step / _STEPS for step in range(_STEPS + 1))
        ]


def _chord(stroke: Stroke) -> float:
    return (stroke.last - stroke.first) / (stroke.high - stroke.low)


class _End(NamedTuple):
    """The slopes that one end of a segment can have."""

    chord: float
    #: 1 if its slope lies above the chord's, −1 if below, and 0 if the segment is straight.
    way: int
    least: float
    usual: float
    run: float
    is_on_axis: bool

    @property
    def limits(self) -> tuple[float, float]:
        edge = self.chord + self.way * self.least
        return -math.inf if self.way < 0 else edge, math.inf if self.way > 0 else edge

    @property
    def nearest(self) -> float:
        """Where no slope suits both neighbours. An arc between two points on the axis must still be seen."""
        return self.chord + self.way * (self.usual if self.is_on_axis else self.least)


def arcs(strokes: Sequence[Stroke], level: Sequence[float], hinges: Sequence[float]) -> list[Arc]:
    """`level` are the places of fixed supports."""
    length = strokes[-1].high - strokes[0].low
    height = max(abs(value) for stroke in strokes for value in (stroke.first, stroke.last)) or 1.0

    def end(stroke: Stroke, side: int) -> _End:
        run = stroke.high - stroke.low
        unit, chord = height * run / length**2, _chord(stroke)
        # A segment that climbs the sketch's whole height must not overshoot its own ends.
        flatness = 1 - abs(stroke.last - stroke.first) / height
        usual = max(_USUAL_TURN * unit * flatness, 0.6 * abs(chord))
        return _End(
            chord, side * stroke.bend, _LEAST_TURN * unit, usual, run, not (stroke.first or stroke.last)
        )

    def is_at(x: float, places: Sequence[float]) -> bool:
        return any(abs(x - place) <= NEAR * length for place in places)

    ends = [end(stroke, side) for stroke in strokes for side in (-1, 1)]
    slopes: list[float | None] = [None] * len(ends)
    for index, each in enumerate(ends):
        stroke = strokes[index // 2]
        if is_at(stroke.high if index % 2 else stroke.low, level):
            slopes[index] = (
                0.0 if each.limits[0] <= 0 <= each.limits[1] else each.chord + each.way * each.usual
            )
    for index, (before, after) in enumerate(pairwise(strokes)):
        if not is_at(after.low, (*level, *hinges)) and before.last == after.first:
            slopes[2 * index + 1 : 2 * index + 3] = _joined(ends[2 * index + 1], ends[2 * index + 2])
    return [
        Arc(stroke, *_settled(ends[2 * i : 2 * i + 2], slopes[2 * i : 2 * i + 2]))
        for i, stroke in enumerate(strokes)
    ]


def _joined(before: _End, after: _End) -> tuple[float, float]:
    """The slope on each side of a point. They are equal if any slope suits both segments."""
    low, high = max(before.limits[0], after.limits[0]), min(before.limits[1], after.limits[1])
    if low > high:
        return before.nearest, after.nearest
    if before.way and before.way == after.way:
        # A point of contraflexure is the steepest point of both segments.
        wanted = (low if before.way > 0 else high) + before.way * min(before.usual, after.usual)
    else:
        wanted = (before.chord * after.run + after.chord * before.run) / (before.run + after.run)
    slope = min(max(wanted, low), high)
    return slope, slope


def _settled(ends: Sequence[_End], slopes: Sequence[float | None]) -> tuple[float, float]:
    """An end that nothing holds turns from the chord as far as the other end does."""
    turns = [abs(slope - end.chord) for end, slope in zip(ends, slopes, strict=True) if slope is not None]
    turn = turns[0] if turns else ends[0].usual
    first, last = (
        end.chord + end.way * turn if s is None else s for end, s in zip(ends, slopes, strict=True)
    )
    return first, last
