"""Each place where something was taken away from a free body, and what can act there."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from grader.kinds.structure.supports.support_type import type_of
from grader.kinds.structure.working.bodies.body import Body, Force
from grader.mechanics.model import Member, PointLoad, Span, Structure, Vector
from grader.statics.pieces import joint_piece

ContactKind = Literal["support", "bar", "joint", "cut"]
_KINDS: dict[str, ContactKind] = {"reaction": "support", "bar": "bar", "cut": "cut"}


@dataclass(eq=False)
class Contact:
    """A support, a cut bar, a member's end that is parted from its joint, or a cut."""

    kind: ContactKind
    point: Vector
    #: Empty at a cut.
    joint: str
    #: Empty at a support.
    member: str
    #: One force along a known line, or the two components of a force in any direction.
    forces: Sequence[Force]
    moment: Force | None
    #: Where a two-force member settles the line of the force, so that one arrow along it is enough.
    line: Vector | None
    #: What stays on the body here. Two bodies that share none of it push on each other.
    side: frozenset[str]


def contacts_of(body: Body) -> list[Contact]:
    grouped: dict[tuple[object, ...], list[Force]] = {}
    for force in body.forces:
        grouped.setdefault(force.unknown._replace(component=""), []).append(force)
    found = []
    for forces in grouped.values():
        unknown, action, _, joint = forces[0]
        kind = _KINDS.get(unknown.kind, "joint")
        pushes = [force for force in forces if any(force.action.force)]
        moment = next((force for force in forces if force.action.couple), None)
        line = _known_line(body, kind, joint, unknown.member) if len(pushes) == 2 else None
        side = _side(body, kind, forces[0])
        found.append(Contact(kind, action.at, joint, unknown.member, pushes, moment, line, side))
    return found


def holder_of(structure: Structure, contact: Contact) -> str:
    """Such as “the roller at A”."""
    if contact.kind == "support":
        support = next(each for each in structure.supports if each.joint == contact.joint)
        return f"the {type_of(support).words.removeprefix('a ')} at {contact.joint}"
    if contact.kind == "bar":
        return contact.member
    if contact.kind == "joint":
        return f"the {'joint' if contact.moment else 'pin'} at {contact.joint}"
    return f"the {'cut' if contact.moment else 'assumed hinge'} in {contact.member}"


def members_on(body: Body) -> set[str]:
    """Those of which some or all is on the body. A bar is on it if both its ends are."""
    pieces = body.region.pieces
    bars = (body.quantities.members[name] for name in body.region.assembly.bars)
    inside = {bar.name for bar in bars if all(joint_piece(joint) in pieces for joint in bar.span)}
    return inside | {piece.name for piece in pieces if piece.kind == "member"}


def joints_on(body: Body) -> set[str]:
    """With the pins that its members were taken off."""
    own = {piece.name for piece in body.region.pieces if piece.kind == "joint"}
    return own | {force.joint for force in body.forces if force.joint}


def _side(body: Body, kind: ContactKind, force: Force) -> frozenset[str]:
    if kind == "support":
        return frozenset({"support"})
    pieces = body.region.pieces
    if kind == "cut":
        link = body.region.assembly.link_of[force.unknown]
        return frozenset({"before" if link.pieces[0] in pieces else "after"})
    at_joint = {member.name for member in body.structure.members_at[force.joint]} & members_on(body)
    return frozenset(at_joint | ({force.joint} if joint_piece(force.joint) in pieces else set()))


def _known_line(body: Body, kind: ContactKind, joint: str, name: str) -> Vector | None:
    structure, quantities = body.structure, body.quantities
    member = quantities.members.get(name)
    if kind in ("cut", "bar"):
        return structure.direction(quantities.members[name]) if name in quantities.bars else None
    # The force is that of the member itself, or of the only other thing at the joint.
    meeting = structure.members_at[joint]
    others = [each for each in meeting if each != member]
    passes_on = joint not in quantities.loaded_joints and (
        kind == "support" or joint not in quantities.reactions
    )
    for each in [member] * bool(member) + others * (passes_on and len(others) == 1):
        if each and (ends := _two_force_ends(body, each)) and joint in ends:
            return structure.direction(ends)
    return None


def _two_force_ends(body: Body, member: Member) -> Span | None:
    """If the rigid part that holds this member, straight or bent, is loaded only at two pins: those pins."""
    structure, quantities = body.structure, body.quantities
    if member.name in quantities.bars:
        return member.span
    part = [member]
    for each in part:
        for joint in each.span:
            turning = structure.body_at(each, joint)
            meeting = structure.members_at[joint]
            part += [
                other for other in meeting if other not in part and structure.body_at(other, joint) == turning
            ]
    names = {each.name for each in part}
    joints = list(dict.fromkeys(joint for each in part for joint in each.span))
    ends = [
        joint
        for joint in joints
        if joint in quantities.reactions or any(each not in part for each in structure.members_at[joint])
    ]
    turned = {load.joint for load in quantities.loads if isinstance(load, PointLoad) and load.couple}
    turned |= {support.joint for support in structure.supports if support.holds_moment}
    is_loaded = names & quantities.loaded_members or (set(joints) - set(ends)) & quantities.loaded_joints
    slides = any(release.member in names and release.free != "moment" for release in structure.releases)
    return Span(*ends) if len(ends) == 2 and not (is_loaded or slides or turned & set(joints)) else None
