"""The true value of any quantity, from the matrix. None of it is used while a student types."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import numpy as np

from grader.kinds.structure.working.bodies.finder import BodyFinder
from grader.kinds.structure.working.bodies.quantities import CABLE_PULL, VARIES
from grader.mechanics.analysis import Analysis
from grader.mechanics.curved.forces import ArchForces
from grader.mechanics.matrix.equilibrium import Array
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
        self._rows: dict[Unknown, Array] = {}

    def forces(self, scope: Scope, x: float = 0.0) -> Forces:
        position = x if scope[1] else scope[0]
        if position is None:
            return self.analysis.forces
        if position not in self._cases:
            self._cases[position] = self.analysis.forces_under(loads_at(self.structure, position))
        return self._cases[position]

    def value(self, quantity: Unknown, scope: Scope, x: float = 0.0) -> float:
        return self.read(quantity, self.forces(scope, x), x)

    def read(self, quantity: Unknown, forces: Forces, x: float = 0.0) -> float:
        kind, joint, name, component, distance, side = quantity
        if component in ("absent", "rotation", "sway"):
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
        rows = np.array([self.in_self_stresses(each) for each in (quantity, *known)])
        ranks = [np.linalg.matrix_rank(part, tol=1e-7) if len(part) else 0 for part in (rows, rows[1:])]
        return bool(ranks[0] > ranks[1])

    def in_self_stresses(self, quantity: Unknown) -> Array:
        """Its value in each set of forces that is in equilibrium with no load."""
        if self._self_stresses is None:
            columns = self.analysis.stability.redundants.T
            chords = (MemberForces(self.analysis.equations, Loading(), each, 1.0) for each in columns)
            self._self_stresses = [
                ArchForces(each, ()) if self.structure.is_curved else each for each in chords
            ]
        if quantity not in self._rows:
            values = [self.read(quantity, forces, quantity.distance) for forces in self._self_stresses]
            self._rows[quantity] = np.array(values)
        return self._rows[quantity]

    def flexibilities(self, released: Sequence[Unknown]) -> Array | None:
        """The flexibility coefficients with just these released. None if that is not a valid choice."""
        rows = (
            np.array([self.in_self_stresses(each) for each in released])
            @ self.analysis.stability.redundants.T
        )
        stiffnesses = rows @ self.analysis.flexibility.from_gaps @ rows.T
        sizes = np.sqrt(np.abs(stiffnesses.diagonal()))
        least = 1e-6 * np.sqrt(np.abs(self.analysis.flexibility.from_gaps).max()) * np.abs(rows).max(axis=1)
        if (sizes <= least).any() or np.linalg.cond(stiffnesses / np.outer(sizes, sizes)) > 1e8:
            return None
        found: Array = np.linalg.inv(stiffnesses).astype(float)
        return np.where(np.abs(found) * np.outer(sizes, sizes) > 1e-8, found, 0.0)
