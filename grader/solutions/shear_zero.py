"""Where a force that changes at a linearly varying rate passes through zero."""

from __future__ import annotations

from collections.abc import Sequence

from grader.problem.units import PRESSURE

from .algebra import Expression, Value, call, is_nothing
from .board import Balance, Board


def distance_to_zero(
    board: Board, shear: Expression, sign: int, sizes: Sequence[Expression], length: float
) -> Value:
    """From the start of a stretch whose load, `sign` times `sizes` at its two ends, keeps its direction."""
    first, last = sizes
    if abs(last.number - first.number) <= 1e-9 * abs(first.number):
        distance = Value("d", board.length)
        board.solve(Balance("V = 0", shear + sign * first * distance))
        return distance
    slope = board.let(
        "k", (last - first) / length, board.units.unit(PRESSURE), heading="The slope of the load"
    )
    spent = -sign * 2 * shear
    if is_nothing(first) or not first.number:
        board.write("The load over the distance d is a triangle of area kd²/2, and it must cancel the shear.")
        return board.let("d", call("sqrt", spent / slope), board.length, heading="V = 0")
    board.write(
        "The load over the distance d has the area wd + kd²/2, and it must cancel the shear. Solve for d."
    )
    root = call("sqrt", first**2 + spent * slope)
    return board.let(
        "d", ((root if first.number > 0 else -root) - first) / slope, board.length, heading="V = 0"
    )
