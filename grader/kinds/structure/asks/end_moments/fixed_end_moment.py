"""The moment on one end of a member while both of its ends are fixed."""

from __future__ import annotations

from grader.kinds.structure import topics
from grader.kinds.structure.asks import wording
from grader.kinds.structure.asks.ask_type import AskType
from grader.kinds.structure.asks.phrases import Phrase, always
from grader.mechanics import queries as q
from grader.mechanics.analysis import Analysis
from grader.mechanics.end_moments.framework import framework_of
from grader.mechanics.zero_bands import force_band
from grader.problem.asks import QueryMaker
from grader.problem.parts import Meaning, Stage
from grader.problem.variants import Variant

from .end_moment import bending_span, which_end


def _read(phrase: Phrase, name: str) -> QueryMaker:
    return always(q.FixedEndMoment(bending_span(phrase, name)))


def _answer(analysis: Analysis, query: q.FixedEndMoment) -> float:
    return framework_of(analysis).fixed_end_moment(query.span)


def _meaning(query: q.FixedEndMoment, variant: Variant) -> Meaning:
    unit = wording.unit_of("moment", variant)
    return Meaning(f"fixed-end moment {which_end(query.span)}", unit, "clockwise", stage=Stage.FACTORS)


ASK = AskType(
    query=q.FixedEndMoment,
    pattern=r"fixed[- ]end[- ]moment (\S+)",
    examples=("fixed-end moment AB",),
    read=_read,
    answer=_answer,
    meaning=_meaning,
    zero_band=lambda analysis, query: force_band(analysis, q.EndMoment.on(query.span)),
    topic=topics.END_MOMENTS,
    is_effect=False,
)
