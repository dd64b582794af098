"""What marking knows of one variant and of a student's answers so far."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

from grader.problem.parts import Part
from grader.problem.variants import Variant

Result = TypeVar("Result")


class MarkedAnswer(NamedTuple):
    part: Part
    #: As `read_answer` gives it.
    answer: Any
    is_right: bool
    #: The slip that a wrong answer was put down to.
    mistake: str | None = None


def remembered(variant: Variant, topic: str, work: Callable[[], Result]) -> Result:
    """Worked out when first needed, and kept on the variant."""
    if topic not in variant.memo:
        variant.memo[topic] = work()
    result: Result = variant.memo[topic]
    return result


def file_units(variant: Variant, part: Part) -> float:
    """The size of the part's unit, measured in the file's units."""
    if part.query and part.unit.dimension.angle:
        # The file's own angles are in degrees, but the mechanics gives a rotation in radians.
        return part.unit.size / variant.meaning(part.query).unit.size
    return variant.problem.units.factor(part.unit)
