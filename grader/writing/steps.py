"""A worked solution as data: steps, each a run of prose, drawings, equations, tables and answers.

In any text, `F_{AB}` sets a subscript.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from grader.drawing.sketches import Drawing

from .algebra import Expression, Value, values_in
from .matrices import MatrixEquation


@dataclass(frozen=True, eq=False)
class WrittenEquation:
    """Printed in symbols, then with the numbers known so far, then as its result."""

    left: Expression
    right: Expression
    #: What is being applied, such as "↺+ ΣM_{A} = 0".
    heading: str = ""
    #: The unknowns that it is written to find. With none, it is a check.
    finds: tuple[Value, ...] = ()

    @property
    def uses(self) -> tuple[Value, ...]:
        """The earlier results that it stands on."""
        values = values_in(self.left, self.right)
        return tuple(value for value in values if not value.is_given and value not in self.finds)


@dataclass(frozen=True, eq=False)
class Relation:
    """A formula that is stated and not solved, such as a slope in x with its constants still unknown."""

    #: What it gives, such as "EI v".
    symbol: str
    formula: Expression
    heading: str = ""
    #: The quantities in it that are still unknown, and so stay as symbols when the numbers are put in.
    unknowns: tuple[Value, ...] = ()
    #: What it comes to once its terms are collected. That is printed last, in symbols.
    simplified: Expression | None = None


@dataclass(frozen=True, eq=False)
class Simultaneous:
    """Equations that give their unknowns only together."""

    equations: tuple[WrittenEquation, ...]
    finds: tuple[Value, ...]


@dataclass(frozen=True, eq=False)
class Finding:
    """Results that need no arithmetic, with the reason: by inspection, by assumption, by symmetry."""

    reason: str
    finds: tuple[Value, ...]


@dataclass(frozen=True, eq=False)
class Worked:
    """A table's cell that finds `value`. Only its number is printed: the column's heading is the formula."""

    value: Value
    formula: Expression


#: Text, a plain number, a known quantity or expression (printed as its number), or a result found in place.
Cell = str | float | Expression | Worked


@dataclass(frozen=True, eq=False)
class Table:
    """The first cell of each row names the row."""

    caption: str
    headings: tuple[str, ...]
    rows: tuple[tuple[Cell, ...], ...]
    footer: tuple[Cell, ...] = ()
    #: Headings above the headings, each with the number of columns that it covers.
    groups: tuple[tuple[str, int], ...] = ()

    @property
    def finds(self) -> tuple[Value, ...]:
        cells = (cell for row in (*self.rows, self.footer) for cell in row)
        return tuple(cell.value for cell in cells if isinstance(cell, Worked))


@dataclass(frozen=True)
class Points:
    """A bulleted list."""

    items: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class Answer:
    """What the working gives for one part, in the form and unit of that part's key."""

    part: str
    result: Any
    #: The result that it is read from, if it is a number or a function.
    source: Expression | None = None


Block = (
    str
    | Points
    | Drawing
    | WrittenEquation
    | Relation
    | Simultaneous
    | Finding
    | Table
    | MatrixEquation
    | Answer
)


@dataclass(frozen=True, eq=False)
class Step:
    title: str
    blocks: tuple[Block, ...]
    #: What to tell a student who asks for this step as a hint, beside its free body. It holds no result.
    hint: str = ""
    #: Steps in a row that give the same title here are offered together, as one hint under it.
    one_hint: str = ""

    @property
    def answers(self) -> tuple[Answer, ...]:
        return tuple(block for block in self.blocks if isinstance(block, Answer))


@dataclass(frozen=True, eq=False)
class Solution:
    steps: tuple[Step, ...]
    #: By part: why the problem's method does not reach it, and what was done instead.
    detours: dict[str, str]
    #: The parts whose keys are only stated, since no hand route reaches them.
    unworked: tuple[str, ...] = ()

    @property
    def answers(self) -> dict[str, Answer]:
        return {answer.part: answer for step in self.steps for answer in step.answers}
