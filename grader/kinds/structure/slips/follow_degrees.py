"""Follow-through among the degrees of indeterminacy: the external and the internal add up to the whole."""

from __future__ import annotations

from collections.abc import Iterator

from grader.marking.so_far import MarkedAnswer
from grader.mechanics import queries as q
from grader.problem.parts import Part

_SIGNS = {
    q.Classification("degree"): -1,
    q.Classification("external degree"): 1,
    q.Classification("internal degree"): 1,
}


def degrees_following(part: Part, earlier: list[MarkedAnswer]) -> Iterator[float]:
    """Only where both of the others were answered, since a small whole number is easily hit by chance."""
    if part.query not in _SIGNS:
        return
    errors = {step.part.query: step.answer - step.part.key for step in earlier if step.part.query in _SIGNS}
    if len(errors) == 2 and part.query not in errors:
        yield part.key - _SIGNS[part.query] * sum(_SIGNS[query] * error for query, error in errors.items())
