"""The greatest or least of one force or deflection, over every position of the moving load."""

from __future__ import annotations

from grader.kinds.structure import topics
from grader.kinds.structure.asks import wording
from grader.kinds.structure.asks.ask_type import AskType
from grader.kinds.structure.asks.phrases import Phrase, lower
from grader.mechanics import queries as q
from grader.mechanics.analysis import Analysis
from grader.mechanics.moving_loads.placing import worst_placement
from grader.mechanics.zero_bands import displacement_band, force_band, influence_band
from grader.problem.asks import QueryMaker
from grader.problem.parts import Meaning
from grader.problem.signs import SENSE_WORDS
from grader.problem.variants import Variant


def _read(phrase: Phrase, sense: str, text: str) -> QueryMaker:
    effect = phrase.effect(text)
    return lambda structure, values: q.MovingExtreme(lower(sense), effect(structure, values))


def _zero_band(analysis: Analysis, query: q.MovingExtreme) -> float:
    if isinstance(query.effect, q.Displacement):
        return displacement_band(analysis, query.effect)
    if isinstance(query.effect, q.PointDisplacement):
        moving = analysis.structure.moving
        weight = max(*moving.axles, moving.uniform * analysis.structure.size / 2, 0.0) if moving else 1.0
        return weight * influence_band(analysis, q.InfluenceDiagram(query.effect))
    return force_band(analysis, query)


def _meaning(query: q.MovingExtreme, variant: Variant) -> Meaning:
    effect = variant.meaning(query.effect)
    words = f"{SENSE_WORDS[query.sense]} {effect.words}, as the load moves"
    if effect.positive != "size":
        words += wording.which_of(query, effect.positive, variant)
    return Meaning(words, effect.unit, effect.positive)


ASK = AskType(
    query=q.MovingExtreme,
    pattern="(max|min) of (.+)",
    examples=("max of shear in AB at 3",),
    read=_read,
    answer=lambda analysis, query: worst_placement(analysis, query.effect, query.sense).value,
    meaning=_meaning,
    zero_band=_zero_band,
    topic=topics.INFLUENCE,
    is_effect=False,
)
