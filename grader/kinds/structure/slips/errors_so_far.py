"""The error in each force that is caused by a student's earlier answers."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass

from grader.core.caching import cached_property
from grader.marking.so_far import MarkedAnswer
from grader.problem.variants import Variant
from grader.statics.actions import Unknown
from grader.statics.equations import Equation
from grader.statics.free_body import FreeBody

from .asked_forces import MAX_FORCES, AskedForces, asked_forces


class ErrorMap(dict[Unknown, float]):
    """A force that is not listed has no error."""

    def __missing__(self, unknown: Unknown) -> float:
        return 0.0


@dataclass
class Errors:
    """One interpretation of a student's work: for each force, their value minus the true one."""

    #: For every force that was answered. A right answer's error is its rounding.
    given: dict[Unknown, float]
    wrong: dict[Unknown, float]
    #: The forces whose errors are to be traced. Those that a simpler interpretation has are left out.
    telling: Collection[Unknown]

    @cached_property
    def exact_and_as_typed(self) -> list[ErrorMap]:
        """The errors if the right answers are taken as exact, and if they are taken with their rounding."""
        exact, as_typed = ErrorMap(self.wrong), ErrorMap(self.given | self.wrong)
        return [exact, as_typed] if len(as_typed) > len(exact) else [exact]

    def act_on(self, body: FreeBody) -> bool:
        return not body.unknowns.keys().isdisjoint(self.telling)

    def passed_on(self, equation: Equation, sought: Unknown) -> list[float]:
        """The errors that solving this equation could give the sought force.

        The list is empty unless the equation contains another force that is in `telling`.
        """
        for unknown in equation.coefficients:
            if unknown in self.telling and unknown != sought:
                return [equation.solve_for(sought, errors) for errors in self.exact_and_as_typed]
        return []


def errors_from(variant: Variant, earlier: list[MarkedAnswer]) -> list[Errors]:
    """Up to three interpretations of the earlier answers, or none if no force is wrong.

    The first has only the errors in the forces that were answered. The others add the errors that these would
    cause in forces that were not answered: in reactions, and in members with an assumed hinge.
    """
    asked = asked_forces(variant)
    wrong: dict[Unknown, float] = {}
    errors = Errors({}, wrong, wrong)
    for part, answer, is_right, _ in earlier:
        for unknown, factor in asked.by_part[part.name] if part.kind == "number" else ():
            errors.given[unknown] = (answer.value - part.key) / factor
            if not is_right:
                errors.wrong[unknown] = errors.given[unknown]
    if not errors.wrong:
        return []
    readings = [errors]
    if implied := _implied_reactions(asked, errors):
        readings.append(Errors(errors.given, wrong | implied, implied))
    if implied := _implied_by_hinges(asked, errors):
        readings.append(Errors(errors.given | implied, wrong | implied, implied))
    return readings


def _implied_by_hinges(asked: AskedForces, errors: Errors) -> dict[Unknown, float]:
    """The errors implied at other sections of a member that has an assumed hinge.

    Its shear V and axial force are constant, and its moment is V times the distance from the hinge.
    """
    implied: dict[Unknown, float] = {}
    for hinge, cuts in asked.assumed_hinges():
        arms = {cut.unknown("shear"): 1.0 for cut in cuts}
        arms |= {cut.unknown("moment"): cut.distance - hinge for cut in cuts if cut.distance != hinge}
        pulls = {cut.unknown("axial"): 1.0 for cut in cuts}
        for factors in (arms, pulls):
            if source := next((unknown for unknown in errors.wrong if unknown in factors), None):
                error = errors.wrong[source] / factors[source]
                implied |= {u: error * factor for u, factor in factors.items() if u not in errors.given}
    return implied


def _implied_reactions(asked: AskedForces, errors: Errors) -> dict[Unknown, float]:
    reactions = asked.reactions
    answered = errors.given.keys() & reactions.keys()
    if len(reactions) > MAX_FORCES:
        return {}
    implied = {}
    for unknown in reactions.keys() - answered if answered & errors.wrong.keys() else ():
        bodies = asked.assembly.bodies_showing(unknown)
        usable = answered | {unknown}
        carried = (
            errors.passed_on(equation, unknown)
            for body in bodies
            if answered & body.reactions.keys()
            for equation in asked.equations_for(body, unknown, ())
            if equation.coefficients.keys() <= usable
        )
        if error := next(filter(None, carried), None):
            implied[unknown] = error[0]
    return implied
