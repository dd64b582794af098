"""A member's slope-deflection equation and its fixed-end moments: is each right, and if not, why not?"""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator
from itertools import permutations
from typing import NamedTuple

from grader.kinds.structure.working.so_far.interpretation import Interpretation
from grader.kinds.structure.working.so_far.knowledge import NO_LINES, Linear, Lines
from grader.kinds.structure.working.so_far.member_ends import MemberEnds, summed
from grader.mechanics.end_moments.layout import End, far_end
from grader.statics.actions import Unknown

from .conventions import ends_of
from .reading import is_near


class Fault(NamedTuple):
    mistake: str
    message: str


def right_forms(state: Interpretation, end: End) -> Iterator[tuple[Linear, Lines]]:
    """The plain equation and the modified one; and both again with the student's own fixed-end moments."""
    ends, misstated = ends_of(state), state.convention.misstated
    pair = {each: ends.equations[each] for each in (end, far_end(end))}
    versions = [(pair, NO_LINES)]
    if slips := {each: misstated[each] for each in pair if each in misstated}:
        own = {e: pair[e]._replace(constant=pair[e].constant - slip.value) for e, slip in slips.items()}
        versions.append((pair | own, NO_LINES.union(*(slip.sources for slip in slips.values()))))
    for equations, sources in versions:
        for form in filter(None, (equations[end], ends.modified(end, equations))):
            yield form, sources
            yield from ((shorter, sources) for shorter in _by_symmetry(ends, form))


def _by_symmetry(ends: MemberEnds, form: Linear) -> Iterator[Linear]:
    """The equation without what does not move, and with two equal rotations written as one."""
    unswayed = _without(form, {each for each in ends.idle if each.component == "sway"})
    shortest = _without(form, ends.idle)
    if unswayed != form:
        yield unswayed
    if shortest != unswayed:
        yield shortest
    turns = {q: ends.true_displacements[q] for q in shortest.coefficients if q.component == "rotation"}
    for (one, angle), (other, other_angle) in permutations(turns.items(), 2):
        if math.isclose(abs(angle), abs(other_angle), rel_tol=1e-7):
            are_equal = Linear({one: 1 / angle, other: -1 / other_angle})
            yield shortest.eliminating(other, are_equal)._replace(error=0.0)


def _without(form: Linear, left_out: Collection[Unknown]) -> Linear:
    return form._replace(coefficients={q: c for q, c in form.coefficients.items() if q not in left_out})


def faults_in(state: Interpretation, end: End, typed: Linear) -> list[Fault]:
    """Against the right form that it is nearest to."""
    form = summed([(-1 / typed.coefficients[ends_of(state).quantity(end)], typed)])
    every = (list(_faults(state, end, form, right)) for right, _ in right_forms(state, end))
    # The rotations' terms show which equation was meant.
    return min(
        every, key=lambda faults: len(faults) + 0.5 * any(each.mistake == "stiffness" for each in faults)
    )


def _faults(state: Interpretation, end: End, form: Linear, right: Linear) -> Iterator[Fault]:
    ends, name = ends_of(state), ends_of(state).layout.name_of(end)
    differing = [
        each
        for each in {**form.coefficients, **right.coefficients}
        if not is_near(form.coefficients.get(each, 0.0), right.coefficients.get(each, 0.0))
    ]
    if any(each.component != "sway" for each in differing):
        advice = (
            "With its far end released, use 3EI/L on the near rotation alone."
            if far_end(end) in ends.pinned
            else "The near end's rotation has 4EI/L, and the far end's has 2EI/L."
        )
        yield Fault("stiffness", f"Check the terms in the rotations, and the EI and L of {name}. {advice}")
    if sways := [each for each in differing if each.component == "sway"]:
        if all(each not in form.coefficients for each in sways):
            yield Fault("sway", f"The chord of {name} turns as the structure sways. Its term is missing.")
        else:
            yield Fault("sway", f"Check the size and the sign of the chord rotation of {name}.")
    if not is_near(form.constant, right.constant, form.error):
        yield _fault_in_number(state, end, form, right)


def _fault_in_number(state: Interpretation, end: End, form: Linear, right: Linear) -> Fault:
    ends = ends_of(state)
    moved = ends.framework.moments_from(ends.framework.linkage.given)
    is_modified = not right.coefficients.items() <= ends.equations[end].coefficients.items()
    of_movement = moved[end] - is_modified * moved[far_end(end)] / 2
    for times, how in ((2, "has the wrong sign"), (1, "is left out")) if of_movement else ():
        if is_near(form.constant, right.constant + times * of_movement, form.error):
            return Fault("settlement", f"The term for the support's movement {how}.")
    if is_near(-form.constant, right.constant, form.error):
        return Fault("sign", f"The fixed-end moment on {end.name} has the wrong sign for your convention.")
    released = " With 3EI/L, it is the one for a pinned far end." * is_modified
    return Fault("fixed-end moment", f"Check the fixed-end moment on {end.name}.{released}")


def fixed_end_moments(state: Interpretation, end: End) -> list[float]:
    """Clockwise. From the loads alone, or with the supports' movements; with the far end fixed, or pinned."""
    ends = ends_of(state)
    if end not in ends.equations:
        return [-ends.by_statics[end].constant] if end in ends.by_statics else []
    whole, moved = ends.framework.fixed_end_moments, ends.framework.moments_from(ends.framework.linkage.given)
    found = []
    for moments in ({each: whole[each] - moved[each] for each in whole}, whole, moved):
        found.append(moments[end])
        if (far := far_end(end)) in ends.pinned:
            found += [moments[end] - (moments[far] - known) / 2 for known in (0.0, ends.pinned[far])]
    return found[: None if moved[end] else len(found) // 3] + [0.0] * (end in ends.pinned)
