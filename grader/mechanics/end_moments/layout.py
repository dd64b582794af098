"""The spans, overhangs and joints of a beam or a frame, as a book would count them."""

from __future__ import annotations

import math
from typing import NamedTuple

from grader.mechanics.model import Member, Span, Structure, StructureError, pair_name
from grader.mechanics.rigidities import Rigidities
from grader.mechanics.spans import IN_LINE_ANGLE, legs

#: One end of a span: the span, walked from that end.
End = Span


def far_end(end: End) -> End:
    return Span(end.end, end.start)


class Node(NamedTuple):
    """Something that has a rotation of its own: a rigid joint, or one member's end at a hinge."""

    joint: str
    #: For an end at a hinge: the joint at the member's other end.
    toward: str = ""

    @property
    def name(self) -> str:
        return pair_name(self.joint, self.toward) if self.toward else self.joint


class Layout:
    """Equal members in a straight line are one span if the joint between them only marks a place."""

    def __init__(self, structure: Structure, rigidities: Rigidities) -> None:
        self.structure, self.rigidities = structure, rigidities
        self.supports = {support.joint: support for support in structure.supports}
        against_turning = {
            joint: restraint.flexibility
            for joint, support in self.supports.items()
            for restraint in support.restraints(2)
            if restraint.direction is None
        }
        #: The joints that their supports do not let turn.
        self.fixed_joints = [joint for joint, flexibility in against_turning.items() if not flexibility]
        #: The stiffness of each rotational spring, by its joint.
        self.turning_springs = {joint: 1 / each for joint, each in against_turning.items() if each}
        #: The joints at which spans end.
        self.joints = [joint for joint in structure.joints if not self._is_passed(joint)]
        if structure.kind == "beam":
            self.joints.sort(key=structure.joints.__getitem__)
        #: Overhangs included. In a beam, from left to right.
        self.every_span = self._join_members()
        #: Each is named from its root to its tip, and comes after the one that carries it.
        self.overhangs = self._find_overhangs()
        hanging = {*self.overhangs, *map(far_end, self.overhangs)}
        #: The spans that are held at both ends.
        self.spans = [span for span in self.every_span if span not in hanging]

    def _is_passed(self, joint: str) -> bool:
        structure, members = self.structure, self.structure.members_at[joint]
        if joint in self.supports or len(members) != 2:
            return False
        if any(release.joint == joint for release in structure.releases):
            return False
        if any(structure.is_pinned(member, joint) for member in members):
            return False
        first, second = (structure.direction(Span(joint, member.other(joint))) for member in members)
        is_straight = sum(a * b for a, b in zip(first, second, strict=True)) < -math.cos(IN_LINE_ANGLE)
        return is_straight and math.isclose(*map(self.rigidities.bending, members))

    def _join_members(self) -> list[Span]:
        structure, joints = self.structure, set(self.joints)

        def reach(member: Member, joint: str) -> str:
            while joint not in joints:
                member = next(other for other in structure.members_at[joint] if other != member)
                joint = member.other(joint)
            return joint

        found: dict[frozenset[str], Span] = {}
        for member in structure.members:
            span = Span(reach(member, member.start), reach(member, member.end))
            found.setdefault(frozenset(span), span)
        if structure.kind != "beam":
            return list(found.values())
        place = self.joints.index
        return sorted(
            (Span(*sorted(span, key=place)) for span in found.values()), key=lambda s: place(s.start)
        )

    def _find_overhangs(self) -> list[Span]:
        ends = [end for span in self.every_span for end in (span, far_end(span))]
        found: list[Span] = []
        while True:
            starts = [end.start for end in ends]
            tips = (end for end in ends if end.start not in self.supports and starts.count(end.start) == 1)
            if (tip := next(tips, None)) is None:
                return found[::-1]
            found.append(far_end(tip))
            ends = [end for end in ends if end not in (tip, far_end(tip))]

    def member_at(self, end: End) -> Member:
        """The member of the structure that this end belongs to."""
        return legs(self.structure, end)[0].member

    def length(self, span: Span) -> float:
        return self.structure.length(span)

    def rigidity(self, span: Span) -> float:
        """EI."""
        return self.rigidities.bending(self.member_at(span))

    def is_bar(self, span: Span) -> bool:
        return self.member_at(span).is_bar

    def is_rigid(self, span: Span) -> bool:
        """Whether it carries moments without bending."""
        return not self.is_bar(span) and math.isinf(self.rigidity(span))

    def is_hinged(self, end: End) -> bool:
        """Whether this end turns apart from its joint."""
        return self.structure.is_pinned(self.member_at(end), end.start)

    def node(self, end: End) -> Node:
        return Node(*end) if self.is_hinged(end) else Node(end.start)

    def is_overhang(self, span: Span) -> bool:
        return span in self.overhangs or far_end(span) in self.overhangs

    def name_of(self, end: End) -> str:
        """The name of its span, which is the same for both ends."""
        return far_end(end).name if far_end(end) in self.every_span else end.name

    def span_over(self, stretch: Span) -> Span:
        """The span or overhang in which a stretch begins."""
        member = self.member_at(stretch)
        return next(
            s for s in self.every_span if any(leg.member == member for leg in legs(self.structure, s))
        )

    def end_along(self, span: Span) -> End | None:
        """The end from which `span` sets out, or None if it sets out from the middle of a span."""
        member = self.member_at(span)
        ends = (end for each in self.every_span for end in (each, far_end(each)))
        return next((end for end in ends if end.start == span.start and self.member_at(end) == member), None)

    def require_to_bend(self, span: Span) -> None:
        """Refuse what is more than one span, or has no bending stiffness."""
        if math.isinf(self.rigidity(span)):
            raise StructureError(
                f"{span.name} is {'a bar' if self.is_bar(span) else 'rigid'}, so it does not bend"
            )
        for leg in legs(self.structure, span)[1:]:
            if leg.near in self.joints:
                raise StructureError(
                    f"{span.name} is more than one span, because there is a support, a hinge, another member "
                    f"or a change of section at {leg.near}; ask about {pair_name(span.start, leg.near)}"
                )
