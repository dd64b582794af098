"""Naming the mistake behind a wrong answer."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from grader.problem.parts import Part

from .comparing import expected_from, matches, scaled
from .results import Diagnosis
from .working import Step

if TYPE_CHECKING:
    from grader.problem import Variant


def diagnose(variant: Variant, part: Part, answer: Any, earlier: list[Step]) -> Diagnosis | None:
    if part.kind in ("number", "function") and matches(
        part, answer, scaled(expected_from(part, part.key), -1)
    ):
        return Diagnosis("sign", "Check the sign or sense against the convention.")
    return None
