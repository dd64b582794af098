"""The forces and couples that act on a free body: loads, reactions and other unknowns."""

from __future__ import annotations

from dataclasses import replace
from functools import lru_cache
from typing import Literal, NamedTuple

from grader.mechanics import polynomials as poly
from grader.mechanics.curved.arches import chain, quadrature, rib, x_at
from grader.mechanics.matrix.loading import intensity_along, per_length
from grader.mechanics.model import ROUND_OFF, DistributedLoad, Load, PointLoad, Span, Structure, Vector
from grader.mechanics.spans import point_on


class Unknown(NamedTuple):
    """A force or couple that equilibrium has to find. It is the same under every load case."""

    #: An "end" force is exerted by a joint on a member, and a "crossing" force by a pin on a crossing.
    kind: Literal["reaction", "bar", "end", "crossing", "cut"]
    joint: str = ""
    member: str = ""
    #: "x", "y", "z", "moment", "axial", "shear", or "along" the line of a support that gives one force.
    component: str = ""
    #: These two place a cut in its member, as in `Cut`.
    distance: float = 0.0
    side: int = 0


@lru_cache(maxsize=4096)
def bar_force(member: str) -> Unknown:
    """Positive in tension."""
    return Unknown("bar", "", member)


class Action(NamedTuple):
    """A force and an anticlockwise couple at a point: those of a load, or of one unit of an unknown."""

    at: Vector
    force: Vector
    couple: float = 0.0

    def __neg__(self) -> Action:
        return Action(self.at, tuple([-part for part in self.force]), -self.couple)


class Stretch(NamedTuple):
    """The part of a distributed load between two distances along its span."""

    load: DistributedLoad
    start: float
    end: float


def reactions_of(structure: Structure) -> dict[str, dict[Unknown, Action]]:
    """By joint. This is the only place in which free bodies read the supports."""
    found: dict[str, dict[Unknown, Action]] = {}
    for support in structure.supports:
        joint, point = support.joint, structure.joints[support.joint]
        actions = found[joint] = {}
        for line in support.directions(len(point)):
            component = "xyz"[line.index(1.0)] if 1.0 in line else "along"
            actions[Unknown("reaction", joint, "", component)] = Action(point, line)
        if support.holds_moment and structure.kind != "truss":
            actions[Unknown("reaction", joint, "", "moment")] = Action(point, (0.0, 0.0), 1.0)
    return found


def point_at(structure: Structure, span: Span, distance: float) -> Vector:
    """The point at a distance along a span. On a cable or an arch, the distance is measured horizontally.

    The shape of a cable or a funicular arch depends on its loads. These are all vertical, so their height
    does not matter, and the height of the left support is given.
    """
    if not structure.is_curved:
        return point_on(structure, span, distance)
    x = x_at(structure, span, distance)
    return x, rib(structure).height(x) if has_rib(structure) else structure.joints[chain(structure)[0]][1]


def has_rib(structure: Structure) -> bool:
    """Whether it is an arch whose shape is given, as a parabola or a circle."""
    return structure.kind == "arch" and structure.shape != "funicular"


def actions_of(structure: Structure, load: Load) -> list[Action]:
    """A distributed load acts as two triangles, each at its centroid. A change of length exerts nothing."""
    if isinstance(load, PointLoad):
        at = point_at(structure, load.span, load.distance) if load.span else structure.joints[str(load.joint)]
        return [Action(at, load.force, load.couple)]
    if not isinstance(load, DistributedLoad):
        return []
    length = load.end - load.start
    return [
        Action(
            _centroid(structure, load, share),
            poly.scale(load.direction, per_length(structure, load) * intensity * length / 2),
        )
        for intensity, share in zip(load.intensities, (1 / 3, 2 / 3), strict=True)
    ]


def _centroid(structure: Structure, load: DistributedLoad, share: float) -> Vector:
    """Where one of a load's two triangles acts. It lies `share` of the way along the load: 1/3 or 2/3."""
    length = load.end - load.start
    centroid = point_at(structure, load.span, load.start + share * length)
    if not (structure.is_curved and load.direction[0]):
        return centroid
    # A sideways load acts at the mean height of the curve that it covers.
    curve, height = rib(structure), 0.0
    for along, weight in quadrature(0.0, 1.0, 48):
        x = x_at(structure, load.span, load.start + along * length)
        height += weight * 2 * (along if share > 0.5 else 1 - along) * curve.height(x)
    return centroid[0], height


def load_between(
    structure: Structure, load: DistributedLoad, start: float, end: float
) -> DistributedLoad | None:
    """As much of the load as lies between two distances along its span."""
    start, end = max(start, load.start), min(end, load.end)
    if end - start < ROUND_OFF * structure.size:
        return None
    line = intensity_along(load)
    return replace(
        load, start=start, end=end, intensities=(poly.evaluate(line, start), poly.evaluate(line, end))
    )
