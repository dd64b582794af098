"""The equation of an influence line, over a stretch where its formula does not change."""

from __future__ import annotations

from collections.abc import Callable

from grader.core import printing
from grader.core.expressions import Values
from grader.core.units import LENGTH
from grader.kinds.structure import topics
from grader.kinds.structure.asks import wording
from grader.kinds.structure.asks.ask_type import AskType
from grader.kinds.structure.asks.phrases import Phrase
from grader.mechanics import polynomials as poly
from grader.mechanics import queries as q
from grader.mechanics.analysis import Analysis
from grader.mechanics.model import ROUND_OFF, Structure, StructureError
from grader.mechanics.moving_loads.influence import has_polynomial_line, influence_line, runway_joints
from grader.mechanics.zero_bands import influence_band
from grader.problem.asks import QueryMaker
from grader.problem.parts import Meaning, Stage
from grader.problem.variants import Variant

from .influence_line import ordinate_unit

#: Takes the variant's values and a function from a joint to its x.
Limit = Callable[[Values, Callable[[str], float]], float]


def _limit(phrase: Phrase, text: str) -> Limit:
    names = phrase.blueprint.names
    if text in names.joints and text not in names.scope.numbers and not text.isdigit():
        return lambda values, x_of: x_of(text)
    distance = names.scope.quantity(phrase.node, LENGTH, text)
    return lambda values, x_of: distance(values)


def _read(phrase: Phrase, text: str, first: str | None, last: str | None, named: str | None) -> QueryMaker:
    effect, chosen = phrase.effect(text), named and phrase.joint(named)
    limits = [_limit(phrase, end) for end in (first, last) if end]

    def make(structure: Structure, values: Values) -> q.InfluenceFunction:
        left, *_, right = runway_joints(structure)
        origin = chosen or left
        is_backward = origin == right

        def x_of(joint: str) -> float:
            return (structure.joints[joint][0] - structure.joints[origin][0]) * (
                -1 if is_backward else 1
            ) + 0.0

        low, high = sorted(map(x_of, (left, right)))
        start, end = sorted(limit(values, x_of) for limit in limits) if limits else (low, high)
        gap = ROUND_OFF * structure.size
        if start < low - gap or end > high + gap or end - start <= gap:
            raise StructureError(
                "from and to must be two places that the load passes; "
                f"x, from {origin}, runs from {low:g} to {high:g}"
            )
        return q.InfluenceFunction(effect(structure, values), origin, start, end, is_backward)

    return make


def _answer(analysis: Analysis, query: q.InfluenceFunction) -> poly.Polynomial:
    if not has_polynomial_line(analysis, query.effect):
        raise StructureError("this arch's influence line is not a polynomial; ask for its ordinates")
    line = influence_line(analysis, query.effect).curve
    origin = analysis.structure.joints[query.origin][0]
    noise = 10 * ROUND_OFF * line.peak
    along = line.mirrored().moved(-line.start) if query.is_backward else line.moved(-origin)
    stretch = along.between(query.start, query.end).simplified(noise)
    if len(stretch.pieces) > 1:
        raise StructureError(
            f"the influence line changes its formula at x = {stretch.breaks[1]:g}; "
            f"ask for it from {query.start:g} to {stretch.breaks[1]:g}"
        )
    reach = max(abs(query.start), abs(query.end))
    return tuple(term + 0.0 for term in poly.trim(poly.shift(stretch.pieces[0], -query.start), reach, noise))


def _meaning(query: q.InfluenceFunction, variant: Variant) -> Meaning:
    effect = variant.meaning(query.effect)
    words = (
        f"influence line for the {effect.words} as a function of x, the distance of the unit load "
        f"{'right of' if query.start < 0 else 'from'} {query.origin}, "
        f"for {printing.number(query.start, 5)} < x < {wording.length(query.end, variant)}"
    )
    unit, domain = ordinate_unit(effect, variant), (query.start, query.end)
    return Meaning(words, unit, effect.positive, "function", domain=domain, stage=Stage.MOMENTS)


ASK = AskType(
    query=q.InfluenceFunction,
    pattern=r"influence function of (.+?)(?:,? from (.+?) to (.+?))?(?:,? with x (?:measured )?from (\S+))?",
    examples=("influence function of reaction B y from A to B",),
    read=_read,
    answer=_answer,
    meaning=_meaning,
    zero_band=influence_band,
    topic=topics.INFLUENCE,
    is_effect=False,
)
