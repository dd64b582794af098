"""Where a force that changes at a linearly varying rate passes through zero."""

from __future__ import annotations

from .algebra import Expression, Value, call
from .board import Balance, Board


def distance_to_zero(
    board: Board, shear: Expression, rates: tuple[Expression, Expression], length: float, symbol: str
) -> Value:
    """From the start of a stretch in which the rate keeps its sign. The rates are those at its two ends."""
    first, last = rates
    if abs(last.number - first.number) <= 1e-9 * abs(first.number):
        distance = Value(symbol, board.length)
        board.solve(Balance("V = 0", shear + first * distance))
        return distance
    board.write(
        f"The load varies at a rate k, so the shear is V + q{symbol} + k{symbol}²/2 at a distance {symbol}."
    )
    change = board.let("k", (last - first) / length)
    if not first.number:
        return board.let(symbol, call("sqrt", -(2 * shear / change)), board.length, heading="V = 0")
    rate = board.let("q", first, board.line_load)
    root = call("sqrt", rate**2 - 2 * change * shear)
    return board.let(
        symbol, (-rate + (root if rate.number > 0 else -root)) / change, board.length, heading="V = 0"
    )
