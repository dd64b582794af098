"""The terms of the force method's compatibility equations: how far the primary structure moves."""

from __future__ import annotations

import math

from grader.core.expressions import Values
from grader.core.units import FORCE, MOMENT, NUMBER, Dimension, subscript
from grader.kinds.structure import topics
from grader.kinds.structure.redundants import movement_unit
from grader.mechanics import queries as q
from grader.mechanics.analysis import Analysis
from grader.mechanics.answers import is_a_moment
from grader.mechanics.model import Structure
from grader.mechanics.primary_structure import PrimaryStructure, primary_structure
from grader.problem.asks import QueryMaker
from grader.problem.parts import Meaning, Stage
from grader.problem.variants import Variant

from .ask_type import AskType
from .phrases import Phrase

_BY_NAME = "(?:of |at )?(.+?)(?:,? and|,| under| due to) (.+)"


def _read_coefficient(phrase: Phrase, *words: str | None) -> QueryMaker:
    """The two redundants are given by their numbers, or else by their phrases."""
    phrase.require_redundants()
    at, under = (phrase.redundant_number(word) for word in words if word)

    def make(structure: Structure, values: Values) -> q.FlexibilityCoefficient:
        released = phrase.redundants(structure, values)
        return q.FlexibilityCoefficient(released, at(structure, values), under(structure, values))

    return make


def _read_displacement(phrase: Phrase, text: str) -> QueryMaker:
    phrase.require_redundants()
    at = phrase.redundant_number(text)
    return lambda s, values: q.PrimaryDisplacement(phrase.redundants(s, values), at(s, values))


def _primary(analysis: Analysis, query: q.FlexibilityCoefficient | q.PrimaryDisplacement) -> PrimaryStructure:
    primary = primary_structure(analysis, query.released)
    primary.require_real_stiffness("a movement of the primary structure")
    return primary


def _coefficient(analysis: Analysis, query: q.FlexibilityCoefficient) -> float:
    return float(_primary(analysis, query).coefficients[query.at, query.under])


def _displacement(analysis: Analysis, query: q.PrimaryDisplacement) -> float:
    return float(_primary(analysis, query).load_terms[query.at])


def _coefficient_band(analysis: Analysis, query: q.FlexibilityCoefficient) -> float:
    sizes = _primary(analysis, query).coefficients.diagonal()
    return 1e-3 * math.sqrt(sizes[query.at] * sizes[query.under])


def _displacement_band(analysis: Analysis, query: q.PrimaryDisplacement) -> float:
    """The movement that a thousandth of the greatest redundant would cause there."""
    primary, size = _primary(analysis, query), analysis.structure.size
    levers = [size if is_a_moment(each) else 1.0 for each in primary.redundants]
    force = max(abs(primary.values_in(analysis.forces)) / levers)
    return float(1e-3 * force * levers[query.at] * primary.coefficients[query.at, query.at])


def _coefficient_meaning(query: q.FlexibilityCoefficient, variant: Variant) -> Meaning:
    symbol = subscript(f"f{query.at + 1}{',' * (len(query.released) > 9)}{query.under + 1}")
    words = (
        f"flexibility coefficient {symbol}: the {_moves(query)}, for each unit of redundant {query.under + 1}"
    )
    return _meaning(variant, query, words, MOMENT if is_a_moment(query.released[query.under]) else FORCE)


def _displacement_meaning(query: q.PrimaryDisplacement, variant: Variant) -> Meaning:
    return _meaning(variant, query, f"{_moves(query)} of the primary structure under the given loads", NUMBER)


def _moves(query: q.FlexibilityCoefficient | q.PrimaryDisplacement) -> str:
    noun = "rotation" if is_a_moment(query.released[query.at]) else "displacement"
    return f"{noun} at redundant {query.at + 1}"


def _meaning(
    variant: Variant, query: q.FlexibilityCoefficient | q.PrimaryDisplacement, words: str, per: Dimension
) -> Meaning:
    """The figure lists the redundants and their signs. At a support, “down” and the like are read too."""
    at = query.released[query.at]
    positive = variant.meaning(at).positive
    unit = movement_unit(
        variant, is_rotation=is_a_moment(at), per=per, rigidity=variant.model.in_terms_of or ""
    )
    has_a_sense = isinstance(at, q.Reaction) and positive != "along"
    return Meaning(words, unit, positive if has_a_sense else None, stage=Stage.FLEXIBILITY)


COEFFICIENT = AskType(
    query=q.FlexibilityCoefficient,
    pattern=rf"flexibility coefficient (?:(\d+),? (\d+)|(\d)(\d)|{_BY_NAME})",
    examples=("flexibility coefficient 1 2", "flexibility coefficient of reaction B y and reaction C y"),
    read=_read_coefficient,
    answer=_coefficient,
    meaning=_coefficient_meaning,
    zero_band=_coefficient_band,
    topic=topics.STEP_CASES,
    is_effect=False,
)
DISPLACEMENT = AskType(
    query=q.PrimaryDisplacement,
    pattern=r"primary (?:displacement|deflection|rotation) (?:at )?(.+)",
    examples=("primary displacement 1", "primary displacement at reaction B y"),
    read=_read_displacement,
    answer=_displacement,
    meaning=_displacement_meaning,
    zero_band=_displacement_band,
    topic=topics.STEP_CASES,
    is_effect=False,
)
