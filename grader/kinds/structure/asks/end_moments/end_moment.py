"""The moment that a joint exerts on one end of a member."""

from __future__ import annotations

from grader.core.expressions import Values
from grader.kinds.structure import topics
from grader.kinds.structure.asks import wording
from grader.kinds.structure.asks.ask_type import AskType
from grader.kinds.structure.asks.phrases import Phrase
from grader.mechanics import answers
from grader.mechanics import queries as q
from grader.mechanics.model import Span, Structure, StructureError
from grader.mechanics.spans import legs
from grader.mechanics.zero_bands import force_band
from grader.problem.asks import QueryMaker
from grader.problem.parts import Meaning, Stage
from grader.problem.variants import Variant


def bending_span(phrase: Phrase, name: str) -> Span:
    if phrase.blueprint.kind not in ("beam", "frame"):
        raise phrase.refuse("this can be asked only of a beam or a frame")
    return phrase.span(name)


def which_end(span: Span) -> str:
    """In the words of a label."""
    return f"on {span.name} at {span.start}"


def _read(phrase: Phrase, name: str) -> QueryMaker:
    span = bending_span(phrase, name)

    def make(structure: Structure, values: Values) -> q.EndMoment:
        if legs(structure, span)[0].member.is_bar:
            raise StructureError(f"{span.name} is a bar, so it has no end moments")
        return q.EndMoment.on(span)

    return make


def _meaning(query: q.EndMoment, variant: Variant) -> Meaning:
    unit = wording.unit_of("moment", variant)
    return Meaning(f"end moment {which_end(query.span)}", unit, "clockwise", stage=Stage.END_MOMENTS)


ASK = AskType(
    query=q.EndMoment,
    pattern=r"end[- ]moment (\S+)",
    examples=("end moment AB",),
    read=_read,
    answer=answers.of_effect,
    meaning=_meaning,
    zero_band=force_band,
    topic=topics.INTERNAL_FORCES,
    is_effect=True,
)
