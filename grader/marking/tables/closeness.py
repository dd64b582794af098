"""Whether a cell is close to the value expected of it, and the slips that any cell may show."""

from __future__ import annotations

from collections.abc import Sequence

from grader.marking.diagnosis import NEAR
from grader.marking.results import Diagnosis
from grader.marking.slips import ROUNDING, UNIT
from grader.mechanics.model import ROUND_OFF

SIGN = Diagnosis("sign", "Check the sign.")
_CONVERSIONS = (12.0, 144.0, 1e3, 1e6, 1e9)


def is_within(values: Sequence[float], expected: Sequence[float], share: float, floor: float = 0.0) -> bool:
    """Whether a number or a function's samples are within `share` of the expected peak or within `floor`."""
    peak = max(map(abs, expected))
    limit = max(share * peak, floor) * (1 + ROUND_OFF) + ROUND_OFF * peak
    return all(abs(value - wanted) <= limit for value, wanted in zip(values, expected, strict=True))


def near_miss(values: Sequence[float], expected: Sequence[float], share: float) -> Diagnosis | None:
    """For a wrong cell: a wrong sign, a wrong unit or early rounding, if one of those explains it."""
    if not any(expected):
        return None
    if is_within([-value for value in values], expected, share):
        return SIGN
    for factor in (*_CONVERSIONS, *(1 / each for each in _CONVERSIONS)):
        if is_within([factor * value for value in values], expected, share):
            return UNIT
    return ROUNDING if is_within(values, expected, NEAR * share) else None
