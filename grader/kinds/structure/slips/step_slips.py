"""Slips in the steps of virtual work and the force method."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from grader.marking.results import Diagnosis
from grader.marking.rules import Slip
from grader.marking.so_far import file_units
from grader.mechanics import queries as q
from grader.mechanics.model import StructureError
from grader.problem.parts import Part
from grader.problem.variants import Variant

_REAL_LOADS = Diagnosis(
    "load case", "This is the force under the given loads. Take them off, and apply the unit load alone."
)
_NOT_RELEASED = Diagnosis(
    "load case", "This is the force in the real structure. Release the redundants, and use statics alone."
)
_CUT_BAR = Diagnosis(
    "cut bar",
    "The bar that is cut seems to be left out of the sum. It carries the unit tension, and stretches.",
)
_OTHER_TERM = Diagnosis(
    "load case",
    "This is another term of the compatibility equations. Check which two load cases are multiplied.",
)


def step_slips(variant: Variant, part: Part) -> Iterator[Slip]:
    query = part.query
    if part.kind != "number" or not isinstance(
        query, q.InStepCase | q.FlexibilityCoefficient | q.PrimaryDisplacement
    ):
        return
    scale = file_units(variant, part)
    if isinstance(query, q.InStepCase):
        # The given loads may leave the question without an answer.
        with suppress(StructureError):
            if real := variant.answer(query.effect):
                yield _REAL_LOADS if query.case.is_unit else _NOT_RELEASED, real / scale
        return
    numbers = range(len(query.released))
    others: list[q.Query] = [replace(query, at=number) for number in numbers]
    if isinstance(query, q.FlexibilityCoefficient):
        others += [replace(query, under=number) for number in numbers]
        cut = query.released[query.at]
        if query.at == query.under and isinstance(cut, q.BarForce):
            analysis = variant.analysis
            bar = analysis.structure.member_between(*cut.span)
            assert bar
            column = analysis.equations.column[bar.name]
            yield _CUT_BAR, part.key - float(analysis.flexibility.matrix[column, column]) / scale
    yield from (
        (_OTHER_TERM, value / scale)
        for other in others
        if other != query and (value := variant.answer(other))
    )
