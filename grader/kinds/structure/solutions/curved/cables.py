"""A cable or a funicular arch: its thrust and reactions, and then any height or force."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import partial
from itertools import pairwise

from grader.core import printing
from grader.core.caching import cached_property
from grader.drawing.sketches import CutFace, Distance, Mark, Portion, Sketch, Spot
from grader.kinds.structure.solutions.equilibrium.actions import WrittenAction, axis, sum_forces, sum_moments
from grader.mechanics import polynomials as poly
from grader.mechanics.curved.arches import chain
from grader.mechanics.curved.cables import funicular
from grader.mechanics.model import Side
from grader.mechanics.piecewise import Piecewise
from grader.statics.pieces import joint_piece
from grader.writing.algebra import TENSION, UPWARD, Value, call, given, total
from grader.writing.board import Board, PlannedEquation
from grader.writing.naming import labelled

from .loads import CurveLoads, Part
from .route import ALONG_Y, Body, Route, about


class Cable:
    """The worked solution of a cable. The constructor writes the steps for the thrust and the reactions."""

    def __init__(self, board: Board) -> None:
        self.board, analysis = board, board.variant.analysis
        self.structure = structure = analysis.structure
        self.is_cable = structure.kind == "cable"
        self.noun = "cable" if self.is_cable else "arch"
        #: 1 for tension, and -1 for compression.
        self.sign = 1 if self.is_cable else -1
        # The true shape places the drawings. No number is read from it: the loads are all vertical.
        self._drawn = replace(structure, joints=analysis.joints), funicular(analysis.forces).shape
        self.loads = CurveLoads(board, structure, self._drawn[1].value)
        self.first, *self.inner, self.last = chain(structure)
        self.thrust = Value("H", board.force)
        self.upward = {end: Value(f"{end}_{{y}}", board.force, UPWARD) for end in (self.first, self.last)}
        self.ends = {
            end: (
                WrittenAction(
                    self.thrust, structure.joints[end], axis("x") if way * self.sign > 0 else -axis("x")
                ),
                WrittenAction(self.upward[end], structure.joints[end], axis("y")),
            )
            for end, way in ((self.first, -1), (self.last, 1))
        }
        self._heights: dict[float, Value] = {}
        self._drops: dict[float, Value] = {}
        self._verticals: dict[tuple[int, float], Value] = {}
        self._forces: dict[Value, Value] = {}
        #: The x of the lowest point, if the solution starts from there.
        self.lowest: Value | None = None
        if structure.lowest is None:
            self._through_known_joint()
        else:
            self._through_lowest_point(structure.lowest)

    def _holding(self, part: Part) -> list[WrittenAction]:
        """The thrust and the vertical reaction at each support that belongs to this part."""
        return [each for end in self.ends if joint_piece(end) in part.body.pieces for each in self.ends[end]]

    def _sketch(self, title: str, part: Part, extra: list[Mark], overshoot: float = 0.0) -> Sketch:
        loads, (structure, shape) = self.loads, self._drawn
        start, end = part.start, part.end + overshoot
        marks = [*loads.marks(part), *extra, *(action.mark() for action in self._holding(part))]
        xs = [start, *(x for x in loads.breaks() if start + 2 * loads.gap < x < end - 2 * loads.gap), end]
        for a, b in pairwise(xs if len(xs) < 10 else []):
            text = printing.quantity(b - a, self.board.length)
            marks.append(Distance((a, shape.value(a)), (b, shape.value(b)), text, "x"))
        portion = Portion(loads.span, start - loads.left, end - loads.left)
        return Sketch(structure, title, portions=(portion,), marks=tuple(marks), shape=shape)

    def _left_part(self, x: float, side: Side, force: str, drop: str = "") -> Sketch:
        loads = self.loads
        # A cut before a load is drawn a little short of it.
        distance = x - loads.left - 2e-3 * (loads.right - loads.left) * (side == "before")
        marks: list[Mark] = [CutFace(loads.span, distance, axial=force, shear="", moment="")]
        if drop:
            marks.append(Distance(self.first, (x, loads.height(x)), drop, "y"))
        # A joint at the cut is drawn only if it is on this part.
        overshoot = -loads.gap if side == "before" else loads.gap
        return self._sketch(f"Left of a cut at {loads.place(x)}", loads.left_of(x, side), marks, overshoot)

    def _rise(self, joint: str) -> list[Mark]:
        rise = self.structure.joints[joint][1] - self.structure.joints[self.first][1]
        return [Distance(self.first, joint, printing.quantity(abs(rise), self.board.length), "y")] * bool(
            rise
        )

    def _through_known_joint(self) -> None:
        board, joints, loads = self.board, self.structure.joints, self.loads
        known = next(joint for joint in self.inner if not math.isnan(joints[joint][1]))
        x = joints[known][0]
        left = loads.left_of(x, "before")

        def whole() -> list[WrittenAction]:
            steady = f"the horizontal part of the force, H, is the same all along the {self.noun}"
            board.write(
                f"The loads are vertical, so {steady} and at both supports.",
                self._sketch(f"The whole {self.noun}", loads.whole, self._rise(self.last)),
            )
            return loads.on(loads.whole)

        def part() -> list[WrittenAction]:
            sketch = self._left_part(x, "before", "T" if self.is_cable else "N")
            board.write(
                f"The {self.noun} carries no moment anywhere. The height of {known} is given, so cut there "
                f"and take moments about {known}, through which the force at the cut passes.",
                replace(sketch, marks=(*sketch.marks, *self._rise(known))),
            )
            return loads.on(left)

        bodies = (
            Body(
                f"The whole {self.noun}",
                f"Take moments about {self.last}, then add the vertical forces.",
                self._holding(loads.whole),
                (about(joints[self.last], self.last), ALONG_Y),
                whole,
            ),
            Body(
                f"The part left of {known}",
                f"The moment at {known} is zero.",
                self._holding(left),
                (about(joints[known], known),),
                part,
            ),
        )
        Route(board, bodies).find([self.thrust, *self.upward.values()])

    def _through_lowest_point(self, level: float) -> None:
        board, loads, joints = self.board, self.loads, self.structure.joints
        board.step(
            "The lowest point and the thrust", "Each side of the lowest point is half of one parabola."
        )
        near, far = (given(f"h_{{{end}}}", joints[end][1] - level, board.length) for end in self.ends)
        span = given("L", loads.right - loads.left, board.length)
        bottom = self._drawn[1].extreme("min").places[0][0], level
        marks: list[Mark] = [
            Spot(bottom, "lowest"),
            *[Distance(self.first, bottom, "a", "x")] * bool(near.number),
        ]
        marks += (
            Distance(end, bottom, labelled(h), "y")
            for end, h in zip(self.ends, (near, far), strict=True)
            if h.number
        )
        board.write(
            "Under a uniform load the cable is a parabola. At its lowest point it is level, so the tension "
            "there is the thrust H. For the part between that point and a support a distance a away and h "
            "higher, "
            "moments about the support give Hh = wa²/2. H and w are the same on both sides, so the two "
            "distances are as the square roots of the two heights, and they add up to the span L.",
            self._sketch("The whole cable", loads.whole, marks),
        )
        load = -loads.rate(loads.left, *loads.breaks()[:2])
        w = load if isinstance(load, Value) else board.let("w", load, board.line_load)
        roots = call("sqrt", near), call("sqrt", far)
        run = board.let("a", span * roots[0] / (roots[0] + roots[1]), board.length)
        self.lowest = board.let("x_{0}", loads.left + run, board.length) if loads.left else run
        board.define(self.thrust, w * run**2 / (2 * near) if near.number else w * span**2 / (2 * far))
        board.write("Each support holds up the load on its own side of the lowest point.")
        for end, reach in ((self.first, run), (self.last, span - run)):
            standing = loads.standing(joints[end][0])
            board.define(self.upward[end], total([w * reach, *(-a.component((0.0, 1.0)) for a in standing)]))

    @cached_property
    def shear(self) -> Piecewise:
        """The vertical part of the force against x, as in a beam. It shows where to look for an extreme."""
        loads, value, portions = self.loads, self.upward[self.first].number, []
        breaks = loads.breaks()
        for low, high in pairwise(breaks):
            value += sum(a.component((0.0, 1.0)).number for a in loads.standing(low))
            portions.append(poly.integral(loads.rate_line(low, high), value))
            value = poly.evaluate(portions[-1], high - low)
        return Piecewise(tuple(breaks), tuple(portions))

    def height(self, x: float) -> Value:
        board, loads = self.board, self.loads
        joint, symbol = loads.joint_at(x), f"y{loads.suffix(x)}"
        if joint and not math.isnan(y := self.structure.joints[joint][1]):
            return given(symbol, y, board.length)
        if x not in self._heights:
            drop = self._drop(x)
            start = given(f"y_{{{self.first}}}", self.structure.joints[self.first][1], board.length)
            self._heights[x] = board.let(symbol, start - self.sign * drop, board.length)
        return self._heights[x]

    def sag(self, joint: str) -> Value:
        x, y = self.structure.joints[joint]
        if math.isnan(y):
            return self._drop(x)
        return given(f"h_{{{joint}}}", self.structure.joints[self.first][1] - y, self.board.length)

    def _drop(self, x: float) -> Value:
        """How far a cable lies below its first joint, or an arch above it."""
        board, loads = self.board, self.loads
        joint, symbol = loads.joint_at(x), f"h{loads.suffix(x)}"
        if x not in self._drops:
            place, way = loads.place(x), "below" if self.is_cable else "above"
            board.step(f"The height at {place}", "Cut there, and take moments about the cut.")
            board.write(
                f"Let the {self.noun} be a distance {symbol} {way} {self.first} at the cut. "
                "The moment there is "
                "zero.",
                self._left_part(x, "before", "T" if self.is_cable else "N", symbol),
            )
            drop = self._drops[x] = Value(symbol, board.length)
            actions = [self.ends[self.first][1], *loads.on(loads.left_of(x, "before"))]
            heading, turning, _ = sum_moments(actions, (x, loads.height(x)), joint or "cut")
            board.solve(PlannedEquation(heading, self.thrust * drop + turning))
        return self._drops[x]

    def vertical(self, x: float, side: Side) -> Value:
        """The vertical part of the force: positive where it holds up the load to the right of it."""
        board, loads = self.board, self.loads
        is_at_right_end = x >= loads.right - loads.gap
        is_before = x > loads.left + loads.gap and (side == "before" or is_at_right_end)
        index = sum(at < x + (-loads.gap if is_before else loads.gap) for at in self.shear.breaks) - 1
        low, high = self.shear.breaks[index : index + 2]
        is_straight = not any(loads.rate_line(low, high))
        key = index, low if is_straight else x
        if key not in self._verticals:
            ends = loads.joint_at(low), loads.joint_at(high)
            if is_straight and ends[0] and ends[1]:
                name = loads.span._replace(start=ends[0], end=ends[1]).name
                title, suffix, x = f"Segment {name}", f"_{{{name}}}", (low + high) / 2
                is_before = is_at_right_end = False
            else:
                is_kink = loads.standing(x) and loads.left < x < loads.right
                where = ("just left of" if is_before else "just right of") if is_kink else "at"
                title, suffix = f"The force {where} {loads.place(x)}", loads.suffix(x)
                if is_kink:
                    suffix = suffix[:-1] + ("−" if is_before else "+") + suffix[-1]
            side = "before" if is_before else "after"
            board.step(title, "The force has the horizontal part H. Find its vertical part.")
            if loads.left + loads.gap < x < loads.right - loads.gap:
                sketch = self._left_part(x, side, ("T" if self.is_cable else "N") + suffix)
                marks = tuple(
                    mark for mark in sketch.marks if not isinstance(mark, Distance) or not is_straight
                )
                board.write(replace(sketch, title="Left of the cut", marks=marks))
            if not self._verticals:
                board.write(
                    "The force has the horizontal part H, and a vertical part V that is taken as acting "
                    "downward on what lies to its left."
                )
            value = self._verticals[key] = Value(f"V{suffix}", board.force)
            part = loads.right_of(x, side) if is_at_right_end else loads.left_of(x, side)
            _, reaction = self._holding(part)
            at_cut = WrittenAction(value, (x, 0.0), axis("y") if is_at_right_end else -axis("y"))
            board.solve(sum_forces([reaction, *loads.on(part), at_cut], "y"))
            size = partial(
                board.let, ("T" if self.is_cable else "N") + suffix, unit=board.force, sense=TENSION
            )
            self._forces[value] = size(self.sign * call("sqrt", self.thrust**2 + value**2))
        return self._verticals[key]

    def force(self, x: float, side: Side) -> Value:
        """The force along the cable or the arch at x. Tension is positive."""
        return self._forces[self.vertical(x, side)]
