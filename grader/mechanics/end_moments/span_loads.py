"""The loads that stand on one span, measured from one of its ends."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

from grader.mechanics import polynomials as poly
from grader.mechanics.matrix.loading import intensity_along, locate, per_length
from grader.mechanics.model import ROUND_OFF, DistributedLoad, Member, PointLoad, Span, Structure, Vector
from grader.mechanics.spans import distance_along, legs, point_on

from .layout import Node


class PointForce(NamedTuple):
    at: float
    force: Vector
    #: The part of it that is square to the span. Positive is down, on a span named from left to right.
    across: float


class PointCouple(NamedTuple):
    at: float
    clockwise: float


class Spread(NamedTuple):
    """A load for each length of the span, which varies linearly."""

    start: float
    end: float
    intensities: tuple[float, float]
    direction: Vector
    #: The intensities square to the span, signed as a `PointForce` is.
    across: tuple[float, float]

    def resultants(self) -> Iterator[tuple[float, float]]:
        """The place and the size of each of its two triangles, or of the whole if it is uniform."""
        length = self.end - self.start
        if self.intensities[0] == self.intensities[1]:
            yield self.start + length / 2, self.intensities[0] * length
            return
        for intensity, share in zip(self.intensities, (1 / 3, 2 / 3), strict=True):
            yield self.start + share * length, intensity * length / 2


SpanLoad = PointForce | PointCouple | Spread


def loads_on(structure: Structure, span: Span) -> list[SpanLoad]:
    """A load on a joint at either end belongs to that joint, and is not listed."""
    run, (cosine, sine) = legs(structure, span), structure.direction(span)
    members, inner = {leg.member for leg in run}, {leg.near for leg in run[1:]}

    def across(vector: Vector) -> float:
        share = vector[0] * sine - vector[1] * cosine
        return share if abs(share) > ROUND_OFF * math.hypot(*vector) else 0.0

    found: list[SpanLoad] = []
    for load in structure.loads:
        if isinstance(load, DistributedLoad):
            for start, end, first, last in _stretches(structure, span, load, members):
                share = across(load.direction)
                _add(found, Spread(start, end, (first, last), load.direction, (first * share, last * share)))
        elif isinstance(load, PointLoad):
            place = _place(structure, load)
            if isinstance(place, Node):
                is_on_span, point = place.joint in inner, structure.joints[place.joint]
            else:
                is_on_span, point = place[0] in members, point_on(structure, place[0].span, place[1])
            if is_on_span:
                at = distance_along(structure, span, point)
                found += [PointForce(at, load.force, across(load.force))] * any(load.force)
                found += [PointCouple(at, -load.couple)] * bool(load.couple)
    return found


def loads_at_nodes(structure: Structure) -> Iterator[tuple[str, Member | None, PointLoad]]:
    """Each load on a joint. A couple on a member's end at a hinge comes with that member."""
    for load in structure.loads:
        if isinstance(load, PointLoad) and isinstance(place := _place(structure, load), Node):
            yield place.joint, structure.member_between(*place) if place.toward else None, load


def _place(structure: Structure, load: PointLoad) -> Node | tuple[Member, float]:
    place = locate(structure, load)
    if isinstance(place, str):
        return Node(place)
    member, at = place
    if at == 0:
        return Node(member.start, member.end)
    return Node(member.end, member.start) if at == structure.length(member) else place


def _stretches(
    structure: Structure, span: Span, load: DistributedLoad, members: set[Member]
) -> Iterator[tuple[float, float, float, float]]:
    """The part of a load that is on the span, if any: from where to where, and its intensity at each."""
    shared = [leg for leg in legs(structure, load.span) if leg.member in members]
    if not shared or not any(load.intensities):
        return
    ends = max(load.start, shared[0].offset), min(load.end, shared[-1].offset + shared[-1].length)
    if ends[1] - ends[0] > ROUND_OFF * structure.size:
        line = poly.scale(intensity_along(load), per_length(structure, load))
        noise = ROUND_OFF * max(map(abs, load.intensities))
        (start, first), (end, last) = sorted(
            (distance_along(structure, span, point_on(structure, load.span, x)), poly.evaluate(line, x))
            for x in ends
        )
        yield start, end, first * (abs(first) > noise), last * (abs(last) > noise)


def _add(found: list[SpanLoad], new: Spread) -> None:
    """Equal uniform loads that meet are one load."""
    for index, old in enumerate(found):
        if isinstance(old, Spread) and old.direction == new.direction:
            is_uniform = len({*old.intensities, *new.intensities}) == 1
            if is_uniform and (math.isclose(old.end, new.start) or math.isclose(new.end, old.start)):
                found[index] = old._replace(start=min(old.start, new.start), end=max(old.end, new.end))
                return
    found.append(new)
