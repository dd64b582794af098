"""The moment diagram by parts: each force's own diagram on a cantilever, and their sum."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import pairwise
from typing import Literal

from grader.core import printing
from grader.core.prose import plain
from grader.drawing import sketches
from grader.kinds.structure.solutions.equilibrium.runs import Point, Run, Spread
from grader.mechanics import polynomials as poly
from grader.mechanics.piecewise import Piecewise, distinct
from grader.writing.algebra import ZERO, About, Expression, Value, X, evaluate, total
from grader.writing.board import worked
from grader.writing.steps import Cell, Table

from .cuts import Cut, unknown


class ByParts:
    """A moment diagram by parts.

    The constructor writes its steps. `sections` are further distances at which the sum is wanted.
    """

    def __init__(self, run: Run, sections: Iterable[float]) -> None:
        self.run, self.board = run, run.board
        # A cantilever that is fixed at its start is worked from the free end, and needs no reactions.
        held = {joint for joint in run.joints if joint in run.statics.assembly.reactions}
        self.keeps: Literal["before", "after"] = "after" if held == {run.span.start} else "before"
        self.root = run.span.start if self.keeps == "after" else run.span.end
        whole = Cut(run, run.joints[self.root], self.keeps, 0.0, X, self.keeps)
        run.find(whole.points)
        self._sums: dict[tuple[float, bool], Value] = {}
        self.xs = distinct([*run.breaks, *sections], run.gap)
        board = self.board
        self._title = f"The moment in {run.span.name}, by parts"
        hint = (
            f"Treat {run.span.name} as a cantilever held at {self.root}, and draw each force's own diagram."
        )
        board.step(self._title, hint, one_hint=self._title)
        board.write(
            f"Think of {run.span.name} as a cantilever held at {self.root}, with every other force and "
            "reaction as a load on it. Each has a simple diagram of its own, and the true diagram is their "
            "sum. "
            f"x is measured from {run.span.start}.",
            run.sketch(
                f"The forces on {run.span.name}", 0.0, run.length, whole.points, run.chain(run.breaks)
            ),
        )
        items: list[Point | Spread] = [*whole.points, *whole.spreads]
        curves = [(item, self._curve(item)) for item in items]
        self.parts = [(item, curve) for item, curve in curves if curve.peak]
        for item, curve in self.parts:
            self._write_part(item, curve)
        pieces: list[poly.Polynomial] = [(0.0,)] * (len(run.breaks) - 1)
        for _, curve in self.parts:
            pieces = list(map(poly.add, pieces, curve.pieces))
        self.curve = Piecewise(tuple(run.breaks), tuple(pieces))
        self._write_sum()

    def _moment(self, item: Point | Spread, cut: Cut) -> Expression:
        is_on_body = item in (cut.points if isinstance(item, Point) else cut.spreads)
        return -cut.way * cut.turning(item) if is_on_body else ZERO

    def _functions(self, item: Point | Spread) -> list[Expression]:
        cuts = (Cut(self.run, (a + b) / 2, "at", 0.0, X, self.keeps) for a, b in pairwise(self.run.breaks))
        return [self._moment(item, cut) for cut in cuts]

    def _curve(self, item: Point | Spread) -> Piecewise:
        pieces = map(poly.shift, map(evaluate, self._functions(item)), self.run.breaks)
        return Piecewise(tuple(self.run.breaks), tuple(pieces))

    def _name(self, item: Point | Spread) -> str:
        if isinstance(item, Point):
            return item.action.value.symbol
        sizes = (self.run.statics.applied.intensity(item.load, at) for at in item.along_load)
        return " to ".join(dict.fromkeys(size.symbol for size in sizes if size))

    def _plot(self, curve: Piecewise, title: str) -> sketches.Plot:
        stations = tuple((x, joint) for joint, x in self.run.joints.items())
        return sketches.Plot(
            curve.simplified(1e-9 * curve.peak), title, str(self.board.moment), stations, is_moment=True
        )

    def _write_part(self, item: Point | Spread, curve: Piecewise) -> None:
        functions, run = self._functions(item), self.run
        self.board.write(f"From {self._name(item)} alone:")
        source = plain(self._name(item))
        for low, high, piece in curve.simplified(1e-9 * curve.peak).segments():
            stretch = f"{printing.number(low)}–{printing.number(high)}"
            self.board.about = About(source, run.span.name, section=stretch)
            if any(piece):
                heading = f"{printing.number(low)} < x < {printing.quantity(high, self.board.length)}"
                self.board.let("M(x)", functions[run.breaks.index(low)], self.board.moment, heading=heading)
        self.board.write(self._plot(curve, f"Moment from {self._name(item)} alone"))

    def _write_sum(self) -> None:
        board, run = self.board, self.run
        board.step(
            "The parts added up", "Add the ordinates of the parts at each section.", one_hint=self._title
        )
        rows: list[tuple[Cell, ...]] = []
        for x in self.xs:
            sides = [
                is_before
                for is_before in (True, False)
                if (x > run.gap if is_before else x < run.length - run.gap)
            ]
            is_jump = len(sides) == 2 and any(a.direction is None and a.value.number for a in run.standing(x))
            for is_before in sides[: 1 + is_jump]:
                cut = Cut(run, x, "before" if is_before else "after", x, keeps=self.keeps)
                cells = [worked("M", self._moment(item, cut), board.moment) for item, _ in self.parts]
                sense = unknown(run, "moment").sense
                whole = worked("M", total(cell.value for cell in cells), board.moment, sense)
                self._sums.update({(x, side): whole.value for side in ([is_before] if is_jump else sides)})
                where = ("Just before " if is_before else "Just after ") * is_jump
                rows.append(
                    (where + (run.joint_at(x) or f"x = {printing.quantity(x, board.length)}"), *cells, whole)
                )
        headings = ("Section", *(f"From {self._name(item)}" for item, _ in self.parts), "Sum")
        board.write(Table(f"Bending moments ({board.moment})", headings, tuple(rows)))
        board.write(self._plot(self.curve, f"Bending moment in {run.span.name}"))

    def at(self, x: float, *, is_before: bool) -> Value:
        return self._sums[min(self.xs, key=lambda known: abs(known - x)), is_before]
