"""A force that one line of arithmetic finds from earlier results, once the redundants are known.

Books finish an indeterminate problem with lines such as `Cy = 45 − 10.3/6` and `F_BD = −500 + 324`, with no
free body. Such a line shows its working if the results that it quotes are enough to fix the force.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import combinations

import numpy as np

from grader.core.expressions import Number, Tree, leaves
from grader.kinds.structure.working.bodies.quantities import VARIES
from grader.mechanics.model import DistributedLoad, PointLoad
from grader.statics.actions import Unknown

from .interpretation import Interpretation
from .knowledge import NO_LINES, Solved
from .member_ends import is_a_displacement

#: The most results that one line is taken to quote, and the most that are tried as those.
_MOST_QUOTED, _MOST_TRIED = 4, 8

_Result = tuple[Unknown, Solved]


def by_statics(state: Interpretation, quantity: Unknown, arithmetic: Tree, typed: float) -> Iterator[Solved]:
    """What equilibrium gives the quantity from the student's own values that stand in the arithmetic."""
    numbers = [abs(leaf.value) for leaf in leaves(arithmetic) if isinstance(leaf, Number)]
    quoted = _quoted(_results(state, quantity), numbers)
    is_repeated = _is_among(typed, numbers) and not any(_is_among(typed, [each.value]) for _, each in quoted)
    has_a_load = any(_is_among(size, numbers) for size in _load_sizes(state))
    structure = state.setting.structure
    # In `2(24)/2 = 24`, the answer is the same number as the span by chance.
    is_a_span = has_a_load and _is_among(typed, [structure.length(each) for each in structure.members])
    is_dressed = is_repeated and (0 in numbers or len(numbers) < (3 if is_a_span else 4))
    # Alone, a number only repeats a force that is the same as this one, as a column's is a girder's shear.
    if is_dressed or (len(numbers) < 2 and not (quoted and state.convention.is_slope_deflection)):
        return
    truths = state.setting.truths
    true = truths.value(quantity, state.case.scope)
    if not truths.is_redundant(quantity, ()) or (not quoted and _is_half_of_a_total(state, quantity)):
        if len(numbers) > 1 and (quoted or has_a_load):
            yield Solved(true, 0.0, NO_LINES.union(*(value.sources for _, value in quoted)))
        return
    fixed = list(_from_equilibrium(state, quantity, quoted))
    yield from fixed
    sources = NO_LINES.union(*(value.sources for _, value in quoted))
    givers = NO_LINES.union(*(value.givers for _, value in quoted))
    if sources & state.wrong and len(numbers) > 1 and (not fixed or _is_out_of_balance(state, quoted)):
        # No one equation says what these wrong values should lead to, so the student has the benefit.
        yield Solved(typed, 0.0, sources, givers)
    elif quoted and not fixed and has_a_load and len(numbers) > 2:
        # A value that is not quoted may be known by symmetry, as in `wL²/8 − 75` with 75 at both ends.
        yield Solved(true, 0.0, sources, givers)


def _from_equilibrium(state: Interpretation, quantity: Unknown, quoted: list[_Result]) -> Iterator[Solved]:
    """One value for each few of the quoted results that are enough to fix the quantity."""
    truths, scope = state.setting.truths, state.case.scope
    own, true = truths.in_self_stresses(quantity), truths.value(quantity, scope)
    for chosen in (each for count in range(_MOST_QUOTED) for each in combinations(quoted, count + 1)):
        rows = np.array([truths.in_self_stresses(other) for other, _ in chosen]).T
        shares, _, rank, _ = np.linalg.lstsq(rows, own, rcond=1e-7)
        if rank == len(chosen) and np.allclose(rows @ shares, own, atol=1e-7 * np.abs(own).max()):
            pairs = list(zip(shares.tolist(), chosen, strict=True))
            yield Solved(
                true
                + sum(share * (value.value - truths.value(other, scope)) for share, (other, value) in pairs),
                sum(abs(share) * value.error for share, (_, value) in pairs),
                NO_LINES.union(*(value.sources for _, value in chosen)),
                NO_LINES.union(*(value.givers for _, value in chosen)),
            )


def _is_out_of_balance(state: Interpretation, quoted: list[_Result]) -> bool:
    """Whether a mistake in statics has left the student's own values out of equilibrium."""
    is_redundant = state.setting.truths.is_redundant
    return any(value.sources & state.wrong and not is_redundant(each, ()) for each, value in quoted) or any(
        each.verdict == "wrong" and each.step and each.step[0] in ("balance", "statics")
        for each in state.findings
    )


def _quoted(results: list[_Result], numbers: list[float]) -> list[_Result]:
    """Each that is among the numbers, alone or added to another, as a column's two moments may be."""
    found = [each for each in results if _is_among(each[1].value, numbers)]
    for one, other in combinations(results[:_MOST_TRIED], 2) if len(numbers) > 1 else ():
        if one[0].member == other[0].member != "" and _is_among(one[1].value + other[1].value, numbers):
            found += [each for each in (one, other) if each not in found]
    return found[:_MOST_TRIED]


def _is_half_of_a_total(state: Interpretation, quantity: Unknown) -> bool:
    """Whether it is one of two equal reactions whose sum statics gives, as under a symmetrical load."""
    truths, scope = state.setting.truths, state.case.scope
    twins = (quantity._replace(joint=each.joint) for each in state.setting.structure.supports)
    return quantity.kind == "reaction" and any(
        twin != quantity
        and math.isclose(truths.value(twin, scope), truths.value(quantity, scope), rel_tol=1e-6)
        and np.allclose(truths.in_self_stresses(twin), -truths.in_self_stresses(quantity), atol=1e-7)
        for twin in twins
    )


def _results(state: Interpretation, sought: Unknown) -> list[_Result]:
    """The latest first."""
    found = [
        (each.line, quantity, each.at(0.0))
        for (scope, quantity), values in state.knowledge.stated.items()
        if scope == state.case.scope and quantity != sought
        if quantity.side != VARIES and not is_a_displacement(quantity)
        for each in values[:2]
    ]
    return [(quantity, value) for _, quantity, value in sorted(found, key=lambda each: -each[0])]


def _is_among(value: float, numbers: list[float]) -> bool:
    return bool(value) and any(math.isclose(abs(value), abs(number), rel_tol=0.012) for number in numbers)


def _load_sizes(state: Interpretation) -> Iterator[float]:
    for load in state.setting.structure.loads:
        if isinstance(load, PointLoad):
            yield from (*load.force, math.hypot(*load.force), load.couple)
        elif isinstance(load, DistributedLoad):
            yield from (*load.intensities, sum(load.intensities) / 2 * (load.end - load.start))
