"""The greatest or least deflection or rotation along the members, or where that is."""

from __future__ import annotations

from grader.core.expressions import Values
from grader.kinds.structure import topics
from grader.kinds.structure.asks.ask_type import AskType
from grader.kinds.structure.asks.phrases import Phrase, lower
from grader.mechanics import elastic_curve
from grader.mechanics import queries as q
from grader.mechanics.analysis import Analysis
from grader.mechanics.model import Structure
from grader.mechanics.piecewise import Interval
from grader.mechanics.zero_bands import length_band
from grader.problem.asks import QueryMaker
from grader.problem.parts import Meaning, Stage
from grader.problem.signs import SENSE_WORDS, which_extreme
from grader.problem.variants import Variant

from .shared import CURVE, curve_meaning, quantity_named, refuse_bars, require_bending, square_to_member

_WAYS = {"y": ("upward", "downward"), "anticlockwise": ("anticlockwise", "clockwise")}


def _read(phrase: Phrase, position: str | None, sense: str, word: str, name: str | None) -> QueryMaker:
    require_bending(phrase)
    if position and not name:
        raise phrase.refuse(f"a position is a distance along a span, so add one: “{phrase.node} in AB”")
    query = q.CurveExtreme(
        lower(sense), quantity_named(word), phrase.span(name) if name else None, bool(position)
    )

    def make(structure: Structure, values: Values) -> q.CurveExtreme:
        for span in elastic_curve.searched_spans(structure, query) or [structure.members[0].span]:
            refuse_bars(structure, span)
        return query

    return make


def _places(analysis: Analysis, query: q.CurveExtreme) -> tuple[Interval, ...]:
    return elastic_curve.extreme(analysis, query).places if query.wants_position else ()


def _answer(analysis: Analysis, query: q.CurveExtreme) -> float:
    found = elastic_curve.extreme(analysis, query)
    return found.places[0][0] if query.wants_position else found.value


def _meaning(query: q.CurveExtreme, variant: Variant) -> Meaning:
    meaning = curve_meaning(
        f"{SENSE_WORDS[query.sense]} {query.quantity}", query.quantity, query.span, variant
    )
    words = meaning.words
    if query.span:
        words += f" in {query.span.name}"
    elif meaning.positive == "normal" and query.sense != "peak":
        # The sign depends on how each member is named, which a figure does not show.
        spans = elastic_curve.searched_spans(variant.analysis.structure, query)
        words += " in any of " + ", ".join(span.name for span in spans)
    words += square_to_member(query.quantity, query.span, variant)
    words += which_extreme(query.sense, _WAYS.get(str(meaning.positive)))
    if query.span and query.wants_position:
        words = f"distance from {query.span.start} to the {words}"
        return Meaning(words, variant.problem.units.length, None, stage=Stage.POSITIONS)
    return Meaning(words, meaning.unit, "size" if query.sense == "peak" else meaning.positive)


def _zero_band(analysis: Analysis, query: q.CurveExtreme) -> float:
    if query.wants_position:
        return length_band(analysis, query)
    return elastic_curve.zero_band(analysis, query.quantity)


ASK = AskType(
    query=q.CurveExtreme,
    pattern=rf"(position of )?(max|min|peak) {CURVE}(?: in (\S+))?",
    examples=("peak deflection in AB", "position of peak deflection in AB", "peak rotation"),
    read=_read,
    answer=_answer,
    meaning=_meaning,
    zero_band=_zero_band,
    topic=topics.ELASTIC_CURVE,
    is_effect=False,
    places=_places,
)
