"""Lettering a figure with the symbols that its answers are to be written in.

Each symbol's value is nudged by its own tiny irrational share. A length or a load in the drawing then
matches only the expression that it really is, even where two parameters happen to be equal.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import combinations, product

from grader.problem import ProblemError, Variant, printing
from grader.problem.units import UnitSystem

_NUDGE, _MATCH = 1e-7, 1e-12
_SHARES = tuple(sign * Fraction(share) for sign in (1, -1) for share in ("1", "2", "1/2", "3", "1/3"))


@dataclass(frozen=True, slots=True)
class LetteredUnits(UnitSystem):
    symbols: tuple[tuple[str, float], ...] = ()
    #: Some parts want a number, so a label gives both.
    shows_numbers: bool = False

    def expression(self, value: float) -> str | None:
        """None for a value that is no simple expression of the symbols."""
        return next(
            (text for text, size in self._candidates(value) if math.isclose(size, value, rel_tol=_MATCH)),
            None,
        )

    def _candidates(self, value: float) -> Iterator[tuple[str, float]]:
        for name, size in self.symbols:
            if share := Fraction(value / size).limit_denominator(24):
                yield _sum([(share, name)]), share * size
        for ((first, a), (second, b)), (p, q) in product(
            combinations(self.symbols, 2), product(_SHARES, _SHARES)
        ):
            if math.isclose(p * a + q * b, value, rel_tol=_MATCH):
                yield _sum([(p, first), (q, second)]), value
        for (name, size), share in product(self.symbols, _SHARES):
            if rest := float(f"{value - share * size:.5g}"):
                yield (
                    f"{_sum([(share, name)])} {'+' if rest > 0 else '−'} {printing.number(abs(rest), 5)}",
                    share * size + rest,
                )


def _sum(terms: Sequence[tuple[Fraction, str]]) -> str:
    text = ""
    for share, name in sorted(terms, key=lambda term: term[0] < 0):
        above, below = abs(share.numerator), share.denominator
        sign = (" − " if share < 0 else " + ") if text else "−" * (share < 0)
        text += f"{sign}{above if above > 1 else ''}{name}{f'/{below}' * (below > 1)}"
    return text


def lettered(variant: Variant) -> tuple[Variant, UnitSystem]:
    """The variant to draw and the units to label it in. Without symbolic parts, these are its own."""
    units, parts = variant.problem.units, variant.parts.values()
    names = [
        name for name in dict.fromkeys(n for part in parts for n in part.symbols) if variant.values[name]
    ]
    if not names:
        return variant, units
    parameters = {
        name: float(value) * (1 + _NUDGE * math.cos(index + 1)) if name in names else value
        for index, (name, value) in enumerate(variant.parameters.items())
    }
    try:
        nudged = replace(variant, values=variant.problem.space.complete(parameters), memo={})
        _ = nudged.structure, nudged.queries
    except ProblemError:
        return variant, units
    symbols = tuple((name, nudged.values[name]) for name in names)
    shows_numbers = any(part.kind in ("number", "function", "diagram") for part in parts)
    return nudged, LetteredUnits(units.force, units.length, symbols, shows_numbers)
