"""A stiffness matrix or a load vector, laid out as a table to fill in."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from grader.kinds.structure.stiffness_terms import freedom_in_words
from grader.mechanics import queries as q
from grader.mechanics.stiffness.system import System
from grader.problem.tables import Cell, Column, Layout, Row

_END_MOVEMENTS = ("along x′", "along y′", "rotation")


def _rows(system: System, query: q.StiffnessTable) -> list[tuple[int, str]]:
    """The number of each row, and what it stands for."""
    found = []
    for number, (first, *_) in enumerate(query.entries, 1):
        if isinstance(first, q.LocalStiffness):
            found.append((number, f"{first.span[first.row // 3]}, {_END_MOVEMENTS[first.row % 3]}"))
        else:
            freedom = first.freedom if isinstance(first, q.JointLoad) else first.row
            found.append((system.numbering.index(freedom) + 1, freedom_in_words(freedom)))
    return found


def layout_of(
    system: System, query: q.StiffnessTable, cell: Callable[[q.Query], Cell], instructions: str
) -> Layout:
    first, numbered = query.entries[0][0], _rows(system, query)
    force, movement = "qd" if isinstance(first, q.LocalStiffness) else "QD"
    names = ["Load"] if isinstance(first, q.JointLoad) else [f"{movement}{number}" for number, _ in numbered]
    rows = (
        Row(f"{force}{number}", tuple(map(cell, entries)), words)
        for (number, words), entries in zip(numbered, query.entries, strict=True)
    )
    return Layout("Row", tuple(map(Column, names)), tuple(rows), instructions)


def filled_table(system: System, query: q.StiffnessTable) -> dict[str, Any]:
    layout = layout_of(system, query, lambda each: Cell(), "")
    return layout.key([list(map(system.entry, row)) for row in query.entries])
