"""The unit load that virtual work uses to find a displacement."""

from __future__ import annotations

import math

from . import queries as q
from .elastic_curve import normal_at
from .matrix.loading import locate
from .model import ROUND_OFF, PointLoad, Span, Structure
from .spans import is_read_before, legs

Movement = q.Displacement | q.PointDisplacement


def unit_load_for(structure: Structure, query: Movement) -> PointLoad:
    """It acts in the displacement's positive direction."""
    if isinstance(query, q.PointDisplacement):
        return _at_a_point(structure, query)
    joint = query.joint
    if query.component != "rotation":
        axes = "xyz"[: structure.dimensions]
        return PointLoad(tuple(float(axis == query.component) for axis in axes), joint=joint)
    if structure.is_rigid(joint):
        return PointLoad((0.0, 0.0), 1.0, joint)
    member = next(member for member in structure.members_at[joint] if not member.is_bar)
    return PointLoad((0.0, 0.0), 1.0, span=Span(joint, member.other(joint)))


def _at_a_point(structure: Structure, query: q.PointDisplacement) -> PointLoad:
    """At a hinge, the load is on the end of the member on the side that is asked about."""
    is_before = is_read_before(structure, query.span, query.distance, query.side)
    inside = query.distance + ROUND_OFF * structure.size * (-1 if is_before else 1)
    leg = [leg for leg in legs(structure, query.span) if leg.offset < inside][-1]
    span, distance = Span(leg.near, leg.far), query.distance - leg.offset
    if any(each.member == leg.member.name and each.free != "moment" for each in structure.releases):
        # A sliding end moves apart from its joint, so the load must be just inside the member.
        inset = 3 * ROUND_OFF * structure.size
        distance = min(max(distance, inset), leg.length - inset)
    normal = normal_at(structure, span, distance)
    forces = {"x": (1.0, 0.0), "y": (0.0, 1.0), "normal": normal, "rotation": (0.0, 0.0)}
    force, couple = forces[query.component], float(query.component == "rotation")
    angle = math.degrees(math.atan2(force[1], force[0])) if all(force) else None
    return PointLoad(force, couple, None, span, distance, angle)


def sense_against(structure: Structure, load: PointLoad, other: PointLoad) -> int:
    """1 if two unit loads are the same, −1 if one is the other reversed, and otherwise 0."""
    first, second = locate(structure, load), locate(structure, other)
    if isinstance(first, str) or isinstance(second, str):
        is_there = first == second
    else:
        is_there = first[0] == second[0] and math.isclose(
            first[1], second[1], abs_tol=ROUND_OFF * structure.size
        )
    share = sum(a * b for a, b in zip(load.force, other.force, strict=True)) + load.couple * other.couple
    return round(share) if is_there and abs(share) > 1 - ROUND_OFF else 0
