"""The free bodies of a cable or an arch, and the loads on them as a solution writes them."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from grader.core import printing
from grader.drawing.sketches import Mark, Spread
from grader.kinds.structure.solutions.equilibrium.actions import WrittenAction, along
from grader.kinds.structure.solutions.equilibrium.resultants import components_of
from grader.mechanics import polynomials as poly
from grader.mechanics.curved.arches import chain, intensity_at, load_breaks, load_range, load_x
from grader.mechanics.model import ROUND_OFF, DistributedLoad, PointLoad, Side, Span, Structure, Vector
from grader.mechanics.piecewise import distinct
from grader.statics.actions import actions_of
from grader.statics.assembly import Assembly
from grader.statics.free_body import FreeBody
from grader.writing.algebra import Expression, Value, fraction, given, total
from grader.writing.board import Board
from grader.writing.naming import labelled


class Part(NamedTuple):
    """A free body, and the two values of x between which it lies."""

    body: FreeBody
    start: float
    end: float


class CurveLoads:
    def __init__(self, board: Board, structure: Structure, height: Callable[[float], float]) -> None:
        self.board, self.structure, self.height = board, structure, height
        first, *_, last = chain(structure)
        self.span = Span(first, last)
        self.left, self.right = structure.joints[first][0], structure.joints[last][0]
        self.gap = ROUND_OFF * structure.size
        #: With the height of every joint, which a cable's own structure leaves open.
        self._shape = replace(structure, joints=board.variant.analysis.joints)
        ties = {member.name for member in structure.members if member.is_bar}
        self.assembly = Assembly(self._shape, structure.loads, ties)
        self.whole = Part(self.assembly.isolate(frozenset(self.assembly.links_at)), self.left, self.right)
        self._points = self._name_point_loads()
        self.spreads = [load for load in structure.loads if isinstance(load, DistributedLoad)]
        self._sizes: dict[tuple[int, float], Value] = {}
        self._resultants: dict[tuple[int, float, float], list[WrittenAction]] = {}
        self._count = 0
        for index, load in enumerate(self.spreads):
            is_uniform = load.intensities[0] == load.intensities[1]
            sizes = [] if is_uniform else [self._given_size(index, x) for x in load_range(structure, load)]
            for x, size in zip(
                load_range(structure, load), sizes or [self._given_size(index, None)] * 2, strict=True
            ):
                self._sizes[index, x] = size

    def _given_size(self, index: int, x: float | None) -> Value:
        load = self.spreads[index]
        size = (
            load.intensities[0]
            if x is None
            else min(load.intensities, key=lambda end: abs(end - intensity_at(self.structure, load, x)))
        )
        self._count += bool(size)
        is_alone = len(self.spreads) == 1 and (x is None or not all(load.intensities))
        symbol = "w_{0}" if not size else "w" if is_alone else f"w_{{{self._count}}}"
        return given(symbol, size, self.board.line_load)

    def _name_point_loads(self) -> list[tuple[PointLoad, WrittenAction]]:
        """Give each point load a symbol. If there are several, they are numbered from left to right."""
        loads = sorted(self.whole.body.point_loads, key=lambda load: load_x(self.structure, load))
        found = [(load, action) for load in loads for action in self._written(load)]
        for number, (_, action) in enumerate(found if len(found) > 1 else [], 1):
            action.value.symbol += f"_{{{number}}}"
        return found

    def _written(self, load: PointLoad) -> Iterator[WrittenAction]:
        board, x = self.board, load_x(self.structure, load)
        letter = "Q" if board.has_unit_load else "P"
        at = self._shape.joints[joint] if (joint := self.joint_at(x)) else (x, self.height(x))
        for size, direction, _ in components_of(load):
            yield WrittenAction(given(letter, size, board.force), at, direction)
        if load.couple:
            yield WrittenAction(given("C", abs(load.couple), board.moment), at, None, load.couple > 0)

    def left_of(self, x: float, side: Side) -> Part:
        """What lies left of a cut, which is made just before or just after any point load at x."""
        return Part(self.assembly.part_of_span(self.span, x - self.left, side), self.left, x)

    def right_of(self, x: float, side: Side) -> Part:
        return Part(self.assembly.part_of_span(self.span, x - self.left, side, "after"), x, self.right)

    def place(self, x: float) -> str:
        return self.joint_at(x) or f"x = {printing.quantity(x, self.board.length)}"

    def joint_at(self, x: float) -> str | None:
        return next((name for name, at in self.structure.joints.items() if abs(at[0] - x) <= self.gap), None)

    def suffix(self, x: float) -> str:
        """The end of a symbol that says where a result is: a joint as a subscript, or x in brackets."""
        joint = self.joint_at(x)
        return f"_{{{joint}}}" if joint else f"({printing.number(x)})"

    def standing(self, x: float) -> list[WrittenAction]:
        """The point loads at x."""
        return [action for _, action in self._points if abs(action.at[0] - x) <= self.gap]

    def points_on(self, part: Part) -> list[WrittenAction]:
        return [action for load, action in self._points if load in part.body.point_loads]

    def _stretches(self, low: float, high: float) -> Iterator[tuple[int, float, float]]:
        """For each distributed load that lies between two values of x: its index, and its ends there."""
        for index, load in enumerate(self.spreads):
            start, end = load_range(self.structure, load)
            if min(end, high) - max(start, low) > 4 * self.gap:
                yield index, max(start, low), min(end, high)

    def marks(self, part: Part) -> list[Mark]:
        marks: list[Mark] = [action.mark() for action in self.points_on(part)]
        for index, start, end in self._stretches(part.start, part.end):
            load = self.spreads[index]
            sizes = intensity_at(self.structure, load, start), intensity_at(self.structure, load, end)
            known = [self._known_size(index, x) for x in (start, end)]
            first, last = (
                (labelled(size) if size.number else "") if size else f"w{self.suffix(x)}"
                for size, x in zip(known, (start, end), strict=True)
            )
            drawn = replace(
                load, span=self.span, start=start - self.left, end=end - self.left, intensities=sizes
            )
            marks.append(Spread(drawn, (first, last)))
        return marks

    def _known_size(self, index: int, x: float) -> Value | None:
        load = self.spreads[index]
        if load.intensities[0] == load.intensities[1]:
            x = load_range(self.structure, load)[0]
        return next((v for (i, at), v in self._sizes.items() if i == index and abs(at - x) <= self.gap), None)

    def size(self, index: int, x: float) -> Value:
        """A distributed load's intensity, by interpolation if it is not given there."""
        if known := self._known_size(index, x):
            return known
        start, end = load_range(self.structure, self.spreads[index])
        first, last = self._sizes[index, start], self._sizes[index, end]
        formula = first + (last - first) * fraction(x - start, end - start)
        self._sizes[index, x] = self.board.let(
            f"w{self.suffix(x)}", formula, self.board.line_load, of=f"load {index + 1}"
        )
        return self._sizes[index, x]

    def on(self, part: Part) -> list[WrittenAction]:
        """Its loads. A distributed load is replaced by resultants, which are written when first needed."""
        actions = self.points_on(part)
        for stretch in self._stretches(part.start, part.end):
            if stretch not in self._resultants:
                self._resultants[stretch] = []
                self._resultants[stretch].extend(self._resolve(*stretch))
            actions += self._resultants[stretch]
        return actions

    def _resolve(self, index: int, start: float, end: float) -> Iterator[WrittenAction]:
        """Write the resultants of part of a load: one if it is uniform, or else those of two triangles."""
        board, load, length = self.board, self.spreads[index], end - start
        first, last = self.size(index, start), self.size(index, end)
        covered = replace(load, span=self.span, start=start - self.left, end=end - self.left)
        near, far = (action.at for action in actions_of(self._shape, covered))
        shapes: list[tuple[Expression, Vector]] = [(first * length, poly.scale(poly.add(near, far), 0.5))]
        if first is not last:
            triangles = (first, near), (last, far)
            shapes = [(fraction(1, 2) * size * length, at) for size, at in triangles if size.number]
        for formula, (x, mean_height) in shapes:
            y = mean_height if load.direction[0] else self.height(x)
            name = "Resultant" if first is last else "Triangle"
            where = f"{name}, at x = {printing.quantity(x, board.length)}"
            where += f", mean height {printing.quantity(y, board.length)}" * bool(load.direction[0])
            number = sum(map(len, self._resultants.values())) + 1
            yield WrittenAction(
                board.let(f"W_{{{number}}}", formula, board.force, heading=where),
                (x, y),
                along(load.direction),
            )

    def rate(self, x: float, low: float, high: float) -> Expression:
        """The upward load per length at x, which is an end of an unbroken stretch from low to high."""
        return total(
            self.spreads[index].direction[1] * self.size(index, x) for index, *_ in self._stretches(low, high)
        )

    def rate_line(self, low: float, high: float) -> poly.Polynomial:
        """The upward load per length, as a polynomial in the distance from `low`. No step is written."""
        loads = [self.spreads[index] for index, *_ in self._stretches(low, high)]
        ends = [sum(w.direction[1] * intensity_at(self.structure, w, x) for w in loads) for x in (low, high)]
        return poly.through((0.0, high - low), ends)

    def breaks(self) -> list[float]:
        """Between two of these there is no joint and no point load, and the load keeps its sign."""
        marks = load_breaks(self.structure, self.structure.loads)
        turns = [a + x for a, b in pairwise(marks) for x in poly.roots(self.rate_line(a, b), b - a)]
        return distinct(
            [*marks, *(x for x in turns if min(abs(x - m) for m in marks) > 1e3 * self.gap)], self.gap
        )
