"""A straight line of members between two supports that both hold it along its length.

The end moments do not say how those supports share a load along the line. Its unchanged length does.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from itertools import combinations

from grader.kinds.structure.solutions.equilibrium.statics import Statics
from grader.mechanics.model import LengthChange, Span, StructureError, SupportMovement
from grader.mechanics.spans import distance_along, legs
from grader.statics.equations import dot
from grader.statics.pieces import Piece, joint_piece
from grader.writing.algebra import Value, total, written
from grader.writing.board import PlannedEquation


@dataclass
class HeldLine:
    statics: Statics
    span: Span

    def share_out(self, try_to_find: Callable[[list[Value]], bool]) -> bool:
        """Find the force at the line's start. False if it is known, or other forces are needed first."""
        statics, span = self.statics, self.span
        structure, board = statics.structure, statics.board
        run, line, length = legs(structure, span), structure.direction(span), structure.length(span)
        joints = [leg.near for leg in run[1:]] + [end for end in span if len(structure.members_at[end]) == 1]
        pieces = [*map(joint_piece, joints), *(Piece("member", leg.member.name) for leg in run)]
        body = statics.body(frozenset(pieces))

        def beyond(at: tuple[float, ...]) -> float:
            return round(length - distance_along(structure, span, at), 11)

        along = [
            a for a in body.held_by if a.direction and beyond(a.at) and _is_along(a.direction.vector, line)
        ]
        sought = [a.value for a in along if not a.value.is_known and a.at == structure.joints[span.start]]
        others = [a.value for a in along if a.value not in sought]
        if len(sought) != 1 or not try_to_find(others):
            return False
        if sought[0].is_known:
            return True
        board.step(
            f"The force along {span.name}",
            f"{span.start} and {span.end} are both held, so {span.name} keeps its length.",
        )
        board.write(
            f"Both {span.start} and {span.end} hold this line, and statics cannot say how they share a force "
            "along it. Give its members one very large EA. Each force then strains the length from itself "
            f"to {span.end}, and the changes of length add up to nothing."
        )
        actions = [*along, *body.loads()]
        changes = total(action.component(line) * written(beyond(action.at)) for action in actions)
        board.solve(PlannedEquation("EA Σδ = 0", changes))
        return True


def _is_along(first: tuple[float, ...], second: tuple[float, ...]) -> bool:
    return abs(dot(first, second)) > 1e-9


def held_lines(statics: Statics) -> list[HeldLine]:
    """Those that are level or upright, and whose members are alike and keep their lengths."""
    structure, rigidities = statics.structure, statics.board.variant.analysis.rigidities
    if any(isinstance(load, LengthChange) for load in structure.loads):
        return []
    found = []
    for axis, line in enumerate(((1.0, 0.0), (0.0, 1.0))):
        held = sorted(
            (
                s.joint
                for s in structure.supports
                if any(r.direction == line and not r.flexibility for r in s.restraints(2))
            ),
            key=structure.joints.__getitem__,
        )
        moved = {
            load.joint for load in structure.loads if isinstance(load, SupportMovement) and load.shift[axis]
        }
        for span in (Span(*ends) for ends in combinations(held, 2)):
            if structure.direction(span) != line or moved.intersection(span):
                continue
            try:
                run = legs(structure, span)
            except StructureError:
                continue
            members = [leg.member for leg in run]
            is_alike = len({(rigidities.axial(m), structure.section(m).rigid) for m in members}) == 1
            if (
                is_alike
                and not any(m.is_bar for m in members)
                and not any(leg.near in held for leg in run[1:])
            ):
                found.append(HeldLine(statics, span))
    return found
