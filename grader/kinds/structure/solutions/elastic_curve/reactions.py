"""Double integration of a single-span indeterminate beam, whose extra conditions give the reactions."""

from __future__ import annotations

import math

from grader.kinds.structure.solutions.equilibrium.named_forces import Case
from grader.kinds.structure.solutions.equilibrium.opening import Opening
from grader.kinds.structure.solutions.equilibrium.redundants import acts_along
from grader.kinds.structure.solutions.equilibrium.resultants import resultants_of
from grader.kinds.structure.solutions.equilibrium.statics import Statics
from grader.mechanics.analysis import Analysis
from grader.mechanics.model import Span
from grader.mechanics.spans import legs
from grader.statics.actions import reactions_of
from grader.writing.board import Board

from .beam import beam_along
from .conditions import at_supports
from .integration import Integration

_MEMO = "integration for reactions"


def _unknowns(analysis: Analysis) -> int | None:
    structure = analysis.structure
    lines = [line for support in structure.supports for line in support.directions(structure.dimensions)]
    is_one_level_span = (
        structure.kind == "beam"
        and len(structure.supports) == 2
        and len({place[1] for place in structure.joints.values()}) == 1
        and not (structure.hinges or structure.releases or any(m.is_bar for m in structure.members))
        and not any(all(line) for line in lines)
    )
    redundants = sum(bool(line[1]) for line in lines) + sum(s.holds_moment for s in structure.supports) - 2
    if not is_one_level_span or redundants < 1 or not analysis.stability.is_stable:
        return None
    is_held_twice = sum(bool(line[0]) for line in lines) > 1
    between = legs(structure, Span(*(support.joint for support in structure.supports)))
    bends = any(analysis.rigidities.bending(leg.member) < math.inf for leg in between)
    return redundants if bends and not (is_held_twice and any(map(acts_along, structure.loads))) else None


def _statics(board: Board) -> Statics:
    structure = board.variant.analysis.structure
    across = [
        unknown
        for actions in reactions_of(structure).values()
        for unknown, action in actions.items()
        if action.couple or action.force[1]
    ]
    board.memo[_MEMO] = None
    case = Case(redundants=dict.fromkeys(across))
    return Statics(resultants_of(board, structure), case, find_redundants=_integrate)


def _integrate(statics: Statics) -> None:
    board, joints = statics.board, statics.structure.joints
    first, *_, last = sorted(joints, key=joints.__getitem__)
    beam = beam_along(statics, Span(first, last))
    board.memo[_MEMO] = Integration(beam, at_supports(beam), finds_reactions=True)
    along = [action.value for actions in statics.forces.reactions.values() for action in actions]
    along = [value for value in along if not value.is_known]
    if along and not any(map(acts_along, statics.structure.loads)):
        board.state("No load acts along the beam, so", along)


def integration_for_reactions(statics: Statics) -> Integration | None:
    """The integration of the whole beam, if that is how its reactions are found. It is written if need be."""
    memo = statics.board.memo
    if _MEMO in memo and memo[_MEMO] is None:
        _integrate(statics)
    return memo.get(_MEMO)


BY_INTEGRATION = Opening(
    method="double integration", unknowns=_unknowns, statics=_statics, may_be_default=False
)
