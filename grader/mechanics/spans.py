"""Finding the members that a span runs over."""

from __future__ import annotations

import math

from .model import ROUND_OFF, Leg, Member, Side, Span, Structure, StructureError

#: Joints typed to three or four figures, such as a rafter's third points, still count as in line.
IN_LINE_ANGLE = math.radians(0.1)
_IN_LINE = math.cos(IN_LINE_ANGLE)


def legs(structure: Structure, span: Span) -> list[Leg]:
    if span not in structure.walked:
        structure.walked[span] = _walk(structure, span)
    return list(structure.walked[span])


def left_to_right(structure: Structure, span: Span) -> Span:
    """The same span, named from its left end. A vertical one is named from its foot."""
    return Span(*sorted(span, key=structure.joints.__getitem__))


def _walk(structure: Structure, span: Span) -> list[Leg]:
    found: list[Leg] = []
    joint, offset = span.start, 0.0
    while joint != span.end:
        member = _next_member(structure, span, joint) if len(found) < len(structure.members) else None
        if member is None:
            raise StructureError(f"{span.name} is not a member, nor a run of members in one straight line")
        length = structure.length(member)
        found.append(Leg(member, member.end == joint, offset, length))
        joint, offset = member.other(joint), offset + length
    return found


def _next_member(structure: Structure, span: Span, joint: str) -> Member | None:
    if structure.is_curved:
        rightward = structure.joints[span.end][0] > structure.joints[span.start][0]
        ribs = (member for member in structure.members_at[joint] if not member.is_bar)
        return next((member for member in ribs if (member.start == joint) == rightward), None)
    if direct := structure.member_between(joint, span.end):
        return direct if joint == span.start or _is_in_line(structure, span, joint, direct) else None
    return next((m for m in structure.members_at[joint] if _is_in_line(structure, span, joint, m)), None)


def _is_in_line(structure: Structure, span: Span, joint: str, member: Member) -> bool:
    step = structure.direction(Span(joint, member.other(joint)))
    return sum(a * b for a, b in zip(step, structure.direction(span), strict=True)) > _IN_LINE


def span_length(structure: Structure, span: Span) -> float:
    last = legs(structure, span)[-1]
    return last.offset + last.length


def distance_to(structure: Structure, span: Span, joint: str) -> float:
    if joint == span.start:
        return 0.0
    for leg in legs(structure, span):
        if leg.far == joint:
            return leg.offset + leg.length
    raise StructureError(f"joint {joint} is not on {span.name}")


def within(structure: Structure, span: Span, distance: float) -> float:
    """The distance itself, moved onto a joint that it misses only by round-off."""
    run = legs(structure, span)
    length = run[-1].offset + run[-1].length
    for mark in (*(leg.offset for leg in run), length):
        if abs(distance - mark) <= ROUND_OFF * length:
            return mark
    if not 0 < distance < length:
        raise StructureError(f"{distance:g} is not on {span.name}, which is {length:g} long")
    return distance


def point_on(structure: Structure, span: Span, distance: float) -> tuple[float, ...]:
    """The coordinates of a point on a straight span."""
    start = structure.joints[span.start]
    return tuple(at + distance * step for at, step in zip(start, structure.direction(span), strict=True))


def distance_along(structure: Structure, span: Span, point: tuple[float, ...]) -> float:
    """How far a point lies ahead of the start of a straight span, measured along the span."""
    start, direction = structure.joints[span.start], structure.direction(span)
    return sum((at - origin) * step for at, origin, step in zip(point, start, direction, strict=True))


def is_read_before(structure: Structure, span: Span, distance: float, side: Side) -> bool:
    """Whether a section lies just before its distance. At either end of the span, it lies just inside."""
    gap = ROUND_OFF * structure.size
    return distance > gap and (side == "before" or distance >= structure.length(span) - gap)


def side_in_x(structure: Structure, span: Span, distance: float, side: Side) -> Side:
    """The side on which a section lies, for someone walking from left to right instead of along the span."""
    is_rightward = structure.joints[span.end][0] > structure.joints[span.start][0]
    return "before" if is_read_before(structure, span, distance, side) == is_rightward else "after"
