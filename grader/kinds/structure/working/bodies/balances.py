"""The sums of forces and of moments that a typed equation may be."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

from grader.core import printing
from grader.marking.working.labels import Label
from grader.mechanics.model import Vector

from .body import Body

_MOST_LINES = 10
_MOST_JOINTS = 40


class Balance(NamedTuple):
    """A term of the sum is x Fx + y Fy + turn M, with M taken about the origin."""

    x: float
    y: float
    turn: float = 0.0
    #: For moments: the point, in words.
    about: str = ""


HORIZONTAL, VERTICAL = Balance(1.0, 0.0), Balance(0.0, 1.0)


def moments_about(point: Vector, words: str = "") -> Balance:
    return Balance(
        point[1], -point[0], 1.0, words or f"({', '.join(printing.number(round(x, 6), 3) for x in point)})"
    )


def labelled(label: Label | None, body: Body) -> list[Balance]:
    """What the label says that the equation is. Empty if it does not say."""
    if label is None:
        return []
    if label.balance != "moment":
        return {"x": [HORIZONTAL], "y": [VERTICAL]}.get(label.balance) or list(force_sums(body))
    if not isinstance(label.about, str):
        return [moments_about(label.about)]
    if label.about in body.structure.joints:
        return [moments_about(body.structure.joints[label.about], label.about)]
    if body.region.cut or label.about == "cut":
        return [
            moments_about(point, "the cut") for point in body.cut_points[: 1 if body.region.cut else None]
        ]
    return []


def likely(body: Body, *, only_on_forces: bool = False) -> Iterator[Balance]:
    """Every sum that a student is likely to write for this body, the commonest first.

    `only_on_forces` leaves out moments about points that no unknown force passes through.
    """
    yield from force_sums(body)
    seen = set()
    for point, words in _centres(body, only_on_forces):
        if (key := (round(point[0], 6), round(point[1], 6))) not in seen:
            seen.add(key)
            yield moments_about(point, words)


def force_sums(body: Body) -> Iterator[Balance]:
    yield HORIZONTAL
    yield VERTICAL
    seen = {0.0, 90.0}
    lines = [force.action.force for force in body.forces] + [each[:2] for each in body.load_resultants]
    if body.structure.kind != "truss":
        members = (body.quantities.members[each.name] for each in body.region.pieces if each.kind == "member")
        lines += sorted(body.structure.direction(member) for member in members)
    for x, y in lines:
        if (size := math.hypot(x, y)) and len(seen) < 2 * _MOST_LINES:
            angle = round(math.degrees(math.atan2(y, x)), 4) % 90
            if angle not in seen:
                seen.add(angle)
                yield Balance(-y / size, x / size)
                yield Balance(x / size, y / size)


def _centres(body: Body, only_on_forces: bool) -> Iterator[tuple[Vector, str]]:
    joints = body.structure.joints
    if body.region.cut:
        yield body.cut_points[0], "the cut"
    near = [force.joint for force in body.forces if force.joint]
    near += [
        end
        for force in body.forces
        if force.unknown.member in body.quantities.members
        for end in body.quantities.members[force.unknown.member].span
    ]
    for joint in list(dict.fromkeys(near if only_on_forces else [*near, *joints]))[:_MOST_JOINTS]:
        yield joints[joint], joint
    yield from ((point, "") for point in body.cut_points)
    lines = [force.action for force in body.forces if any(force.action.force)][:_MOST_LINES]
    for ((x0, y0), (a, b), _), ((x1, y1), (c, d), _) in combinations(lines, 2):
        if abs(turn := a * d - b * c) > 1e-6:
            along = ((x1 - x0) * d - (y1 - y0) * c) / turn
            yield (x0 + along * a, y0 + along * b), ""
    if not only_on_forces:
        yield from ((load.actions[0].at, "") for load in body.loads[:_MOST_LINES] if not load.is_distributed)
