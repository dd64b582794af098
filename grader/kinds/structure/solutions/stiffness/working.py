"""The stiffness method as far as the displacements. Each step is written once, when it is first needed."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from grader.core.caching import cached_property
from grader.core.prose import listed
from grader.core.units import RADIAN, Unit
from grader.kinds.structure.stiffness_terms import FreedomDrawing, movement_unit, numbering_notes
from grader.mechanics import queries as q
from grader.mechanics.matrix.equilibrium import Array
from grader.mechanics.stiffness.system import system_of
from grader.writing.algebra import Expression, Value, total
from grader.writing.board import Board
from grader.writing.matrices import Matrix, MatrixEquation

from .loads import write_loads
from .matrices import MOST_FREEDOMS, MOST_MEMBERS, MatrixSteps, numbered


class StiffnessWorking:
    def __init__(self, board: Board) -> None:
        self.board, self.system = board, system_of(board.variant.analysis)
        self.numbering, self.matrices = self.system.numbering, MatrixSteps(board, self.system)
        #: The parts that ask for a step. Each is answered under the matrix that shows it.
        self.awaited: dict[str, tuple[q.OfStiffness | q.JointLoad, object]] = {}
        self._written: set[str] = set()

    def _is_new(self, step: str) -> bool:
        is_new = step not in self._written
        self._written.add(step)
        return is_new

    def _answer(self, is_shown: Callable[[q.OfStiffness | q.JointLoad], bool]) -> None:
        for part, (entry, result) in list(self.awaited.items()):
            if is_shown(entry):
                self.board.answer(part, result)
                del self.awaited[part]

    def number_freedoms(self) -> None:
        if not self._is_new("freedoms"):
            return
        self.board.step(
            "The freedoms",
            "Number the movements of the joints, those that are free to move before the others.",
        )
        self.board.write(
            " ".join(
                [
                    "Every joint is a node. Right, up and anticlockwise are positive.",
                    *numbering_notes(self.numbering),
                ]
            ),
            FreedomDrawing(self.numbering),
        )

    def write_members(self, *, only_asked: bool = False) -> None:
        self.number_freedoms()
        matrices = self.matrices
        if self._is_new("members"):
            matrices.introduce_members()
        entries = [entry for entry, _ in self.awaited.values() if not isinstance(entry, q.JointLoad)]
        asked = {entry.span for entry in entries}
        shown = [each for each in matrices.elastic if each.span in asked]
        if not only_asked and len(matrices.elastic) <= MOST_MEMBERS:
            shown = matrices.elastic
        elif not only_asked and self._is_new("example"):
            shown = shown or [max(matrices.elastic, key=lambda each: np.count_nonzero(each.in_global_axes))]
            self.board.write(
                f"Every matrix follows from this table in the same way as for {shown[0].span.name}."
            )
        for element in (each for each in shown if self._is_new(f"member {each.span.name}")):
            own = [entry for entry in entries if entry.span == element.span]
            matrices.write_member(element, with_local=any(isinstance(each, q.LocalStiffness) for each in own))
            self._answer(own.__contains__)

    def assemble(self) -> None:
        if self._is_new("assembly"):
            self.write_members()
            entries = [entry for entry, _ in self.awaited.values() if isinstance(entry, q.StiffnessEntry)]
            index = self.numbering.index
            self.matrices.write_assembly((index(each.row), index(each.column)) for each in entries)
            self._answer(entries.__contains__)

    def write_loads(self) -> None:
        if self._is_new("loads"):
            self.number_freedoms()
            write_loads(self.board, self.system)
            self._answer(lambda entry: isinstance(entry, q.JointLoad))

    def unit_of(self, *, is_rotation: bool) -> Unit:
        if factor := self.matrices.factor:
            return movement_unit(self.board.units, factor, is_rotation=is_rotation)
        return RADIAN if is_rotation else self.board.length

    @cached_property
    def displacements(self) -> list[Value]:
        """Of the free freedoms."""
        return [
            Value(f"D_{{{number}}}", self.unit_of(is_rotation=each.way == "rotation"))
            for number, each in enumerate(self.numbering.free, 1)
        ]

    def in_displacements(self, weights: Array) -> Expression:
        return total(
            float(weight) * value for weight, value in zip(weights, self.displacements, strict=False)
        )

    def solve(self) -> None:
        if not self._is_new("solution"):
            return
        self.assemble()
        self.write_loads()
        board, system, solved = self.board, self.system, self.system.solved_for
        board.step(
            "The displacements", "Keep the rows and the columns of the free freedoms, and solve K D = Q."
        )
        if not self.numbering.free:
            board.write("No joint is free to move, so there is nothing to solve.")
        if idle := [value for index, value in enumerate(self.displacements) if index not in solved]:
            names = listed(value.symbol for value in idle)
            board.state(f"The body can move freely, and its loads do not drive it. Hold it at {names}:", idle)
        if not solved:
            return
        if len(solved) < system.size:
            board.write(
                "The other freedoms do not move any further, so their rows and columns are set aside."
            )
        if len(solved) <= MOST_FREEDOMS:
            unknown = Matrix.of([[self.displacements[index].symbol] for index in solved])
            matrix, loads = numbered(system.matrix, solved, solved), numbered(system.loads, solved)
            front: list[str | Matrix] = [self.matrices.factor] if self.matrices.factor else []
            terms: tuple[str | Matrix, ...] = (*front, matrix.unlabelled, unknown, "=", loads.unlabelled)
            board.write(MatrixEquation.to_solve("K_{ff} D = Q_{f}", terms))
        found = {self.displacements[index]: float(system.displacements[index]) for index in solved}
        board.report(
            "Solving gives" if len(solved) <= MOST_FREEDOMS else "A computer solves K_{ff} D = Q_{f}:", found
        )


def working_of(board: Board) -> StiffnessWorking:
    return board.once("stiffness method", lambda: StiffnessWorking(board))
