"""The statics of a variant's own structure under its own loads, and the method that opens it."""

from __future__ import annotations

from grader.kinds.structure.redundants import chosen_redundants
from grader.kinds.structure.solutions.elastic_curve.reactions import BY_INTEGRATION
from grader.kinds.structure.solutions.end_moments.openings import end_moment_openings
from grader.kinds.structure.solutions.equilibrium.opening import Opening
from grader.kinds.structure.solutions.equilibrium.redundants import choose_redundants, is_idle
from grader.kinds.structure.solutions.equilibrium.statics import Statics
from grader.kinds.structure.solutions.stiffness.end_forces import StiffnessStatics
from grader.kinds.structure.stiffness_terms import is_solved_by_stiffness
from grader.mechanics.analysis import Analysis
from grader.mechanics.stiffness.system import system_of
from grader.writing.board import Board

from .force_method import MOST_REDUNDANTS, force_method


def _redundants_to_find(analysis: Analysis) -> int:
    return sum(not is_idle(analysis.structure, unknown) for unknown in choose_redundants(analysis))


FORCE_METHOD = Opening(
    method="force", unknowns=_redundants_to_find, statics=lambda board: force_method(board).statics
)
BY_STIFFNESS = Opening(
    method="stiffness",
    unknowns=lambda analysis: len(system_of(analysis).numbering.free),
    statics=lambda board: StiffnessStatics(board, FORCE_METHOD.statics),
)
#: Of two that need as many equations, the earlier is chosen.
OPENINGS = (FORCE_METHOD, *end_moment_openings(FORCE_METHOD.statics), BY_INTEGRATION)
#: A file that names one of these gets it for the primary structure and its unit loads.
_WITH_THE_FORCE_METHOD = ("joints", "sections", "virtual work")


def choose_opening(board: Board) -> Opening:
    """It is chosen once, so that every part of a variant rests on the same working."""
    if "opening" not in board.variant.memo:
        board.variant.memo["opening"] = _best_opening(board)
    opening: Opening = board.variant.memo["opening"]
    return opening


def _best_opening(board: Board) -> Opening:
    """The file's method if it fits; or the one whose steps are asked; or the one with fewest equations."""
    analysis = board.variant.analysis
    if is_solved_by_stiffness(board.variant):
        return BY_STIFFNESS
    if not analysis.stability.degree:
        return FORCE_METHOD
    named = [each for each in OPENINGS if each.method == analysis.structure.method]
    if named and named[0].unknowns(analysis) is not None:
        return named[0]
    if chosen_redundants(board.variant):
        return FORCE_METHOD
    asked = board.variant.queries.values()
    has_steps = any(isinstance(query, each.steps) for each in OPENINGS for query in asked)
    if board.variant.problem.method in _WITH_THE_FORCE_METHOD and not has_steps:
        return FORCE_METHOD
    ranks = {}
    for each in OPENINGS:
        steps = sum(isinstance(query, each.steps) for query in asked)
        count = each.unknowns(analysis) if each.may_be_default or steps else None
        if count is not None and (steps or each.is_complete(analysis)):
            # One equation is no more work than none, so a propped cantilever keeps the force method. With
            # several, it loses a tie, since each of its equations needs a load case of its own.
            is_direct = any(isinstance(query, each.results) for query in asked)
            ranks[each] = -steps, max(count, 1), not is_direct, each is FORCE_METHOD and count > 1
    best = min(ranks, key=ranks.__getitem__)
    # Past what anyone solves by hand, the force method's solution is the shortest: it states its results.
    return best if ranks[best][0] or ranks[best][1] <= MOST_REDUNDANTS else FORCE_METHOD


def statics_of(board: Board) -> Statics:
    """The solver for the real loads. Every topic shares it, so that no step is written twice."""
    return board.once("statics", lambda: choose_opening(board).statics(board))
