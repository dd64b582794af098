"""The parts that ask for a step: forces under a unit load or in the primary structure, and its movements."""

from __future__ import annotations

from copy import copy
from typing import Any

from grader.core.units import NUMBER
from grader.kinds.structure.step_variants import (
    case_words,
    cases_asked,
    place_words,
    unit_dimension,
    variant_in,
)
from grader.mechanics import queries as q
from grader.writing import topics
from grader.writing.algebra import About
from grader.writing.board import Board

from .curved.arch_redundants import arch_method
from .curved.arches import Arch
from .energy.compatibility import ForceMethod, releases_of
from .energy.displacements import answer_in_its_unit
from .energy.force_method import force_method
from .energy.load_systems import unit_case, unit_statics
from .equilibrium.named_forces import Case
from .equilibrium.overviews import loaded_sketch
from .equilibrium.redundants import releases_for
from .equilibrium.resultants import resultants_of
from .equilibrium.statics import Statics


def work(board: Board, parts: list[str]) -> None:
    queries = board.variant.queries
    for case in cases_asked(board.variant):
        if own := [
            part for part in parts if isinstance(queries[part], q.InStepCase) and queries[part].case == case
        ]:
            topics.work(_board_for(board, case), own)
    for part in parts:
        if isinstance(query := queries[part], q.FlexibilityCoefficient | q.PrimaryDisplacement):
            under = query.under + 1 if isinstance(query, q.FlexibilityCoefficient) else 0
            answer_in_its_unit(board, part, _method(board).movement(query.at + 1, under))


def _method(board: Board) -> ForceMethod[Any]:
    return arch_method(board) if board.variant.analysis.structure.kind == "arch" else force_method(board)


def _board_for(board: Board, case: q.StepCase) -> Board:
    """It writes on the same page, but its loads are those of the case."""
    analysis, variant = board.variant.analysis, variant_in(board.variant, case)
    words, case_number = case_words(case, board.variant), _number_in_force_method(board, case)
    if case_number is not None:
        _method(board).introduce()
    title = f"Case {case_number}" if case_number is not None else _title(board, case)
    suffix = _suffix(board, case) if case_number is None else str(case_number)
    board.step(title, f"Solve the {'primary ' * bool(case.released)}structure under {words} alone.")
    if analysis.is_approximate or (analysis.stability.degree and not case.released):
        board.write(
            f"The structure carries only {words}. Call it Q = 1, in the problem's units. "
            "Each force is then also the force for each unit of load."
        )
        beside = board.beside(variant, title, About(case=suffix))
        beside.has_unit_load = True
        return beside
    beside = board.beside(variant, title, per=unit_dimension(case) if case.is_unit else NUMBER)
    releases = releases_for(analysis, case.released)
    values = {each.unknown: (each.named == case.unit_redundant is not None) / each.scale for each in releases}
    named = Case(suffix, redundants=values)
    if case.is_unit:
        named = unit_case(suffix, values, is_couple=unit_dimension(case).length > 0)
    board.write(f"The {'primary ' * bool(case.released)}structure carries only {words}.")
    if analysis.structure.kind == "arch":
        beside.has_unit_load = case.is_unit
        beside.memo["arch"] = Arch(beside, named)
        return beside
    if case.is_unit:
        statics = unit_statics(beside, case.unit_loads, named)
        statics.narrator.is_brief = False
    else:
        applied = copy(resultants_of(board, analysis.structure))
        applied.board = beside
        statics = Statics(applied, named)
    board.write(loaded_sketch(statics.forces, title))
    beside.memo["statics"] = statics
    if case_number is not None:
        force_method(board).solvers[case_number] = statics
    elif len(case.unit_loads) == 1:
        board.memo.setdefault("unit loads asked", []).append(statics)
    return beside


def _number_in_force_method(board: Board, case: q.StepCase) -> int | None:
    if not case.released or case.unit_loads:
        return None
    own = [release.unknown for release in releases_for(board.variant.analysis, case.released)]
    if own != [release.unknown for release in releases_of(board)]:
        return None
    return case.released.index(case.unit_redundant) + 1 if case.unit_redundant else 0


def _title(board: Board, case: q.StepCase) -> str:
    if len(case.unit_loads) != 1:
        return "Unit tension"
    [load] = case.unit_loads
    return f"Unit {'couple' if load.couple else 'load'} {place_words(load, board.variant)}"


def _suffix(board: Board, case: q.StepCase) -> str:
    cases = cases_asked(board.variant)
    return "v" if len(cases) == 1 else f"v{cases.index(case) + 1}"
