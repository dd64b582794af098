"""Deflections and rotations, by a unit load."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from grader.core.prose import headed
from grader.kinds.structure.solutions.equilibrium.overviews import loaded_sketch
from grader.kinds.structure.solutions.equilibrium.statics import Statics
from grader.mechanics.matrix.loading import locate
from grader.mechanics.model import Imposed, PointLoad
from grader.mechanics.queries import DeflectedShape
from grader.mechanics.unit_loads import Movement, sense_against
from grader.writing.algebra import Value, total
from grader.writing.board import Board
from grader.writing.steps import Table

from .compatibility import releases_of
from .displacements import Sought, answer_in_its_unit, beyond_inspection
from .load_systems import LoadSystem, MemberWork, unit_case, unit_statics
from .real_loads import statics_of
from .springs import beyond_springs


def work(board: Board, parts: list[str]) -> None:
    if not (parts := beyond_springs(board, beyond_inspection(board, parts))):
        return
    found = displacements_of(board, [board.variant.queries[part] for part in parts])
    for part, value in zip(parts, found, strict=True):
        with board.back_at(value):
            answer_in_its_unit(board, part, value)
        if board.variant.problem.method in ("joints", "sections"):
            board.detours[part] = "it gives forces only, and a displacement needs virtual work"


def displacements_of(board: Board, queries: Sequence[Movement]) -> Iterator[Value]:
    """Each is worked out as it is taken, unless the solution has it already."""
    statics = statics_of(board)
    structure = statics.structure
    found: dict[Movement, Value] = board.memo.setdefault("displacements", {})
    sought = {query: Sought(board, query) for query in queries if query not in found}
    if not sought:
        yield from (found[query] for query in queries)
        return
    places = (locate(structure, each.load) for each in sought.values())
    cuts, letters = [p for p in places if not isinstance(p, str)], _letters(board)
    members, real = board.memo.get("real system", (None, None))
    if members is None or members.letters != letters or not all(map(members.is_split_at, cuts)):
        members = MemberWork(statics, letters, cuts)
        real = real_system(statics, members)
    for query in queries:
        if query not in found:
            found[query] = displacement_by_unit_load(members, real, sought[query])
        yield found[query]


def _letters(board: Board) -> str:
    """EI or EA if that stays a letter. It does for a sketch too, where the file gives no stiffness."""
    analysis = board.variant.analysis
    is_sketched = any(isinstance(query, DeflectedShape) for query in board.variant.queries.values())
    has_forces = any(not isinstance(load, Imposed) for load in analysis.structure.loads)
    is_in_ratios = is_sketched and has_forces and not analysis.rigidities.is_absolute
    return analysis.structure.in_terms_of or "EI" * is_in_ratios


def real_system(statics: Statics, members: MemberWork) -> LoadSystem | None:
    """None where there are no forces. It is kept, so that later displacements need not write it again."""
    real = _write_real_system(statics, members)
    statics.board.memo["real system"] = members, real
    return real


def _write_real_system(statics: Statics, members: MemberWork) -> LoadSystem | None:
    board = statics.board
    if not board.variant.analysis.stability.degree and all(
        isinstance(x, Imposed) for x in statics.structure.loads
    ):
        board.step("The real system")
        board.write("The structure is determinate and carries no load, so it moves with no force in it.")
        return None
    members.find(statics)
    board.step("The real system")
    board.write(
        "These are the forces that strain the members." if members.strained else "Only the supports move."
    )
    bars = [each.member.name for each in members.strained.get("axial", ())]
    rows = tuple((bar, statics.forces.bars[bar]) for bar in bars if bar in statics.forces.bars)
    # A truss has its forces on a sketch, and a member that bends has formulas.
    if rows and statics.structure.kind != "truss":
        board.write(Table("Bar forces", ("Bar", headed("N", board.force)), rows))
    members.mention_rigid_members()
    return members.write(statics)


def displacement_by_unit_load(members: MemberWork, real: LoadSystem | None, sought: Sought) -> Value:
    board = members.board
    unit, sense = _asked_about(board, sought.load)
    if unit:
        board.step(f"The unit-load system for the {sought.noun} {sought.place}")
        board.write(f"The unit {sought.load_noun} {sought.place}, from above, is the one that is needed.")
        unit.narrator.is_brief = True
    else:
        released = {release.unknown: 0.0 for release in releases_of(board)}
        sought.introduce(is_on_primary=bool(released))
        unit = unit_statics(
            board, [sought.load], unit_case(sought.suffix, released, is_couple=sought.is_rotation)
        )
        board.write(loaded_sketch(unit.forces, f"The unit {sought.load_noun} {sought.place}"))
    virtual = members.write(unit)
    sought.begin_sum()
    terms = total([*(members.elastic([(virtual, real)]) if real else ()), members.imposed(virtual)])
    if sense < 0:
        board.write(f"The unit {sought.load_noun} acts against the positive direction, so the sign changes.")
    return sought.result(sense * terms)


def _asked_about(board: Board, load: PointLoad) -> tuple[Statics | None, int]:
    """The solver of this unit load if a part has asked for its forces, and −1 if that load is reversed."""
    for unit in board.memo.get("unit loads asked", ()):
        if sense := sense_against(unit.structure, load, unit.applied.loads[0]):
            return unit, sense
    return None, 1
