"""A force under a unit load alone, or in the primary structure of the force method."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from grader.core.errors import quoted
from grader.core.expressions import Values
from grader.kinds.structure import topics
from grader.kinds.structure.step_variants import UNIT_FORCES, case_words, unit_dimension
from grader.mechanics import queries as q
from grader.mechanics.analysis import Analysis
from grader.mechanics.model import PointLoad, Span, Structure, StructureError
from grader.mechanics.piecewise import Interval
from grader.mechanics.primary_structure import in_step_case, independent_redundants
from grader.problem.asks import QueryMaker
from grader.problem.parts import Meaning, Stage
from grader.problem.variants import Variant

from .ask_type import AskType
from .phrases import Phrase

TypeOf = Callable[[object], AskType[Any]]
CaseMaker = Callable[[Structure, Values], q.StepCase]

_COUPLES = {"anticlockwise": 1.0, "clockwise": -1.0}
_WAY = r"(?:to the )?(up|down|left|right|(?:anti|counter)?-?clockwise)(?:wards?)?"
_AT_A_PLACE = re.compile(rf"(load|force|couple|moment) {_WAY} (?:(?:in|on|along) (\S+) )?at (.+)", re.I)
_ADVICE = (
    "after “under”, write “unit load down at B” (or up, left or right), “unit load down in AB at 2”, "
    "“unit couple clockwise at B”, “unit tension in AC” or “unit redundant 1”"
)
#: Besides the forces at one place, these may stand before “under”.
_ALONG_MEMBERS = (q.Function, q.Diagram, q.Extreme, q.ZeroForceMembers)


def _read(
    type_of: TypeOf, phrase: Phrase, text: str, unit_load: str | None, on_primary: str | None
) -> QueryMaker:
    effect = phrase.any_phrase(text)
    if on_primary:
        phrase.require_redundants()
    case = _read_case(phrase, unit_load) if unit_load else lambda structure, values: q.StepCase()

    def make(structure: Structure, values: Values) -> q.InStepCase:
        query, found = effect(structure, values), case(structure, values)
        if not _is_a_force(type_of, query):
            raise StructureError(
                f"{quoted(text)} is not a force, so it cannot be asked in another load case"
                + "; for a movement of the primary structure, ask for “primary displacement 1” or "
                "“flexibility coefficient 1 1”" * isinstance(query, q.Displacement | q.PointDisplacement)
            )
        if structure.kind == "cable" or structure.shape == "funicular":
            raise StructureError("this structure changes shape with its loads, so it has no unit-load cases")
        if on_primary and not found.released:
            found = replace(found, released=phrase.redundants(structure, values))
        return q.InStepCase(query, found)

    return make


def _is_a_force(type_of: TypeOf, query: q.Query) -> bool:
    is_a_movement = isinstance(query, q.Displacement | q.PointDisplacement)
    return isinstance(query, _ALONG_MEMBERS) or (type_of(query).is_effect and not is_a_movement)


def _read_case(phrase: Phrase, text: str) -> CaseMaker:
    if found := _AT_A_PLACE.fullmatch(text):
        return _unit_load(phrase, *found.groups())
    if found := re.fullmatch(r"tension in (\S+)", text, re.I):
        return _unit_tension(phrase, phrase.blueprint.names.span(phrase.node, found[1]))
    if found := re.fullmatch("redundant (.+)", text, re.I):
        numbered = phrase.redundant_number(found[1])

        def make(structure: Structure, values: Values) -> q.StepCase:
            released = phrase.redundants(structure, values)
            return q.StepCase((), released, released[numbered(structure, values)])

        return make
    raise phrase.refuse(_ADVICE)


def _unit_load(phrase: Phrase, noun: str, way: str, member: str | None, where: str) -> CaseMaker:
    way = re.sub("^(anti|counter)-?", "anti", way.lower())
    if (way in _COUPLES) != (noun.lower() in ("couple", "moment")):
        raise phrase.refuse("a unit load acts up, down, left or right, and a unit couple turns")
    if phrase.blueprint.kind == "truss" and (member or way in _COUPLES):
        raise phrase.refuse("a truss takes only forces, at its joints; write “unit load down at B”")
    force = UNIT_FORCES.get(way, (0.0, 0.0)) + (0.0,) * (phrase.blueprint.geometry.dimensions - 2)
    couple = _COUPLES.get(way, 0.0)
    if member:
        span = phrase.span(member)
        place = phrase.place(span, where)
        return lambda structure, values: q.StepCase(
            (PointLoad(force, couple, span=span, distance=place(structure, values)[0]),)
        )
    if where[0].isdigit() and where not in phrase.blueprint.names.joints:
        raise phrase.refuse(f"a distance needs its span, as in “unit {noun} {way} in AB at {where}”")
    joint = phrase.joint(where)

    def make(structure: Structure, values: Values) -> q.StepCase:
        if couple and not structure.is_rigid(joint):
            bending = [each for each in structure.members_at[joint] if not each.is_bar]
            if len(bending) != 1:
                raise StructureError(
                    f"a couple cannot act on the pin {joint}; put it on one member's end, "
                    f"as in “unit couple {way} in {structure.members_at[joint][0].name} at {joint}”"
                )
            return q.StepCase((PointLoad(force, couple, span=Span(joint, bending[0].other(joint))),))
        return q.StepCase((PointLoad(force, couple, joint),))

    return make


def _unit_tension(phrase: Phrase, span: Span) -> CaseMaker:
    """The bar is cut, and pulls on its joints. Where there is no bar, two unit loads pull in its place."""

    def make(structure: Structure, values: Values) -> q.StepCase:
        bar = structure.member_between(*span)
        if bar is None:
            ends = span, Span(span.end, span.start)
            return q.StepCase(tuple(PointLoad(structure.direction(each), joint=each.start) for each in ends))
        if not bar.is_bar:
            raise StructureError(f"{span.name} bends, so it cannot be cut for a unit tension; only a bar can")
        released = phrase.redundants(structure, values) or (q.BarForce(span),)
        for redundant in released:
            if isinstance(redundant, q.BarForce) and set(redundant.span) == set(span):
                return q.StepCase((), released, redundant)
        raise StructureError(
            f"a unit tension acts in a bar that is cut, so list force {span.name} in redundants"
        )

    return make


def _answer(type_of: TypeOf, analysis: Analysis, query: q.InStepCase) -> Any:
    cut = query.case.unit_redundant
    if isinstance(cut, q.BarForce) and not independent_redundants(analysis, [cut]):
        raise StructureError(
            f"the structure is unstable without {cut.span.name}, so nothing can balance a unit tension in it"
        )
    degree = analysis.stability.degree
    if (
        isinstance(cut, q.BarForce)
        and analysis.structure.kind == "truss"
        and len(query.case.released) < degree
    ):
        raise StructureError(
            f"the truss is indeterminate to degree {degree}, so a unit tension depends on what else is "
            f"released. List force {cut.span.name} and the others in redundants"
        )
    return type_of(query.effect).answer(in_step_case(analysis, query.case), query.effect)


def _places(type_of: TypeOf, analysis: Analysis, query: q.InStepCase) -> tuple[Interval, ...]:
    return type_of(query.effect).places(in_step_case(analysis, query.case), query.effect)


def _zero_band(type_of: TypeOf, analysis: Analysis, query: q.InStepCase) -> float:
    return type_of(query.effect).zero_band(in_step_case(analysis, query.case), query.effect)


def _meaning(query: q.InStepCase, variant: Variant) -> Meaning:
    meaning, case = variant.meaning(query.effect), query.case
    where = "in the primary structure " * bool(case.released)
    words = f"{meaning.words} {where}under {case_words(case, variant)}"
    unit = meaning.unit
    if case.is_unit and unit.dimension.force:
        unit = variant.problem.units.unit(unit.dimension.times(unit_dimension(case), -1))
    return meaning._replace(words=words + " alone" * case.is_unit, unit=unit, stage=Stage.STEP_CASES)


_UNDER, _PRIMARY = "under (?:a )?unit", "(?:on|in) the primary structure"


def ask_of(type_of: TypeOf) -> AskType[q.InStepCase]:
    """It hands the force itself to the ask that `type_of` finds for it."""
    return AskType(
        query=q.InStepCase,
        pattern=rf"(?=.* (?:{_UNDER}|{_PRIMARY}))(.+?),?(?: {_UNDER} (.+?))?(,? {_PRIMARY})?",
        examples=(
            "force EC under unit load down at B",
            "moment in AC at B under unit couple clockwise at C",
            "force AB under unit tension in AC",
            "force AB under unit redundant 1",
            "force AB on the primary structure",
        ),
        read=partial(_read, type_of),
        answer=partial(_answer, type_of),
        meaning=_meaning,
        zero_band=partial(_zero_band, type_of),
        places=partial(_places, type_of),
        topic=topics.STEP_CASES,
        is_effect=False,
    )
