"""The work of one load case's forces through the movements that another causes."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Collection, Sequence
from typing import Generic, Protocol, TypeVar

from grader.kinds.structure.solutions.equilibrium.named_forces import NamedForces
from grader.statics.actions import Unknown
from grader.writing.algebra import Expression, total
from grader.writing.board import Board

from .imposed import settlement_work, spring_work, yielding_supports


class Solved(Protocol):
    """A load case whose forces have been found."""

    @property
    def forces(self) -> NamedForces: ...


Case = TypeVar("Case", bound=Solved)


class Work(ABC, Generic[Case]):
    """A subclass adds up the work in straight members, or along an arch."""

    def __init__(self, board: Board, letters: str) -> None:
        """`letters` is EI or EA where the common rigidity is left as a symbol."""
        self.board, self.letters = board, letters
        self.structure = board.variant.analysis.structure
        self.supports = yielding_supports(self.structure)

    @abstractmethod
    def in_members(self, pairs: Sequence[tuple[Case, Case]]) -> list[Expression]:
        """For each virtual and real case, the work through the members' strain. It writes its tables."""

    @abstractmethod
    def through_temperature(self, virtual: Case) -> Expression:
        """The work through the heat, the gradients and the misfits of the file's loads."""

    def elastic(
        self, pairs: Sequence[tuple[Case, Case]], released: Collection[Unknown] = ()
    ) -> list[Expression]:
        """In the members and the springs. A `released` spring is no part of the primary structure."""
        springs = [each for each in self.supports if each.unknown not in released]
        return [
            total([strain, *(spring_work(self.board, each, virtual.forces, real.forces) for each in springs)])
            for strain, (virtual, real) in zip(self.in_members(pairs), pairs, strict=True)
        ]

    def imposed(self, virtual: Case, released: Collection[Unknown] = ()) -> Expression:
        moving = (each for each in self.supports if each.unknown not in released)
        heat = self.through_temperature(virtual)
        return total([heat, *(settlement_work(self.board, each, virtual.forces) for each in moving)])
