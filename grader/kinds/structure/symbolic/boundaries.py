"""Variants that lie where an answer in symbols changes its formula, as when a load stands on the section.

The formula from each side is then true, and so is any other that uses the coincidence: with a load at
a = L/2, the moment at midspan is Pa/2, P(L − a)/2 and PL/4.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import sympy

from grader.problem.variants import CANNOT_BE_SOLVED, Variant

from .keys import derivation, holds, with_parameters, written
from .tracing import Expression, parameters_behind

#: Each parameter in turn is moved by this share, and all by far less, so that no coincidence is left.
_STEP, _JITTER = 0.02, 0.0007


class Boundary(NamedTuple):
    """The other true formulas of a variant at which the key changes form, and the relations that hold there.

    They are written as in a problem file. Both are empty for an ordinary variant.
    """

    formulas: tuple[str, ...] = ()
    #: The coincidence, as each symbol that it fixes with its value in the others: a is L/2.
    relations: tuple[tuple[str, str], ...] = ()


def boundary_of(variant: Variant, name: str, key: str) -> Boundary:
    symbols, neighbours = variant.asks[name].symbols, list(_neighbours(variant, name))
    # A stored key that the structure does not give has no other true form.
    if not holds(key, variant, name) or all(holds(key, other, name) for other in neighbours):
        return Boundary()
    found: dict[str, Expression] = {}
    for other in neighbours:
        if not any(holds(formula, other, name) for formula in found):
            try:
                expression = derivation(variant, other, name)
                found[written(expression, symbols)] = expression
            except CANNOT_BE_SOLVED:
                continue
    true = {formula: expression for formula, expression in found.items() if holds(formula, variant, name)}
    fixed = _coincidences(list(true.values()), {symbol: variant.values[symbol] for symbol in symbols})
    return Boundary(tuple(true), tuple((s.name, written(value, symbols)) for s, value in fixed.items()))


def _neighbours(variant: Variant, name: str) -> Iterator[Variant]:
    free = parameters_behind(variant.problem.space, variant.asks[name].symbols)
    apart = {
        each: variant.values[each] * (1 + _JITTER * (index + 1) ** 0.5) for index, each in enumerate(free)
    }
    for parameter in free:
        for share in (1 + _STEP, 1 - _STEP):
            try:
                other = with_parameters(variant, apart | {parameter: apart[parameter] * share})
                holds("0", other, name)
            except CANNOT_BE_SOLVED:
                # Such as a load moved off the end of its beam.
                continue
            yield other


def _coincidences(formulas: list[Expression], values: Mapping[str, float]) -> dict[Expression, Expression]:
    """Two formulas meet where a factor of their difference is zero."""
    fixed: dict[Expression, Expression] = {}
    for other in formulas[1:]:
        difference = sympy.numer(sympy.together((formulas[0] - other).xreplace(fixed)))
        for factor in sympy.Mul.make_args(sympy.factor(difference)):
            if solved := _solved(factor.as_base_exp()[0], values):
                fixed = {symbol: value.xreplace(solved) for symbol, value in fixed.items()} | solved
                break
    return fixed


def _solved(factor: Expression, values: Mapping[str, float]) -> dict[Expression, Expression]:
    """For one of its symbols, if the factor is zero in this variant."""
    symbols = sorted(factor.free_symbols, key=str)
    if any(symbol.name not in values for symbol in symbols):
        return {}
    point = {symbol: values[symbol.name] for symbol in symbols}
    terms = [complex(term.xreplace(point)) for term in sympy.Add.make_args(factor)]
    if abs(sum(terms)) > 1e-6 * max(map(abs, terms)):
        return {}
    for symbol in symbols:
        slope = factor.diff(symbol)
        if not slope.has(symbol) and abs(complex(slope.xreplace(point))) > 1e-9:
            return {symbol: -factor.xreplace({symbol: 0}) / slope}
    return {}
