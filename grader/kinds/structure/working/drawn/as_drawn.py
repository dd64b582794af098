"""The free body that a drawing shows. An equation that is true to a wrong drawing follows from it."""

from __future__ import annotations

import math
from collections.abc import Collection
from dataclasses import replace

from grader.kinds.structure.working.bodies.body import Body, Force
from grader.kinds.structure.working.bodies.load_cases import BodyLoad
from grader.kinds.structure.working.bodies.quantities import Multiple, absent_force
from grader.mechanics.model import PointLoad
from grader.statics.actions import Unknown
from grader.statics.equations import dot

from .given_loads import drawn_actions, separate_loads
from .judging import Judged
from .matching import ContactNeed, LoadNeed
from .placing import Placed, are_parallel, distance_along


def lone_forces(judged: Judged) -> dict[Placed, Force]:
    """For each arrow that stands alone for two components, along a two-force member: that one force."""
    found = {}
    for contact, arrow in judged.unknowns():
        is_alone = not arrow.is_couple and len(contact.forces) == 2 and not judged.partner_of(arrow)
        if is_alone and contact.line and arrow.way and are_parallel(arrow.way, contact.line):
            force = max(contact.forces, key=lambda each: abs(dot(each.action.force, contact.line or ())))
            quantity, factor = force.multiple
            share = dot(force.action.force, contact.line)
            multiple = Multiple(quantity, factor / share)
            found[arrow] = force._replace(action=force.action._replace(force=contact.line), multiple=multiple)
    return found


def with_lone_forces(judged: Judged) -> Body:
    """The body, with one force in place of two components wherever it was drawn so."""
    lone, body = lone_forces(judged), judged.body
    replaced = [force for contact, arrow in judged.unknowns() if arrow in lone for force in contact.forces]
    forces = [*(force for force in body.forces if force not in replaced), *lone.values()]
    return replace(body, forces=forces) if lone else body


def stray_forces(judged: Judged) -> dict[Placed, Force]:
    """For each named arrow that is wrong: the unknown that it was meant for, or else one of its own."""
    found = {}
    for _, _, arrow, _, need in judged.faults:
        if arrow is None or not arrow.arrow.name or arrow.way is None or isinstance(need, LoadNeed):
            continue
        [action] = replace(arrow, size=1.0).actions(judged.body.structure)
        if isinstance(need, ContactNeed) and len(need.lines) == 1:
            found[arrow] = need.contact.forces[0]._replace(action=action)
        elif arrow in judged.spare:
            joints = judged.body.structure.joints
            _, joint = min((math.dist(at, arrow.point), name) for name, at in joints.items())
            unknown = Unknown("end", joint, "", "moment" if arrow.is_couple else "")
            found[arrow] = Force(unknown, action, Multiple(absent_force(arrow.arrow.name)), joint)
    return found


def as_drawn(judged: Judged, reversed_names: Collection[str]) -> Body:
    """`reversed_names` are drawn against the sense that they have on an earlier body."""
    body, strays = judged.body, stray_forces(judged)
    lone = lone_forces(judged)
    forces = list(strays.values())
    for need, arrows in judged.held.items():
        if not isinstance(need, ContactNeed):
            continue
        pushes = [lone[arrow] for arrow in arrows if arrow in lone] or need.contact.forces
        for force in filter(None, [*pushes, need.contact.moment]):
            own = [arrow for arrow in arrows if _shows(arrow, force)]
            is_drawn = own or not need.lacking(arrows) or _has_all_forces(need, arrows, force)
            if is_drawn and all(force.unknown != stray.unknown for stray in strays.values()):
                is_reversed = any(arrow.arrow.name in reversed_names for arrow in own)
                forces.append(force._replace(action=-force.action) if is_reversed else force)
    unmet = [fault.need.load for fault in judged.faults if isinstance(fault.need, LoadNeed)]
    loads = [load for load in separate_loads(body.loads) if load not in unmet]
    sizes = {fault.arrow: fault.need.load.size for fault in judged.faults if isinstance(fault.need, LoadNeed)}
    for arrow in judged.spare:
        size = sizes.get(arrow) if arrow.size is None and not arrow.spread else arrow.size
        if size and arrow.way:
            loads.append(_as_load(body, replace(arrow, size=size), unmet))
    return replace(body, forces=forces, loads=loads)


def _shows(arrow: Placed, force: Force) -> bool:
    if arrow.is_couple or force.action.couple:
        return arrow.is_couple and bool(force.action.couple)
    return arrow.way is not None and are_parallel(arrow.way, force.action.force)


def _has_all_forces(need: ContactNeed, arrows: Collection[Placed], force: Force) -> bool:
    """Where only the moment was left out."""
    ways = [arrow.way for arrow in arrows if not arrow.is_couple]
    return force is not need.contact.moment and not need.forces_lacking(ways)


def _as_load(body: Body, arrow: Placed, meant: list[BodyLoad]) -> BodyLoad:
    structure, place = body.structure, arrow.arrow.place
    actions = drawn_actions(structure, [arrow], meant)
    if arrow.spread:
        return BodyLoad(arrow.spread, actions, arrow.spread)
    member = body.quantities.members.get(arrow.cut, structure.members[0])
    span = None if place.joint else place.span or member.span
    distance = (span and distance_along(structure, span, arrow.point)) or 0.0
    load = PointLoad(actions[0].force, actions[0].couple, place.joint or None, span, distance)
    return BodyLoad(load, actions, load)
