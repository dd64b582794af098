"""A student's answers so far."""

from __future__ import annotations

from typing import Any, NamedTuple

from grader.problem.parts import Part


class Step(NamedTuple):
    part: Part
    #: As `read_answer` gives it.
    answer: Any
    is_right: bool
