"""A straight run of members as the methods of the elastic curve see it, with x from its start."""

from __future__ import annotations

import string
from collections.abc import Iterator
from itertools import pairwise

from grader.core import printing
from grader.core.caching import cached_property
from grader.kinds.structure.solutions.equilibrium.actions import arrow
from grader.kinds.structure.solutions.equilibrium.runs import Point, run_of
from grader.kinds.structure.solutions.equilibrium.statics import Statics
from grader.mechanics import polynomials as poly
from grader.mechanics.matrix.loading import sort_loads
from grader.mechanics.model import ROUND_OFF, Leg, Side, Span
from grader.mechanics.piecewise import Piecewise
from grader.mechanics.queries import CurveQuantity
from grader.statics.equations import dot
from grader.writing.algebra import ANTICLOCKWISE, Sense

from .rigidity import common_rigidity
from .series import Series, Term


class Beam:
    def __init__(self, statics: Statics, span: Span) -> None:
        self.board, self.span = statics.board, span
        self.run = run = run_of(statics, span)
        self.structure, self.length, self.gap = run.structure, run.length, run.gap
        self.rigidity = common_rigidity(self.board)
        self.loading = sort_loads(self.structure, self.structure.loads)
        structure = self.structure
        #: The places at which the slope may jump (hinges), and the deflection (sliding joints).
        self.jumps: dict[CurveQuantity, list[float]] = {"rotation": [], "deflection": []}
        for before, after in pairwise(run.legs):
            joint = after.near
            if structure.body_at(before.member, joint) != structure.body_at(after.member, joint):
                self.jumps["rotation"].append(after.offset)
            if any((leg.member.name, joint, "shear") in structure.releases for leg in (before, after)):
                self.jumps["deflection"].append(after.offset)
        self._names = {at: joint for joint, at in run.joints.items()}

    @cached_property
    def forces_across(self) -> list[Point]:
        """The forces and couples that bend the beam, known or not."""
        return [
            point
            for point in self.run.points
            if point.action.direction is None
            or abs(dot(point.action.direction.vector, self.run.normal)) > ROUND_OFF
        ]

    def find_forces(self) -> None:
        """Write the steps that find the forces on which the moment depends."""
        self.run.find([point for point in self.forces_across if point.at < self.length - self.gap])

    @cached_property
    def moment(self) -> Series:
        """Of everything to the left of x, up to and including the far end. Reactions keep their symbols."""
        terms = []
        for point in self.forces_across:
            action = point.action
            if action.direction is None:
                size, power = (-1.0 if action.is_anticlockwise else 1.0), 0
            else:
                size, power = round(dot(action.direction.vector, self.run.normal), 14), 1
            term = Term(size, point.at, power, action.value)
            terms.append(Term(term.number, point.at, power) if action.value.is_given else term)
        terms += self._distributed_terms()
        return Series(tuple(sorted(terms, key=lambda term: (round(term.start, 9), term.power))), self.gap)

    def _distributed_terms(self) -> Iterator[Term]:
        """A term wherever the intensity or its slope changes, and so also where a load stops."""
        rates = [self.run.rate(self.run.normal, *ends) for ends in pairwise(self.run.breaks)]
        load = Piecewise(tuple(self.run.breaks), tuple(rates))
        for start, step in load.macaulay_terms(ROUND_OFF * load.peak):
            yield from (Term(size, start, power + 2) for power, size in enumerate(step) if size)

    def free_curvature(self, leg: Leg) -> float:
        """From a temperature gradient, signed as the run's moments are."""
        return self.loading.curvatures.get(leg.member.name, 0.0) * (-1 if leg.is_reversed else 1)

    @cached_property
    def moment_curve(self) -> Piecewise:
        self.find_forces()
        curve = self.moment.before(self.length).curve(0.0, self.length)
        size = max(
            (abs(t.number) * self.length**t.power for t in self.moment.before(self.length).terms), default=0.0
        )
        return curve.simplified(1e-10 * size)

    @cached_property
    def curvature(self) -> Piecewise:
        """The M/EI diagram, times the common EI."""
        stretches = [
            self.moment_curve.between(leg.offset, leg.offset + leg.length)
            .scaled(self.rigidity.share(leg.member))
            .plus((self.rigidity.number * self.free_curvature(leg),))
            for leg in self.run.legs
        ]
        curve = Piecewise.joined(stretches)
        return curve.simplified(ROUND_OFF * curve.peak)

    def shear_share(self, leg: Leg) -> float:
        """EI over GA: zero unless the member deforms in shear."""
        return self.rigidity.number / self.board.variant.analysis.rigidities.shear(leg.member)

    def side_at(self, quantity: CurveQuantity, x: float, side: Side) -> Side:
        """“at” unless the quantity jumps there."""
        if all(abs(x - at) > self.gap for at in self.jumps[quantity]):
            return "at"
        return "before" if side == "before" else "after"

    def name(self, x: float, *, is_quiet: bool = False) -> str:
        """The joint at x. Any other point is given a letter in the current step, the first time."""
        for at, name in self._names.items():
            if abs(at - x) <= self.gap:
                return name
        taken: set[str] = self.board.memo.setdefault("named points", set(self.structure.joints))
        letters = ("STUWZ" + string.ascii_uppercase, (f"S{number}" for number in range(1, 1000)))
        name = self._names[x] = next(letter for each in letters for letter in each if letter not in taken)
        taken.add(name)
        if not is_quiet:
            distance = printing.quantity(x, self.board.length)
            self.board.write(f"Let {name} be the point {distance} from {self.span.start}.")
        return name

    def subscript(self, x: float, side: Side = "at") -> str:
        return self.name(x) + {"at": "", "before": "−", "after": "+"}[side]

    def stations(self, start: float, end: float) -> tuple[tuple[float, str], ...]:
        return tuple(
            sorted((x, name) for x, name in self._names.items() if start - self.gap <= x <= end + self.gap)
        )

    def sense(self, quantity: CurveQuantity) -> Sense:
        across, up = self.run.normal
        return ANTICLOCKWISE if quantity == "rotation" else (arrow((across, up)), arrow((-across, -up)))

    @property
    def is_level(self) -> bool:
        return self.run.normal[1] > 1 - ROUND_OFF

    @property
    def convention(self) -> str:
        way = (
            "upward"
            if self.is_level
            else f"to the left of someone walking from {self.span.start} to {self.span.end}"
        )
        return (
            f"Measure x from {self.span.start}. The deflection v is positive {way}, and the slope θ "
            "anticlockwise."
        )

    def limits(self, start: float, end: float) -> str:
        return f"{printing.number(start)} ≤ x ≤ {printing.quantity(end, self.board.length)}"

    def in_x(self, curve: Piecewise, x: float, side: Side) -> poly.Polynomial:
        """The piece of a curve on that side of a place, as a polynomial in x."""
        return poly.trim(poly.shift(curve.local(x, side), -x), self.length, ROUND_OFF * curve.peak)


def beam_along(statics: Statics, span: Span) -> Beam:
    return statics.board.once(("beam", span), lambda: Beam(statics, span))
