"""Which unit-load system the student used: which way the load acts, and which structure carries it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from grader.marking.reading.symbols.formulas import SAMPLES
from grader.marking.tables.closeness import is_within
from grader.mechanics import polynomials as poly

from .columns import WorkTable
from .terms import Term
from .values import Formulas, formulas_under

#: A force under the unit load may be out by this share of the tolerance of the largest such force. At 1%,
#: that allows for two decimal places.
VIRTUAL_FLOOR = 0.51


class UnitLoadSystem(NamedTuple):
    #: 1 if the load acts in the displacement's positive direction, and otherwise −1.
    sense: int
    formulas: Formulas


def places(term: Term) -> list[float]:
    """Where a row's formulas are compared. A bar's force has one value."""
    count = 1 if term.member.is_bar else SAMPLES
    return [term.low + term.length * step / (SAMPLES - 1) for step in range(count)]


def sampled(term: Term, formula: poly.Polynomial) -> list[float]:
    return [poly.evaluate(formula, x) for x in places(term)]


def peaks(table: WorkTable, formulas: Formulas) -> dict[str, float]:
    """The largest value of each kind of force."""
    found = dict.fromkeys((term.quantity for term in table.terms), 0.0)
    for term, formula in zip(table.terms, formulas, strict=True):
        found[term.quantity] = max(found[term.quantity], *map(abs, sampled(term, formula)))
    return {str(quantity): peak for quantity, peak in found.items()}


def best_fit(
    table: WorkTable, key: Formulas, typed: Mapping[int, Sequence[float]], share: float
) -> UnitLoadSystem:
    """The right system that agrees with the most rows. `typed` has the student's values, by row."""

    def agreeing(system: UnitLoadSystem) -> int:
        largest = peaks(table, system.formulas)
        return sum(
            is_within(
                values,
                sampled(table.terms[row], system.formulas[row]),
                share,
                VIRTUAL_FLOOR * share * largest[table.terms[row].quantity],
            )
            for row, values in typed.items()
        )

    systems = [UnitLoadSystem(sense, [poly.scale(each, sense) for each in key]) for sense in (1, -1)]
    states = [formulas_under(table, state) for state in table.analysis.stability.redundants.T]
    if states and typed:
        # One wrong row would spoil a fit to all of them, so each is left out in turn. The rows in which
        # the student wrote zero show what was released.
        zeros = {row: values for row, values in typed.items() if not any(values)}
        without_one = ({row: typed[row] for row in typed if row != left_out} for left_out in typed)
        choices = [rows for rows in (zeros, typed, *without_one) if rows]
        systems += [_fitted(table, system, states, rows) for rows in choices for system in systems[:2]]
    return max(systems, key=agreeing)


def _fitted(
    table: WorkTable, system: UnitLoadSystem, states: Sequence[Formulas], typed: Mapping[int, Sequence[float]]
) -> UnitLoadSystem:
    """With as much of each self-balancing set of forces as brings it nearest to these rows."""

    def at_the_ends(formulas: Formulas) -> list[float]:
        ends = ((row, x) for row in typed for x in (table.terms[row].low, table.terms[row].high))
        return [poly.evaluate(formulas[row], x) for row, x in ends]

    wanted = np.array([values[end] for values in typed.values() for end in (0, -1)]) - at_the_ends(
        system.formulas
    )
    amounts = np.linalg.lstsq(np.array(list(map(at_the_ends, states))).T, wanted, rcond=1e-9)[0].tolist()
    formulas = list(system.formulas)
    for amount, state in zip(amounts, states, strict=True):
        formulas = [poly.add(own, added, amount) for own, added in zip(formulas, state, strict=True)]
    return system._replace(formulas=formulas)
