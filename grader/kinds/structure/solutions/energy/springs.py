"""The movement at a spring, which its force gives at once."""

from __future__ import annotations

from grader.mechanics.matrix.loading import locate
from grader.statics.equations import dot
from grader.writing.algebra import fraction
from grader.writing.board import Board

from .displacements import Sought, answer_in_its_unit
from .imposed import Yielding, ground_movement, spring_stiffness, yielding_supports
from .real_loads import statics_of


def beyond_springs(board: Board, parts: list[str]) -> list[str]:
    """Answer the parts that ask how far a spring gives, and return the others.

    Virtual work would find the same movement as a small difference between large terms.
    """
    if board.variant.problem.method == "virtual work":
        return parts
    left = []
    for part in parts:
        sought = Sought(board, board.variant.queries[part])
        if (spring := _spring_along(sought)) is None:
            left.append(part)
            continue
        statics = statics_of(board)
        reaction = statics.forces.values[spring.unknown]
        statics.find([reaction])
        board.step(f"The {sought.noun} {sought.place}")
        board.write("The spring gives way against its own reaction, by that reaction over its stiffness.")
        movement = -fraction(reaction, spring_stiffness(board, spring))
        if spring.movement:
            movement = ground_movement(board, spring) + movement
        answer_in_its_unit(board, part, sought.result(movement))
    return left


def _spring_along(sought: Sought) -> Yielding | None:
    """The spring whose reaction is positive the same way as the movement that is sought."""
    structure, load = sought.structure, sought.load
    joint = locate(structure, load)
    for spring in yielding_supports(structure):
        if spring.flexibility and spring.unknown.joint == joint:
            is_along = load.couple > 0 if spring.line is None else dot(spring.line, load.force) > 1 - 1e-12
            if is_along:
                return spring
    return None
