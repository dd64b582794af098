"""A beam or a frame as the displacement methods see it: what is unknown, and what drives it."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

from grader.core.caching import cached_property
from grader.mechanics.analysis import Analysis
from grader.mechanics.matrix.loading import sort_loads
from grader.mechanics.model import Span, Structure, StructureError, Vector
from grader.mechanics.rigidities import Rigidities
from grader.mechanics.spans import legs

from .fixed_end import EndMovements, FixedEndTerm, FreeCurvature, end_movements, fixed_end_terms, of_movements
from .layout import End, Layout, Node, far_end
from .span_loads import PointCouple, PointForce, loads_at_nodes, loads_on
from .sways import Linkage, Movement

#: By end.
Moments = dict[End, float]


class Work(NamedTuple):
    """A force and how far it moves along its own line, or a clockwise couple and how far it turns."""

    size: float
    distance: float


class Spring(NamedTuple):
    """A support that yields, or a bar that stretches."""

    #: The support's joint, or the bar.
    place: str | Span
    stiffness: float
    #: None for a rotational spring.
    direction: Vector | None
    #: How far it can be stretched with no force, because its base has moved or the bar has grown.
    slack: float

    def stretch(self, movement: Movement) -> float:
        if self.direction is None:
            return movement.turn(Node(str(self.place)))
        if isinstance(self.place, str):
            return movement.along(self.place, self.direction)
        return movement.along(self.place.end, self.direction) - movement.along(
            self.place.start, self.direction
        )


class Framework:
    def __init__(self, structure: Structure, rigidities: Rigidities) -> None:
        self.structure, self.layout = structure, Layout(structure, rigidities)
        self._loading = sort_loads(structure, structure.loads)
        self.linkage = Linkage(self.layout, self._loading)
        layout = self.layout
        #: The spans that bend and are held at both ends.
        self.spans = [span for span in layout.spans if not layout.is_bar(span) and not layout.is_rigid(span)]
        #: Both ends of each of those.
        self.ends = [end for span in self.spans for end in (span, far_end(span))]
        #: The ends that turn with each node, from the first joint to the last.
        self.ends_at: dict[Node, list[End]] = {}
        for end in sorted(self.ends, key=lambda end: layout.joints.index(end.start)):
            self.ends_at.setdefault(layout.node(end), []).append(end)
        held = {*layout.fixed_joints, *self.linkage.rigid_joints}
        #: The nodes whose rotations are unknown, pinned ends included.
        self.free_nodes = [node for node in self.ends_at if node.toward or node.joint not in held]

    def terms(self, span: Span) -> list[FixedEndTerm]:
        """What makes up the fixed-end moments of any straight stretch that bends."""
        return fixed_end_terms(self.layout, span, self._loading.curvatures, self.linkage.given)

    @cached_property
    def fixed_end_moments(self) -> Moments:
        """With both ends of every span fixed, and every sway held."""
        found = {}
        for span in self.spans:
            terms = self.terms(span)
            found[span] = _sum([term.near for term in terms])
            found[far_end(span)] = _sum([term.far for term in terms])
        return found

    def fixed_end_moment(self, end: End) -> float:
        """Of a span, or of any stretch of one. An overhang's is its moment by statics, as books take it."""
        layout = self.layout
        layout.require_to_bend(end)
        if layout.is_overhang(end):
            return self.overhang_moment(end)
        if layout.is_overhang(layout.span_over(end)):
            raise StructureError(f"{end.name} is part of an overhang; ask for “end moment {end.name}”")
        terms = self.terms(end)
        if any(isinstance(term.cause, FreeCurvature | EndMovements) for term in terms):
            layout.rigidities.require([layout.member_at(end)], "EI", "this fixed-end moment")
        return _sum([term.near for term in terms])

    def moments_from(self, movement: Movement) -> Moments:
        """What a movement of the joints causes, with no load."""
        layout, found = self.layout, {}
        for span in self.spans:
            moved = end_movements(layout, span, movement)
            found[span], found[far_end(span)] = of_movements(
                moved, layout.rigidity(span), layout.length(span)
            )
        return found

    def turning(self, node: Node) -> Movement:
        """A unit rotation of one node alone."""
        return Movement(self.layout, {}, {node: 1.0})

    def couple_on(self, node: Node) -> float:
        """The clockwise moment of the loads on a node and its overhangs. The spans' ends balance it."""
        return _sum([size * distance for size, distance in self.work_in(self.turning(node))])

    def applied_couple(self, node: Node) -> float:
        """The clockwise couple that is applied to the node itself."""
        hanging = (end for end in self.layout.overhangs if self.layout.node(end) == node)
        return _sum([self.couple_on(node), *map(self.overhang_moment, hanging)])

    def overhang_moment(self, end: End) -> float:
        """The end moment, by statics, at either end of an overhang."""
        if end not in self.layout.overhangs:
            return self.couple_on(self.layout.node(end))
        return -_sum([size * distance for size, distance in self.overhang_work(end)])

    def overhang_work(self, end: End) -> list[Work]:
        """Each load on an overhang or beyond it, with its clockwise lever arm about the root."""
        places = self.structure.joints
        run, rise = (to - at for at, to in zip(places[end.start], places[end.end], strict=True))
        tip = self.layout.node(far_end(end))
        return self.work_in(Movement(self.layout, {end.end: (rise, -run)}, {tip: 1.0}))

    def work_in(self, movement: Movement) -> list[Work]:
        """The work of each load in a movement in which the spans stay straight."""
        return [work for work in self._work_in(movement) if work.size and abs(work.distance) > 1e-12]

    def _work_in(self, movement: Movement) -> Iterator[Work]:
        structure, layout = self.structure, self.layout

        def of_force(force: Vector, span: Span, share: float) -> Work:
            size = math.hypot(*force)
            near, far = (movement.along(joint, force) / (size or 1.0) for joint in span)
            return Work(size, near + (far - near) * share)

        for joint, member, load in loads_at_nodes(structure):
            if joint in layout.joints:
                yield of_force(load.force, Span(joint, joint), 0.0)
                end = member and layout.end_along(Span(joint, member.other(joint)))
                yield Work(-load.couple, movement.turn(layout.node(end) if end else Node(joint)))
        for span in layout.every_span:
            length = layout.length(span)
            for each in loads_on(structure, span):
                if isinstance(each, PointCouple):
                    yield Work(each.clockwise, movement.chord(span))
                elif isinstance(each, PointForce):
                    yield of_force(each.force, span, each.at / length)
                else:
                    for at, size in each.resultants():
                        yield of_force(tuple(size * part for part in each.direction), span, at / length)

    @cached_property
    def springs(self) -> list[Spring]:
        layout, linkage, found = self.layout, self.linkage, []
        for joint, support in layout.supports.items():
            for restraint in (each for each in support.restraints(2) if each.flexibility):
                line = restraint.direction
                slack = linkage.given_shift(joint, line) if line else linkage.given_turn(joint)
                found.append(Spring(joint, 1 / restraint.flexibility, line, slack))
        for bar in filter(linkage.stretches_as_a_spring, layout.spans):
            stiffness = layout.rigidities.axial(layout.member_at(bar)) / layout.length(bar)
            found.append(Spring(bar, stiffness, self.structure.direction(bar), linkage.growth(bar)))
        return found

    def preload(self, spring: Spring) -> float:
        """Its force while every joint is locked and every sway is held."""
        return spring.stiffness * (spring.stretch(self.linkage.given) - spring.slack)


def why_no_framework(structure: Structure) -> str:
    """Empty if the structure can be taken as spans that meet at joints."""
    if structure.kind not in ("beam", "frame"):
        return "it is not a beam or a frame"
    if structure.crossings:
        return f"members cross at the pin {structure.crossings[0].joint}"
    if slide := next((release for release in structure.releases if release.free != "moment"), None):
        return f"{slide.member} slides at {slide.joint}"
    return "" if structure.supports else "it has no supports"


def framework_of(analysis: Analysis) -> Framework:
    """Raises StructureError, with the reason, if there is none."""
    if "framework" not in analysis.memo:
        if why := why_no_framework(analysis.structure):
            raise StructureError(f"the structure cannot be taken as spans between joints, because {why}")
        analysis.memo["framework"] = Framework(analysis.structure, analysis.rigidities)
    framework: Framework = analysis.memo["framework"]
    return framework


def why_not_solved(analysis: Analysis) -> str:
    """Why slope-deflection and moment distribution would not give the exact answers, or "" if they would."""
    if why := why_no_framework(analysis.structure):
        return why
    framework = framework_of(analysis)
    layout, linkage = framework.layout, framework.linkage
    for member in analysis.structure.members:
        if not member.is_bar and analysis.rigidities.shear(member) < math.inf:
            return f"{member.name} deforms in shear"
    for span in () if linkage.is_level else layout.spans:
        members = [leg.member for leg in legs(analysis.structure, span)]
        stretches = any(analysis.rigidities.axial(member) < math.inf for member in members)
        if stretches and not (linkage.stretches_as_a_spring(span) and len(members) == 1):
            return f"{span.name} has an area, so it stretches as well as bends"
    return "" if framework.spans else "no member that bends is held at both ends"


def _sum(terms: list[float]) -> float:
    total = math.fsum(terms)
    return total if abs(total) > 1e-11 * max(map(abs, terms), default=0.0) else 0.0
