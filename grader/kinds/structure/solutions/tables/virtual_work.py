"""The worked solution of the table: the usual working of virtual work, with the table's own rows."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from grader.kinds.structure.solutions.energy.displacements import Sought
from grader.kinds.structure.solutions.energy.load_systems import LoadSystem, MemberWork
from grader.kinds.structure.solutions.energy.real_loads import statics_of
from grader.kinds.structure.solutions.energy.strands import Strand
from grader.kinds.structure.solutions.energy.virtual_work import (
    displacement_by_unit_load,
    real_system,
)
from grader.kinds.structure.solutions.equilibrium.statics import Statics
from grader.kinds.structure.tables.virtual_work.columns import WorkTable
from grader.kinds.structure.tables.virtual_work.terms import Term
from grader.kinds.structure.tables.virtual_work.values import Formulas, filled
from grader.writing.algebra import evaluate, polynomial
from grader.writing.board import Board
from grader.writing.steps import Cell, Table


class _TableWork(MemberWork):
    """It cuts the members as the table's rows do, and keeps the last load case that it wrote."""

    def __init__(self, statics: Statics, terms: Sequence[Term]) -> None:
        super().__init__(statics, statics.structure.in_terms_of or "")
        for strands, rows in (
            (self.strands, terms),
            (self.strained, [term for term in terms if term.is_elastic]),
        ):
            for kind in strands:
                strands[kind] = [_strand(term) for term in rows if term.quantity == kind]
        self.last: LoadSystem | None = None

    def write(self, statics: Statics) -> LoadSystem:
        self.last = super().write(statics)
        return self.last


def _strand(term: Term) -> Strand:
    name = term.name.removesuffix(f" {term.quantity}").replace(" (", "(")
    return Strand(term.member, term.origin, term.low, term.high, name)


def work(board: Board, parts: list[str]) -> None:
    variant, statics = board.variant, statics_of(board)
    tables: dict[str, WorkTable] = {part: variant.queries[part].table(variant.analysis) for part in parts}
    # The rows do not depend on which displacement is sought.
    members = _TableWork(statics, tables[parts[0]].terms)
    real = real_system(statics, members)
    for part, table in tables.items():
        found = displacement_by_unit_load(members, real, Sought(board, table.displacement))
        board.memo.setdefault("displacements", {})[table.displacement] = found
        formulas = _formulas(table, real), _formulas(table, members.last)
        key = filled(table, *formulas)
        has_work = any(any(real) and any(virtual) for real, virtual in zip(*formulas, strict=True))
        is_in_file_units = table.has_one_rigidity or not table.is_absolute
        if not (is_in_file_units and has_work) or "imposed" in table.roles:
            # The working above has not printed this very table.
            board.write(_printed(table, key))
        board.answer(part, key)


def _formulas(table: WorkTable, case: LoadSystem | None) -> Formulas:
    systems = case.systems if case else {}
    forces = (
        systems[term.quantity].forces.get(_strand(term)) if term.quantity in systems else None
        for term in table.terms
    )
    return [(0.0,) if force is None else evaluate(force) for force in forces]


def _printed(table: WorkTable, key: dict[str, Any]) -> Table:
    def cell(value: Any) -> Cell:
        return "" if value is None else polynomial(tuple(value)) if isinstance(value, list) else float(value)

    layout = table.layout
    headings = (column.name + f" ({column.unit})" * bool(column.unit) for column in layout.columns)
    *rows, sums = (
        (row.name + f", {row.note}" * bool(row.note), *map(cell, values[1:]))
        for row, values in zip(layout.rows, key["rows"], strict=True)
    )
    return Table("The whole table", (layout.corner, *headings), tuple(rows), sums)
