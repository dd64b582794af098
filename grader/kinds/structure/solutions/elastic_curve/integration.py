"""Double integration: EI v″ = M, with Macaulay's brackets, and the constants from the boundary conditions."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from grader.core.prose import listed
from grader.mechanics.model import Leg, Side
from grader.mechanics.piecewise import Piecewise
from grader.mechanics.queries import CurveQuantity
from grader.writing.algebra import About, Expression, Value, polynomial
from grader.writing.board import PlannedEquation
from grader.writing.steps import Relation

from .beam import Beam
from .conditions import Condition, solve_in_order, write_reasons
from .gradients import write_free_curvatures
from .rigidity import LETTERS
from .route import Route
from .series import Series, Term

#: What jumps, and at what kind of joint.
_JUMPS: dict[CurveQuantity, tuple[str, str]] = {
    "rotation": ("slope", "hinge"),
    "deflection": ("deflection", "sliding joint"),
}


class _Stretch(NamedTuple):
    """A length of beam with one rigidity, and so with one pair of constants."""

    start: float
    end: float
    #: EI times each.
    series: dict[CurveQuantity, Series]


class Integration(Route):
    def __init__(self, beam: Beam, conditions: Sequence[Condition], *, finds_reactions: bool = False) -> None:
        """With `finds_reactions`, they stay unknown until the supports' extra conditions give them."""
        super().__init__(beam, conditions)
        self._of = f" of {beam.span.name}" * (len(beam.run.legs) < len(beam.structure.members))
        self._write_moment()
        self._stretches = self._integrate()
        self._find_constants(conditions, finds_reactions=finds_reactions)

    def _write_moment(self) -> None:
        beam, run, board = self.beam, self.beam.run, self.board
        board.step(
            f"The bending moment{self._of.replace(' of ', ' in ')} as a function of x",
            f"Write the moment at a distance x from {beam.span.start}, with a Macaulay bracket for each load "
            "that begins along the way.",
        )
        moment = beam.moment.before(beam.length)
        moment = Series(tuple(t for t in moment.terms if t.factor in moment.unknowns or t.number), beam.gap)
        board.write(beam.convention)
        board.write(
            run.sketch(f"Free body of {beam.span.name}", 0.0, beam.length, run.points, run.chain(run.breaks))
        )
        words = f"Take moments about a cut at x, for the part toward {beam.span.start}."
        if moment.has_brackets:
            words += " A Macaulay bracket ⟨x − a⟩ is x − a beyond a, and zero before it."
        if any(spread.end < beam.length - beam.gap for spread in run.spreads):
            words += (
                " A distributed load that stops is carried on to the end, and cancelled by an opposite one."
            )
        board.write(words, Relation("M", moment.written(), unknowns=moment.unknowns))

    def _integrate(self) -> list[_Stretch]:
        beam, board = self.beam, self.board
        board.step(
            f"Integrating twice{self._of.replace(' of ', ' along ')}",
            "Use EI v″ = M. Each integration brings a constant.",
        )

        def stiffness(leg: Leg) -> tuple[float, float]:
            return round(self.rigidity.share(leg.member), 12), round(beam.shear_share(leg), 12)

        groups = [list(legs) for _, legs in groupby(beam.run.legs, stiffness)]
        words = ["The curvature v″ is M/EI.", self.rigidity.in_words([leg.member for leg in beam.run.legs])]
        if len(groups) > 1:
            words.append(
                "Each stretch with its own rigidity is integrated apart, in the distance from its start, and "
                "has its own constants."
            )
        if beam.moment.before(beam.length).has_brackets:
            words.append("Integrate each bracket whole, without expanding it.")
        for quantity, (noun, joint) in _JUMPS.items():
            inner = [leg.near for legs in groups for leg in legs[1:] if leg.offset in beam.jumps[quantity]]
            if inner:
                words.append(f"The {noun} jumps by an unknown amount at each {joint}: {listed(inner)}.")
        if any(map(beam.shear_share, beam.run.legs)):
            words.append("Shear strain adds −V/GA to dv/dx, so θ is the rotation of the cross-section.")
        board.write(" ".join(filter(None, words)))
        write_free_curvatures(beam)
        return [self._integrate_stretch(legs, is_alone=len(groups) == 1) for legs in groups]

    def _integrate_stretch(self, legs: list[Leg], *, is_alone: bool) -> _Stretch:
        beam, start, end = self.beam, legs[0].offset, legs[-1].offset + legs[-1].length
        moment = beam.moment.before(end).beyond(start).in_numbers()
        free = [0.0, *(self.rigidity.number * beam.free_curvature(leg) for leg in legs)]
        steps = (
            Term(b - a, leg.offset, 0) for leg, (a, b) in zip(legs, pairwise(free), strict=True) if a != b
        )
        curvature = moment.scaled(self.rigidity.share(legs[0].member)).plus(steps).in_numbers()
        slope = curvature.integral().plus(self._unknown_terms("rotation", legs))
        slips = moment.derivative().integral().scaled(-beam.shear_share(legs[0]))
        deflection = slope.integral().plus(slips.terms).plus(self._unknown_terms("deflection", legs))
        if not is_alone:
            self.board.write(f"For {beam.limits(start, end)}:")
        for letters, series in (("v″", curvature), ("θ", slope), ("v", deflection)):
            self.board.write(
                Relation(self.rigidity.symbol(letters), series.written(start), unknowns=series.unknowns)
            )
        return _Stretch(start, end, {"rotation": slope, "deflection": deflection})

    def _unknown_terms(self, quantity: CurveQuantity, legs: list[Leg]) -> Iterator[Term]:
        """The jump at each joint that allows one, and the constant of integration."""
        unit, about = self.rigidity.unit(quantity), About(member=self.beam.span.name)
        for leg in legs[1:]:
            if leg.offset in self.beam.jumps[quantity]:
                symbol = self.rigidity.symbol(f"Δ{LETTERS[quantity]}_{{{leg.near}}}")
                yield Term(1.0, leg.offset, 0, Value(symbol, unit, about=about))
        count = self.board.memo["constants"] = self.board.memo.get("constants", 0) + 1
        yield Term(1.0, legs[0].offset, 0, Value(f"C_{{{count}}}", unit))

    def _find_constants(self, conditions: Sequence[Condition], *, finds_reactions: bool) -> None:
        beam, board = self.beam, self.board
        title = "The constants and the reactions" if finds_reactions else "The constants of integration"
        board.step(
            title + self._of.replace(" of ", " for "),
            "Use what is known of the deflection and the slope at the supports.",
        )
        write_reasons(beam, conditions)
        equations = [
            PlannedEquation(
                f"{LETTERS[each.quantity]} at {each.joint}",
                self._series(each.quantity, each.at, each.side).at(each.at, each.side),
                self.rigidity.times(each.movement),
            )
            for each in conditions
        ]
        if len(self._stretches) > 1:
            board.write(
                "Where two stretches meet, they have one deflection and, unless they are hinged, one slope."
            )
        for before, after in pairwise(self._stretches):
            x = after.start
            equations += (
                PlannedEquation(
                    f"Same {LETTERS[quantity]} at {beam.name(x)}",
                    before.series[quantity].at(x),
                    after.series[quantity].at(x),
                )
                for quantity in LETTERS
                if x not in beam.jumps[quantity]
            )
        if finds_reactions:
            board.write(
                "That is more conditions than constants. The extra ones, with the two equations of "
                "equilibrium, give the reactions."
            )
            equations.append(PlannedEquation(f"↻+ ΣM_{{{beam.span.end}}} = 0", beam.moment.at(beam.length)))
            equations.append(PlannedEquation("↑+ ΣF_{y} = 0", beam.moment.derivative().at(beam.length)))
        solve_in_order(board, equations)

    def _series(self, quantity: CurveQuantity, x: float, side: Side) -> Series:
        reach = x + self.beam.gap * (1 if side == "after" else -1)
        return next((each for each in self._stretches if reach <= each.end), self._stretches[-1]).series[
            quantity
        ]

    def curve(self, quantity: CurveQuantity) -> Piecewise:
        return Piecewise.joined(
            [each.series[quantity].curve(each.start, each.end) for each in self._stretches]
        )

    def _formula(self, quantity: CurveQuantity, x: float, side: Side) -> tuple[Expression, str]:
        return self._series(quantity, x, side).at(x, side), ""

    def slope_between(self, start: float, end: float) -> Expression:
        return polynomial(self.beam.in_x(self.curve("deflection").derivative(), start, "after"))
