"""Keys: typeset for when they are released, and compared with those that were stored."""

from __future__ import annotations

import math
from collections.abc import Mapping
from itertools import zip_longest
from typing import Any

from grader.core.expressions import parse
from grader.core.typesetting import as_mathml
from grader.problem.curve_keys import with_macaulay_brackets
from grader.problem.parts import Part
from grader.problem.tables import is_step
from grader.problem.variants import Variant

from .comparing import expected_from
from .reading.arithmetic import parse_start
from .reading.text import plain_algebra
from .tolerance import is_right

#: Far above round-off, and far below what could change a mark.
_SAME = 1e-5


def parts_keyed_otherwise(variant: Variant, stored: Mapping[str, Any]) -> tuple[str, ...]:
    """The parts whose keys differ from the stored ones.

    An equal expression is not a difference, and nor is another position at which the same extreme occurs.
    """
    return tuple(
        name for name, part in variant.parts.items() if name in stored and not _is_same(part, stored[name])
    )


def _is_same(part: Part, key: Any) -> bool:
    if key == part.key:
        return True
    match part.kind:
        case "number" if part.places:
            return is_right(part, key, 0.01)
        case "number":
            return math.isclose(key, part.key, rel_tol=_SAME, abs_tol=_SAME * part.zero_band)
        case "members":
            return set(key) == set(part.key)
        case "function" | "symbolic":
            return _agree(expected_from(part, key), expected_from(part, part.key))
        case "table":
            return _is_same_table(key, part.key)
        case "diagram":
            curves = expected_from(part, key), part.curve
            xs = [
                a + (b - a) * t
                for curve in curves
                for a, b, _ in curve.segments()
                for t in (0.1, 0.4, 0.6, 0.9)
            ]
            return _agree(*([curve.value(x) for x in xs] for curve in curves))
    return False


def _is_same_table(first: Mapping[str, Any], second: Mapping[str, Any]) -> bool:
    """Rows of working are left out: many are right, and marking does not read them."""

    def numbers(key: Mapping[str, Any]) -> dict[tuple[str, str], list[float]]:
        return {
            (name, column): cell if isinstance(cell, list) else [cell]
            for name, *cells in key["rows"]
            for column, cell in zip(key["columns"], cells, strict=True)
            if cell is not None and not is_step(name)
        }

    ours, theirs = numbers(first), numbers(second)
    return ours.keys() == theirs.keys() and all(
        math.isclose(a, b, rel_tol=_SAME, abs_tol=1e-12)
        for position in ours
        for a, b in zip_longest(ours[position], theirs[position], fillvalue=0.0)
    )


def _agree(first: list[float], second: list[float]) -> bool:
    pairs = [pair for pair in zip(first, second, strict=True) if not any(map(math.isnan, pair))]
    size = max((abs(value) for pair in pairs for value in pair), default=0.0)
    return all(abs(a - b) <= _SAME * size for a, b in pairs)


def key_mathml(part: Part) -> str:
    """Empty for a part whose key is not an expression."""
    if part.kind == "symbolic":
        return as_mathml(parse(part.key))
    if part.kind != "function":
        return ""
    if isinstance(part.key, dict):
        tree, _ = parse_start(plain_algebra(with_macaulay_brackets(part.curve)), ("x",))
        return as_mathml(tree, part.unit.name)
    powers = ("", "*x", *(f"*x^{power}" for power in range(2, len(part.key))))
    terms = (
        f"{coefficient:+.4g}{power}"
        for coefficient, power in zip(part.key, powers, strict=False)
        if coefficient
    )
    return as_mathml(parse("".join(terms) or "0"), part.unit.name)
