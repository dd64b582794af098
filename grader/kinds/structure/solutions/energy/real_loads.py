"""The statics of a variant's own structure under its own loads, with the force method for its redundants."""

from __future__ import annotations

from grader.kinds.structure.solutions.equilibrium.named_forces import Case
from grader.kinds.structure.solutions.equilibrium.redundants import choose_redundants
from grader.kinds.structure.solutions.equilibrium.resultants import resultants_of
from grader.kinds.structure.solutions.equilibrium.statics import Statics
from grader.mechanics.model import Structure
from grader.writing.board import Board

from .compatibility import find_redundants


def new_statics(board: Board, structure: Structure) -> Statics:
    """A fresh solver for the structure under its real loads, in which no force has been found yet."""
    case = Case(redundants=dict.fromkeys(choose_redundants(board.variant.analysis)))
    return Statics(resultants_of(board, structure), case, find_redundants=find_redundants)


def statics_of(board: Board) -> Statics:
    """The solver for the real loads. Every topic shares it, so that no step is written twice."""
    if "statics" not in board.memo:
        board.memo["statics"] = new_statics(board, board.variant.analysis.structure)
    statics: Statics = board.memo["statics"]
    return statics
