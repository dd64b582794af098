"""The statics of a variant's own structure under its own loads, and the method that opens it."""

from __future__ import annotations

from grader.kinds.structure.redundants import chosen_redundants
from grader.kinds.structure.solutions.equilibrium.opening import Opening
from grader.kinds.structure.solutions.equilibrium.redundants import choose_redundants, is_idle
from grader.kinds.structure.solutions.equilibrium.statics import Statics
from grader.mechanics.analysis import Analysis
from grader.writing.board import Board

from .force_method import force_method


def _redundants_to_find(analysis: Analysis) -> int:
    return sum(not is_idle(analysis.structure, unknown) for unknown in choose_redundants(analysis))


FORCE_METHOD = Opening(
    method="force", unknowns=_redundants_to_find, statics=lambda board: force_method(board).statics
)
#: Of two that need as many equations, the earlier is chosen.
OPENINGS = (FORCE_METHOD,)


def choose_opening(board: Board) -> Opening:
    """The file's method if it fits, and otherwise the one with the fewest simultaneous equations."""
    analysis = board.variant.analysis
    if not analysis.stability.degree:
        return FORCE_METHOD
    named = [each for each in OPENINGS if each.method == analysis.structure.method]
    if named and named[0].unknowns(analysis) is not None:
        return named[0]
    if chosen_redundants(board.variant):
        return FORCE_METHOD
    counts = {each: each.unknowns(analysis) for each in OPENINGS if each.may_be_default}
    fitting = {each: count for each, count in counts.items() if count is not None}
    return min(fitting, key=fitting.__getitem__)


def statics_of(board: Board) -> Statics:
    """The solver for the real loads. Every topic shares it, so that no step is written twice."""
    if "statics" not in board.memo:
        board.memo["statics"] = choose_opening(board).statics(board)
    statics: Statics = board.memo["statics"]
    return statics
