"""The questions that the stiffness method answers straight from its displacements and its end forces."""

from __future__ import annotations

from typing import NamedTuple

from grader.mechanics import queries as q
from grader.mechanics.matrix.equilibrium import Array
from grader.mechanics.model import ROUND_OFF, Member, Structure, pair_name
from grader.mechanics.spans import is_read_before, legs

from .numbering import Numbering


class AskedMovement(NamedTuple):
    #: For a subscript.
    name: str
    #: Of each of the numbering's `movements`.
    weights: Array


def member_end(
    structure: Structure, query: q.SectionForce | q.PointDisplacement
) -> tuple[Member, str] | None:
    """The member and the joint, if the section or the point lies at a member's end."""
    is_before = is_read_before(structure, query.span, query.distance, query.side)
    for leg in legs(structure, query.span):
        if abs(leg.offset + leg.length * is_before - query.distance) <= ROUND_OFF * structure.size:
            return leg.member, leg.far if is_before else leg.near
    return None


def movement_asked(numbering: Numbering, query: q.Query | None) -> AskedMovement | None:
    """None unless it is a movement of a joint, or the rotation of a member's end or of its chord."""
    structure, turn = numbering.structure, None
    if isinstance(query, q.ChordRotation):
        (x, y), length = structure.direction(query.span), structure.length(query.span)
        near, far = (numbering.along(joint, (-y, x)) for joint in query.span)
        return AskedMovement(query.span.name, (near - far) / length)
    if isinstance(query, q.PointDisplacement):
        end = member_end(structure, query) if query.component == "rotation" else None
        turn = end and numbering.turn_of(*end)
    elif isinstance(query, q.Displacement) and query.component != "rotation":
        line = tuple(float(axis == query.component) for axis in "xyz"[: structure.dimensions])
        weights = numbering.along(query.joint, line)
        return AskedMovement(query.joint + query.component, weights) if weights.any() else None
    elif isinstance(query, q.Displacement):
        turns = filter(
            None, (numbering.turn_of(each, query.joint) for each in structure.members_at[query.joint])
        )
        turn = min(turns, key=lambda each: bool(each.toward), default=None)
    if not turn or turn not in numbering.movements:
        return None
    return AskedMovement(
        pair_name(turn.joint, turn.toward) if turn.toward else turn.joint, numbering.unit_row(turn)
    )
