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


def by_statics(state: Interpretation, quantity: Unknown, arithmetic: Tree, typed: float) -> Iterator[Solved]:
    """What equilibrium gives the quantity from the student's own values that stand in the arithmetic."""
    numbers = [abs(leaf.value) for leaf in leaves(arithmetic) if isinstance(leaf, Number)]
    quoted = [pair for pair in _results(state, quantity) if _is_among(pair[1].value, numbers)][:_MOST_TRIED]
    is_repeated = _is_among(typed, numbers) and not any(_is_among(typed, [each.value]) for _, each in quoted)
    is_dressed = is_repeated and (len(numbers) < 4 or 0 in numbers)
    # Alone, a number only repeats a force that is the same as this one, as a column's is a girder's shear.
    if is_dressed or (len(numbers) < 2 and not (quoted and state.convention.is_slope_deflection)):
        return
    truths, scope = state.setting.truths, state.case.scope
    own, true = truths.in_self_stresses(quantity), truths.value(quantity, scope)
    if not truths.is_redundant(quantity, ()):
        if len(numbers) > 1 and (quoted or any(_is_among(size, numbers) for size in _load_sizes(state))):
            yield Solved(true, 0.0, NO_LINES.union(*(value.sources for _, value in quoted)))
        return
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


def _results(state: Interpretation, sought: Unknown) -> list[tuple[Unknown, Solved]]:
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
