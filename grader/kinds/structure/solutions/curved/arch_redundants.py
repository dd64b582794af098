"""The force method for two-hinged, tied and fixed arches."""

from __future__ import annotations

from grader.core.caching import cached_property
from grader.kinds.structure.solutions.energy.compatibility import ForceMethod, releases_of
from grader.kinds.structure.solutions.equilibrium.named_forces import Case
from grader.writing.board import Board

from .arch_work import RibWork, unit_arch
from .arches import Arch


def arch_of(board: Board) -> Arch:
    """Under the board's own loads."""
    if "arch" not in board.memo:
        released = dict.fromkeys(release.unknown for release in releases_of(board))
        board.memo["arch"] = Arch(board, Case(redundants=released))
    arch: Arch = board.memo["arch"]
    return arch


class ArchForceMethod(ForceMethod[Arch]):
    def __init__(self, board: Board) -> None:
        self.arch = arch_of(board)
        super().__init__(board, self.arch.forces)

    @cached_property
    def work(self) -> RibWork:
        return RibWork(self.arch, self.letters)

    def introduce(self) -> None:
        self.work.write_shape()
        super().introduce()

    def solve_case(self, number: int) -> Arch:
        case = self.primary_case(number)
        arch = unit_arch(self.arch, (), case) if number else Arch(self.board, case, like=self.arch)
        self.work.write(arch, f"The primary structure under {self.case_name(number)}")
        return arch


def arch_method(board: Board) -> ArchForceMethod:
    return board.once("force method", lambda: ArchForceMethod(board))
