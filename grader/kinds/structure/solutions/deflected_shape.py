"""The deflected shape, which every solution that finds a displacement shows once."""

from __future__ import annotations

from contextlib import suppress

from grader.drawing.deflected import deflected_sketch
from grader.mechanics import queries as q
from grader.mechanics.model import StructureError
from grader.writing.board import Board


def show_deflected_shape(board: Board) -> None:
    """Write a step with the sketch, unless the solution has it already or nothing moves."""
    if "deflected shape" in board.memo or board.loading.case:
        return
    board.memo["deflected shape"] = True
    # A structure that is asked only for its forces may lack the properties that its movements need.
    with suppress(StructureError):
        if sketch := deflected_sketch(board.variant.analysis):
            board.step("The deflected shape")
            board.write(sketch)


def close(board: Board) -> None:
    """End with the shape, if a displacement under the problem's own loads was found without it."""
    if any(isinstance(query, q.OfMovement) for query in board.variant.queries.values()):
        show_deflected_shape(board)
