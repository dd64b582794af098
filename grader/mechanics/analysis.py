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
from .curved.flexibility import RibFlexibility
from .curved.forces import ArchForces, chord_loading
from .matrix.equilibrium import Array, Equations
from .matrix.flexibility import Flexibility
from .matrix.forces import Forces, MemberForces
from .matrix.loading import Loading, sort_loads
from .matrix.stability import Stability
from .model import APPROXIMATE_METHODS, Load, Structure, StructureError, UnstableError, Vector, require_known
from .movement import Movement
from .rigidities import Rigidities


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
        kind = RibFlexibility if self.structure.kind == "arch" else Flexibility
        return kind(self.equations, self.stability.redundants)

    @property
    def rigidities(self) -> Rigidities:
        return self.flexibility.rigidities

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
        """With `balanced`, it is each load case that is checked instead."""
        if not self.stability.is_stable and not self.structure.balanced:
            raise UnstableError(f"the structure is unstable: {self.stability.how_it_moves()}")

    def forces_under(self, loads: Iterable[Load]) -> Forces:
        if self.is_funicular:
            return FunicularForces(self.structure, loads)
        if self.structure.kind != "arch":
            return self.solve(sort_loads(self.structure, loads))
        rib(self.structure)
        self.require_stable()
        is_tied = any(member.is_bar for member in self.structure.members)
        if self.stability.degree and self.structure.hinges and is_tied and not self.structure.sections:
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
        if self.stability.is_driven_by(side, scale):
            raise UnstableError(
                "the structure is unstable, and its loads are not balanced: they drive a movement that the "
                f"supports leave free; {self.stability.how_it_moves()}"
            )
        if self.is_approximate:
            return MemberForces(self.equations, loading, self.approximation.solve(loading), scale)
        solution = self.stability.inverse @ side
        if self.stability.degree:
            solution = self.flexibility.make_compatible(solution, loading)
            if loading.imposes:
                scale = max(scale, self.flexibility.locked_in_force(loading))
        return MemberForces(self.equations, loading, solution, scale)

    def _elastic(self, forces: Forces, purpose: str) -> MemberForces | ArchForces:
        if not isinstance(forces, MemberForces | ArchForces):
            raise StructureError(f"{purpose} can be asked of a truss, a beam, a frame or an arch with a rib")
        if self.is_approximate:
            raise StructureError(f"the {self.structure.method} method gives forces only, not {purpose}")
        return forces

    def movement(self, forces: Forces, purpose: str = "a deflection") -> Movement:
        key = "movement", forces
        if key not in self.memo:
            self.memo[key] = Movement(
                self._elastic(forces, purpose), self.stability, self.flexibility, purpose
            )
        found: Movement = self.memo[key]
        return found

    def displacement(self, forces: Forces, joint: str, component: str) -> float:
        """Along x, y or z, or the anticlockwise `rotation`, by a unit load."""
        purpose = "a rotation" if component == "rotation" else "a deflection"
        real = self._elastic(forces, purpose)
        real = real.chords if isinstance(real, ArchForces) else real
        virtual = self.virtual_forces(joint, component)
        return self.flexibility.work(virtual, np.array(real.unknowns), real.loading, purpose)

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
            return self._carrying(self._couple_on_pinned_end(joint), joint)
        return self._carrying(self.equations.right_side(unit), joint)

    def _carrying(self, side: Array, joint: str) -> Array:
        if self.stability.is_driven_by(side, float(np.abs(side).max())):
            raise StructureError(
                f"the supports leave {joint} free to move in that way, so it has no one value"
            )
        return self.stability.inverse @ side

    def _couple_on_pinned_end(self, joint: str) -> Array:
        bending = [member for member in self.structure.members_at[joint] if not member.is_bar]
        if len(bending) != 1:
            advice = f"; ask for “rotation in {bending[0].name} at {joint}”" if bending else ""
            raise StructureError(f"{joint} is a pin, where each member turns by its own amount{advice}")
        side = np.zeros(len(self.equations.matrix))
        side[self.equations.end_rows[bending[0].name][joint == bending[0].end]] = -1 / self.structure.size
        return side
