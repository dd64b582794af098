"""An influence line that has been worked by hand: its stations, its ordinates and each segment's equation."""

from __future__ import annotations

import string
from dataclasses import replace
from typing import NamedTuple

from grader.core import printing
from grader.core.prose import LETTERS
from grader.drawing.sketches import Plot
from grader.mechanics import queries as q
from grader.mechanics.curved.arches import rib
from grader.mechanics.model import ROUND_OFF, Side
from grader.mechanics.moving_loads.influence import girder, runway_joints, section_x
from grader.mechanics.piecewise import Piecewise
from grader.mechanics.spans import is_read_before, legs
from grader.writing.algebra import About, Expression, Value, expression, product, total
from grader.writing.board import Board

from . import shapes


class Sample(NamedTuple):
    """A position of the unit load, and the side of it that the line is read on."""

    x: float
    side: Side


class Segment(NamedTuple):
    start: float
    end: float
    samples: tuple[Sample, ...]


def _letter(effect: q.Effect) -> str:
    match effect:
        case q.SectionForce(quantity):
            return LETTERS[quantity]
        case q.Reaction(_, component):
            return "M" if component == "moment" else "R"
        case q.Displacement(component=component) | q.PointDisplacement(component=component):
            return "θ" if component == "rotation" else "Δ"
    return "H" if isinstance(effect, q.Thrust) else "F"


def _where(effect: q.Effect) -> str:
    """A name for the place of an effect that is short enough for a subscript."""
    match effect:
        case q.SectionForce() | q.PointDisplacement():
            mark = {"at": "", "before": "−", "after": "+"}[effect.side]
            return (effect.joint or f"{effect.span.name} {printing.number(effect.distance)}") + mark
        case q.Reaction() | q.PinForce() | q.Displacement():
            return effect.joint + (effect.component if effect.component in ("x", "z") else "")
        case q.BarForce():
            return effect.span.name
    return ""


def about_line(effect: q.Effect) -> About:
    return About(effect=_letter(effect), section=_where(effect))


class Line:
    """The worked solution of one influence line. A subclass's constructor writes its steps."""

    curve: Piecewise

    def __init__(self, board: Board, effect: q.Effect) -> None:
        self.board, self.effect = board, effect
        analysis = board.variant.analysis
        self.structure = structure = analysis.structure
        self.gap = ROUND_OFF * structure.size
        self.name = board.variant.meaning(effect).words
        self.unit = board.variant.meaning(q.InfluenceDiagram(effect)).unit
        self.about = about_line(effect)
        self._one_hint = f"The ordinates for the {self.name}"
        self.is_rigid = not isinstance(effect, q.OfMovement) and (
            analysis.is_approximate or not analysis.stability.degree
        )
        self.is_curved = not self.is_rigid and not structure.deck
        self.stations = {structure.joints[joint][0]: joint for joint in runway_joints(structure)}
        self.section, self._jump, self._stands = self._crossing()
        self.segments: list[Segment] = []
        #: Of each piece: 1 where the line is straight, 3 where a beam bends, and more on an arch.
        self.degree = 3 if self.is_curved else 1
        self._values: dict[Sample, Value] = {}
        self._functions: list[Value] = []

    def _crossing(self) -> tuple[float | None, float, Side]:
        """The x of a section on the load's path, the line's rise there, and the side of a load on it."""
        structure, effect = self.structure, self.effect
        if structure.deck or not isinstance(effect, q.SectionForce | q.PointDisplacement):
            return None, 0.0, "at"
        run, at = legs(structure, effect.span), effect.distance
        is_before = is_read_before(structure, effect.span, at, effect.side)
        cut = [leg for leg in run if leg.offset < at + (-self.gap if is_before else self.gap)][-1]
        if cut.member not in (leg.member for leg in legs(structure, girder(structure))):
            return None, 0.0, "at"
        x = section_x(structure, effect)
        x = next((station for station in self.stations if abs(station - x) <= self.gap), x)
        if x not in self.stations:
            names: dict[float, str] = self.board.memo.setdefault("section names", {})
            taken = {*structure.joints, *names.values(), "Q"}
            unused = (letter for letter in "STU" + string.ascii_uppercase if letter not in taken)
            self.stations[x] = names.setdefault(x, next(unused, "section"))
        cosine, sine = rib(structure).tangent(x) if structure.is_curved else (1.0, 0.0)
        jump = {"shear": cosine, "axial": -sine, "moment": 0.0}.get(effect.quantity, 0.0)
        is_rightward = structure.direction(effect.span)[0] > 0
        return x, jump if abs(jump) > ROUND_OFF else 0.0, "after" if is_before == is_rightward else "before"

    def _sample(self, x: float, side: Side) -> Sample:
        return Sample(x, side if self._jump and x == self.section else "at")

    def _rise_to(self, side: Side) -> float:
        """How much the ordinate changes when the load moves off the section to this side of it."""
        return 0.0 if side in ("at", self._stands) else self._jump if side == "after" else -self._jump

    @property
    def noise(self) -> float:
        """A smaller ordinate than this is round-off, or the error of a curve that is only a close fit."""
        return (1e-4 if self.degree > 4 else ROUND_OFF) * max(self.curve.peak, 1e-3 * self.is_rigid)

    def place(self, x: float) -> str:
        name = next((name for at, name in self.stations.items() if abs(at - x) <= self.gap), None)
        return name or f"x = {printing.quantity(x, self.board.length)}"

    def _symbol(self, x: float, side: Side = "at") -> str:
        mark = {"at": "", "before": "−", "after": "+"}[side]
        name = self.stations.get(x)
        return f"η_{{{name}{mark}}}" if name else f"η({printing.number(x)}{mark})"

    def plot(self, title: str) -> Plot:
        return Plot(self.curve, title, str(self.unit), tuple(sorted(self.stations.items())))

    def _write_shape(self) -> None:
        self.board.step(
            f"Influence line for the {self.name}: its shape",
            f"Use Müller-Breslau's principle. {shapes.release(self.effect)}",
        )
        self.board.write(self.shape_in_words(), self.sketch("The displaced shape"))

    def sketch(self, title: str) -> Plot:
        """The shape alone."""
        return replace(self.plot(title), unit="", shows_values=False)

    def shape_in_words(self) -> str:
        release = shapes.release(self.effect)
        outcome = shapes.outcome(self.structure, is_curved=self.is_curved, is_rigid=self.is_rigid)
        if self.section is not None and self.stations[self.section] not in self.structure.joints:
            release = f"Call the section {self.stations[self.section]}. {release}"
        return f"Müller-Breslau's principle gives the shape before any arithmetic. {release} {outcome}"

    def _why_it_jumps(self) -> str:
        size = "its component on the cut face" if self.structure.is_curved else "the whole load, 1"
        return (
            f"As the load crosses the section it passes to the other free body, so the line jumps by {size}."
        )

    def ordinate(self, x: float, side: Side = "after") -> Expression:
        """The ordinate at x: from the table if it is there, and otherwise from its segment's equation."""
        edge = x + (-self.gap if side == "before" else self.gap)
        index = max(sum(segment.start < edge for segment in self.segments) - 1, 0)
        segment = self.segments[index]
        for sample in segment.samples:
            if abs(sample.x - x) <= self.gap:
                return self._values[sample]
        at = expression(x - segment.start if self.is_curved else x)
        terms = self._functions[index].terms or ()
        return total(
            product([c, at**power if power > 1 else at if power else 1]) for power, c in enumerate(terms)
        )

    def equation(self, low: float, high: float) -> tuple[Value, float]:
        """Of the segment that holds this stretch, and the x from which that equation is measured."""
        index = max(sum(segment.start < (low + high) / 2 for segment in self.segments) - 1, 0)
        return self._functions[index], self.segments[index].start * self.is_curved

    def on_end(self, x: float) -> list[Value]:
        """The ordinate with the load on the very first or last joint, if x is there."""
        ends = (end for end in (self.curve.start, self.curve.end) if abs(end - x) <= self.gap)
        return [self._values[self._sample(end, self._stands)] for end in ends]
