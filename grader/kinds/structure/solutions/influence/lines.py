"""An influence line by hand: its shape, a unit load at each key position, and each segment's equation."""

from __future__ import annotations

import string
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from grader.core import printing
from grader.core.prose import LETTERS, headed, listed
from grader.drawing.sketches import Plot
from grader.mechanics import polynomials as poly
from grader.mechanics import queries as q
from grader.mechanics.approximate.assumptions import assumed_hinges
from grader.mechanics.curved.arches import rib
from grader.mechanics.model import ROUND_OFF, Side
from grader.mechanics.moving_loads.influence import girder, loads_at, runway_joints, section_x
from grader.mechanics.piecewise import Piecewise, distinct
from grader.mechanics.spans import is_read_before, legs, point_on
from grader.writing.algebra import About, Expression, Value, X, expression, fraction, given, product, total
from grader.writing.board import Board, worked
from grader.writing.steps import Cell, Table

from . import shapes
from .cases import LoadCase, Working

#: Past this many lines, the other positions of the unit load are tabulated without their arithmetic.
_MOST_REPEATED = 40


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
    """The worked solution of one influence line. The constructor writes its steps."""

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
        self._cases: dict[float, Working] = {}
        self._values: dict[Sample, Value] = {}
        self.segments = self._segments()
        self.curve = Piecewise(
            (*(segment.start for segment in self.segments), self.segments[-1].end),
            tuple(map(self._piece, self.segments)),
        )
        self._functions: list[Value] = []
        self._write_shape()
        self._write_ordinates()
        self._write_equations()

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

    def _segments(self) -> list[Segment]:
        structure, xs = self.structure, list(self.stations)
        if structure.method in ("gravity", "portal", "cantilever") and not structure.deck:
            level = structure.joints[girder(structure).start][1]
            hinges = (point_on(structure, *hinge) for hinge in assumed_hinges(structure))
            xs += [x for x, y in hinges if abs(y - level) <= self.gap and min(xs) < x < max(xs)]
        # At a sliding joint or a member's end, a load on the joint is on neither side of the jump.
        avoids_joints = not structure.deck and (
            isinstance(self.effect, q.PinForce) or any(r.free == "shear" for r in structure.releases)
        )
        count, segments = 3 if self.is_curved else 1, []
        for low, high in pairwise(distinct(xs, self.gap)):
            if avoids_joints:
                inner = [low + (high - low) * i / (count + 2) for i in range(1, count + 2)]
                samples = [Sample(x, "at") for x in inner]
            else:
                inner = [low + (high - low) * i / count for i in range(1, count)]
                samples = [self._sample(low, "after"), *(Sample(x, "at") for x in inner)]
                samples.append(self._sample(high, "before"))
            segments.append(Segment(low, high, tuple(samples)))
        return self._merged(segments) if self.is_rigid else segments

    def _sample(self, x: float, side: Side) -> Sample:
        return Sample(x, side if self._jump and x == self.section else "at")

    def _merged(self, segments: list[Segment]) -> list[Segment]:
        noise = 1e-8 * max(abs(self._number(sample)) for each in segments for sample in each.samples)
        kept = segments[:1]
        for segment in segments[1:]:
            last = kept[-1]
            onward = (poly.evaluate(self._piece(last), s.x - last.start) for s in segment.samples)
            if all(abs(y - self._number(s)) <= noise for y, s in zip(onward, segment.samples, strict=True)):
                kept[-1] = Segment(last.start, segment.end, (last.samples[0], segment.samples[-1]))
            else:
                kept.append(segment)
        return kept

    def _case(self, x: float) -> Working:
        if x not in self._cases:
            effect = self.effect
            if isinstance(effect, q.SectionForce) and effect.side == "at":
                effect = replace(effect, side="after")
            self._cases[x] = unit_load_case(self.board, effect, x, self.stations.get(x))
        return self._cases[x]

    def _rise_to(self, side: Side) -> float:
        """How much the ordinate changes when the load moves off the section to this side of it."""
        return 0.0 if side in ("at", self._stands) else self._jump if side == "after" else -self._jump

    def _number(self, sample: Sample) -> float:
        return (expression(self._case(sample.x).result.number) + self._rise_to(sample.side)).number

    def _piece(self, segment: Segment) -> poly.Polynomial:
        return poly.through(
            [sample.x - segment.start for sample in segment.samples], list(map(self._number, segment.samples))
        )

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
        release = shapes.release(self.effect)
        self.board.step(
            f"Influence line for the {self.name}: its shape", f"Use Müller-Breslau's principle. {release}"
        )
        outcome = shapes.outcome(self.structure, is_curved=self.is_curved, is_rigid=self.is_rigid)
        if self.section is not None and self.stations[self.section] not in self.structure.joints:
            release = f"Call the section {self.stations[self.section]}. {release}"
        self.board.write(
            f"Müller-Breslau's principle gives the shape before any arithmetic. {release} {outcome}",
            replace(self.plot("The displaced shape"), unit="", shows_values=False),
        )

    def _write_ordinates(self) -> None:
        board, samples = self.board, [sample for segment in self.segments for sample in segment.samples]
        ends = self.segments[0].start, self.segments[-1].end
        xs = sorted({*ends, *(sample.x for sample in samples)})
        shown = max(xs, key=lambda x: (round(abs(self._case(x).result.number), 9), x == self.section))
        if not self._case(shown).result.number and self.curve.peak:
            # A load on a support would show nothing of the method.
            longest = max(self.segments, key=lambda segment: segment.end - segment.start)
            shown = (longest.start + longest.end) / 2
            xs = sorted([*xs, shown])
        self._case(shown).copy_to(board, f"Unit load at {self.place(shown)}", self._one_hint)
        board.step(
            "The table of ordinates",
            "Move the unit load to each point where the line can turn or end, and solve it again.",
            one_hint=self._one_hint,
        )
        board.about = self.about
        board.write(
            f"The ordinate η is the {self.name} for each unit of load. "
            "A subscript, on η or on a force, says where the load Q stands."
        )
        load = given("Q", 1.0, board.force)

        def ordinate(x: float) -> None:
            sample = self._sample(x, self._stands)
            self._values[sample] = board.let(self._symbol(*sample), self._case(x).result / load, self.unit)

        ordinate(shown)
        idle = [x for x in xs if x != shown and self._is_held(x) and not self._case(x).result.number]
        for sample in (self._sample(x, self._stands) for x in idle):
            self._values[sample] = Value(self._symbol(*sample), self.unit)
            reason = f"A load at {self.place(sample.x)} goes straight into the support:"
            board.state(reason, [self._values[sample]])
        others = {x: self._case(x).bare for x in xs if x != shown and x not in idle}
        found: dict[Sample, Cell] = {}
        if sum(map(len, others.values())) <= _MOST_REPEATED:
            for x, blocks in others.items():
                opening = f"Now the unit load at {self.place(x)}."
                board.write(f"{opening} {blocks[0]}" if blocks else opening, *blocks[1:])
                ordinate(x)
        else:
            board.write("The same steps, with the load at each of the other positions, fill in the table.")
            for x in others:
                sample = self._sample(x, self._stands)
                found[sample] = cell = worked(self._symbol(*sample), self._case(x).result.number, self.unit)
                self._values[sample] = cell.value
        for sample in dict.fromkeys(sample for sample in samples if self._rise_to(sample.side)):
            board.write(self._why_it_jumps())
            standing = Sample(sample.x, self._stands)
            if standing in found:
                found[sample] = cell = worked(self._symbol(*sample), self._number(sample), self.unit)
                self._values[sample] = cell.value
            else:
                formula = self._values[standing] + self._rise_to(sample.side)
                self._values[sample] = board.let(self._symbol(*sample), formula, self.unit)
        cells = {sample: found.get(sample, value) for sample, value in self._values.items()}
        if passed := [x for x in self.stations if x not in xs]:
            names = listed(self.stations[x] for x in passed)
            board.write(f"The line runs straight through {names}, so the table reads off the line there.")
            cells.update({Sample(x, "at"): self._rounded(x) for x in passed})
        order = sorted(cells, key=lambda sample: (sample.x, sample.side == "after"))
        rows = tuple((self._row_name(sample), sample.x, cells[sample]) for sample in order)
        headings = "Unit load at", headed("x", board.length), headed("η", self.unit)
        board.write(Table("Ordinates", headings, rows))

    def _is_held(self, x: float) -> bool:
        supports = (support for support in self.structure.supports if support.joint == self.stations.get(x))
        return any(line[1] == 1 for each in supports for line in each.directions(self.structure.dimensions))

    def _rounded(self, x: float) -> float:
        value = self.curve.value(x)
        return value if abs(value) > ROUND_OFF * self.curve.peak else 0.0

    def _row_name(self, sample: Sample) -> str:
        side = {"at": "", "before": "Just left of ", "after": "Just right of "}[sample.side]
        return side + self.place(sample.x)

    def _why_it_jumps(self) -> str:
        size = "its component on the cut face" if self.structure.is_curved else "the whole load, 1"
        return (
            f"As the load crosses the section it passes to the other free body, so the line jumps by {size}."
        )

    def _write_equations(self) -> None:
        board = self.board
        board.step(
            "The equation of each segment",
            "Pass a line through the ordinates of each segment.",
            one_hint=self._one_hint,
        )
        board.about = self.about
        if self.is_curved:
            board.write(
                "Four equally spaced ordinates fix each cubic, by Newton's forward differences. "
                "In each equation, x is measured from the start of its own segment."
            )
        for number, (start, end, samples) in enumerate(self.segments, 1):
            heading = f"{printing.number(start)} < x < {printing.quantity(end, board.length)}"
            ordinates, (low, high) = [self._values[s] for s in samples], (samples[0].x, samples[-1].x)
            if self.is_curved:
                board.write(f"From {self.place(start)} to {self.place(end)}:")
                heading = ""
                formula = self._cubic(ordinates, (X - (low - start)) / ((high - low) / 3), str(number))
            else:
                formula = ordinates[0] + (ordinates[1] - ordinates[0]) * fraction(X - low, high - low)
            self._functions.append(board.let(f"η_{{{number}}}(x)", formula, self.unit, heading=heading))
        board.write(self.plot(f"Influence line for the {self.name}"))

    def _cubic(self, ordinates: list[Value], steps: Expression, segment: str) -> Expression:
        a, b, c, d = ordinates
        first = self.board.let("Δ_{1}", b - a, self.unit, of=segment)
        second = self.board.let("Δ_{2}", c - 2 * b + a, self.unit, of=segment)
        third = self.board.let("Δ_{3}", d - 3 * c + 3 * b - a, self.unit, of=segment)
        s = self.board.let("s", steps, of=segment)
        return a + first * s + second * s * (s - 1) / 2 + third * s * (s - 1) * (s - 2) / 6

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

    def on_end(self, x: float) -> list[Value]:
        """The ordinate with the load on the very first or last joint, if x is there."""
        ends = (end for end in (self.curve.start, self.curve.end) if abs(end - x) <= self.gap)
        return [self._values[self._sample(end, self._stands)] for end in ends]


def unit_load_case(board: Board, effect: q.Effect, x: float, station: str | None = None) -> Working:
    structure = board.variant.analysis.structure
    loads = [load for load in loads_at(structure, x) if abs(load.force[1]) > ROUND_OFF]
    gap = ROUND_OFF * structure.size
    joints = (joint for joint in runway_joints(structure) if abs(structure.joints[joint][0] - x) <= gap)
    name = next(joints, station or f"x={printing.number(x)}")
    return LoadCase(board, loads, name, is_unit=len(loads) == 1).work(effect)


def line_of(board: Board, effect: q.Effect) -> Line:
    if ("influence line", effect) not in board.memo:
        board.memo["influence line", effect] = Line(board, effect)
    line: Line = board.memo["influence line", effect]
    return line
