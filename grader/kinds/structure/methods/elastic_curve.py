"""The three methods that find a beam's deflections from its curvature, M/EI."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from grader.kinds.structure.topics import ELASTIC_CURVE, VIRTUAL_WORK
from grader.mechanics import queries as q
from grader.problem.variants import Variant
from grader.writing.rules import Topic

from .method import Method

if TYPE_CHECKING:
    from grader.writing.board import Board


def _why_unused(name: str, variant: Variant) -> str:
    asked = [q.effect_of(query) for _, query in variant.every_query]
    if name == "double integration":
        from grader.kinds.structure.solutions.elastic_curve.reactions import BY_INTEGRATION

        if BY_INTEGRATION.unknowns(variant.analysis):
            return ""
    elif any(isinstance(query, q.CurveFunction) for query in asked):
        asked = [query for query in asked if not isinstance(query, q.CurveFunction)]
        if not any(isinstance(query, q.OfMovement) for query in asked):
            return "it gives values at points, and an equation of the curve takes double integration"
    is_used = any(
        isinstance(query, q.OfMovement) and not isinstance(query, q.DeflectedShape) for query in asked
    )
    return "" if is_used else "no part asks for a deflection or a rotation"


def _why_unfit(name: str, variant: Variant) -> str:
    structure = variant.model
    if structure.kind == "cable":
        return "a cable does not bend; leave method out"
    if structure.kind in ("truss", "arch"):
        what = "the bars of a truss do not bend" if structure.kind == "truss" else "an arch's rib is curved"
        return f"it is for straight members that bend, and {what}; use virtual work"
    others = "use virtual work or double integration"
    if name == "conjugate beam" and structure.kind == "frame":
        return f"a frame has no conjugate beam; {others}"
    if name != "double integration" and any(section.shear_area for section in structure.sections.values()):
        return f"it counts bending alone, and these members also deform in shear; {others}"
    return ""


def _work(name: str, board: Board, parts: list[str]) -> None:
    from grader.kinds.structure.solutions.elastic_curve_answers import work

    work(board, parts, name)


def _method(name: str) -> Method:
    topic = Topic(ELASTIC_CURVE.turn, partial(_work, name))
    steps = dict.fromkeys((VIRTUAL_WORK, ELASTIC_CURVE), topic)
    return Method(
        name=name, why_unused=partial(_why_unused, name), why_unfit=partial(_why_unfit, name), steps=steps
    )


DOUBLE_INTEGRATION = _method("double integration")
MOMENT_AREA = _method("moment-area")
CONJUGATE_BEAM = _method("conjugate beam")
