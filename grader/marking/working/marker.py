"""Marking a student's working. One that is past a limit raises WorkingTooLongError."""

from __future__ import annotations

from collections.abc import Mapping
from types import MappingProxyType
from typing import cast

from grader.marking.reading.text import UnreadableError
from grader.marking.results import DEFAULT_POLICY, Policy
from grader.problem.variants import Variant

from .lines import typed_lines
from .results import Coverage, LineMark, LineReading, LineVerdict, WorkingMarks
from .rules import WorkingMarker, WorkingRules


def coverage(variant: Variant) -> Coverage:
    marker = _marker_of(variant)
    return Coverage((), marker) if isinstance(marker, str) else marker.coverage()


def mark_working(
    variant: Variant,
    text: str,
    policy: Policy = DEFAULT_POLICY,
    *,
    method_required: bool = False,
    changed: Mapping[int, LineVerdict] = MappingProxyType({}),
) -> WorkingMarks:
    """`changed` holds the verdicts that staff have given, by line number. The score follows them."""
    marker = _marker_of(variant)
    return (
        _unmarked(text, marker)
        if isinstance(marker, str)
        else marker.mark(text, policy, method_required, changed)
    )


def check_as_typed(variant: Variant, text: str, policy: Policy = DEFAULT_POLICY) -> WorkingMarks:
    """Verdicts that are safe to show while the student types, since no true value is consulted.

    A line that could be a guess is "deferred", whether it is true or false. There is no score.
    """
    marker = _marker_of(variant)
    return _unmarked(text, marker) if isinstance(marker, str) else marker.check_as_typed(text, policy)


def read_lines(variant: Variant, text: str, policy: Policy = DEFAULT_POLICY) -> tuple[LineReading, ...]:
    marker = _marker_of(variant)
    if isinstance(marker, str):
        return tuple(LineReading(number, "", marker) for number, _ in typed_lines(text))
    return marker.read(text, policy)


def sketches_in(variant: Variant, text: str, policy: Policy = DEFAULT_POLICY) -> dict[int, object]:
    """The drawn free bodies, right or wrong, for `figures.render`. Each is keyed by its last arrow's line."""
    marker = _marker_of(variant)
    return {} if isinstance(marker, str) else marker.sketches(text, policy)


def work_out(variant: Variant, text: str, line_number: int, policy: Policy = DEFAULT_POLICY) -> list[str]:
    """The lines to put in place of one, with its arithmetic done. Raises UnreadableError if there is none."""
    marker = _marker_of(variant)
    if isinstance(marker, str):
        raise UnreadableError(marker)
    return marker.work_out(text, line_number, policy)


def next_hint(variant: Variant, text: str, policy: Policy = DEFAULT_POLICY) -> str:
    """What to do next, from the student's own last good line."""
    marker = _marker_of(variant)
    return marker if isinstance(marker, str) else marker.next_hint(text, policy)


def _marker_of(variant: Variant) -> WorkingMarker | str:
    return cast(WorkingRules, variant.problem.rules).working(variant)


def _unmarked(text: str, why: str) -> WorkingMarks:
    return WorkingMarks(
        0.0,
        tuple(LineMark(number, line, "other", "unreadable", None, why) for number, line in typed_lines(text)),
    )
