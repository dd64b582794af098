"""The degree of kinematic indeterminacy: how many independent movements the joints have."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from grader.mechanics.model import Span, Structure, StructureError
from grader.mechanics.rigidities import Rigidities

from .layout import Layout, far_end


class Freedoms(NamedTuple):
    #: Free ends count. A joint that only marks a place on a straight span does not.
    joints: list[str]
    #: One for each joint, and one more for each further member that turns by itself there.
    rotations: int
    #: Of members' ends that slide at their joints.
    slides: int
    #: The movements that supports prevent. A spring prevents none.
    held: int
    #: The further movements that are ruled out by members that do not stretch, or do not bend.
    tied: int
    dimensions: int

    @property
    def degree(self) -> int:
        return self.dimensions * len(self.joints) + self.rotations + self.slides - self.held - self.tied


def count_freedoms(structure: Structure, rigidities: Rigidities) -> Freedoms:
    if structure.is_curved:
        raise StructureError("the kinematic degree can be asked of a truss, a beam or a frame")
    if structure.kind == "truss":
        joints, spans = list(structure.joints), [member.span for member in structure.members]
        member_at = {member.span: member for member in structure.members}
    else:
        layout = Layout(structure, rigidities)
        joints, spans = layout.joints, layout.every_span
        member_at = {end: layout.member_at(end) for span in spans for end in (span, far_end(span))}
    axes = range(structure.dimensions)
    turning = {
        end: (end.start, structure.body_at(member, end.start))
        for end, member in member_at.items()
        if structure.kind != "truss" and not member.is_bar
    }
    slides = [release for release in structure.releases if release.free != "moment"]
    freedoms = [*((joint, axis) for joint in joints for axis in axes), *set(turning.values()), *slides]

    def apart(span: Span, line: tuple[float, ...], free: str) -> dict[object, float]:
        ends = (span, far_end(span))
        names = [(member_at.get(end, member_at[span]).name, end.start, free) for end in ends]
        weights: dict[object, float] = dict.fromkeys(names, 1.0)
        for joint, sign in zip(span, (-1, 1), strict=True):
            weights |= {(joint, axis): sign * line[axis] for axis in axes}
        return weights

    held: list[dict[object, float]] = [
        {(support.joint, axis): each.direction[axis] for axis in axes}
        if each.direction
        else {(support.joint, None): 1.0}
        for support in structure.supports
        for each in support.restraints(structure.dimensions)
        if not each.flexibility
    ]
    tied = []
    for span in spans:
        line = structure.direction(span)
        if math.isinf(rigidities.axial(member_at[span])):
            tied.append(apart(span, line, "axial"))
        if span in turning and math.isinf(rigidities.bending(member_at[span])):
            across, length = (
                apart(span, (line[1], -line[0]), "shear"),
                structure.length(span) / structure.size,
            )
            tied += [across | {turning[end]: -length} for end in (span, far_end(span))]

    def rank(rows: list[dict[object, float]]) -> int:
        matrix = np.array([[row.get(each, 0.0) for each in freedoms] for row in rows])
        return int(np.linalg.matrix_rank(matrix, 1e-3)) if rows else 0

    rotations, supported = len(set(turning.values())), rank(held)
    return Freedoms(joints, rotations, len(slides), supported, rank(held + tied) - supported, len(axes))
