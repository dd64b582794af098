"""What moves a structure besides the strain of its members: springs, settlement, heat and misfit."""

from __future__ import annotations

import math
from typing import NamedTuple

from grader.core import printing
from grader.core.units import EXPANSION, LINE_LOAD, MOMENT, RADIAN, TEMPERATURE, Dimension, Unit
from grader.kinds.structure.solutions.equilibrium.named_forces import NamedForces
from grader.mechanics.model import Gradient, LengthChange, Member, Structure, SupportMovement
from grader.statics.actions import Unknown, reactions_of
from grader.writing.algebra import SAGGING, Expression, Value, fraction, given, total
from grader.writing.board import Board
from grader.writing.naming import labelled

from .strands import signed_span


class Yielding(NamedTuple):
    """A reaction whose support moves: as a spring, or with the ground."""

    unknown: Unknown
    #: 1/k, or 0.
    flexibility: float
    #: Of the ground, in the reaction's positive direction.
    movement: float
    #: The line of the reaction, or None for a moment.
    line: tuple[float, ...] | None


def yielding_supports(structure: Structure) -> list[Yielding]:
    found, reactions = [], reactions_of(structure)
    for support in structure.supports:
        moves = [x for x in structure.loads if isinstance(x, SupportMovement) and x.joint == support.joint]
        restraints = support.restraints(structure.dimensions)
        for unknown, (line, flexibility) in zip(reactions[support.joint], restraints, strict=False):
            movement = sum(each.along(line) if line else each.turn for each in moves)
            if flexibility or movement:
                found.append(Yielding(unknown, flexibility, movement, line))
    return found


def spring_work(board: Board, spring: Yielding, virtual: NamedForces, real: NamedForces) -> Expression:
    """rR/k. A spring gives way by R/k, against its own reaction."""
    first, second = (forces.values[spring.unknown] for forces in (virtual, real))
    if not (spring.flexibility and first.number and second.number):
        return total([])
    _say_once(
        board, "A spring adds the product of its forces in the two cases, divided by its stiffness k_{}."
    )
    return fraction(first * second, spring_stiffness(board, spring))


def _say_once(board: Board, text: str) -> None:
    if text not in board.memo:
        board.memo[text] = True
        board.write(text)


def spring_stiffness(board: Board, spring: Yielding) -> Value:
    if spring.unknown.component != "moment":
        return given(f"k_{{{spring.unknown.joint}}}", 1 / spring.flexibility, board.units.unit(LINE_LOAD))
    moment = board.units.unit(MOMENT)
    unit = Unit(f"{moment}/rad", moment.size, moment.dimension._replace(angle=-1))
    return given(f"k_{{θ{spring.unknown.joint}}}", 1 / spring.flexibility, unit)


def ground_movement(board: Board, support: Yielding) -> Value:
    """It is stated in the current step the first time."""
    if support not in board.memo:
        joint, component = support.unknown.joint, support.unknown.component
        if component == "moment":
            value = given(f"φ_{{{joint}}}", support.movement, RADIAN)
            how = f"turns {'anti' * (support.movement > 0)}clockwise"
        else:
            value = given(
                f"s_{{{joint}{component * (component != 'along')}}}", support.movement, board.length
            )
            ways = {"x": ("to the right", "to the left"), "y": ("up", "down")}
            words = ways.get(component, ("the way its reaction is drawn", "against its reaction"))
            how = f"moves {words[support.movement < 0]}"
        board.write(f"The support at {joint} {how}, so {labelled(value)}.")
        board.memo[support] = value
    found: Value = board.memo[support]
    return found


def settlement_work(board: Board, support: Yielding, virtual: NamedForces) -> Expression:
    """−rs. The reaction's work is done outside the structure, so it changes sign on joining the rest."""
    reaction = virtual.values[support.unknown]
    if not (support.movement and reaction.number):
        return total([])
    _say_once(
        board, "The unit case's reaction does work where its support moves, and that work is subtracted."
    )
    return -(reaction * ground_movement(board, support))


def growths(board: Board, member: Member) -> list[Value]:
    """ΔL of a straight member that is heated or does not fit. It is worked out the first time."""
    structure = board.variant.analysis.structure
    if ("growths", member) not in board.memo:
        changes = (x for x in structure.loads if isinstance(x, LengthChange) and x.member == member.name)
        board.memo["growths", member] = [
            each for change in changes for each in _growths(board, member, change)
        ]
    found: list[Value] = board.memo["growths", member]
    return found


def _growths(board: Board, member: Member, change: LengthChange) -> list[Value]:
    structure, found = board.variant.analysis.structure, []
    if change.heat:
        length = math.dist(*(structure.joints[joint] for joint in member.span))
        formula = heat_strain(board, member, change.heat) * given("L", length, board.length, of=member.name)
        found.append(
            board.let(f"ΔL_{{{member.name}}}", formula, board.length, heading=f"Temperature of {member.name}")
        )
    if change.too_long:
        found.append(given(f"e_{{{member.name}}}", change.too_long, board.length))
        size = printing.quantity(abs(change.too_long), board.length)
        board.write(
            f"{member.name} is {size} too "
            f"{'long' if change.too_long > 0 else 'short'}, so {labelled(found[-1])}."
        )
    return found


def heat_strain(board: Board, member: Member, rise: float) -> Expression:
    alpha = board.variant.analysis.structure.section(member).alpha or 0.0
    return given("α", alpha, board.units.unit(EXPANSION), of=member.name) * given(
        "ΔT", rise, board.units.unit(TEMPERATURE), of=member.name
    )


def curvature(board: Board, member: Member) -> Value | None:
    """From a temperature gradient, signed like the member's moments. It is worked out the first time."""
    structure = board.variant.analysis.structure
    gradients = (x for x in structure.loads if isinstance(x, Gradient) and x.member == member.name)
    if not (difference := sum(gradient.difference for gradient in gradients)):
        return None
    if ("curvature", member) not in board.memo:
        span = signed_span(structure, member)
        difference *= 1 if span == member.span else -1
        is_level = structure.kind in ("beam", "arch")
        faces = ("top", "bottom") if is_level else (f"{side}-hand face" for side in ("left", "right"))
        warmer = list(faces)[difference < 0]
        walk = "" if is_level else f", walking from {span.start} to {span.end},"
        board.write(
            f"The {warmer} of {span.name}{walk} is warmer and lengthens, "
            f"as it would under a {'negative' if difference > 0 else 'positive'} moment."
        )
        depth = given("d", structure.section(member).depth or 0.0, board.length, of=member.name)
        size = fraction(heat_strain(board, member, abs(difference)), depth)
        board.memo["curvature", member] = board.let(
            f"κ_{{{member.name}}}",
            -size if difference > 0 else size,
            board.units.unit(Dimension(length=-1)),
            SAGGING if is_level else None,
            "Curvature",
        )
    found: Value = board.memo["curvature", member]
    return found


def changed_members(structure: Structure, kind: type[LengthChange | Gradient]) -> list[Member]:
    names = {load.member for load in structure.loads if isinstance(load, kind)}
    return [member for member in structure.members if member.name in names]
