"""Keys in symbols for cables, arches and moving loads, which are solved in numbers only.

Their usual answers are sums of products of powers, such as wL²/8h. Those are found by varying one symbol
at a time, and then checked elsewhere like any other key.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping

import sympy

from grader.mechanics.model import StructureError

from .coefficients import recognised
from .tracing import Expression, exact

Point = Mapping[str, float]
_STEP = 1.01


def fitted(answer: Callable[[Point], float], point: Point, names: list[str]) -> Expression:
    value = answer(point)
    if not value:
        return sympy.S.Zero
    term, number = sympy.S.One, 1.0
    for name in names:
        near, far = (answer({**point, name: point[name] * _STEP**count}) for count in (1, 2))
        power = round(2 * math.log(abs(near / value) or 1, _STEP)) / 2
        if math.isclose(far, value * _STEP ** (2 * power), rel_tol=1e-8):
            term, number = term * sympy.Symbol(name) ** exact(power), number * math.pow(point[name], power)
        else:
            return _affine(
                answer, point, names, next((n for n in names if _is_affine(answer, point, n)), None)
            )
    return recognised(value / number) * term


def _is_affine(answer: Callable[[Point], float], point: Point, name: str) -> bool:
    """Whether the answer is c + k times the symbol, with neither c nor k zero."""
    value, near, far = (answer({**point, name: point[name] * _STEP**count}) for count in range(3))
    is_one_term = any(math.isclose(near, value * factor, rel_tol=1e-8) for factor in (1, _STEP))
    return not is_one_term and math.isclose(far - near, _STEP * (near - value), rel_tol=1e-6)


def _affine(answer: Callable[[Point], float], point: Point, names: list[str], name: str | None) -> Expression:
    if name is None:
        raise StructureError(
            "for a cable, an arch or a moving load, only a sum of products of powers can be derived"
        )
    others = [other for other in names if other != name]

    def slope(at: Point) -> float:
        return (answer({**at, name: at[name] * _STEP}) - answer(at)) / (at[name] * (_STEP - 1))

    rest = fitted(lambda at: answer(at) - slope(at) * at[name], point, others)
    return rest + sympy.Symbol(name) * fitted(slope, point, others)
