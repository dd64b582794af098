"""The sketch of a structure's deflected shape, for solutions and keys."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import groupby

from grader.core.prose import listed_in_full
from grader.drawing.sketches import Curve, Sketch
from grader.mechanics.analysis import Analysis
from grader.mechanics.curved.arches import rib, x_at
from grader.mechanics.elastic_curve import unscaled_movement
from grader.mechanics.model import Member, Structure, Vector
from grader.mechanics.movement import Movement
from grader.mechanics.spans import point_on

#: The greatest movement is drawn as this share of the structure's size.
_EXAGGERATION = 0.085
_STEPS = 24
#: A movement under this share of the greatest is not put into words.
_SLIGHT = 0.05
_WAYS = (("right", "left"), ("up", "down"), ("along +z", "along −z"))


def deflected_sketch(analysis: Analysis) -> Sketch | None:
    """None if nothing moves."""
    structure, movement = analysis.structure, unscaled_movement(analysis)
    courses = {member: list(_course(structure, movement, member)) for member in structure.members}
    greatest = max(math.hypot(*step) for course in courses.values() for _, step in course)
    if not greatest:
        return None
    supports = tuple(support.joint for support in structure.supports)
    sketch = Sketch(structure, "The deflected shape, exaggerated", supports=supports, is_result=True)
    if structure.kind == "truss":
        # Lines drawn over so many bars would be hard to follow, so the truss itself is moved.
        return replace(sketch, displaced={joint: movement.of_joint(joint) for joint in structure.joints})
    scale = _EXAGGERATION * structure.size / greatest
    curves = tuple(
        Curve(
            tuple(tuple(at + scale * by for at, by in zip(*each, strict=True)) for each in course),
            _in_words(member, [step for _, step in course], _SLIGHT * greatest),
        )
        for member, course in courses.items()
    )
    return replace(sketch, marks=curves)


def _course(structure: Structure, movement: Movement, member: Member) -> Iterator[tuple[Vector, Vector]]:
    """Points along the member, each with its movement."""
    if member.is_bar or structure.kind == "truss":
        yield from ((structure.joints[joint], movement.of_joint(joint)) for joint in member.span)
        return
    for step in range(_STEPS + 1):
        distance = structure.length(member) * step / _STEPS
        if structure.is_curved:
            x = x_at(structure, member.span, distance)
            place: Vector = x, rib(structure).height(x)
        else:
            place = point_on(structure, member.span, distance)
        yield place, movement.of_point(member.span, distance)[:2]


def _way(step: Vector, slight: float) -> str:
    """Such as “right and down”, or "" for a slight movement."""
    ways = [names[by < 0] for by, names in zip(step, _WAYS, strict=False) if abs(by) > slight]
    return listed_in_full(ways) if ways else ""


def _in_words(member: Member, steps: list[Vector], slight: float) -> str:
    ways = [name for name, _ in groupby(filter(None, (_way(step, slight) for step in steps)))]
    if not ways:
        return f"{member.name} hardly moving"
    return f"{member.name} moving {', then '.join(ways)}" + f", going from {member.start}" * (len(ways) > 1)


def joint_movements_in_words(moves: Mapping[str, Vector]) -> list[str]:
    slight = _SLIGHT * max(math.hypot(*step) for step in moves.values())
    return [f"{joint} moving {way}" for joint, step in moves.items() if (way := _way(step, slight))]
