"""The right value of every cell."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from grader.mechanics import polynomials as poly
from grader.mechanics import queries as q
from grader.mechanics.analysis import Analysis
from grader.mechanics.matrix.equilibrium import Array
from grader.mechanics.matrix.forces import Forces, MemberForces
from grader.mechanics.matrix.loading import Loading
from grader.mechanics.model import ROUND_OFF
from grader.problem.tables import KeyCell

from .columns import SUMMED, Role, WorkTable
from .terms import Term

#: One formula for each row, in the file's units. A bar's force is a constant.
Formulas = Sequence[poly.Polynomial]


def formulas_of(table: WorkTable, forces: Forces) -> Formulas:
    return [_formula(term, forces) for term in table.terms]


def _formula(term: Term, forces: Forces) -> poly.Polynomial:
    query = term.query
    if isinstance(query, q.BarForce):
        return (forces.bar_force(query.span),)
    piece = poly.shift(forces.diagram(query.quantity, query.span).local(term.low), -term.low)
    return poly.scale(poly.trim(piece, term.high, 10 * forces.noise(query.quantity)), query.sign)


def formulas_under(table: WorkTable, unknowns: Array) -> Formulas:
    """For forces with no load on any member, as under a unit load at a joint."""
    return formulas_of(table, MemberForces(table.analysis.equations, Loading(), unknowns, 1.0))


def _on_a_released_structure(analysis: Analysis, virtual: Array) -> Array:
    """With each redundant force set to zero. Reactions are released before members."""
    states = list(analysis.stability.redundants.T)
    for column in reversed(range(len(virtual))):
        if states and abs(max(states, key=lambda state: abs(state[column]))[column]) > 1e-6:
            state = states.pop(int(np.argmax([abs(each[column]) for each in states])))
            virtual = virtual - state * virtual[column] / state[column]
            states = [each - state * each[column] / state[column] for each in states]
    return virtual


def key_of(table: WorkTable) -> dict[str, Any]:
    analysis, displacement = table.analysis, table.displacement
    real = formulas_of(table, analysis.forces)
    virtual = _on_a_released_structure(
        analysis, analysis.virtual_forces(displacement.joint, displacement.component)
    )
    return filled(table, real, formulas_under(table, virtual))


def filled(table: WorkTable, real: Formulas, virtual: Formulas) -> dict[str, Any]:
    """The table that these forces give, in the form of a key."""
    rows: list[list[Any]] = [
        [
            _cell(table, term, role, its_real, its_virtual) if table.has(term, role) else None
            for role in table.roles
        ]
        for term, its_real, its_virtual in zip(table.terms, real, virtual, strict=True)
    ]
    sums: list[KeyCell] = []
    for role, column in zip(table.roles, zip(*rows, strict=True), strict=True):
        sums.append(_without_noise(list(filter(None, column))) if role in SUMMED else None)
    return table.layout.key([*rows, sums])


def _without_noise(terms: list[float]) -> float:
    return sum(terms) if abs(sum(terms)) > ROUND_OFF * max(map(abs, terms), default=0.0) else 0.0


def _cell(
    table: WorkTable, term: Term, role: Role, real: poly.Polynomial, virtual: poly.Polynomial
) -> KeyCell:
    if role in ("real", "virtual"):
        formula = real if role == "real" else virtual
        return formula[0] if term.member.is_bar else formula
    if role == "elastic":
        work = term.elastic_work(real, virtual)
        is_noise = abs(work) <= ROUND_OFF * term.elastic_work(tuple(map(abs, real)), tuple(map(abs, virtual)))
        value = 0.0 if is_noise else work / (1.0 if table.has_one_rigidity else term.rigidity)
    elif role == "imposed":
        value = term.free_work(term.free, virtual)
    else:
        value = {"length": term.length, "rigidity": term.rigidity, "free": term.free}[role]
    return value / table.size(term, role)
