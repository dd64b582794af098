"""Influence lines, and the worst that a moving load can do."""

from __future__ import annotations

from grader.core import printing
from grader.kinds.structure.solutions.approximate.comparison import compare
from grader.mechanics import queries as q
from grader.mechanics.model import ROUND_OFF
from grader.mechanics.moving_loads.influence import may_jump_at, needs_its_own_case
from grader.writing.algebra import Value, X, total
from grader.writing.board import Board

from .absolute import absolute
from .cases import by_inspection, unit_load_case
from .line_choice import has_a_moving_load, is_needed_anyway, line_of
from .lines import about_line
from .placing import summable, worst_effect


def work(board: Board, parts: list[str]) -> None:
    """The parts that read a line come before any loading of it, and each line is finished before the next."""
    queries = {part: board.variant.queries[part] for part in parts}
    lines = {part: q.influence_line_of(query) for part, query in queries.items()}

    def turn(part: str) -> tuple[int, bool]:
        return list(lines.values()).index(lines[part]), isinstance(queries[part], q.MovingExtreme)

    for part in sorted(parts, key=turn):
        match query := queries[part]:
            case q.InfluenceOrdinate():
                _ordinate(board, part, query)
            case q.InfluenceDiagram():
                curve = line_of(board, summable(board, query.effect)).curve
                board.answer(part, curve.simplified(ROUND_OFF * curve.peak))
            case q.InfluenceFunction():
                board.answer(part, _function(board, query))
            case q.MovingExtreme():
                board.answer(part, worst_effect(board, query.effect, query.sense))
            case q.AbsoluteMaximum():
                found = absolute(board, query.quantity)
                board.answer(part, found.x if query.wants_position else found.size)
    if board.variant.analysis.is_approximate:
        compare(board, parts)


def _ordinate(board: Board, part: str, query: q.InfluenceOrdinate) -> None:
    symbol, effect = f"η({printing.number(query.x)})", query.effect
    unit, title = (
        board.variant.meaning(query).unit,
        f"Unit load at x = {printing.quantity(query.x, board.length)}",
    )
    if _is_quicker_alone(board, query):
        working = unit_load_case(board, effect, query.x)
        working.copy_to(board, title)
        if not working.steps:
            board.step(title)
            board.write(
                "The load stands on a support and goes straight into it. Nothing else carries any of it."
            )
        board.about = about_line(effect)
        board.answer(part, board.let(symbol, working.result, unit))
        return
    line = line_of(board, effect)
    ordinate = line.ordinate(query.x, query.side)
    if not (isinstance(ordinate, Value) and ordinate.symbol == symbol):
        board.about = line.about
        side = {"at": "", "before": "left", "after": "right"}[query.side]
        ordinate = board.let(symbol, ordinate, line.unit, of=side)
    board.answer(part, ordinate)


def _is_quicker_alone(board: Board, query: q.InfluenceOrdinate) -> bool:
    """Whether to put the unit load there and solve, and not to work out the whole line."""
    analysis, effect = board.variant.analysis, query.effect
    if needs_its_own_case(analysis.structure, effect, query.x, query.side):
        return True
    if may_jump_at(analysis.structure, effect, query.x) and not isinstance(effect, q.BarForce | q.Thrust):
        return False
    is_indeterminate = bool(analysis.stability.degree) and not analysis.is_approximate
    if analysis.structure.kind == "arch" and (is_indeterminate or isinstance(effect, q.Displacement)):
        return True  # Its line is only a close fit between the ordinates.
    if is_needed_anyway(board, effect) or has_a_moving_load(board, effect):
        return False
    asked = (each for each in board.variant.queries.values() if isinstance(each, q.InfluenceOrdinate))
    unsolved = {
        each.x for each in asked if each.effect == effect and by_inspection(board, effect, each.x) is None
    }
    return len(unsolved) <= is_indeterminate


def _function(board: Board, query: q.InfluenceFunction) -> Value:
    """The equation of one segment, with x measured as the question measures it."""
    line = line_of(board, summable(board, query.effect))
    origin, way = line.structure.joints[query.origin][0], -1 if query.is_backward else 1
    function, start = line.equation(origin + way * query.start, origin + way * query.end)
    if way > 0 and abs(origin - start) <= line.gap:
        return function
    board.about = line.about
    reach = X + (origin - start) if way > 0 else (origin - start) - X
    terms = (
        term * (reach**power if power > 1 else reach if power else 1)
        for power, term in enumerate(function.terms or ())
    )
    heading = f"With x from {query.origin}, in {function.symbol}"
    return board.let("η(x)", total(terms), line.unit, heading=heading, of=printing.number(query.start))
