"""The slips of slope-deflection and moment distribution, each carried through to the end."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Iterator
from dataclasses import replace
from functools import partial

from grader.kinds.structure.slips.model_slips import OtherStructure
from grader.marking.results import Diagnosis
from grader.marking.rules import Slip
from grader.marking.so_far import remembered
from grader.mechanics import queries as q
from grader.mechanics.analysis import Analysis
from grader.mechanics.end_moments.equations import Outcome, Setup
from grader.mechanics.end_moments.factors import Factors, factors_of
from grader.mechanics.end_moments.fixed_end import FixedEndTerm
from grader.mechanics.end_moments.framework import Framework, framework_of, why_not_solved
from grader.mechanics.end_moments.layout import End, far_end
from grader.mechanics.end_moments.span_loads import PointForce, Spread
from grader.mechanics.model import Span
from grader.problem.variants import Variant

from .by_hand import ByHand

#: Past this many members, no slip is tried and nothing is followed through.
MAX_MEMBERS = 24
#: Past this many spans, a wrong formula is tried on all of them together, and not on each.
_MAX_SPANS_SINGLY = 6
_OWN_ASKS = (q.EndMoment, q.FixedEndMoment, q.DistributionFactor, q.ChordRotation)

_FORMULA = Diagnosis(
    "fixed-end moment",
    "A fixed-end moment seems to come from the wrong formula. Look each load up in the table of fixed-end "
    "moments: a simple span's or a cantilever's moment is not one.",
)
_ENDS_SWAPPED = Diagnosis(
    "fixed-end moment",
    "The fixed-end moments at the two ends of a span seem to be swapped. The end nearer the load takes the "
    "larger one: check which length is a and which is b.",
)
_SIGN = Diagnosis(
    "fixed-end moment",
    "A fixed-end moment seems to have the wrong sign. With clockwise positive, a downward load gives a "
    "negative moment at a span's left end and a positive one at its right.",
)
_NOT_MODIFIED = Diagnosis(
    "fixed-end moment",
    "This pairs 3EI/L with the fixed-end moment for two fixed ends. With 3EI/L, use the fixed-end moment for "
    "a pinned far end.",
)
_PIN_NOT_RELEASED = Diagnosis(
    "stiffness",
    "This uses 4EI/L for a member whose far end is pinned, and does not go on releasing that pin. Either use "
    "3EI/L, or balance the pin in every cycle.",
)
_NOT_PINNED = Diagnosis(
    "stiffness",
    "This uses 3EI/L for a member whose far end is not free to turn. There, the stiffness is 4EI/L.",
)
_NO_CARRY_OVER = Diagnosis(
    "carry-over",
    "Nothing seems to have been carried over. Half of each balancing moment goes to the member's far end, "
    "unless that end is pinned.",
)
_CARRY_OVER_SIGN = Diagnosis(
    "carry-over", "The carry-over seems to have the wrong sign. It has the sign of the balancing moment."
)
_SWAY_IGNORED = Diagnosis(
    "sway",
    "This is the answer if the joints can only turn. Here a joint can also move: count the sway, and "
    "any load that drives it.",
)

#: From a load's true term and the span's length, to its wrong moments. None where the slip does not apply.
Misreading = Callable[[FixedEndTerm, float], tuple[float, float] | None]


def can_be_followed(analysis: Analysis) -> bool:
    is_small = len(analysis.structure.members) <= MAX_MEMBERS
    return is_small and not analysis.is_approximate and not why_not_solved(analysis)


def end_moment_mistakes(variant: Variant, query: q.Query | None) -> list[OtherStructure]:
    """None are tried unless the problem is set for these methods, or the hints would make no sense."""
    if query is not None and (q.moves_a_load(query) or isinstance(query, q.InStepCase)):
        return []
    return remembered(variant, "end moment mistakes", lambda: list(_mistakes(variant)))


def without_lookalikes(slips: list[Slip], own: list[Slip]) -> list[Slip]:
    """Where two slips give the very same number, keep the one whose hint is true of both.

    A sideways load on a joint acts only through the sway, and a member taken as pinned carries nothing over.
    """
    wider = {"missed load": "sway", "stiffness": "carry-over"}
    return [
        (why, value)
        for why, value in slips
        if not isinstance(value, float)
        or not any(
            wider.get(why.mistake) == other.mistake and math.isclose(value, same) for other, same in own
        )
    ]


def _mistakes(variant: Variant) -> Iterator[OtherStructure]:
    analysis = variant.analysis
    is_set = analysis.structure.method in ("slope-deflection", "moment distribution") or any(
        isinstance(query, _OWN_ASKS) for query in variant.queries.values()
    )
    if not (is_set and can_be_followed(analysis)):
        return
    for diagnosis, factors, changes in (*_in_fixed_end_moments(analysis), *_in_distribution(analysis)):
        yield OtherStructure(diagnosis, ByHand(analysis, factors, partial(_solved, factors, changes)))


Changes = Callable[[Setup], Setup] | None
Mistake = tuple[Diagnosis, Factors, Changes]


def _solved(factors: Factors, changes: Changes) -> Outcome:
    setup = Setup.of(factors)
    return (changes(setup) if changes else setup).solve()


class _Misread(Framework):
    """With the table of fixed-end moments misread for some spans."""

    def __init__(self, true: Framework, spans: Collection[Span], misreading: Misreading) -> None:
        vars(self).update(vars(true))
        vars(self).pop("fixed_end_moments", None)
        self._true, self._spans, self._misreading = true, spans, misreading

    def terms(self, span: Span) -> list[FixedEndTerm]:
        if far_end(span) in self._spans:
            return [FixedEndTerm(cause, far, near) for cause, near, far in self.terms(far_end(span))]
        terms, length = self._true.terms(span), self.layout.length(span)
        if span not in self._spans:
            return terms
        return [FixedEndTerm(each.cause, *(self._misreading(each, length) or each[1:])) for each in terms]


def _uniform(denominator: float, power: int = 2) -> Misreading:
    def misread(term: FixedEndTerm, length: float) -> tuple[float, float] | None:
        load = term.cause
        if not (isinstance(load, Spread) and math.isclose(load.end - load.start, length)):
            return None
        moment = max(load.across, key=abs) * length**power / denominator
        return -moment, moment

    return misread


def _point(size: Callable[[float, float, float], tuple[float, float]]) -> Misreading:
    """`size` takes a, b and L, and gives each end's moment for a unit load."""

    def misread(term: FixedEndTerm, length: float) -> tuple[float, float] | None:
        if not isinstance(load := term.cause, PointForce):
            return None
        near, far = size(load.at, length - load.at, length)
        return -load.across * near, load.across * far

    return misread


def _of_loads(change: Callable[[float, float], tuple[float, float]]) -> Misreading:
    return lambda term, length: change(*term[1:]) if isinstance(term.cause, PointForce | Spread) else None


#: These are tried only on all spans at once. Each slip that is tried is one more chance to match by accident.
_RARE_MISREADINGS: tuple[tuple[Diagnosis, Misreading], ...] = (
    (_FORMULA, _uniform(2)),
    (_FORMULA, _uniform(12)),
    (_FORMULA, _uniform(12, power=1)),
    (_FORMULA, _point(lambda a, b, length: (length / 4,) * 2)),
    (_FORMULA, _point(lambda a, b, length: (length / 8,) * 2)),
    (_FORMULA, _point(lambda a, b, length: (a * b**2 / length, a**2 * b / length))),
)
_MISREADINGS: tuple[tuple[Diagnosis, Misreading], ...] = (
    (_FORMULA, _uniform(8)),
    (_FORMULA, _point(lambda a, b, length: (a * b / length,) * 2)),
    (_ENDS_SWAPPED, _of_loads(lambda near, far: (-far, -near))),
    (_SIGN, _of_loads(lambda near, far: (-near, far))),
    (_SIGN, _of_loads(lambda near, far: (near, -far))),
    (_SIGN, _of_loads(lambda near, far: (-near, -far))),
)


def _in_fixed_end_moments(analysis: Analysis) -> Iterator[Mistake]:
    framework, pinned = framework_of(analysis), factors_of(analysis).pinned
    terms = {span: framework.terms(span) for span in framework.spans}

    def changes(span: Span, misreading: Misreading) -> bool:
        wrong = ((each[1:], misreading(each, framework.layout.length(span))) for each in terms[span])
        return any(moments and not all(map(math.isclose, moments, true)) for true, moments in wrong)

    for diagnosis, misreading in (*_MISREADINGS, *_RARE_MISREADINGS):
        every = tuple(span for span in framework.spans if changes(span, misreading))
        # A span with a pinned end has a formula of its own, which may well be right.
        unpinned = tuple(span for span in every if span not in pinned and far_end(span) not in pinned)
        singly = [(span,) for span in every] * (len(every) <= _MAX_SPANS_SINGLY)
        groups = [every, unpinned, *singly] if (diagnosis, misreading) in _MISREADINGS else [every]
        for spans in filter(None, dict.fromkeys(groups)):
            yield diagnosis, Factors(_Misread(framework, spans, misreading)), None


class _WithStiffness(Factors):
    """With some stiffnesses multiplied by a wrong factor."""

    def __init__(self, framework: Framework, wrong: dict[End, float]) -> None:
        super().__init__(framework)
        self._wrong = wrong

    def stiffness(self, end: End) -> float:
        return super().stiffness(end) * self._wrong.get(end, 1.0)


def _in_distribution(analysis: Analysis) -> Iterator[Mistake]:
    framework, usual = framework_of(analysis), factors_of(analysis)
    layout, both_fixed = framework.layout, framework.fixed_end_moments
    turning = [end for node in usual.nodes for end in framework.ends_at[node]]
    modified = [end for end in turning if usual.multiple(end) == 3]

    def unreleased(setup: Setup) -> Setup:
        return replace(setup, fixed_end_moments=both_fixed | usual.pinned)

    def carrying(share: float, ends: Collection[End]) -> Changes:
        wrong = {end: share * usual.carry_over(end) for end in ends}
        return lambda setup: replace(setup, carry_overs=setup.carry_overs | wrong)

    if usual.pinned:
        locked = Factors(framework, "none")
        locked.nodes = usual.nodes
        yield _PIN_NOT_RELEASED, locked, None
        yield _NOT_MODIFIED, usual, unreleased
    if modified:
        stiffened = _WithStiffness(framework, dict.fromkeys(modified, 4 / 3))
        yield _PIN_NOT_RELEASED, stiffened, None
        yield _PIN_NOT_RELEASED, stiffened, unreleased
    carried = tuple(end for end in turning if end not in modified)
    to_fixed = tuple(end for end in carried if end.end in layout.fixed_joints)
    to_outer = tuple(end for end in carried if len(framework.ends_at[layout.node(far_end(end))]) == 1)
    for ends in filter(None, dict.fromkeys([carried, to_fixed, to_outer])):
        softened = _WithStiffness(framework, dict.fromkeys(ends, 3 / 4))
        yield _NOT_PINNED, softened, None
        yield _NOT_PINNED, softened, carrying(0.0, ends)
    if carried:
        yield _NO_CARRY_OVER, usual, carrying(0.0, carried)
        yield _CARRY_OVER_SIGN, usual, carrying(-1.0, carried)
    if to_fixed and to_fixed != carried:
        yield _NO_CARRY_OVER, usual, carrying(0.0, to_fixed)
    if framework.linkage.sways:
        yield _SWAY_IGNORED, usual, lambda setup: replace(setup, sways=[])
