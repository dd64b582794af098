"""Whether an answer matches a key, or the value that a slip would give in its place."""

from __future__ import annotations

import math
from dataclasses import replace
from statistics import median
from typing import Any

from grader.core.expressions import parse
from grader.mechanics import polynomials as poly
from grader.mechanics.piecewise import Piecewise
from grader.problem.parts import Part, Tolerance, curve_of

from .drawings.diagrams import credit_of, mark_segments
from .reading.symbols.formulas import SYMBOL_SAMPLES, sample_places, symbol_values
from .tolerance import allowance, curves_are_close, is_close, is_right

#: A float for a number, samples for a function or symbols, and a Piecewise for a diagram.
Expected = Any
#: The widest relative tolerance. With a wider one, zero would come close to matching any value.
_WIDEST_SHARE = 0.5


def expected_from(part: Part, key: Any) -> Expected:
    """A key in the form that `matches` takes."""
    match part.kind:
        case "function" if isinstance(key, dict):
            return list(map(curve_of(key).value, sample_places(part)))
        case "function":
            return [poly.evaluate(key, x) for x in sample_places(part)]
        case "symbolic":
            return symbol_values(parse(key), part)
        case "diagram":
            return curve_of(key)
    return key


def scaled(expected: Expected, factor: float) -> Expected:
    if isinstance(expected, (float, int)):
        return factor * expected
    if isinstance(expected, Piecewise):
        return expected.scaled(factor)
    return [factor * value for value in expected]


def matches(part: Part, answer: Any, expected: Expected, tolerances: float = 1.0) -> bool:
    match part.kind:
        case "number":
            return is_close(part, answer.value, expected, tolerances)
        case "function":
            return curves_are_close(part, answer.values, expected, tolerances)
        case "symbolic":
            return _same_expression(part, answer.values, expected, tolerances)
        case "diagram":
            return credit_of(mark_segments(part, answer, expected, tolerances)) == 1
    return bool(answer == expected)


def with_relative_tolerance(part: Part) -> Part:
    """With any absolute tolerance turned into the share of the key that it allows."""
    if not part.tolerance.absolute:
        return part
    key = expected_from(part, part.key)
    size = key.peak if part.kind == "diagram" else abs(key) if part.kind == "number" else max(map(abs, key))
    share = min(allowance(part, size) / size, _WIDEST_SHARE) if size else 0.0
    return replace(part, tolerance=Tolerance(share))


def is_nothing(part: Part, answer: Any) -> bool:
    """Whether the answer would pass for zero: a number, a function or a drawing."""
    return matches(part, answer, scaled(expected_from(part, part.key), 0.0))


def is_the_key(part: Part, expected: Expected) -> bool:
    """Whether an answer of exactly this would be marked right."""
    if part.kind == "number":
        return is_right(part, expected)
    return part.kind == "function" and curves_are_close(part, expected, expected_from(part, part.key))


def _same_expression(part: Part, values: Any, expected: Any, tolerances: float) -> bool:
    pairs = list(zip(values, expected, strict=True))
    groups = [
        [(value, wanted) for value, wanted in group if not math.isnan(wanted)]
        for group in (pairs[:SYMBOL_SAMPLES], pairs[SYMBOL_SAMPLES:])
    ]
    share = tolerances * (part.tolerance.relative or 0.01) * (1 + 1e-9)
    return any(groups) and all(_agree(group, share) for group in groups if group)


def _agree(pairs: list[tuple[float, float]], share: float) -> bool:
    """Whether each pair agrees within the relative tolerance `share`, which allows for rounded coefficients.

    Where an expected value is below the median, as when terms cancel, the share is taken of the median.
    """
    typical = median(abs(wanted) for _, wanted in pairs)
    # Only a key of zero gets an absolute allowance. A key divided by EI may be tiny without being zero.
    floor = 0.0 if typical else 1e-12
    return all(abs(value - wanted) <= share * max(abs(wanted), typical) + floor for value, wanted in pairs)
