"""The axial force, the shear or the bending moment at one section."""

from __future__ import annotations

from grader.core.expressions import Values
from grader.kinds.structure import topics
from grader.mechanics import answers
from grader.mechanics import queries as q
from grader.mechanics.model import Structure
from grader.mechanics.zero_bands import force_band
from grader.problem.asks import QueryMaker
from grader.problem.parts import Meaning
from grader.problem.variants import Variant

from . import wording
from .ask_type import AskType
from .phrases import QUANTITY, SIDE, Phrase, lower


def _read(phrase: Phrase, quantity: str, name: str, side: str, where: str) -> QueryMaker:
    span = phrase.span(name)
    place = phrase.place(span, where)

    def make(structure: Structure, values: Values) -> q.SectionForce:
        distance, joint = place(structure, values)
        return q.SectionForce(lower(quantity), span, distance, lower(side), joint)

    return make


def _meaning(query: q.SectionForce, variant: Variant) -> Meaning:
    where = f"in {query.span.name} {wording.section(query, variant)}"
    return wording.internal_force(where, query.quantity, variant)


ASK = AskType(
    query=q.SectionForce,
    pattern=rf"{QUANTITY} in (\S+) {SIDE} (.+)",
    examples=("shear in AB at 2", "moment in AB at C", "axial in AB at 2"),
    read=_read,
    answer=answers.of_effect,
    meaning=_meaning,
    zero_band=force_band,
    topic=topics.INTERNAL_FORCES,
    is_effect=True,
)
