"""Counting the joints' independent movements: the kinematic degree, and the number of sways."""

from __future__ import annotations

from grader.core.prose import counted, listed
from grader.mechanics import queries as q
from grader.mechanics.end_moments.freedoms import count_freedoms
from grader.mechanics.rigidities import Rigidities
from grader.writing.algebra import total
from grader.writing.board import Board
from grader.writing.steps import Points

from .end_moments.notation import notation_of


def work(board: Board, parts: list[str]) -> None:
    for only_sways, count in ((False, _kinematic_degree), (True, _sways)):
        if asked := [part for part in parts if board.variant.queries[part] == q.KinematicDegree(only_sways)]:
            found = count(board)
            for part in asked:
                board.answer(part, found)


def _kinematic_degree(board: Board) -> int:
    structure = board.variant.analysis.structure
    freedoms = count_freedoms(structure, Rigidities(structure))
    board.step(
        "Count the joints' movements",
        "Count every way that the joints could move. Take off those that supports and members prevent.",
    )
    if passed := [joint for joint in structure.joints if joint not in freedoms.joints]:
        board.write(f"A point that only marks a place along a member is not a joint: {listed(passed)}.")
    translations, joints = freedoms.dimensions * len(freedoms.joints), counted(len(freedoms.joints), "joint")
    counts = [
        (translations, f"translations: {freedoms.dimensions} at each of {joints}"),
        (freedoms.rotations, "rotations: one at each rigid joint, and one for each member's end at a hinge"),
        (freedoms.slides, "for members' ends that slide at their joints"),
        (-freedoms.held, "prevented by the supports"),
        (-freedoms.tied, "more ruled out by members that do not stretch or are rigid"),
    ]
    board.write(Points(tuple(f"{abs(count)} {words}" for count, words in counts if count)))
    return round(board.let("n_{k}", total(count for count, _ in counts)).number)


def _sways(board: Board) -> int:
    notation = notation_of(board)
    board.step(
        "Count the sways",
        "Imagine a pin at every joint and support. How many props would stop all of the joints from moving?",
    )
    board.write(
        "Leave out any overhang, and imagine a pin at every joint and support. Each prop that is then needed "
        "to keep the joints in place stands for one sway."
    )
    if notation.sways:
        board.write(
            Points(tuple(f"One prop where {notation.sway_in_words(sway)}" for sway in notation.sways))
        )
    else:
        board.write("No joint can move without stretching a member, so no prop is needed.")
    return len(notation.sways)
