"""What passes for a key of zero: 0.1% of the structure's largest value of the same kind."""

from __future__ import annotations

import math

from . import queries as q
from .analysis import Analysis
from .answers import extreme, is_a_moment
from .matrix.forces import MemberForces
from .model import ROUND_OFF, Quantity
from .moving_loads.influence import influence_line

_FORCES: tuple[Quantity, ...] = ("axial", "shear")


def length_band(analysis: Analysis, query: q.Query) -> float:
    return 1e-3 * analysis.structure.size


def displacement_band(analysis: Analysis, query: q.Displacement) -> float:
    return 1e-3 * _largest_displacement(analysis, query.component == "rotation")


def influence_band(
    analysis: Analysis, query: q.InfluenceOrdinate | q.InfluenceDiagram | q.InfluenceFunction
) -> float:
    if isinstance(query.effect, q.OfMovement):
        return 1e-3 * influence_line(analysis, query.effect).curve.peak
    return 1e-4 * analysis.structure.size if is_a_moment(query.effect) else 1e-3


def force_band(analysis: Analysis, query: q.Query) -> float:
    """For a force or a moment, or for the extreme of any effect under a moving load."""
    effect = q.effect_of(query)
    if isinstance(effect, q.Displacement):
        return displacement_band(analysis, effect)
    force, moment = _largest_values(analysis)
    if isinstance(query, q.MovingExtreme | q.AbsoluteMaximum) and (moving := analysis.structure.moving):
        force = max(force, *moving.axles, moving.uniform * analysis.structure.size / 2)
    return max(1e-3 * moment, 1e-4 * force * analysis.structure.size) if is_a_moment(effect) else 1e-3 * force


def _largest_values(analysis: Analysis) -> tuple[float, float]:
    if "largest" not in analysis.memo:
        forces, structure = analysis.forces, analysis.structure
        force = max((math.hypot(*reaction.force) for reaction in forces.reactions.values()), default=0.0)
        moment = max((abs(reaction.moment) for reaction in forces.reactions.values()), default=0.0)
        if isinstance(forces, MemberForces) and structure.kind == "truss":
            force = max(force, *map(abs, forces.unknowns))
        else:
            force = max(force, *(extreme(analysis, q.Extreme("peak", kind)).value for kind in _FORCES))
            moment = max(moment, extreme(analysis, q.Extreme("peak", "moment")).value)
        analysis.memo["largest"] = force, moment
    largest: tuple[float, float] = analysis.memo["largest"]
    return largest


def _largest_displacement(analysis: Analysis, is_rotation: bool) -> float:
    """At the joints; a beam that has joints only on its supports is judged by its rotations."""
    structure, movement = analysis.structure, analysis.movement(analysis.forces)
    moves = [0.0] + [abs(step) for joint in structure.joints for step in movement.of_joint(joint)]
    turns = [0.0] + [
        abs(movement.turn_of_end(member, joint))
        for member in structure.members
        for joint in member.span
        if structure.body_at(member, joint) is None
    ]
    move, turn = max(moves), max(turns)
    if is_rotation:
        return turn if turn > ROUND_OFF * move / structure.size else move / structure.size
    return move or turn * structure.size / 4
