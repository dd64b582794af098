"""How members deform: the redundants of an indeterminate structure, and displacements by virtual work.

A member that does not stretch is treated as the limit of a very large EA. The strain energy of everything
else is minimised first. Any redundants that this leaves undetermined are found by minimising the axial energy
of those members.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping

import numpy as np

from grader.core.caching import cached_property
from grader.mechanics.model import Member, Structure, StructureError
from grader.mechanics.spans import IN_LINE_ANGLE

from .equilibrium import Array, Equations
from .loading import Loading

#: The threshold below which a self-stress counts as bending nothing, as a squared share of its size. An axial
#: force bends nearly collinear members very slightly. If that counted, they would act as a flat arch that
#: cannot shorten, and would carry any load with no moment.
_UNBENT = 2 * IN_LINE_ANGLE**2


def stretches(structure: Structure, member: Member) -> bool:
    if structure.kind == "truss":
        return True
    bending = [m for m in structure.members if not m.is_bar] if member.is_bar else [member]
    return bool(structure.section(member).A) and all(structure.section(m).I for m in bending)


class Flexibility:
    def __init__(
        self, equations: Equations, redundants: Array, relative_ea: Mapping[str, float] | None = None
    ) -> None:
        """`relative_ea` compares the very large EAs of members that do not stretch; by default, all 1."""
        self.equations, self.redundants, self._relative_ea = equations, redundants, relative_ea or {}
        self.structure = structure = equations.structure
        self.stretching = {m.name for m in structure.members if stretches(structure, m)}
        self._needs = {m: self._needed_by(m) for m in structure.members}
        # With no I at all, every member has the same EI, whatever else the sections say.
        self._is_uniform = not equations.is_truss and not self.stretching and not self._any_has("I")
        count, size = equations.matrix.shape[1], structure.size
        self.matrix = np.zeros((count, count))
        #: The length of each member that does not stretch, at its axial force's place.
        self.rigid = np.zeros(count)
        for member in structure.members:
            column, length = equations.column[member.name], structure.length(member)
            if member.name in self.stretching:
                self.matrix[column, column] = length / self._stiffness(member, "A")
            else:
                self.rigid[column] = length / self._relative_ea.get(member.name, 1.0)
            if not member.is_bar:
                share, coupling = length / self._stiffness(member, "I"), length * size / 2
                self.matrix[column + 1, column + 1] = share * length**2 / 3
                self.matrix[column + 1, column + 2] = self.matrix[column + 2, column + 1] = share * coupling
                self.matrix[column + 2, column + 2] = share * size**2

    def _needed_by(self, member: Member) -> list[str]:
        shapes = ["A"] * (member.name in self.stretching) + ["I"] * (not member.is_bar)
        return ["E", *shapes] if shapes else []

    def _any_has(self, name: str) -> bool:
        return any(
            name in needs and getattr(self.structure.section(m), name) for m, needs in self._needs.items()
        )

    def _stiffness(self, member: Member, shape: str) -> float:
        section = self.structure.section(member)
        if self._is_uniform:
            return 1.0
        return (section.E or self._stand_in["E"]) * (getattr(section, shape) or self._stand_in[shape])

    @cached_property
    def _stand_in(self) -> dict[str, float]:
        """A value for a missing property that no force depends on.

        It is near the others, to limit round-off.
        """
        given = {name: [getattr(s, name) for s in self.structure.sections.values()] for name in "EAI"}
        return {name: max(filter(None, given[name])) if self._any_has(name) else 1.0 for name in "EAI"}

    @cached_property
    def left_out(self) -> list[Member]:
        """Members that lack a property and need none, since no redundant strains them, as in an overhang."""
        given = [name for name in "EAI" if self._any_has(name) and not self._is_uniform]
        width, column = self.equations.width, self.equations.column
        return [
            member
            for member, needs in self._needs.items()
            if any(name in needs and not getattr(self.structure.section(member), name) for name in given)
            and np.abs(self.redundants[column[member.name] :][:width]).max(initial=0) < 1e-10
        ]

    def _require(self, members: Iterable[Member], names: Iterable[str], purpose: str) -> None:
        members = list(members)
        lacking = {
            name: [
                m.name
                for m in members
                if name in self._needs[m] and not getattr(self.structure.section(m), name)
            ]
            for name in names
        }
        if missing := [name for name, without in lacking.items() if without]:
            who = list(dict.fromkeys(member for name in missing for member in lacking[name]))
            listed = ", ".join(who[:6]) + " and others" * (len(who) > 6)
            raise StructureError(f"{purpose} needs {' and '.join(missing)} in sections, for {listed}")

    def _load_strains(self, loading: Loading) -> tuple[Array, Array]:
        """With all unknowns zero: the real deformations, and those of the rigid members at EA = 1."""
        real, rigid = np.zeros(len(self.rigid)), np.zeros(len(self.rigid))
        for name, elongation in loading.elongations.items():
            real[self.equations.column[name]] = elongation
        for name, free in loading.free.items():
            column = self.equations.column[name]
            member = self.structure.members[column // 3]
            if name in self.stretching:
                real[column] += free.curves["axial"].area() / self._stiffness(member, "A")
            else:
                rigid[column] = free.curves["axial"].area() / self._relative_ea.get(name, 1.0)
            if not member.is_bar:
                moment, stiffness = free.curves["moment"], self._stiffness(member, "I")
                real[column + 1] = moment.area((0.0, 1.0)) / stiffness
                real[column + 2] = moment.area() * self.structure.size / stiffness
        return real, rigid

    @cached_property
    def _corrections(self) -> tuple[Array, Array, Array]:
        """Operators from strains to compatible forces at each level, and the states that strain nothing."""
        if not self._is_uniform:
            given = [name for name in "EAI" if self._any_has(name)]
            strained = (member for member in self.structure.members if member not in self.left_out)
            self._require(strained, given, "an indeterminate structure")
        states, unstrained = self.redundants, self.redundants[:, :0]
        if self.rigid.any():
            straining = states[self.matrix.diagonal() > 0]
            shares, mixes = np.linalg.eigh(straining.T @ straining)
            states, unstrained = states @ mixes[:, shares > _UNBENT], states @ mixes[:, shares <= _UNBENT]
        first = states @ np.linalg.solve(states.T @ self.matrix @ states, states.T)
        second = unstrained @ np.linalg.solve((unstrained.T * self.rigid) @ unstrained, unstrained.T)
        return first, second, unstrained

    @property
    def overlooks_a_kink(self) -> bool:
        """Whether members that are only nearly in line are taken as straight."""
        unstrained = self._corrections[2]
        return bool(np.abs(unstrained[self.matrix.diagonal() > 0]).max(initial=0) > 1e-9)

    def make_compatible(self, forces: Array, loading: Loading) -> Array:
        """Of all the forces in equilibrium with the loads, those of least complementary energy."""
        first, second, unstrained = self._corrections
        real, rigid = self._load_strains(loading)
        if loading.elongations:
            self._require(
                self.structure.members,
                "EAI",
                "a temperature change or a fabrication error in an indeterminate structure",
            )
            if np.abs(real @ unstrained).max(initial=0) > 1e-7 * np.abs(real).max():
                raise StructureError(
                    "a temperature change or a fabrication error in a member held at both ends needs "
                    "its A in sections"
                )
        forces = forces - first @ (self.matrix @ forces + real)
        return forces - second @ (self.rigid * forces + rigid) if unstrained.size else forces

    def locked_in_force(self, loading: Loading) -> float:
        """The order of size of the forces that these length changes could cause if they were restrained."""
        first, _, _ = self._corrections
        return float(np.abs(first).max()) * max(map(abs, loading.elongations.values()))

    def work(self, virtual: Array, forces: Array, loading: Loading, purpose: str) -> float:
        """The work of the virtual forces through the real deformations."""
        width, column = self.equations.width, self.equations.column
        strained = (
            member
            for member in self.structure.members
            if member.name in loading.free or forces[column[member.name] :][:width].any()
        )
        self._require(strained, "EAI", purpose)
        elastic, imposed = self.matrix @ forces, self._load_strains(loading)[0]
        total = math.fsum(virtual * (elastic + imposed))
        # In a restrained member the two cancel, so round-off is judged by each and not by their sum.
        noise = 1e-10 * np.abs(virtual).max() * max(np.abs(elastic).max(), np.abs(imposed).max())
        return total if abs(total) > noise else 0.0
