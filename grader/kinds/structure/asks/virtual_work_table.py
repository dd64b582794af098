"""The table of virtual work for a joint's deflection or rotation."""

from __future__ import annotations

from typing import Any

from grader.core.expressions import Values
from grader.core.units import UNITLESS
from grader.kinds.structure import topics
from grader.kinds.structure.tables.virtual_work.query import VirtualWorkTable
from grader.mechanics import answers
from grader.mechanics import queries as q
from grader.mechanics.analysis import Analysis
from grader.mechanics.model import Structure, StructureError
from grader.problem.asks import QueryMaker
from grader.problem.parts import Meaning, Stage
from grader.problem.variants import Variant

from . import wording
from .ask_type import AskType
from .phrases import Phrase


def _read(phrase: Phrase, text: str) -> QueryMaker:
    if phrase.blueprint.kind not in ("truss", "beam", "frame"):
        raise phrase.refuse("the table is for a truss, a beam or a frame, whose members are straight")
    effect = phrase.effect(text)

    def query(structure: Structure, values: Values) -> VirtualWorkTable:
        displacement = effect(structure, values)
        if not isinstance(displacement, q.Displacement):
            raise StructureError(
                "the table is for a joint's movement, such as “deflection C y” or “rotation C”"
            )
        return VirtualWorkTable(displacement, phrase.blueprint.names.scope.units)

    return query


def _answer(analysis: Analysis, query: VirtualWorkTable) -> dict[str, Any]:
    from grader.kinds.structure.tables.virtual_work.values import key_of

    # This refuses a structure whose movement cannot be found, and says what is missing.
    answers.of_effect(analysis, query.displacement)
    return key_of(query.table(analysis))


def _meaning(query: VirtualWorkTable, variant: Variant) -> Meaning:
    joint, component = query.displacement.joint, query.displacement.component
    what = "rotation" if component == "rotation" else f"{wording.way(component, variant)} deflection"
    words, layout = f"virtual-work table for the {what} of {joint}", query.table(variant.analysis).layout
    return Meaning(words, UNITLESS, None, "table", stage=Stage.MOMENTS, layout=layout)


ASK = AskType(
    query=VirtualWorkTable,
    pattern=r"(?:virtual[- ]work|unit[- ]load) table (?:for|of) (.+)",
    examples=("virtual work table for deflection C y",),
    read=_read,
    answer=_answer,
    meaning=_meaning,
    zero_band=lambda analysis, query: 0.0,
    topic=topics.VIRTUAL_WORK_TABLE,
    is_effect=False,
)
