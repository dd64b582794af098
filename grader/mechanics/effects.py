"""Reading one effect off a solved load case."""

from __future__ import annotations

import math
from typing import assert_never

from .analysis import Analysis
from .curved.arches import chain
from .curved.forces import ArchForces
from .elastic_curve import at_point
from .matrix.forces import Forces
from .model import StructureError, Vector
from .queries import (
    BarForce,
    Displacement,
    Effect,
    PinForce,
    PointDisplacement,
    Reaction,
    SectionForce,
    Thrust,
)
from .spans import legs


def effect_value(analysis: Analysis, forces: Forces, effect: Effect) -> float:
    if isinstance(effect, BarForce):
        return forces.bar_force(effect.span)
    if isinstance(effect, Reaction):
        force, moment, along = forces.reactions[effect.joint]
        if effect.component == "moment":
            return moment
        return (
            along if effect.component is None and along is not None else _component(force, effect.component)
        )
    if isinstance(effect, SectionForce):
        return forces.section(effect.quantity, effect.span, effect.distance, effect.side)
    if isinstance(effect, PinForce):
        return forces.clean(_component(_pin_force(forces, effect), effect.component))
    if isinstance(effect, Displacement):
        return analysis.displacement(forces, effect.joint, effect.component)
    if isinstance(effect, PointDisplacement):
        return at_point(analysis, forces, effect)
    if isinstance(effect, Thrust):
        return abs(signed_thrust(forces))
    assert_never(effect)


def _component(force: Vector, component: str | None) -> float:
    return math.hypot(*force) if component is None else force["xyz".index(component)]


def _pin_force(forces: Forces, effect: PinForce) -> Vector:
    structure = forces.structure
    direct = structure.member_between(*effect.span)
    members = [direct] if direct else [leg.member for leg in legs(structure, effect.span)]
    ends = [forces.end_force(member, effect.joint) for member in members if effect.joint in member.span]
    if not ends:
        raise StructureError(f"joint {effect.joint} is not on {effect.span.name}")
    return tuple(map(sum, zip(*ends, strict=True)))[:-1]


def signed_thrust(forces: Forces) -> float:
    """Positive when the first of the two supports pushes to the right."""
    structure = forces.structure
    if isinstance(forces, ArchForces):
        ends = chain(structure)[::2]
        pushes = [
            forces.end_force(m, end)[0] for end in ends for m in structure.members_at[end] if not m.is_bar
        ]
    else:
        pushes = [reaction.force[0] for reaction in forces.reactions.values()]
    if len(pushes) != 2 or abs(sum(pushes)) > 100 * forces.noise():
        raise StructureError(
            "thrust needs two supports with the same horizontal force; ask for “reaction … x”"
        )
    return pushes[0]
