"""An influence line from a unit load at each key position, and a curve through those ordinates."""

from __future__ import annotations

from dataclasses import replace
from itertools import pairwise

from grader.core import printing
from grader.core.prose import headed, listed
from grader.mechanics import polynomials as poly
from grader.mechanics import queries as q
from grader.mechanics.approximate.assumptions import assumed_hinges
from grader.mechanics.model import ROUND_OFF
from grader.mechanics.moving_loads.influence import girder, has_quartic_lines
from grader.mechanics.piecewise import Piecewise, distinct
from grader.mechanics.spans import point_on
from grader.writing.algebra import (
    Expression,
    Value,
    X,
    expression,
    fraction,
    given,
    polynomial,
)
from grader.writing.board import Board, worked
from grader.writing.steps import Cell, Table

from .cases import Working, by_inspection, unit_load_case
from .lines import Line, Sample, Segment

#: Past this many lines, the other positions of the unit load are tabulated without their arithmetic.
_MOST_REPEATED = 40
#: On an arch, a segment is halved until its curve is within this share of the tallest ordinate.
_CLOSE = 1e-4
_MOST_HALVINGS = 2


class UnitLoadLine(Line):
    def __init__(self, board: Board, effect: q.Effect) -> None:
        super().__init__(board, effect)
        self._cases: dict[float, Working] = {}
        if self.is_curved and self.structure.kind == "arch":
            self.degree = 4 if has_quartic_lines(self.structure) else 6
        self.segments = self._segments()
        self.curve = Piecewise(
            (*(segment.start for segment in self.segments), self.segments[-1].end),
            tuple(map(self._piece, self.segments)),
        )
        self._write_shape()
        self._write_ordinates()
        self._write_equations()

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
        count, segments = self.degree, []
        for low, high in pairwise(distinct(xs, self.gap)):
            if avoids_joints:
                inner = [low + (high - low) * i / (count + 2) for i in range(1, count + 2)]
                samples = [Sample(x, "at") for x in inner]
            else:
                samples = self._spaced(low, high)
            segments.append(Segment(low, high, tuple(samples)))
        for _ in range(_MOST_HALVINGS if count == 6 and not avoids_joints else 0):
            segments = self._halved(segments)
        return self._merged(segments) if self.is_rigid else segments

    def _spaced(self, low: float, high: float) -> list[Sample]:
        inner = (Sample(low + (high - low) * i / self.degree, "at") for i in range(1, self.degree))
        return [self._sample(low, "after"), *inner, self._sample(high, "before")]

    def _halved(self, segments: list[Segment]) -> list[Segment]:
        """Each segment, or its two halves if its curve misses an ordinate that it was not drawn through."""
        peak = max(abs(self._number(sample)) for segment in segments for sample in segment.samples)
        found = []
        for segment in segments:
            low, high, _ = segment
            trials = (low + (high - low) * i / (2 * self.degree) for i in (1, 2 * self.degree - 1))
            misses = (
                poly.evaluate(self._piece(segment), x - low) - self._number(Sample(x, "at")) for x in trials
            )
            if max(map(abs, misses)) <= _CLOSE * peak:
                found.append(segment)
            else:
                halves = pairwise((low, (low + high) / 2, high))
                found += (Segment(start, end, tuple(self._spaced(start, end))) for start, end in halves)
        return found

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

    def _number(self, sample: Sample) -> float:
        return (expression(self._case(sample.x).result.number) + self._rise_to(sample.side)).number

    def _piece(self, segment: Segment) -> poly.Polynomial:
        return poly.through(
            [sample.x - segment.start for sample in segment.samples], list(map(self._number, segment.samples))
        )

    def _write_ordinates(self) -> None:
        board, samples = self.board, [sample for segment in self.segments for sample in segment.samples]
        ends = self.segments[0].start, self.segments[-1].end
        xs = sorted({*ends, *(sample.x for sample in samples)})
        held = [x for x in xs if by_inspection(board, self.effect, x) is not None]
        tallest = sorted(xs, key=lambda x: (-round(abs(self._case(x).result.number), 9), x != self.section))
        shown = next((x for x in tallest if x not in held), None)
        if not self._case(tallest[0]).result.number and self.curve.peak:
            # A load on a support would show nothing of the method.
            longest = max(self.segments, key=lambda segment: segment.end - segment.start)
            shown = (longest.start + longest.end) / 2
            xs = sorted([*xs, shown])
        if shown is not None:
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

        if shown is not None:
            ordinate(shown)
        for sample in (self._sample(x, self._stands) for x in held):
            self._values[sample] = Value(self._symbol(*sample), self.unit)
            reason = f"A load at {self.place(sample.x)} goes straight into the support:"
            board.state(reason, [self._values[sample]], self._case(sample.x).result.number)
        others = {x: self._case(x).bare for x in xs if x != shown and x not in held}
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

    def _rounded(self, x: float) -> float:
        value = self.curve.value(x)
        return value if abs(value) > ROUND_OFF * self.curve.peak else 0.0

    def _row_name(self, sample: Sample) -> str:
        side = {"at": "", "before": "Just left of ", "after": "Just right of "}[sample.side]
        return side + self.place(sample.x)

    def _write_equations(self) -> None:
        board = self.board
        board.step(
            "The equation of each segment",
            "Pass a line through the ordinates of each segment.",
            one_hint=self._one_hint,
        )
        board.about = self.about
        if self.degree > 3:
            board.write(
                (
                    "On this arch each segment is a quartic, so five ordinates fix it."
                    if self.degree == 4
                    else "The true line is no polynomial, but a smooth curve through the ordinates is close."
                )
                + " In each equation, x is measured from the start of its own segment."
            )
        elif self.is_curved:
            board.write(
                "Four equally spaced ordinates fix each cubic, by Newton's forward differences. "
                "In each equation, x is measured from the start of its own segment."
            )
        for number, (start, end, samples) in enumerate(self.segments, 1):
            heading = f"{printing.number(start)} < x < {printing.quantity(end, board.length)}"
            ordinates, (low, high) = [self._values[s] for s in samples], (samples[0].x, samples[-1].x)
            if self.degree > 3:
                formula = polynomial(self.curve.pieces[number - 1])
            elif self.is_curved:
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
