"""The deflection or the rotation of a point on a span."""

from __future__ import annotations

from grader.core.expressions import Values
from grader.kinds.structure import topics
from grader.kinds.structure.asks import wording
from grader.kinds.structure.asks.ask_type import AskType
from grader.kinds.structure.asks.phrases import SIDE, Phrase, lower
from grader.mechanics import answers, elastic_curve
from grader.mechanics import queries as q
from grader.mechanics.model import Structure
from grader.problem.asks import QueryMaker
from grader.problem.parts import Meaning
from grader.problem.variants import Variant

from .shared import CURVE, curve_meaning, quantity_named, refuse_bars, require_bending, square_to_member


def _read(phrase: Phrase, word: str, name: str, side: str, where: str, axis: str | None) -> QueryMaker:
    require_bending(phrase, may_be_an_arch=True)
    span, is_rotation = phrase.span(name), quantity_named(word) == "rotation"
    if is_rotation and axis:
        raise phrase.refuse(f"a rotation has no components, so leave out the {axis}")
    place, component = phrase.place(span, where), phrase.axis(axis)

    def make(structure: Structure, values: Values) -> q.PointDisplacement:
        refuse_bars(structure, span)
        distance, joint = place(structure, values)
        return q.PointDisplacement(
            "rotation" if is_rotation else component or "normal", span, distance, lower(side), joint
        )

    return make


def _meaning(query: q.PointDisplacement, variant: Variant) -> Meaning:
    words = f"{query.quantity} of {query.span.name} {wording.section(query, variant)}"
    meaning = curve_meaning(words, query.quantity, query.span, variant)
    if query.component in ("x", "y"):
        words = f"{wording.way(query.component, variant)} {words}"
        return meaning._replace(words=words, positive=wording.AT_A_JOINT[query.component])
    return meaning._replace(words=words + square_to_member(query.quantity, query.span, variant))


ASK = AskType(
    query=q.PointDisplacement,
    # After an operator, a last x or y is a parameter in the distance.
    pattern=rf"{CURVE} in (\S+) {SIDE} (.+?)(?:(?<![-+*/^(]) (x|y|z))?",
    examples=("deflection in AB at 2", "deflection in AB at 2 y", "rotation in AB at B"),
    read=_read,
    answer=answers.of_effect,
    meaning=_meaning,
    zero_band=lambda analysis, query: elastic_curve.zero_band(analysis, query.quantity),
    topic=topics.VIRTUAL_WORK,
    is_effect=True,
)
