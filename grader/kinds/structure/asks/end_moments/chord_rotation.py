"""The rotation of the straight line between a member's ends: the ψ of the slope-deflection equations."""

from __future__ import annotations

from grader.kinds.structure import topics
from grader.kinds.structure.asks.ask_type import AskType
from grader.kinds.structure.asks.phrases import Phrase, always
from grader.kinds.structure.in_terms_of import rotation_unit
from grader.mechanics import queries as q
from grader.mechanics.analysis import Analysis
from grader.mechanics.end_moments.framework import framework_of, why_not_solved
from grader.mechanics.end_moments.layout import far_end
from grader.mechanics.model import StructureError
from grader.mechanics.zero_bands import displacement_band
from grader.problem.asks import QueryMaker
from grader.problem.parts import Meaning, Stage
from grader.problem.variants import Variant

from .end_moment import bending_span


def _read(phrase: Phrase, name: str) -> QueryMaker:
    return always(q.ChordRotation(bending_span(phrase, name)))


def _answer(analysis: Analysis, query: q.ChordRotation) -> float:
    why = why_not_solved(analysis)
    layout = None if why else framework_of(analysis).layout
    if layout and query.span not in layout.spans and far_end(query.span) not in layout.spans:
        why = f"{query.span.name} is not one whole span between joints that hold it"
    if why:
        raise StructureError(
            f"slope-deflection has no such ψ, because {why}; ask for the deflection of each end instead"
        )
    movement = analysis.movement(analysis.forces, "a chord rotation")
    movement.require_held(query.span, None)
    curve = movement.deflection(query.span)
    drop = curve.value(curve.start) - curve.value(curve.end)
    return drop / curve.end if abs(drop) > 1e-9 * curve.peak else 0.0


def _meaning(query: q.ChordRotation, variant: Variant) -> Meaning:
    words = f"rotation of the chord {query.span.name}"
    return Meaning(words, rotation_unit(variant), "clockwise", stage=Stage.POSITIONS)


ASK = AskType(
    query=q.ChordRotation,
    pattern=r"chord rotation (\S+)",
    examples=("chord rotation AB",),
    read=_read,
    answer=_answer,
    meaning=_meaning,
    zero_band=lambda analysis, query: displacement_band(
        analysis, q.Displacement(query.span.start, "rotation")
    ),
    topic=topics.END_MOMENTS,
    is_effect=False,
)
