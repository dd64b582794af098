"""Ruling out a slip that would also have spoiled an answer which the student has right."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

from grader.problem.parts import Part
from grader.problem.variants import Variant

from .comparing import expected_from, is_the_key, matches
from .rules import KeyUnder, Slip, rules_of
from .so_far import MarkedAnswer


def is_contradicted(
    variant: Variant, part: Part, slip: Slip, right: list[MarkedAnswer], fits: Callable[[Slip], bool]
) -> bool:
    """Whether the student's `right` answers show that they did not make this slip.

    A slip in modelling, such as leaving a load off the structure, would change other answers too, so a right
    answer can rule it out. A slip in a single equation affects no other answer.
    """
    diagnosis, rules = slip[0], rules_of(variant)
    if not right:
        return False
    if rules.rules_out(variant, part, diagnosis, right):
        return True
    models = [
        key_under
        for other, key_under in rules.mistaken_models(variant, part)
        if other == diagnosis
        and (key := key_under(part)) is not None
        and fits((diagnosis, expected_from(part, key)))
    ]
    return bool(models) and all(any(_spoils(variant, model, step) for step in right) for model in models)


def _spoils(variant: Variant, key_under: KeyUnder, step: MarkedAnswer) -> bool:
    part = step.part
    key: Any = key_under(part)
    if key is None:
        return False
    if part.kind == "symbolic":
        # A mistaken model gives a number and not a formula, so compare it with the true number.
        true = variant.key_under(part.name, variant.analysis)
        return isinstance(key, float) and not math.isclose(key, true, rel_tol=0.01)
    if part.kind in ("number", "function", "diagram"):
        expected = expected_from(part, key)
        return not (matches(part, step.answer, expected) or is_the_key(part, expected))
    return bool(key != part.key)
