"""The share that one member takes of a moment on a joint."""

from __future__ import annotations

from grader.core.units import UNITLESS
from grader.kinds.structure import topics
from grader.kinds.structure.asks.ask_type import AskType
from grader.kinds.structure.asks.phrases import Phrase, always
from grader.mechanics import queries as q
from grader.mechanics.analysis import Analysis
from grader.mechanics.end_moments.factors import factors_of
from grader.problem.asks import QueryMaker
from grader.problem.parts import Meaning, Stage
from grader.problem.variants import Variant

from .end_moment import bending_span


def _read(phrase: Phrase, name: str) -> QueryMaker:
    return always(q.DistributionFactor(bending_span(phrase, name)))


def _answer(analysis: Analysis, query: q.DistributionFactor) -> float:
    factors = factors_of(analysis)
    factors.require_a_factor(query.span)
    return factors.distribution(query.span)


def _meaning(query: q.DistributionFactor, variant: Variant) -> Meaning:
    words = f"distribution factor of {query.span.name} at {query.span.start}"
    return Meaning(words, UNITLESS, None, stage=Stage.FACTORS)


ASK = AskType(
    query=q.DistributionFactor,
    pattern=r"distribution factor (\S+)",
    examples=("distribution factor BA",),
    read=_read,
    answer=_answer,
    meaning=_meaning,
    zero_band=lambda analysis, query: 1e-3,
    topic=topics.END_MOMENTS,
    is_effect=False,
)
