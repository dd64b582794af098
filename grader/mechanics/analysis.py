"""A structure, solved. Each step is taken when first needed, and one factorisation serves every load case."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable, Mapping
from typing import Any

import numpy as np

from grader.core.caching import cached_property

from .approximate.assumptions import Approximation
from .curved.arches import rib
from .curved.cables import FunicularForces, funicular
from .curved.forces import ArchForces, chord_loading
from .matrix.equilibrium import Array, Equations
from .matrix.flexibility import Flexibility
from .matrix.forces import Forces, MemberForces
from .matrix.loading import Loading, sort_loads
from .matrix.stability import Stability
from .model import APPROXIMATE_METHODS, Load, Structure, StructureError, UnstableError, Vector, require_known


class Analysis:
    def __init__(self, structure: Structure) -> None:
        self.structure = structure
        self.is_funicular = structure.kind == "cable" or structure.shape == "funicular"
        # No file can ask for equal column shears: it is the portal method as students get it wrong.
        self.is_approximate = structure.method in (*APPROXIMATE_METHODS, "equal shears")
        #: Work on this structure that is worth doing once, such as unit-load cases.
        self.memo: dict[Hashable, Any] = {}

    @cached_property
    def equations(self) -> Equations:
        if self.is_funicular:
            raise StructureError(
                "a cable or a funicular arch changes shape with its loads, so it is not classified"
            )
        return Equations(self.structure)

    @cached_property
    def stability(self) -> Stability:
        return Stability(self.equations)

    @cached_property
    def flexibility(self) -> Flexibility:
        return Flexibility(self.equations, self.stability.redundants)

    @cached_property
    def approximation(self) -> Approximation:
        return Approximation(self.equations)

    @cached_property
    def joints(self) -> Mapping[str, Vector]:
        """With every unknown height solved."""
        if not self.is_funicular:
            return self.structure.joints
        height = funicular(self.forces).height
        return {
            name: (x, height(x) if math.isnan(y) else y) for name, (x, y) in self.structure.joints.items()
        }

    @cached_property
    def forces(self) -> Forces:
        return self.forces_under(self.structure.loads)

    def require_stable(self) -> None:
        if not self.stability.is_stable:
            raise UnstableError(f"the structure is unstable: {self.stability.how_it_moves()}")

    def forces_under(self, loads: Iterable[Load]) -> Forces:
        if self.is_funicular:
            return FunicularForces(self.structure, loads)
        if self.structure.kind != "arch":
            return self.solve(sort_loads(self.structure, loads))
        rib(self.structure)
        self.require_stable()
        if self.stability.degree:
            raise StructureError(
                "a three-hinged arch stands on two pins, or on a pin and a roller with a tie", "supports"
            )
        loads = tuple(loads)
        return ArchForces(self.solve(chord_loading(self.structure, loads)), loads)

    def solve(self, loading: Loading) -> MemberForces:
        self.require_stable()
        side = self.equations.right_side(loading)
        # A member's own loads may balance each other, and leave nothing on the right-hand side.
        scale = max(map(abs, side.tolist()))
        for free in loading.free.values():
            scale = max(scale, *[abs(piece[0]) for piece in free.curves["shear"].pieces])
        if self.is_approximate:
            return MemberForces(self.equations, loading, self.approximation.solve(loading), scale)
        solution = self.stability.inverse @ side
        if self.stability.degree:
            solution = self.flexibility.make_compatible(solution, loading)
            if loading.elongations:
                scale = max(scale, self.flexibility.locked_in_force(loading))
        return MemberForces(self.equations, loading, solution, scale)

    def displacement(self, forces: Forces, joint: str, component: str) -> float:
        """Along x, y or z, or the anticlockwise `rotation`, by a unit load."""
        purpose = "a rotation" if component == "rotation" else "a deflection"
        if not isinstance(forces, MemberForces):
            raise StructureError(f"{purpose} can be asked of a truss, a beam or a frame")
        if self.is_approximate:
            raise StructureError(f"the {self.structure.method} method gives forces only, not {purpose}")
        virtual = self.virtual_forces(joint, component)
        return self.flexibility.work(virtual, np.array(forces.unknowns), forces.loading, purpose)

    def virtual_forces(self, joint: str, component: str) -> Array:
        """Forces in equilibrium with a unit force or couple at the joint."""
        require_known(component, (*"xyz"[: self.structure.dimensions], "rotation"), "displacement")
        unit = Loading()
        if component != "rotation":
            unit.forces.append(
                (joint, tuple(float(axis == component) for axis in "xyz"[: self.structure.dimensions]))
            )
        elif self.structure.is_rigid(joint):
            unit.couples.append((joint, 1.0))
        else:
            return self._under_couple_on_pinned_end(joint)
        return self.stability.inverse @ self.equations.right_side(unit)

    def _under_couple_on_pinned_end(self, joint: str) -> Array:
        bending = [member for member in self.structure.members_at[joint] if not member.is_bar]
        if len(bending) != 1:
            raise StructureError(f"{joint} is a pin, where each member turns by its own amount")
        row = self.equations.end_rows[bending[0].name][joint == bending[0].end]
        return -self.stability.inverse[:, row] / self.structure.size
