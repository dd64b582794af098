"""The exact form of a coefficient that is known only as a number, such as 1/π for 0.318309886…"""

from __future__ import annotations

import math
from fractions import Fraction

import mpmath
import sympy

from .tracing import Expression

#: The relative error of a number that has only round-off in it, and of one that was found by a search.
_ROUND_OFF, _SEARCHED = 1e-12, 1e-7
#: The greatest chance that a fraction would fit so closely by accident.
_BY_ACCIDENT = 1e-4
#: The powers of π above and below the line, and the largest whole number that may multiply one. The more
#: terms a form has, the smaller its numbers must be, or some form would fit any number.
_FORMS_IN_PI = (
    ((0,), (1,), 10_000),
    ((1,), (0,), 10_000),
    ((0, 1), (0,), 500),
    ((0, 1), (1,), 500),
    ((0, 1, 2), (1,), 100),
    ((0, 1, 2), (0, 1, 2), 25),
)


def recognised(number: float) -> Expression:
    """A short fraction, its square root or a short form in π. Any other number is a plain decimal."""
    size = abs(number)
    form = _fraction_or_root(size) or _in_pi(size) or sympy.Float(size, 8)
    return -form if number < 0 else form


def _fraction_or_root(size: float) -> Expression | None:
    for power, denominator in ((1, 10_000), (2, 1_000)):
        fraction = Fraction(size**power).limit_denominator(denominator)
        error = abs(fraction / size**power - 1)
        # Some long fraction is near any number: 113/355 is 1/π to seven figures.
        is_by_accident = error * fraction.numerator * fraction.denominator > _BY_ACCIDENT
        if error <= _SEARCHED and not is_by_accident and (power == 1 or fraction < 1e4):
            return sympy.root(sympy.Rational(fraction), power)
    return None


def _in_pi(size: float) -> Expression | None:
    """One polynomial in π over another, found as a relation in whole numbers between their terms."""
    if not 1e-6 < size < 1e6:
        return None
    for above, below, largest in _FORMS_IN_PI:
        terms = [math.pi**power for power in above] + [-size * math.pi**power for power in below]
        counts = mpmath.pslq(terms, tol=_ROUND_OFF, maxcoeff=largest, maxsteps=1000)
        if counts is None:
            continue
        form = _polynomial(counts[: len(above)], above) / _polynomial(counts[len(above) :], below)
        if math.isclose(form, size, rel_tol=_ROUND_OFF):
            return sympy.expand(form) if len(below) == 1 else sympy.factor(form)
    return None


def _polynomial(counts: list[int], powers: tuple[int, ...]) -> Expression:
    return sympy.Add(*(count * sympy.pi**power for count, power in zip(counts, powers, strict=True)))
