"""Expressions as a lecturer writes them: small trees to evaluate, and to print in symbols or numbers.

Everything evaluates to a polynomial in x, so that a plain number and M(x) are found in the same way.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from grader.core.units import UNITLESS, Unit
from grader.mechanics import polynomials as poly
from grader.mechanics.polynomials import Polynomial

#: What a positive and a negative result mean.
Sense = tuple[str, str]
TENSION: Sense = ("(T)", "(C)")
RIGHTWARD: Sense = ("→", "←")
UPWARD: Sense = ("↑", "↓")
ANTICLOCKWISE: Sense = ("↺", "↻")
SAGGING: Sense = ("(sagging)", "(hogging)")

#: A sum smaller than this share of its largest term is round-off.
_CANCELLED = 1e-10
_FUNCTIONS: dict[str, Callable[..., float]] = {
    "sqrt": lambda value: math.sqrt(max(value, 0.0)),
    "abs": abs,
    "min": min,
    "max": max,
    "asinh": math.asinh,
    "ln": math.log,
    "sin": lambda degrees: math.sin(math.radians(degrees)),
    "cos": lambda degrees: math.cos(math.radians(degrees)),
    "tan": lambda degrees: math.tan(math.radians(degrees)),
    "asin": lambda ratio: math.degrees(math.asin(max(-1.0, min(1.0, ratio)))),
    "acos": lambda ratio: math.degrees(math.acos(max(-1.0, min(1.0, ratio)))),
    "atan": lambda ratio: math.degrees(math.atan(ratio)),
}


class Expression:
    def __add__(self, other: Operand) -> Expression:
        return total([self, other])

    def __radd__(self, other: Operand) -> Expression:
        return total([other, self])

    def __sub__(self, other: Operand) -> Expression:
        return total([self, -expression(other)])

    def __rsub__(self, other: Operand) -> Expression:
        return total([other, -self])

    def __neg__(self) -> Expression:
        return Negative(self)

    def __mul__(self, other: Operand) -> Expression:
        return product([self, other])

    def __rmul__(self, other: Operand) -> Expression:
        return product([other, self])

    def __truediv__(self, other: Operand) -> Expression:
        return Quotient(self, expression(other))

    def __rtruediv__(self, other: Operand) -> Expression:
        return Quotient(expression(other), self)

    def __pow__(self, other: Operand) -> Expression:
        return Power(self, expression(other))

    @property
    def children(self) -> tuple[Expression, ...]:
        return ()

    @property
    def number(self) -> float:
        """The value of an expression that has no x and no unknown."""
        return evaluate(self)[0]


Operand = Expression | float


@dataclass(frozen=True, eq=False)
class Number(Expression):
    """Printed as a figure even among symbols: a lever arm, a slope, a factor."""

    value: float


@dataclass(frozen=True, eq=False)
class Variable(Expression):
    """The distance that a function depends on."""

    symbol: str = "x"


@dataclass(frozen=True, eq=False)
class Bracket(Expression):
    """Macaulay's bracket ⟨x − start⟩. It evaluates to what it is beyond `start`."""

    start: float


class About(NamedTuple):
    """What distinguishes quantities that share a symbol.

    Fields become subscripts as needed, in this order.
    """

    #: Where it acts, or what it belongs to.
    place: str = ""
    member: str = ""
    #: The letter of the effect that an influence line is for, and where that effect is.
    effect: str = ""
    section: str = ""
    #: The load case, or where the unit load stands.
    case: str = ""
    #: The floor member that the live load is reduced for.
    reduced_for: str = ""
    #: "max" or "min".
    extreme: str = ""

    def within(self, wider: About) -> About:
        return About(*(own or other for own, other in zip(self, wider, strict=True)))


ANYTHING = About()


@dataclass(eq=False)
class Value(Expression):
    """A named quantity: given by the problem, or unknown until a step finds it. `F_{AB}` sets a subscript."""

    symbol: str
    unit: Unit = UNITLESS
    sense: Sense | None = None
    #: Lowest power of x first. None while it is unknown.
    terms: Polynomial | None = None
    is_given: bool = False
    about: About = ANYTHING
    #: Whether a board has printed it, and so has added to `about` what its step is about.
    is_written: bool = False

    @property
    def is_known(self) -> bool:
        return self.terms is not None


@dataclass(frozen=True, eq=False)
class Negative(Expression):
    inner: Expression

    def __neg__(self) -> Expression:
        return self.inner

    @property
    def children(self) -> tuple[Expression, ...]:
        return (self.inner,)


@dataclass(frozen=True, eq=False)
class Sum(Expression):
    terms: tuple[Expression, ...]

    @property
    def children(self) -> tuple[Expression, ...]:
        return self.terms


@dataclass(frozen=True, eq=False)
class Product(Expression):
    factors: tuple[Expression, ...]

    @property
    def children(self) -> tuple[Expression, ...]:
        return self.factors


@dataclass(frozen=True, eq=False)
class Quotient(Expression):
    above: Expression
    below: Expression

    @property
    def children(self) -> tuple[Expression, ...]:
        return self.above, self.below


@dataclass(frozen=True, eq=False)
class Power(Expression):
    base: Expression
    exponent: Expression

    @property
    def children(self) -> tuple[Expression, ...]:
        return self.base, self.exponent


@dataclass(frozen=True, eq=False)
class Call(Expression):
    """sqrt, abs, min, max, asinh, ln, or a trigonometric function in degrees."""

    function: str
    arguments: tuple[Expression, ...]

    @property
    def children(self) -> tuple[Expression, ...]:
        return self.arguments


@dataclass(frozen=True, eq=False)
class Integral(Expression):
    """With respect to x."""

    integrand: Expression
    low: float
    high: float

    @property
    def children(self) -> tuple[Expression, ...]:
        return (self.integrand,)


X = Variable()
ZERO = Number(0.0)


def given(symbol: str, number: float, unit: Unit = UNITLESS, *, of: str = "") -> Value:
    """A datum of the problem, or a length read off its figure. `of` is its subscript, if it needs one."""
    return Value(symbol, unit, terms=(float(number),), is_given=True, about=About(of))


def expression(operand: Operand) -> Expression:
    if isinstance(operand, Expression):
        return operand
    return Negative(Number(-float(operand))) if operand < 0 else Number(float(operand) + 0.0)


def written(length: float) -> Expression:
    """A length that stays in a product even when it is 1, so that the units can be followed."""
    return expression(length if abs(length) != 1 else math.nextafter(length, 0))


def call(function: str, *arguments: Operand) -> Expression:
    return Call(function, tuple(map(expression, arguments)))


def fraction(above: Operand, below: Operand) -> Expression:
    return Quotient(expression(above), expression(below))


def is_nothing(term: Expression) -> bool:
    """Whether this is a plain 0, and not merely a quantity that happens to be zero."""
    return is_nothing(term.inner) if isinstance(term, Negative) else _is_number(term, 0)


def _is_number(term: Expression, value: float) -> bool:
    return isinstance(term, Number) and term.value == value


def total(operands: Iterable[Operand]) -> Expression:
    terms: list[Expression] = []
    for term in map(expression, operands):
        if not is_nothing(term):
            terms += term.terms if isinstance(term, Sum) else [term]
    return Sum(tuple(terms)) if len(terms) > 1 else terms[0] if terms else ZERO


def product(operands: Iterable[Operand]) -> Expression:
    """The sign moves to the front and plain ones are dropped. `Product` itself keeps every factor."""
    factors: list[Expression] = []
    is_negative = False
    for factor in map(expression, operands):
        if isinstance(factor, Negative):
            factor, is_negative = factor.inner, not is_negative
        if is_nothing(factor):
            return ZERO
        if not _is_number(factor, 1):
            factors += factor.factors if isinstance(factor, Product) else [factor]
    size = Product(tuple(factors)) if len(factors) > 1 else factors[0] if factors else Number(1.0)
    return Negative(size) if is_negative else size


def polynomial(terms: Iterable[float]) -> Expression:
    """Written out, from coefficients with the lowest power first."""
    return total(
        product([term, 1 if power == 0 else X if power == 1 else X**power])
        for power, term in enumerate(terms)
    )


def leaves(tree: Expression) -> Iterator[Expression]:
    if not tree.children:
        yield tree
    for child in tree.children:
        yield from leaves(child)


def values_in(*trees: Expression) -> tuple[Value, ...]:
    return tuple(dict.fromkeys(leaf for tree in trees for leaf in leaves(tree) if isinstance(leaf, Value)))


def exactly(leaf: Number | Value) -> Polynomial:
    if isinstance(leaf, Number):
        return (leaf.value,)
    if leaf.terms is None:
        raise LookupError(f"{leaf.symbol} is used before it is found")
    return leaf.terms


def evaluate(tree: Expression, read: Callable[[Number | Value], Polynomial] = exactly) -> Polynomial:
    match tree:
        case Number() | Value():
            return read(tree)
        case Bracket():
            return -tree.start, 1.0
        case Negative():
            return poly.scale(evaluate(tree.inner, read), -1.0)
        case Sum():
            return _added([evaluate(term, read) for term in tree.terms])
        case Product():
            result: Polynomial = (1.0,)
            for factor in tree.factors:
                result = poly.multiply(result, evaluate(factor, read))
            return result
        case Quotient():
            return poly.scale(evaluate(tree.above, read), 1 / evaluate(tree.below, read)[0])
        case Power():
            base, exponent = evaluate(tree.base, read), evaluate(tree.exponent, read)[0]
            if len(base) == 1:
                return (math.pow(base[0], exponent),)
            return evaluate(Product((tree.base,) * round(exponent)), read)
        case Call():
            return (_FUNCTIONS[tree.function](*(evaluate(inner, read)[0] for inner in tree.arguments)),)
        case Integral():
            area = poly.integral(evaluate(tree.integrand, read))
            ends = ((tree.high, 1.0), (tree.low, -1.0))
            return _added([(sign * term * x**power,) for x, sign in ends for power, term in enumerate(area)])
    return (0.0, 1.0)


def _added(terms: list[Polynomial]) -> Polynomial:
    sums = []
    for power in range(max(map(len, terms))):
        column = [term[power] for term in terms if power < len(term)]
        value = math.fsum(column)
        sums.append(value if abs(value) > _CANCELLED * max(map(abs, column)) else 0.0)
    while len(sums) > 1 and not sums[-1]:
        sums.pop()
    return tuple(sums)
