"""Marking a sketch of a deflected shape, from each support or hinge to the next.

No height or position has to be exact. What counts is that the curve meets its supports, leaves fixed ones
level, kinks only at hinges, lies on the right side, and bends the way that the moment does.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby, pairwise

import numpy as np

from grader.core import printing
from grader.drawing.curves.smooth import NEAR, arcs
from grader.drawing.curves.strokes import Stroke
from grader.marking.results import SegmentMark
from grader.mechanics.piecewise import Piecewise, distinct
from grader.mechanics.queries import DeflectedShape

#: This share of the sketch's own height is a slip of the pointer.
_SLACK = 0.04
#: A kink or a slope at a fixed support counts once it puts the line out by this share of that height.
_KINK = 0.08
#: A deflection or a curvature under this share of the greatest may be drawn or left out.
_FAINT = 0.12
#: A crossing of the axis or a point of contraflexure may be out by this share of the stretch.
_DRIFT = 0.2
_SAMPLES = 60
_NO_WORK = "A line along the axis shows no working, so this earns credit only if the rest does."


def mark_shape(query: DeflectedShape, strokes: Sequence[Stroke], key: Piecewise) -> tuple[SegmentMark, ...]:
    sketch = _Sketch(query, strokes, key)
    ends = distinct((key.start, key.end, *query.supports, *query.hinges), key.gap)
    faults = [(low, high, sketch.fault(low, high)) for low, high in pairwise(ends)]
    if not sketch.height:
        faults = [(low, high, fault or _NO_WORK) for low, high, fault in faults]
    return tuple(SegmentMark(low, high, float(not fault), fault) for low, high, fault in faults)


def _sign(value: float, noise: float) -> int:
    return 0 if abs(value) <= noise else 1 if value > 0 else -1


class _Sketch:
    def __init__(self, query: DeflectedShape, strokes: Sequence[Stroke], key: Piecewise) -> None:
        self.query, self.strokes, self.key, self.peak = query, strokes, key, key.peak
        self.slope = key.derivative()
        self.curvature = self.slope.derivative()
        self.length = key.end - key.start
        self.near = NEAR * self.length
        self.arcs = arcs(strokes, query.level, query.hinges)
        self._xs, self._ys = np.transpose([point for arc in self.arcs for point in arc.points()])
        self.height = float(np.abs(self._ys).max())

    def drawn(self, x: float) -> float:
        return float(np.interp(x, self._xs, self._ys))

    def fault(self, low: float, high: float) -> str:
        checks = (
            self._support_fault,
            self._jump_fault,
            self._level_fault,
            self._side_fault,
            self._kink_fault,
            self._bend_fault,
        )
        return next(filter(None, (check(low, high) for check in checks)), "")

    def _joins(self, low: float, high: float) -> list[int]:
        """The segments that begin at a point in this stretch, or on either end of it."""
        return [
            i for i, each in enumerate(self.strokes) if i and low - self.near <= each.low <= high + self.near
        ]

    def _support_fault(self, low: float, high: float) -> str:
        for x in (x for x in self.query.supports if x in (low, high)):
            inside = x + 1e-6 * self.length * (1 if x == low else -1)
            heights = [self.drawn(inside), *(self.strokes[i].first for i in self._joins(x, x))]
            wanted, at = self.key.value(x, "after" if x == low else "before"), printing.number(x)
            if abs(wanted) <= 1e-6 * self.peak and min(map(abs, heights)) > _SLACK * self.height:
                return f"The support at {at} does not move, so the curve must pass through it."
            if abs(wanted) > 2 * _FAINT * self.peak and _sign(wanted, 0.0) not in (
                _sign(each, 1e-3 * self.height) for each in heights
            ):
                return f"The support at {at} does not hold the curve on the axis. Check which way it moves."
        return ""

    def _jump_fault(self, low: float, high: float) -> str:
        slides = [
            x
            for x in self.key.breaks
            if abs(self.key.value(x) - self.key.value(x, "before")) > 1e-6 * self.peak
        ]
        for index in self._joins(low, high):
            before, after = self.strokes[index - 1 : index + 1]
            is_allowed = any(abs(after.low - x) <= self.near for x in slides)
            if abs(after.first - before.last) > _SLACK * self.height and not is_allowed:
                return f"There should be no jump at {printing.number(after.low)}: the member does not break."
        return ""

    def _level_fault(self, low: float, high: float) -> str:
        for x in (x for x in self.query.level if x in (low, high)):
            inside = x + self.near * (1 if x == low else -1)
            arc = next((arc for arc in self.arcs if inside <= arc.stroke.high), self.arcs[-1])
            slope = arc.first_slope if x == low else arc.last_slope
            # Shear strain lets a member leave even a fixed support at a slope.
            is_level = (
                abs(self.slope.value(x, "after" if x == low else "before")) * self.length <= 1e-6 * self.peak
            )
            if is_level and abs(slope) * (arc.stroke.high - arc.stroke.low) > _KINK * self.height:
                return f"The support at {printing.number(x)} is fixed, so the curve must leave it level."
        return ""

    def _kink_fault(self, low: float, high: float) -> str:
        kinks = [
            x
            for x in self.key.breaks
            if x in self.query.hinges
            or abs(self.slope.value(x) - self.slope.value(x, "before")) * self.length > 1e-6 * self.peak
        ]
        for index in self._joins(low, high):
            before, after = self.arcs[index - 1 : index + 1]
            x, runs = after.stroke.low, [arc.stroke.high - arc.stroke.low for arc in (before, after)]
            offset = abs(after.first_slope - before.last_slope) * runs[0] * runs[1] / sum(runs)
            if offset > _KINK * self.height and all(abs(x - at) > self.near for at in kinks):
                return f"There should be no kink at {printing.number(x)}: only a hinge lets the slope jump."
        return ""

    def _samples(self, low: float, high: float) -> list[float]:
        return [low + (high - low) * (step + 0.5) / _SAMPLES for step in range(_SAMPLES)]

    def _side_fault(self, low: float, high: float) -> str:
        xs = self._samples(low, high)
        wanted = [_sign(self.key.value(x), _FAINT * self.peak) for x in xs]
        true = [_sign(self.key.value(x), 1e-6 * self.peak) for x in xs]
        drawn = [_sign(self.drawn(x), 1e-6 * self.height) for x in xs]
        clear = [_sign(self.drawn(x), _FAINT * self.height) for x in xs]
        is_small = not any(wanted) and any(true)
        is_on_wrong_side = any(side and side not in _around(true, index) for index, side in enumerate(clear))
        if _misses_a_zone(wanted, drawn) or (
            is_on_wrong_side and not (is_small and self._is_close_call(low, high))
        ):
            return "Check which side of its unloaded position the member moves to here."
        return ""

    def _is_close_call(self, low: float, high: float) -> bool:
        """Whether only a calculation could tell the side, as for an overhang that barely moves."""
        bends = {_sign(self.curvature.value(x), 1e-6 * self.curvature.peak) for x in self._samples(low, high)}
        is_between_supports = low in self.query.supports and high in self.query.supports
        return not is_between_supports or len(bends) > 1

    def _bend_fault(self, low: float, high: float) -> str:
        xs, sharpest = self._samples(low, high), self.curvature.peak
        noise = 1e-6 * self.peak / self.length**2
        true = [_sign(self.curvature.value(x), noise) for x in xs]
        clear = [_sign(self.curvature.value(x), max(_FAINT * sharpest, noise)) for x in xs]
        drawn = [next((s for s in self.strokes if x <= s.high), self.strokes[-1]).bend for x in xs]
        for index, bend in enumerate(drawn):
            is_by_an_end = min(xs[index] - low, high - xs[index]) <= self.near
            if bend not in _around(true if bend else clear, index) and not is_by_an_end:
                if not bend:
                    return "The member bends wherever it carries a moment, so it is not straight here."
                if not any(_around(true, index)):
                    return "The member stays straight where it carries no moment, or where it is rigid."
                return "Check which way it bends: the curvature follows the sign of the bending moment."
        if _misses_a_zone(clear, drawn):
            return "A change of curvature is missing: there is one wherever the moment changes sign."
        return ""


def _around(signs: Sequence[int], index: int) -> Sequence[int]:
    reach = round(_DRIFT * _SAMPLES)
    return signs[max(index - reach, 0) : index + reach + 1]


def _misses_a_zone(wanted: Sequence[int], drawn: Sequence[int]) -> bool:
    """Whether some run of one sign, long enough to see, has that sign nowhere near it in the sketch."""
    for sign, run in groupby(enumerate(wanted), key=lambda each: each[1]):
        indices = [index for index, _ in run]
        if sign and len(indices) >= 3 and not any(sign in _around(drawn, index) for index in indices):
            return True
    return False
