"""What marking needs of a part that asks for a table."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol, runtime_checkable

from grader.marking.results import Diagnosis

if TYPE_CHECKING:
    from grader.marking.reading.tables.cells import FilledTable, Position
    from grader.marking.so_far import MarkedAnswer
    from grader.problem.parts import Part
    from grader.problem.variants import Variant


class Reminder(Diagnosis):
    """Says which rule a cell breaks, without explaining its value. It earns no credit for a slip."""


class JudgedCell(NamedTuple):
    position: Position
    is_right: bool
    #: Why it is not right, if that is known. Its hint must not give a right value away.
    diagnosis: Diagnosis | None = None
    #: Its share of the credit, compared with the other cells' weights.
    weight: float = 1.0


class Result(NamedTuple):
    """A quantity that the student's table gives, and that a later part may be worked from."""

    query: Any
    #: A `Quantity` or a `TypedFunction`, in the unit of the query's `meaning`.
    answer: Any
    is_right: bool
    #: Whether it is right for a method that stops short, and so may be further from the key than 1%.
    is_approximate: bool = False


class Earlier(NamedTuple):
    """What the student has found before this part."""

    answers: Sequence[MarkedAnswer] = ()
    from_tables: Sequence[Result] = ()


class Judgement(NamedTuple):
    #: In the order of working. An empty cell that need not be filled in is left out.
    cells: Sequence[JudgedCell]
    results: Sequence[Result] = ()


@runtime_checkable
class WorkedTable(Protocol):
    """The query of a table whose cells are worked out from one another.

    A table whose query has no `judge` is compared with its key, cell by cell.
    """

    def judge(self, variant: Variant, part: Part, table: FilledTable, earlier: Earlier) -> Judgement: ...
