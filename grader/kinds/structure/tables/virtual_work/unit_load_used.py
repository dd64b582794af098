"""Which unit-load system the student used: which way the load acts, and which structure carries it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from grader.marking.reading.symbols.formulas import SAMPLES
from grader.marking.tables.closeness import is_within
from grader.mechanics import polynomials as poly
from grader.mechanics.model import ROUND_OFF

from .columns import WorkTable
from .terms import Term
from .values import Formulas, formulas_under

#: A force under the unit load may be out by this share of the tolerance of the largest such force. At 1%,
#: that allows for two decimal places.
VIRTUAL_FLOOR = 0.51
#: The share of the tolerance that allows for coefficients that are given to three figures.
_ROUNDED_TERMS = 0.25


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


def right_rows(
    table: WorkTable, typed: Mapping[int, Sequence[float]], formulas: Formulas, share: float, floor: float
) -> set[int]:
    """Any cell may be out by `floor` times the tolerance of the largest force of its kind."""
    terms, largest = table.terms, defaultdict[str, float](float)
    expected = list(map(sampled, terms, formulas))
    for term, values in zip(terms, expected, strict=True):
        largest[term.quantity] = max(largest[term.quantity], *map(abs, values))

    def slack(row: int) -> float:
        # Where a formula's terms nearly cancel, their rounding is large beside its value.
        size = poly.evaluate(tuple(map(abs, formulas[row])), terms[row].high)
        return max(share * floor * largest[terms[row].quantity], share * _ROUNDED_TERMS * size, ROUND_OFF)

    return {row for row, values in typed.items() if is_within(values, expected[row], share, slack(row))}


def best_fit(
    table: WorkTable, key: Formulas, typed: Mapping[int, Sequence[float]], share: float
) -> UnitLoadSystem:
    """The right system that agrees with the most rows. `typed` has the student's values, by row."""
    systems = [UnitLoadSystem(sense, [poly.scale(each, sense) for each in key]) for sense in (1, -1)]
    states = [formulas_under(table, state) for state in table.analysis.stability.redundants.T]
    if states and typed:
        # One wrong row would spoil a fit to all of them, so each is left out in turn. The rows in which
        # the student wrote zero show what was released.
        zeros = {row: values for row, values in typed.items() if not any(values)}
        without_one = ({row: typed[row] for row in typed if row != left_out} for left_out in typed)
        choices = [rows for rows in (zeros, typed, *without_one) if rows]
        systems += [_fitted(table, system, states, rows) for rows in choices for system in systems[:2]]
    return max(systems, key=lambda each: len(right_rows(table, typed, each.formulas, share, VIRTUAL_FLOOR)))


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
