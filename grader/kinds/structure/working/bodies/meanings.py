"""Which force a name stands for, on the free body that it is used on."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from grader.marking.reading.senses import DIRECTIONS
from grader.mechanics.model import ROUND_OFF, Member
from grader.statics.actions import Action, Unknown
from grader.statics.links import bar_link, cut_link
from grader.statics.pieces import Cut, joint_piece

from .body import Body, Force
from .finder import BodyFinder
from .quantities import Multiple, Quantities
from .symbols import Symbol

#: Names with one key share the sense that the student assumed, as AB, BA and F_AB do.
SenseKey = tuple[Unknown, str]


class Meaning(NamedTuple):
    """The name equals `factor` times the quantity, or minus that, as the student assumed."""

    quantity: Unknown
    factor: float
    key: SenseKey
    #: The sense, 1 or -1, that makes the name positive to the right, upward, anticlockwise or in tension.
    usual: int
    force: Force
    #: Whether it was found among the forces of the body in hand.
    is_on_body: bool

    @property
    def has_usual_sense(self) -> bool:
        """A force at a hinge has none, since it acts both ways."""
        return self.force.unknown.kind not in ("end", "crossing") and not self.key[1].startswith("part")


def meaning_of(force: Force, share: float, tag: str, *, is_on_body: bool) -> Meaning:
    """For a name that stands for `share` times the force's unknown."""
    quantity, factor = force.multiple.times(share)
    return Meaning(quantity, abs(factor), (quantity, tag), 1 if factor > 0 else -1, force, is_on_body)


def meanings_on(
    symbol: Symbol, forces: Iterable[Force], finder: BodyFinder, *, is_on_body: bool
) -> Iterator[Meaning]:
    for force in forces:
        if found := _share(symbol, force, finder):
            yield meaning_of(force, found[0], found[1] + symbol.mark, is_on_body=is_on_body)


def _share(symbol: Symbol, force: Force, finder: BodyFinder) -> tuple[float, str] | None:
    """How much of the force the symbol stands for, and a tag for that part of it."""
    kind, _, member, component, distance, _ = force.unknown
    if symbol.member not in ("", member) or symbol.sort == "height":
        return None
    joint = force.joint or _joint_at_cut(force.unknown, finder)
    place = f"{member} {distance}" if kind == "cut" and force.multiple.quantity.kind != "cut" else ""
    if symbol.sort in ("x", "y"):
        return _component(symbol, force, joint, finder)
    if symbol.joint not in ("", joint) and not (kind == "cut" and symbol.member):
        return None
    if kind == "bar" and not component:
        is_named = symbol.sort == "axial" or (symbol.sort == "force" and finder.structure.kind != "truss")
        is_named = is_named and not (symbol.joint and finder.structure.kind == "truss")
        return (1.0, member) if is_named and not finder.has_unknown_slope(member) else None
    if symbol.sort == "force":
        is_named = kind != "cut" and component != "moment"
        return (1.0, joint * (kind != "reaction")) if is_named else None
    if symbol.sort == component:
        return 1.0, place or (
            f"{joint} {member}" if kind == "end" else member * (force.multiple.quantity.kind == "bar")
        )
    return None


def _component(symbol: Symbol, force: Force, joint: str, finder: BodyFinder) -> tuple[float, str] | None:
    kind, _, member, component, *_ = force.unknown
    share = force.action.force["xy".index(symbol.sort)]
    if abs(share) < ROUND_OFF:
        return None
    if kind == "bar":
        if not component and symbol.sort == "y" and finder.has_unknown_slope(member):
            return None
        ends = next(each.span for each in finder.structure.members_at[joint] if each.name == member)
        if symbol.joint and (finder.structure.kind == "truss" or symbol.joint not in ends):
            return None
        if not symbol.is_placed and finder.structure.kind == "truss":
            return None
        return share, f"part {symbol.joint or symbol.member} {symbol.sort}"
    if symbol.member or symbol.joint not in ("", joint) or (kind == "cut" and abs(share) < 1 - ROUND_OFF):
        return None
    if kind == "reaction":
        return share, "" if abs(share) > 1 - ROUND_OFF else symbol.sort
    return share, f"part {joint} {symbol.sort}" if force.multiple.quantity.kind == "bar" else joint


def _joint_at_cut(cut: Unknown, finder: BodyFinder) -> str:
    member = finder.members[cut.member]
    length = finder.structure.length(member)
    return member.start if cut.distance < 1e-6 * length else member.end * (cut.distance > length * (1 - 1e-6))


def meanings_elsewhere(symbol: Symbol, quantities: Quantities, finder: BodyFinder) -> list[Meaning]:
    """Anywhere on the structure. A reaction that a support cannot give is included, to be refused by name."""
    if symbol.member:
        forces = list(forces_in_member(finder.members[symbol.member], symbol.joint, quantities, finder))
    elif symbol.joint:
        forces = list(forces_at(symbol.joint, quantities, finder))
    else:
        reactions = (each for joint in quantities.reactions for each in forces_at(joint, quantities, finder))
        forces = [each for each in reactions if each.unknown.kind == "reaction" and symbol.sort == "x"]
    found = list(meanings_on(symbol, forces, finder, is_on_body=False))
    structure = finder.structure
    pinned = [
        each for each in structure.members_at.get(symbol.joint, ()) if structure.is_pinned(each, symbol.joint)
    ]
    if (
        structure.kind == "beam"
        and symbol.sort == "x"
        and symbol.joint in quantities.reactions
        and not pinned
    ):
        # Over a roller, Bx is a reaction that is not there, and not the force inside the beam.
        found = [each for each in found if each.quantity.kind == "reaction"]
    if (
        not found
        and symbol.sort == "moment"
        and symbol.joint not in quantities.reactions
        and structure.kind != "truss"
    ):
        # The moment at a hinge, which a student may state to be zero.
        for member in pinned[:1]:
            moment = Unknown("end", symbol.joint, member.name, "moment")
            action = Action(structure.joints[symbol.joint], (0.0, 0.0), 1.0)
            found.append(
                meaning_of(Force(moment, action, Multiple(moment), symbol.joint), 1.0, "", is_on_body=False)
            )
    if not found and symbol.joint in quantities.reactions and symbol.sort in ("x", "y", "moment"):
        line = {"x": (1.0, 0.0), "y": (0.0, 1.0)}.get(symbol.sort, (0.0, 0.0))
        absent = Unknown("reaction", symbol.joint, "", symbol.sort)
        action = Action(finder.structure.joints[symbol.joint], line, float(symbol.sort == "moment"))
        found.append(
            meaning_of(Force(absent, action, Multiple(absent), symbol.joint), 1.0, "", is_on_body=False)
        )
    return found


def forces_at(joint: str, quantities: Quantities, finder: BodyFinder) -> Iterator[Force]:
    """The reactions there, and what the joint exerts on each member."""
    for unknown, action in quantities.reactions.get(joint, {}).items():
        yield Force(unknown, action, Multiple(unknown), joint)
    pin = joint_piece(joint)
    links = finder.regions.assembly.links_at[pin]
    for link in links if len(links) > 1 else ():
        for unknown, action in link.on(pin).items():
            yield Force(unknown, -action, quantities.of(unknown), joint)


def forces_in_member(
    member: Member, joint: str, quantities: Quantities, finder: BodyFinder
) -> Iterator[Force]:
    structure = finder.structure
    if member.name in finder.bars:
        for unknown, action in bar_link(structure, member).actions.items():
            yield Force(unknown, action, quantities.of(unknown), member.start)
        return
    if joint:
        link = finder.regions.assembly.ends[member.name, joint]
        for unknown, action in link.on(link.pieces[1]).items():
            yield Force(unknown, action, quantities.of(unknown), joint)
        return
    for distance in finder.assumed_hinges.get(member.name) or [round(structure.length(member) / 2, 9)]:
        yield from forces_at_cut(Cut(member.name, distance), quantities)


def forces_at_cut(cut: Cut, quantities: Quantities) -> Iterator[Force]:
    """N, V and M, for their names and senses. The point at which they act is not worked out."""
    member = quantities.members[cut.member]
    link = cut_link(member, cut, 0, (0.0, 0.0), quantities.structure.direction(member), ())
    return (Force(unknown, action, quantities.of(unknown), "") for unknown, action in link.actions.items())


def sign_of(sense: str, meaning: Meaning, body: Body) -> int:
    """The sign of the quantity when it has this sense, such as "tension" or "up". 0 if either sign could."""
    unknown, action, multiple, _ = meaning.force
    is_seen = meaning.is_on_body or unknown.kind == "reaction"
    sign = 0.0
    if sense in ("tension", "compression"):
        is_axial = unknown.kind == "bar" or unknown.component == "axial"
        sign = is_axial * (1 if sense == "tension" else -1)
    elif sense in DIRECTIONS and is_seen:
        sign = sum(a * b for a, b in zip(action.force, DIRECTIONS[sense], strict=False))
    elif sense in ("clockwise", "anticlockwise"):
        turn = -1.0 if unknown.component == "shear" else action.couple * is_seen
        sign = turn * (1 if sense == "anticlockwise" else -1)
    elif sense in ("sagging", "hogging") and unknown.component == "moment" and unknown.kind != "reaction":
        member = body.quantities.members[unknown.member]
        sign = body.structure.direction(member)[0] * (1 if sense == "sagging" else -1)
        sign *= -1 if unknown.joint == member.start else 1
    return 0 if abs(sign) < 1e-6 else round(math.copysign(1, sign * multiple.factor))
