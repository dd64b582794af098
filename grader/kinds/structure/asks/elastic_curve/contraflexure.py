"""Where the bending moment changes sign."""

from __future__ import annotations

from grader.kinds.structure import topics
from grader.kinds.structure.asks.ask_type import AskType
from grader.kinds.structure.asks.phrases import Phrase, always
from grader.mechanics import answers
from grader.mechanics import queries as q
from grader.mechanics.analysis import Analysis
from grader.mechanics.elastic_curve import contraflexures
from grader.mechanics.piecewise import Interval
from grader.mechanics.zero_bands import length_band
from grader.problem.asks import QueryMaker
from grader.problem.parts import Meaning, Stage
from grader.problem.variants import Variant


def _read(phrase: Phrase, name: str) -> QueryMaker:
    if phrase.blueprint.kind in ("truss", "cable"):
        raise phrase.refuse(f"a {phrase.blueprint.kind} carries no bending moment")
    return always(q.ZeroMoment(phrase.span(name)))


def _places(analysis: Analysis, query: q.ZeroMoment) -> tuple[Interval, ...]:
    moment = answers.diagram(analysis, "moment", query.span)
    return contraflexures(moment, query.span, 100 * analysis.forces.noise("moment"))


def _meaning(query: q.ZeroMoment, variant: Variant) -> Meaning:
    level = "horizontal " * variant.analysis.structure.is_curved
    words = f"{level}distance from {query.span.start} to a point of contraflexure in {query.span.name}"
    return Meaning(words, variant.problem.units.length, None, stage=Stage.POSITIONS)


ASK = AskType(
    query=q.ZeroMoment,
    pattern=r"position of (?:zero moment|contraflexure) in (\S+)",
    examples=("position of zero moment in AB",),
    read=_read,
    answer=lambda analysis, query: _places(analysis, query)[0][0],
    meaning=_meaning,
    zero_band=length_band,
    topic=topics.CONTRAFLEXURE,
    is_effect=False,
    places=_places,
)
