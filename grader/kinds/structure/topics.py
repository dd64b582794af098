"""The pieces of hand working for a structure, in the order of writing. Each is imported when first used."""

from __future__ import annotations

from typing import TYPE_CHECKING

from grader.writing.rules import Topic

if TYPE_CHECKING:
    from grader.writing.board import Board


def _classification(board: Board, parts: list[str]) -> None:
    from .solutions.classification import work

    work(board, parts)


def _free_bodies(board: Board, parts: list[str]) -> None:
    from .working.drawn.explaining import work

    work(board, parts)


def _curved(board: Board, parts: list[str]) -> None:
    from .solutions.curved import work

    work(board, parts)


def _approximate(board: Board, parts: list[str]) -> None:
    from .solutions.approximate import work

    work(board, parts)


def _step_cases(board: Board, parts: list[str]) -> None:
    from .solutions.step_cases import work

    work(board, parts)


def _freedoms(board: Board, parts: list[str]) -> None:
    from .solutions.freedoms import work

    work(board, parts)


def _end_moments(board: Board, parts: list[str]) -> None:
    from .solutions.end_moment_answers import work

    work(board, parts)


def _stiffness(board: Board, parts: list[str]) -> None:
    from .solutions.stiffness_answers import work

    work(board, parts)


def _forces(board: Board, parts: list[str]) -> None:
    from .solutions.forces import work

    work(board, parts)


def _internal_forces(board: Board, parts: list[str]) -> None:
    from .solutions.internal_forces import work

    work(board, parts)


def _virtual_work(board: Board, parts: list[str]) -> None:
    from .solutions.energy.virtual_work import work

    work(board, parts)


def _contraflexure(board: Board, parts: list[str]) -> None:
    from .solutions.curvature_answers import find_contraflexures

    find_contraflexures(board, parts)


def _elastic_curve(board: Board, parts: list[str]) -> None:
    from .solutions.elastic_curve_answers import work

    work(board, parts)


def _deflected_shape(board: Board, parts: list[str]) -> None:
    from .solutions.curvature_answers import sketch_shapes

    sketch_shapes(board, parts)


def _distribution_table(board: Board, parts: list[str]) -> None:
    from .solutions.tables.distribution import work

    work(board, parts)


def _virtual_work_table(board: Board, parts: list[str]) -> None:
    from .solutions.tables.virtual_work import work

    work(board, parts)


def _influence(board: Board, parts: list[str]) -> None:
    from .solutions.influence import work

    work(board, parts)


CLASSIFICATION = Topic(10, _classification)
FREEDOMS = Topic(12, _freedoms)
FREE_BODIES = Topic(15, _free_bodies)
STEP_CASES = Topic(18, _step_cases)
CURVED = Topic(20, _curved)
APPROXIMATE = Topic(30, _approximate)
STIFFNESS = Topic(33, _stiffness)
END_MOMENTS = Topic(35, _end_moments)
DISTRIBUTION_TABLE = Topic(36, _distribution_table)
FORCES = Topic(40, _forces)
INTERNAL_FORCES = Topic(50, _internal_forces)
CONTRAFLEXURE = Topic(55, _contraflexure)
ELASTIC_CURVE = Topic(58, _elastic_curve)
VIRTUAL_WORK_TABLE = Topic(58, _virtual_work_table)
VIRTUAL_WORK = Topic(60, _virtual_work)
DEFLECTED_SHAPE = Topic(65, _deflected_shape)
INFLUENCE = Topic(70, _influence)

#: The topics for loads that do not move. Cables, arches and approximate methods replace all three.
OF_FIXED_LOADS = (FORCES, INTERNAL_FORCES, VIRTUAL_WORK)
