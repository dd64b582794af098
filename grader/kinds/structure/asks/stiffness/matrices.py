"""A whole stiffness matrix, or all of the joint loads, answered as a table."""

from __future__ import annotations

from typing import Any

from grader.core.expressions import Values
from grader.core.prose import listed
from grader.core.units import UNITLESS
from grader.kinds.structure import topics
from grader.kinds.structure.asks.ask_type import AskType
from grader.kinds.structure.asks.phrases import Phrase, lower
from grader.kinds.structure.stiffness_terms import common_factor
from grader.kinds.structure.tables.stiffness import filled_table, layout_of
from grader.mechanics import queries as q
from grader.mechanics.analysis import Analysis
from grader.mechanics.model import Structure, StructureError
from grader.mechanics.stiffness.system import System, assemble, system_of
from grader.problem.asks import QueryMaker
from grader.problem.parts import Meaning
from grader.problem.tables import Cell
from grader.problem.variants import Variant

from .entries import entry
from .reading import element_with_matrix

#: Nobody fills in a larger matrix by hand.
MOST_ROWS = 12


def _read(
    phrase: Phrase, which: str | None, member: str | None, equivalent: str | None, loads: str | None
) -> QueryMaker:
    span, which = phrase.span(member) if member else None, lower(which)
    if which == "local" and not span:
        raise phrase.refuse(
            "only a member has axes of its own; add one, as in “local stiffness matrix of AB”"
        )

    def make(structure: Structure, values: Values) -> q.StiffnessTable:
        system = assemble(structure)
        numbering, element = (
            system.numbering,
            span and element_with_matrix(system, span, is_local=which == "local"),
        )
        if element and which == "local":
            places = element.places
            return q.StiffnessTable(
                tuple(tuple(q.LocalStiffness(element.span, i, j) for j in places) for i in places)
            )
        freedoms = numbering.freedoms if which == "full" else numbering.free
        freedoms = [numbering.freedoms[code] for code in element.codes] if element else freedoms
        if not freedoms:
            raise StructureError("no joint can move, so the table would be empty")
        if len(freedoms) > MOST_ROWS:
            raise StructureError(
                f"this table would have {len(freedoms)} rows, and the limit is {MOST_ROWS}. Ask for "
                "single entries"
            )
        if loads:
            return q.StiffnessTable(tuple((q.JointLoad(each, is_total=not equivalent),) for each in freedoms))
        own = element.span if element else None
        return q.StiffnessTable(tuple(tuple(q.StiffnessEntry(i, j, own) for j in freedoms) for i in freedoms))

    return make


def _answer(analysis: Analysis, query: q.StiffnessTable) -> dict[str, Any]:
    # This refuses a structure whose entries have no value.
    entry(analysis, query.entries[0][0])
    return filled_table(system_of(analysis), query)


def _words(system: System, query: q.StiffnessTable) -> str:
    first = query.entries[0][0]
    if isinstance(first, q.JointLoad):
        if first.is_total:
            return "total joint loads on the free freedoms, equivalent loads included"
        return "equivalent joint loads on the free freedoms, without any loads on the joints themselves"
    if isinstance(first, q.LocalStiffness):
        span = first.span
        return f"stiffness matrix of {span.name}, in its own axes with x′ from {span.start} to {span.end}"
    if first.span:
        return f"stiffness matrix of {first.span.name}, in global axes"
    is_whole = len(query.entries) > len(system.numbering.free)
    return f"structure's stiffness matrix, for {'every freedom' if is_whole else 'the free freedoms'}"


def _instructions(variant: Variant, system: System, query: q.StiffnessTable) -> str:
    units, first = variant.problem.units, query.entries[0][0]
    names = listed(dict.fromkeys(variant.meaning(each).unit.name for row in query.entries for each in row))
    if isinstance(first, q.JointLoad):
        return f"Give each load in {names.replace(' and ', ' or ')}, positive along its freedom's arrow."
    factor = common_factor(system.numbering)
    how = (
        f"as a multiple of {factor}, with lengths in {units.length}"
        if factor
        else f"in {units.force} and {units.length}"
    )
    axes = " y′ is a quarter turn anticlockwise from x′." * isinstance(first, q.LocalStiffness)
    return f"Each column holds the forces for one unit movement. Give every entry, zeros too, {how}.{axes}"


def _meaning(query: q.StiffnessTable, variant: Variant) -> Meaning:
    system = system_of(variant.analysis)
    instructions = _instructions(variant, system, query)
    layout = layout_of(system, query, lambda each: Cell(variant.meaning(each).unit, each), instructions)
    stage = variant.meaning(query.entries[0][0]).stage
    return Meaning(_words(system, query), UNITLESS, None, "table", stage=stage, layout=layout)


ASK = AskType(
    query=q.StiffnessTable,
    pattern=(
        r"(?:(local|global|full|structure) )?stiffness matrix(?: (?:of|for) (\S+))?"
        r"|(?:(equivalent) )?(?:joint |nodal )?(load vector)"
    ),
    examples=(
        "stiffness matrix",
        "full stiffness matrix",
        "stiffness matrix of AB",
        "local stiffness matrix of AB",
        "equivalent load vector",
        "joint load vector",
    ),
    read=_read,
    answer=_answer,
    meaning=_meaning,
    zero_band=lambda analysis, query: 0.0,
    topic=topics.STIFFNESS,
    is_effect=False,
)
