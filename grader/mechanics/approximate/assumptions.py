"""Approximate methods. Each assumption is one more row beside the equilibrium equations."""

from __future__ import annotations

from itertools import combinations
from typing import NamedTuple

import numpy as np

from grader.mechanics.matrix.equilibrium import Array, Condition, Equations, Term
from grader.mechanics.matrix.loading import Loading
from grader.mechanics.model import (
    DistributedLoad,
    Member,
    PointLoad,
    Quantity,
    Span,
    Structure,
    require_known,
)
from grader.mechanics.spans import legs

from . import buildings
from .buildings import Storey


class AssumedHinge(NamedTuple):
    span: Span
    distance: float


def assumed_hinges(structure: Structure) -> list[AssumedHinge]:
    girders = buildings.girders(structure)
    if structure.method == "gravity":
        return [
            AssumedHinge(span, share * structure.length(span)) for span in girders for share in (0.1, 0.9)
        ]
    columns = (column for storey in buildings.storeys(structure) for column in storey.columns)
    return [
        *(AssumedHinge(column.span, column.hinge) for column in columns if column.hinge),
        *(AssumedHinge(span, structure.length(span) / 2) for span in girders),
    ]


def crossed_diagonals(structure: Structure) -> list[tuple[Member, Member]]:
    """Pairs of bars that cross without a joint."""

    def parts_the_ends(line: Member, other: Member) -> bool:
        (x0, y0), (x1, y1) = structure.joints[line.start], structure.joints[line.end]
        ends = structure.joints[other.start], structure.joints[other.end]
        first, second = ((x1 - x0) * (y - y0) - (y1 - y0) * (x - x0) for x, y in ends)
        return first * second < -((1e-6 * structure.length(line) ** 2) ** 2)

    bars = [member for member in structure.members if member.is_bar and structure.dimensions == 2]
    return [(a, b) for a, b in combinations(bars, 2) if parts_the_ends(a, b) and parts_the_ends(b, a)]


def _term(structure: Structure, weight: float, quantity: Quantity, span: Span, distance: float) -> Term:
    run = legs(structure, span)
    leg = next((leg for leg in run if distance <= leg.offset + leg.length), run[-1])
    return Term(weight, leg.member, quantity, leg.on_member(distance))


def _proportional(
    structure: Structure, storey: Storey, quantity: Quantity, shares: list[float]
) -> list[Condition]:
    largest = max(range(len(shares)), key=lambda i: abs(shares[i]))
    reference = storey.columns[largest]
    return [
        (
            _term(structure, 1.0, quantity, column.span, column.hinge),
            _term(structure, -share / shares[largest], quantity, reference.span, reference.hinge),
        )
        for column, share in zip(storey.columns, shares, strict=True)
        if column is not reference
    ]


def portal_shares(storey: Storey) -> list[float]:
    return [1.0, *[2.0] * (len(storey.columns) - 2), 1.0]


def _frame_assumptions(structure: Structure) -> list[Condition]:
    conditions: list[Condition] = [
        (_term(structure, 1.0, "moment", *hinge),) for hinge in assumed_hinges(structure)
    ]
    if structure.method == "gravity":
        for span in buildings.girders(structure):
            conditions.append((_term(structure, 1.0, "axial", span, structure.length(span) / 2),))
        return conditions
    for storey in buildings.storeys(structure):
        if structure.method == "portal":
            conditions += _proportional(structure, storey, "shear", portal_shares(storey))
        elif structure.method == "equal shears":
            conditions += _proportional(structure, storey, "shear", [1.0] * len(storey.columns))
        else:
            require_known(structure.method, ("cantilever",), "method for a building frame")
            areas = buildings.column_areas(structure, storey)
            centroid = buildings.centroid(structure, storey)
            shares = [
                area * (column.x - centroid) for area, column in zip(areas, storey.columns, strict=True)
            ]
            conditions += _proportional(structure, storey, "axial", shares)
    return conditions


def _axial(member: Member) -> Term:
    return Term(1.0, member, "axial", 0.0)


class Approximation:
    """Solves load cases under the assumptions of the structure's method."""

    def __init__(self, equations: Equations) -> None:
        self.equations, self.structure = equations, equations.structure
        self.panels: list[tuple[Member, Member]] = []
        if str(self.structure.method).endswith("diagonals"):
            self.panels = crossed_diagonals(self.structure)
            if not self.panels:
                raise buildings.misfit(self.structure, "no two bars cross in a panel")
            self.conditions: list[Condition] = [(_axial(a), _axial(b)) for a, b in self.panels]
        else:
            self._check_loads()
            self.conditions = _frame_assumptions(self.structure)
        self.matrix, self.inverse = self._factorise(self.conditions)

    def _check_loads(self) -> None:
        for load in self.structure.loads:
            sideways = isinstance(load, PointLoad) and load.force[0]
            sideways = sideways or (isinstance(load, DistributedLoad) and load.direction[0])
            if sideways and self.structure.method == "gravity":
                raise buildings.misfit(self.structure, "it is for vertical loads, and a load acts sideways")

    def _factorise(self, conditions: list[Condition]) -> tuple[Array, Array]:
        matrix = np.vstack([self.equations.matrix, self.equations.condition_rows(conditions)])
        left, values, right = np.linalg.svd(matrix, full_matrices=False)
        if left_over := matrix.shape[1] - int(np.count_nonzero(values > 1e-10 * values[0])):
            why = f"its assumptions leave the structure indeterminate to degree {left_over}"
            raise buildings.misfit(self.structure, why)
        return matrix, (right.T / values) @ left.T

    def _solve(self, conditions: list[Condition], matrix: Array, inverse: Array, loading: Loading) -> Array:
        side = np.append(
            self.equations.right_side(loading), self.equations.condition_values(conditions, loading)
        )
        solution: Array = inverse @ side
        if np.abs(matrix @ solution - side).max() > 1e-8 * np.abs(side).max():
            raise buildings.misfit(self.structure, self._contradiction(loading))
        return solution

    def _contradiction(self, loading: Loading) -> str:
        structure = self.structure
        if self.panels:
            return "the structure has too few redundants for an assumption in every crossed panel"
        if structure.method == "gravity":
            return "with no axial force in the girders, each column must stand alone on a fixed base"
        if loading.free or loading.couples or any(force[1] for _, force in loading.forces):
            return "it is for sideways forces at the joints, and its assumptions cannot balance these loads"
        return (
            "its assumptions cannot all hold in equilibrium; the columns of a storey need "
            "the same height and the same kind of base, and the joints must be rigid"
        )

    def solve(self, loading: Loading) -> Array:
        if loading.elongations:
            raise buildings.misfit(
                self.structure, "temperature changes and fabrication errors need the exact analysis"
            )
        if loading.imposes:
            raise buildings.misfit(
                self.structure, "temperature gradients and supports that move need the exact analysis"
            )
        solution = self._solve(self.conditions, self.matrix, self.inverse, loading)
        return self._slacken(solution, loading) if self.structure.method == "tension diagonals" else solution

    def _slacken(self, solution: Array, loading: Loading) -> Array:
        column = self.equations.column
        for _ in range(len(self.panels) + 5):
            slack = [min(panel, key=lambda bar: float(solution[column[bar.name]])) for panel in self.panels]
            conditions: list[Condition] = [(_axial(bar),) for bar in slack]
            solution = self._solve(conditions, *self._factorise(conditions), loading)
            least = min(solution[column[bar.name]] for panel in self.panels for bar in panel)
            if least >= -1e-9 * np.abs(solution).max():
                return solution
        raise buildings.misfit(
            self.structure, "no choice of slack diagonals leaves all the others in tension"
        )
