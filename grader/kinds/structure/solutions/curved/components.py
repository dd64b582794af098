"""Reading an asked component, or a size, off the forces that act at one point."""

from __future__ import annotations

from collections.abc import Sequence

from grader.kinds.structure.solutions.equilibrium.actions import WrittenAction, axis
from grader.mechanics import queries as q
from grader.writing.algebra import RIGHTWARD, UPWARD, Expression, Value, call, total
from grader.writing.board import Board


def resolved(board: Board, name: str, component: str | None, across: Expression, up: Expression) -> Value:
    if component is None:
        return board.let(f"R_{{{name}}}", call("sqrt", across**2 + up**2), board.force)
    chosen, sense = (across, RIGHTWARD) if component == "x" else (up, UPWARD)
    if isinstance(chosen, Value) and chosen.sense == sense:
        return chosen
    symbol = f"F_{{{component}}}" if " " in name else f"{name}_{{{component}}}"
    return board.let(symbol, chosen, board.force, sense, name * (" " in name))


def direct(query: q.Reaction, actions: Sequence[WrittenAction]) -> Value | None:
    """The support's unknown that answers the query with no further working, if there is one."""
    forces = [action for action in actions if action.direction]
    if query.component is None:
        return forces[0].value if len(forces) == 1 else None
    line = None if query.component == "moment" else axis(query.component).vector
    return next((a.value for a in actions if (a.direction.vector if a.direction else None) == line), None)


def reaction(board: Board, query: q.Reaction, actions: Sequence[WrittenAction]) -> Value:
    if query.component == "moment":
        return board.let(f"M_{{{query.joint}}}", 0.0, board.moment, heading="The support is free to turn")
    across, up = (total(action.component(axis(name).vector) for action in actions) for name in "xy")
    return resolved(board, query.joint, query.component, across, up)
