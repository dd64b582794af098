"""Things that a file may say on purpose, and more often says by mistake."""

from __future__ import annotations

import re
from collections.abc import Iterator

import numpy as np

from grader.mechanics.model import Structure
from grader.mechanics.queries import Classification
from grader.problem import Variant


def oddities(variant: Variant) -> Iterator[str]:
    for name in dict.fromkeys(re.findall(r"(?<![_^{\w])\{([^\W\d]\w*)\}", variant.text)):
        yield f"The text shows “{{{name}}}” as it is, because vary and let do not define {name}."
    structure = variant.structure
    if structure is None or structure.is_curved:
        return
    yield from _passed_joints(structure)
    bars, just_rigid = len(structure.members), 2 * len(structure.joints) - 3
    if (
        Classification("truss type") in variant.queries.values()
        and structure.dimensions == 2
        and bars != just_rigid
    ):
        yield (
            f"The truss has {bars} bars, and 2j − 3 is {just_rigid}, so its type is always “complex”. "
            "A textbook may call it otherwise."
        )


def _passed_joints(structure: Structure) -> Iterator[str]:
    names, points = list(structure.joints), np.array(list(structure.joints.values()))
    for member in structure.members:
        reach = [np.linalg.norm(points - structure.joints[end], axis=1) for end in member.span]
        is_on = np.isclose(reach[0] + reach[1], structure.length(member), rtol=1e-9, atol=0)
        for joint in (names[i] for i in np.flatnonzero(is_on) if names[i] not in member.span):
            yield (
                f"Joint {joint} lies on {member.name} but is not joined to it, which no figure can show. "
                f"To join them, end one member at {joint} and start another."
            )
