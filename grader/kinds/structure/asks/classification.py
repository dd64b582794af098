"""Determinacy and its degree, the cause of an instability, and the type of a truss."""

from __future__ import annotations

from typing import assert_never

from grader.core.units import UNITLESS
from grader.kinds.structure import topics
from grader.mechanics import queries as q
from grader.mechanics.analysis import Analysis
from grader.mechanics.degrees import external_degree, internal_degree
from grader.mechanics.matrix.stability import CAUSES, VERDICTS
from grader.mechanics.truss_types import TRUSS_TYPES, truss_type
from grader.problem.asks import QueryMaker
from grader.problem.parts import Meaning
from grader.problem.variants import Variant

from .ask_type import AskType
from .phrases import Phrase, always, lower

_WORDS = {
    "determinacy": "classification of the structure",
    "degree": "degree of indeterminacy",
    "external degree": "degree of external indeterminacy (redundant reactions)",
    "internal degree": "degree of internal indeterminacy",
    "instability": "cause of instability",
    "truss type": "type of truss",
}
_CHOICES = {"determinacy": VERDICTS, "instability": CAUSES, "truss type": TRUSS_TYPES}


def _read(phrase: Phrase, aspect: str) -> QueryMaker:
    if aspect.lower() == "truss type" and phrase.blueprint.kind != "truss":
        raise phrase.refuse(f"this is a {phrase.blueprint.kind}")
    return always(q.Classification(lower(aspect)))


def _answer(analysis: Analysis, query: q.Classification) -> str | int:
    match query.aspect:
        case "truss type":
            return truss_type(analysis.structure)
        case "degree":
            analysis.require_stable()
            return analysis.stability.degree
        case "external degree" | "internal degree":
            analysis.require_stable()
            return (external_degree if query.aspect == "external degree" else internal_degree)(analysis)
        case "determinacy":
            return analysis.stability.verdict
        case "instability":
            return analysis.stability.cause
    assert_never(query.aspect)


def _meaning(query: q.Classification, variant: Variant) -> Meaning:
    choices = _CHOICES.get(query.aspect, ())
    return Meaning(_WORDS[query.aspect], UNITLESS, None, "choice" if choices else "count", choices)


ASK = AskType(
    query=q.Classification,
    pattern="(determinacy|(?:external |internal )?degree|instability|truss type)",
    examples=("determinacy", "degree", "external degree", "internal degree", "instability", "truss type"),
    read=_read,
    answer=_answer,
    meaning=_meaning,
    zero_band=lambda analysis, query: 0.0,
    topic=topics.CLASSIFICATION,
    is_effect=False,
)
