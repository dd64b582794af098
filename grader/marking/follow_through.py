"""Follow-through: whether a wrong answer is worked correctly from the student's earlier wrong answers."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from grader.core.errors import ProblemError
from grader.problem.parts import Part
from grader.problem.variants import Variant

from .comparing import Expected, is_the_key, matches
from .rules import rules_of
from .so_far import MarkedAnswer
from .tolerance import agree_to_three_figures, allowance, is_close

#: A repeated answer over this many times the keys may be a guess, and is checked more strictly.
_SUSPICIOUS_RATIO = 3


def follows(
    variant: Variant, part: Part, answer: Any, earlier: list[MarkedAnswer], others: list[MarkedAnswer]
) -> bool:
    """Whether the answer follows correctly from earlier wrong ones.

    `others` holds the student's answers to all other parts, earlier and later.
    """
    sources = [
        step
        for step in earlier
        if not step.is_right and step.part.kind in ("number", "count", "function", "diagram")
    ]
    if _is_zero(part, answer):
        # Zeros everywhere are in equilibrium with each other, but show no working.
        earlier = [step for step in earlier if step not in sources or not _is_zero(step.part, step.answer)]
        sources = [step for step in sources if step in earlier]
    if not sources:
        return False
    return any(
        matches(part, answer, expected)
        and _is_more_than_a_guess(part, answer, expected, sources, others)
        and not is_the_key(part, expected)
        for expected in _consequences(variant, part, earlier)
    )


def _is_more_than_a_guess(
    part: Part, answer: Any, expected: Expected, sources: list[MarkedAnswer], others: list[MarkedAnswer]
) -> bool:
    """False for a guess that repeats one huge number.

    1% of 9999 is more than most loads, so such a number would satisfy any equation within the usual
    tolerance. It must therefore match `expected` more closely.
    """
    if part.kind != "number":
        return True
    size, key = abs(answer.value), abs(part.key)
    repeated = [s for s in sources if s.part.kind == "number" and is_close(part, size, abs(s.answer.value))]
    if not repeated or size <= _SUSPICIOUS_RATIO * max(key, *(abs(step.part.key) for step in repeated)):
        return True
    error = abs(answer.value - expected)
    numbers = {abs(step.answer.value) for step in others if step.part.kind == "number"}
    if numbers != {size} or any(step.mistake for step in repeated):
        return error < allowance(part, key) or agree_to_three_figures(answer.value, expected)
    # Every other box holds this same number, and no slip explains it. It counts only where correct working
    # would carry the earlier value over unchanged.
    are_keys_equal = any(is_close(part, abs(step.part.key), key) for step in repeated)
    return bool(error < allowance(part, key) if are_keys_equal else error <= 1e-12 * size)


def _is_zero(part: Part, answer: Any) -> bool:
    match part.kind:
        case "number":
            return bool(abs(answer.value) <= max(allowance(part, part.key), part.zero_band))
        case "function":
            return not any(answer.values)
        case "diagram":
            return not any(stroke.first or stroke.last or stroke.bend for stroke in answer)
    return False


def _consequences(variant: Variant, part: Part, earlier: list[MarkedAnswer]) -> Iterator[Expected]:
    if part.query is None and variant.answers_used_by(part.name):
        yield from _by_formula(variant, part, earlier)
    yield from rules_of(variant).following(variant, part, earlier)


def _by_formula(variant: Variant, part: Part, earlier: list[MarkedAnswer]) -> Iterator[Expected]:
    """A formula or a choice, worked out from the student's numbers in place of the keys."""
    steps = [step for step in earlier if step.part.kind == "number"]
    for used in (steps, [step for step in steps if not step.is_right]):
        # The student's numbers may leave the formula without a value.
        with suppress(ProblemError):
            yield variant.key_from(
                part.name, variant.answers | {step.part.name: step.answer.value for step in used}
            )
