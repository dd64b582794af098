"""The figure of a drawn free body, for staff, for keys and for worked solutions."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from dataclasses import replace

from grader.core.angles import unit_vector
from grader.drawing import sketches
from grader.mechanics.model import Structure, Vector
from grader.statics.equations import dot
from grader.statics.pieces import joint_piece

from .contacts import contacts_of, members_on
from .judging import Judged
from .placing import Placed, are_parallel, is_sloping

#: How much of a cut bar is drawn, and the angle at which a force of unknown direction is.
_STUB = 0.4
_UNKNOWN_ANGLE = 50.0
_SUBSCRIPTED = re.compile(r"([^_]+)_(.+)|([A-Z]\d*)([xy])|([MRFNV])([A-Z]\w*)")


def sketch_of(judged: Judged, pictured: Structure, title: str) -> sketches.Sketch:
    """It shows the arrows as they were drawn, and says nothing of whether they are right."""
    body = judged.body
    region, members = body.region, body.quantities.members
    portions = [
        sketches.Portion(members[name].span, start, end)
        for name in sorted(members_on(body))
        for piece, start, end in region.assembly.pieces_along(members[name].span)
        if piece in region.pieces or name in region.assembly.bars
    ]
    stubs, faces = list[sketches.Portion](), dict[str, Vector]()
    for contact in contacts_of(body):
        member = members.get(contact.member)
        if member is None or (contact.kind == "joint" and contact.member in contact.side):
            continue
        joint = contact.joint or next(
            (j for j in member.span if body.structure.joints[j] == contact.point), ""
        )
        if joint and joint_piece(joint) in region.pieces:
            reach = _STUB * min(map(body.structure.length, body.structure.members_at[joint]))
            length = body.structure.length(member)
            if portions and contact.kind != "bar":
                continue
            ends = (0.0, reach) if joint == member.start else (length - reach, length)
            stubs.append(sketches.Portion(member.span, *ends))
            start, end = (body.structure.joints[each] for each in (joint, member.other(joint)))
            faces[member.name] = tuple(a + (b - a) * reach / length for a, b in zip(start, end, strict=True))
    placed = [arrow for arrow in judged.arrows if isinstance(arrow, Placed)]
    pulls = []
    for contact, arrow in judged.unknowns():
        line = contact.forces[0].action.force if contact.kind == "bar" else None
        if line and arrow.way and are_parallel(arrow.way, line):
            placed.remove(arrow)
            # A cable is not drawn to scale, so its tension has to follow the line that is drawn.
            if pictured.is_curved and dot(arrow.way, line) > 0:
                pulls.append(sketches.Stub(contact.member, contact.joint, _lettered(arrow.arrow.label)))
                stubs = [each for each in stubs if each.span != members[contact.member].span]
            else:
                placed.append(replace(arrow, cut=contact.member))
    marks = tuple(mark for arrow in placed for mark in _marks(arrow, faces.get(arrow.cut, arrow.point)))
    return sketches.Sketch(pictured, title, (), (*portions, *stubs), tuple(pulls), marks=marks)


def _marks(arrow: Placed, point: Vector) -> Iterator[sketches.Mark]:
    labels = [_lettered(each.text) for each in arrow.arrow.labels]
    role: sketches.Role = "unknown" if arrow.size is None else "load"
    if arrow.spread:
        first, last = (1.0 if math.isnan(each) else each for each in arrow.spread.intensities)
        if (first or last) and arrow.spread.end > arrow.spread.start:
            ends = (labels[0] if first else "", labels[-1] if last else "")
            yield sketches.Spread(replace(arrow.spread, intensities=(first, last)), ends)
    elif arrow.way is None:
        label = f"{labels[0]} at {arrow.arrow.direction.word}"
        yield sketches.Force(point, unit_vector(_UNKNOWN_ANGLE), label, role)
    elif arrow.is_couple:
        yield sketches.Couple(point, labels[0], arrow.way[0] > 0, role)
    else:
        shows_slope = arrow.arrow.direction.kind == "angle" and is_sloping(arrow.way)
        yield sketches.Force(point, arrow.way, labels[0], role, shows_slope=shows_slope)


def _lettered(label: str) -> str:
    found = _SUBSCRIPTED.fullmatch(label) if " " not in label else None
    return "{}_{{{}}}".format(*filter(None, found.groups())) if found else label
