"""Putting an arrow on one free body: its point, its direction and its size as numbers."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from grader.core import printing
from grader.core.angles import unit_vector
from grader.kinds.structure.working.bodies.body import Body
from grader.marking.reading.text import UnreadableError
from grader.marking.working.headings import VARIABLE, path_named
from grader.mechanics.model import ROUND_OFF, DistributedLoad, Span, Structure, StructureError, Vector
from grader.mechanics.spans import distance_to, legs, span_length
from grader.statics.actions import Action, actions_of, point_at
from grader.statics.equations import dot

from .arrows import THE_CUT, WAYS, Amount, Arrow, Place
from .contacts import Contact, members_on

#: Two places are the same within this share of the structure's size, which allows 2.7 for 8/3.
SAME_PLACE = 0.006
#: The sine of the angle within which two lines are parallel: about a degree and a half.
_SAME_LINE = 0.026


@dataclass(eq=False, frozen=True)
class Placed:
    arrow: Arrow
    #: For a distributed load, the middle of its stretch.
    point: Vector
    #: A unit vector; for a couple, (1,) if it is anticlockwise and else (-1,). None at an unknown angle.
    way: Vector | None
    #: None unless it is a number.
    size: float | None
    #: The member at whose cut face it is drawn.
    cut: str = ""
    #: For a distributed load. An intensity that is not a number is NaN.
    spread: DistributedLoad | None = None

    @property
    def is_couple(self) -> bool:
        return self.arrow.kind == "couple"

    def text(self, structure: Structure) -> str:
        """In the spelling that the drawing tool writes, which leaves nothing for the body to settle."""
        arrow, direction = self.arrow, self.arrow.direction
        if direction.kind == "along" and direction.span and direction.word and self.way:
            way = self.way if (arrow.labels[0].text[0] != "-") else tuple(-part for part in self.way)
            span = direction.span
            is_onward = dot(way, structure.direction(span)) > 0
            direction = direction._replace(word="", span=span if is_onward else Span(span.end, span.start))
        return arrow._replace(
            place=Place(cut=self.cut) if self.cut else arrow.place, direction=direction
        ).text

    def actions(self, structure: Structure, *, projected: bool = False) -> list[Action]:
        """Only for an arrow with a size and a direction."""
        if self.spread:
            return actions_of(structure, replace(self.spread, projected=projected))
        parts = [(self.size or 0.0) * part for part in self.way or ()]
        return [
            Action(self.point, (0.0, 0.0), parts[0]) if self.is_couple else Action(self.point, tuple(parts))
        ]


def are_parallel(first: Vector, second: Vector) -> bool:
    sine = first[0] * second[1] - first[1] * second[0]
    return abs(sine) <= _SAME_LINE * math.hypot(*first) * math.hypot(*second)


def is_sloping(line: Vector) -> bool:
    return not any(are_parallel(line, axis) for axis in ((1.0, 0.0), (0.0, 1.0)))


def is_same_place(structure: Structure, first: Vector, second: Vector) -> bool:
    return math.dist(first, second) <= SAME_PLACE * structure.size


def distance_along(structure: Structure, span: Span, point: Vector) -> float | None:
    """None if the point is not on the span."""
    start, end = (structure.joints[joint] for joint in span)
    if structure.is_curved:
        distance = (point[0] - start[0]) * math.copysign(1.0, end[0] - start[0])
    else:
        distance = dot(
            [at - origin for at, origin in zip(point, start, strict=True)], structure.direction(span)
        )
    distance = min(max(distance, 0.0), span_length(structure, span))
    return distance if is_same_place(structure, point_at(structure, span, distance), point) else None


def tangent_at(structure: Structure, span: Span, point: Vector) -> Vector:
    """At a joint of an arch it is the chord, since that is the line of an unloaded half."""
    if structure.shape not in ("parabola", "circle") or point in structure.joints.values():
        return structure.direction(span)
    try:
        distance = distance_along(structure, span, point)
    except StructureError:
        distance = None
    if distance is None:
        return structure.direction(span)
    length = span_length(structure, span)
    before, after = (
        point_at(structure, span, min(max(distance + by * length, 0.0), length)) for by in (-1e-4, 1e-4)
    )
    return tuple((to - at) / math.dist(before, after) for at, to in zip(before, after, strict=True))


class Placer:
    def __init__(self, body: Body, contacts: Sequence[Contact], symbols: Mapping[str, float]) -> None:
        self.body, self.structure = body, body.structure
        self.symbols = {**symbols, **({} if body.x is None else {VARIABLE: body.x})}
        self.faces = [contact for contact in contacts if contact.kind != "support"]

    def place(self, arrow: Arrow) -> Placed:
        """Raises UnreadableError for a place that the structure does not have."""
        place, cut = arrow.place, ""
        sizes = [label.value(self.symbols) for label in arrow.labels]
        if place.joint:
            point = self.structure.joints[place.joint]
        elif place.span is None:
            point, cut = self._face(place.cut)
        elif arrow.kind == "load":
            return self._spread(arrow, place.span, sizes)
        else:
            point = point_at(self.structure, place.span, self._distance(place.span, place.distances[0]))
        way, size = self._way(arrow, point, cut), sizes[0]
        if way and size is not None and size < 0:
            way, size = tuple(-part for part in way), -size
        return Placed(arrow, point, way, size, cut)

    def _face(self, name: str) -> tuple[Vector, str]:
        """A member that is not cut has no face, so the arrow is put at its middle."""
        structure, own = self.structure, self.body.region.cut
        if name == THE_CUT:
            faces = [face for face in self.faces if not own or face.member == own.member]
            faces = [face for face in faces if face.kind == "cut"] or faces
            if len(faces) != 1 and not (own and faces):
                raise UnreadableError("Say where this acts: at a joint, or “at cut” and the member's name.")
            return (self.body.cut_points[0] if own and faces[0].kind == "cut" else faces[0].point), faces[
                0
            ].member
        path = path_named(name, structure.joints) or ()
        member = self.body.quantities.members.get(name)
        span = member.span if member else Span(path[0], path[-1])
        names = {name} if member and member.is_bar else {leg.member.name for leg in legs(structure, span)}
        faces = [face for face in self.faces if face.member in names]
        if not faces and self.body.region.span:
            # A cut exactly at a joint may be taken on either side of it.
            cuts = (face for face in self.faces if face.kind == "cut" or own is None)
            faces = [face for face in cuts if distance_along(structure, span, face.point) is not None]
        # Of two faces in one member, it is the heading's own cut.
        faces.sort(key=lambda face: (face.kind == "joint", face.point not in self.body.cut_points[:1]))
        if face := next(iter(faces), None):
            return face.point, face.member
        return point_at(structure, span, span_length(structure, span) / 2), name

    def _distance(self, span: Span, amount: Amount) -> float:
        structure, length = self.structure, span_length(self.structure, span)
        distance = amount.value(self.symbols)
        if distance is None and amount.text == "cut":
            distance = distance_along(structure, span, self._face(THE_CUT)[0])
        elif distance is None:
            try:
                distance = distance_to(structure, span, amount.text)
            except StructureError:
                distance = None
        if distance is None or not -ROUND_OFF <= distance <= length + SAME_PLACE * structure.size:
            raise UnreadableError(
                f"“{amount.text}” is not on {span.name}, which is {printing.number(length)} long."
            )
        return min(max(distance, 0.0), length)

    def _spread(self, arrow: Arrow, span: Span, sizes: list[float | None]) -> Placed:
        region, length = self.body.region, span_length(self.structure, span)
        kept = [ends for piece, *ends in region.assembly.pieces_along(span) if piece in region.pieces]
        start, end = (min(map(min, kept)), max(map(max, kept))) if kept else (0.0, length)
        first, last = (math.nan if size is None else size for size in (sizes[0], sizes[-1]))
        if arrow.place.distances:
            start, end = (self._distance(span, each) for each in arrow.place.distances)
        if start > end:
            start, end, first, last = end, start, last, first
        point = point_at(self.structure, span, (start + end) / 2)
        x, y = self._way(arrow, point, "") or (0.0, 0.0)
        spread = DistributedLoad(span, start, end, (first, last), (x, y))
        size = None if None in sizes else max(abs(first), abs(last))
        return Placed(arrow, point, (x, y), size, spread=spread)

    def _way(self, arrow: Arrow, point: Vector, cut: str) -> Vector | None:
        kind, word, span, degrees = arrow.direction
        if kind == "turn":
            return (-1.0 if word == "clockwise" else 1.0,)
        if span is None:
            return {"way": WAYS.get(word), "angle": unit_vector(degrees)}.get(kind)
        x, y = tangent_at(self.structure, span, point)
        line = (-y, x) if kind == "across" else (x, y)
        if word in WAYS:
            lean = dot(line, WAYS[word])
            if abs(lean) < ROUND_OFF:
                raise UnreadableError(f"A force {kind} {span.name} cannot point {word}.")
        elif word:
            lean = dot(line, self._pull(span, point)) * (1 if word == "tension" else -1)
        else:
            lean = 1.0
        return line if lean > 0 else (-line[0], -line[1])

    def _pull(self, span: Span, point: Vector) -> Vector:
        """The way in which this member, in tension, pulls on the body at the point."""
        structure, member = self.structure, self.structure.member_between(*span)
        for face in self.faces:
            if member and face.member == member.name and face.kind != "joint":
                return face.forces[0].action.force
        near = min(span, key=lambda joint: math.dist(structure.joints[joint], point))
        outward = Span(near, span.end if near == span.start else span.start)
        is_own = member is not None and member.name in members_on(self.body)
        return structure.direction(Span(outward.end, near) if is_own else outward)
