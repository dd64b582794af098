"""Naming the mistake behind a wrong answer."""

from __future__ import annotations

import logging
from collections.abc import Iterator
from functools import partial
from typing import Any

from grader.core.errors import ProblemError
from grader.mechanics.model import StructureError
from grader.problem.parts import Part
from grader.problem.variants import Variant

from .comparing import expected_from, is_the_key, matches, scaled, with_relative_tolerance
from .contradictions import is_contradicted
from .follow_through import follows
from .results import FOLLOWS_AN_ANSWER, SOME_LOAD_MISSED, Diagnosis
from .rules import Slip
from .slips import MIXED_UNITS, ROUNDING, UNIT, slips_in
from .so_far import MarkedAnswer
from .tolerance import agree_to_three_figures, is_right, loose_allowance, without_noise

logger = logging.getLogger(__name__)

#: An answer within this many tolerances of the key is diagnosed as early rounding.
NEAR = 3

_FALSE_SENSE = Diagnosis("sign", "Check the sign or sense that you gave. The size alone is enough here.")
#: General hints, used when several slips of one kind fit and each would blame a different load or joint.
_GENERAL_HINTS = {
    "missed load": SOME_LOAD_MISSED.hint,
    "sin-cos": "Sine and cosine seem to be swapped in resolving one force. Check your angles.",
    "centroid": "Check where the resultant of each triangular load acts.",
    "hinge": "A hinge seems to have been ignored. Each hinge gives one more equation.",
    "load case": "This belongs to another load case. Check which one is asked for.",
    "fixed-end moment": "Check the formula and the sign of each fixed-end moment.",
    "stiffness": "Check each member's stiffness: 4EI/L, or 3EI/L if its far end is pinned.",
    "carry-over": "Check the carry-over: half of each balancing moment, with the same sign.",
    "other end": "Check which point the distance is measured from.",
    "unit": UNIT.hint,
    "settlement": "A support's movement seems to have been taken the wrong way. Check its sign.",
    "swapped reactions": "This is another of the reactions. Check which one is asked for.",
}


def diagnose(
    variant: Variant, part: Part, answer: Any, earlier: list[MarkedAnswer], others: list[MarkedAnswer]
) -> Diagnosis | None:
    """The mistake that explains a wrong answer.

    None if no slip fits, or two kinds fit equally well. `earlier` holds the student's answers to earlier
    parts, and `others` those to all other parts.
    """
    if part.kind == "members":
        return None
    if _is_right_size(part, answer):
        # The magnitude is right, so the mistake is in the direction that was typed with it.
        return _FALSE_SENSE
    try:
        if follows(variant, part, answer, earlier, others):
            return FOLLOWS_AN_ANSWER
        if part.kind == "choice":
            # Among a few choices, any hint would give the key away.
            return None
        right = [step for step in others if step.is_right]
        fitting = next(filter(None, _best_fits_first(variant, part, answer, right)), set[Diagnosis]())
    except (StructureError, ProblemError, ArithmeticError, ValueError):
        # A variant with stored keys may fail to solve after an upgrade. Mark it anyway, without a diagnosis.
        logger.exception("Could not diagnose the answer to %s", part.name)
        return None
    mistakes = {diagnosis.mistake for diagnosis in fitting}
    if len(mistakes) != 1:
        return None
    mistake = mistakes.pop()
    if len(fitting) == 1:
        return fitting.pop()
    return Diagnosis(mistake, _GENERAL_HINTS[mistake]) if mistake in _GENERAL_HINTS else None


def _is_right_size(part: Part, answer: Any) -> bool:
    if part.kind == "symbolic":
        return bool(answer.claims) and matches(part, answer, expected_from(part, part.key))
    return part.kind == "number" and is_right(part, answer.value)


def _best_fits_first(
    variant: Variant, part: Part, answer: Any, right: list[MarkedAnswer]
) -> Iterator[set[Diagnosis]]:
    """Sets of diagnoses that fit the answer, best first.

    The caller takes the first that is not empty. A match to three figures beats one within the tolerance, and
    a common slip beats a rarer one.
    """

    def possible(slips: list[Slip]) -> list[Slip]:
        fits = partial(_fits, part, answer)
        return [
            s for s in _fitting(part, answer, slips) if not is_contradicted(variant, part, s, right, fits)
        ]

    obvious = _fitting(part, answer, slips_in(variant, part, "obvious"))
    yield _exact(part, answer, obvious)
    slips = slips_in(variant, part, "common")
    if part.kind in ("number", "function") and answer.unit.size != part.unit.size:
        slips = [*slips, (UNIT, scaled(expected_from(part, part.key), answer.unit.size / part.unit.size))]
    common = possible(slips)
    yield _exact(part, answer, common)
    rarer = _fitting(part, answer, slips_in(variant, part, "rarer"))
    yield _exact(part, answer, rarer)
    neighbouring = possible(slips_in(variant, part, "neighbouring"))
    if misread := _exact(part, answer, neighbouring):
        # A couple that is reversed can swap the reactions, and is then the better explanation.
        yield _exact(part, answer, possible(slips_in(variant, part, "last resort"))) or misread
    yield {why for why, _ in common} | ({ROUNDING} if _is_near(part, answer) else set())
    yield {why for why, _ in rarer}
    yield {why for why, _ in (*obvious, *neighbouring)}
    yield {why for why, _ in possible(slips_in(variant, part, "last resort"))}


def _fitting(part: Part, answer: Any, slips: list[Slip]) -> list[Slip]:
    if part.kind == "number":
        value, (share, floor) = answer.value, loose_allowance(part)
        slips = [
            (why, expected if _is_conversion(why) else without_noise(part, expected))
            for why, expected in slips
            if abs(value - expected) <= share * abs(expected) + floor
        ]
    return [slip for slip in slips if _fits(part, answer, slip) and not is_the_key(part, slip[1])]


def _fits(part: Part, answer: Any, slip: Slip, tolerances: float = 1.0) -> bool:
    why, expected = slip
    # A unit slip uses a relative tolerance. An absolute one would match any tiny answer to key / 1000.
    return matches(
        with_relative_tolerance(part) if _is_conversion(why) else part, answer, expected, tolerances
    )


def _is_conversion(why: Diagnosis) -> bool:
    return why is UNIT or why is MIXED_UNITS


def _exact(part: Part, answer: Any, slips: list[Slip]) -> set[Diagnosis]:
    if part.kind != "number":
        return {slip[0] for slip in slips if _fits(part, answer, slip, 0.5)}
    return {why for why, expected in slips if agree_to_three_figures(answer.value, expected)}


def _is_near(part: Part, answer: Any) -> bool:
    if part.kind == "number":
        # Being told that a small number is near would give away a key of zero.
        return bool(part.key) and is_right(part, answer.value, NEAR)
    return part.kind != "count" and matches(part, answer, expected_from(part, part.key), NEAR)
