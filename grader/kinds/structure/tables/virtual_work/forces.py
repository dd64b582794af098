"""Judging the two columns of forces: those under the real loads, and those under the unit load."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from grader.marking.reading.tables.cells import Entry
from grader.marking.results import FOLLOW_THROUGH, Diagnosis
from grader.marking.tables.asked import Earlier, Result
from grader.marking.tables.closeness import is_within, near_miss
from grader.marking.tables.following import CellsAsParts
from grader.mechanics import polynomials as poly
from grader.mechanics import queries as q
from grader.mechanics.unit_loads import sense_against, unit_load_for
from grader.problem.parts import Part
from grader.problem.variants import Variant

from .columns import WorkTable
from .terms import Term
from .unit_load_used import places, sampled

#: Slips in the whole structure, such as a missed load, are looked for in at most this many wrong cells.
_MOST_DIAGNOSED = 4
_FOLLOWS = Diagnosis(
    FOLLOW_THROUGH, "This is in equilibrium with another force of yours, but that force is wrong."
)
_OTHER_END = Diagnosis("other end", "Check which end x is measured from. The row's heading says.")


def reversed_answer(answer: Any) -> Any:
    """A `Quantity` or a `TypedFunction`, with the other sign."""
    if hasattr(answer, "values"):
        return answer._replace(values=tuple(-value for value in answer.values))
    return answer._replace(value=-answer.value)


def under_unit_load(variant: Variant, part: Part, table: WorkTable, earlier: Earlier) -> CellsAsParts:
    """The column's forces as parts, with the earlier answers that were asked under the same unit load."""
    structure, results = table.structure, []
    load = unit_load_for(structure, table.displacement)
    for step in earlier.answers:
        query = step.part.query
        if isinstance(query, q.InStepCase) and len(query.case.unit_loads) == 1 and not query.case.released:
            sense = sense_against(structure, query.case.unit_loads[0], load)
            if sense and step.part.kind in ("number", "function") and not variant.asks[step.part.name].unit:
                answer = step.answer if sense > 0 else reversed_answer(step.answer)
                results.append(Result(query.effect, answer, step.is_right))
    queries = [term.query for term in table.terms]
    return CellsAsParts(variant, part, queries, Earlier((), results), replace(structure, loads=(load,)))


def diagnose_forces(
    table: WorkTable, results: Mapping[int, Result], as_parts: CellsAsParts, *, slips: bool
) -> dict[int, Diagnosis | None]:
    """For each wrong row. The student may have worked from either end, so the kinder order is taken."""
    joints, terms = table.structure.joints, table.terms
    wrong = sorted(
        (row for row, result in results.items() if not result.is_right),
        key=lambda row: [sum(axis) for axis in zip(*(joints[end] for end in terms[row].signed), strict=True)],
    )

    def in_order(rows: list[int], most_slips: int) -> dict[int, Diagnosis | None]:
        known, found = [result for result in results.values() if result.is_right], {}
        for count, row in enumerate(rows):
            found[row] = as_parts.diagnose(results[row], known, slips=count < most_slips)
            known.append(results[row])
        return found

    def following(rows: list[int]) -> int:
        return sum(why is not None for why in in_order(rows, 0).values())

    order = max((wrong, wrong[::-1]), key=following) if len(wrong) > 1 else wrong
    found = in_order(order, _MOST_DIAGNOSED * slips)
    return {row: _FOLLOWS if why and why.mistake == FOLLOW_THROUGH else why for row, why in found.items()}


def plain_slip(
    table: WorkTable, term: Term, entry: Entry, formula: poly.Polynomial, share: float
) -> Diagnosis | None:
    """A slip that shows in the cell alone."""
    expected = sampled(term, formula)
    if slip := near_miss(entry.values, expected, share):
        return slip
    if term.member.is_bar:
        return None
    # Their formula is known only where it was sampled, so the right one is turned round to meet it.
    from_far_end = [poly.evaluate(formula, table.structure.length(term.member) - x) for x in places(term)]
    return _OTHER_END if is_within(entry.values, from_far_end, share) else None
