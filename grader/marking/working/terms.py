"""A typed expression, multiplied out into terms that are each a number, or a number times one unknown."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import NamedTuple

from grader.core.expressions import Name, Number, Operation, Tree
from grader.marking.reading.text import UnreadableError

MAX_TERMS = 120

_FUNCTIONS: dict[str, Callable[[float], float]] = {
    "sin": lambda angle: math.sin(math.radians(angle)),
    "cos": lambda angle: math.cos(math.radians(angle)),
    "tan": lambda angle: math.tan(math.radians(angle)),
    "asin": lambda ratio: math.degrees(math.asin(ratio)),
    "acos": lambda ratio: math.degrees(math.acos(ratio)),
    "atan": lambda ratio: math.degrees(math.atan(ratio)),
    "sqrt": math.sqrt,
    "cbrt": math.cbrt,
    "abs": abs,
}


class Term(NamedTuple):
    #: The number, or the coefficient of the unknown.
    value: float
    #: How far rounding may have moved the value.
    error: float = 0.0
    #: The unknown. Empty for a number.
    name: str = ""
    #: The sizes of the numbers that were multiplied, such as 24 and 3 for 24 × 3.
    factors: tuple[float, ...] = ()
    #: For a number written with a sum in brackets, as in (24 + 8)/2: the terms that it multiplies out to.
    parts: tuple[Term, ...] = ()
    #: Such as "cos θ", where the unknown is multiplied by a function of an angle that is unknown too.
    unknown_angle: str = ""
    has_angle: bool = False
    #: The typed term that it comes from, for quoting.
    written: Tree | None = None


class NonlinearError(UnreadableError):
    """An unknown is squared, divided by, or multiplied by another."""


#: The number that a name stands for, with its error. None for a name that stays an unknown.
Lookup = Callable[[str], tuple[float, float] | None]


@lru_cache(maxsize=4096)
def rounding_of(value: float) -> float:
    """How far a number moves when it is rounded to three figures."""
    return abs(float(f"{value:.3g}") - value)


@lru_cache(maxsize=4096)
def typed_error(value: float) -> float:
    """A typed decimal may have been rounded already, and may be rounded further. A whole number is exact."""
    whole, _, decimals = f"{abs(value):.10f}".rstrip("0").partition(".")
    figures = len((whole + decimals).lstrip("0"))
    is_rounded = decimals and (figures >= 3 or (figures == 2 and whole == "0"))
    return rounding_of(value) + (0.5 * 10.0 ** -len(decimals) if is_rounded else 0.0)


def terms_of(tree: Tree, lookup: Lookup, sign: float = 1.0) -> list[Term]:
    try:
        terms = _top_terms(tree, lookup, sign)
    except ZeroDivisionError:
        raise UnreadableError("This divides by zero.") from None
    except OverflowError:
        raise UnreadableError("A number here is too large.") from None
    except UnreadableError:
        raise
    except ValueError:
        raise UnreadableError("This has no real value. Check its roots, powers and angles.") from None
    if not all(abs(term.value) + term.error < 1e30 for term in terms):
        raise UnreadableError("A number here is too large.")
    if loose := next((term for term in terms if term.unknown_angle and not term.name), None):
        raise NonlinearError(f"The angle in {loose.unknown_angle} has no value yet. Give it on a line above.")
    return terms


def total_of(terms: Sequence[Term]) -> tuple[float, float]:
    """The sum of some numbers, and its error."""
    value = error = 0.0
    for term in terms:
        value += term.value
        error += term.error + rounding_of(term.value)
    return value, error


def _top_terms(tree: Tree, lookup: Lookup, sign: float) -> list[Term]:
    if isinstance(tree, Operation):
        operator, operands = tree.operator, tree.operands
        if operator == "negate":
            return _top_terms(operands[0], lookup, -sign)
        if operator in ("+", "-"):
            second = _top_terms(operands[1], lookup, sign if operator == "+" else -sign)
            return _top_terms(operands[0], lookup, sign) + second
    return [
        Term(
            sign * t.value,
            t.error,
            t.name,
            t.factors,
            _signed(t.parts, sign),
            t.unknown_angle,
            t.has_angle,
            tree,
        )
        for t in _expanded(tree, lookup)
    ]


def _signed(terms: Sequence[Term], sign: float) -> tuple[Term, ...]:
    if sign > 0 or not terms:
        return tuple(terms)
    return tuple(term._replace(value=-term.value, parts=_signed(term.parts, sign)) for term in terms)


def _expanded(tree: Tree, lookup: Lookup) -> Sequence[Term]:
    if isinstance(tree, Number):
        return [Term(tree.value, typed_error(tree.value), "", (abs(tree.value),))]
    if isinstance(tree, Name):
        found = lookup(tree.name)
        return [Term(found[0], found[1], "", (abs(found[0]),)) if found else Term(1.0, 0.0, tree.name)]
    assert isinstance(tree, Operation)
    operator, operands = tree.operator, tree.operands
    first = _expanded(operands[0], lookup)
    if operator == "negate":
        return _signed(first, -1.0)
    if operator == "unit":
        factor = operands[2]
        assert isinstance(factor, Number)
        return [_scaled(term, factor.value) for term in first]
    if operator in _FUNCTIONS:
        return [_applied(operator, first)]
    second = _expanded(operands[1], lookup)
    if operator in ("+", "-"):
        return [*first, *_signed(second, 1.0 if operator == "+" else -1.0)]
    if operator == "/":
        below = _number(second)
        second = [
            Term(
                1 / below.value,
                below.error / below.value**2,
                "",
                (1 / abs(below.value),),
                has_angle=below.has_angle,
            )
        ]
    elif operator != "*":
        return [_raised(_number(first), _number(second).value, is_macaulay=operator == "macaulay")]
    if len(first) * len(second) > MAX_TERMS:
        raise UnreadableError("This has too many terms. Simplify it.")
    return [_times(a, b) for a in _gathered(first) for b in _gathered(second)]


def times_number(term: Term, factor: float) -> Term:
    return _times(term, Term(factor, 0.0, "", (factor,)))._replace(written=term.written)


def _scaled(term: Term, factor: float) -> Term:
    if factor == 1:
        return term
    factors = tuple(each * factor for each in term.factors)
    return term._replace(value=term.value * factor, error=term.error * factor, factors=factors, parts=())


def _gathered(terms: Sequence[Term]) -> Sequence[Term]:
    """A bracket of numbers is one factor, since it is usually a lever arm."""
    if len(terms) == 1 or any(term.name or term.unknown_angle for term in terms):
        return terms
    return [_number(terms)]


def _number(terms: Sequence[Term]) -> Term:
    for term in terms:
        if term.name or term.unknown_angle:
            raise NonlinearError(
                f"{term.name or term.unknown_angle} has no value yet, so it cannot stand there."
            )
    if len(terms) == 1:
        return terms[0]
    value, error = total_of(terms)
    return Term(value, error, "", (abs(value),), tuple(terms), "", any(term.has_angle for term in terms))


def _times(a: Term, b: Term) -> Term:
    if (a.name and b.name) or (a.unknown_angle and b.unknown_angle):
        raise NonlinearError(
            f"{a.name or a.unknown_angle} is multiplied by another unknown. Is a sign missing?"
        )
    parts: tuple[Term, ...] = ()
    if (a.parts or b.parts) and not (a.name or b.name) and len(a.parts) * len(b.parts) <= MAX_TERMS // 10:
        parts = tuple(_times(x, y) for x in a.parts or (a,) for y in b.parts or (b,))
    error = a.error * abs(b.value) + b.error * abs(a.value)
    angle = a.unknown_angle or b.unknown_angle
    return Term(
        a.value * b.value,
        error,
        a.name or b.name,
        a.factors + b.factors,
        parts,
        angle,
        a.has_angle or b.has_angle,
    )


def _applied(function: str, argument: Sequence[Term]) -> Term:
    if function in ("sin", "cos") and len(argument) == 1 and argument[0].name and argument[0].value == 1:
        return Term(1.0, unknown_angle=f"{function} {argument[0].name}")
    inner, work = _number(argument), _FUNCTIONS[function]
    value = work(inner.value)
    value = 0.0 if abs(value) < 1e-12 else value
    moved = work(inner.value - math.copysign(min(inner.error, abs(inner.value)), inner.value))
    error = abs(moved - value) + rounding_of(value)
    return Term(value, error, "", (abs(value),), has_angle=function in ("sin", "cos", "tan"))


def _raised(base: Term, exponent: float, *, is_macaulay: bool) -> Term:
    if is_macaulay and base.value <= 0:
        return Term(0.0)
    value = math.pow(base.value, exponent)
    error = abs(value * exponent * base.error / base.value) if base.value else 0.0
    return Term(value, error, "", (abs(value),), has_angle=base.has_angle)
