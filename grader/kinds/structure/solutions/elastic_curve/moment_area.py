"""The moment-area method: areas of M/EI give slopes, and their moments give deviations from a tangent."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from grader.drawing import sketches
from grader.drawing.curves.ordinates import samples
from grader.mechanics.model import Side, Vector
from grader.mechanics.queries import CurveQuantity
from grader.writing.algebra import Expression, Value, is_nothing, written
from grader.writing.board import NoHandRouteError
from grader.writing.steps import Points

from .areas import AreaRoute
from .beam import Beam
from .conditions import Condition, write_reasons

#: The depth of a sketch of the curve and its tangent, as a share of the beam's length.
_DEPTH = 0.22


class _Known(NamedTuple):
    at: float
    #: Times EI.
    value: Expression


class _Tangent(NamedTuple):
    """A point of the curve at which both the deflection and the slope are known. Each is times EI."""

    at: float
    deflection: Expression
    slope: Expression


class MomentArea(AreaRoute):
    """The theorems hold only along a smooth curve, so each length between hinges has a tangent of its own."""

    def __init__(self, beam: Beam, conditions: Sequence[Condition]) -> None:
        super().__init__(beam, conditions)
        self._ends = [0.0, *sorted({*beam.jumps["rotation"], *beam.jumps["deflection"]}), beam.length]
        self._tangents: dict[int, _Tangent] = {}
        self._deviations: dict[tuple[float, float], Value] = {}
        self.board.step(
            "The reference tangent", "Find a tangent to the elastic curve whose position you know."
        )
        self.board.write(
            Points(
                (
                    "First theorem: the change of slope between two points is the area of the M/EI diagram "
                    "between them.",
                    "Second theorem: the deviation of one point from the tangent at another is the moment of "
                    "that area about the first point. It is positive when the point lies above the tangent.",
                )
            )
        )
        write_reasons(beam, self.conditions)
        if len(self._ends) > 2:
            self.board.write(
                "The theorems do not hold across a hinge, so each length between hinges has its own tangent."
            )
        self._tangent(next(index for index in range(len(self._ends) - 1) if self._is_ready(index, set())))

    def _length_at(self, x: float, side: Side) -> int:
        """Which length between hinges a place belongs to."""
        reach = x + self.beam.gap * (1 if side == "after" else -1)
        return sum(reach > end for end in self._ends[1:-1])

    def _own(self, index: int) -> list[tuple[CurveQuantity, float, Expression | int]]:
        """What is known on one length: at its supports, and then at each end from the length beyond it."""
        known: list[tuple[CurveQuantity, float, Expression | int]] = []
        for each in self.conditions:
            sides: list[Side] = ["before", "after"] if each.side == "at" else [each.side]
            if index in (self._length_at(each.at, side) for side in sides):
                known.append((each.quantity, each.at, each.movement))
        for neighbour, x in ((index - 1, self._ends[index]), (index + 1, self._ends[index + 1])):
            if 0 <= neighbour < len(self._ends) - 1:
                known += ((name, x, neighbour) for name, jumps in self.beam.jumps.items() if x not in jumps)
        return known

    def _usable(self, index: int, waiting: set[int]) -> list[tuple[CurveQuantity, float, Expression | int]]:
        """Two things that fix the length's tangent, without the help of the lengths that wait for it."""
        found: dict[tuple[CurveQuantity, float], tuple[CurveQuantity, float, Expression | int]] = {}
        for quantity, x, source in self._own(index):
            key = quantity, x if quantity == "deflection" else 0.0
            if len(found) == 2 or key in found or source in waiting:
                continue
            if not isinstance(source, int) or self._is_ready(source, waiting | {index}):
                found[key] = quantity, x, source
        return list(found.values())

    def _is_ready(self, index: int, waiting: set[int]) -> bool:
        return index in self._tangents or len(self._usable(index, waiting)) == 2

    def _tangent(self, index: int, waiting: frozenset[int] = frozenset()) -> _Tangent:
        if index in self._tangents:
            return self._tangents[index]
        known: dict[CurveQuantity, list[_Known]] = {"deflection": [], "rotation": []}
        for quantity, x, source in self._usable(index, set(waiting)):
            if isinstance(source, int):
                self._tangent(source, waiting | {index})
                known[quantity].append(_Known(x, self._at_hinge(quantity, x, source)))
            else:
                known[quantity].append(_Known(x, self.rigidity.times(source)))
        if not known["deflection"] or sum(map(len, known.values())) < 2:
            raise NoHandRouteError("no tangent to the elastic curve can be found from its supports")
        first, *others = sorted(known["deflection"], key=lambda each: each.at)
        side = self.beam.side_at(
            "rotation", first.at, "after" if first.at < self._ends[index + 1] else "before"
        )
        slope = (
            self._from_chord(first, others[0], side)
            if others
            else self._from_slope(first, known["rotation"][0], side)
        )
        self._tangents[index] = _Tangent(first.at, first.value, slope)
        return self._tangents[index]

    def _at_hinge(self, quantity: CurveQuantity, x: float, index: int) -> Value:
        """What one length passes on to the next."""
        if (key := self._key(quantity, x, "at")) not in self._found:
            formula, heading = self._on_length(quantity, x, index)
            self.board.define(self._new(quantity, x, "at"), formula, heading)
        return self._found[key]

    def _from_chord(self, first: _Known, second: _Known, side: Side) -> Value:
        start, end = self.beam.name(first.at), self.beam.name(second.at)
        self.board.write(f"The deviation of {end} from the tangent at {start} gives that tangent's slope.")
        rise = second.value - first.value - self._deviation(second.at, first.at)
        return self.board.define(self._new("rotation", first.at, side), rise / written(second.at - first.at))

    def _from_slope(self, point: _Known, slope: _Known, side: Side) -> Expression:
        if abs(point.at - slope.at) <= self.beam.gap:
            self.board.write(f"Use the tangent at {self.beam.name(point.at)}, whose slope is known.")
            return slope.value
        formula = self._turned(slope.at, slope.value, point.at)
        return self.board.define(self._new("rotation", point.at, side), formula, "First theorem")

    def _turned(self, start: float, slope: Expression, x: float) -> Expression:
        area = self.total_area(start, x)
        return slope + area if x > start else slope - area

    def _deviation(self, x: float, tangent: float) -> Value:
        if (x, tangent) not in self._deviations:
            name = f"t_{{{self.beam.name(x)}/{self.beam.name(tangent)}}}"
            moment = self.moment_of_area(tangent, x)
            if not is_nothing(moment):
                self.board.write(self._sketch(x, tangent, name))
            value = Value(self.rigidity.symbol(name), self.rigidity.unit("deflection"))
            self._deviations[x, tangent] = self.board.define(value, moment, "Second theorem")
        return self._deviations[x, tangent]

    def _sketch(self, x: float, tangent: float, name: str) -> sketches.Sketch:
        """The curve, the tangent, and the deviation between them."""
        beam, curve = self.beam, self.curve("deflection")
        toward: tuple[Side, Side] = ("after", "before") if x > tangent else ("before", "after")
        touching, reached = curve.value(tangent, toward[0]), curve.value(x, toward[1])
        on_tangent = touching + self.curve("rotation").value(tangent, toward[0]) * (x - tangent)
        heights = [0.0, on_tangent, *(value for _, value in curve.turning_points())]
        scale = min(_DEPTH / (max(heights) - min(heights)), 0.5 * _DEPTH / curve.peak) * beam.length

        def place(at: float, height: float) -> Vector:
            return tuple(
                a + scale * height * n for a, n in zip(beam.run.place(at), beam.run.normal, strict=True)
            )

        way = "above" if reached > on_tangent else "below"
        point, other = beam.name(x), beam.name(tangent)
        words = f"the elastic curve, with {point} {way} the tangent at {other}"
        marks: list[sketches.Mark] = [
            sketches.Curve(tuple(place(*each) for each in samples(curve)), words),
            sketches.Guide(place(tangent, touching), place(x, on_tangent)),
            sketches.Distance(place(x, reached), place(x, on_tangent), name),
        ]
        if point not in beam.run.joints:
            marks.append(sketches.Spot(beam.run.place(x), point))
        return sketches.Sketch(
            beam.structure,
            f"The tangent at {other}",
            portions=(sketches.Portion(beam.span, 0.0, beam.length),),
            supports=tuple(joint for joint in beam.run.joints),
            marks=tuple(marks),
            is_result=True,
        )

    def _formula(self, quantity: CurveQuantity, x: float, side: Side) -> tuple[Expression, str]:
        sides: list[Side] = ["before", "after"] if side == "at" else [side]
        lengths = [self._length_at(x, each) for each in sides]
        index = next((each for each in lengths if each in self._tangents), lengths[0])
        self._tangent(index)
        return self._on_length(quantity, x, index)

    def _on_length(self, quantity: CurveQuantity, x: float, index: int) -> tuple[Expression, str]:
        tangent = self._tangents[index]
        is_there = abs(x - tangent.at) <= self.beam.gap
        if quantity == "rotation":
            return self._turned(tangent.at, tangent.slope, x), "" if is_there else "First theorem"
        if is_there:
            return tangent.deflection, ""
        along = tangent.deflection + tangent.slope * written(x - tangent.at)
        return along + self._deviation(x, tangent.at), f"From the tangent at {self.beam.name(tangent.at)}"
