"""A table: the two components of each support's reaction, as a plain grid of numbers."""

from dataclasses import dataclass

from grader.core.units import UNITLESS
from grader.kinds.structure.asks.ask_type import AskType
from grader.kinds.structure.asks.phrases import always
from grader.problem.parts import Meaning
from grader.problem.tables import grid_of_numbers
from grader.writing.board import NoHandRouteError
from grader.writing.rules import Topic


@dataclass(frozen=True)
class ReactionGrid:
    pass


def _layout(structure):
    joints = [support.joint for support in structure.supports]
    return grid_of_numbers(["x", "y"], joints, "Right and up are positive.", corner="Support")


def _answer(analysis, query):
    reactions = analysis.forces.reactions
    return _layout(analysis.structure).key(
        [reactions[each.joint].force for each in analysis.structure.supports]
    )


def _work(board, parts):
    raise NoHandRouteError("this is only an example")


ASK = AskType(
    query=ReactionGrid,
    pattern="table of reactions",
    examples=("table of reactions",),
    read=lambda phrase: always(ReactionGrid()),
    answer=_answer,
    meaning=lambda query, variant: Meaning(
        "reactions", UNITLESS, None, "table", layout=_layout(variant.structure)
    ),
    zero_band=lambda analysis, query: 0.0,
    topic=Topic(45, _work),
    is_effect=False,
)
