"""The parts that the stiffness method answers directly: its steps, the joints' movements and end moments."""

from __future__ import annotations

from grader.kinds.structure.in_terms_of import deflection_unit, rotation_unit
from grader.kinds.structure.stiffness_terms import is_solved_by_stiffness
from grader.kinds.structure.tables.stiffness import filled_table
from grader.mechanics import queries as q
from grader.mechanics.spans import is_read_before
from grader.mechanics.stiffness.readings import member_end, movement_asked
from grader.mechanics.stiffness.system import system_of
from grader.problem.variants import Variant
from grader.writing.algebra import Value, expression, total
from grader.writing.board import Board

from . import internal_forces
from .energy.displacements import answer_in_its_unit
from .energy.real_loads import statics_of
from .stiffness.end_forces import StiffnessStatics
from .stiffness.working import StiffnessWorking, working_of

_Movement = q.Displacement | q.PointDisplacement | q.ChordRotation


def is_answered_by_stiffness(variant: Variant, query: q.Query) -> bool:
    if not is_solved_by_stiffness(variant):
        return False
    if isinstance(query, q.SectionForce):
        is_at_an_end = query.quantity == "moment" and member_end(variant.model, query) is not None
        return is_at_an_end and variant.model.kind != "truss"
    is_a_movement = isinstance(query, _Movement)
    return is_a_movement and movement_asked(system_of(variant.analysis).numbering, query) is not None


def work(board: Board, parts: list[str]) -> None:
    queries, working = board.variant.queries, working_of(board)
    steps = {part: query for part in parts if isinstance(query := queries[part], q.MatrixStep)}
    if steps:
        _steps(working, steps)
    movements = [part for part in parts if isinstance(queries[part], _Movement)]
    if movements:
        working.solve()
        board.step("The movements that are asked for")
    found: dict[q.Query, Value] = {}
    for part in movements:
        if (query := queries[part]) not in found:
            found[query] = _movement(working, query)
        answer_in_its_unit(board, part, found[query])
    if moments := {part: query for part in parts if isinstance(query := queries[part], q.SectionForce)}:
        _moments(board, moments)


def _steps(working: StiffnessWorking, steps: dict[str, q.MatrixStep]) -> None:
    system, variant = working.system, working.board.variant
    for part, query in steps.items():
        if isinstance(query, q.StiffnessTable):
            working.awaited[part] = query.entries[0][0], filled_table(system, query)
        else:
            working.awaited[part] = query, expression(system.entry(query))
    entries = [entry for entry, _ in working.awaited.values()]
    stiffnesses = [entry for entry in entries if not isinstance(entry, q.JointLoad)]
    goes_on = len(steps) < len(variant.queries) and is_solved_by_stiffness(variant)
    if goes_on or any(entry.span is None for entry in stiffnesses):
        working.assemble()
    elif stiffnesses:
        working.write_members(only_asked=True)
    if len(stiffnesses) < len(entries):
        working.write_loads()


def _movement(working: StiffnessWorking, query: _Movement) -> Value:
    board, numbering = working.board, working.numbering
    asked = movement_asked(numbering, query)
    assert asked is not None
    formula = total(
        [
            working.in_displacements(asked.weights @ numbering.spread),
            float(asked.weights @ working.system.locked),
        ]
    )
    if isinstance(query, q.ChordRotation):
        return board.let(f"ψ_{{{asked.name}}}", formula, rotation_unit(board.variant), heading="Clockwise")
    if query.component == "rotation":
        return board.let(f"θ_{{{asked.name}}}", formula, rotation_unit(board.variant))
    return board.let(f"Δ_{{{asked.name}}}", formula, deflection_unit(board.variant))


def _moments(board: Board, queries: dict[str, q.SectionForce]) -> None:
    statics = statics_of(board)
    structure, ends = statics.structure, {}
    for part, query in queries.items() if isinstance(statics, StiffnessStatics) else ():
        end = member_end(structure, query)
        assert end is not None
        for action in statics.on_end(*end):
            if action.direction is None:
                ends[part] = action.value
    statics.find(ends.values())
    if ends:
        board.step("The moments that are asked for")
        board.write(
            "The method's end moments are anticlockwise. A clockwise end moment, and a bending moment at the "
            "start of a span, have the opposite sign. A bending moment at its finish has the same sign."
        )
    for part, value in ends.items():
        query = queries[part]
        is_before = is_read_before(structure, query.span, query.distance, query.side)
        board.answer(part, value if is_before else -value)
    if others := [part for part in queries if part not in ends]:
        internal_forces.work(board, others)
