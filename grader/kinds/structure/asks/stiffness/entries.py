"""One entry of a stiffness matrix, or of the joint loads."""

from __future__ import annotations

import math

import numpy as np

from grader.core.expressions import Values
from grader.core.prose import listed
from grader.core.units import Unit, subscript
from grader.kinds.structure import topics
from grader.kinds.structure.asks.ask_type import AskType
from grader.kinds.structure.asks.phrases import Phrase
from grader.kinds.structure.stiffness_terms import common_factor, entry_unit, freedom_in_words, load_unit
from grader.mechanics import queries as q
from grader.mechanics.analysis import Analysis
from grader.mechanics.model import Structure, StructureError
from grader.mechanics.stiffness.elements import TURNING
from grader.mechanics.stiffness.system import System, assemble, system_of
from grader.problem.asks import QueryMaker
from grader.problem.parts import Meaning, Positive, Stage
from grader.problem.variants import Variant

from .reading import FREEDOM, element_with_matrix, read_freedom

_END_FORCES = ("force along it", "force across it", "moment")
_END_MOVEMENTS = ("movement along it", "movement across it", "rotation")
_SENSES: dict[str, Positive] = {"x": "x", "y": "y", "z": "z", "rotation": "anticlockwise"}
_ENTRY = "stiffness(?: coefficient| entry)?"


def _read_entry(phrase: Phrase, row: str, column: str, member: str | None) -> QueryMaker:
    finders, span = [read_freedom(phrase, text) for text in (row, column)], member and phrase.span(member)

    def make(structure: Structure, values: Values) -> q.StiffnessEntry:
        system = assemble(structure)
        freedoms = [find(system.numbering) for find in finders]
        if not span:
            return q.StiffnessEntry(freedoms[0], freedoms[1])
        element = element_with_matrix(system, span, is_local=False)
        for index in map(system.numbering.index, freedoms):
            if index not in element.codes:
                codes = listed(str(code + 1) for code in element.codes)
                raise StructureError(f"{span.name} has no freedom {index + 1}; its code numbers are {codes}")
        return q.StiffnessEntry(freedoms[0], freedoms[1], element.span)

    return make


def _read_local(phrase: Phrase, row: str, column: str, member: str) -> QueryMaker:
    span = phrase.span(member)

    def make(structure: Structure, values: Values) -> q.LocalStiffness:
        places = element_with_matrix(assemble(structure), span, is_local=True).places
        if not all(1 <= int(number) <= len(places) for number in (row, column)):
            raise StructureError(f"in its own axes, {span.name} has rows and columns 1 to {len(places)}")
        return q.LocalStiffness(span, places[int(row) - 1], places[int(column) - 1])

    return make


def _read_load(phrase: Phrase, equivalent: str | None, text: str) -> QueryMaker:
    find = read_freedom(phrase, text)
    return lambda structure, values: q.JointLoad(find(assemble(structure).numbering), is_total=not equivalent)


def entry(analysis: Analysis, query: q.OfStiffness | q.JointLoad) -> float:
    system = system_of(analysis)
    if not isinstance(query, q.JointLoad) and common_factor(system.numbering) == "E":
        raise StructureError("a stiffness needs E in sections, or else only ratios such as {relative: 2}")
    return system.entry(query)


def _zero_band(analysis: Analysis, query: q.OfStiffness | q.JointLoad) -> float:
    """A thousandth of what the entry could be."""
    system = system_of(analysis)
    if isinstance(query, q.JointLoad):
        levers = np.array(
            [analysis.structure.size ** (f.way == "rotation") for f in system.numbering.freedoms]
        )
        largest = np.abs([system.loads, system.equivalent_loads] / levers).max()
        return float(1e-3 * largest * levers[system.numbering.index(query.freedom)])
    if isinstance(query, q.LocalStiffness):
        diagonal = system.element(query.span).local.diagonal()
        return 1e-3 * math.sqrt(diagonal[query.row] * diagonal[query.column])
    ends = (system.entry(q.StiffnessEntry(each, each)) for each in (query.row, query.column))
    return 1e-3 * math.sqrt(math.prod(ends))


def _entry_number(*indices: int) -> str:
    return subscript(("," * (max(indices) > 8)).join(str(index + 1) for index in indices))


def _unit(variant: Variant, system: System, rotations: int) -> Unit:
    return entry_unit(variant.problem.units, common_factor(system.numbering), rotations)


def _entry_meaning(query: q.StiffnessEntry, variant: Variant) -> Meaning:
    system, freedoms = system_of(variant.analysis), (query.row, query.column)
    index = _entry_number(*map(system.numbering.index, freedoms))
    which = f"row: {freedom_in_words(query.row)}; column: {freedom_in_words(query.column)}"
    words = (
        f"entry k{index} of the stiffness matrix of {query.span.name}, in global axes ({which})"
        if query.span
        else f"entry K{index} of the structure's stiffness matrix ({which})"
    )
    unit = _unit(variant, system, sum(each.way == "rotation" for each in freedoms))
    return Meaning(words, unit, None, stage=Stage.MEMBER_MATRICES if query.span else Stage.ASSEMBLY)


def _local_meaning(query: q.LocalStiffness, variant: Variant) -> Meaning:
    system, span = system_of(variant.analysis), query.span
    index = _entry_number(*map(system.element(span).places.index, (query.row, query.column)))
    words = (
        f"entry k′{index} of the stiffness matrix of {span.name}, in its own axes with x′ from "
        f"{span.start} to "
        f"{span.end} (the {_END_FORCES[query.row % 3]} at {span[query.row // 3]}, for a unit "
        f"{_END_MOVEMENTS[query.column % 3]} at {span[query.column // 3]})"
    )
    unit = _unit(variant, system, (query.row in TURNING) + (query.column in TURNING))
    return Meaning(words, unit, None, stage=Stage.LOCAL_MATRICES)


def _load_meaning(query: q.JointLoad, variant: Variant) -> Meaning:
    freedom = query.freedom
    which = (
        f"freedom {system_of(variant.analysis).numbering.index(freedom) + 1} ({freedom_in_words(freedom)})"
    )
    words = (
        f"total joint load on {which}, equivalent loads included"
        if query.is_total
        else f"equivalent joint load on {which}, without any load on the joint itself"
    )
    stage = Stage.JOINT_LOADS if query.is_total else Stage.ASSEMBLY
    return Meaning(words, load_unit(variant.problem.units, freedom), _SENSES.get(freedom.way), stage=stage)


ENTRY = AskType(
    query=q.StiffnessEntry,
    pattern=rf"(?:global )?{_ENTRY} {FREEDOM}(?:,? and |, ?| ){FREEDOM}(?: of (\S+))?",
    examples=("stiffness 1 2", "stiffness B y, C rotation", "stiffness 1 2 of AB"),
    read=_read_entry,
    answer=entry,
    meaning=_entry_meaning,
    zero_band=_zero_band,
    topic=topics.STIFFNESS,
    is_effect=False,
)
LOCAL_ENTRY = AskType(
    query=q.LocalStiffness,
    pattern=rf"local {_ENTRY} (\d{{1,4}})(?:, ?| )(\d{{1,4}}) of (\S+)",
    examples=("local stiffness 1 2 of AB",),
    read=_read_local,
    answer=entry,
    meaning=_local_meaning,
    zero_band=_zero_band,
    topic=topics.STIFFNESS,
    is_effect=False,
)
LOAD = AskType(
    query=q.JointLoad,
    pattern=rf"(?:(equivalent)(?: joint| nodal)?|joint|nodal) load (?:at |on )?{FREEDOM}",
    examples=("equivalent load 1", "joint load B rotation"),
    read=_read_load,
    answer=entry,
    meaning=_load_meaning,
    zero_band=_zero_band,
    topic=topics.STIFFNESS,
    is_effect=False,
)
