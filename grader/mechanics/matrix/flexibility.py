"""How members and springs deform: the redundants of an indeterminate structure, and virtual work.

A member that does not deform is treated as the limit of a very large stiffness, so the redundants are found
in stages. The real strain energy is minimised first. Redundants that this leaves undetermined are found by
minimising the axial energy of the members that do not stretch, and any that remain by the energy of the rigid
members.
"""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from grader.core.caching import cached_property
from grader.mechanics.model import Member, StructureError
from grader.mechanics.rigidities import Rigidities
from grader.mechanics.spans import IN_LINE_ANGLE

from .equilibrium import Array, Equations
from .loading import Loading

#: The threshold below which a self-stress counts as bending nothing, as a squared share of its size. An axial
#: force bends nearly collinear members very slightly. If that counted, they would act as a flat arch that
#: cannot shorten, and would carry any load with no moment.
_UNBENT = 2 * IN_LINE_ANGLE**2
_REAL, _UNSTRETCHED, _RIGID = range(3)


class Compliance(NamedTuple):
    """1/EA, 1/EI and 1/GA of one member."""

    axial: float = 0.0
    bending: float = 0.0
    shear: float = 0.0


class _Stage(NamedTuple):
    """One stage of finding redundants."""

    matrix: Array
    #: From deformations to the self-stress that makes them fit together.
    correction: Array
    #: The self-stresses that are still undetermined after it.
    left_over: Array


class Flexibility:
    def __init__(
        self, equations: Equations, redundants: Array, relative_ea: Mapping[str, float] | None = None
    ) -> None:
        """`relative_ea` compares the very large EAs of members that do not stretch; by default, all 1."""
        self.equations, self.redundants, self._relative_ea = equations, redundants, relative_ea or {}
        self.structure = equations.structure
        self.rigidities = Rigidities(self.structure)
        #: Turns the unknowns of `Equations` into the deformations that do work with them.
        self.matrix = self._assemble(_REAL)
        self._springs = np.array([0.0] * equations.first_reaction + equations.reaction_flexibilities)
        if self._springs.any():
            self.matrix += np.diag(self._springs)

    def compliance(self, member: Member, stage: int = _REAL) -> Compliance:
        rigidities = self.rigidities
        if self.structure.section(member).rigid:
            if stage != _RIGID:
                return Compliance()
            return Compliance(1.0, 0.0 if member.is_bar else 1 / self.structure.size**2)
        if stage == _REAL:
            return Compliance(
                1 / rigidities.axial(member), 1 / rigidities.bending(member), 1 / rigidities.shear(member)
            )
        if stage == _UNSTRETCHED and member.name not in rigidities.stretching:
            return Compliance(1 / self._relative_ea.get(member.name, 1.0))
        return Compliance()

    def _assemble(self, stage: int) -> Array:
        count = self.equations.matrix.shape[1]
        matrix = np.zeros((count, count))
        for member in self.structure.members:
            self._add_member(matrix, member, self.compliance(member, stage))
        return matrix

    def _add_member(self, matrix: Array, member: Member, compliance: Compliance) -> None:
        column, size = self.equations.column[member.name], self.structure.size
        length = math.dist(self.structure.joints[member.start], self.structure.joints[member.end])
        matrix[column, column] = length * compliance.axial
        if share := length * compliance.bending:
            matrix[column + 1, column + 1] = share * length**2 / 3 + length * compliance.shear
            matrix[column + 1, column + 2] = matrix[column + 2, column + 1] = share * length * size / 2
            matrix[column + 2, column + 2] = share * size**2

    def _strains_from_loads(self, loading: Loading, stage: int) -> Array:
        """The deformations that the members' own loads cause, with all unknowns zero."""
        strains = np.zeros(len(self.matrix))
        for name in loading.free:
            column = self.equations.column[name]
            member = self.structure.members[column // 3]
            strains[column : column + 3] = self._own_strains(member, loading, self.compliance(member, stage))
        return strains

    def _own_strains(self, member: Member, loading: Loading, compliance: Compliance) -> tuple[float, ...]:
        curves = loading.free[member.name].curves
        stretch = curves["axial"].area() * compliance.axial if compliance.axial else 0.0
        if not compliance.bending:
            return stretch, 0.0, 0.0
        slip = curves["shear"].area() * compliance.shear if compliance.shear else 0.0
        return (
            stretch,
            curves["moment"].area((0.0, 1.0)) * compliance.bending + slip,
            curves["moment"].area() * self.structure.size * compliance.bending,
        )

    def imposed_strains(self, loading: Loading) -> Array:
        """The deformations that no force causes: heat, misfit and the supports' movements."""
        equations, size = self.equations, self.structure.size
        strains = np.zeros(len(self.matrix))
        for name, elongation in loading.elongations.items():
            strains[equations.column[name]] = elongation
        for name, curvature in loading.curvatures.items():
            column = equations.column[name]
            strains[column : column + 3] += curvature * self._under_curvature(
                self.structure.members[column // 3]
            )
        for column, (support, direction) in enumerate(equations.reactions, equations.first_reaction):
            if movement := loading.movements.get(support.joint):
                strains[column] = -(movement.along(direction) if direction else movement.turn * size)
        return strains

    def _under_curvature(self, member: Member) -> Array:
        length = self.structure.length(member)
        return np.array([0.0, length**2 / 2, length * self.structure.size])

    @cached_property
    def _strained_by_redundants(self) -> list[Member]:
        width, column = self.equations.width, self.equations.column
        sizes = np.abs(self.redundants).max(axis=1, initial=0).tolist()
        return [
            member
            for member in self.structure.members
            if max(sizes[column[member.name] : column[member.name] + width]) >= 1e-10
        ]

    @cached_property
    def left_out(self) -> list[Member]:
        """Members that lack a property and need none, since no redundant strains them, as in an overhang."""
        rigidities = self.rigidities
        given = () if rigidities.is_uniform else rigidities.given
        lacking = (m for m in self.structure.members if any(rigidities.lacks(m, name) for name in given))
        return [member for member in lacking if member not in self._strained_by_redundants]

    def _require_properties(self) -> None:
        rigidities, strained = self.rigidities, self._strained_by_redundants
        if np.abs(self.redundants[self._springs > 0]).max(initial=0) > 1e-10:
            rigidities.require(strained, "EAI", "an indeterminate structure on springs")
        if any(rigidities.shear(member) < math.inf for member in strained):
            rigidities.require(strained, "EAI", "shear deformation in an indeterminate structure")
        if not rigidities.is_uniform:
            rigidities.require(strained, rigidities.given, "an indeterminate structure")

    @cached_property
    def _stages(self) -> list[_Stage]:
        self._require_properties()
        stages: list[_Stage] = []
        states = self.redundants
        while states.shape[1] and len(stages) <= _RIGID:
            matrix = self._assemble(len(stages)) if stages else self.matrix
            deforms, left_over = matrix.diagonal() > 0, states[:, :0]
            if not deforms[: self.equations.first_reaction].all():
                shares, mixes = np.linalg.eigh(states[deforms].T @ states[deforms])
                states, left_over = states @ mixes[:, shares > _UNBENT], states @ mixes[:, shares <= _UNBENT]
            correction = states @ np.linalg.solve(states.T @ matrix @ states, states.T)
            stages.append(_Stage(matrix, correction, left_over))
            states = left_over
        return stages

    @property
    def overlooks_a_kink(self) -> bool:
        """Whether members that are only nearly in line are taken as straight."""
        return bool(np.abs(self.unstrained[self.matrix.diagonal() > 0]).max(initial=0) > 1e-9)

    @property
    def unstrained(self) -> Array:
        """The self-stresses that strain nothing which can deform."""
        return self._stages[_REAL].left_over if self._stages else self.redundants

    @property
    def from_gaps(self) -> Array:
        """Turns deformations that do not fit together into the forces that would be needed to undo them."""
        return self._stages[_REAL].correction

    def make_compatible(self, forces: Array, loading: Loading) -> Array:
        """Of all the forces in equilibrium with the loads, those of least complementary energy."""
        for index, stage in enumerate(self._stages):
            strains = stage.matrix @ forces + self._strains_from_loads(loading, index)
            if index == _REAL and loading.imposes:
                strains += self._resisted(loading)
            forces = forces - stage.correction @ strains
        return forces

    def _resisted(self, loading: Loading) -> Array:
        """The imposed deformations, checked against what the file says of the members that resist them."""
        imposed = self.imposed_strains(loading)
        noise = np.abs(imposed).max() * (2 * IN_LINE_ANGLE if self.overlooks_a_kink else 1e-7)
        if np.abs(imposed @ self.redundants).max() > noise:
            cause = _cause(loading)
            self.rigidities.require(
                self._strained_by_redundants, "EAI", f"{cause} in an indeterminate structure"
            )
            if np.abs(imposed @ self.unstrained).max(initial=0) > noise:
                raise StructureError(self._why_unbounded(loading))
        return imposed

    def _why_unbounded(self, loading: Loading) -> str:
        if any(section.rigid for section in self.structure.sections.values()):
            return (
                f"{_cause(loading)} is resisted here only by members that cannot deform, so the forces would "
                "be infinite. Give those members an EA or an EI in sections"
            )
        if loading.movements:
            return "this support's movement stretches or shortens a member, which needs its A in sections"
        return f"{_cause(loading)} in a member held at both ends needs its A in sections"

    def locked_in_force(self, loading: Loading) -> float:
        """The order of size of the forces that the imposed deformations could cause if they were resisted."""
        return float((np.abs(self.from_gaps) @ np.abs(self.imposed_strains(loading))).max())

    def deformations(self, forces: Array, loading: Loading, purpose: str) -> tuple[Array, float]:
        """What does work with each unknown, and the size below which such work is round-off."""
        width, column = self.equations.width, self.equations.column
        if not self.structure.in_terms_of:
            strained = (
                member
                for member in self.structure.members
                if member.name in loading.free or forces[column[member.name] :][:width].any()
            )
            self.rigidities.require(strained, "EAI", purpose, self._in_terms_advice(loading))
        elastic, others = self.matrix @ forces, self._strains_from_loads(loading, _REAL)
        if loading.imposes:
            others += self.imposed_strains(loading)
        # In a restrained member the two cancel, so round-off is judged by each and not by their sum.
        return elastic + others, 1e-10 * float(max(np.abs(elastic).max(), np.abs(others).max()))

    def _in_terms_advice(self, loading: Loading) -> str:
        if self.rigidities.given or loading.imposes or self._springs.any():
            return ""
        return f". For an answer in letters, write “in_terms_of: {'EA' if self.equations.is_truss else 'EI'}”"

    def work(self, virtual: Array, forces: Array, loading: Loading, purpose: str) -> float:
        """The work of the virtual forces through the real deformations."""
        deformations, noise = self.deformations(forces, loading, purpose)
        total = math.fsum(virtual * deformations)
        return total if abs(total) > noise * np.abs(virtual).max() else 0.0


def _cause(loading: Loading) -> str:
    if loading.movements:
        return "a support's movement"
    return "a temperature change or a fabrication error" if loading.elongations else "a temperature gradient"
