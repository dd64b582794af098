"""The influence line of a force or a deflection, which the student draws."""

from __future__ import annotations

from grader.core.units import FORCE, LENGTH, UNITLESS, Unit, over_rigidity, parse_unit
from grader.kinds.structure import topics
from grader.kinds.structure.asks.ask_type import AskType
from grader.kinds.structure.asks.phrases import Phrase
from grader.mechanics import queries as q
from grader.mechanics.moving_loads.influence import influence_line
from grader.mechanics.zero_bands import influence_band
from grader.problem.asks import QueryMaker
from grader.problem.parts import Meaning, Stage
from grader.problem.variants import Variant


def _read(phrase: Phrase, text: str) -> QueryMaker:
    effect = phrase.effect(text)
    return lambda structure, values: q.InfluenceDiagram(effect(structure, values))


def ordinate_unit(effect: Meaning, variant: Variant) -> Unit:
    """The effect's own unit, for each unit of load."""
    units, dimension = variant.problem.units, effect.unit.dimension
    if effect.unit.rigidity:
        return over_rigidity(units.unit(dimension.times(FORCE, -1)), effect.unit.rigidity)
    if not dimension.force:
        return parse_unit(f"{effect.unit}/{units.force}")
    return units.unit(LENGTH) if dimension.length else UNITLESS


def _meaning(query: q.InfluenceDiagram, variant: Variant) -> Meaning:
    effect = variant.meaning(query.effect)
    words, unit = f"influence line for the {effect.words}", ordinate_unit(effect, variant)
    return Meaning(words, unit, effect.positive, "diagram", stage=Stage.MOMENTS)


ASK = AskType(
    query=q.InfluenceDiagram,
    pattern="influence line of (.+)",
    examples=("influence line of reaction A y",),
    read=_read,
    answer=lambda analysis, query: influence_line(analysis, query.effect).curve,
    meaning=_meaning,
    zero_band=influence_band,
    topic=topics.INFLUENCE,
    is_effect=False,
)
