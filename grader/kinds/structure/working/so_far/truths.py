"""The true value of any quantity, from the matrix. None of it is used while a student types."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from grader.kinds.structure.working.bodies.finder import BodyFinder
from grader.kinds.structure.working.bodies.quantities import CABLE_PULL, VARIES
from grader.mechanics.analysis import Analysis
from grader.mechanics.matrix.forces import Forces, MemberForces
from grader.mechanics.matrix.loading import Loading
from grader.mechanics.model import Quantity, Side, Span
from grader.mechanics.moving_loads.influence import loads_at
from grader.statics.actions import Unknown

from .knowledge import Scope

_QUANTITIES: dict[str, Quantity] = {"axial": "axial", "shear": "shear", "moment": "moment"}
_SIDES: dict[int, Side] = {-1: "before", 0: "after", 1: "after"}


class Truths:
    def __init__(self, analysis: Analysis, finder: BodyFinder) -> None:
        self.analysis, self.finder, self.structure = analysis, finder, analysis.structure
        self._cases: dict[float, Forces] = {}
        self._self_stresses: list[Forces] | None = None

    def forces(self, scope: Scope, x: float = 0.0) -> Forces:
        position = x if scope[1] else scope[0]
        if position is None:
            return self.analysis.forces
        if position not in self._cases:
            self._cases[position] = self.analysis.forces_under(loads_at(self.structure, position))
        return self._cases[position]

    def value(self, quantity: Unknown, scope: Scope, x: float = 0.0) -> float:
        return self._read(quantity, self.forces(scope, x), x)

    def _read(self, quantity: Unknown, forces: Forces, x: float = 0.0) -> float:
        kind, joint, name, component, distance, side = quantity
        if component == "absent":
            return 0.0
        if component == "height":
            return self.analysis.joints[joint][1]
        if kind == "reaction":
            force, moment, along = forces.reactions[joint]
            return {"x": force[0], "y": force[1], "moment": moment, "along": along or 0.0}[component]
        if kind == "crossing":
            ends = (forces.end_force(self.finder.members[each], joint) for each in name.split("/"))
            return sum(end["xy".index(component)] for end in ends)
        if quantity == CABLE_PULL:
            return forces.end_force(first := self.structure.members[0], first.end)[0]
        member = self.finder.members[name]
        if kind == "bar":
            return -forces.end_force(member, member.start)[1] if component else forces.bar_force(member.span)
        if kind == "cut":
            if side == VARIES:
                return forces.value(
                    _QUANTITIES[component], self.finder.spans_of_functions[quantity], x, "after"
                )
            return forces.value(_QUANTITIES[component], member.span, distance, _SIDES[side])
        fx, fy, couple = forces.end_force(member, joint)
        a, b = self.finder.structure.direction(Span(joint, member.other(joint)))
        return {"x": fx, "y": fy, "moment": couple, "axial": -fx * a - fy * b, "shear": fy * a - fx * b}[
            component
        ]

    def is_redundant(self, quantity: Unknown, known: Iterable[Unknown]) -> bool:
        """Whether equilibrium leaves it open, even with the `known` quantities given."""
        if self.analysis.is_funicular or self.analysis.is_approximate or not self.analysis.stability.degree:
            return False
        if self._self_stresses is None:
            columns = self.analysis.stability.redundants.T
            self._self_stresses = [
                MemberForces(self.analysis.equations, Loading(), each, 1.0) for each in columns
            ]
        rows = np.array(
            [
                [self._read(each, forces, each.distance) for forces in self._self_stresses]
                for each in (quantity, *known)
            ]
        )
        ranks = [np.linalg.matrix_rank(part, tol=1e-7) if len(part) else 0 for part in (rows, rows[1:])]
        return bool(ranks[0] > ranks[1])
