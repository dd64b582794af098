"""A structure as a student has it who works on correctly from wrong numbers."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from grader.core.caching import cached_property
from grader.mechanics.analysis import Analysis
from grader.mechanics.end_moments.equations import Outcome, Setup
from grader.mechanics.end_moments.factors import Factors, factors_of
from grader.mechanics.end_moments.framework import Moments, framework_of
from grader.mechanics.end_moments.layout import Node, far_end
from grader.mechanics.matrix.equilibrium import Array
from grader.mechanics.matrix.forces import Forces, MemberForces
from grader.mechanics.reloaded import Reloaded
from grader.mechanics.spans import legs


class ByHand(Reloaded):
    """Its forces are those that the statics of each member gives from the outcome's end moments."""

    def __init__(self, original: Analysis, factors: Factors, solve: Callable[[], Outcome]) -> None:
        super().__init__(original, original.structure.loads, original.structure.moving)
        self.memo.update(framework=factors.framework, factors=factors)
        self._solve = solve

    @cached_property
    def outcome(self) -> Outcome:
        return self._solve()

    @cached_property
    def forces(self) -> Forces:
        true, right = self.original.forces, true_outcome(self.original).moments
        assert isinstance(true, MemberForces)
        errors = _spread(self.original, {end: m - right[end] for end, m in self.outcome.moments.items()})
        return MemberForces(true.equations, true.loading, np.array(true.unknowns) + errors, true.scale)

    def displacement(self, forces: Forces, joint: str, component: str) -> float:
        usual = super().displacement(forces, joint, component)
        framework, moved = framework_of(self), self.outcome.movement
        nodes = [node for node in framework.ends_at if node.joint == joint]
        if forces is not self.forces or not nodes or (component == "x" and framework.linkage.is_level):
            return usual
        if component == "rotation":
            return -moved.turn(Node(joint) if Node(joint) in nodes else nodes[0])
        return moved.shift(joint)["xy".index(component)]


def true_outcome(analysis: Analysis) -> Outcome:
    if "outcome" not in analysis.memo:
        analysis.memo["outcome"] = Setup.of(factors_of(analysis)).solve()
    outcome: Outcome = analysis.memo["outcome"]
    return outcome


def _spread(analysis: Analysis, errors: Moments) -> Array:
    """The error in each unknown of the equilibrium matrix, from the errors in the end moments."""
    structure, equations = analysis.structure, analysis.equations
    found = np.zeros(equations.matrix.shape[1])
    for span in framework_of(analysis).spans:
        shear = -(errors[span] + errors[far_end(span)]) / structure.length(span)
        for leg in legs(structure, span):
            moment = errors[span] + shear * (leg.offset + leg.length * leg.is_reversed)
            column = equations.column[leg.member.name]
            found[column + 1 : column + 3] = shear, (-moment if leg.is_reversed else moment) / structure.size
    if "balancing" not in analysis.memo:
        analysis.memo["balancing"] = _balancing(analysis)
    balanced: Array = found + analysis.memo["balancing"] @ found
    return balanced


def _balancing(analysis: Analysis) -> Array:
    """From the members' shears and moments to the axial forces and reactions that balance them.

    Wrong end moments need not balance a joint or a sway. A student does not notice, so what is left over is
    given to an imaginary clamp on the joint, or an imaginary prop.
    """
    structure, equations, framework = analysis.structure, analysis.equations, framework_of(analysis)
    # Where several forces could carry a load, those with the greatest weight take it.
    weights = np.zeros(equations.matrix.shape[1])
    weights[equations.first_reaction :] = 1e3
    for member in structure.members:
        column = equations.column[member.name]
        weights[column] = (structure.size / structure.length(member)) ** 0.5
        weights[column + 1 : column + 3] = structure.section(member).rigid
    props = np.zeros((len(equations.matrix), len(framework.linkage.sways)))
    for index, sway in enumerate(framework.linkage.sways):
        props[equations.row[sway.joint] + "xy".index(sway.axis), index] = 1e-3
    free = np.hstack([equations.matrix * weights, props])
    balancing: Array = -weights[:, None] * np.linalg.pinv(free, 1e-12)[: len(weights)] @ equations.matrix
    return balancing
