"""The boundary conditions of a beam's elastic curve: the deflections and slopes that are known."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from grader.core.prose import listed
from grader.core.units import LINE_LOAD, RADIAN
from grader.mechanics import queries as q
from grader.mechanics.analysis import Analysis
from grader.mechanics.matrix.loading import Loading
from grader.mechanics.model import ROUND_OFF, Side, SupportMovement, Vector
from grader.mechanics.supports import Support
from grader.statics.equations import dot
from grader.writing.algebra import ZERO, Expression, Value, expression, given, is_nothing, total, values_in
from grader.writing.board import Board, NoHandRouteError, PlannedEquation
from grader.writing.naming import labelled

from .beam import Beam


class Condition(NamedTuple):
    quantity: q.CurveQuantity
    joint: str
    at: float
    side: Side
    #: The deflection or the rotation itself, not yet times EI.
    movement: Expression = ZERO
    #: Why it is known, where that is not simply a support that stays put.
    reason: str = ""


def at_supports(beam: Beam) -> list[Condition]:
    """Built-in supports come first, since each fixes a whole tangent."""
    supports = [support for support in beam.structure.supports if support.joint in beam.run.joints]
    supports.sort(key=lambda support: (not support.holds_moment, beam.run.joints[support.joint]))
    return [condition for support in supports for condition in _at_support(beam, support)]


def _at_support(beam: Beam, support: Support) -> Iterator[Condition]:
    board, joint, normal = beam.board, support.joint, beam.run.normal
    moved = beam.loading.movements.get(joint, SupportMovement(joint, (0.0, 0.0)))
    restraints = support.restraints(2)
    reactions = [action.value for action in beam.run.statics.forces.reactions[joint]]
    held: list[tuple[q.CurveQuantity, float, float, Value | None]] = []
    for restraint, reaction in zip(restraints, reactions, strict=True):
        if restraint.direction is None:
            held.append(("rotation", moved.turn, restraint.flexibility, reaction))
        elif abs(share := dot(restraint.direction, normal)) > 1 - ROUND_OFF:
            held.append(("deflection", moved.along(normal), round(share) * restraint.flexibility, reaction))
        elif support.type.holds_every_direction and restraint is restraints[0] and all(normal):
            held.append(("deflection", moved.along(normal), 0.0, None))
    for quantity, shift, flexibility, force in sorted(held, key=lambda each: each[0] == "deflection"):
        if (side := _attached_side(beam, joint, quantity)) is None:
            continue
        is_turn, terms, reasons = quantity == "rotation", [], []
        if shift:
            # In a frame, one movement has another size square to each member.
            index = joint + f",{beam.span.name}" * (beam.structure.kind == "frame" and not is_turn)
            step = given(f"{'φ' if is_turn else 'δ'}_{{{index}}}", shift, RADIAN if is_turn else board.length)
            terms.append(expression(step))
            reasons.append(f"The support at {joint} {'turns' if is_turn else 'moves'} by {labelled(step)}.")
        if flexibility and force:
            unit = board.moment if is_turn else board.units.unit(LINE_LOAD)
            stiffness = given(f"k_{{{'θ' * is_turn}{joint}}}", 1 / abs(flexibility), unit)
            terms.append(-(force / stiffness) if flexibility > 0 else force / stiffness)
            per_radian = " for each radian" * is_turn
            reasons.append(
                f"The spring at {joint} gives way to its reaction, with {labelled(stiffness)}{per_radian}."
            )
        yield Condition(quantity, joint, beam.run.joints[joint], side, total(terms), " ".join(reasons))


def _attached_side(beam: Beam, joint: str, quantity: q.CurveQuantity) -> Side | None:
    """The side of the joint on which the beam shares its deflection or its rotation, if either does."""
    for leg in beam.run.legs:
        if joint in leg.member.span:
            if quantity == "rotation":
                is_attached = beam.structure.body_at(leg.member, joint) is None
            else:
                is_attached = (leg.member.name, joint, "shear") not in beam.structure.releases
            if is_attached:
                return beam.side_at(
                    quantity, beam.run.joints[joint], "before" if joint == leg.far else "after"
                )
    return None


def rigid_movements(beam: Beam, quantity: q.CurveQuantity, x: float, side: Side) -> list[float]:
    """The deflection or the slope at x in each way that the beam could move without bending."""

    def is_past(at: float) -> bool:
        return x > at + (beam.gap if side == "before" else -beam.gap) or not at

    turns, slides = [0.0, *beam.jumps["rotation"]], [0.0, *beam.jumps["deflection"]]
    if quantity == "rotation":
        return [*(float(is_past(at)) for at in turns), *(0.0 for _ in slides)]
    return [*(max(x - at, 0.0) for at in turns), *(float(is_past(at)) for at in slides)]


class _Chosen:
    """Conditions that are independent of each other."""

    def __init__(self, beam: Beam) -> None:
        self.beam = beam
        self.conditions: list[Condition] = []
        self.needed = len(rigid_movements(beam, "rotation", 0.0, "at"))

    def gains_from(self, condition: Condition) -> bool:
        rows = [rigid_movements(self.beam, c.quantity, c.at, c.side) for c in (*self.conditions, condition)]
        return len(rows) <= self.needed and np.linalg.matrix_rank(rows, tol=1e-7) == len(rows)

    def offer(self, condition: Condition) -> None:
        if self.gains_from(condition):
            self.conditions.append(condition)

    @property
    def is_enough(self) -> bool:
        return len(self.conditions) == self.needed


def _from_supports(beam: Beam) -> _Chosen:
    chosen = _Chosen(beam)
    for condition in at_supports(beam):
        chosen.offer(condition)
    return chosen


def is_fixed_by_supports(beam: Beam) -> bool:
    """Whether the beam's own supports give all the conditions that it needs."""
    return _from_supports(beam).is_enough


def enough_conditions(
    beam: Beam, work_out: Callable[[list[q.PointDisplacement]], Iterable[Value]]
) -> list[Condition]:
    """Just as many as fix the curve. `work_out` finds any deflections of joints that they need."""
    beam.find_forces()
    chosen, analysis = _from_supports(beam), beam.board.variant.analysis
    joints = [
        Condition("deflection", joint, at, side)
        for joint, at in beam.run.joints.items()
        if (side := _attached_side(beam, joint, "deflection"))
    ]
    for each in joints:
        if chosen.gains_from(each) and _is_held(analysis, beam.loading, each.joint, beam.run.normal):
            chosen.offer(
                each._replace(reason=f"The members keep their lengths, so v is zero at {each.joint}.")
            )
    known = len(chosen.conditions)
    for each in joints:
        chosen.offer(each._replace(reason=f"The deflection of {each.joint} was found above."))
    if sought := chosen.conditions[known:]:
        queries = [q.PointDisplacement("normal", beam.span, c.at, c.side, c.joint) for c in sought]
        found = zip(sought, work_out(queries), strict=True)
        chosen.conditions[known:] = [each._replace(movement=value) for each, value in found]
    if not chosen.is_enough:
        raise NoHandRouteError(f"the joints of {beam.span.name} do not fix its elastic curve")
    beam.run.statics.find(v for c in chosen.conditions for v in values_in(c.movement) if not v.is_known)
    return chosen.conditions


def _is_held(analysis: Analysis, loading: Loading, joint: str, direction: Vector) -> bool:
    """Whether rigid supports and members that do not stretch stop the joint from moving that way."""
    structure = analysis.structure
    index = {name: number for number, name in enumerate(structure.joints)}

    def row(line: Vector, *ends: str) -> list[float]:
        shares = [0.0] * (2 * len(index))
        for end, sign in zip(ends, (1, -1), strict=False):
            shares[2 * index[end] : 2 * index[end] + 2] = (sign * part for part in line)
        return shares

    sliding = {release.member for release in structure.releases if release.free == "axial"}
    changing = analysis.rigidities.stretching | sliding | loading.elongations.keys()
    rows = [row(structure.direction(m), *m.span) for m in structure.members if m.name not in changing]
    for support in structure.supports:
        moved = loading.movements.get(support.joint)
        for line, flexibility in support.restraints(2):
            if line and not flexibility and not (moved and moved.along(line)):
                rows.append(row(line, support.joint))
    rank = np.linalg.matrix_rank
    return bool(rows) and rank([*rows, row(direction, joint)], tol=1e-7) == rank(rows, tol=1e-7)


def write_reasons(beam: Beam, conditions: Sequence[Condition]) -> None:
    """Say why each condition holds."""
    plain = [each for each in conditions if is_nothing(each.movement) and not each.reason]
    sentences = [
        f"The {noun} is zero at {listed(joints)}."
        for quantity, noun in (("deflection", "deflection"), ("rotation", "slope"))
        if (
            joints := sorted(
                {each.joint for each in plain if each.quantity == quantity}, key=beam.run.joints.__getitem__
            )
        )
    ]
    beam.board.write(" ".join([*sentences, *(each.reason for each in conditions if each.reason)]))


def solve_in_order(board: Board, equations: Sequence[PlannedEquation]) -> None:
    """Solve independent equations one at a time where that is possible, and otherwise a few together."""
    left = list(equations)
    while left:
        groups = (group for size in (1, 2, 3) for group in combinations(left, size))
        group = next(
            (g for g in groups if len({v for each in g for v in each.unknowns}) == len(g)), tuple(left)
        )
        board.solve(*group)
        left = [each for each in left if all(each is not done for done in group)]
