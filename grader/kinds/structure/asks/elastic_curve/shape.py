"""The deflected shape of a beam, or of one member of a frame, which the student sketches."""

from __future__ import annotations

from grader.core.expressions import Values
from grader.core.units import UNITLESS
from grader.kinds.structure import topics
from grader.kinds.structure.asks.ask_type import AskType
from grader.kinds.structure.asks.phrases import Phrase
from grader.mechanics import elastic_curve
from grader.mechanics import queries as q
from grader.mechanics.model import Span, Structure, StructureError, SupportMovement
from grader.mechanics.spans import legs
from grader.problem.asks import QueryMaker
from grader.problem.parts import Meaning
from grader.problem.variants import Variant

from .shared import curve_meaning, refuse_bars, require_bending


def _read(phrase: Phrase, name: str | None) -> QueryMaker:
    require_bending(phrase)
    named = phrase.span(name) if name else None

    def make(structure: Structure, values: Values) -> q.DeflectedShape:
        span = named or _whole_beam(structure)
        refuse_bars(structure, span)
        run = legs(structure, span)
        joints = {span.start: 0.0} | {leg.far: leg.offset + leg.length for leg in run}
        turned = {load.joint for load in structure.loads if isinstance(load, SupportMovement) and load.turn}
        supports = [support for support in structure.supports if support.joint in joints]
        pinned = {joint for leg in run for joint in leg.member.span if structure.is_pinned(leg.member, joint)}
        built_in = {s.joint for s in supports if s.type.holds_moment} - turned - pinned
        return q.DeflectedShape(
            span,
            supports=tuple(sorted(joints[support.joint] for support in supports)),
            level=tuple(sorted(joints[joint] for joint in built_in)),
            hinges=tuple(sorted(joints[joint] for joint in pinned - set(span))),
        )

    return make


def _whole_beam(structure: Structure) -> Span:
    """From its left end to its right."""
    beams = [member for member in structure.members if not member.is_bar] or list(structure.members)
    first, *_, last = sorted({joint for m in beams for joint in m.span}, key=structure.joints.__getitem__)
    try:
        if len(legs(structure, Span(first, last))) == len(beams):
            return Span(first, last)
    except StructureError:
        pass
    raise StructureError(
        "a shape is sketched along one straight run of members, so name it, and use a part for each: "
        f"“deflected shape in {beams[0].name}”"
    )


def _meaning(query: q.DeflectedShape, variant: Variant) -> Meaning:
    meaning = curve_meaning(f"deflected shape of {query.span.name}", "deflection", query.span, variant)
    return meaning._replace(unit=UNITLESS, kind="diagram")


ASK = AskType(
    query=q.DeflectedShape,
    pattern=r"deflected shape(?: (?:in|of) (\S+))?",
    examples=("deflected shape", "deflected shape in AB"),
    read=_read,
    answer=elastic_curve.shape,
    meaning=_meaning,
    zero_band=lambda analysis, query: 0.0,
    topic=topics.DEFLECTED_SHAPE,
    is_effect=False,
)
