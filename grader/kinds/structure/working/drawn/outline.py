"""What the drawing tool is told of a structure: only the shape that its figure shows."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from grader.core.units import UnitSystem
from grader.drawing.profiles import profile
from grader.kinds.structure.working.bodies.finder import BodyFinder
from grader.kinds.structure.working.bodies.load_cases import GIVEN_LOADS
from grader.mechanics.model import Structure

_CURVE_STEPS = 48


def as_pictured(structure: Structure) -> Structure:
    """A cable's heights are those of its figure, since the true ones may be what is asked for."""
    return replace(structure, joints=profile(structure).joints) if structure.is_curved else structure


def outline_of(structure: Structure, units: UnitSystem) -> dict[str, Any]:
    """Plain JSON. It has no loads and no supports, and does not tell which members are two-force members."""
    shape, finder = profile(structure), BodyFinder(as_pictured(structure))
    curve = sorted(shape.joints.values()) if structure.is_curved else []
    if shape.height and structure.shape in ("parabola", "circle"):
        left, right = curve[0][0], curve[-1][0]
        xs = {left + (right - left) * step / _CURVE_STEPS for step in range(1, _CURVE_STEPS)}
        curve = [(x, shape.height(x)) for x in sorted({round(x, 9) for x in xs | {x for x, _ in curve}})]
    is_all_bars = structure.kind == "truss" or finder.quantities(GIVEN_LOADS).is_cable
    members = [
        {
            "name": member.name,
            "start": member.start,
            "end": member.end,
            "isBar": member.is_bar or is_all_bars,
            "hinges": sorted(finder.assumed_hinges.get(member.name, ())),
        }
        for member in structure.members
    ]
    pins = [
        joint
        for joint, meeting in structure.members_at.items()
        if is_all_bars or joint in structure.hinges or all(member.is_bar for member in meeting)
    ]
    return {
        "joints": dict(shape.joints),
        "members": members,
        "pins": pins,
        "isCurved": structure.is_curved,
        "curve": curve,
        "forceUnit": units.force.name,
        "lengthUnit": units.length.name,
    }
