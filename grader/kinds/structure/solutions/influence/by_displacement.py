"""An indeterminate beam's or frame's influence line, as Müller-Breslau's displaced shape worked out in full.

The unit displacement opens a gap at each release of the primary structure. The redundants that close those
gaps bend the girder, and its curvature is integrated between the supports.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from grader.core.prose import listed
from grader.core.units import FORCE, LENGTH, MOMENT, Dimension, Unit
from grader.kinds.structure.solutions.energy.compatibility import require_solvable
from grader.kinds.structure.solutions.energy.force_method import (
    MOST_REDUNDANTS,
    MemberForceMethod,
    force_method,
)
from grader.kinds.structure.solutions.energy.imposed import spring_stiffness
from grader.kinds.structure.solutions.energy.stiffnesses import Stiffness
from grader.kinds.structure.solutions.energy.strands import curves_of, force_at_section, signed_span
from grader.kinds.structure.solutions.equilibrium.independence import independent_rows
from grader.kinds.structure.solutions.forces import source_of
from grader.mechanics import queries as q
from grader.mechanics.answers import is_a_moment
from grader.mechanics.model import Member, Span, Structure
from grader.mechanics.moving_loads.influence import girder
from grader.mechanics.piecewise import Piecewise
from grader.mechanics.rigidities import stretches
from grader.mechanics.spans import is_read_before, legs
from grader.statics.actions import Unknown
from grader.statics.pieces import locate_cut
from grader.writing.algebra import ZERO, Expression, Value, X, expression, fraction, total, values_in
from grader.writing.board import Board, NoHandRouteError, PlannedEquation, coefficient

from .cases import variant_under
from .lines import Line, Sample, Segment


class DisplacedLine(Line):
    def __init__(self, board: Board, effect: q.Effect, shape: Piecewise | None = None) -> None:
        """`shape` is sketched first. Raises NoHandRouteError where this route does not reach the line."""
        super().__init__(board, effect)
        self._require_a_bending_girder()
        self.segments = [
            Segment(low, high, (self._sample(low, "after"), self._sample(high, "before")))
            for low, high in pairwise(sorted(self.stations))
        ]
        self.method = _unloaded_force_method(board)
        if len(self.method.releases) > MOST_REDUNDANTS or not self.method.releases:
            raise NoHandRouteError("it has too many redundants, or none that bend it")
        if shape:
            self.curve = shape
            self._write_shape()
        self.method.measure(counts_loads=False)
        self._closing = self._close_the_gaps()
        board.step(
            f"Influence line for the {self.name}: its equations",
            "Integrate the curvature M/EI of the displaced shape between the supports.",
        )
        board.about = self.about
        self._curvatures = self._write_curvatures()
        self._write_ordinates()
        self._write_equations()

    def _require_a_bending_girder(self) -> None:
        structure, analysis = self.structure, self.board.variant.analysis
        is_a_force = isinstance(self.effect, q.Reaction | q.BarForce | q.SectionForce)
        if not (self.is_curved and is_a_force and structure.kind in ("beam", "frame")):
            raise NoHandRouteError("the load does not run on a girder that bends")
        slides = any(release.free != "moment" for release in structure.releases)
        if (
            slides
            or structure.crossings
            or any(analysis.rigidities.shear(m) < math.inf for m in structure.members)
        ):
            raise NoHandRouteError("the girder does more than bend")

    def _member(self, segment: Segment) -> Member:
        span = girder(self.structure)
        reach = (segment.start + segment.end) / 2 - self.structure.joints[span.start][0]
        return [leg.member for leg in legs(self.structure, span) if leg.offset < reach][-1]

    def _per_unit_displacement(self, dimension: Dimension) -> Unit:
        """Where EI is left as letters, the forces are multiples of it."""
        units, letters = self.board.units, self.method.letters
        dimension = dimension.times(LENGTH, 0 if is_a_moment(self.effect) else -1)
        if not letters:
            return units.unit(dimension)
        rest = units.unit(dimension.times(Dimension(force=1, length=2 * (letters == "EI")), -1))
        return Unit(letters + "·" * rest.name[:1].isalpha() + rest.name, rest.size, rest.dimension)

    def _close_the_gaps(self) -> dict[int, Value]:
        board, method = self.board, self.method
        board.step(
            f"Influence line for the {self.name}: the forces that displace it",
            "Impose the unit displacement, and find the redundants that keep the structure whole.",
        )
        board.about = self.about
        board.write(
            "The primary structure follows the unit displacement without bending, but a gap opens at each "
            f"release. By virtual work, the gap g_{{i}} equals the {self.name} in case i."
        )
        gaps = {number: self._gap(number) for number in method.releases}
        numbers = method.straining
        if any(gap.number for number, gap in gaps.items() if number not in numbers):
            raise NoHandRouteError("members that do not stretch share this force")
        board.write("The redundants X_{i} close the gaps.")
        closing = {
            number: Value(
                f"X_{{{number}}}",
                self._per_unit_displacement(MOMENT if method.is_a_moment(number) else FORCE),
            )
            for number in numbers
        }
        equations = [
            PlannedEquation(
                f"At release {i}", method.closing(i, closing) + method.given_way(i, closing[i]), gaps[i]
            )
            for i in numbers
        ]
        if equations:
            require_solvable(equations)
            board.solve(*equations)
        return closing

    def _gap(self, number: int) -> Value:
        statics = self.method.case(number).statics
        if isinstance(self.effect, q.SectionForce):
            formula = force_at_section(statics, self.effect)
        else:
            formula, values = source_of(statics, self.effect)
            statics.find(values)
        unit = self.board.units.unit(statics.case.force.times(LENGTH, is_a_moment(self.effect)))
        self.board.about = self.about
        return self.board.let(f"g_{{{number}}}", formula, unit)

    def _write_curvatures(self) -> list[tuple[Expression, Expression]]:
        """At the two ends of each segment."""
        board, structure, method = self.board, self.structure, self.method
        bending = list(dict.fromkeys(strand.member for strand in method.work.strained.get("moment", ())))
        if not bending or not self._closing:
            return [(ZERO, ZERO)] * len(self.segments)
        board.write(
            "The redundants bend the girder. Its curvature κ = M/EI, with M = Σ m_{i}X_{i}, "
            "is straight between joints."
        )
        stiffness = Stiffness(method.board, "moment", bending, method.letters)
        curves = {i: curves_of(structure, method.case(i).systems["moment"].forces) for i in self._closing}
        unit = board.units.unit(self.unit.dimension.times(LENGTH, -2))
        known: dict[tuple[float, float], Value] = {}

        def curvature(member: Member, x: float) -> Expression:
            span = signed_span(structure, member)
            way, start = structure.direction(span)[0], structure.joints[span.start][0]
            moments = {
                i: _without_noise(way * each[span].value(abs(x - start)), each[span])
                for i, each in curves.items()
            }
            moment = total(each * self._closing[i] for i, each in moments.items())
            if not moment.number:
                return ZERO
            divisor = expression(stiffness.divisor(member)) * (stiffness.common or 1)
            formula = moment / divisor if divisor.number != 1 else moment
            key = x, float(f"{formula.number:.10g}")
            if key not in known:
                symbol = f"κ_{{{self.stations[x]}}}"
                known[key] = board.let(
                    symbol, formula, unit, heading=f"M/EI at {self.stations[x]}", of=member.name
                )
            return known[key]

        ends = ((self._member(each), each) for each in self.segments)
        return [
            (curvature(member, each.start), curvature(member, each.end))
            if member in bending
            else (ZERO, ZERO)
            for member, each in ends
        ]

    def _reaction(self, unknown: Unknown) -> Expression:
        return total(
            self.method.case(i).forces.values[unknown].number * value for i, value in self._closing.items()
        )

    def _moved(self, joint: str, component: str) -> Expression | None:
        """How far a support lets its joint rise ("y") or turn ("moment"). None if it does not hold it."""
        unknown = Unknown("reaction", joint, "", component)
        if unknown not in self.method.real.values:
            return None
        is_own = self.effect == q.Reaction(joint, component) or (
            component == "y" and self.effect == q.Reaction(joint)
        )
        springs = [each for each in self.method.work.supports if each.unknown == unknown]
        given_way = (
            fraction(self._reaction(unknown), spring_stiffness(self.board, each)) for each in springs
        )
        return total([float(is_own), *(-each for each in given_way if each.number)])

    def _held(self, joint: str) -> Expression | None:
        """The rise of a joint that stands on a support, or on a column that does not stretch."""
        structure, effect, shortening = self.structure, self.effect, 0.0
        while joint in structure.joints:
            if (rise := self._moved(joint, "y")) is not None:
                return rise - shortening
            below = (
                m
                for m in structure.members_at[joint]
                if structure.direction(Span(joint, m.other(joint))) == (0, -1)
            )
            if (
                column := next((member for member in below if not stretches(structure, member)), None)
            ) is None:
                break
            shortening += _pulls_on(structure, effect) == column
            joint = column.other(joint)
        return None

    def _write_ordinates(self) -> None:
        board, free, still = self.board, {}, {}
        for x, name in sorted(self.stations.items()):
            sample = self._sample(x, self._stands)
            value = self._values[sample] = Value(self._symbol(*sample), self.unit)
            if (rise := self._held(name)) is None:
                free[x] = value
            elif rise.children:
                board.define(value, rise, f"At {name}")
            elif rise.number:
                board.state(f"The unit displacement moves {name}, so", [value], rise.number)
            else:
                still[name] = value
        if still:
            board.state(f"{listed(still)} cannot move up or down, so", list(still.values()))
        if free:
            board.write(
                "The other ordinates follow from the slope of the displaced shape, where that is known."
            )
            self._solve_for(free)
        for sample in dict.fromkeys(
            s for segment in self.segments for s in segment.samples if self._rise_to(s.side)
        ):
            board.write(self._why_it_jumps())
            self._values[sample] = board.let(self._symbol(*sample), self._height(sample), self.unit)

    def _height(self, sample: Sample) -> Expression:
        return self._values[self._sample(sample.x, self._stands)] + self._rise_to(sample.side)

    def _solve_for(self, free: dict[float, Value]) -> None:
        """One at a time for as long as some equation has a single unknown, and then the rest together."""
        equations = [
            each for x in sorted(self.stations, key=lambda x: x not in free) for each in self._slopes_at(x)
        ]
        while left := [value for value in free.values() if not value.is_known]:
            if single := next((each for each in equations if len(each.unknowns) == 1), None):
                self.board.solve(single)
                continue
            rows = np.array([[coefficient(each, value) for value in left] for each in equations]).reshape(
                -1, len(left)
            )
            chosen = [equations[row] for row in independent_rows(rows * self.structure.size, 1e-6)]
            if len(chosen) < len(left):
                raise NoHandRouteError("the girder's own supports do not fix its shape")
            self.board.solve(*chosen)

    def _slope(self, index: int, *, at_end: bool) -> Expression:
        (low, high, (first, last)), (near, far) = self.segments[index], self._curvatures[index]
        heights = (self._height(last), 1), (self._height(first), -1)
        chord = total(sign * fraction(each, high - low) for each, sign in heights if not _is_zero(each))
        bend = total([near, 2 * far] if at_end else [2 * near, far]) * fraction(high - low, 6)
        return chord + bend if at_end else chord - bend

    def _slopes_at(self, x: float) -> Iterator[PlannedEquation]:
        structure, name = self.structure, self.stations[x]
        slopes = {
            side: self._slope(index, at_end=side == "before")
            for index, segment in enumerate(self.segments)
            for side, end in (("before", segment.end), ("after", segment.start))
            if end == x
            and not (name in structure.joints and structure.is_pinned(self._member(segment), name))
        }
        kink, is_moment = 0.0, isinstance(self.effect, q.SectionForce) and self.effect.quantity == "moment"
        if is_moment and isinstance(self.effect, q.SectionForce) and x == self.section:
            kink = structure.direction(self.effect.span)[0]
        if (turn := self._moved(name, "moment")) is not None:
            for side, slope in slopes.items():
                own = kink * (side != self._stands) * (1 if side == "before" else -1)
                yield PlannedEquation(f"The slope at {name}", slope, turn + own)
        elif len(slopes) == 2:
            heading = f"The slope turns through 1 at {name}" if kink else f"The slope is unbroken at {name}"
            yield PlannedEquation(heading, slopes["before"], slopes["after"] + kink)

    def _write_equations(self) -> None:
        board, pieces = self.board, []
        board.write(
            "Integrating the curvature twice gives a cubic between each two of these points. "
            "In each equation, x is measured from the start of its own segment."
        )
        for number, ((low, high, samples), (near, far)) in enumerate(
            zip(self.segments, self._curvatures, strict=True), 1
        ):
            first, last = (
                self._values[sample] if self._values[sample].number else ZERO for sample in samples
            )
            length = high - low
            bend = total([near * (2 * length - X), far * (length + X)])
            formula = (
                first + (last - first) * fraction(X, length) - fraction(X * (length - X), 6 * length) * bend
            )
            heading = f"From {self.place(low)} to {self.place(high)}"
            self._functions.append(board.let(f"η_{{{number}}}(x)", formula, self.unit, heading=heading))
            pieces.append(self._functions[-1].terms or (0.0,))
        self.curve = Piecewise(tuple(sorted(self.stations)), tuple(pieces))
        board.write(self.plot(f"Influence line for the {self.name}"))


def _unloaded_force_method(board: Board) -> MemberForceMethod:
    """Every line of the structure shares its unit cases and flexibility coefficients."""
    if "unloaded" not in board.memo:
        board.memo["unloaded"] = board.beside(variant_under(board.variant, (), {}, {}), "")
    return force_method(board.memo["unloaded"])


def _pulls_on(structure: Structure, effect: q.Effect) -> Member | None:
    """The member whose axial force the effect is."""
    if isinstance(effect, q.BarForce):
        return legs(structure, effect.span)[0].member
    if not (isinstance(effect, q.SectionForce) and effect.quantity == "axial"):
        return None
    is_before = is_read_before(structure, effect.span, effect.distance, effect.side)
    return locate_cut(structure, effect.span, effect.distance, "before" if is_before else "after")[0].member


def _is_zero(height: Expression) -> bool:
    return all(value.is_known for value in values_in(height)) and not height.number


def _without_noise(value: float, curve: Piecewise) -> float:
    return value if abs(value) > 1e-9 * curve.peak else 0.0
