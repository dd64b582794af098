"""Which way an influence line is worked out, and whether it needs working out at all."""

from __future__ import annotations

from contextlib import suppress

from grader.mechanics import queries as q
from grader.writing.board import Board, NoHandRouteError

from .by_displacement import DisplacedLine
from .by_unit_loads import UnitLoadLine
from .lines import Line


def line_of(board: Board, effect: q.Effect) -> Line:
    """Its steps are written the first time."""
    if ("influence line", effect) not in board.memo:
        trial = _displaced(board, effect)
        line = DisplacedLine(board, effect, trial.curve) if trial else UnitLoadLine(board, effect)
        board.memo["influence line", effect] = line
    found: Line = board.memo["influence line", effect]
    return found


def unwritten_line(board: Board, effect: q.Effect) -> Line:
    """Worked out on a scratch board, so that its shape can be sketched."""
    return board.once(
        ("unwritten line", effect), lambda: _displaced(board, effect) or UnitLoadLine(_scratch(board), effect)
    )


def _scratch(board: Board) -> Board:
    if "scratch for lines" not in board.memo:
        scratch = board.memo["scratch for lines"] = board.aside()
        scratch.memo["section names"] = board.memo.setdefault("section names", {})
    found: Board = board.memo["scratch for lines"]
    return found


def _displaced(board: Board, effect: q.Effect) -> DisplacedLine | None:
    """None where that route does not reach the line."""
    if ("displaced line", effect) not in board.memo:
        board.memo["displaced line", effect] = None
        with suppress(NoHandRouteError):
            board.memo["displaced line", effect] = DisplacedLine(_scratch(board), effect)
    found: DisplacedLine | None = board.memo["displaced line", effect]
    return found


def is_needed_anyway(board: Board, effect: q.Effect) -> bool:
    """Whether the line has been worked out, or some part asks for the line itself."""
    asked = (
        each
        for each in board.variant.queries.values()
        if isinstance(each, q.InfluenceDiagram | q.InfluenceFunction)
    )
    return ("influence line", effect) in board.memo or any(each.effect == effect for each in asked)


def has_a_moving_load(board: Board, effect: q.Effect) -> bool:
    """Whether some part places a load on the line."""
    queries = board.variant.queries.values()
    return any(isinstance(each, q.MovingExtreme) and each.effect == effect for each in queries)
