"""Marking a drawn diagram or influence line, one segment of the key at a time."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from grader.core import printing
from grader.drawing.curves.strokes import Bulge, Stroke
from grader.marking.reading.drawings import POSITION_TOLERANCE
from grader.marking.results import SegmentMark
from grader.marking.tolerance import allowance
from grader.mechanics import polynomials as poly
from grader.mechanics.model import ROUND_OFF
from grader.mechanics.piecewise import Piecewise
from grader.mechanics.queries import DeflectedShape, diagram_in
from grader.problem.parts import Part

from .deflected_shapes import mark_shape
from .diagram_rules import RULES, Rules

#: In a sketch, this share of the student's own peak is too little to mean anything.
_SKETCH_SLACK = 0.02
#: And a feature of the key under this share of its peak may be drawn or left out.
_FAINT = 0.05
#: A curve that sags less than this share of the peak looks straight.
_FLAT = 0.001
#: A point this share of the student's own peak off a line makes a kink, and is no slip of the pointer.
_KINK = 0.04
_NO_WORK = (
    "This segment earns credit only if the rest of the diagram does, "
    "since a flat line or zeros alone show no working."
)


def mark_segments(
    part: Part, strokes: Sequence[Stroke], curve: Piecewise, tolerances: float = 1.0
) -> tuple[SegmentMark, ...]:
    """Half of each segment's credit is for its values and half for its shape. A sketch has only shape."""
    if isinstance(part.query, DeflectedShape):
        return mark_shape(part.query, strokes, curve)
    curve = curve.simplified(1e3 * ROUND_OFF * curve.peak)
    peak, diagram = curve.peak, diagram_in(part.query)
    drawing = _Drawing(
        strokes=_snapped(strokes, curve),
        curve=curve,
        peak=peak,
        limit=tolerances * allowance(part, peak),
        rules=RULES[diagram.quantity if diagram else "influence"],
        is_sketch=part.shape_only,
        degree_matters=diagram is not None and not part.shape_only,
    )
    marks = [drawing.mark(low, high) for low, high, _ in curve.segments()]
    if credit_of(marks) < 1 and drawing.shows_no_work(marks):
        return tuple(mark._replace(credit=0.0, message=mark.message or _NO_WORK) for mark in marks)
    return tuple(marks)


def true_bulges(part: Part, strokes: Sequence[Stroke]) -> list[Bulge | None]:
    """For each stroke that is a correct curve, how far the key bulges from its chord there.

    Empty for a sketch, which has no scale.
    """
    if part.shape_only:
        return []
    curve, marks = part.curve, mark_segments(part, strokes, part.curve)

    def bulge(stroke: Stroke) -> Bulge | None:
        middle = (stroke.low + stroke.high) / 2
        if not stroke.bend or not any(m.credit == 1 and m.start <= middle <= m.end for m in marks):
            return None
        thirds = (stroke.low + share * (stroke.high - stroke.low) for share in (1 / 3, 2 / 3))
        near, far = (curve.value(x, "after") - _chord(stroke, x) for x in thirds)
        return near, far

    return [bulge(stroke) for stroke in strokes]


def credit_of(segments: Sequence[SegmentMark]) -> float:
    return sum(segment.credit for segment in segments) / len(segments)


def _snapped(strokes: Sequence[Stroke], curve: Piecewise) -> list[Stroke]:
    """With the breakpoint nearest to each of the key's moved onto it, if it is near enough."""
    places = [strokes[0].low, *(stroke.high for stroke in strokes)]
    places[0], places[-1] = min(places[0], curve.start), max(places[-1], curve.end)
    slack = POSITION_TOLERANCE * (curve.end - curve.start)
    for x in curve.breaks:
        nearest = min(range(len(places)), key=lambda index: abs(places[index] - x))
        if abs(places[nearest] - x) <= slack and places[nearest] not in curve.breaks:
            places[nearest] = x
    moved = (
        stroke._replace(low=low, high=high)
        for stroke, (low, high) in zip(strokes, pairwise(places), strict=True)
    )
    return [stroke for stroke in moved if stroke.high > stroke.low]


def _chord(stroke: Stroke, x: float) -> float:
    return stroke.first + (stroke.last - stroke.first) * (x - stroke.low) / (stroke.high - stroke.low)


def _slope(stroke: Stroke) -> float:
    return (stroke.last - stroke.first) / (stroke.high - stroke.low)


def _sign(value: float, noise: float) -> int:
    return 0 if abs(value) <= noise else 1 if value > 0 else -1


@dataclass
class _Drawing:
    strokes: list[Stroke]
    curve: Piecewise
    peak: float
    limit: float
    rules: Rules
    is_sketch: bool
    degree_matters: bool

    def __post_init__(self) -> None:
        self.values = [value for stroke in self.strokes for value in (stroke.first, stroke.last)]
        self.drawn_peak = max(map(abs, self.values))
        #: Drawn differences up to this size count as none.
        self.slack = _SKETCH_SLACK * self.drawn_peak if self.is_sketch else self.limit

    def shows_no_work(self, marks: Sequence[SegmentMark]) -> bool:
        """Whether it is one level line, or is right only where the key is zero."""
        is_level = max(self.values) - min(self.values) <= 2 * self.slack
        if is_level and all(stroke.degree == 1 for stroke in self.strokes):
            return True
        return not any(mark.credit and any(self.curve.local(mark.start)) for mark in marks)

    def mark(self, low: float, high: float) -> SegmentMark:
        strokes = [stroke for stroke in self.strokes if stroke.low < high and stroke.high > low]
        form = self.form_fault(strokes, low, high)
        if self.is_sketch:
            faults = [
                self.break_fault(strokes, low, high) or self.jump_fault(low, high),
                form
                or self.course_fault(strokes, low, high)
                or self.sketch_fault(strokes, low, high)
                or self.kink_fault(strokes, low, high)
                or self.corner_fault(low, high),
            ]
            credit = float(not any(faults))
        else:
            values = self.value_fault(strokes, low, high)
            breaks = values and self.break_fault(strokes, low, high)
            shape = form or (
                values and (self.course_fault(strokes, low, high) or self.kink_fault(strokes, low, high))
            )
            # An untouched segment is zero at both ends, so zeros count only with the right shape.
            has_values = any(abs(wanted) > self.limit for *_, wanted in self.ordinates(strokes, low, high))
            credit = ((not values and (has_values or not shape)) + (not shape and not breaks)) / 2
            faults = [values and (self.jump_fault(low, high) or breaks or values), shape]
        return SegmentMark(low, high, credit, " ".join(filter(None, faults)))

    def ordinates(self, strokes: list[Stroke], low: float, high: float) -> list[tuple[float, float, float]]:
        """Each place in this stretch at which a value was drawn, that value, and the key's."""
        found = []
        for stroke in strokes:
            start, end = max(stroke.low, low), min(stroke.high, high)
            found.append((start, _chord(stroke, start), self.curve.value(start, "after")))
            found.append((end, _chord(stroke, end), self.curve.value(end, "before")))
        return found

    def value_fault(self, strokes: list[Stroke], low: float, high: float) -> str:
        ordinates = self.ordinates(strokes, low, high)
        places = dict.fromkeys(x for x, drawn, wanted in ordinates if abs(drawn - wanted) > self.limit)
        if places:
            listed = " and ".join(map(printing.number, list(places)[:3]))
            return f"Check the value{'s' * (len(places) > 1)} at {listed}. {self.rules.values}"
        overruns = any(stroke.degree > 1 and (stroke.low < low or stroke.high > high) for stroke in strokes)
        return self.rules.breakpoint if overruns else ""

    def break_fault(self, strokes: list[Stroke], low: float, high: float) -> str:
        ends = ((strokes[0].low, low, self.curve.start), (strokes[-1].high, high, self.curve.end))
        return self.rules.breakpoint if any(drawn != wanted != end for drawn, wanted, end in ends) else ""

    def jump_fault(self, low: float, high: float) -> str:
        drawn = {after.low: after.first - before.last for before, after in pairwise(self.strokes)}
        for x in sorted(
            {low, high, *(x for x in drawn if low < x < high)} - {self.curve.start, self.curve.end}
        ):
            jump, wanted = drawn.get(x, 0.0), self.curve.value(x, "after") - self.curve.value(x, "before")
            at = printing.number(x)
            if abs(wanted) <= 1e-6 * self.peak:
                if abs(jump) > 2 * self.slack:
                    return f"There should be no jump at {at}. {self.rules.jump}"
            elif abs(jump) <= self.slack and abs(wanted) > (
                _FAINT * self.peak if self.is_sketch else 2 * self.limit
            ):
                return f"A jump is missing at {at}. {self.rules.jump}"
            elif jump * wanted < 0 or (not self.is_sketch and abs(jump - wanted) > 2 * self.limit):
                return f"Check the jump at {at}. {self.rules.jump}"
        return ""

    def form_fault(self, strokes: list[Stroke], low: float, high: float) -> str:
        """Straight or curved, of which degree, and bending which way."""
        piece = self.curve.local(low)
        degree = max(len(piece) - 1, 1)
        curvature = poly.derivative(poly.derivative(piece))
        greatest = max(abs(poly.evaluate(curvature, (high - low) * step / 4)) for step in range(5))
        looks_straight = greatest * (high - low) ** 2 / 8 <= _FLAT * self.peak
        for stroke in strokes:
            if stroke.degree == 1:
                if not looks_straight:
                    return self.rules.curved
            elif degree == 1:
                return self.rules.straight
            elif self.degree_matters and degree <= 3 and stroke.degree != degree:
                return self.rules.degree
            else:
                ends = (max(stroke.low, low), (stroke.low + stroke.high) / 2, min(stroke.high, high))
                bends = (poly.evaluate(curvature, min(max(x, low), high) - low) for x in ends)
                if not any(stroke.bend * bend > 1e-6 * greatest for bend in bends):
                    return self.rules.bend
        return ""

    def course_fault(self, strokes: list[Stroke], low: float, high: float) -> str:
        """Rising, falling or level, and on which side of the axis."""
        first, last = _chord(strokes[0], low), _chord(strokes[-1], high)
        start, end = self.curve.value(low, "after"), self.curve.value(high, "before")
        is_straight = len(self.curve.local(low)) <= 2
        if (is_straight or abs(end - start) > _FAINT * self.peak) and not self.is_like(
            last - first, end - start
        ):
            return self.rules.slope
        is_one_sided = start * end >= -ROUND_OFF * self.peak**2
        if is_one_sided and not self.is_like(first + last, start + end):
            return "Check whether this segment lies above, on or below the axis."
        return ""

    def kink_fault(self, strokes: list[Stroke], low: float, high: float) -> str:
        """A point inside a segment lies on its straight line, or on the side to which its curve bends."""
        inner = [stroke for stroke in strokes if low <= stroke.low and stroke.high <= high]
        points = [(s.low, s.first) for s in inner] + [(s.high, s.last) for s in inner[-1:]]
        curvature = poly.derivative(poly.derivative(self.curve.local(low)))
        bends = [poly.evaluate(curvature, (high - low) * step / 4) for step in range(5)]
        noise = 1e-6 * self.peak / (high - low) ** 2
        # Against its neighbours for a sharp kink, and against the ends for a slow bow.
        lines = [(points[i - 1], points[i], points[i + 1]) for i in range(1, len(points) - 1)]
        lines += [(points[0], point, points[-1]) for point in points[1:-1]]
        for (start, first), (x, value), (end, last) in lines:
            above = _sign(value - _chord(Stroke(start, end, first, last, 1, 0), x), _KINK * self.drawn_peak)
            if above and not any(above * bend < -noise for bend in bends):
                return f"There should be no kink at {printing.number(x)}. {self.rules.kink}"
        return ""

    def corner_fault(self, low: float, high: float) -> str:
        """Where two straight segments meet, the line must turn, and the way that the key does."""
        for before, after in pairwise(self.strokes):
            x = after.low
            if x not in {low, high} - {self.curve.start, self.curve.end} or before.bend or after.bend:
                continue
            index = self.curve.breaks.index(x)
            start, end = self.curve.breaks[index - 1], self.curve.breaks[index + 1]
            left, right = self.curve.value(x, "before"), self.curve.value(x, "after")
            if abs(right - left) > 1e-6 * self.peak:
                continue
            chord = Stroke(
                start, end, self.curve.value(start, "after"), self.curve.value(end, "before"), 1, 0
            )
            turn = left - _chord(chord, x)
            drawn = (_slope(before) - _slope(after)) * (x - start) * (end - x) / (end - start)
            # A faint kink may be left out, but not clearly reversed.
            least = 1e-6 if abs(turn) > _FAINT * self.peak else -_KINK
            if math.copysign(1, turn) * drawn <= least * self.drawn_peak:
                return f"Check which way it turns at {printing.number(x)}. {self.rules.kink}"
        return ""

    def sketch_fault(self, strokes: list[Stroke], low: float, high: float) -> str:
        for x, drawn, wanted in self.ordinates(strokes, low, high):
            # Inside a segment, a sketch cannot be expected to cross the axis at the exact place.
            is_near_crossing = low < x < high and abs(wanted) < 4 * _FAINT * self.peak
            if not is_near_crossing and not self.is_like(drawn, wanted):
                return f"Check whether it is above, on or below the axis at {printing.number(x)}."
        return ""

    def is_like(self, drawn: float, wanted: float) -> bool:
        if abs(drawn) <= self.slack:
            return abs(wanted) <= _FAINT * self.peak or (abs(drawn) > 0 and drawn * wanted > 0)
        return _sign(drawn, 0) == _sign(wanted, 1e-6 * self.peak)
