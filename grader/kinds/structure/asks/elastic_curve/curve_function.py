"""The elastic curve or its slope as a function of x. Over several pieces, it takes Macaulay's brackets."""

from __future__ import annotations

from grader.core.expressions import Values
from grader.kinds.structure import topics
from grader.kinds.structure.asks.ask_type import AskType
from grader.kinds.structure.asks.function import STRETCH, over_stretch, read_stretch
from grader.kinds.structure.asks.phrases import Phrase
from grader.mechanics import elastic_curve
from grader.mechanics import queries as q
from grader.mechanics.model import Structure
from grader.problem.asks import QueryMaker
from grader.problem.parts import Meaning, Stage
from grader.problem.variants import Variant

from .shared import CURVE, curve_meaning, quantity_named, refuse_bars, require_bending, square_to_member


def _read(phrase: Phrase, word: str, name: str, *words: str | None) -> QueryMaker:
    require_bending(phrase)
    stretch = read_stretch(phrase, name, *words)

    def make(structure: Structure, values: Values) -> q.CurveFunction:
        query = q.CurveFunction(quantity_named(word), *stretch(structure, values))
        refuse_bars(structure, query.span)
        return query

    return make


def _meaning(query: q.CurveFunction, variant: Variant) -> Meaning:
    span = query.signed_along
    square = square_to_member(query.quantity, span, variant)
    words = f"{query.quantity} in {span.name}{square}{',' * bool(square)} {over_stretch(query, variant)}"
    return curve_meaning(words, query.quantity, span, variant)._replace(
        kind="function", domain=(query.start, query.end), stage=Stage.POSITIONS
    )


ASK = AskType(
    query=q.CurveFunction,
    pattern=rf"{CURVE} function in {STRETCH}",
    examples=("deflection function in AB", "rotation function in AB from 0 to 2"),
    read=_read,
    answer=elastic_curve.function,
    meaning=_meaning,
    zero_band=lambda analysis, query: elastic_curve.zero_band(analysis, query.quantity),
    topic=topics.ELASTIC_CURVE,
    is_effect=False,
)
