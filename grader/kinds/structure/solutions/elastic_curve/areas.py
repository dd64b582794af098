"""The M/EI diagram, split into shapes whose areas and centroids are known."""

from __future__ import annotations

from abc import ABC
from collections.abc import Sequence
from itertools import chain, pairwise
from typing import NamedTuple

from grader.core.prose import headed
from grader.drawing.sketches import Plot
from grader.mechanics import polynomials as poly
from grader.mechanics.model import ROUND_OFF
from grader.mechanics.piecewise import Piecewise, distinct
from grader.mechanics.queries import CurveQuantity
from grader.writing.algebra import Expression, Value, X, product, total, written
from grader.writing.board import worked
from grader.writing.steps import Cell, Table

from .beam import Beam
from .conditions import Condition, at_supports
from .gradients import write_free_curvatures
from .route import Route, fitted_curve

#: By the power of the distance from the end at which the shape has no height.
_NAMES = ("Rectangle", "Triangle", "Spandrel", "Cubic spandrel")


class _Shape(NamedTuple):
    name: str
    outline: Piecewise
    height: float
    #: Of the rectangle around it, as a fraction.
    share: tuple[int, int]
    centroid: float


class Area(NamedTuple):
    #: Times EI.
    value: Value
    centroid: float


def _powers(piece: Piecewise, noise: float, *, from_end: bool) -> list[_Shape]:
    """By parts: the moment at one end gives a rectangle, the shear a triangle, and the load a spandrel."""
    length, shapes = piece.end - piece.start, []
    [terms] = (piece.mirrored() if from_end else piece).pieces
    for power, size in enumerate(poly.trim(terms, length, noise)):
        if size:
            outline = Piecewise(piece.breaks, ((*[0.0] * power, size),))
            reach = length * (power + 1) / (power + 2)
            shapes.append(
                _Shape(
                    _NAMES[power],
                    outline.mirrored() if from_end else outline,
                    size * length**power,
                    (1, power + 1),
                    piece.end - reach if from_end else piece.start + reach,
                )
            )
    return shapes


def _ends_and_bulge(piece: Piecewise, noise: float) -> list[_Shape]:
    """As on a simple span: a triangle for each end's value, and the parabola of a uniform load."""
    length, middle = piece.end - piece.start, (piece.start + piece.end) / 2
    first, last = piece.value(piece.start), piece.value(piece.end)
    bulge = piece.value(middle) - (first + last) / 2
    shapes = (
        ("Triangle", (first, -first / length), first, (1, 2), piece.start + length / 3),
        ("Parabola", (0.0, 4 * bulge / length, -4 * bulge / length**2), bulge, (2, 3), middle),
        ("Triangle", (0.0, last / length), last, (1, 2), piece.end - length / 3),
    )
    return [
        _Shape(name, Piecewise(piece.breaks, (terms,)), height, share, centroid)
        for name, terms, height, share, centroid in shapes
        if abs(height) > noise
    ]


def _simplest_shapes(piece: Piecewise, noise: float) -> list[_Shape]:
    ways = [_powers(piece, noise, from_end=False), _powers(piece, noise, from_end=True)]
    if len(piece.pieces[0]) <= 3:
        ways.insert(0, _ends_and_bulge(piece, noise))
    return min(ways, key=len)


class AreaRoute(Route, ABC):
    """A method that works from the areas of the M/EI diagram."""

    def __init__(self, beam: Beam, conditions: Sequence[Condition]) -> None:
        super().__init__(beam, conditions)
        self.diagram = beam.curvature
        marks = [
            *self.diagram.breaks,
            *(each.at for each in at_supports(beam)),
            *chain(*beam.jumps.values()),
        ]
        self._breaks = distinct(marks, beam.gap)
        self._areas: dict[tuple[float, float], list[Area]] = {}
        self._unit = f"{self.board.moment}/EI" if self.rigidity.symbol("") else f"1/{self.board.length}"
        self._write_diagram()

    def _write_diagram(self) -> None:
        beam, board = self.beam, self.board
        board.step("The M/EI diagram", "Draw the bending moment diagram, and divide it by each member's EI.")
        board.write(beam.convention)
        if beam.moment_curve.peak:
            words = self.rigidity.in_words([leg.member for leg in beam.run.legs])
            board.write(
                f"Draw the moment diagram from the loads and reactions, and divide it by EI. {words}".strip()
            )
        else:
            board.write("There is no bending moment.")
        write_free_curvatures(beam)
        if self.diagram.peak:
            board.write(Plot(self.diagram, "M/EI", self._unit, beam.stations(0.0, beam.length)))

    def areas(self, start: float, end: float) -> list[Area]:
        """The parts of the diagram between two places. New ones are drawn and listed in the current step."""
        start, end = sorted((start, end))
        gap = self.beam.gap
        xs = (
            [start, *(x for x in self._breaks if start + gap < x < end - gap), end]
            if end - start > gap
            else []
        )
        keys = {(round(low, 9), round(high, 9)): (low, high) for low, high in pairwise(xs)}
        self._tabulate({key: ends for key, ends in keys.items() if key not in self._areas})
        return [area for key in keys for area in self._areas[key]]

    def _tabulate(self, stretches: dict[tuple[float, float], tuple[float, float]]) -> None:
        board, unit = self.board, self.rigidity.unit("rotation")
        rows: list[tuple[Cell, ...]] = []
        drawn = []
        for key, (low, high) in stretches.items():
            self._areas[key] = []
            piece = Piecewise((low, high), (self.diagram.local(low),))
            for shape in _simplest_shapes(piece, 10 * ROUND_OFF * self.diagram.peak):
                count = board.memo["areas of M/EI"] = board.memo.get("areas of M/EI", 0) + 1
                above, below = shape.share
                area = worked(f"A_{{{count}}}", product([above / below, high - low, shape.height]), unit)
                self._areas[key].append(Area(area.value, shape.centroid))
                formula = "bh" if below == 1 else f"{'2' * (above == 2)}bh/{below}"
                rows.append(
                    (
                        area.value.symbol,
                        f"{shape.name}, {formula}",
                        high - low,
                        shape.height,
                        area,
                        shape.centroid,
                    )
                )
                drawn.append((shape.outline, area.value.symbol))
        if not rows:
            return
        start, end = drawn[0][0].start, drawn[-1][0].end
        self._explain_parts([outline for outline, _ in drawn])
        stations = self.beam.stations(start, end)
        board.write(
            Plot(self.diagram.between(start, end), "M/EI, by parts", self._unit, stations, parts=tuple(drawn))
        )
        per = "/EI" * bool(self.rigidity.symbol(""))
        sizes = (headed("b", board.length), f"h ({self._unit})", f"Area ({unit}{per})")
        headings = ("Part", "Shape", *sizes, headed("x of centroid", board.length))
        board.write(Table(f"Areas for {self.beam.limits(start, end)}", headings, tuple(rows)))

    def _explain_parts(self, outlines: list[Piecewise]) -> None:
        if any(len(outline.pieces[0]) > 2 for outline in outlines) and "by parts" not in self.board.memo:
            self.board.memo["by parts"] = True
            self.board.write(
                "Where the diagram is curved, take it by parts. Over a length b, a uniform load w gives a "
                "parabola of height wb²/8 or a spandrel of height wb²/2, and the forces at the ends give "
                "triangles and rectangles."
            )

    def total_area(self, start: float, end: float) -> Expression:
        return total(area.value for area in self.areas(start, end))

    def moment_of_area(self, start: float, about: float) -> Expression:
        """Of the diagram between two places, about the second."""
        return total(area.value * written(abs(about - area.centroid)) for area in self.areas(start, about))

    def curve(self, quantity: CurveQuantity) -> Piecewise:
        return fitted_curve(self.beam, self.conditions, quantity)

    def slope_between(self, start: float, end: float) -> Expression:
        first = self.value_at("rotation", start, "after")
        self.board.write(
            f"Beyond {self.beam.name(start)}, the slope changes by the area of the diagram up to x."
        )
        reach = X - start if start > self.beam.gap else X
        area = poly.trim(poly.integral(self.diagram.local(start)), end - start, ROUND_OFF * self.diagram.peak)
        return total(
            [first, *(size * (reach if n == 1 else reach**n) for n, size in enumerate(area) if size)]
        )
