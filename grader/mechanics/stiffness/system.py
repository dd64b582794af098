"""The assembled equations K D = Q, and their solution."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from grader.core.caching import cached_property
from grader.mechanics import queries as q
from grader.mechanics.analysis import Analysis
from grader.mechanics.end_moments.span_loads import loads_at_nodes
from grader.mechanics.matrix.equilibrium import Array
from grader.mechanics.matrix.loading import Loading, sort_loads
from grader.mechanics.model import Span, Structure, StructureError

from .elements import Element, added, element_of, multiplied
from .numbering import Held, Numbering


class MissingStiffnessError(StructureError):
    """The file leaves out a property that some member's matrix needs."""


class Spring(NamedTuple):
    held: Held
    #: How far its joint moves along it, for a unit value of each numbered freedom.
    weights: Array
    #: How far its joint has moved past its ground while every free freedom is locked.
    gap: float

    @property
    def in_global_axes(self) -> Array:
        return self.held.stiffness * np.outer(self.weights, self.weights)

    @property
    def equivalent_loads(self) -> Array:
        return -self.held.stiffness * self.gap * self.weights + 0.0


@dataclass(frozen=True, eq=False)
class System:
    numbering: Numbering
    loading: Loading
    elements: tuple[Element, ...]
    springs: tuple[Spring, ...]
    #: The loads that stand on the joints themselves, along each numbered freedom.
    direct_loads: Array
    #: Of each of the numbering's `movements`, while every free freedom is locked.
    locked: Array

    @property
    def size(self) -> int:
        return len(self.numbering.freedoms)

    @cached_property
    def matrix(self) -> Array:
        total, largest = np.zeros((2, self.size, self.size))
        for part in self.parts:
            own = part.in_global_axes
            total, largest = total + own, np.maximum(largest, np.abs(own))
        return np.where(np.abs(total) > 1e-11 * largest, total, 0.0)

    @property
    def parts(self) -> list[Element | Spring]:
        return [*self.elements, *self.springs]

    @cached_property
    def equivalent_loads(self) -> Array:
        return added([part.equivalent_loads for part in self.parts])

    @cached_property
    def loads(self) -> Array:
        return added([self.direct_loads, self.equivalent_loads])

    @cached_property
    def solved_for(self) -> list[int]:
        """The free freedoms. A body that is only balanced is held at one of them for each way it can move."""
        free = list(range(len(self.numbering.free)))
        if not self.numbering.structure.balanced:
            return free
        kept: list[int] = []
        sizes = np.sqrt(self.matrix.diagonal())
        for index in (index for index in free if sizes[index]):
            tried = [*kept, index]
            scaled = self.matrix[np.ix_(tried, tried)] / np.outer(sizes[tried], sizes[tried])
            kept += [index] * bool(np.linalg.eigvalsh(scaled)[0] > 1e-12)
        return kept

    def solve(self, matrix: Array, loads: Array) -> Array:
        """D, with zero for each freedom that is held."""
        found, free = np.zeros(self.size), self.solved_for
        if free:
            inverse = np.linalg.inv(matrix[np.ix_(free, free)]).astype(float)
            found[free] = multiplied(inverse, loads[free])
            sizes = np.abs(found) * np.sqrt(np.abs(matrix.diagonal()))
            found[sizes < 1e-11 * sizes.max()] = 0.0
        return found

    @cached_property
    def displacements(self) -> Array:
        return self.solve(self.matrix, self.loads)

    def element(self, span: Span) -> Element:
        for each in self.elements:
            if set(each.span) == set(span):
                return each
        raise StructureError(f"{span.name} is not one member; every joint is a node, and so ends a member")

    def entry(self, query: q.StiffnessEntry | q.LocalStiffness | q.JointLoad) -> float:
        if isinstance(query, q.LocalStiffness):
            return float(self.element(query.span).local[query.row, query.column])
        index = self.numbering.index
        if isinstance(query, q.JointLoad):
            return float((self.loads if query.is_total else self.equivalent_loads)[index(query.freedom)])
        matrix = self.element(query.span).in_global_axes if query.span else self.matrix
        return float(matrix[index(query.row), index(query.column)])


def end_forces(element: Element, displacements: Array) -> Array:
    """q = k′TD + q_F, in the member's own axes. Only its `places` are whole; statics finds the rest."""
    return added(
        [multiplied(multiplied(element.local, element.transformation), displacements), element.fixed]
    )


def system_of(analysis: Analysis) -> System:
    if "stiffness system" not in analysis.memo:
        analysis.memo["stiffness system"] = assemble(analysis.structure)
    system: System = analysis.memo["stiffness system"]
    return system


def assemble(structure: Structure) -> System:
    numbering, loading = Numbering(structure), sort_loads(structure, structure.loads)
    _require_stiffnesses(numbering, loading)
    locked = numbering.locked_movements(loading)
    springs = []
    for held in (each for each in numbering.restraints if math.isfinite(each.stiffness)):
        row, ground = numbering.unit_row(held.freedom), numbering.ground_movement(held.freedom, loading)
        springs.append(Spring(held, row @ numbering.spread, float(row @ locked) - ground))
    applied = [np.zeros(len(numbering.movements))]
    for joint, member, load in loads_at_nodes(structure):
        if member is None:
            applied.append(numbering.along(joint, load.force))
            if load.couple and (turn := q.Freedom(joint, "rotation")) in numbering.movements:
                applied.append(load.couple * numbering.unit_row(turn))
    elements = tuple(element_of(numbering, member, loading, locked) for member in structure.members)
    direct = multiplied(numbering.spread.T, added(applied))
    return System(numbering, loading, elements, tuple(springs), direct, locked)


def _require_stiffnesses(numbering: Numbering, loading: Loading) -> None:
    """Every member's stiffness is printed, so none may be a stand-in."""
    structure, rigidities = numbering.structure, numbering.rigidities
    has_springs = any(math.isfinite(each.stiffness) for each in numbering.restraints)
    has_shear = any(math.isfinite(rigidities.shear(member)) for member in structure.members)
    causes = {
        "a spring": has_springs,
        "shear deformation": has_shear,
        "an imposed deformation": loading.imposes,
    }
    cause = next((f" with {cause}" for cause, is_there in causes.items() if is_there), "")
    if cause or not rigidities.is_uniform:
        needed = "EAI" if cause or "E" in rigidities.given else rigidities.given
        try:
            rigidities.require(structure.members, needed, f"the matrix of a structure{cause}")
        except StructureError as error:
            raise MissingStiffnessError(str(error)) from None
