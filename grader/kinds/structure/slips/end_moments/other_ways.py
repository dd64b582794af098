"""Fixed-end moments and distribution factors that differ from the key, and are right by another book."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from grader.marking.results import Diagnosis
from grader.marking.so_far import file_units
from grader.marking.tolerance import is_close
from grader.mechanics import queries as q
from grader.mechanics.end_moments.factors import EVERY_WAY, Factors
from grader.mechanics.end_moments.framework import framework_of
from grader.mechanics.end_moments.layout import far_end
from grader.problem.parts import Part
from grader.problem.variants import Variant

_MIXED = Diagnosis(
    "stiffness",
    "Your factors do not agree on whether a member with a pinned far end has the stiffness 3EI/L or 4EI/L. "
    "Either is right, if you keep to it in all of them.",
)
_OTHER_END = Diagnosis(
    "other end", "This is the moment on the member's other end. The first letter names the end that is meant."
)


def right_another_way(variant: Variant, numbers: Mapping[str, float]) -> set[str]:
    """The parts, of those with these answers, that are right by a way other than the key's."""
    asked = {name: variant.parts[name].query for name in numbers}
    factors = {name: each.span for name, each in asked.items() if isinstance(each, q.DistributionFactor)}
    moments = {name: each.span for name, each in asked.items() if isinstance(each, q.FixedEndMoment)}
    if not factors and not moments:
        return set()
    ways = [Factors(framework_of(variant.analysis), releases) for releases in EVERY_WAY]

    def gives(name: str, value: float) -> bool:
        part = variant.parts[name]
        return is_close(part, numbers[name], value / file_units(variant, part))

    right = [{name for name, end in factors.items() if gives(name, way.distribution(end))} for way in ways]
    by_some_way = set().union(*right)
    found = by_some_way if by_some_way in right else set()
    every = ways[EVERY_WAY.index("every")]
    modified = {
        name: end
        for name, end in moments.items()
        if any(gives(name, value) for value in every.for_a_pinned_far_end(end))
    }
    # By itself, the pinned end's own moment would be a guess of zero.
    at_pins = {far_end(end) for end in modified.values()}
    return found.union(
        modified, (n for n, end in moments.items() if end in at_pins and gives(n, every.pinned[end]))
    )


def mixed_ways(variant: Variant, part: Part) -> Iterator[tuple[Diagnosis, float]]:
    """Such a factor is wrong only when another of the student's is by a different way."""
    if isinstance(part.query, q.DistributionFactor) and part.kind == "number":
        for releases in EVERY_WAY[1:]:
            yield _MIXED, Factors(framework_of(variant.analysis), releases).distribution(part.query.span)


def on_the_other_end(variant: Variant, part: Part) -> Iterator[tuple[Diagnosis, float]]:
    if isinstance(part.query, q.EndMoment) and (
        moment := variant.answer(q.EndMoment.on(far_end(part.query.span)))
    ):
        yield _OTHER_END, moment / file_units(variant, part)
