"""Reading an asked component, or a size, off the forces that act at one point."""

from __future__ import annotations

from collections.abc import Sequence

from grader.mechanics import queries as q

from .actions import Action
from .algebra import RIGHTWARD, UPWARD, Expression, Value, call, total
from .board import Board


def resolved(board: Board, name: str, component: str | None, across: Expression, up: Expression) -> Value:
    if component is None:
        return board.let(f"R_{{{name}}}", call("sqrt", across**2 + up**2), board.force)
    chosen, sense = (across, RIGHTWARD) if component == "x" else (up, UPWARD)
    if isinstance(chosen, Value) and chosen.sense == sense:
        return chosen
    symbol = f"F_{{{component}}}" if " " in name else f"{name}_{{{component}}}"
    return board.let(symbol, chosen, board.force, sense, name * (" " in name))


def reaction(board: Board, query: q.Reaction, actions: Sequence[Action]) -> Value:
    forces = [action for action in actions if action.direction]
    if query.component == "moment":
        couple = next((action.value for action in actions if action.direction is None), None)
        return couple or board.let(
            f"M_{{{query.joint}}}", 0.0, board.moment, heading="This support is free to turn"
        )
    if query.component is None and len(forces) == 1:
        return forces[0].value
    across, up = (total(action.component(line) for action in forces) for line in ((1.0, 0.0), (0.0, 1.0)))
    return resolved(board, query.joint, query.component, across, up)
