"""The empty table that a student fills in, and the form of its key.

A layout is shown to students before they answer, so it must hold nothing that comes from solving the problem.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from grader.core import printing
from grader.core.units import UNITLESS, Unit
from grader.mechanics.queries import Function, Query

#: The most rows of working that a student may add to a table.
MAX_STEPS = 60
MAX_ROWS = 60
MAX_COLUMNS = 24

#: A cell of a key: a number, the coefficients of a polynomial in x, or None where the cell is empty.
KeyCell = float | Sequence[float] | None


class Cell(NamedTuple):
    """A cell that the student fills in."""

    unit: Unit = UNITLESS
    #: What it holds, if that could also be asked alone. Words such as “tension” are then read in it too.
    query: Query | None = None
    #: A symbol that the heading takes out, and that may be typed all the same: EI, in 120/EI or 2EI.
    factor: str = ""

    @property
    def is_function(self) -> bool:
        return isinstance(self.query, Function)


class Column(NamedTuple):
    name: str
    unit: str = ""
    #: A heading that neighbouring columns share, such as their joint.
    group: str = ""


class Row(NamedTuple):
    name: str
    #: One for each column. None where there is nothing to fill in.
    cells: tuple[Cell | None, ...]
    #: Printed under its name, such as “x from A, 0 to 4 m”.
    note: str = ""
    #: What else a pasted table may call it.
    other_names: tuple[str, ...] = ()
    is_total: bool = False


class Option(NamedTuple):
    """A convention that the student states. The first choice holds if they state none."""

    name: str
    label: str
    choices: tuple[str, ...]


@dataclass(frozen=True)
class Layout:
    #: The heading over the rows' names, such as “Bar”.
    corner: str
    columns: tuple[Column, ...]
    rows: tuple[Row, ...]
    instructions: str
    #: If the student may add rows of working, each of their cells. They come before the totals.
    step_cell: Cell | None = None
    option: Option | None = None
    #: The heading over the columns' groups, such as “Joint”.
    groups: str = ""

    def with_steps(self, count: int) -> tuple[Row, ...]:
        """Every row, with that many rows of working."""
        cells = (self.step_cell,) * len(self.columns)
        steps = [Row(step_name(number), cells) for number in range(1, count + 1) if self.step_cell]
        totals = [row for row in self.rows if row.is_total]
        return (*(row for row in self.rows if not row.is_total), *steps, *totals)

    def key(self, values: Sequence[Sequence[KeyCell]]) -> dict[str, Any]:
        """A filled table as plain JSON. Any rows beyond the layout's own are rows of working."""
        rows = self.with_steps(len(values) - len(self.rows))
        return {
            "columns": [column.name for column in self.columns],
            "rows": [[row.name, *map(_as_json, cells)] for row, cells in zip(rows, values, strict=True)],
        }


def grid_of_numbers(
    columns: Iterable[str], rows: Iterable[str], instructions: str, corner: str = ""
) -> Layout:
    """The layout of a matrix, or of any table in which every cell is a plain number."""
    headings = tuple(map(Column, columns))
    return Layout(
        corner, headings, tuple(Row(name, (Cell(),) * len(headings)) for name in rows), instructions
    )


def step_name(number: int) -> str:
    return f"Step {number}"


def is_step(name: str) -> bool:
    return name.startswith("Step ") and name.removeprefix("Step ").isdecimal()


def step_number(name: str) -> int:
    """0 for a row that is not a row of working."""
    return int(name.removeprefix("Step ")) if is_step(name) else 0


def _as_json(cell: KeyCell) -> Any:
    if cell is None:
        return None
    return float(cell) + 0.0 if isinstance(cell, float | int) else [float(term) + 0.0 for term in cell]


def key_rows(key: dict[str, Any]) -> dict[str, list[Any]]:
    """A key's cells, by the name of their row."""
    return {name: cells for name, *cells in key["rows"]}


def key_cell_text(cell: Any) -> str:
    if cell is None:
        return ""
    return printing.polynomial(cell) if isinstance(cell, list) else printing.number(cell)


def table_text(rows: Iterable[tuple[str, Iterable[str]]]) -> str:
    """A table on one line, as it is stored: `AB | 4 | 12; BC | 3 | -9`. Empty rows are left out.

    A `|` or a `;` inside a cell is stored as a character that looks like it, so that the cell stays whole.
    """
    lines = [[name, *(" ".join(cell.split()) for cell in cells)] for name, cells in rows]
    filled = (line for line in lines if any(line[1:]))
    return "; ".join(" | ".join(cell.translate(_LOOKALIKES) for cell in line) for line in filled)


def key_as_text(key: dict[str, Any]) -> str:
    return table_text((name, map(key_cell_text, cells)) for name, cells in key_rows(key).items())


_LOOKALIKES = str.maketrans("|;", "¦；")
